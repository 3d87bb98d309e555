"""Install and uninstall. Neither edits a user's nodes or exchanges, and either can be run again."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ..._controls import controls
from ..._text import some
from ...brightway import databases
from ...brightway.generation import Name
from ...brightway.opening import current_name, writing
from ...brightway.storage import editing, method_store, processed, store
from ...brightway.storage.editing import Changes
from ...catalogue import Catalogue, build
from ...catalogue.flows import DATABASE
from ...diagnostics import Diagnostic
from ...diagnostics import projects as kinds
from ...errors import ProjectError
from ...tables.options import ReadOptions
from ..outcomes import InstallReport, UninstallReport
from ..own_data.own_definitions import definitions_path, load_catalogue, save_definitions
from ..project_flows import ProjectFlows, as_stored, inspect, inspect_ours
from ..saved_marks import is_saved_database
from . import checking, database_checks


def _mend_flows(flows: ProjectFlows) -> None:
    used = {edge.input for edge in store.edges_of([n.key for n in flows.obsolete], "input")}
    changes = Changes(
        new_nodes=[as_stored(flow) for flow in flows.missing],
        edited_nodes=flows.altered + flows.undescribed,
        old_nodes=[node for node in flows.obsolete if node.key not in used],
    )
    editing.change_ours(DATABASE, changes, {"format": "bw_marine_impacts"})
    saved = dict.fromkeys(filter(is_saved_database, databases.names()), "electricity")
    for name, word in {DATABASE: "methane", **saved}.items():
        reindex = databases.search_fails(name, word)
        if reindex or databases.lacks_geocollections(name):
            editing.add_extras(name, reindex)


def _mend_methods(flows: ProjectFlows) -> tuple[int, list[Diagnostic]]:
    """How many methods were written, and what that took away. A later `status` could not tell."""
    methods = flows.catalogue.methods
    faulty = method_store.faulty(methods, flows.links, flows.ids)
    lost, losses = store.nodes_by_matrix_id(method_store.write_methods(faulty)).values(), []
    if uses := store.edges_of((node.key for node in lost), "input"):
        taken = store.describe(edge.input for edge in uses)
        users = store.describe(edge.output for edge in uses)
        losses.append(kinds.FACTORS_TAKEN(flows=taken, activities=users))
    if gone := sorted(set(method_store.installed_names([])) - {method.name for method in methods}):
        method_store.remove_methods(gone)
        losses.append(kinds.METHODS_REMOVED(methods=some([name[-1] for name in gone])))
    return len(faulty), losses


def _outdated(names: list[str]) -> tuple[list[str], list[Diagnostic]]:
    """Of the databases whose arrays hold old ids: those safe to process, and why not the rest."""
    stale = processed.survey(names).outdated
    found = database_checks.outdated(stale, method_store.installed_names([]))
    safe = [name for name, each in found.items() if each.code == kinds.ARRAYS_OUTDATED.code]
    return safe, [each for name, each in found.items() if name not in safe]


def mend_arrays() -> tuple[list[str], list[Diagnostic]]:
    """Process the databases whose arrays hold old ids, wherever that cannot make things worse.

    Returns:
        Those that were processed, and what to say of those that failed or had to be left.
    """
    safe, held = _outdated(databases.names())
    done, failures = [], []
    for name in safe:
        if databases.in_tables(name) and not store.broken_edges(name):
            try:
                processed.rebuild(name)
                done.append(name)
            except ProjectError as error:
                failures.append(kinds.PROCESSING_FAILED(error=error))
    return done, failures + held


class _Update(NamedTuple):
    """What bringing a project up to date did, and what it took away or left undone."""

    flows: ProjectFlows
    methods_written: int
    processed: list[str]
    diagnostics: list[Diagnostic]


def _update(before: ProjectFlows) -> _Update:
    """The methods go before the arrays: they fit old and new ids, so no step scores 0."""
    _mend_flows(before)
    flows = inspect(before.catalogue)
    written, losses = _mend_methods(flows)
    done, undone = mend_arrays()
    return _Update(flows, written, done, losses + undone)


def bring_up_to_date(changing: str | None = None) -> list[Diagnostic]:
    """Install on the way to other work, and give the diagnostics that the user must then see.

    Args:
        changing: A database that is about to be changed. It is refused if processing it would
            turn the scores of the user's own methods to 0.
    """
    with writing():
        catalogue = load_catalogue()
        _, held = _outdated([changing] if changing else [])
        if held:
            raise ProjectError(f"Nothing was changed. {held[0]}")
        return _update(inspect_ours(catalogue)).diagnostics


def _define(
    regions: Any, sites: Any, noise_factors: Any, options: ReadOptions
) -> tuple[Catalogue, list[Diagnostic]]:
    """Store new definitions, unless they would take the factors from flows that are in use."""
    before = load_catalogue()
    if regions is None and sites is None and noise_factors is None:
        return before, []
    from ..own_data.own_tables import read_definitions

    new, doubts = read_definitions(before, regions, sites, noise_factors, options)
    definitions = before.definitions.updated(new)
    after = build(definitions)
    taken = set(before.density_places) - set(after.density_places)
    heard = [flow.key for flow in before.flows.values() if flow.categories[-1] in taken]
    if users := store.edges_of(heard, "input"):
        raise ProjectError(
            f"The built-in place {min(taken)!r} is used by "
            f"{store.describe(edge.output for edge in users)}, whose scores a site of that name "
            "would change. Give your site another name."
        )
    dropped = [flow for name, flow in before.flows.items() if name not in after.flows]
    if users := store.edges_of([flow.key for flow in dropped], "input"):
        raise ProjectError(
            f"The new table drops {store.describe(edge.input for edge in users)}, which "
            f"{store.describe(edge.output for edge in users)} still use. Keep a species of that "
            "group in the table, or delete those exchanges first."
        )
    save_definitions(definitions)
    return after, doubts


def install(
    regions: Any = None,
    sites: Any = None,
    noise_factors: Any = None,
    options: ReadOptions | None = None,
) -> InstallReport:
    """Bring the current project's flows and methods in line with the catalogue."""
    with writing():
        catalogue, doubts = _define(regions, sites, noise_factors, options or ReadOptions())
        before = inspect_ours(catalogue)
        done = _update(before)
        status = checking.examine(done.flows, methods_are_fresh=True)
    besides = [each for each in done.diagnostics if each not in status.diagnostics]
    return InstallReport(
        project=status.project,
        flows=len(catalogue.flows),
        flows_added=len(before.missing),
        flows_mended=len(before.altered),
        methods=[method.name for method in catalogue.methods],
        methods_written=done.methods_written,
        processed=done.processed,
        diagnostics=[*doubts, *besides, *status.diagnostics],
        _found=done.flows,
        _of_tables=doubts,
    )


