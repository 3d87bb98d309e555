"""From the used rows of a register to the rows of a farm table."""

import numpy as np
import pandas as pd

from ..._controls import controls
from ...diagnostics import registers as doubts
from ...errors import TableError
from ...files import limits
from ...files.distinct import Integers, Objects
from ..sheets.listing import Listing
from ..sheets.values import Floats, Mask
from . import grouping
from .naming import comments, farm_names

_SUMMED = ("capacity_mw", "turbines")
# Hours keep one decimal, since "345.678" in that column would read as a thousand times as much.
_DECIMALS = {"capacity_mw": 7, "latitude": 6, "longitude": 6, "full_load_hours": 1}


def _named_farms(
    listing: Listing, rows: Integers, kinds: Integers, capacity_mw: Floats, points: Floats
) -> tuple[Integers, Mask]:
    """The farm of each of some named turbines, and those whose coordinates are a slip."""
    keys = grouping.combined(listing.names.keys()[rows], kinds)
    texts = [listing.texts("area"), *([listing.site.foundation] if "foundation" in listing else [])]
    # A turbine that lacks the flag, state or foundation goes with the others of its name.
    for column in (listing.site.at_sea, *(np.where(x.filled, x.keys(), np.nan) for x in texts)):
        trait = pd.Series(column[rows])
        filled = trait.fillna(trait.groupby(keys).transform("first")).fillna(-1)
        keys = grouping.combined(keys, filled.to_numpy(np.intp))
    model = (
        np.nan_to_num(listing.start[rows]),
        capacity_mw * 1e6,
        listing.texts("town").codes[rows],
    )
    models = grouping.combined(*(each.astype(np.intp) for each in model))
    farms, misplaced = grouping.by_name(keys, points, models)
    parts = np.bincount(keys[grouping.firsts(farms)])
    listing.outcomes.note(doubts.NAME_PARTED, rows[parts[keys] > 1])
    return farms, misplaced


def _group(
    listing: Listing, used: Integers, capacity_mw: Floats, points: Floats
) -> tuple[Integers, Floats, Floats]:
    """The farm of each used turbine, and the latitude and longitude of each farm."""
    apart = (listing.status.keys(), listing.raw.sheet_of, listing.texts("country").keys())
    kinds, named = grouping.combined(*apart)[used], listing.names.filled[used]
    farms, misplaced = np.empty(len(used), np.intp), np.zeros(len(used), bool)
    if named.any():
        farms[named], misplaced[named] = _named_farms(
            listing, used[named], kinds[named], capacity_mw[named], points[named]
        )
    if (rest := ~named).any():
        at_sea, years = listing.site.at_sea[used] == 1, listing.start[used]
        keys = grouping.combined(kinds, at_sea.astype(np.intp))
        farms[rest] = -1 - grouping.by_position(
            keys[rest], points[rest], at_sea[rest], years[rest], capacity_mw[rest]
        )
    farms = grouping.combined(farms)
    points[misplaced] = np.nan
    latitude, longitude, stray = grouping.centres(farms, points)
    listing.outcomes.note(doubts.STRAY_TURBINE, used[stray | misplaced])
    return farms, latitude, longitude


def _mean(farms: Integers, values: Floats, weights: Floats) -> Floats:
    """Each farm's weighted mean over the rows that have a value."""
    known = ~np.isnan(values)
    total = np.bincount(farms, weights * known)
    return np.bincount(farms, np.where(known, values, 0) * weights) / np.where(total, total, np.nan)


def _numbers(
    farms: Integers, columns: dict[str, Floats], latitude: Floats, longitude: Floats
) -> dict[str, Floats]:
    """The numbers of each farm from those of its rows, in the order of the farm table."""
    found = {name: np.bincount(farms, columns[name]).astype(float) for name in _SUMMED}
    found |= {"latitude": latitude, "longitude": longitude}
    ones = np.ones(len(farms))
    for name, values in columns.items():
        if name == "full_load_hours":
            found[name] = _mean(farms, values, columns["capacity_mw"])
        elif name == "sound_power_dba":
            found[name] = 10 * np.log10(_mean(farms, 10 ** (values / 10), ones))
        elif name not in _SUMMED:
            found[name] = _mean(farms, values, ones)
    found = {name: values.round(_DECIMALS.get(name, 2)) for name, values in found.items()}
    found["hub_m"][found["hub_m"] <= found["rotor_m"] / 2] = np.nan
    return found


