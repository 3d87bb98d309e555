"""Diagnostics about numbers that are possible, but more likely a slip of unit."""

from collections.abc import Iterator, Sequence

from .._text import some
from ..diagnostics import Diagnostic
from ..diagnostics.reading import IMPLAUSIBLE, IMPLAUSIBLE_ARGUMENT
from ..errors import ROWS, Terms
from .rows import Column, Plausible

Entry = tuple[int, str | None, float]
"""A row's number, its name if it has one, and a value in it."""


def _outside(
    entries: Sequence[Entry], limits: Plausible, unit: str
) -> Iterator[tuple[list[Entry], str, str]]:
    """The entries on either side of what is plausible, with the bound and the likely slip."""
    below = [(row, name, value) for row, name, value in entries if value and value < limits.low]
    above = [(row, name, value) for row, name, value in entries if value and value > limits.high]
    for found, bound, slip in (
        (below, f"below {limits.low:,.6g}", limits.too_low),
        (above, f"above {limits.high:,.6g}", limits.too_high),
    ):
        if found:
            yield found, f"implausible, {bound} {unit}".strip() + ",", slip


def implausible(
    origin: str,
    column: str,
    unit: str,
    limits: Plausible,
    entries: Sequence[Entry],
    terms: Terms = ROWS,
) -> Iterator[Diagnostic]:
    """A diagnostic for a column's values that are too low, and one for those too high.

    A 0 is never a slip. Of several values of one row, the last is shown.
    """
    for found, what, slip in _outside(entries, limits, unit):
        places = {
            row: f"{terms.row} {row} ({f'{name}: ' if name else ''}{value:,.6g})"
            for row, name, value in found
        }
        facts = {"what": what, "slip": slip, "places": some(list(places.values()), 5)}
        yield IMPLAUSIBLE(origin=origin, term=terms.column, column=column, rows=places, **facts)


def implausible_argument(label: str, column: Column, value: float) -> Iterator[Diagnostic]:
    """As `implausible`, for an argument that stands for a cell of a column."""
    if column.plausible:
        for _, what, slip in _outside([(1, None, value)], column.plausible, column.unit):
            yield IMPLAUSIBLE_ARGUMENT(column=label, what=what, value=value, slip=slip)
