"""Saving farms in a database, and bringing those that it has up to date in place."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..._controls import controls
from ..._text import some
from ...brightway import databases
from ...brightway.opening import writing
from ...brightway.storage import backends, editing, parameters, store
from ...brightway.storage.editing import Changes, Dropped
from ...brightway.storage.store import Dataset, Edge
from ...catalogue.flows import Key
from ...diagnostics import Diagnostic, comparison
from ...errors import ProjectError
from ...farms.inventory import Inventory
from .. import saved_marks as marks
from ..exchange_sources import source_of
from ..installing.steps import bring_up_to_date, mend_arrays
from ..saved_marks import NO_PILES, OWNER, SOURCE
from .farm_activities import SITE_FIELDS, FarmActivities

# These describe an amount, so they cannot outlast it.
_UNCERTAINTY = {"uncertainty type", "uncertainty_type", "loc", "scale", "shape", "minimum"}
_UNCERTAINTY |= {"maximum", "negative", "pedigree", "scale without pedigree"}


def check_target(database: str) -> None:
    """Refuse a database that we did not make, and a project in which we could not save."""
    if not database.strip():
        raise ProjectError("The database to save to needs a name.")
    backends.require()
    if marks.is_saved_database(database):
        if (backend := databases.backend_of(database)) != "sqlite":
            raise ProjectError(
                f"Database {database!r} was converted to the backend {backend!r}, so it is left "
                "as it is. Save under another name."
            )
    elif store.is_taken(database):
        raise ProjectError(
            f"Database {database!r} was not made by {controls.save_farms}, so it is left as it "
            "is. Save under another name."
        )


def _updated(old: Dataset, new: Dataset, has_formula: bool) -> Dataset:
    """The table's exchange with the user's own fields. Their formula keeps setting the amount."""
    fields = {name: value for name, value in {**old, **new}.items() if name not in _UNCERTAINTY}
    if has_formula or "original_amount" in old:
        fields["original_amount"] = new["amount"]  # what Brightway restores without the formula
    if has_formula:
        fields["amount"] = old["amount"]
    return {**fields, **marks.lognormal(fields["amount"], new.get("scale", 0.0))}


def _moved(old: Dataset, new: Dataset) -> Dataset:
    """An activity with the table's coordinates and mark of no piles."""
    kept = {name: value for name, value in old.items() if name != NO_PILES}
    return kept | {name: new[name] for name in (*SITE_FIELDS, NO_PILES) if name in new}


def _pair(
    saved: list[Edge], wanted: list[Dataset]
) -> tuple[list[tuple[Edge, Dataset]], list[Dataset]]:
    """Each wanted exchange with the saved one that it renews; and those that are new.

    They must share activity, input and type. Those that share their source too are paired first.
    """
    free = defaultdict(list)
    for edge in sorted(saved, key=lambda edge: edge.row_id):
        free[edge.output, edge.input, edge.type].append(edge)
    pairs = []
    for any_source in (False, True):
        unpaired = []
        for fields in wanted:
            alike = free[fields["output"], fields["input"], fields["type"]]
            if fits := [e for e in alike if any_source or source_of(e) == fields.get(SOURCE, "")]:
                alike.remove(fits[0])
                pairs.append((fits[0], fields))
            else:
                unpaired.append(fields)
        wanted = unpaired
    return pairs, wanted


def _plan(database: str, wanted: FarmActivities) -> tuple[Changes, list[Key]]:
    """What must change for a database to hold these farms. Rows that stay keep their ids.

    Returns:
        The changes, and the activities in which a user's formula overrules the table.
    """
    present, formulas = store.nodes([database]), parameters.formulas()
    ours = {x.key: x for x in present if x.key in wanted.nodes or marks.is_saved_activity(x)}
    saved = list(filter(marks.is_saved_exchange, store.edges_of(ours)))
    # One that has come by the formula of a deleted exchange is replaced, and the formula goes.
    intact = [edge for edge in saved if edge.row_id not in formulas or "formula" in edge.data]
    pairs, new_edges = _pair(intact, wanted.edges)
    updated = {
        edge.row_id: _updated(edge.data, new, edge.row_id in formulas) for edge, new in pairs
    }
    moved = [(ours[k], _moved(ours[k].data, new)) for k, new in wanted.nodes.items() if k in ours]
    changes = Changes(
        new_nodes=[dataset for key, dataset in wanted.nodes.items() if key not in ours],
        edited_nodes=[(node, new) for node, new in moved if new != node.data],
        old_nodes=[node for key, node in ours.items() if key not in wanted.nodes],
        new_edges=new_edges,
        edited_edges=[(e, updated[e.row_id]) for e, _ in pairs if updated[e.row_id] != e.data],
        old_edges=[edge for edge in saved if edge.row_id not in updated],
    )
    return changes, [e.output for e, new in pairs if updated[e.row_id]["amount"] != new["amount"]]


def _check_deletions(changes: Changes) -> None:
    """Refuse to delete an activity that exchanges of the user's use or belong to."""
    gone = {node.key for node in changes.old_nodes}
    replaced = {edge.row_id for edge in changes.old_edges}
    attached = [*store.edges_of(gone), *store.edges_of(gone, "input")]
    if kept := [edge for edge in attached if edge.row_id not in replaced]:
        needed = {key for edge in kept for key in (edge.input, edge.output)} & gone
        raise ProjectError(
            f"The table no longer has {store.describe(needed)}, but exchanges of yours in "
            f"{store.describe(edge.output for edge in kept)} depend on that. Put the row back, "
            "delete those exchanges, or save under another name."
        )


def _diagnostics(overruled: list[Key], dropped: Dropped) -> Iterator[Diagnostic]:
    if overruled:
        yield comparison.FORMULAS_OVERRULE(activities=store.describe(overruled))
    for what, names in (("formulas", dropped.formulas), ("parameters", dropped.parameters)):
        if names:
            yield comparison.REMOVED_ON_SAVING(what=what, items=some(list(map(repr, names))))
    if dropped.setups:
        yield comparison.TAKEN_OUT_OF_SETUPS(setups=some(list(map(repr, dropped.setups))))


def save_farms(
    database: str, inventory: Inventory, inputs: Sequence[Key | None]
) -> tuple[list[Key], list[Diagnostic]]:
    """Write or update the farms. What a user added to them stays.

    Returns:
        Their keys, and what the user must know of the change.
    """
    wanted = FarmActivities(database, inventory, inputs)
    with writing():
        check_target(database)
        changes, overruled = _plan(database, wanted)
        _check_deletions(changes)
        found = bring_up_to_date(changing=database)
        dropped = editing.change_ours(database, changes, {OWNER: database})
        if changes.new_nodes and databases.dependents(database):
            found += mend_arrays()[1]  # a farm that was put back has a new id
    return wanted.farms, [*found, *_diagnostics(overruled, dropped)]
