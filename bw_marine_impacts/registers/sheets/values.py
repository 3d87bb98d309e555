"""Whole columns as text, numbers or years. Each distinct cell is looked at once."""

import re
import unicodedata
from collections.abc import Callable
from math import inf, nan
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..._text import fold
from ...errors import InputError
from ...files.coordinates import LIMITS, Axis, read_degrees
from ...files.dates import read_year
from ...files.distinct import Distinct, Integers, Objects
from ...files.numbers import (
    COMMA,
    POINT,
    MarkEvidence,
    Measured,
    is_ambiguous,
    readings_in,
    split_unit,
)
from ...files.sheets import BLANK_WORDS, trim
from ..fields import Field, ranges

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
UNREADABLE = inf
"""Stands for a cell that holds something, but no number. An empty one is NaN."""

_NO_VALUE = -9999
_BLANK = BLANK_WORDS | {"--", "nan", "#n/a", "missing", "not found", "-9999", "\x1a"}
_UNSTATED = ("unknown", "ukendt", "unbekannt", "k.a.", "tbc", "tbd", "?")
_LEVEL = r"(?<![\d.,])(\d{2,3}(?:[.,]\d+)?)(?![\d.,]\d|\d)"
_TOTAL_LEVEL = re.compile(rf"(?:SLP|LSP|LWA)\s*[=:]?\s*{_LEVEL}", re.IGNORECASE)
_OCTAVES = re.compile(r"hz|\b(63|125|250|500)\s*[/:]", re.IGNORECASE)
_JOINERS = "\u200c\u200d"  # part of the spelling in some scripts
LEAST_GRID_M = 1000
_SAMPLE = 500


def text_of(cell: object) -> str:
    """A cell as one clean line, which is empty if the cell only says so."""
    if isinstance(cell, Measured):
        return f"{cell * cell.size:.12g} {cell.unit}"
    if not isinstance(cell, str):
        whole = isinstance(cell, float) and cell.is_integer()
        cell = "" if cell is None else f"{cell:.0f}" if whole else str(cell)
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", trim(cell) or "")
        cell = "".join(each if each.isprintable() or each in _JOINERS else " " for each in cell)
    text = " ".join(cell.split())
    return "" if text.lower() in _BLANK else text


class Texts(NamedTuple):
    """A column of text, as its distinct values and each row's position among them."""

    codes: Integers
    values: list[str]

    @classmethod
    def of(cls, cells: Objects | Distinct) -> "Texts":
        """The cleaned text of cells."""
        codes, found = cells if isinstance(cells, Distinct) else Distinct.of(cells)
        return cls(codes, list(map(text_of, found)))

    def mapped(self, change: Callable[[str], str]) -> "Texts":
        """The column with each text changed. Its values may then repeat."""
        return Texts(self.codes, list(map(change, self.values)))

    def put(self, rows: Mask, text: str) -> "Texts":
        """The column with another text in some rows."""
        return Texts(np.where(rows, len(self.values), self.codes), [*self.values, text])

    def each(self, meaning: Callable[[str], object], kind: type = object) -> NDArray[Any]:
        """What a function makes of each row."""
        return np.array([meaning(value) for value in self.values], kind)[self.codes]

    def where(self, test: Callable[[str], object]) -> Mask:
        """The rows whose text passes a test."""
        return self.each(lambda text: bool(test(text)), bool)

    def being(self, text: str) -> Mask:
        """The rows that hold this very text."""
        return self.where(text.__eq__)

    @property
    def filled(self) -> Mask:
        """The rows that hold a text."""
        return self.where(bool)

    def rows(self, chosen: Integers | slice = slice(None)) -> Objects:
        """The text of each row, or of some."""
        return np.array(self.values, object)[self.codes[chosen]]

    def keys(self, same: Callable[[str], str] = fold) -> Integers:
        """A number that rows share if a function makes the same of them."""
        return pd.factorize(np.array(list(map(same, self.values)), object))[0][self.codes]


def year_of(cell: object) -> float:
    """The year of a date in any spelling."""
    text = text_of(cell)
    return read_year(text) if text and text.lower() not in _UNSTATED else nan


