"""The one way in which nodes and exchanges are changed, with all that Brightway's own calls do.

`Database.write` gives nodes new ids, which turns users' scores to zero, and `save` takes tens of
milliseconds for each row. So rows are written in bulk here.

This has each effect of `save`, `delete` and `write` in bw2data 3.6.6 and 4.8. Since it writes to
their tables, bw2data has an upper bound: check this list before raising it.

- Links are checked within the transaction; types and amounts by `process`.
- `dirty` and `modified` are set before the rows change. `process` then renews the arrays,
  `depends` and `processed`, and allocates multifunctional processes. It empties the arrays before
  it can fail, and one dirty database that fails stops every LCA, so all is put back if it does.
- Our databases get `number`, `geocollections` and a search index, unless they are unsearchable.
- Locations go into `geomapping` and, on bw2data 3, keys into `mapping`. Cached ids are forgotten.
- New rows get snowflake ids on bw2data 4. On 3, never an id that a formula still names.
- A deleted exchange loses its formula. A deleted activity loses its parameters, unless other
  formulas need them, and its places in calculation set-ups. A user's exchanges stop the deletion.
- In a project that records its history, rows are saved one by one, so each logs a revision.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from peewee import chunked

from ..._files import discard
from ..._text import some
from ...errors import ProjectError
from .. import databases, generation
from ..generation import bd, tables
from . import backends, parameters, processed, setups, store
from .store import Dataset, Edge, Node


@dataclass(frozen=True)
class Changes:
    """Rows of one database to add, to edit while they keep their ids, and to delete."""

    new_nodes: Sequence[Dataset] = ()
    edited_nodes: Sequence[tuple[Node, Dataset]] = ()
    old_nodes: Sequence[Node] = ()
    new_edges: Sequence[Dataset] = ()
    edited_edges: Sequence[tuple[Edge, Dataset]] = ()
    old_edges: Sequence[Edge] = ()

    @property
    def touch_nodes(self) -> bool:
        """Whether any node is added, edited or deleted."""
        return bool(self.new_nodes or self.edited_nodes or self.old_nodes)

    @property
    def touch_edges(self) -> bool:
        """Whether any exchange is."""
        return bool(self.new_edges or self.edited_edges or self.old_edges)


class Dropped(NamedTuple):
    """What of the user's went with the deleted rows, and the set-ups that lost an activity."""

    formulas: list[str]
    parameters: list[str]
    setups: list[str]


def _put(model: Any, rows: list[Dataset], new: bool) -> None:
    if generation.records_history():
        for row in rows:
            model(**row).save(force_insert=new)
    elif rows:
        fields = [model._meta.fields[name] for name in rows[0]]
        columns = ", ".join(f'"{field.column_name}"' for field in fields)
        tables.sqlite3_lci_db.db.cursor().executemany(
            f"{'INSERT' if new else 'REPLACE'} INTO {model._meta.table_name} ({columns}) "
            f"VALUES ({', '.join('?' * len(fields))})",
            ([field.db_value(row[field.name]) for field in fields] for row in rows),
        )


def _delete(model: Any, row_ids: list[int]) -> None:
    for batch in chunked(row_ids, 500):
        if generation.records_history():
            for row in list(model.select().where(model.id << batch)):
                row.delete_instance()
        else:
            model.delete().where(model.id << batch).execute()


def _read(model: Any, row_ids: list[int]) -> list[Dataset]:
    batches = chunked(row_ids, 500)
    return [row for batch in batches for row in model.select().where(model.id << batch).dicts()]


def _change_table(
    model: Any,
    as_row: Callable[[Dataset], Dataset],
    new: Sequence[Dataset],
    edited: Sequence[tuple[Node | Edge, Dataset]],
    old: Sequence[Node | Edge],
) -> Callable[[], None]:
    """Change one table, and give the function that changes it back."""
    new_ids = generation.new_ids(model, len(new), taken=parameters.formulas())
    old_ids = [each.row_id for each in old]
    was_edited, was_old = _read(model, [each.row_id for each, _ in edited]), _read(model, old_ids)
    _delete(model, old_ids)
    _put(model, [{**as_row(data), "id": each.row_id} for each, data in edited], new=False)
    _put(model, [{**as_row(data), "id": i} for i, data in zip(new_ids, new, strict=True)], new=True)

    def change_back() -> None:
        _delete(model, new_ids)
        _put(model, was_edited, new=False)
        _put(model, was_old, new=True)

    return change_back


def _check_result(database: str, changes: Changes) -> None:
    processed.require_whole(database)
    lasting = {node.key for node in backends.activities(database)} if changes.new_edges else set()
    if dropped := {each["output"] for each in changes.new_edges} - lasting:
        raise ProjectError(
            f"Nothing was changed: Brightway would ignore or drop new exchanges of "
            f"{store.describe(dropped)}. Give these the type of an ordinary process."
        )


