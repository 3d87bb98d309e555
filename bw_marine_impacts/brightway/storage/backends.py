"""Databases with a backend from another package, and what counts as an activity in each.

Activity Browser 3 makes ``functional_sqlite`` databases, in which products are nodes of their own.
A ``multifunctional`` database makes a read-only process for each product whenever it is processed.
Brightway knows either backend only once its package is imported.
"""

import inspect
from collections.abc import Iterable, Mapping, Sequence
from importlib import import_module
from importlib.metadata import version
from typing import NamedTuple

from ...catalogue.flows import Key
from ...diagnostics import Diagnostic
from ...diagnostics.projects import BACKEND_UNKNOWN, BACKEND_UNUSABLE
from ...errors import ProjectError
from .. import databases, generation
from ..databases import WITHOUT_TABLES, backend_of
from ..generation import bd
from ..loading import quiet_import
from . import store
from .store import PRODUCTION, Edge, Node

_PACKAGES = {"functional_sqlite": "bw_functional", "multifunctional": "multifunctional"}
_failures: dict[str, str] = {}


class Product(NamedTuple):
    """Something that an activity makes, or treats if the amount is negative."""

    key: Key
    amount: float
    unit: str


def _is_loaded(backend: str) -> bool:
    if generation.LEGACY:
        return backend in ("sqlite", *WITHOUT_TABLES, *bd.config.backends)
    from bw2data.subclass_mapping import DATABASE_BACKEND_MAPPING

    return backend in DATABASE_BACKEND_MAPPING


def _import(package: str) -> None:
    """bw_functional 0.1 listens for a change of project in a way that bw2data 4.8 cannot call.

    Left connected, that listener would make every later `set_current` of the user's fail.
    """
    changed = bd.signals.project_changed
    before = list(changed.receivers_for(bd.projects))
    with quiet_import():
        import_module(package)
    sends_dataset = tuple(map(int, version("bw2data").split(".")[:2])) >= (4, 8)
    for listener in list(changed.receivers_for(bd.projects)):
        if sends_dataset and listener not in before:
            try:
                inspect.signature(listener).bind(bd.projects, dataset=None)
            except TypeError:
                changed.disconnect(listener)


def load() -> None:
    """Import the packages of the project's backends, as far as that is possible."""
    if generation.LEGACY:
        return
    for backend in set(map(backend_of, bd.databases)) & _PACKAGES.keys():
        if not _is_loaded(backend):
            try:
                _import(_PACKAGES[backend])
            except Exception as error:  # absent, or not made for this release of Brightway
                _failures[backend] = str(error)


def unusable(names: Iterable[str] | None = None) -> dict[str, Diagnostic]:
    """What to say of each database whose backend cannot be loaded."""
    found = {}
    for name in bd.databases if names is None else names:
        if name in bd.databases and not _is_loaded(backend := backend_of(name)):
            why, package = _failures.get(backend), _PACKAGES.get(backend)
            kind = BACKEND_UNKNOWN if why is None else BACKEND_UNUSABLE
            found[name] = kind(database=name, backend=backend, why=why, package=package)
    return found


def require(names: Iterable[str] | None = None) -> None:
    """Refuse to go on if the backend of one of these databases, or of any, cannot be loaded."""
    if found := unusable(names):
        raise ProjectError("\n".join(map(str, found.values())))


def require_editable(database: str) -> None:
    """Refuse a database that is missing, or whose exchanges we cannot change."""
    databases.require(database)
    require([database])
    ordinary = generation.tables.SQLiteBackend
    if not (databases.in_tables(database) and isinstance(bd.Database(database), ordinary)):
        raise ProjectError(
            f"{database!r} has the backend {backend_of(database)!r}, whose exchanges cannot be "
            "edited. Choose a database of ordinary activities."
        )


def allocated(database: str) -> dict[Key, Key]:
    """The read-only processes that processing makes anew, each with the process it comes from."""
    if backend_of(database) != "multifunctional":
        return {}
    kinds = ("readonly_process", "multifunctional")
    nodes = [node for node in store.nodes([database]) if node.type in kinds]
    allocating = {node.key for node in nodes if not node.data.get("skip_allocation")}
    parents = {node.key: tuple(node.data.get("mf_parent_key") or ()) for node in nodes}
    return {key: parent for key, parent in parents.items() if parent in allocating}


def activities(database: str) -> list[Node]:
    """The nodes whose exchanges reach the matrices, and are still there after processing."""
    nodes = store.nodes([database])
    if backend_of(database) == "functional_sqlite":
        makers = {tuple(x.data.get("processor") or ()) for x in nodes if x.type in store.PRODUCTS}
        return [node for node in nodes if node.key in makers]
    copies = allocated(database)
    parents = set(copies.values())
    return [
        node
        for node in nodes
        if node.key in parents or (generation.is_activity(node.type) and node.key not in copies)
    ]


def outputs(node: Node, edges: Sequence[Edge], inputs: Mapping[Key, Node]) -> list[Product]:
    """What an activity makes, from its exchanges and the nodes that are their inputs."""
    found: dict[Key, Product] = {}
    for edge in edges:
        produces = edge.type in PRODUCTION
        if not (produces or (node.type == "multifunctional" and edge.data.get("functional"))):
            continue
        amount = edge.amount * (1 if produces else -1)
        amount += found[edge.input].amount if edge.input in found else 0
        unit = inputs[edge.input].text("unit") if edge.input in inputs else ""
        found[edge.input] = Product(edge.input, amount, unit or str(edge.data.get("unit") or ""))
    return list(found.values()) or [Product(node.key, 1.0, node.text("unit"))]
