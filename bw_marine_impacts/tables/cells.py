"""The meaning of one cell, given its column."""

import unicodedata
from collections.abc import Sequence
from decimal import Decimal
from math import isfinite
from numbers import Real
from typing import Any

from .._text import choose
from ..errors import InputError
from ..files.coordinates import NOWHERE, read_degrees, read_position
from ..files.dates import read_year
from ..files.numbers import COMMA, POINT, Measured, ask_for_mark, is_ambiguous, readings_in
from .rows import Column

YES_NO = ("yes", "no")
_ANSWERS = {"true": "yes", "1": "yes", "1.0": "yes", "false": "no", "0": "no", "0.0": "no"}


class CellReader:
    """Reads the cells under one heading. Its errors say what to type instead.

    Attributes:
        name: The heading: the column's name, or that of one end of its range.
        choices: The allowed values of a column of text, if they are limited.
        marks: The decimal mark under which "1.234" and "1,234" are read. None asks the user.
        is_amount: Whether a plain number is the value as it stands: no angle, year or range's end.
    """

    def __init__(self, name: str, column: Column, choices: Sequence[str] | None) -> None:
        self.name, self.column, self.choices = name, column, choices
        self.marks: dict[str, str | None] = {POINT: POINT, COMMA: None}
        self.is_amount = column.numeric and not column.is_angle and name == column.name != "year"
        self._chosen: dict[str, str | InputError] = {}  # since finding a hint is slow

    def number(self, cell: Any) -> float:
        """The number in a cell, in the column's unit."""
        if self.column.is_angle:
            return self._angle(cell)
        if self.column.name == "year":
            if isfinite(year := read_year(cell)):
                return year
            raise InputError(f"{str(cell)[:60]!r} is no year. Type one such as 2015, or a date.")
        if isinstance(cell, str):
            return self._typed_number(cell)
        if isinstance(cell, Measured):
            return cell.in_unit(self.column.unit)
        if isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
            raise InputError(f"{cell} is not a number. Format the cell as one, and retype it.")
        return float(str(cell) if isinstance(cell, int) else cell)  # a huge int becomes inf

    def _angle(self, cell: Any) -> float:
        try:
            return read_degrees(cell, "latitude" if self.name == "latitude" else "longitude")
        except InputError as error:
            if read_position(cell)[0] is NOWHERE:
                raise
            raise InputError(f"{error} Head a column that holds both 'coordinates'.") from None

    def _typed_number(self, text: str) -> float:
        found = readings_in(text, self.column.unit)
        if is_ambiguous(found):
            if mark := self.marks[sign_in(text)]:
                return found[mark]
            raise InputError(ask_for_mark(text, found))
        if found:
            return next(iter(found.values()))
        if text.startswith("="):
            remedy = "Open and save the workbook, or type a value."
            raise InputError(f"a formula with no saved result. {remedy}")
        unit = f" in {self.column.unit}" if self.column.unit else ""
        otherwise = "" if self.column.required else ", or leave it empty"
        raise InputError(f"{text[:60]!r} is not a number. Type one{unit}{otherwise}.")

    def text(self, cell: Any) -> str:
        """One line of text, or the choice that it names."""
        if self.choices == YES_NO:
            cell = _ANSWERS.get(str(cell).lower(), cell)
        whole = isinstance(cell, float) and cell.is_integer()
        text = unicodedata.normalize("NFC", str(int(cell) if whole else cell))
        if not text.isprintable():
            text = " ".join(text.split())
            if any(unicodedata.category(character) in ("Cc", "Cs") for character in text):
                raise InputError(f"{text[:60]!r} holds a control character. Retype it.")
        if self.choices is None or text in self.choices:
            return text
        if text not in self._chosen:
            meant = self.column.synonyms(text) if self.column.synonyms else None
            try:
                self._chosen[text] = choose(meant or text[:200], self.choices, self.name)
            except InputError as error:
                self._chosen[text] = error
        if isinstance(chosen := self._chosen[text], InputError):
            raise InputError(str(chosen))
        return chosen


def sign_in(text: str) -> str:
    """Whether an ambiguous number has a point or a comma."""
    return COMMA if COMMA in text else POINT
