"""Ranges about numbers: in a cell, or in columns whose names end in _low and _high."""

import re
from collections.abc import Iterator
from math import nan
from typing import Any

from ..errors import InputError
from ..files.numbers import split_unit
from .cells import CellReader
from .rows import Column, Conflict

ENDS = ("_low", "_high")
Range = tuple[float, float, float]
"""The lowest, the likeliest and the highest value. The likeliest is NaN if none was given."""

# Not "1..5", which is as likely a mistyped 1.5.
_BETWEEN = re.compile(r"(?<=[\w.,])\s+to\s+|(?<=\d)\s*[…–]\s*|(?<=\w)\s+[-–]\s+", re.IGNORECASE)
_LONGEST = 200
_ABOUT = re.compile(r"\s*(?:±|\+/?-)\s*")


def pieces(cell: Any) -> list[Any]:
    """The two numbers of a range in one cell; or the cell alone."""
    if not isinstance(cell, str):
        return list(cell) if isinstance(cell, tuple | list) and len(cell) == 2 else [cell]
    if len(cell) <= _LONGEST and not cell.replace(".", "", 1).isdigit():
        for pattern in (_ABOUT, _BETWEEN):
            if len(found := pattern.split(cell)) == 2 and all(found):
                return found
    return [cell]


def read_range(reader: CellReader, cell: Any) -> dict[str, float]:
    """The cells that "2800 to 3600", "3200 ± 400" or "3200 ± 10 %" stands for."""
    first, second = pieces(cell)
    if isinstance(first, str) and isinstance(second, str) and not second.endswith("%"):
        # In "300 to 400 kW", one unit stands for both.
        units = split_unit(first)[1], split_unit(second)[1]
        if not all(units):
            first, second = f"{first} {units[1]}".strip(), f"{second} {units[0]}".strip()
    low, high = (reader.name + end for end in ENDS)
    try:
        value = reader.number(first)
        if not (isinstance(cell, str) and _ABOUT.search(cell)):
            return {low: value, high: reader.number(second)}
        half = reader.number(second.removesuffix("%").strip() or "%")
    except InputError as error:
        raise InputError(f"{str(cell)[:60]!r} is no number and no range: {error}") from error
    if half < 0:
        raise InputError(f"{str(cell)[:60]!r} has a negative margin. Remove its sign.")
    half *= abs(value) / 100 if second.endswith("%") else 1
    return {reader.name: value, low: value - half, high: value + half}


def settle_range(
    column: Column, values: dict[str, Any], ranges: dict[str, Range]
) -> Iterator[Conflict]:
    """Move a column's ends from a row's values to its ranges, and give what is wrong with them."""
    name = column.name
    low, high = (values.pop(name + end, None) for end in ENDS)
    likeliest = values.get(name, nan)
    if low is None or high is None:
        yield name + ENDS[high is None], "is empty. A range needs both of its ends."
    elif not low <= high:
        yield name, f"its range runs from {low:g} down to {high:g}. Put the lower end first."
    elif likeliest < low or likeliest > high:
        yield name, f"{likeliest:g} lies outside its range, {low:g} to {high:g}. Correct either."
    elif not (column.allows(low) and column.allows(high)):
        yield name, f"its range, {low:g} to {high:g}, holds impossible values. Narrow it."
    else:
        ranges[name] = (low, likeliest, high)
    if low is not None and high is not None:
        values.setdefault(name, round((low + high) / 2) if column.whole else (low + high) / 2)
