"""Adding sound to the activities of an existing database, and taking it out again."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import nullcontext
from typing import Any

from ..._controls import controls
from ..._text import some
from ..._types import TableSource
from ...brightway.opening import writing
from ...brightway.storage import backends, editing, store
from ...brightway.storage.store import ADDED_BY, Dataset
from ...catalogue.flows import AREA_TIME, DATABASE, Key
from ...catalogue.national_fleets import PILING, Fleet
from ...diagnostics import adding_sound as kinds
from ...errors import InputError
from ...tables.options import ReadOptions
from .. import turbines_twice
from ..exchange_sources import older_sound, source_of
from ..installing.steps import bring_up_to_date
from ..own_data.own_definitions import load_catalogue
from ..saved_marks import ADDED_SOUND, SOURCE, is_added_sound, lognormal
from .sound_plan import Planner
from .sound_report import Changed, Skipped, SoundReport
from .sound_rules import AddedSound, read_rules
from .wind_power import WindPower


def _exchanges(activity: Key, source: str, sound: AddedSound) -> Iterator[Dataset]:
    for flow, amount in sound.amounts:
        emitter = PILING if flow.unit == AREA_TIME else source
        marks = {"output": activity, ADDED_BY: ADDED_SOUND, SOURCE: emitter, "comment": emitter}
        yield {**flow.exchange(amount), **lognormal(amount, sound.spreads.get(emitter, 0)), **marks}


def _added_to(database: str) -> Iterator[store.Edge]:
    uses = store.edges_using(DATABASE)
    return (edge for edge in uses if edge.output[0] == database and is_added_sound(edge))


def _changed(node: store.Node, source: str, exchanges: list[Dataset], basis: str = "") -> Changed:
    counted = [each for each in exchanges if store.is_number(each.get("amount"))]
    joules = sum(each["amount"] for each in counted if each.get("unit") != AREA_TIME)
    piling = sum(each["amount"] for each in counted if each.get("unit") == AREA_TIME)
    location = node.text("location")
    return Changed(node.code, node.name, location, source, joules, basis, float(piling))


def add_sound(
    database: str,
    table: TableSource | None,
    fleet: Any,
    options: ReadOptions,
    *,
    generic: bool,
    dry_run: bool,
) -> SoundReport:
    """Add sound to a database of the current project, all of it in one transaction."""
    if generic and fleet is not None:
        raise InputError(
            f"{controls.generic} gives every country one turbine, so it cannot take a "
            f"{controls.fleet}. Leave one out."
        )
    backends.require_editable(database)
    with nullcontext() if dry_run else writing():
        catalogue = load_catalogue()
        rules = read_rules(table, catalogue, options)
        own: list[Fleet] = []
        found = list(rules.diagnostics)
        if fleet is not None:
            from .fleet_scoring import score_fleets

            own, doubts = score_fleets(fleet, catalogue, options)
            found += doubts
        wind = None if generic else WindPower(catalogue, own)
        decisions = list(Planner(database, rules, catalogue, wind).decisions())
        found += rules.idle(each.node.name for each in decisions)
        if wind:
            found += [*wind.diagnostics(), *older_sound(_added_to(database))]

        changed, skipped, new = [], [], []
        for node, source, sound in decisions:
            if isinstance(sound, str):
                skipped.append(Skipped(node.code, node.name, node.text("location"), sound))
            else:
                exchanges = list(_exchanges(node.key, source, sound))
                changed.append(_changed(node, source, exchanges, sound.basis))
                new += exchanges
        if not dry_run and decisions:
            found += bring_up_to_date(changing=database if new else None)
            if new:
                editing.change(database, editing.Changes(new_edges=new))
                found += turbines_twice.problems(store.edges_using(DATABASE))
    return SoundReport(database, dry_run, False, len(new), changed, skipped, found)


def remove_sound(database: str, dry_run: bool) -> SoundReport:
    """Remove exactly the exchanges that `add_sound` of any release wrote."""
    backends.require_editable(database)
    with nullcontext() if dry_run else writing():
        copies = backends.allocated(database)  # these lose their share when they are made anew
        ours = [edge for edge in _added_to(database) if edge.output not in copies]
        by_activity = defaultdict(list)
        for edge in ours:
            by_activity[edge.output].append(edge)
        nodes, changed = store.find_nodes(by_activity), []
        for key, edges in by_activity.items():
            if key in nodes:
                source = next((x for x in map(source_of, edges) if x != PILING), PILING)
                changed.append(_changed(nodes[key], source, [e.data for e in edges]))
        found = []
        if ours and not dry_run:
            found += bring_up_to_date(changing=database)
            dropped = editing.change(database, editing.Changes(old_edges=ours))
            if dropped.formulas:
                found.append(kinds.FORMULAS_UNDONE(formulas=some(dropped.formulas)))
    return SoundReport(database, dry_run, True, len(ours), changed, [], found)
