"""From the cells of one row to its values, with all that is wrong with them."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from pydantic import ValidationError

from ..errors import InputError
from ..files.coordinates import NOWHERE, read_degrees, read_position
from ..files.numbers import PLAIN_NUMBER
from ..files.sheets import BLANK_WORDS
from .cells import CellReader
from .headings import Headings
from .ranges import Range, pieces, read_range, settle_range
from .rows import Column, Conflict, Row

R = TypeVar("R", bound=Row)
_BOUNDS = {"gt": "above", "ge": "at least", "lt": "below", "le": "at most"}


def _explain(error: Any) -> str:
    """One of pydantic's errors in our words."""
    value = error["input"]
    shown = f"{value:.12g}" if isinstance(value, float) else repr(str(value)[:60])
    for bound, words in _BOUNDS.items():
        if bound in error.get("ctx", {}):
            limit = error["ctx"][bound]
            # A tiny bound only keeps a division finite. To one who typed 0, it is "above 0".
            limit = round(limit, 6) if value <= 0 else limit
            return f"{shown} is impossible. It must be {words} {limit:,.12g}."
    return f"{shown} is impossible. {error['msg'].replace('Input should', 'It must')}."


class RowReading:
    """What the cells of one row came to.

    Attributes:
        values: The value of each filled cell that could be read.
        ranges: Those of its numbers that have any.
        stated: The values, and as they stand the cells that could not be read.
        problems: What is wrong, by column.
        blanked: The columns in which a dash or "n/a" was read as empty.
        order_assumed: Whether two coordinates in one cell did not say which is the latitude.
    """

    def __init__(self, cells: Sequence[Any], headings: Headings) -> None:
        self.values: dict[str, Any] = {}
        self.ranges: dict[str, Range] = {}
        self.problems: list[Conflict] = []
        self.blanked: list[str] = []
        self.order_assumed = False
        self._headings = headings
        self._unreadable: dict[str, Any] = {}
        self._ranged: dict[str, Column] = {}
        for index, cell in enumerate(cells):
            if cell is None:
                continue
            reader = headings.readers.get(index)
            if reader and reader.is_amount and type(cell) is str and PLAIN_NUMBER.fullmatch(cell):
                self.values[reader.name] = float(cell)
            elif reader:
                try:
                    self._read(cell, reader)
                except InputError as error:
                    self._unreadable[reader.column.name] = cell
                    self.problems.append((reader.name, str(error)))
            elif index not in headings.headed:
                text = f"{str(cell)[:60]!r} has no header. Add one, or look for a stray comma."
                self.problems.append((str(index + 1), text))
        for name, column in self._ranged.items():
            found = list(settle_range(column, self.values, self.ranges))
            self.problems += [] if name in self._unreadable else found
        if headings.position and not {"latitude", "longitude"} & {*self.values, *self._unreadable}:
            index, heading = headings.position
            if index < len(cells) and str(cells[index]).lower() not in BLANK_WORDS:
                self._read_position(cells[index], heading)
        self.stated = self._unreadable | self.values

    def _read(self, cell: Any, reader: CellReader) -> None:
        column, name = reader.column, reader.column.name
        is_blank = isinstance(cell, str) and cell.lower() in BLANK_WORDS
        if is_blank and (column.numeric or reader.choices):
            self.blanked.append(reader.name)
        elif not column.numeric:
            self.values[name] = reader.text(cell)
        elif reader.name != name:
            self._add_range(column, {reader.name: reader.number(cell)})
        elif self._headings.with_ranges and not column.is_angle and len(pieces(cell)) == 2:
            self._add_range(column, read_range(reader, cell))
        else:
            self.values[name] = reader.number(cell)

    def _add_range(self, column: Column, ends: dict[str, float]) -> None:
        twice = column.name, f"has a range here and in {column.name}_low or _high. Keep one."
        if not self.values.keys().isdisjoint(ends) and twice not in self.problems:
            self.problems.append(twice)
        self.values |= ends
        self._ranged[column.name] = column

    def _read_position(self, cell: Any, heading: str) -> None:
        """Fill the latitude and longitude from the one cell that holds both."""
        position, self.order_assumed = read_position(cell, heading)
        try:
            if position is NOWHERE:
                raise InputError(f"{str(cell)[:60]!r} is no place. Write it as 54.01, 6.6.")
            self.values["latitude"] = read_degrees(position.y, "latitude")
            self.values["longitude"] = read_degrees(position.x, "longitude")
        except InputError as error:
            self._unreadable |= {"latitude": cell, "longitude": cell}
            self.problems.append((heading, str(error)))

    def validate(self, model: type[R], needed: Mapping[str, str]) -> list[R]:
        """Add the problems of the values, alone or together. Gives the typed row, if it is valid.

        Args:
            model: The type of the row.
            needed: The columns that must be filled, each with the other way out, if any.
        """
        self.problems += model.conflicts(self.stated)
        for name, otherwise in needed.items():
            if name in self._headings.columns and name not in self.stated:
                self.problems.append((name, f"is empty, but required. Fill it in{otherwise}."))
        try:
            return [model.model_validate(self.values, context="table")]
        except ValidationError as invalid:
            for error in invalid.errors():
                if (name := str(error["loc"][0])) in self.values and name not in self._unreadable:
                    self.problems.append((name, _explain(error)))
            return []
