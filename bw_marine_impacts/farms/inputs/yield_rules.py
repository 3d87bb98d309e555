"""Rules for a farm's full-load hours: from a typed wind, from its site, or as is usual."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...data import constant
from ...diagnostics import Diagnostic, farms
from ...models._arrays import Array
from ...models.turbines import turbine_laws as laws
from ...models.turbines.bill_of_materials import LAND
from ...models.turbines.site_yield import national_factors, site_hours
from ...sites.grids import mean_wind_m_s
from ...uncertainty import NO_DRAWS, Draws
from ..origins import ESTIMATED, LOOKED_UP, Filled
from ..table.farm_table import Refusal
from . import turbine_rules
from .farm_inputs import FarmInputs
from .turbine_rules import scatter, to_estimate

HOURS = "full_load_hours"
GRID_WIND = "wind_at_100m_m_s"
"""The input that holds the grid's wind, for the farms whose yield is left to it."""
_TURBINE = ("turbines", "rotor_m", "hub_m")


def _undrawn_turbine(inputs: FarmInputs) -> FarmInputs:
    """The inputs with the turbine's typed ranges drawn, but with no error in its estimates.

    The spreads of yield were measured with estimated turbines, so they hold those errors already.
    """
    if inputs.drawn_from is None or inputs.table.ranges.keys().isdisjoint(
        {"capacity_mw", *_TURBINE}
    ):
        return inputs.plain
    typed = {
        name: np.where(inputs.table.given(name), inputs.numbers(name), np.nan) for name in _TURBINE
    }
    inputs = replace(inputs, values={**inputs.values, **typed})
    for rule in (turbine_rules.turbines, turbine_rules.rotor, turbine_rules.hub_height):
        inputs = inputs.with_filled(rule(inputs, NO_DRAWS))
    return inputs


def _within_a_year(hours: Array) -> Array:
    return np.asarray(np.clip(hours, 1, constant("hours_per_year")))


def yield_from_wind(inputs: FarmInputs, draws: Draws) -> Iterator[Filled]:
    """From a typed mean wind at the hub, by the package's power curve."""
    if (where := to_estimate(inputs, HOURS) & inputs.table.given("wind_m_s")).any():
        turbine = _undrawn_turbine(inputs)
        hours = laws.full_load_hours(
            inputs.numbers("wind_m_s"), turbine.turbine_mw, turbine.numbers("rotor_m")
        )
        for name in ("yield from a typed wind {}", "law of yield from a typed wind {}"):
            hours = hours * scatter(inputs, draws, where, name)
        yield Filled(HOURS, _within_a_year(hours), where, ESTIMATED, "from wind_m_s")


def grid_wind(inputs: FarmInputs, draws: Draws) -> Iterator[Filled]:
    """The atlas's mean wind, for the farms with coordinates that still have no yield."""
    where = to_estimate(inputs, HOURS) & inputs.given("latitude") & ~inputs.given(GRID_WIND)
    if where.any():
        point = (np.where(where, inputs.numbers(name), 0) for name in ("latitude", "longitude"))
        wind_m_s = mean_wind_m_s(*point).round(2)
        yield Filled(GRID_WIND, wind_m_s, where, LOOKED_UP, "Global Wind Atlas at 0.25°", "m/s")


def _site_errors(inputs: FarmInputs, draws: Draws, where: Array, has_factor: Array) -> Array:
    """A farm's own error, which is smaller the more is typed of its turbine, and its country's."""
    rotor, count = inputs.table.given("rotor_m"), inputs.table.given("turbines")
    land, factor = inputs.estimated[LAND], np.ones(())
    for name, these in (
        ("yield of the site {}", rotor),
        ("yield of the site {}, with an estimated rotor", ~rotor & count),
        ("yield of the site {}, from capacity alone", ~rotor & ~count),
    ):
        factor = factor * scatter(inputs, draws, where & these, name)
    for name, these in (
        ("yield of the country on land", land & has_factor),
        ("yield of a country without statistics", land & ~has_factor),
        ("yield of the country at sea", ~land),
    ):
        factor = factor * draws.shared_factor(name, where & these, inputs.texts("country"))
    return factor


def yield_from_site(inputs: FarmInputs, draws: Draws) -> Iterator[Filled]:
    """From the wind grid, the turbine and the country."""
    if not (where := to_estimate(inputs, HOURS) & inputs.given(GRID_WIND)).any():
        return
    turbine, sea = _undrawn_turbine(inputs), inputs.estimated["sea"]
    rotor_m, hub_m = turbine.numbers("rotor_m"), turbine.numbers("hub_m")
    factors = national_factors(inputs.texts("country"))
    hours = site_hours(inputs.numbers(GRID_WIND), turbine.turbine_mw, rotor_m, hub_m, sea, factors)
    # A high national factor and a large rotor multiply, and can pass what any real farm gives.
    most_hours, has_factor = constant("most_metered_hours"), ~np.isnan(factors)
    capped = np.atleast_2d(hours > most_hours).all(axis=0)
    hours = _within_a_year(
        np.minimum(hours, most_hours) * _site_errors(inputs, draws, where, has_factor)
    )
    for these, basis in (
        (capped, "that of the best metered farm; the model gives more"),
        (sea, "from the wind grid and the turbine"),
        (has_factor, "from the wind grid, the turbine and the country"),
        (where, "from the wind grid and the turbine; the country has no factor"),
    ):
        yield Filled(HOURS, hours, where & these, ESTIMATED, basis)


def usual_yield(inputs: FarmInputs, draws: Draws) -> Iterator[Filled]:
    """That of Danish turbines, on land or at sea."""
    where = to_estimate(inputs, HOURS)
    hours = laws.by_setting(HOURS, inputs.estimated["sea"])
    for name in ("yield {}", "Danish yield {} as a guide"):
        hours = hours * scatter(inputs, draws, where, name)
    yield Filled(HOURS, _within_a_year(hours), where, ESTIMATED, "assumed: as Danish turbines")


def refusals(inputs: FarmInputs) -> list[Refusal]:
    """A wind that turns nothing."""
    text = "is too little to turn the turbines. Give the year's mean at the hub, in m/s."
    still = inputs.filled_as(HOURS, ESTIMATED) & (inputs.numbers(HOURS) <= 1)
    return inputs.table.refusals("wind_m_s", text, still & inputs.table.given("wind_m_s"))


def check(inputs: FarmInputs) -> Iterator[Diagnostic]:
    """Say where the yield is assumed, and where a typed wind is not used."""
    table, windy = inputs.table, inputs.table.given("wind_m_s")
    yield from table.flag(
        farms.NO_EFFECT,
        inputs.estimated["all"] & windy & table.given(HOURS),
        column="wind_m_s",
        what="wind_m_s has",
        reason="full_load_hours is given",
        remedy="Empty one of the two.",
    )
    estimated = inputs.filled_as(HOURS, ESTIMATED) & ~windy
    by_site, located = estimated & inputs.given(GRID_WIND), table.given("latitude")
    yield from table.flag(farms.YIELD_FROM_SITE, by_site)
    no_factor = np.isnan(national_factors(inputs.texts("country")))
    yield from table.flag(farms.NO_NATIONAL_FACTOR, by_site & inputs.estimated[LAND] & no_factor)
    usual = {setting: f"{constant(f'{setting}_{HOURS}'):,.0f}" for setting in ("land", "sea")}
    yield from table.flag(farms.BEYOND_THE_GRID, estimated & ~by_site & located, **usual)
    yield from table.flag(farms.YIELD_ASSUMED, estimated & ~located, **usual)
