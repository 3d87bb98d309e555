"""Nodes and exchanges, read and written in bulk.

`Database.write` is never used. It gives nodes new ids, which turns users' scores to zero, and it
drops the indices of the whole project while it runs.
"""

import pickle
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

from peewee import chunked

from .._text import some, suggest
from ..catalogue.flows import Key
from ..errors import ProjectError
from . import generation
from .generation import bd, tables

Dataset = dict[str, Any]
ADDED_BY = "added by"
_UNFINISHED = "bw_marine_impacts unfinished"


class Node(NamedTuple):
    """The columns of a node that can be read without unpickling it."""

    row_id: int
    database: str
    code: str
    name: str
    type: str

    @property
    def key(self) -> Key:
        """Database and code."""
        return (self.database, self.code)

    @property
    def matrix_id(self) -> int:
        """Its number in processed arrays."""
        return generation.matrix_id(self.key, self.row_id)


class Edge(NamedTuple):
    """An exchange. Its fields stay pickled until `data` is asked for."""

    row_id: int
    input: Key
    output: Key
    type: str
    pickled: bytes

    def data(self) -> Dataset:
        """All of its fields."""
        return dict(pickle.loads(self.pickled))


def _query(sql: str, *values: Any) -> list[Any]:
    return list(tables.sqlite3_lci_db.execute_sql(sql, values))


def _among(select: str, column: str, values: Iterable[Any], *before: Any) -> Iterator[Any]:
    """Rows whose column is one of the values. The values travel as parameters, never as SQL."""
    for batch in chunked(values, 500):
        yield from _query(f"{select} {column} IN ({','.join('?' * len(batch))})", *before, *batch)


_NODES = (
    "SELECT id, \"database\", code, COALESCE(name, ''), COALESCE(type, 'process') "
    "FROM activitydataset WHERE"
)
_EDGES = (
    "SELECT id, input_database, input_code, output_database, output_code, type, data "
    "FROM exchangedataset WHERE"
)


def _by_database(keys: Iterable[Key]) -> dict[str, list[str]]:
    codes: dict[str, list[str]] = {}
    for database, code in dict.fromkeys(keys):
        codes.setdefault(database, []).append(code)
    return codes


def nodes(databases: Iterable[str]) -> list[Node]:
    """The nodes of some databases."""
    return [Node(*row) for row in _among(_NODES, '"database"', databases)]


def find_nodes(keys: Iterable[Key]) -> dict[Key, Node]:
    """Those of the nodes that exist."""
    return {
        (database, row[2]): Node(*row)
        for database, codes in _by_database(keys).items()
        for row in _among(f'{_NODES} "database" = ? AND', "code", codes, database)
    }


def datasets(wanted: Iterable[Node]) -> dict[Key, Dataset]:
    """All fields of these nodes."""
    select = 'SELECT "database", code, data FROM activitydataset WHERE'
    found = _among(select, "id", [node.row_id for node in wanted])
    return {(database, code): pickle.loads(data) for database, code, data in found}


def _edges(rows: Iterable[Any]) -> list[Edge]:
    return [Edge(row[0], row[1:3], row[3:5], row[5], row[6]) for row in rows]


def edges_of(keys: Iterable[Key], side: str = "output") -> list[Edge]:
    """The exchanges of these activities or, with ``side="input"``, those that use these nodes."""
    return _edges(
        row
        for database, codes in _by_database(keys).items()
        for row in _among(f"{_EDGES} {side}_database = ? AND", f"{side}_code", codes, database)
    )


def edges_using(database: str) -> list[Edge]:
    """The exchanges whose input is in a database, whether that node exists or not."""
    return _edges(_query(f"{_EDGES} input_database = ?", database))


def broken_edges(database: str) -> list[Edge]:
    """The exchanges of a database whose input does not exist."""
    exists = 'SELECT 1 FROM activitydataset WHERE "database" = input_database AND code = input_code'
    return _edges(_query(f"{_EDGES} output_database = ? AND NOT EXISTS ({exists})", database))


