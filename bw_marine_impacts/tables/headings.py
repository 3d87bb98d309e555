"""Which column stands where in a grid, and which of its rows are data."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .._controls import controls
from .._text import fold, hint, nearest
from ..errors import Mistake
from ..files.sheets import Line
from .cells import CellReader
from .ranges import ENDS
from .rows import Column, Row

Choices = Mapping[str, Sequence[str]]
"""The allowed values of some columns of text."""

_COMMENTS = ("comments", "note", "notes", "remark", "remarks", "description")
_LONGITUDE = "(?:lon|long|lng|longitude)"
_BOTH_COORDINATES = re.compile(
    rf"coordinates?|coords|geometry|geom|wkt|lat(?:itude)?{_LONGITUDE}|{_LONGITUDE}lat(?:itude)?"
)


@dataclass
class Headings:
    """A header row, read.

    Attributes:
        readers: The reader of each position that holds a column.
        columns: The columns that the table has, in its own order.
        with_ranges: Whether a number may have a range.
        headed: The positions whose cells are expected, whether they are read or left out.
        position: The index and the heading of a column that holds both coordinates.
        misspelt: The columns that unknown headings probably mean.
        ignored: The unknown headings that the user let us leave out, each with a hint.
    """

    readers: dict[int, CellReader] = field(default_factory=dict)
    columns: dict[str, Column] = field(default_factory=dict)
    with_ranges: bool = False
    headed: set[int] = field(default_factory=set)
    position: tuple[int, str] | None = None
    misspelt: set[str] = field(default_factory=set)
    ignored: list[str] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)


def read_headings(
    header: Line, model: type[Row], choices: Choices, ignore_unknown: bool
) -> Headings:
    """Match a header to a model's columns.

    Only a model with the field ``ranges``, as a farm has, takes ranges and ``ignore_unknown``.
    """
    number, cells = header
    columns, found = model.columns(), Headings(with_ranges="ranges" in model.model_fields)
    known = {fold(name): (name, column) for name, column in columns.items()}
    for name, column in columns.items():
        if found.with_ranges and column.numeric and not column.is_angle:
            known |= {fold(name + end): (name + end, column) for end in ENDS}
    titles = {index: str(cell) for index, cell in enumerate(cells) if cell is not None}
    found.headed.update(titles)
    for index, title in titles.items():
        key = fold(title)
        # "#name" at the very start is how some programs mark the whole header row.
        if key in _COMMENTS or (title.startswith("#") and (index > 0 or key not in known)):
            continue
        if key in known:
            name, column = known[key]
            if any(name == reader.name for reader in found.readers.values()):
                found.mistakes.append(Mistake(number, name, "stands twice. Delete one of the two."))
            else:
                found.readers[index] = CellReader(name, column, choices.get(name))
                found.columns[column.name] = column
        elif "latitude" in known and not found.position and _BOTH_COORDINATES.fullmatch(key):
            found.position = index, title
        elif found.with_ranges and ignore_unknown:
            found.ignored.append(f"{title[:60]!r} {hint(title, columns)}".strip())
        else:
            near = hint(title, columns)
            found.misspelt.update(nearest(title, columns) if near else ())
            otherwise = f", or use {controls.ignore_unknown}" if found.with_ranges else ""
            text = f"unknown column. {near}To leave it out, put # before its name{otherwise}."
            found.mistakes.append(Mistake(number, repr(title[:60]), text, "unknown-column"))
    if found.position:
        found.columns |= {name: column for name, column in columns.items() if column.is_angle}
    return found


def body_of(lines: list[Line], start: int, headings: Headings) -> list[Line]:
    """The rows under the header, without comments, rules, repeated headers and a row of units."""
    body = [
        (number, cells)
        for number, cells in lines[start + 1 :]
        if cells != lines[start][1]
        and not (len(cells) == 1 and str(cells[0]).startswith("#"))
        and not all(
            cell is None or isinstance(cell, str) and not cell.strip("-–— ") for cell in cells
        )
    ]
    return body[1:] if body and _is_units_row(body[0][1], headings) else body


def _is_units_row(cells: Sequence[Any], headings: Headings) -> bool:
    """Whether a row only repeats the columns' own units. Any other unit stays an error."""
    stated = [
        (fold(str(cell)), fold(reader.column.unit))
        for index, cell in enumerate(cells)
        if cell is not None and (reader := headings.readers.get(index))
    ]
    has_unit = any(unit and text == unit for text, unit in stated)
    return has_unit and all(text in (unit, "", "unit", "units") for text, unit in stated)
