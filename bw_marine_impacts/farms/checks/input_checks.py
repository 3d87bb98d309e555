"""Completed inputs that cannot be scored, that have no effect, or that rest on a guess."""

from collections.abc import Iterator

import numpy as np

from ..._controls import controls
from ...data import constant
from ...diagnostics import Diagnostic, farms, piling
from ...models._arrays import Array
from ...models.animals.weighted_response import WEIGHTED
from ...models.spreading import NORMAL_MODES, SPHERICAL
from ...models.turbines.bill_of_materials import MONOPILE
from ..inputs import FarmInputs, PilingChoices, fitted_ranges, noise_rules, site_rules, yield_rules
from ..inputs.pile_rules import (
    described,
    has_days,
    other_foundation,
    under_national_rules,
    without_piles,
)
from ..origins import DEFAULT
from ..table.columns import GAS_COLUMNS
from ..table.farm_table import FarmTable, Refusal

_ONLY_FOR_ESTIMATES = ("wind_m_s", "rotor_m", "hub_m", "service_fuel_t")


def no_effect(
    table: FarmTable, names: tuple[str, ...], where: Array, reason: str, remedy: str
) -> list[Diagnostic]:
    """Say that some farms have typed cells in these columns, which are not used."""
    typed = [name for name in names if (where & table.given(name)).any()]
    what = f"{', '.join(typed)} {'has' if len(typed) == 1 else 'have'}"
    facts = {"what": what, "reason": reason, "remedy": remedy, "column": (*typed, None)[0]}
    return table.flag(farms.NO_EFFECT, where & table.given(*names), **facts)


def check_farms(inputs: FarmInputs) -> Iterator[Diagnostic]:
    """Check all that `compare` needs besides the piling."""
    table, estimated = inputs.table, inputs.estimated["all"]
    remedy = f"Give coordinates, or switch estimates on ({controls.estimate}, or estimate=True)."
    yield from no_effect(table, _ONLY_FOR_ESTIMATES, ~table.estimating, "estimates are off", remedy)
    reason = "typed gases or an activity replace the estimate"
    replaced = estimated & ~inputs.gases_estimated
    yield from no_effect(table, ("service_fuel_t",), replaced, reason, "Empty it.")
    typed = np.array([table.given(name) for name in GAS_COLUMNS.values()])
    partly = estimated & typed.any(axis=0) & ~typed.all(axis=0) & ~table.given("activity")
    yield from table.flag(farms.SOME_GASES_TYPED, partly)
    for rules in (yield_rules, noise_rules, fitted_ranges):
        yield from rules.check(inputs)


def piling_refusals(inputs: FarmInputs) -> Iterator[Refusal]:
    """The depths with which normal modes cannot work."""
    by_modes = described(inputs) & (inputs.texts("propagation") == NORMAL_MODES)
    refusals, depth_m = inputs.table.refusals, inputs.numbers("depth_m")
    limit_m = constant("shallow_water_m")
    text = "is empty, and normal modes need it. Give it, or the coordinates of a site at sea."
    yield from refusals("depth_m", text, by_modes & np.isnan(depth_m))
    yield from refusals(
        "depth_m",
        lambda row: (
            f"{depth_m[row]:,.0f} m is deep water, and normal modes hold only to {limit_m:g} m. "
            "Set propagation to spherical, or check the depth and the coordinates."
        ),
        by_modes & (depth_m > limit_m),
    )
    text = "is under 1 m, where normal modes carry no sound. Give the depth at high water."
    yield from refusals("depth_m", text, by_modes & (depth_m < 1))


def _check_strike(inputs: FarmInputs) -> Iterator[Diagnostic]:
    table, flag, days = inputs.table, inputs.table.flag, has_days(inputs)
    yield from flag(piling.NO_PILING_DAYS, described(inputs) & ~days)
    unpiled = other_foundation(inputs) & table.given("foundation")
    yield from flag(piling.DAYS_WITHOUT_PILES, inputs.driven & unpiled)
    struck = table.given("sel_750m_db", "hammer_kj", "pile_diameter_m")
    yield from flag(piling.PILING_NOT_COUNTED, without_piles(inputs) & ~days & struck)
    small = inputs.filled_as("hammer_kj", DEFAULT) & (inputs.texts("foundation") == MONOPILE)
    yield from flag(piling.SMALL_HAMMER, small, energy_kj=f"{constant('anchor_hammer_kj'):g}")
    yield from flag(
        piling.NORTH_SEA_ASSUMED, inputs.filled_as("region", DEFAULT) & table.estimating
    )


def _check_mitigation(inputs: FarmInputs) -> Iterator[Diagnostic]:
    rows, rules = under_national_rules(inputs)
    rows, ruled = rows & inputs.driven, ~np.isnan(rules.figure_db)
    for kind, where in (
        (piling.MITIGATION_BY_RULE, rows & ruled),
        (piling.UNMITIGATED, rows & ~ruled),
    ):
        wordings, notes = (
            dict.fromkeys(filter(None, x[where])) for x in (rules.wording, rules.note)
        )
        yield from inputs.table.flag(kind, where, rules="; ".join(wordings), notes=" ".join(notes))


def _check_law(inputs: FarmInputs, choices: PilingChoices) -> Iterator[Diagnostic]:
    table, rows, law = inputs.table, described(inputs), inputs.texts("propagation")
    by_modes, depth_m = rows & (law == NORMAL_MODES), inputs.numbers("depth_m")
    deep_m, shallow_m = constant("shallow_water_m"), constant("very_shallow_m")
    if choices.law is None:
        fell_back = inputs.filled_as("propagation", DEFAULT) & (law == SPHERICAL)
        too_deep = fell_back & (depth_m > deep_m) & table.given("latitude", "depth_m")
        yield from table.flag(piling.TOO_DEEP_FOR_MODES, too_deep, depth_m=f"{deep_m:g}")
    shallow = by_modes & (depth_m < shallow_m)
    yield from table.flag(piling.VERY_SHALLOW, shallow, depth_m=f"{shallow_m:g}")
    charted = by_modes & table.given("latitude") & ~table.from_register
    reason = "with coordinates, normal modes end the disturbed area at the charted coast"
    remedy = "For a straight coast and a flat bed, empty the coordinates."
    yield from no_effect(table, ("shore_km",), charted, reason, remedy)
    remedy = "Normal modes use it, and need latitude and longitude, or depth_m."
    yield from no_effect(table, ("seabed",), rows & ~by_modes, "a spreading law is used", remedy)
    unweighted = rows & ~by_modes & (inputs.texts("response") == WEIGHTED)
    yield from table.flag(piling.NOT_WEIGHTED, unweighted)


def check_piling(inputs: FarmInputs, choices: PilingChoices) -> Iterator[Diagnostic]:
    """Check where the farms stand, their strikes, and their propagation model."""
    yield from site_rules.check(inputs)
    yield from _check_strike(inputs)
    yield from _check_mitigation(inputs)
    yield from _check_law(inputs, choices)
