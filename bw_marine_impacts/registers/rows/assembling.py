"""From the used rows of a register to the rows of a farm table."""

import numpy as np
import pandas as pd

from ..._controls import controls
from ..._text import fold
from ...diagnostics import registers as doubts
from ...errors import TableError
from ...files import limits
from ...files.distinct import Integers, Objects
from ..sheets.listing import Listing
from ..sheets.values import Floats, Mask, Texts, text_of
from . import grouping
from .naming import row_lists, unique_names

# Hours keep one decimal, since "345.678" in that column would read as a thousand times as much.
_DECIMALS = {"capacity_mw": 7, "latitude": 6, "longitude": 6, "full_load_hours": 1}


def _stated(texts: Texts) -> Floats:
    """A number for each distinct text, and NaN for an empty one."""
    return np.where(texts.filled, texts.keys(fold), np.nan)


def _group(
    listing: Listing, used: Integers, capacity_mw: Floats, points: Floats
) -> tuple[Integers, Mask]:
    """The farm of each used turbine, and the turbines whose coordinates are a slip."""
    years = listing.start[used]
    at_sea, names = listing.site[0][used], listing.names
    named = names.filled[used]
    countries = listing.texts("country").keys(fold)
    kinds = [each[used] for each in (listing.status.keys(str), listing.raw.sheet_of, countries)]
    farms, misplaced = np.empty(len(named), np.intp), np.zeros(len(named), bool)
    if named.any():
        keys = grouping.combined(names.keys(fold)[used], *kinds)
        # A turbine that lacks the flag, foundation or state goes with the others of its name.
        traits = [at_sea, _stated(listing.texts("area"))[used]]
        if "foundation" in listing:
            traits.append(_stated(Texts.of(listing.site[1][used])))
        for trait in traits:
            known = pd.Series(trait).groupby(keys).transform("first").to_numpy()
            filled = np.nan_to_num(np.where(np.isnan(trait), known, trait), nan=-1)
            keys = grouping.combined(keys, filled.astype(np.intp))
        keys = grouping.combined(keys[named])
        model = (np.nan_to_num(years), capacity_mw * 1e6, listing.texts("town").codes[used])
        models = grouping.combined(*(each[named].astype(np.intp) for each in model))
        farms[named], misplaced[named] = grouping.by_name(keys, points[named], models)
        parts = np.bincount(keys[grouping.firsts(farms[named])])
        listing.outcomes.note(doubts.NAME_PARTED, used[named][parts[keys] > 1])
    if not named.all():
        rest, sea = ~named, at_sea == 1
        keys = grouping.combined(*kinds, sea.astype(np.intp))
        farms[rest] = -1 - grouping.by_position(
            keys[rest], points[rest], sea[rest], years[rest], capacity_mw[rest]
        )
    return grouping.combined(farms), misplaced


def _mean(farms: Integers, values: Floats, weights: Floats) -> Floats:
    """Each farm's weighted mean over the rows that have a value."""
    known = ~np.isnan(values)
    total = np.bincount(farms, weights * known)
    return np.bincount(farms, np.where(known, values, 0) * weights) / np.where(total, total, np.nan)


def _numbers(farms: Integers, columns: dict[str, Floats]) -> dict[str, Floats]:
    ones, found = np.ones(len(farms)), {}
    for name, values in columns.items():
        if name in ("capacity_mw", "turbines"):
            found[name] = np.bincount(farms, values).astype(float)
        elif name == "full_load_hours":
            found[name] = _mean(farms, values, columns["capacity_mw"])
        elif name == "sound_power_dba":
            found[name] = 10 * np.log10(_mean(farms, 10 ** (values / 10), ones))
        else:
            found[name] = _mean(farms, values, ones)
    return found


