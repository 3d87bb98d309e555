"""What a project has on record about its databases."""

from typing import Any

from .._text import suggest
from ..errors import ProjectError
from . import generation
from .generation import bd

UNFINISHED = "bw_marine_impacts unfinished"
WITHOUT_TABLES = ("iotable", "singlefile", "json", "default")
"""Brightway's own backends, beside ``sqlite``."""


def names() -> list[str]:
    """The registered databases."""
    return list(bd.databases)


def recorded(database: str, field: str) -> Any:
    """One field of a database's metadata; None if either is missing."""
    return bd.databases.get(database, {}).get(field)


def require(name: str) -> None:
    """Refuse a database that the project lacks, with the nearest names."""
    if name not in bd.databases:
        raise ProjectError(
            f"Project {bd.projects.current!r} has no database {name!r}. "
            f"{suggest(name, bd.databases, 3)}"
        )


def backend_of(database: str) -> str:
    """The name of a database's backend."""
    return str(recorded(database, "backend") or "sqlite")


def in_tables(database: str) -> bool:
    """Whether a database keeps its exchanges in the project's tables, as nearly all do."""
    return backend_of(database) not in WITHOUT_TABLES


def in_files() -> set[str]:
    """The databases whose nodes cannot be looked for in the tables. Only legacy has such."""
    return {name for name in bd.databases if generation.LEGACY and not in_tables(name)}


def is_dirty(database: str) -> bool:
    """Whether bw2calc will process a database before the next LCA of any activity."""
    return bool(recorded(database, "dirty"))


def suppliers(database: str) -> list[str]:
    """The databases that bw2calc loads with this one."""
    return list(recorded(database, "depends") or ())


def dependents(database: str) -> list[str]:
    """The databases that Brightway knows to use this one."""
    return [name for name in bd.databases if database in suppliers(name)]


def is_finished(database: str) -> bool:
    """Whether a database of ours is registered, indexed and processed."""
    if database not in bd.databases or recorded(database, UNFINISHED):
        return False
    return generation.array_files(database)[0].exists()


def lacks_geocollections(database: str) -> bool:
    """Whether a database lacks the field without which bw2regional refuses it."""
    return not generation.LEGACY and recorded(database, "geocollections") is None


def search_fails(database: str, word: str) -> bool:
    """Whether a database that should be searchable no longer finds a word that it has."""
    if recorded(database, "searchable") is False:
        return False
    try:
        return not bd.Database(database).search(word, limit=1, proxy=False)
    except Exception:  # a damaged index, which SQLite and Whoosh report in their own ways
        return True
