"""Disturbed areas that cannot be scored, that stretch a model, or that lack data on animals."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from ..._text import some
from ...data import constant
from ...diagnostics import Diagnostic, Kind, piling
from ...models._arrays import Array
from ...models.water.footprint import RANGE_KM
from ...underwater import Exposure, Exposures
from ..table.farm_table import FarmTable, Refusal

QUIET_DB = 5.0
"""A hammer that a site makes quieter at 750 m by more than this is not to be trusted there."""
_DEEP_SHARE = 0.05


def percentages(shares: Array) -> str:
    """``12 %``, or ``3 to 40 %``."""
    ends = (
        f"{100 * share:.0f}" if share >= 0.01 else "under 1" for share in np.sort(shares)[[0, -1]]
    )
    return f"{' to '.join(dict.fromkeys(ends))} %"


def sound_refusals(table: FarmTable, exposures: Exposures) -> Iterator[Refusal]:
    """The piles that make no sound in the water, and would otherwise score 0."""
    text = (
        "the pile is on land, by our chart. Check that latitude and longitude are not swapped; or "
        "remove them, and give depth_m and shore_km."
    )
    yield from table.refusals("latitude", text, exposures.ashore)
    text = "is too shallow for your spectrum to travel in. Are its frequencies in Hz?"
    yield from table.refusals("depth_m", text, exposures.mute)


def _check_radii(table: FarmTable, exposures: Exposures, rows: Array) -> Iterator[Diagnostic]:
    near_km, far_km = constant("measured_from_km"), constant("measured_to_km")
    stretched, radii = np.zeros_like(rows), []
    for group, exposure in exposures.groups.items():
        outside = rows & ((exposure.reach_km < near_km) | (exposure.reach_km > far_km))
        if outside.any():
            ends = dict.fromkeys(f"{km:.3g}" for km in np.sort(exposure.reach_km[outside])[[0, -1]])
            radii.append(f"{' to '.join(ends)} km for {group}")
            stretched |= outside
    facts = {
        "range_km": f"{near_km:g} to {far_km:g}",
        "depth_m": f"{constant('shallow_water_m'):g}",
    }
    yield from table.flag(piling.RADIUS_NOT_MEASURED, stretched, radii=", ".join(radii), **facts)


def check_sound(table: FarmTable, exposures: Exposures, rows: Array) -> Iterator[Diagnostic]:
    """Say where a propagation model is stretched, for the farms in ``rows``."""
    yield from _check_radii(table, exposures, rows & ~exposures.piling.by_modes)
    extent_km, measured_km = exposures.extent_km * rows, constant("modes_measured_to_km")
    facts = {"reach_km": f"{extent_km.max():,.0f}", "measured_km": f"{measured_km:g}"}
    yield from table.flag(piling.FAR_REACH, extent_km > measured_km, **facts)
    cut_off = extent_km > 0.99 * RANGE_KM[-1]
    yield from table.flag(piling.AREA_CUT_OFF, cut_off, range_km=f"{RANGE_KM[-1]:,.0f}")
    if (deep := rows & (exposures.deep_share > _DEEP_SHARE)).any():
        share, depth_m = percentages(exposures.deep_share[deep]), f"{constant('shallow_water_m'):g}"
        yield from table.flag(piling.AREA_IN_DEEP_WATER, deep, share=share, depth_m=depth_m)
    # Very shallow water has a diagnostic of its own, which says the same.
    quiet = rows & (exposures.gain_750m_db < -QUIET_DB)
    quiet &= exposures.piling.depth_m >= constant("very_shallow_m")
    yield from table.flag(piling.QUIET_AT_750M, quiet, gap_db=f"{QUIET_DB:g}")


class Animals(NamedTuple):
    """A species or a group that is counted.

    Attributes:
        name: What messages call it.
        exposure: That of its group.
        known: For each region, whether it has a density there.
    """

    name: str
    exposure: Exposure
    known: Array


def _name_surveys(
    table: FarmTable, exposures: Exposures, counted: list[tuple[Animals, Array]]
) -> Iterator[Diagnostic]:
    """Quote the notes of the regions whose densities are used."""
    regions = exposures.model.regions.regions
    names: dict[str, set[str]] = defaultdict(set)
    users: dict[str, Array] = defaultdict(lambda: np.zeros(len(table), dtype=bool))
    for animals, scored in counted:
        for region, farms, _ in animals.exposure.by_region():
            note = "" if regions[region].elsewhere else regions[region].note
            if note and animals.known[region] and scored[farms].any():
                names[note].add(regions[region].name)
                users[note][farms] |= scored[farms]
    for note, where in users.items():
        used = some(sorted(names[note]), 20)
        yield from table.flag(piling.SURVEYED_DENSITIES, where, regions=used, note=note)


def _check_gaps(
    table: FarmTable, exposures: Exposures, counted: list[tuple[Animals, Array]]
) -> Iterator[Diagnostic]:
    """Name the parts of an area that a count leaves out."""
    partly, lacking = np.zeros(len(table), dtype=bool), set()
    shares: dict[str, Array] = {}
    for (_, exposure, known), scored in counted:
        unknown_km2 = exposure.within_km2(~known)
        if (gap := scored & (unknown_km2 > 0)).any():
            share = unknown_km2[gap] / (unknown_km2 + exposure.within_km2(known))[gap]
            shares[exposure.group] = np.append(shares.get(exposure.group, ()), share)
            lacking |= set(exposure.regions[gap[exposure.farms] & ~known[exposure.regions]])
            partly |= gap
    yield from table.flag(
        piling.PARTLY_WITHOUT_DATA,
        partly,
        regions=some(sorted(exposures.model.regions.names[region] for region in lacking), 5),
        shares=", ".join(f"{percentages(each)} for {group}" for group, each in shares.items()),
    )


def check_densities(
    table: FarmTable,
    exposures: Exposures,
    counts: Iterable[Animals],
    rows: Array,
    none_at_all: Kind = piling.NO_DATA_ON_ANIMALS,
) -> Iterator[Diagnostic]:
    """Say whose densities were used, and where there are none.

    Args:
        table: The farms.
        exposures: Their areas.
        counts: The animals that the result counts.
        rows: The farms to speak of.
        none_at_all: What to say of a farm that has no data on any of them.
    """
    counted = [(each, rows & each.exposure.has_data(each.known[:, None])[:, 0]) for each in counts]
    yield from _name_surveys(table, exposures, counted)
    yield from _check_gaps(table, exposures, counted)
    nothing = rows & ~np.any([scored for _, scored in counted], axis=0)
    together = counted[0][0].name if len(counted) == 1 else "animals"
    yield from table.flag(none_at_all, nothing, animals=together)
    # A species that no region within reach holds, such as one of another ocean, is not missed.
    missed = {
        animals.name: rows & ~scored & ~nothing & (animals.exposure.within_km2(animals.known) > 0)
        for animals, scored in counted
    }
    if names := [name for name, where in missed.items() if where.any()]:
        where = np.any(list(missed.values()), axis=0)
        yield from table.flag(piling.NO_DATA_ON_ANIMALS, where, animals=some(names))


def check_species(table: FarmTable, exposures: Exposures, rows: Array) -> Iterator[Diagnostic]:
    """Run `check_densities` for each species that any region has a density of."""
    held = [
        {(each.species, each.group) for each in region.populations}
        for region in exposures.model.regions.regions
    ]
    species = [
        Animals(name, exposures.groups[group], np.array([(name, group) in each for each in held]))
        for name, group in sorted(set().union(*held))
        if exposures.groups[group].farms.size
    ]
    return check_densities(table, exposures, species, rows)