def _texts(
    listing: Listing, used: Integers, farms: Integers, years: Floats, foundations: Objects
) -> tuple[list[str], list[str]]:
    """Each farm's name and comment."""
    raw, first = listing.raw, used[grouping.firsts(farms)]
    countries, areas = (listing.texts(key).rows()[first] for key in ("country", "area"))
    states = listing.status.rows()[first]
    built = [f"{year:.0f}" if year == year else "" for year in years.tolist()]
    numbers = list(map(text_of, raw.cells("id", first)))
    fixed = [x if x not in (None, "land", "floating") else "" for x in foundations]
    details = (countries.tolist(), areas.tolist(), states.tolist(), fixed, numbers)
    names = unique_names(listing.labels[first].tolist(), *details)
    several = len(raw.sheets) > 1
    sources = [
        f"{listing.register.name}, {f'sheet {sheet.title}, ' if several else ''}"
        for sheet in raw.sheets
    ]
    rows = row_lists(farms, raw.numbers[used])
    inexact = np.where(listing.approximate[first], "approximate position", "").tolist()
    sheets = raw.sheet_of[first].tolist()
    leads = [sources[sheet] + listed for sheet, listed in zip(sheets, rows, strict=True)]
    places = ([text[:40] for text in each] for each in (areas, countries))
    parts = zip(leads, states, built, *places, inexact, strict=True)
    comments = ["; ".join(filter(None, each)) for each in parts]
    return names, comments


def _foundations(farms: Integers, kinds: Texts) -> Objects:
    """The commonest foundation of each farm, or None. Only unnamed turbines may differ in it."""
    counts = np.zeros((farms.max() + 1, len(kinds.values)))
    np.add.at(counts, (farms, kinds.codes), kinds.each(bool, float))
    found = np.array(kinds.values, object)[counts.argmax(axis=1)]
    return np.where(counts.any(axis=1), found, np.array(None))


def _on_land(chosen: Mask, foundation: Objects, latitude: Floats, longitude: Floats) -> Mask:
    """Those of some farms that stand on land, by the register's word or else by their point."""
    found = chosen & (foundation == "land")
    if (unstated := chosen & ~found).any():
        from ...sites.lookup import look_up

        found[unstated] = ~look_up(latitude[unstated], longitude[unstated]).in_water
    return found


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
        farms, misplaced = _group(listing, used, columns["capacity_mw"], points)
        points[misplaced] = np.nan
        latitude, longitude, stray = grouping.centres(farms, points)
        outcomes.note(doubts.STRAY_TURBINE, used[stray | misplaced])
    if farms.max() >= limits.MOST_ROWS:
        problem = (
            f"more than the limit of {limits.MOST_ROWS:,} farms. Keep fewer, by {controls.country}."
        )
        raise TableError(listing.raw.origin, [problem])

    numbers = _numbers(farms, columns)
    sizes = {name: numbers.pop(name) for name in ("capacity_mw", "turbines")}
    numbers = {**sizes, "latitude": latitude, "longitude": longitude, **numbers}
    numbers = {name: values.round(_DECIMALS.get(name, 2)) for name, values in numbers.items()}
    numbers["hub_m"][numbers["hub_m"] <= numbers["rotor_m"] / 2] = np.nan
    at_sea = np.bincount(farms, listing.site[0][used] == 1) > 0
    foundation = _foundations(farms, Texts.of(listing.site[1][used]))
    foundation[at_sea & (foundation == "land")] = None
    if "depth_m" in numbers:
        dry = foundation == "land"
        wrong = dry[farms] & ~np.isnan(columns["depth_m"])
        outcomes.dropped(used[wrong], "depth", "the farm is on land")
        numbers["depth_m"][dry] = np.nan
    years = pd.Series(listing.start[used]).groupby(farms).min().to_numpy()
    names, comments = _texts(listing, used, farms, years, foundation)
    place = np.where(at_sea, "offshore", np.array(None))
    inexact = (np.bincount(farms, ~listing.approximate[used]) == 0) & ~np.isnan(latitude)
    place[_on_land(inexact & ~at_sea, foundation, latitude, longitude)] = "rural"
    countries = listing.country_codes[used][grouping.firsts(farms)]
    texts = {
        "country": countries,
        "year": years,
        "place": place,
        "foundation": foundation,
        "estimate": "yes",
        "imported_from": listing.register.name,
        "comment": comments,
    }
    table = pd.DataFrame({"name": names, **numbers, **texts})
    for name in ("turbines", "year"):
        if table[name].notna().all():
            table[name] = table[name].astype(int)
    return table, farms
