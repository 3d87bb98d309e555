"""What estimated farms need over their life: materials, fuel, electricity and transport."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...data import constant
from ...models._arrays import Array
from ...models.turbines import works
from ...models.turbines.bill_of_materials import LAND, TURBINE, masses
from ...uncertainty import Draws
from ..inputs import FarmInputs
from ..inputs.fitted_ranges import TURBINE_MATERIALS, beyond_fit
from ..inputs.turbine_rules import to_estimate
from ..origins import ESTIMATED, Filled

MANUFACTURE, TRANSPORT, CONSTRUCTION = "manufacture", "transport", "construction"
MAINTENANCE, REMOVAL = "maintenance", "removal"
DIESEL, GAS_OIL, ELECTRICITY = "diesel", "marine gas oil", "electricity"
KG_PER_T = 1000
_WELDED = ("foundations", "substations")


@dataclass(frozen=True)
class Need:
    """One material for one part.

    Attributes:
        applies: Which farms need it.
        amounts: Lifetime totals in the material's unit; 0 for the other farms.
    """

    stage: str
    part: str
    material: str
    applies: Array
    amounts: Array


def _need(stage: str, part: str, material: str, applies: Array, amounts: Array) -> Need:
    return Need(stage, part, material, applies, np.where(applies, amounts, 0))


def total(needs: Iterable[Need]) -> Array:
    """The sum of some needs of one unit."""
    return np.asarray(sum(need.amounts for need in needs), dtype=float)


def _shore_km(inputs: FarmInputs) -> Array:
    """That of the estimated farms. Others may lie in the open sea, infinitely far out."""
    return np.where(inputs.estimated["all"], inputs.numbers("shore_km"), np.nan)


def built(inputs: FarmInputs, draws: Draws) -> list[Need]:
    """The materials of the farms as they are built, in kg."""
    far, _ = beyond_fit(inputs, TURBINE_MATERIALS, inputs.gases_estimated)
    stretched = draws.factors(far, "turbine materials beyond the law's data")
    kg_per_t = KG_PER_T * inputs.numbers("turbines")
    needs, factors = [], {}
    for mass in masses(
        np.where(inputs.estimated["all"], inputs.texts("foundation"), np.array(None)),
        inputs.turbine_mw,
        inputs.numbers("rotor_m"),
        inputs.numbers("hub_m"),
        inputs.numbers("depth_m"),
        _shore_km(inputs),
    ):
        if (key := (mass.spreads, mass.applies.tobytes())) not in factors:
            factors[key] = draws.factors(mass.applies, *mass.spreads)
        factor = factors[key]
        kg = mass.tonnes * kg_per_t * (factor * stretched if mass.part == TURBINE else factor)
        needs.append(_need(MANUFACTURE, mass.part, mass.material, mass.applies, kg))
    return needs


def assembly(inputs: FarmInputs, draws: Draws, parts: list[Need]) -> Iterator[Need]:
    """Electricity for making the turbines, and the steel structures at sea."""
    factor = draws.factors(inputs.estimated["all"], "electricity for assembly")
    for part in (TURBINE, *_WELDED):
        where = inputs.estimated["all"] if part == TURBINE else inputs.estimated["sea"]
        worked = [n for n in parts if n.part == part and (part == TURBINE or n.material == "steel")]
        if worked:
            kwh = works.assembly_kwh(total(worked) / KG_PER_T) * factor
            yield _need(MANUFACTURE, part, ELECTRICITY, where, kwh)


def spares(inputs: FarmInputs, draws: Draws, made: list[Need]) -> Iterator[Need]:
    """A share of all that went into the turbines."""
    share = works.spares_share(inputs.numbers("lifetime_years"))
    share = share * draws.factors(inputs.estimated["all"], "spare parts", "law of spare parts")
    for need in made:
        if need.part == TURBINE:
            yield replace(need, stage=MAINTENANCE, part="spare parts", amounts=need.amounts * share)


def fuels(inputs: FarmInputs, draws: Draws) -> Iterator[Need]:
    """Fuel for installation, service and removal: diesel on land, and gas oil at sea."""
    capacity_mw = inputs.numbers("capacity_mw")
    turbine_years = inputs.numbers("turbines") * inputs.numbers("lifetime_years")
    service_kg = inputs.numbers("service_fuel_t") * turbine_years * KG_PER_T
    for fuel, at_sea, setting in ((DIESEL, False, "on land"), (GAS_OIL, True, "at sea")):
        where = inputs.estimated["sea" if at_sea else LAND]
        if where.any():
            spreads = "fuel for the works", f"law of the fuel for works {setting}"
            kg_per_t = KG_PER_T * draws.factors(where, *spreads)
            built_kg = works.installation_fuel_t(capacity_mw, at_sea) * kg_per_t
            removed_kg = works.removal_fuel_t(capacity_mw, at_sea) * kg_per_t
            yield _need(CONSTRUCTION, "installation", fuel, where, built_kg)
            yield _need(
                MAINTENANCE, "service", fuel, where & inputs.given("service_fuel_t"), service_kg
            )
            yield _need(REMOVAL, "dismantling", fuel, where, removed_kg)


def _lorry_km(inputs: FarmInputs, draws: Draws, parts: list[Need], where: Array) -> Array:
    """All road freight, less what the row sends by rail. Rock goes by ship."""
    turbine_t = total(n for n in parts if n.part == TURBINE) / KG_PER_T
    other_t = total(n for n in parts if n.part != TURBINE and n.material != "rock") / KG_PER_T
    spreads = "distance driven by lorries", "law of the distance driven by lorries"
    at_sea = where & inputs.estimated["sea"]
    factor = draws.factors(where, *spreads) * draws.factor(
        "use of lorries for farms at sea", at_sea
    )
    tkm = works.lorry_tkm(turbine_t, other_t) * factor - np.nan_to_num(inputs.numbers("rail_tkm"))
    return np.asarray(np.maximum(tkm, 0) / constant("lorry_load_t"))


def traffic(inputs: FarmInputs, draws: Draws, parts: list[Need]) -> Iterator[Filled]:
    """The distances that lorries and cars drive, and on land the volume that is dug."""
    turbines, where = inputs.numbers("turbines"), to_estimate(inputs, "lorry_km")
    lorry_km = _lorry_km(inputs, draws, parts, where)
    yield Filled("lorry_km", lorry_km, where, ESTIMATED, "from the masses")

    where = to_estimate(inputs, "car_km")
    car_km = constant("car_km_per_year") * turbines * inputs.numbers("lifetime_years")
    car_km = car_km * draws.factor("distance driven by cars", where)
    yield Filled("car_km", car_km, where, ESTIMATED, "two visits a year to each turbine")

    where = to_estimate(inputs, "excavation_m3") & inputs.estimated[LAND]
    concrete_t = total(n for n in parts if n.material == "concrete") / KG_PER_T
    dug_m3 = works.excavation_m3(concrete_t / turbines, inputs.numbers("rotor_m")) * turbines
    dug_m3 = dug_m3 * draws.factor("volume dug", where)
    yield Filled("excavation_m3", dug_m3, where, ESTIMATED, "foundations and cables")


def freight(inputs: FarmInputs, parts: list[Need]) -> Iterator[Need]:
    """Tonne-kilometres by road and rail, and by ship from the coast."""
    driven_tkm = inputs.numbers("lorry_km") * constant("lorry_load_t")
    shipped_tkm = total(parts) / KG_PER_T * _shore_km(inputs)
    by_rail = inputs.estimated["all"] & inputs.given("rail_tkm")
    yield _need(TRANSPORT, "lorry", "lorry", inputs.estimated["all"], driven_tkm)
    yield _need(TRANSPORT, "freight train", "train", by_rail, inputs.numbers("rail_tkm"))
    yield _need(TRANSPORT, "ship", "ship", inputs.estimated["sea"], shipped_tkm)
