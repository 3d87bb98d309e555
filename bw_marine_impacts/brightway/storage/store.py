"""Reading nodes and exchanges in bulk. `editing` changes them."""

import math
import pickle
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeGuard

from peewee import chunked

from ..._text import some
from ...catalogue.flows import DATABASE, Key
from ...errors import ProjectError
from .. import databases, generation
from ..generation import bd, tables

Dataset = dict[str, Any]
ADDED_BY = "added by"
PRODUCTION = ("production", "generic production")
"""The types of exchange by which an activity makes something."""
PRODUCTS = ("product", "waste")
"""The types of node for a product that is not one with its activity."""


@dataclass(frozen=True)
class Node:
    """An activity, a product or a flow. Its fields stay pickled until `data` is asked for."""

    row_id: int
    database: str
    code: str
    name: str
    type: str
    pickled: bytes = field(repr=False, compare=False)

    @property
    def key(self) -> Key:
        """Database and code."""
        return (self.database, self.code)

    @property
    def matrix_id(self) -> int:
        """Its number in processed arrays."""
        return generation.matrix_id(self.key, self.row_id)

    @cached_property
    def data(self) -> Dataset:
        """All of its fields."""
        return _unpickled(self.pickled, self.key)

    def text(self, name: str) -> str:
        """A field such as its unit or location; empty if it has none."""
        value = self.data.get(name) or ""
        return str(value[-1] if isinstance(value, tuple) else value)  # ("ecoinvent", "RER")


@dataclass
class Edge:
    """An exchange. Its fields stay pickled until `data` is asked for."""

    row_id: int
    input: Key
    output: Key
    type: str
    pickled: bytes

    @cached_property
    def data(self) -> Dataset:
        """All of its fields."""
        return _unpickled(self.pickled, self.output)

    @property
    def amount(self) -> float:
        """Its amount, which must be a number."""
        if not is_number(amount := self.data.get("amount")):
            raise ProjectError(
                f"An exchange of {describe([self.output])} has the amount {amount!r}, which is "
                "not a number. Correct or delete it."
            )
        return float(amount)


def is_process(node_type: str) -> bool:
    """Whether any backend gives this type to activities. A node without a type is a process."""
    return "process" in node_type or node_type in ("", "multifunctional", "nonfunctional")


def is_flow(node_type: str) -> bool:
    """Whether a node of this type is an elementary flow."""
    return not (is_process(node_type) or node_type in (*PRODUCTS, "orphaned_product"))


def is_number(value: Any) -> TypeGuard[float]:
    """Whether a field holds a finite number. Brightway stores whatever it is given."""
    try:
        return math.isfinite(value)
    except (TypeError, OverflowError):
        return False


def _unpickled(data: bytes, owner: Key) -> Dataset:
    try:
        return dict(pickle.loads(data))
    except Exception as error:  # unpickling imports and runs whatever the data names
        raise ProjectError(
            f"The data of {owner[1]!r} in {owner[0]!r} cannot be read ({error!r}). Work in the "
            "environment that wrote it, or restore the project from a backup."
        ) from error


def _query(sql: str, *values: Any) -> list[Any]:
    return list(tables.sqlite3_lci_db.execute_sql(sql, values))


def _among(select: str, column: str, values: Iterable[Any], *before: Any) -> Iterator[Any]:
    """Rows whose column is one of the values. The values travel as parameters, never as SQL."""
    for batch in chunked(values, 500):
        yield from _query(f"{select} {column} IN ({','.join('?' * len(batch))})", *before, *batch)