def level_in(text: str) -> float:
    """The sound power in free text: the stated total of a spectrum, or the loudest mode."""
    found = _TOTAL_LEVEL.findall(text)
    if not found and not _OCTAVES.search(text):
        found = re.findall(_LEVEL, text)
    least, most, _ = ranges()["sound"]
    levels = (float(each.replace(COMMA, POINT)) for each in found)
    return max((each for each in levels if least <= each <= most), default=UNREADABLE)


def _angle(text: str, axis: Axis) -> float:
    try:
        return read_degrees(text, axis)
    except InputError:
        return UNREADABLE


def _quickly(cell: Any) -> float:
    try:
        return float(cell.replace(COMMA, POINT) if type(cell) is str else cell)
    except (TypeError, ValueError, OverflowError):
        return nan


def _floats(cells: Objects) -> Floats:
    """Plain numbers, and NaN for other cells. A column of nothing else is read at once."""
    try:
        return np.where(cells == "", nan, cells).astype(float)
    except (TypeError, ValueError, OverflowError):
        return np.fromiter(map(_quickly, cells.tolist()), float, len(cells))


class Numbers:
    """A column of numbers. A cell such as "1,234" stays open until its decimal mark is known.

    Attributes:
        evidence: What its cells say of the decimal mark.
        units: The unit of each distinct cell that has one written in it.
        open: The readings of the distinct cells that have two.
        free_text: The distinct cells whose number was taken from among other text.
    """

    def __init__(self, column: Distinct, field: Field) -> None:
        self.field = field
        self.codes, self.found = column.codes, column.found.tolist()
        self.evidence = MarkEvidence()
        self.units: dict[int, str] = {}
        self.open: dict[int, dict[str, float]] = {}
        self.free_text: list[int] = []
        values = self._values = _floats(column.found)
        with np.errstate(invalid="ignore", over="ignore"):
            in_thousandths = np.abs(values * 1000 - np.round(values * 1000)) < 1e-7
            doubtful = ~np.isfinite(values) | (in_thousandths & (np.abs(values) < 1000))
        if Measured in set(map(type, self.found)):
            doubtful[:] = True
        for index in np.flatnonzero(doubtful).tolist():
            values[index] = self._carefully(index)
        for index in np.flatnonzero(~doubtful)[:_SAMPLE].tolist():
            if isinstance(cell := self.found[index], str):
                self.evidence.by_form.update(mark for mark in (POINT, COMMA) if mark in cell)

    def _plausible(self, value: float) -> bool:
        if self.field.quantity in ("x", "y"):
            return abs(value) >= LEAST_GRID_M
        least, most, _ = ranges().get(self.field.quantity, (-inf, inf, ""))
        whole = self.field.quantity != "turbines" or value.is_integer()
        return whole and least <= value * self.field.factor <= most

    def _carefully(self, index: int) -> float:
        cell, unit = self.found[index], self.field.unit
        if isinstance(cell, Measured):
            self.units[index] = cell.unit
            return cell.in_unit(unit)
        if type(cell) in (int, float):
            return UNREADABLE if np.isnan(self._values[index]) else float(cell)
        text = text_of(cell)
        if not text or text.lower() in _UNSTATED:
            return nan
        found = readings_in(text, unit)
        if not found and self.field.quantity in LIMITS:
            return _angle(text, "latitude" if self.field.quantity == "latitude" else "longitude")
        if not found and self.field.quantity == "sound":
            self.free_text.append(index)
            return level_in(text)
        if found and (written := split_unit(text)[1]):
            self.units[index] = written
        if is_ambiguous(found) and self.field.quantity in LIMITS:  # no angle has thousands
            found = dict([min(found.items(), key=lambda reading: abs(reading[1]))])
        elif is_ambiguous(found):
            self.open[index] = found
        self.evidence.add(found, self._plausible)
        return next(iter(found.values()), UNREADABLE)

    def values(self, mark: str) -> Floats:
        """Each row's number in the farm table's unit."""
        values = self._values.copy()
        for index, found in self.open.items():
            values[index] = found[mark]
        values[values == _NO_VALUE] = nan
        with np.errstate(over="ignore"):
            return values[self.codes] * self.field.factor
