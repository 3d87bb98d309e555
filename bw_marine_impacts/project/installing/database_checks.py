"""Faults in the rest of a project that make a score wrong or stop an LCA. Nothing is written."""

from collections.abc import Iterator

from ..._text import some
from ...brightway import databases
from ...brightway.generation import Name
from ...brightway.storage import backends, method_store, parameters, processed, setups, store
from ...brightway.storage.store import is_number
from ...catalogue.flows import DATABASE
from ...diagnostics import Diagnostic
from ...diagnostics import projects as kinds
from ..saved_marks import is_saved_exchange


def outdated(stale: dict[str, set[int]], ours: list[Name]) -> dict[str, Diagnostic]:
    """What to say of each database whose arrays name ids that no longer exist.

    Args:
        stale: Those databases, each with the dead ids of its flows.
        ours: Our methods. Any other one that has those ids would score 0 once it is processed.
    """
    flows = method_store.flows_of_others(ours) if any(stale.values()) else {}
    found = {}
    for database, dead in stale.items():
        relying = ["::".join(name) for name, ids in flows.items() if ids & dead]
        kind = kinds.METHODS_OUTDATED if relying else kinds.ARRAYS_OUTDATED
        found[database] = kind(database=database, methods=some(relying, 3))
    return found


def _database_problems(ours: list[Name]) -> Iterator[Diagnostic]:
    unusable, names = backends.unusable(), databases.names()
    yield from unusable.values()

    broken: dict[str, list[store.Edge]] = {}
    for edge in store.broken_edges():
        if edge.input[0] != DATABASE:  # the check of our flows has said so
            broken.setdefault(edge.output[0], []).append(edge)
    for name, edges in broken.items():
        yield kinds.BROKEN_LINKS(
            database=name,
            suppliers=some(sorted({repr(edge.input[0]) for edge in edges})),
            activities=store.describe(edge.output for edge in edges),
        )

    found = processed.survey(name for name in names if name not in unusable)
    stale = {name: dead for name, dead in found.outdated.items() if name not in broken}
    yield from outdated(stale, ours).values()
    for name in names:
        if name in broken or name in stale or databases.is_dirty(name):
            continue
        if name in found.unreadable:
            yield kinds.ARRAYS_UNREADABLE(database=name)
        elif lost := [each for each in databases.suppliers(name) if each not in (*names, DATABASE)]:
            yield kinds.SUPPLIER_GONE(database=name, supplier=lost[0])


def problems(ours: list[Name]) -> Iterator[Diagnostic]:
    """Databases that cannot be loaded or are out of step, and formulas that went astray."""
    yield from _database_problems(ours)
    # bw2calc processes every dirty database first, whatever the demand.
    for name in filter(databases.is_dirty, databases.names()):
        if bad := [e.output for e in store.edges_in(name) if not is_number(e.data.get("amount"))]:
            yield kinds.AMOUNTS_NOT_NUMBERS(activities=store.describe(bad))
    formulas = parameters.formulas()
    edges = store.edges_by_id(formulas)
    if astray := [e for e in edges if e.data.get("formula") != formulas[e.row_id].text]:
        texts = some(sorted({repr(formulas[edge.row_id].text) for edge in astray}), 3)
        yield kinds.FORMULAS_ASTRAY(
            formulas=texts, activities=store.describe(e.output for e in astray)
        )


def notes() -> Iterator[Diagnostic]:
    """Formulas and set-ups that may not do what their maker expects."""
    formulas = parameters.formulas()
    edges = store.edges_by_id(formulas)
    if driven := [e.output for e in edges if is_saved_exchange(e) and "formula" in e.data]:
        yield kinds.FORMULAS_ON_FARMS(activities=store.describe(driven))
    if orphans := formulas.keys() - {edge.row_id for edge in edges}:
        groups = some(sorted({repr(formulas[each].group) for each in orphans}))
        yield kinds.FORMULAS_ORPHANED(groups=groups)
    if broken := setups.broken_setups():
        yield kinds.SETUPS_BROKEN(setups=some(broken))