def _sites(
    listing: Listing, used: Integers, farms: Integers, latitude: Floats, longitude: Floats
) -> tuple[Objects, Objects]:
    """The place and the foundation of each farm, or None."""
    at_sea, kinds = np.bincount(farms, listing.site.at_sea[used] == 1) > 0, listing.site.foundation
    # Only unnamed turbines may differ in their foundation, and then the commonest counts.
    codes, names = pd.factorize(kinds.rows(used))
    counts = np.zeros((len(at_sea), len(names)))
    np.add.at(counts, (farms, codes), kinds.filled[used])
    foundation = np.where(counts.any(axis=1), names[counts.argmax(axis=1)], np.array(None))
    foundation[at_sea & (foundation == "land")] = None
    # The people at an approximate point are not the farm's neighbours, so one on land is rural.
    rural = (np.bincount(farms, ~listing.approximate[used]) == 0) & ~np.isnan(latitude) & ~at_sea
    if (unstated := rural & (foundation != "land")).any():
        from ...sites.lookup import look_up

        rural[unstated] = ~look_up(latitude[unstated], longitude[unstated]).in_water
    return np.where(at_sea, "offshore", np.where(rural, "rural", np.array(None))), foundation


def assemble(
    listing: Listing,
    measures: dict[str, Floats],
    position: tuple[Floats, Floats],
    of_turbines: bool,
) -> tuple[pd.DataFrame, Integers]:
    """The farm table, and the farm of each used row."""
    outcomes, used = listing.outcomes, np.flatnonzero(listing.outcomes.used)
    columns = {name: values[used] for name, values in measures.items()}
    latitude, longitude = (each[used] for each in position)
    farms = np.arange(len(used))
    if not (of_turbines and "id" in listing):  # real turbines may share their farm's point
        same = pd.DataFrame(np.column_stack([columns["capacity_mw"], latitude, longitude]))
        same["label"] = listing.labels[used]
        doubled = same.duplicated(keep=False).to_numpy() & ~np.isnan(latitude)
        outcomes.note(doubts.MAYBE_ONE, used[doubled], what="turbines" if of_turbines else "farms")
    if of_turbines:
        points = grouping.points_km(latitude, longitude)
        farms, latitude, longitude = _group(listing, used, columns["capacity_mw"], points)
    if farms.max() >= limits.MOST_ROWS:
        problem = f"more than the limit of {limits.MOST_ROWS:,} farms."
        raise TableError(listing.raw.origin, [f"{problem} Keep fewer, by {controls.country}."])

    first = used[grouping.firsts(farms)]
    numbers = _numbers(farms, columns, latitude, longitude)
    place, foundation = _sites(listing, used, farms, latitude, longitude)
    if "depth_m" in numbers:
        dry = foundation == "land"
        wrong = dry[farms] & ~np.isnan(columns["depth_m"])
        outcomes.dropped(used[wrong], "depth", "the farm is on land")
        numbers["depth_m"][dry] = np.nan
    years = pd.Series(listing.start[used]).groupby(farms).min().to_numpy()
    texts = {
        "country": listing.country_codes[first],
        "year": years,
        "place": place,
        "foundation": foundation,
        "estimate": "yes",
        "imported_from": listing.register.name,
        "comment": comments(listing, farms, first, years),
    }
    table = pd.DataFrame({"name": farm_names(listing, first, foundation), **numbers, **texts})
    whole = {name: int for name in ("turbines", "year") if table[name].notna().all()}
    return table.astype(whole), farms
