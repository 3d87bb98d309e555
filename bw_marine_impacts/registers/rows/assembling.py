"""From the used rows of a register to the rows of a farm table."""

import numpy as np
import pandas as pd

from ..._controls import controls
from ..._text import fold
from ...diagnostics import registers as doubts
from ...errors import TableError
from ...files import limits
from ...files.distinct import Integers, Objects
from ..sheets.typed_columns import Listing
from ..sheets.values import Floats, Mask, Texts, text_of
from . import grouping
from .naming import row_lists, unique_names

# Hours keep one decimal, since "345.678" in that column would read as a thousand times as much.
_DECIMALS = {"capacity_mw": 7, "latitude": 6, "longitude": 6, "full_load_hours": 1}


def _spread(chosen: Mask, used: Mask) -> Mask:
    """A mask of the used rows as a mask of all rows."""
    found = np.zeros(len(used), bool)
    found[used] = chosen
    return found


def _stated(texts: Texts) -> Floats:
    """A number for each distinct text, and NaN for an empty one."""
    return np.where(texts.filled, texts.keys(fold), np.nan)


def _group(
    listing: Listing, status: Texts, capacity_mw: Floats, points: Floats
) -> tuple[Integers, Mask]:
    """The farm of each used turbine, and the turbines whose coordinates are a slip."""
    used = listing.outcomes.used
    years = listing.start[used]
    at_sea, names = listing.site[0][used], listing.names
    named = names.filled[used]
    kinds = [
        status.codes[used],
        listing.gathered.sheets[used],
        listing.texts("country").keys(fold)[used],
    ]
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
        parted = _spread(_spread(parts[keys] > 1, named), used)
        listing.outcomes.note(doubts.NAME_PARTED, parted)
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


def _note_doubles(listing: Listing, what: str, capacity_mw: Floats, *position: Floats) -> None:
    same = pd.DataFrame(np.column_stack([capacity_mw, *position]))
    same["label"] = listing.labels[listing.outcomes.used]
    doubled = same.duplicated(keep=False).to_numpy() & ~np.isnan(position[0])
    listing.outcomes.note(doubts.MAYBE_ONE, _spread(doubled, listing.outcomes.used), what=what)


def _texts(
    listing: Listing, status: Texts, farms: Integers, years: Floats, foundations: Objects
) -> tuple[list[str], list[str]]:
    """Each farm's name and comment."""
    gathered, used = listing.gathered, listing.outcomes.used
    first = np.flatnonzero(used)[grouping.firsts(farms)]
    countries, areas = (listing.texts(key).rows()[first] for key in ("country", "area"))
    states = status.rows()[first]
    built = [f"{year:.0f}" if year == year else "" for year in years.tolist()]
    numbers = list(map(text_of, gathered.cells("id", first)))
    fixed = [x if x not in (None, "land", "floating") else "" for x in foundations]
    details = (countries.tolist(), areas.tolist(), states.tolist(), fixed, numbers)
    names = unique_names(listing.labels[first].tolist(), *details)
    several = len(gathered.parts) > 1
    sources = [
        f"{listing.register.name}, {f'sheet {part.sheet.title}, ' if several else ''}"
        for part in gathered.parts
    ]
    rows = row_lists(farms, gathered.rows[used])
    inexact = np.where(listing.approximate[first], "approximate position", "").tolist()
    sheets = gathered.sheets[first].tolist()
    leads = [sources[sheet] + listed for sheet, listed in zip(sheets, rows, strict=True)]
    places = ([text[:40] for text in each] for each in (areas, countries))
    parts = zip(leads, states, built, *places, inexact, strict=True)
    comments = ["; ".join(filter(None, each)) for each in parts]
    return names, comments


def _foundations(listing: Listing, farms: Integers) -> Objects:
    """The commonest foundation of each farm, or None. Only unnamed turbines may differ in it."""
    kinds = Texts.of(listing.site[1][listing.outcomes.used])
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
    status: Texts,
    measures: dict[str, Floats],
    position: tuple[Floats, Floats],
    of_turbines: bool,
) -> tuple[pd.DataFrame, Integers]:
    """The farm table, and the farm of each used row."""
    used, (latitude, longitude) = listing.outcomes.used, position
    columns = {name: values[used] for name, values in measures.items()}
    latitude, longitude = latitude[used], longitude[used]
    farms = np.arange(used.sum())
    if not (of_turbines and "id" in listing):  # real turbines may share their farm's point
        what = "turbines" if of_turbines else "farms"
        _note_doubles(listing, what, columns["capacity_mw"], latitude, longitude)
    if of_turbines:
        points = grouping.points_km(latitude, longitude)
        farms, misplaced = _group(listing, status, columns["capacity_mw"], points)
        points[misplaced] = np.nan
        latitude, longitude, stray = grouping.centres(farms, points)
        listing.outcomes.note(doubts.STRAY_TURBINE, _spread(stray | misplaced, used))
    if farms.max() >= limits.MOST_ROWS:
        problem = (
            f"more than the limit of {limits.MOST_ROWS:,} farms. Keep fewer, by {controls.country}."
        )
        raise TableError(listing.gathered.origin, [problem])

    numbers = _numbers(farms, columns)
    sizes = {name: numbers.pop(name) for name in ("capacity_mw", "turbines")}
    numbers = {**sizes, "latitude": latitude, "longitude": longitude, **numbers}
    numbers = {name: values.round(_DECIMALS.get(name, 2)) for name, values in numbers.items()}
    numbers["hub_m"][numbers["hub_m"] <= numbers["rotor_m"] / 2] = np.nan
    at_sea = np.bincount(farms, listing.site[0][used] == 1) > 0
    foundation = _foundations(listing, farms)
    foundation[at_sea & (foundation == "land")] = None
    if "depth_m" in numbers:
        dry = foundation == "land"
        wrong = _spread(dry[farms] & ~np.isnan(columns["depth_m"]), used)
        listing.outcomes.dropped(wrong, "depth", "the farm is on land")
        numbers["depth_m"][dry] = np.nan
    years = pd.Series(listing.start[used]).groupby(farms).min().to_numpy()
    names, comments = _texts(listing, status, farms, years, foundation)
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
