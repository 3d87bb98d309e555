"""Numbers typed as text, with either decimal mark, any thousands separator, and a unit."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache

from .._controls import controls
from .._text import choose

POINT, COMMA = ".", ","

# For each kind of quantity: its units with their size, by definition, and their other names.
# Hours, days and years are kinds of their own, since a day of work is not 24 hours of it.
_UNITS: tuple[dict[str, tuple[float, str]], ...] = (
    {
        "W": (1, "watt вт"),
        "kW": (1e3, "kwp kwe kwel kilowatt kilovatio квт 千瓦 瓩"),
        "10 MW": (1e7, "万kw 万千瓦 万瓩 萬kw 萬千瓦 萬瓩"),
        "MW": (1e6, "mwp mwe mwel mwelec mwac megawatt megavatio мвт 兆瓦"),
        "GW": (1e9, "gigawatt гвт"),
    },
    {
        "J": (1, "joule"),
        "kJ": (1e3, "kilojoule knm"),
        "MJ": (1e6, "megajoule"),
        "kWh": (3.6e6, "квтч 千瓦时 千瓦時"),
        "10 MWh": (3.6e10, "万kwh 万千瓦时"),
        "MWh": (3.6e9, "мвтч"),
        "GWh": (3.6e12, "гвтч"),
        "TWh": (3.6e15, ""),
    },
    {
        "mm": (1e-3, ""),
        "cm": (1e-2, ""),
        "m": (1, "meter metre metro mètre mtr м 米"),
        "km": (1e3, "kilometer kilometre км 公里 千米"),
        "ft": (0.3048, "foot feet"),
        "mi": (1609.344, "mile"),
        "nmi": (1852, "nm nauticalmile"),
    },
    {
        "m/s": (1, "ms-1 м/с"),
        "km/h": (1 / 3.6, "kph"),
        "kn": (1852 / 3600, "knot"),
        "mph": (0.44704, ""),
    },
    {"g": (1e-3, "gram"), "kg": (1, "kilogram"), "t": (1e3, "tonne"), "kt": (1e6, "")},
    {"m2": (1, ""), "ha": (1e4, "hectare"), "km2": (1e6, "sqkm")},
    {"h": (1, "hr hour std stunden ч 小时")},
    {"days": (1, "d day")},
    {"years": (1, "a y yr year")},
    {"dB(A)": (1, "")},
)
_BY_NAME = {
    spelling: (kind, unit, size)
    for kind, units in enumerate(_UNITS)
    for unit, (size, others) in units.items()
    for name in (re.sub("[() ]", "", unit.lower()), *others.split())
    for spelling in ((name, name + "s") if len(name) > 3 or name in ("hr", "yr") else (name,))
}
_A_YEAR = re.compile(r"(?<=h)(?:/|per)(?:a|y|yr|year|an|año|jahr)$")
_NUMBER_AND_UNIT = re.compile(r"(.*?\d[.,]?)\s*[(\[]?([^\W\d_]\D{0,20}(?:-?\d)?|[%°])")


def _plain(unit: str) -> str:
    """A unit without its case, spaces and "a year". No table of ours holds milliwatts."""
    return _A_YEAR.sub(
        "", re.sub(r"[\s.·*^()\[\]]", "", unicodedata.normalize("NFKC", unit).lower())
    )


def split_unit(text: str) -> tuple[str, str]:
    """The number and the unit of "2.3 MW". Text that does not end in a word stays whole."""
    if len(text) > 60 or not (found := _NUMBER_AND_UNIT.fullmatch(text)):
        return text, ""
    return (text, "") if re.fullmatch(r"[eE][+-]?\d", found[2]) else (found[1], found[2])


def known_unit(text: str) -> str | None:
    """The usual symbol of a unit in any of its spellings."""
    known = _BY_NAME.get(_plain(text))
    return known[1] if known else None


def unit_in(text: str) -> str | None:
    """The known unit that follows the number in a cell, by its usual symbol."""
    return known_unit(split_unit(text)[1])


@lru_cache(maxsize=1024)
def factor(unit: str, to: str) -> float | None:
    """What turns a number in one unit into one in another. None if they are of different kinds."""
    unit, to = _plain(unit), _plain(to)
    if unit == to:
        return 1.0
    if unit in _BY_NAME and to in _BY_NAME and _BY_NAME[unit][0] == _BY_NAME[to][0]:
        return _BY_NAME[unit][2] / _BY_NAME[to][2]
    return None


class Measured(float):
    """A workbook's number whose format shows a unit, in which a stored 1 is ``size``."""

    unit: str
    size: float

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Measured) and (+self, vars(self)) == (+other, vars(other))

    __hash__ = float.__hash__

    def in_unit(self, unit: str) -> float:
        """The number that the user sees, converted. In a unit of another kind, it is as stored."""
        scale = factor(self.unit, unit)
        return float(self) if scale is None else float(f"{self * self.size * scale:.15g}")


_SURE_SHARE = 0.9  # of the cells that speak for a mark: one odd cell among many does not count


