"""From a farm table or a register to the fleet of each country in it, on land and at sea."""

from collections import defaultdict
from typing import Any

import numpy as np

from ..._text import counted
from ...catalogue import Catalogue
from ...catalogue.flows import Flow
from ...catalogue.methods import HEADLINES
from ...catalogue.national_fleets import PILING, SURFACES, TURBINES, Fleet
from ...diagnostics import Diagnostic, Kind, without_assumptions
from ...diagnostics import adding_sound as kinds
from ...errors import InputError
from ...farms.inputs import FarmInputs
from ...farms.inventory import Inventory, build_inventory
from ...farms.steps import prepare
from ...farms.table.reading import Reading, read_farms
from ...models._arrays import Array
from ...models.turbines.bill_of_materials import LAND
from ...sites.countries import country_code
from ...tables.options import ReadOptions
from ...uncertainty import batches

SAMPLES = 200
"""They give a spread to within about 5 % of itself."""
_SEED = 1
_WIDEST_SPREAD = 2.0  # assumed; a score that is 0 in half of the samples would have no bound
_NEEDS = {TURBINES: "sound_power_dba", PILING: "piling days and level"}


def _at_sea(inputs: FarmInputs) -> Array:
    """By the foundation; or else by the site; or else by piling, or by the place "offshore"."""
    typed = inputs.driven | (inputs.texts("place") == "offshore")
    sited = np.where(np.isnan(inputs.sites.at_sea), typed, inputs.sites.at_sea == 1)
    return np.where(inputs.given("foundation"), inputs.texts("foundation") != LAND, sited)


def _with_data(inventory: Inventory, source: str) -> Array:
    """The farms of which we know what a source emits, also if that is nothing."""
    known = inventory.no_piles.copy() if source == PILING else np.zeros(len(inventory.inputs), bool)
    for emission in inventory.emissions:
        if emission.source == source:
            known[emission.farms] = True
    return known


def _per_kwh(inventory: Inventory, source: str, members: Array) -> dict[Flow, Array]:
    """Each flow of a source, as the mean by output of each fleet's members.

    Args:
        inventory: That of the plain run, or of a batch of samples.
        source: The turbines or the piling.
        members: By farm and fleet: 1 if the farm counts in that fleet.
    """
    kwh = inventory.lifetime_kwh
    output = kwh @ members
    means: dict[Flow, Any] = defaultdict(float)
    for each in inventory.emissions:
        if each.source == source:
            emitted = (each.amounts * kwh[..., each.farms]) @ members[each.farms]
            means[each.flow] = means[each.flow] + emitted / np.where(output > 0, output, np.inf)
    return means


def _spreads(
    inventory: Inventory, members: dict[str, Array], catalogue: Catalogue, samples: int
) -> dict[str, Array]:
    """For each source and fleet, the standard deviation of the logarithm of its score."""
    pressure = next(each for each in catalogue.methods if each.name[1:] == HEADLINES[0]).factors
    logs = {source: [np.empty((0, each.shape[1]))] for source, each in members.items()}
    for draws in batches(inventory.inputs.table.originals, samples, _SEED):
        drawn = inventory.sampled(draws)
        for source, counting in members.items():
            score = np.zeros((draws.samples, counting.shape[1]))
            for flow, amounts in _per_kwh(drawn, source, counting).items():
                score += amounts * (pressure[flow.name].amount if source == TURBINES else 1)
            logs[source].append(np.log(np.maximum(score, np.finfo(float).tiny)))

    def spread(values: Array) -> Array:
        """From the upper half, since an area that can fall to nothing has no such tail upwards."""
        if not len(values):
            return np.zeros(values.shape[1])
        median, one_sd_above = np.quantile(values, [0.5, 0.8413], axis=0)
        return np.asarray(np.minimum(one_sd_above - median, _WIDEST_SPREAD))

    return {source: spread(np.concatenate(each)) for source, each in logs.items()}


def _left_out(inputs: FarmInputs, kind: Kind, where: Array, **facts: str) -> list[Diagnostic]:
    count, capacity_mw = counted(int(where.sum()), "farm"), inputs.numbers("capacity_mw")[where]
    return inputs.table.flag(kind, where, count=count, capacity_mw=capacity_mw.sum(), **facts)


def score_fleets(
    source: Any, catalogue: Catalogue, options: ReadOptions, samples: int = SAMPLES
) -> tuple[list[Fleet], list[Diagnostic]]:
    """Score farms as `compare` does, and take their mean by output for each country and surface.

    Args:
        source: A farm table or a register.
        catalogue: The project's flows, regions and places.
        options: How to read a file.
        samples: How many Monte Carlo samples give the spreads; with 0 they are 0.

    Returns:
        The fleets, and the warnings about the farms.
    """
    table, of_table = read_farms(source, catalogue, Reading(options))
    inputs, exposures, of_farms = prepare(table, catalogue)
    inventory = build_inventory(inputs, exposures)

    countries = np.array([country_code(x or "") or "" for x in inputs.texts("country")])
    # A variant is another design of a farm that is in the table already.
    counts = (countries != "") & ~inputs.given("variant_of")
    if not counts.any():
        raise InputError(
            f"{table.origin}: no farm has a country, so the fleet fits no activity. Add the column "
            "country, or latitude and longitude."
        )
    at_sea = _at_sea(inputs)
    surfaces = np.array(SURFACES)[at_sea.astype(int)]
    keys = sorted(set(zip(countries[counts].tolist(), surfaces[counts].tolist(), strict=True)))
    inside = np.array([counts & (countries == c) & (surfaces == s) for c, s in keys]).T

    found = [*of_table, *of_farms, *_left_out(inputs, kinds.FARMS_WITHOUT_COUNTRY, countries == "")]
    members = {}
    for name, emitting in ((TURBINES, counts), (PILING, counts & at_sea)):
        known = _with_data(inventory, name)
        members[name] = (inside & (emitting & known)[:, None]).astype(float)
        lacking = emitting & ~known
        found += _left_out(
            inputs, kinds.FARMS_WITHOUT_SOURCE, lacking, source=name, needs=_NEEDS[name]
        )
    amounts = {
        f: x for name in members for f, x in _per_kwh(inventory, name, members[name]).items()
    }
    spreads = _spreads(inventory, members, catalogue, samples)

    capacity_mw = inputs.numbers("capacity_mw")
    gwh_per_year = capacity_mw * inputs.numbers("full_load_hours") / 1000

    fleets = [
        Fleet(
            country,
            surface,
            int(farms.sum()),
            float(capacity_mw[farms].sum()),
            float(gwh_per_year[farms].sum()),
            {flow: float(each[k]) for flow, each in amounts.items() if each[k] > 0},
            {name: float(spreads[name][k]) for name in members if members[name][:, k].any()},
        )
        for k, ((country, surface), farms) in enumerate(zip(keys, inside.T, strict=True))
    ]
    return fleets, without_assumptions(found)
