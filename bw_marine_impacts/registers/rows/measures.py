"""Each row's turbine size and output, without the values that cannot be true."""

import numpy as np
import pandas as pd

from ... import data
from ...diagnostics import registers as doubts
from ...files.distinct import Integers
from ..fields import ranges, within
from ..sheets.headers import FIRST
from ..sheets.listing import Listing
from ..sheets.values import Floats, Texts
from .capacities import Sizes
from .grouping import combined, firsts

OPTIONAL = {
    "shore": "shore_km",
    "depth": "depth_m",
    "wind": "wind_m_s",
    "sound": "sound_power_dba",
}
"""Quantities that become a column of the farm table only if the register has them."""


def _geometry(listing: Listing, turbine_mw: Floats) -> tuple[Floats, Floats]:
    rotor, hub = listing.plausible("rotor"), listing.plausible("hub")
    w_per_m2 = turbine_mw * 1e6 / (np.pi / 4 * rotor**2)
    unfit = (w_per_m2 < data.constant("register_least_w_per_m2")) | (
        w_per_m2 > data.constant("register_most_w_per_m2")
    )
    listing.outcomes.dropped(unfit, "rotor", "it does not fit the turbine's capacity")
    rotor[unfit] = np.nan
    low = hub <= rotor / 2
    listing.outcomes.dropped(low, "hub", "the blades would strike the ground")
    return rotor, np.where(low, np.nan, hub)


def _metered_hours(listing: Listing, capacity_mw: Floats, originals: Integers) -> Floats:
    """The mean over a turbine's whole years, from its first year with output to its last."""
    output_mwh: dict[int, Floats] = {}
    for key, place in sorted(listing.raw.places.items(), key=lambda item: item[1].year or 0):
        if place.year:
            part = listing.numbers(key)
            np.fmax.at(
                part, originals, part.copy()
            )  # a turbine's output may be split over two rows
            output_mwh[place.year] = output_mwh.get(place.year, 0) + part
    years = np.array(list(output_mwh))
    hours = np.column_stack(list(output_mwh.values())) / capacity_mw[:, None]
    wrong = (hours < 0) | (hours > ranges()["hours"].most)
    listing.outcomes.note(doubts.OUTPUT_DROPPED, wrong.sum(axis=1) > 0, allowed=ranges()["hours"])
    hours[wrong] = np.nan
    running = hours > 0
    first = years[running.argmax(axis=1)]
    last = years[::-1][running[:, ::-1].argmax(axis=1)]
    start = np.where(np.isnan(listing.start), first, listing.start)
    whole = np.isfinite(hours) & (years >= first[:, None]) & (years <= last[:, None])
    whole &= (years > start[:, None]) & ~(years >= listing.end[:, None])
    count = whole.sum(axis=1)
    return np.where(whole, hours, 0).sum(axis=1) / np.where(count, count, np.nan)


def _hours(listing: Listing, capacity_mw: Floats, originals: Integers) -> Floats:
    stated = listing.plausible("hours")
    if any(place.year for place in listing.raw.places.values()):
        hours = _metered_hours(listing, capacity_mw, originals)
    else:
        hours = listing.numbers("output") / capacity_mw
    wrong = ~np.isnan(hours) & ~within(hours, "hours")
    listing.outcomes.note(doubts.OUTPUT_DROPPED, wrong, allowed=ranges()["hours"])
    hours = np.where(wrong | np.isnan(hours), stated, hours)
    if listing.register.metered:
        listing.outcomes.note(doubts.NOT_METERED, np.isnan(hours))
    return hours


def _skip_repeats(listing: Listing) -> Integers:
    """Overlapping exports that were joined hold a row twice, with its identifier.

    If the two differ, as between releases, only the user knows which is right. Returns the
    position of the row that each row repeats, or its own.
    """
    raw, outcomes, earlier = listing.raw, listing.outcomes, np.arange(listing.count)
    if "id" not in listing:
        return earlier
    rows = np.flatnonzero(outcomes.used)
    rows = rows[pd.Index(raw.cells("id", rows), object).duplicated(keep=False)]
    numbers = Texts.of(raw.cells("id", rows))
    # A spreadsheet rounds a long number to 5.7E+17, which identifies nothing.
    identified = numbers.where(lambda text: text and "E+" not in text.upper())
    rows, codes = rows[identified], numbers.codes[identified]
    if not rows.size:
        return earlier
    others = (key for key in raw.places if key not in (FIRST, "id") and not raw.places[key].year)
    alike = combined(codes, *(pd.factorize(listing.meant(key)[rows])[0] for key in others))
    earlier[rows] = rows[firsts(alike)][alike]
    outcomes.skip(
        rows[earlier[rows] != rows], lambda row: f"a duplicate of {raw.row(earlier[row])}"
    )
    outcomes.note(doubts.SAME_IDENTIFIER, rows[np.bincount(codes[firsts(alike)])[codes] > 1], "id")
    return earlier


def measure(listing: Listing, sizes: Sizes) -> dict[str, Floats]:
    """The numbers of each row, under the farm table's names."""
    originals = _skip_repeats(listing)
    rotor, hub = _geometry(listing, sizes.capacity_mw / sizes.turbines)
    return {
        "capacity_mw": sizes.capacity_mw,
        "turbines": sizes.turbines,
        "full_load_hours": _hours(listing, sizes.capacity_mw, originals),
        "rotor_m": rotor,
        "hub_m": hub,
        **{name: listing.plausible(key) for key, name in OPTIONAL.items() if key in listing},
    }
