"""Whether a row is a turbine or a farm, and its capacity."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ... import data
from ...diagnostics import registers as doubts
from ...files.distinct import Integers
from ..fields import ranges, within
from ..sheets.listing import Listing
from ..sheets.values import Floats, Mask, text_of
from .grouping import combined


class Sizes(NamedTuple):
    """What the rows are, and the MW and turbines of each, also of those that are left out."""

    of_turbines: bool
    capacity_mw: Floats
    turbines: Floats


def _rows_sharing(listing: Listing, total_mw: Floats, by_name: bool = True) -> Integers:
    """How many rows have each row's name and total."""
    codes = combined(listing.names.keys() * by_name, pd.factorize(total_mw)[0])
    return np.bincount(codes)[codes]


def _repeated_totals(listing: Listing, by_name: bool = True) -> tuple[Mask, bool]:
    """The rows that repeat their project's size as its turbines would, and whether most do."""
    each, count = listing.numbers("turbine"), listing.numbers("turbines")
    largest_mw = data.constant("register_largest_usual_turbine_mw")
    total = listing.numbers("capacity") if "capacity" in listing else each * count
    sharing = _rows_sharing(listing, total, by_name)
    named = listing.names.filled & by_name
    expected = np.where(np.isfinite(count), count, total / each)
    # Two rows alike may be two phases, and unnamed ones must be as many as their turbines.
    enough = np.where(
        named, sharing >= np.fmin(3, expected - 0.5), np.isclose(sharing, expected, rtol=0.2)
    )
    too_large = (total > largest_mw) & (total / sharing <= largest_mw)
    sized = within(total, "capacity")
    repeated = sized & enough & np.where(np.isnan(expected), too_large, expected > 1.5)
    most_rows = np.sum(sized & (sharing > 1)) > sized.sum() / 2
    return repeated, bool(most_rows and total[repeated].sum() > total[sized].sum() / 2)


def _look_like_turbines(listing: Listing) -> bool:
    """Whether nearly all capacities are those of one turbine, and names repeat."""
    capacity, each = listing.numbers("capacity"), listing.numbers("turbine")
    single = (capacity <= ranges()["turbine"].most) & ~(capacity > 1.5 * each)
    if single.sum() <= 0.99 * np.isfinite(capacity).sum():
        return False
    return "name" not in listing or len(set(listing.names.values)) - 1 < listing.count


def _kind_of_rows(listing: Listing) -> tuple[bool, str | None]:
    """Whether the rows are turbines, and if so, which quantity is their project's total."""
    stated, outcomes = listing.register.rows, listing.outcomes
    if "project" in listing or not listing.register.is_own:
        return stated != "farms", "project"
    if "turbine" in listing and (
        stated == "turbines" or not (stated or "capacity" in listing or "turbines" in listing)
    ):
        return True, "capacity"
    repeated, mostly = _repeated_totals(listing)
    if mostly and stated != "farms":
        large = listing.numbers("capacity") > data.constant("register_largest_usual_turbine_mw")
        if "turbine" in listing or (large & repeated).any():
            outcomes.note(doubts.TOTALS_SHARED, outcomes.used)
            return True, "capacity"
    turbines = stated == "turbines" or mostly
    if stated is None and (mostly or "turbines" not in listing):
        turbines = mostly or _look_like_turbines(listing)
        outcomes.note(
            doubts.ROWS_ARE_TURBINES if turbines else doubts.ROWS_ARE_FARMS, outcomes.used
        )
    if stated == "farms" or not turbines:
        if stated is None and not repeated.any():  # the names may be the turbines' own
            repeated, mostly = _repeated_totals(listing, by_name=False)
            repeated &= mostly
        outcomes.note(doubts.TOTALS_REPEATED, repeated & (mostly or stated is None))
        return False, None
    return True, None


def _skip_unsized(listing: Listing, key: str, capacity: Floats, quantity: str) -> Floats:
    """Skip the rows whose capacity cannot be that of a ``quantity``, and give NaN for them."""
    cells, title = listing.raw.cells(key), listing.raw.places[key].title

    def reason(row: int) -> str:
        shown = f"{title} {text_of(cells[row])[:40]!r}"
        if np.isnan(capacity[row]):
            return f"no capacity in {title}"
        if np.isinf(capacity[row]):
            return f"{shown} is not a number"
        whose = "turbine" if quantity == "turbine" else "farm"
        return f"{shown} is no {whose}'s capacity ({ranges()[quantity]})"

    sized = within(capacity, quantity)
    listing.outcomes.skip(~sized, reason)
    return np.where(sized, capacity, np.nan)


def _of_turbines(listing: Listing, total: str | None) -> Sizes:
    """A turbine without a capacity of its own gets an equal share of its project's total."""
    own = next((key for key in ("turbine", "capacity") if key in listing and key != total), None)
    capacity = listing.numbers(own or "turbine")
    if total and total in listing and not np.isfinite(capacity).all():
        total_mw, count = listing.numbers(total), listing.numbers("turbines")
        if not (counted := within(count, "turbines"))[~np.isfinite(capacity)].all():
            count = np.where(counted, count, _rows_sharing(listing, total_mw))
        taken = ~np.isfinite(capacity) & (within(total_mw / count, "turbine") | (own is None))
        listing.outcomes.note(doubts.TURBINE_FROM_PROJECT, taken & (own is not None))
        capacity = np.where(taken, total_mw / count, capacity)
    capacity = _skip_unsized(listing, own or str(total), capacity, "turbine")
    if listing.register.is_own and "turbines" in listing:
        # The count is harmless if it is the project's, repeated on the row of each of its turbines.
        count = listing.numbers("turbines")
        unlisted = within(count, "turbines") & (count >= 2 * _rows_sharing(listing, count))
        listing.outcomes.note(doubts.TURBINES_UNLISTED, unlisted, "turbines")
    return Sizes(True, capacity, np.ones(listing.count))


def _of_farms(listing: Listing) -> Sizes:
    """Of a farm's capacity, its turbines and one turbine's capacity, any two give the third."""
    capacity, turbines = listing.numbers("capacity"), listing.plausible("turbines")
    each, outcomes = listing.numbers("turbine"), listing.outcomes
    if "capacity" in listing:
        each[~within(each, "turbine")] = np.nan
        taken = np.isnan(capacity) & np.isfinite(each * turbines)
        outcomes.note(doubts.CAPACITY_FROM_TURBINES, taken)
        key, capacity = "capacity", np.where(taken, each * turbines, capacity)
    else:
        each = _skip_unsized(listing, "turbine", each, "turbine")
        outcomes.skip(np.isnan(turbines), "no number of turbines")
        key, capacity = "turbine", each * turbines
    capacity = _skip_unsized(listing, key, capacity, "capacity")
    wrong = np.isfinite(capacity * turbines) & ~within(capacity / turbines, "turbine")
    outcomes.dropped(wrong, "turbines", f"it gives turbines outside {ranges()['turbine']}")
    turbines[wrong] = np.nan
    count = np.round(capacity / each)
    counted = np.isnan(turbines) & within(count, "turbines") & within(capacity / count, "turbine")
    outcomes.note(doubts.TURBINES_FROM_CAPACITY, counted)
    return Sizes(False, capacity, np.where(counted, count, turbines))


def sizes(listing: Listing) -> Sizes:
    """The size of each row. A row without a usable capacity is skipped."""
    with np.errstate(all="ignore"):  # empty, unreadable and absurd cells are sorted out by `within`
        of_turbines, total = _kind_of_rows(listing)
        return _of_turbines(listing, total) if of_turbines else _of_farms(listing)