_NODES = (
    "SELECT id, \"database\", code, COALESCE(name, ''), COALESCE(type, 'process'), data "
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


def nodes(names: Iterable[str]) -> list[Node]:
    """The nodes of some databases."""
    return [Node(*row) for row in _among(_NODES, '"database"', names)]


def node_names(names: Iterable[str]) -> dict[int, str]:
    """The name of each node of some databases, by its id. All their fields may be gigabytes."""
    select = "SELECT id, COALESCE(name, '') FROM activitydataset WHERE"
    return dict(_among(select, '"database"', names))


def nodes_by_id(row_ids: Iterable[int]) -> list[Node]:
    """Those of the nodes that exist."""
    return [Node(*row) for row in _among(_NODES, "id", row_ids)]


def find_nodes(keys: Iterable[Key]) -> dict[Key, Node]:
    """Those of the nodes that exist."""
    return {
        (database, row[2]): Node(*row)
        for database, codes in _by_database(keys).items()
        for row in _among(f'{_NODES} "database" = ? AND', "code", codes, database)
    }


def _edge(row: Any) -> Edge:
    return Edge(row[0], row[1:3], row[3:5], row[5], row[6])


def _edges_at(keys: Iterable[Key], side: str, where: str, *values: str) -> list[Edge]:
    select = f"{_EDGES} {where} {side}_database = ? AND"
    return [
        _edge(row)
        for database, codes in _by_database(keys).items()
        for row in _among(select, f"{side}_code", codes, *values, database)
    ]


def edges_of(keys: Iterable[Key], side: str = "output", types: Sequence[str] = ()) -> list[Edge]:
    """The exchanges of these activities or, with ``side="input"``, those that use these nodes.

    With ``types``, only those of these types.
    """
    typed = f"type IN ({','.join('?' * len(types))}) AND" if types else ""
    return _edges_at(keys, side, typed, *types)


def our_emissions(activities: Iterable[Key]) -> list[Edge]:
    """The exchanges by which these activities emit flows of ours."""
    where = "type = 'biosphere' AND input_database = ? AND"
    return _edges_at(activities, "output", where, DATABASE)


def is_used(database: str) -> bool:
    """Whether any exchange has its input in a database."""
    return bool(_query(f"{_EDGES} input_database = ? LIMIT 1", database))


def edges_using(database: str) -> Iterator[Edge]:
    """The exchanges whose input is in a database, whether that node exists or not."""
    return map(_edge, _query(f"{_EDGES} input_database = ?", database))


def edges_in(database: str) -> Iterator[Edge]:
    """The exchanges of all activities of a database, one at a time: there may be a million."""
    return map(_edge, _query(f"{_EDGES} output_database = ?", database))


def edges_by_id(row_ids: Iterable[int]) -> list[Edge]:
    """Those of the exchanges that exist."""
    return list(map(_edge, _among(_EDGES, "id", row_ids)))


def broken_edges(database: str | None = None) -> list[Edge]:
    """The exchanges whose input does not exist, of one database or of all."""
    inputs = "SELECT DISTINCT input_database, input_code FROM exchangedataset"
    exists = 'SELECT 1 FROM activitydataset WHERE "database" = input_database AND code = input_code'
    lost = _query(f"SELECT * FROM ({inputs}) WHERE NOT EXISTS ({exists})")
    elsewhere = databases.in_files()
    edges = edges_of((key for key in lost if key[0] not in elsewhere), "input")
    wanted = bd.databases if database is None else [database]
    return [edge for edge in edges if edge.output[0] in wanted]


def has_nodes(database: str) -> bool:
    """Whether the tables hold any node of a database."""
    return bool(_query(f'{_NODES} "database" = ? LIMIT 1', database))


def is_taken(database: str) -> bool:
    """Whether a name is that of our flows, of a database, or of nodes that one left behind."""
    return database == DATABASE or database in bd.databases or has_nodes(database)


def nodes_by_matrix_id(ids: Iterable[int]) -> dict[int, Node]:
    """The nodes that have these numbers in processed arrays, as far as they exist."""
    if not generation.LEGACY:
        return {node.row_id: node for node in nodes_by_id(ids)}
    wanted = set(ids)
    keys = [key for key, number in bd.mapping.data.items() if number in wanted] if wanted else []
    return {node.matrix_id: node for node in find_nodes(keys).values()}


def filed_datasets(database: str) -> dict[Key, Dataset]:
    """The nodes of a legacy database that keeps them in files; none for any other."""
    return dict(bd.Database(database).load()) if database in databases.in_files() else {}


def describe(keys: Iterable[Key]) -> str:
    """The first few nodes by name and database, for a message."""
    wanted = sorted(set(keys))
    found = find_nodes(wanted[:10])
    return some(
        [f"{found[key].name if key in found else key[1]!r} in {key[0]!r}" for key in wanted]
    )


def existing_ids(row_ids: Iterable[int]) -> set[int]:
    """Those of the ids that belong to a node."""
    return {row[0] for row in _among("SELECT id FROM activitydataset WHERE", "id", row_ids)}