def _obstacles(flows: ProjectFlows, ours: list[Name]) -> Iterator[str]:
    if users := [edge.output for edge in store.edges_using(DATABASE)]:
        yield (
            f"These activities use our flows: {store.describe(users)}. Delete those exchanges or "
            f"their database; {controls.remove_sound} removes what add-sound added."
        )
    if opaque := [name for name in databases.dependents(DATABASE) if not databases.in_tables(name)]:
        yield f"These databases use our flows: {some(opaque)}. Delete them first."
    if flows.foreign:
        yield (
            f"These are not ours: {store.describe(node.key for node in flows.foreign)}. "
            "Move them to another database."
        )
    ids = {*flows.ids.values(), *(node.matrix_id for node in flows.obsolete)}
    if borrowers := ["::".join(name) for name in method_store.users_of(ids, ours)]:
        yield f"These methods of yours use our flows: {some(borrowers)}. Delete them first."


def uninstall() -> UninstallReport:
    """Remove our methods, flows and stored definitions, if nothing else uses them."""
    with writing():
        catalogue = load_catalogue()
        flows = inspect_ours(catalogue)
        names = method_store.installed_names(catalogue.methods)
        # Arrays and metadata may still point at our database after its last user was deleted.
        users = [name for name in databases.dependents(DATABASE) if not databases.is_dirty(name)]
        _, held = _outdated(users)
        if obstacles := [*_obstacles(flows, names), *map(str, held)]:
            raise ProjectError("\n".join(["Nothing was removed.", *obstacles]))
        for name in users:
            processed.rebuild(name)
        method_store.remove_methods([*names, *(method.name for method in catalogue.methods)])
        editing.delete_database(DATABASE)
        definitions_path().unlink(missing_ok=True)
    return UninstallReport(current_name(), len(flows.ids) + len(flows.obsolete), len(names))