def _pattern(mark: str, groups: str) -> re.Pattern[str]:
    indian = r"(?<!\d{3},)(?<=,)(?:\d\d,)+"  # as in 12,34,567
    groups = rf"(?P<group>[{groups} '])(?:(?:\d{{3}}(?P=group))*|{indian})\d{{3}}"
    whole = rf"\d+|[1-9]\d{{0,2}}{groups}"
    return re.compile(rf"[+-]?(?:(?:{whole})(?:\{mark}\d*)?|\{mark}\d+)(?:[eE][+-]?\d+)?", re.ASCII)


_PATTERNS = {POINT: _pattern(POINT, COMMA), COMMA: _pattern(COMMA, POINT)}
_FOOTNOTES = re.compile(r"(?:\s?\[\d{1,3}\])+$")  # as in a table copied from Wikipedia
PLAIN_NUMBER = re.compile(r"\d+(\.(?:\d{1,2}|\d{4,}))?", re.ASCII)
"""Digits with at most a point that cannot be one between thousands. Nearly every cell is so."""
_PLAIN = str.maketrans({"\u2212": "-", "\xa0": " ", "\u202f": " ", "\u2009": " ", "\u2019": "'"})
_PLAIN.update({0xFEE0 + ord(each): each for each in "0123456789.,"})  # full-width forms
_PLAIN |= {zero + n: str(n) for zero in (0x660, 0x6F0, 0x966) for n in range(10)}  # Arabic, Hindi
_PLAIN.update({0x66B: POINT, 0x66C: " "})


@lru_cache(maxsize=65536)
def readings(text: str) -> dict[str, float]:
    """What a text means under each decimal mark with which it is a number."""
    if match := PLAIN_NUMBER.fullmatch(text):
        return {POINT: float(text)} if match[1] else dict.fromkeys((POINT, COMMA), float(text))
    text = text.translate(_PLAIN).removeprefix("'")
    found = {}
    for mark, pattern in _PATTERNS.items():
        if match := pattern.fullmatch(text):
            if match["group"] and "e" in text.lower():
                continue
            found[mark] = float(text.replace(match["group"] or " ", "").replace(mark, POINT))
    return found


def readings_in(text: str, unit: str) -> dict[str, float]:
    """As `readings`, in a unit. A number that is followed by another of its kind is converted."""
    if found := readings(text):
        return found
    text = _FOOTNOTES.sub("", text) if len(text) < 200 else ""
    if found := readings(text.removesuffix(unit).strip()):
        return found
    number, written = split_unit(text)
    scale = factor(written, unit) if written and unit else None
    if scale is None:
        return {}
    # Rounding makes 2300 kW exactly 2.3 MW.
    return {mark: float(f"{value * scale:.15g}") for mark, value in readings(number).items()}


def is_ambiguous(found: dict[str, float]) -> bool:
    """Whether the readings of a text differ, as those of "1.234" do."""
    return len(found) > 1 and found[POINT] != found[COMMA]


@dataclass
class MarkEvidence:
    """How many distinct cells speak for each decimal mark.

    Attributes:
        by_form: Cells that are a number under one mark only, such as "2,5".
        by_size: Cells of which one reading fits their column better, such as "3.000" hours.
    """

    by_form: Counter[str] = field(default_factory=Counter)
    by_size: Counter[str] = field(default_factory=Counter)

    def add(self, found: dict[str, float], fit: Callable[[float], int]) -> None:
        """Count a cell by its readings. ``fit`` is higher, the better a number fits the column."""
        if len(found) == 1:
            self.by_form.update(found.keys())
        elif is_ambiguous(found) and fit(found[POINT]) != fit(found[COMMA]):
            self.by_size[max(found, key=lambda mark: fit(found[mark]))] += 1

    @property
    def votes(self) -> Counter[str]:
        """The cells of both kinds."""
        return self.by_form + self.by_size


def _nearly_all(votes: Counter[str]) -> str | None:
    return next((mark for mark, n in votes.items() if n >= _SURE_SHARE * votes.total()), None)


def decimal_mark(
    own: MarkEvidence, table: Iterable[MarkEvidence], usual: str, default: str | None
) -> str | None:
    """The decimal mark for the ambiguous cells of a column, or None if the user must be asked.

    One cell of another column can confirm what is usual, or raise the question. It can never turn
    one reading into the other.

    Args:
        own: The evidence of the column.
        table: That of every column, this one included.
        usual: The mark that such a file usually has.
        default: The mark to take if no cell speaks for any; ``usual`` or None.
    """
    columns = list(table)
    votes = sum((each.votes for each in columns), Counter[str]())
    if not votes:
        return default
    mark, mine = _nearly_all(votes), own.votes
    if mine:
        if mark and 2 * mine[mark] >= mine.total():
            return mark
        mark = _nearly_all(mine)
        return mark if mark and own.by_form[mark] > 1 else None
    proven = mark and votes[mark] > 1 and any(each.by_form[mark] for each in columns)
    return mark if proven or mark == usual else None


def ask_for_mark(cell: object, found: dict[str, float]) -> str:
    """What to say of an ambiguous cell that nothing settles."""
    return (
        f"{cell!r} is ambiguous: it may be {found[POINT]:g} or {found[COMMA]:g}. Name the decimal "
        f"mark with {controls.decimal} point or {controls.decimal} comma, or retype the number."
    )


def named_mark(decimal: str) -> str:
    """The decimal mark that a user names, by word or by sign."""
    words = {"point": POINT, "comma": COMMA}
    return decimal if decimal in words.values() else words[choose(decimal, words, "decimal mark")]
