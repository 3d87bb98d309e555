"""Typed numbers against each other: most slips of unit show only in a ratio.

The limits are this project's own, and lie well outside what real farms have.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from ...data import constant
from ...diagnostics import Diagnostic
from ...models._arrays import Array
from ...models.turbines.turbine_laws import rotor_diameter_m
from ...tables.doubts import implausible
from ...tables.rows import Plausible
from .columns import DAY_COLUMNS, GAS_COLUMNS, Farm
from .farm_table import FarmTable

Figure = tuple[str, str, Array, Plausible]
"""The column to blame, and the unit, the values and the limits of a figure of each farm."""

DEEPEST_FIXED_M = 90
_NOT_A_TOTAL = "Is it for one kWh, turbine or year, and not the farm's lifetime"
_TO_THE_TIP = "Is it in feet, or to the tip?"
_PER_MW = {
    "lorry_km": Plausible(3, 5e5, f"{_NOT_A_TOTAL}?", "Is it in tkm or metres?"),
    "car_km": Plausible(3, 1e6, f"{_NOT_A_TOTAL}?", "Is it in metres?"),
    "rail_tkm": Plausible(30, 2e7, f"{_NOT_A_TOTAL}?", "Is it in kg km?"),
    "excavation_m3": Plausible(1, 5e4, f"{_NOT_A_TOTAL}?", "Is it in litres or kg?"),
}


def _ratios(table: FarmTable) -> Iterator[Figure]:
    number = table.numbers
    capacity_mw, turbines, hours = map(number, ("capacity_mw", "turbines", "full_load_hours"))
    turbine_mw, rotor_m, hub_m = capacity_mw / turbines, number("rotor_m"), number("hub_m")

    # A lone small turbine is real. Many turbines of under 0.2 MW seldom are, nowadays.
    lone = (turbines < 10) & (turbine_mw > 1e-3) & (turbine_mw < 1)
    limits = Plausible(0.2, 30, "Is it the capacity of one turbine, or in GW?", "Is it in kW?")
    yield "capacity_mw", "MW a turbine", np.where(lone, np.nan, turbine_mw), limits

    limits = Plausible(90, 750, "Is it in feet?", "Is it the radius, or the length of a blade?")
    yield "rotor_m", "W for a m² of rotor", 1e6 * turbine_mw / (np.pi / 4 * rotor_m**2), limits

    in_rotors = np.where(rotor_m > 40, hub_m / rotor_m, np.nan)
    swapped = "The blades would touch the ground. Are the two swapped?"
    limits = Plausible(0.5, 2.2, swapped, _TO_THE_TIP)
    yield "hub_m", "times the rotor's diameter", in_rotors, limits

    usual_m = np.where(np.isnan(rotor_m), rotor_diameter_m(turbine_mw), np.nan)
    in_rotors = np.where(usual_m > 40, hub_m / usual_m, np.nan)
    limits = Plausible(0, 2.2, too_high=_TO_THE_TIP)
    yield "hub_m", "times the usual rotor of such a turbine", in_rotors, limits

    limits = Plausible(0.2, np.inf, "Is it for a month, or a share?")
    yield "sound_hours", "times the full-load hours", number("sound_hours") / hours, limits

    level_dba = np.where(turbine_mw > 0.5, number("sound_power_dba"), np.nan)
    limits = Plausible(88, np.inf, "Is it the sound pressure at a distance?")
    yield "sound_power_dba", "dB(A) for a turbine of over 0.5 MW", level_dba, limits

    limits = Plausible(0, 15, too_high="Is it in hours?")
    for name in DAY_COLUMNS.values():
        yield name, "days a turbine", number(name) / turbines, limits
    days = np.nansum(number(*DAY_COLUMNS.values()), -1)
    limits = Plausible(0.08, np.inf, "Is it for one pile, or in months?")
    yield "piling_days", "days a turbine", days / turbines, limits

    fixed = np.isin(table.texts("foundation"), ["monopile", "jacket", "gravity", "suction"])
    depth_m = np.where(fixed, number("depth_m"), np.nan)
    limits = Plausible(0, DEEPEST_FIXED_M, too_high="Is it in feet, or does the farm float?")
    yield "depth_m", "m under a fixed foundation", depth_m, limits

    years = np.nan_to_num(number("lifetime_years"), nan=constant("lifetime_years"))
    kwh = capacity_mw * 1000 * np.nan_to_num(hours, nan=3000) * years
    for name in GAS_COLUMNS.values():
        low, high = (0.2, 300) if name == "co2_kg" else (2e-4, 3)
        limits = Plausible(low, high, f"{_NOT_A_TOTAL}, or in tonnes?", "Is it in grams?")
        yield name, "g a kWh", 1000 * number(name) / kwh, limits
    for name, limits in _PER_MW.items():
        yield name, f"{Farm.columns()[name].unit} a MW", number(name) / capacity_mw, limits


def _doubts(table: FarmTable, figures: Iterable[Figure]) -> Iterator[Diagnostic]:
    for name, unit, values, limits in figures:
        rows = np.flatnonzero((values < limits.low) | (values > limits.high))
        entries = list(zip(table.row_numbers[rows], table.names[rows], values[rows], strict=True))
        yield from implausible(table.origin, name, unit, limits, entries)


def cross_check(table: FarmTable) -> Iterator[Diagnostic]:
    """Doubt typed numbers that do not fit the rest of their row."""
    return _doubts(table, _ratios(table))


def check_alone(table: FarmTable) -> Iterator[Diagnostic]:
    """Doubt each implausible number, for cells that did not come through the table reader."""
    for name, column in Farm.columns().items():
        if column.plausible:
            yield from _doubts(table, [(name, column.unit, table.numbers(name), column.plausible)])
