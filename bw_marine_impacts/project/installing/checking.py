"""Looking for everything that would make a score zero or count it twice. Nothing is written."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from ..._text import counted, some
from ...brightway import databases
from ...brightway.opening import current_name, refresh
from ...brightway.storage import method_store, store
from ...brightway.storage.store import Edge, is_number
from ...catalogue.activity_names import is_market
from ...catalogue.definitions import Definitions
from ...catalogue.flows import AREA_TIME, DATABASE, JOULE, KILOGRAM, Key
from ...catalogue.gas_names import FOSSIL
from ...catalogue.linking import unit_scale
from ...catalogue.methods import LOGNORMAL
from ...diagnostics import Diagnostic
from ...diagnostics import projects as kinds
from .. import turbines_twice
from ..exchange_sources import older_sound
from ..outcomes import Status
from ..own_data.own_definitions import load_catalogue
from ..project_flows import ProjectFlows, inspect
from ..saved_marks import is_added_sound, is_saved_exchange
from . import after_imports, database_checks


def _flow_problems(flows: ProjectFlows, uses: list[Edge]) -> Iterator[Diagnostic]:
    if flows.missing:
        names = some([flow.name for flow in flows.missing], 3)
        yield kinds.FLOWS_MISSING(count=counted(len(flows.missing), "flow"), flows=names)
    elif not databases.is_finished(DATABASE):
        yield kinds.INSTALL_UNFINISHED()
    if flows.altered:
        changed = store.describe(node.key for node, _ in flows.altered)
        yield kinds.FLOWS_EDITED(flows=changed)
    known = {*flows.catalogue.units, *(node.key for node in flows.foreign)}
    if lost := [edge.output for edge in uses if edge.input not in known]:
        yield kinds.FLOWS_UNDEFINED(activities=store.describe(lost))


def _method_problems(flows: ProjectFlows) -> Iterator[Diagnostic]:
    """Missing, damaged and stale methods, and flows that came after them."""
    faulty = defaultdict(list)
    for method, fault, _ in method_store.faulty(flows.catalogue.methods, flows.links, flows.ids):
        faulty[fault].append(method)
    yield from after_imports.without_factors(flows, faulty.get("stale", ()))
    for fault, methods in faulty.items():
        names = some([method.indicator for method in methods], 5)
        yield kinds.METHODS_FAULTY(fault=fault.capitalize(), methods=names)


def _is_off_centre(edge: Edge) -> bool:
    """Whether the lognormal that we gave an exchange no longer has its amount as the median."""
    ours = is_saved_exchange(edge) or is_added_sound(edge)
    amount, centre = edge.data.get("amount"), edge.data.get("loc", 0)
    if not (ours and edge.data.get("uncertainty type") == LOGNORMAL and is_number(amount)):
        return False
    return not (amount and is_number(centre) and abs(centre - math.log(abs(amount))) <= 1e-6)


def _exchange_problems(unit_of: dict[Key, str], uses: list[Edge]) -> Iterator[Diagnostic]:
    scale = cache(unit_scale)

    def has_other_unit(edge: Edge) -> bool:
        unit = edge.data.get("unit")
        return bool(unit) and scale(str(unit), unit_of[edge.input]) != 1

    for kind, is_faulty in (
        (kinds.NOT_EMISSIONS, lambda edge: edge.type != "biosphere"),
        (kinds.UNCERTAINTY_LEFT_BEHIND, _is_off_centre),
        (kinds.EXCHANGE_UNITS, has_other_unit),
    ):
        if faulty := [edge.output for edge in uses if edge.input in unit_of and is_faulty(edge)]:
            yield kind(activities=store.describe(faulty))


def _double_counts(flows: ProjectFlows, uses: list[Edge]) -> Iterator[Diagnostic]:
    """One activity with our flow and its twin; or a market with sound above a supplier with it."""
    unit_of = flows.catalogue.units
    twin_of = {link.flow.key: link.ours.key for link in flows.matched if link.origin == FOSSIL}
    entered = {(edge.output, edge.input) for edge in uses if edge.data.get("amount")}
    edges = store.edges_of(activity for activity, _ in entered)
    twice = [
        (edge.output, twin_of[edge.input])
        for edge in edges
        if (edge.output, twin_of.get(edge.input)) in entered and edge.data.get("amount")
    ]
    if gases := [(activity, flow) for activity, flow in twice if unit_of[flow] == KILOGRAM]:
        yield kinds.GAS_TWICE(
            activities=store.describe(activity for activity, _ in gases),
            flows=store.describe(flow for _, flow in gases),
        )
    if sounds := [activity for activity, flow in twice if unit_of[flow] != KILOGRAM]:
        yield kinds.SOUND_TWICE(activities=store.describe(sounds))
    loud = {activity for activity, flow in entered if unit_of.get(flow) == JOULE}
    buyers = (
        e.output
        for e in edges
        if e.type != "production" and e.input != e.output and {e.input, e.output} <= loud
    )
    if markets := [key for key, node in store.find_nodes(buyers).items() if is_market(node.name)]:
        yield kinds.MARKET_WITH_SOUND(activities=store.describe(markets))


def unrecognised(flows: ProjectFlows) -> Iterator[Diagnostic]:
    """Flows that are in use and may well be ours, but cannot be given a factor."""
    doubts = {flow.key: (flow, miss) for flow, miss in flows.near_misses if miss.doubtful}
    used = sorted({edge.input for edge in store.edges_of(doubts, "input")})
    if used:
        listed = [f"{doubts[k][0].name!r} in {k[0]!r} ({doubts[k][1].reason})" for k in used]
        yield kinds.FLOWS_UNRECOGNISED(flows=some(listed))


def _notes(flows: ProjectFlows, uses: list[Edge]) -> Iterator[Diagnostic]:
    sound = [link.flow.key for link in flows.matched if link.ours.unit != KILOGRAM]
    used = {edge.input for edge in [*uses, *store.edges_of(sound, "input")]}
    units = {link.ours.unit for link in flows.links if link.flow.key in used}
    for unit, kind in ((JOULE, kinds.NO_SOUND), (AREA_TIME, kinds.NO_PILING)):
        if unit not in units:
            yield kind()
    if not any(link.ours.unit == KILOGRAM for link in flows.matched):
        yield kinds.NO_GASES()
    if unitless := [link.flow.key for link in flows.matched if not link.flow.unit]:
        yield kinds.FLOWS_WITHOUT_UNIT(flows=store.describe(unitless))


def _own(definitions: Definitions) -> Iterator[str]:
    for rows, column in ((definitions.regions, "region"), (definitions.sites, "site")):
        if rows:
            yield f"Own {column}s: {some(list(dict.fromkeys(row[column] for row in rows)))}."
    if definitions.noise_factors:
        yield f"Own noise factors: {len(definitions.noise_factors)}."


def examine(flows: ProjectFlows, methods_are_fresh: bool = False) -> Status:
    """The state of a project that has these flows."""
    uses = list(store.edges_using(DATABASE))
    methods = method_store.installed_names(flows.catalogue.methods)
    count = len(flows.catalogue.flows) - len(flows.missing)
    if not (count or methods):
        found = [kinds.NOT_INSTALLED(), *database_checks.problems(methods)]
    else:
        found = [
            *_flow_problems(flows, uses),
            *(() if methods_are_fresh else _method_problems(flows)),
            *database_checks.problems(methods),
            *_exchange_problems(flows.catalogue.units, uses),
            *_double_counts(flows, uses),
            *turbines_twice.problems(uses),
            *unrecognised(flows),
            *after_imports.halved_methods(),
            *older_sound(uses),
            *_notes(flows, uses),
            *database_checks.notes(),
        ]
    return Status(current_name(), count, methods, list(_own(flows.catalogue.definitions)), found)


def status() -> Status:
    """The state of the current project."""
    refresh()
    return examine(inspect(load_catalogue()))