def _change_rows(database: str, changes: Changes) -> list[Callable[[], None]]:
    generation.register_nodes([*changes.new_nodes, *(data for _, data in changes.edited_nodes)])
    nodes = (changes.new_nodes, changes.edited_nodes, changes.old_nodes)
    edges = (changes.new_edges, changes.edited_edges, changes.old_edges)
    with tables.sqlite3_lci_db.atomic():
        ways_back = [
            _change_table(tables.ActivityDataset, generation.node_row, *nodes),
            _change_table(tables.ExchangeDataset, generation.exchange_row, *edges),
        ]
        _check_result(database, changes)
    generation.forget_ids()
    return ways_back


def _drop_references(changes: Changes) -> Dropped:
    return Dropped(
        parameters.drop_formulas({edge.row_id for edge in changes.old_edges}),
        parameters.drop_parameters({node.key for node in changes.old_nodes}),
        setups.drop_demands(changes.old_nodes),
    )


def _change(database: str, changes: Changes, metadata: Dataset) -> Dropped:
    keys, edge_ids = {n.key for n in changes.old_nodes}, {e.row_id for e in changes.old_edges}
    if needed := parameters.needed_parameters(keys, edge_ids):
        raise ProjectError(
            f"Nothing was changed: {store.describe(keys)} would be deleted, but other formulas "
            f"use their parameters {some(needed)}. Define those elsewhere first."
        )
    snapshot = processed.Snapshot(database)
    known = bd.databases.get(database, {"backend": "sqlite", "depends": []})
    bd.databases.data[database] = {**known, **metadata, "dirty": True}
    bd.databases.set_modified(database)
    try:
        ways_back = _change_rows(database, changes)
    except Exception:  # the transaction was rolled back
        snapshot.restore()
        raise

    def take_back() -> None:
        with tables.sqlite3_lci_db.atomic():
            for change_back in ways_back:
                change_back()
        snapshot.restore()

    try:
        processed.process(database, take_back)
    except ProjectError:
        raise
    except BaseException:  # the rows are new, and bw2calc will process them
        _drop_references(changes)
        raise
    return _drop_references(changes)


def change(database: str, changes: Changes) -> Dropped:
    """Change exchanges of a user's database in one transaction, and process it.

    The database is marked dirty first. However the process ends, the rows are all old or all new,
    and bw2calc rebuilds the arrays if we did not get to it. If it cannot be processed, nothing is
    changed.
    """
    return _change(database, changes, {})


def _index(database: str) -> None:
    try:
        bd.Database(database).make_searchable(reset=True)
    except Exception:  # a damaged index, which SQLite and Whoosh report in their own ways
        discard(generation.search_index(database))
        bd.Database(database).make_searchable(reset=True)


def add_extras(database: str, reindex: bool) -> None:
    """Give a database of ours the search index and the metadata that `Database.write` would."""
    if reindex and databases.recorded(database, "searchable") is not False:
        _index(database)
    metadata, nodes = bd.databases[database], store.nodes([database])
    places = {node.data.get("location") for node in nodes if generation.is_activity(node.type)}
    found = generation.geocollections(places)
    if found is not None:
        metadata["geocollections"] = sorted(found.union(metadata.get("geocollections", ())))
    metadata["number"] = len(nodes)
    bd.databases.flush()


def change_ours(database: str, changes: Changes, metadata: Dataset) -> Dropped:
    """As `change`, for a database that we make, and for its nodes too. It need not exist yet."""
    reindex = changes.touch_nodes or not databases.is_finished(database)
    if not (reindex or changes.touch_edges or processed.survey([database]).unreadable):
        return Dropped([], [], [])
    dropped = _change(database, changes, {**metadata, databases.UNFINISHED: True})
    add_extras(database, reindex)
    del bd.databases[database][databases.UNFINISHED]
    bd.databases.flush()
    return dropped


def delete_database(database: str) -> None:
    """Remove a database of ours as Brightway does, and then all that Brightway leaves behind."""
    nodes = store.nodes([database])
    if database in bd.databases:
        bd.databases[database] = {**bd.databases[database], databases.UNFINISHED: True}
    parameters.drop_parameters({node.key for node in nodes})
    setups.drop_demands(nodes)
    if database in bd.databases:
        del bd.databases[database]
    # Brightway hides a failure of its delete, such as on a damaged or an open search index.
    _delete(tables.ActivityDataset, [node.row_id for node in store.nodes([database])])
    generation.forget_ids()
    if bd.databases.data.pop(database, None) is not None:
        bd.databases.flush()
    for path in [*generation.array_files(database), generation.search_index(database)]:
        discard(path)