def describe(keys: Iterable[Key]) -> str:
    """The first few nodes by name and database, for a message."""
    wanted = sorted(set(keys))
    found = find_nodes(wanted[:10])
    return some(
        [f"{found[key].name if key in found else key[1]!r} in {key[0]!r}" for key in wanted]
    )


def require_database(name: str) -> None:
    """Refuse a database that the project lacks, with the nearest names."""
    if name not in bd.databases:
        raise ProjectError(
            f"Project {bd.projects.current!r} has no database {name!r}. "
            f"{suggest(name, bd.databases, 3)}"
        )


def in_tables(database: str) -> bool:
    """Whether a database keeps its exchanges in the project's tables, as nearly all do."""
    backend = bd.databases[database].get("backend", "sqlite")
    return backend not in ("iotable", "singlefile", "json", "default")


def _insert(model: Any, rows: list[Dataset]) -> None:
    if generation.records_history():
        for row in rows:
            model(**row).save(force_insert=True)
    else:
        for batch in chunked(rows, 100):
            model.insert_many(batch).execute()


def _delete(model: Any, row_ids: list[int]) -> None:
    for batch in chunked(row_ids, 500):
        if generation.records_history():
            for row in list(model.select().where(model.id << batch)):
                row.delete_instance()
        else:
            model.delete().where(model.id << batch).execute()


def add_nodes(new: Sequence[Dataset]) -> None:
    """Insert nodes."""
    if new:
        _insert(tables.ActivityDataset, generation.new_node_rows(new))


def update_node(node: Node, dataset: Dataset) -> None:
    """Change a node, keeping its id."""
    tables.ActivityDataset(id=node.row_id, **generation.node_row(dataset)).save()


def delete_nodes(old: Iterable[Node]) -> None:
    """Delete nodes, without their exchanges."""
    _delete(tables.ActivityDataset, [node.row_id for node in old])
    generation.forget_ids()


def add_edges(new: Iterable[Dataset]) -> None:
    """Insert exchanges."""
    _insert(tables.ExchangeDataset, [generation.exchange_row(each) for each in new])


def delete_edges(old: Iterable[Edge]) -> None:
    """Delete exchanges."""
    _delete(tables.ExchangeDataset, [edge.row_id for edge in old])


def mark_dirty(database: str) -> None:
    """Have bw2calc rebuild the database's arrays before it next uses them."""
    bd.databases.set_dirty(database)


@contextmanager
def changing(database: str) -> Iterator[None]:
    """Change rows in one transaction, and then rebuild the arrays.

    The database is marked dirty first. However the process ends, the rows are all old or all new,
    and bw2calc rebuilds the arrays if we did not get to it.
    """
    mark_dirty(database)
    with tables.sqlite3_lci_db.atomic():
        yield
    bd.Database(database).process()
    bd.databases[database].pop("dirty", None)
    bd.databases.flush()


@contextmanager
def changing_ours(database: str, **metadata: Any) -> Iterator[None]:
    """As `changing`, for a database that we make. It is registered and indexed for search."""
    known = bd.databases.get(database, {"backend": "sqlite", "depends": []})
    bd.databases[database] = {**known, **metadata, "dirty": True, _UNFINISHED: True}
    with changing(database):
        yield
    bd.Database(database).make_searchable(reset=True)
    bd.databases[database]["number"] = len(bd.Database(database))
    del bd.databases[database][_UNFINISHED]
    bd.databases.flush()


def is_finished(database: str) -> bool:
    """Whether a database of ours is registered, indexed and processed."""
    metadata = bd.databases.get(database)
    if metadata is None or _UNFINISHED in metadata:
        return False
    return generation.database_files(database)[0].exists()


def delete_database(database: str) -> None:
    """Remove a database of ours with the files that Brightway would leave behind."""
    files = generation.database_files(database)
    if database in bd.databases:
        del bd.databases[database]
    delete_nodes(nodes([database]))
    for path in files:
        if path.is_dir():
            shutil.rmtree(path)
        path.unlink(missing_ok=True)


def existing_ids(row_ids: Iterable[int]) -> set[int]:
    """Those of the ids that belong to a node."""
    return {row[0] for row in _among("SELECT id FROM activitydataset WHERE", "id", row_ids)}
