"""A name of its own for each farm, and a comment that leads back to the register's rows."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from ..._text import fold
from ...files.distinct import Integers, Objects
from ...files.sheets import TOTALS
from ..sheets.listing import Listing
from ..sheets.values import Floats, text_of

_LONGEST_NAME = 140  # with two suffixes it stays within the farm table's 200 characters
_LONGEST_SUFFIX = 22
_MOST_RUNS = 12


def _unique(labels: Sequence[str], *details: Sequence[str]) -> list[str]:
    """Farms that share a name get the first detail that tells them apart, or else a number."""
    names = [label[:_LONGEST_NAME].rstrip() for label in labels]
    names = [f"{name} (farm)" if fold(name) in TOTALS else name for name in names]
    sharing: dict[str, list[int]] = {}
    for index, name in enumerate(names):
        sharing.setdefault(name.casefold(), []).append(index)
    taken = set(sharing)
    for farms in (each for each in sharing.values() if len(each) > 1):
        suffixes = [str(number) for number in range(1, len(farms) + 1)]
        for detail in reversed(details):
            texts = [detail[index][:_LONGEST_SUFFIX].rstrip() for index in farms]
            counts = Counter(texts)
            suffixes = [
                text if text and counts[text] == 1 else suffix
                for text, suffix in zip(texts, suffixes, strict=True)
            ]
        for index, suffix in zip(farms, suffixes, strict=True):
            name, number = f"{names[index]} ({suffix})", 1
            while name.casefold() in taken:
                number += 1
                name = f"{names[index]} ({suffix}, {number})"
            taken.add(name.casefold())
            names[index] = name
    return names


def _row_lists(farms: Integers, rows: Integers) -> list[str]:
    """Each farm's rows in short, such as "rows 2-44, 50"."""
    order = np.lexsort((rows, farms))
    farms, rows = farms[order], rows[order]
    begins = np.flatnonzero(np.r_[True, (np.diff(farms) != 0) | (np.diff(rows) > 1)])
    ends = np.r_[begins[1:], len(rows)] - 1
    owners = farms[begins]
    shown = np.arange(len(begins)) - np.searchsorted(owners, owners) < _MOST_RUNS
    counts = np.bincount(farms)
    runs: list[list[str]] = [[] for _ in counts]
    firsts, lasts = rows[begins[shown]].tolist(), rows[ends[shown]].tolist()
    for farm, first, last in zip(owners[shown].tolist(), firsts, lasts, strict=True):
        runs[farm].append(str(first) if first == last else f"{first}-{last}")
    hidden = np.bincount(owners, (ends - begins + 1) * ~shown).astype(int)
    return [
        f"row{'s' if count > 1 else ''} {', '.join(texts)}{f' and {more} more' if more else ''}"
        for count, texts, more in zip(counts.tolist(), runs, hidden.tolist(), strict=True)
    ]


def farm_names(listing: Listing, first: Integers, foundations: Objects) -> list[str]:
    """Each farm's name, from its first row."""
    places = (listing.texts(key).rows(first).tolist() for key in ("country", "area"))
    fixed = [x if x not in (None, "land", "floating") else "" for x in foundations]
    identifiers = list(map(text_of, listing.raw.cells("id", first)))
    statuses = listing.status.rows(first).tolist()
    return _unique(listing.labels[first].tolist(), *places, statuses, fixed, identifiers)


def comments(listing: Listing, farms: Integers, first: Integers, years: Floats) -> list[str]:
    """Each farm's register, rows, status, year and place. ``farms`` has that of each used row."""
    raw, register = listing.raw, listing.register.name
    sheets = [f"sheet {each.title}, " if len(raw.sheets) > 1 else "" for each in raw.sheets]
    listed = zip(
        raw.sheet_of[first], _row_lists(farms, raw.numbers[listing.outcomes.used]), strict=True
    )
    parts = zip(
        [f"{register}, {sheets[sheet]}{rows}" for sheet, rows in listed],
        listing.status.rows(first),
        [f"{year:.0f}" if year == year else "" for year in years.tolist()],
        *([text[:40] for text in listing.texts(key).rows(first)] for key in ("area", "country")),
        np.where(listing.approximate[first], "approximate position", "").tolist(),
        strict=True,
    )
    return ["; ".join(filter(None, each)) for each in parts]
