"""Shares, intervals and units in words that claim no more than the numbers do."""

import re
import textwrap
from collections.abc import Sequence

from .._text import cell, number, plain

WIDTH = 100
NOT_SAMPLED = "not sampled"
NO_VARIANTS = "Totals leave out the rows that are a variant_of another."
UNIT_MEANINGS = {
    "person·Pa·s": "sound pressure, summed over people and time",
    "J-eq": "the joules of a 1 kHz sound, by day in a city, that would be heard as much",
    "PDFpop·yr": "the share of a mammal population displaced, times years",
    "animal·yr": "animals displaced, times years",
    "animal·day": "animals disturbed, times days",
    "km²·day": "sea disturbed, times days",
    "kg CO2-eq": "the CO2 that would acidify the sea as much",
    "PDF·m²·yr": "the share of species lost, times area and years",
}
_NUMBER = re.compile(
    r"|no data|not sampled|tie|([<>=] ?)?-?\d[\d,.e+-]*( %| (to|of) -?[\d,.e+-]+| [TLE]| rule)?"
)
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=%|dB|k?m\b)|(?<=[<>]) (?=\d)")


def percent(share: float) -> str:
    """A share of a whole. Only all of it is 100 %, and only none of it 0 %."""
    if share != share:
        return ""
    if 0 < share < 0.005:
        return "< 1 %"
    return "> 99 %" if 0.995 <= share < 1 - 1e-9 else f"{round(100 * share)} %"


def chance(share: float, samples: int) -> str:
    """A share of samples, which is never certainty. Too few for a percentage are counted."""
    if samples < 100:
        return f"{round(share * samples)} of {samples}"
    return "> 99 %" if share > 0.99 else "< 1 %" if share < 0.01 else f"{100 * share:.0f} %"


def roughly(value: float) -> str:
    """A number to two figures."""
    return number(float(f"{value:.2g}")).replace("0e", "e")


def only_if(condition: object, text: str) -> str:
    """A text, or nothing."""
    return text if condition else ""


def joined(*sentences: str) -> str:
    """Those of some sentences that are not empty, as one text."""
    return " ".join(filter(None, sentences))


def capitalised(text: str) -> str:
    """With a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def interval(low: float, high: float, brief: bool = False) -> str:
    """Two bounds. Where they are one, nothing behind the score was sampled.

    A ``brief`` one has two figures if those differ, and a dash, to fit into a terminal's table.
    """
    if low != low or low == high == 0:
        return ""
    if abs(high - low) <= 1e-9 * abs(high):
        return NOT_SAMPLED
    ends = (roughly(low), roughly(high)) if brief else (cell(low), cell(high))
    between = "–" if brief and low >= 0 else " to "
    return between.join(told_apart(low, high) if ends[0] == ends[1] else ends)


def beside(value: float, bounds: str) -> str:
    """A value, and its interval in brackets if it has one."""
    return cell(float(value)) + (bounds and f" ({bounds})")


def told_apart(one: float, other: float) -> tuple[str, str]:
    """Two numbers, with as many figures as it takes to see that they differ."""
    longer = ((f"{one:.{kept}g}", f"{other:.{kept}g}") for kept in range(6, 12))
    usual = number(one), number(other)
    return next((pair for pair in (usual, *longer) if pair[0] != pair[1]), usual)


def span(one: str, other: str) -> str:
    """``3 to 5``, ``3 to 5 %``, or ``3`` if both ends read alike."""
    if one == other:
        return one
    return f"{one.removesuffix(' %') if other.endswith(' %') else one} to {other}"


def listed(names: Sequence[str], most: int = 3) -> str:
    """``A``, ``A and B``, or ``A, B and 7 more``."""
    if len(names) > most:
        names = [*names[: most - 1], f"{len(names) - most + 1:,} more"]
    comma = "; " if any("," in name for name in names[:-1]) else ", "
    return plain(" and ".join(filter(None, [comma.join(names[:-1]), *names[-1:]])))


def paragraph(text: str, opening: str = "") -> str:
    """Lines for a terminal, indented as far as their opening. A number keeps its unit."""
    glued = _BEFORE_A_UNIT.sub("\0", plain(text))
    indents = {"initial_indent": opening, "subsequent_indent": " " * len(opening)}
    lines = textwrap.TextWrapper(WIDTH, break_on_hyphens=False, **indents)  # type: ignore[arg-type]
    return lines.fill(glued).replace("\0", " ")


def energy(kwh: float) -> str:
    """An output in the unit that suits its size."""
    size, unit = next(
        (pair for pair in ((1e9, "TWh"), (1e6, "GWh"), (1e3, "MWh")) if kwh >= pair[0]), (1, "kWh")
    )
    return f"{number(kwh / size)} {unit}"


def is_number(text: str) -> bool:
    """Whether a cell belongs in a column of numbers, by its first line."""
    return _NUMBER.fullmatch(text.partition("\n")[0]) is not None
