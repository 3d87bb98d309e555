"""The processed arrays of databases, which are all that bw2calc reads of them."""

import copy
import gc
import sqlite3
from collections.abc import Callable, Iterable
from typing import NamedTuple

import peewee

from ..._files import discard, replacing
from ...catalogue.flows import Key
from ...errors import ProjectError
from .. import databases, generation
from ..generation import bd, tables
from . import store


class Survey(NamedTuple):
    """The databases whose arrays are at fault, and which bw2calc will not process by itself.

    Attributes:
        outdated: Those that name ids which no node has any more, each with the flows among these.
        unreadable: Those whose arrays are missing or damaged.
    """

    outdated: dict[str, set[int]]
    unreadable: list[str]


def dead_references(ids: Iterable[int]) -> dict[int, Key | int]:
    """Those of these matrix ids that no node has, each as a row of a method would refer to it."""
    dead = set(ids)
    dead -= store.nodes_by_matrix_id(dead).keys()
    if not generation.LEGACY or not dead:
        return {each: each for each in dead}
    filed = databases.in_files()
    return {i: key for key, i in bd.mapping.data.items() if i in dead and key[0] not in filed}


def survey(names: Iterable[str]) -> Survey:
    """Compare the arrays of some databases with the project's nodes."""
    used, unreadable = {}, []
    for name in names:
        if not databases.is_dirty(name) and store.has_nodes(name):
            try:
                used[name] = generation.processed_ids(name)
            except Exception:  # missing, or damaged in any of the ways that zip and numpy find
                unreadable.append(name)
    everything = {each for pair in used.values() for ids in pair for each in ids}
    dead = everything - store.existing_ids(everything)
    outdated = {name: ids[0] & dead for name, ids in used.items() if (ids[0] | ids[1]) & dead}
    return Survey(outdated, unreadable)


class Snapshot:
    """A database's arrays and metadata. Processing empties the arrays before it can fail."""

    def __init__(self, database: str) -> None:
        self._database = database
        self._metadata = copy.deepcopy(bd.databases.get(database))
        paths = generation.array_files(database)
        self._files = {path: path.read_bytes() if path.exists() else None for path in paths}

    def restore(self) -> None:
        """Put them back, the metadata last, so that the database is dirty until all is done."""
        gc.collect()  # an array file that failed is written once more as it is closed
        for path, content in self._files.items():
            if content is None:
                discard(path)
            else:
                with replacing(path, even_if_open=True) as scratch:
                    scratch.write_bytes(content)
        if self._metadata is None:
            bd.databases.data.pop(self._database, None)
        else:
            bd.databases.data[self._database] = self._metadata
        bd.databases.flush()


def require_whole(database: str) -> None:
    """Refuse a database that could not be processed for its broken links."""
    if broken := store.broken_edges(database):
        raise ProjectError(
            f"Nothing was changed: exchanges of {store.describe(e.output for e in broken)} point "
            "to nodes that do not exist. Relink or delete them first."
        )


def process(database: str, take_back: Callable[[], None]) -> None:
    """Process a dirty database. One that stayed dirty for a fault would block every LCA.

    Args:
        database: Its name.
        take_back: Called if it cannot be processed, to leave it as it was.
    """
    try:
        # A multifunctional database deletes and writes exchanges while it is processed.
        with tables.sqlite3_lci_db.atomic():
            bd.Database(database).process()
    except (OSError, sqlite3.Error, peewee.DatabaseError):
        raise  # no fault of the database's, so bw2calc can process it later
    except Exception as error:  # Brightway's and its backends' share no base class
        reason = repr(error)[:400]
    else:
        bd.databases[database].pop("dirty", None)
        bd.databases.flush()
        return
    generation.forget_ids()
    take_back()
    raise ProjectError(
        f"Brightway cannot process database {database!r}, so it was left as it was: {reason}. "
        f"Mend it until bw2data.Database({database!r}).process() works."
    )


def rebuild(database: str) -> None:
    """Process a database again, or else leave it as it is and raise a `ProjectError`."""
    require_whole(database)
    snapshot = Snapshot(database)
    bd.databases[database]["dirty"] = True
    bd.databases.flush()
    process(database, snapshot.restore)
