"""Reading a workbook: the values that its user sees."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from itertools import islice
from typing import Any

from .._text import choose
from ..errors import TableError
from . import limits
from .numbers import Measured, known_unit
from .sheets import Line, Sheet, filled, unpacking

_LAST_SHEET_ROW = 1_048_576
# After the commas that divide by as much, these letters are no unit: 0.0,,"M" shows millions.
_MAGNITUDES = (",m", ",,m", ",,mm", ",,,g", ",,,,t")


def _cells(sheet: Any) -> Iterator[tuple[int, Any]]:
    return enumerate(islice(sheet.iter_rows(), _LAST_SHEET_ROW), start=1)


@lru_cache(maxsize=256)
def _unit_shown(number_format: str) -> tuple[str | None, float]:
    """The unit in a format such as ``0.0, "MW"``, where each last comma divides by a thousand."""
    if re.search(r'(?<!["\\])%', number_format):
        return "%", 100
    first = re.sub(r"\[\$([^]-]*)[^]]*]|\[[^]]*]|[_*].", r"\1", number_format.split(";")[0])
    found = re.fullmatch(r"(?:General|[#0?,.]*[#0?])((,*)(.+))", re.sub(r'["\\ ]', "", first))
    if not found or found[1].lower() in _MAGNITUDES:
        return None, 1
    return known_unit(found[3]), 1000.0 ** -len(found[2])


def _shown(cell: Any) -> Any:
    if type(cell.value) not in (int, float):
        return cell.value
    unit, size = _unit_shown(cell.number_format)
    if unit is None:
        return cell.value
    if unit == "%":
        return f"{cell.value * size:.12g}%"
    number = Measured(cell.value)
    number.unit, number.size = unit, size
    return number


def _values(sheet: Any, formulas: Any = None) -> Iterator[tuple[int, list[Any]]]:
    """Cell values. A formula that was never calculated gives its text, and not a blank."""
    written = _cells(formulas) if formulas else None
    for number, row in _cells(sheet):
        values = [_shown(cell) for cell in row]
        if written:
            for index, (cell, source) in enumerate(zip(row, next(written)[1], strict=True)):
                if cell.value is None and cell.data_type == "n" and source.data_type == "f":
                    values[index] = str(getattr(source.value, "text", source.value))
        if any(value is not None for value in values):
            yield number, values


def _fill_merged(lines: list[Line], xml: bytes) -> None:
    """A value in cells merged downwards belongs to each of their rows."""
    from openpyxl.utils import range_boundaries

    rows = dict(lines)
    for reference in re.findall(rb"mergeCell +ref=\"([A-Z]+\d+:[A-Z]+\d+)\"", xml):
        column, top, _, bottom = range_boundaries(reference.decode())
        if column <= min(len(rows.get(top, ())), limits.MOST_COLUMNS):
            for number in range(top + 1, min(bottom, lines[-1][0]) + 1):
                if cells := rows.get(number):
                    cells.extend([None] * (column - len(cells)))
                    cells[column - 1] = rows[top][column - 1]


@contextmanager
def _explained(origin: str) -> Iterator[None]:
    with unpacking(origin), warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which do not matter
        yield


class Workbook:
    """An XLSX file, whose sheets are read when they are asked for."""

    def __init__(self, content: bytes, origin: str) -> None:
        self._content, self._origin = content, origin
        with _explained(origin):
            self._archive = zipfile.ZipFile(io.BytesIO(content))
            most = limits.MOST_UNPACKED_MB
            if sum(entry.file_size for entry in self._archive.infolist()) > most * 1e6:
                problem = f"larger than the limit of {most} MB unpacked. Save the table alone."
                raise TableError(origin, [problem])
            self._book = self._load(data_only=True)

    def _load(self, data_only: bool) -> Any:
        from openpyxl import load_workbook

        book = load_workbook(io.BytesIO(self._content), read_only=True, data_only=data_only)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs store a wrong extent, which cuts the table
        return book

    def _rows(self, sheet: Any, *_: object) -> list[Line]:
        with _explained(self._origin):
            xml = self._archive.read(sheet._worksheet_path)
            count = sum(b"v>" in row or b"is>" in row for row in xml.split(b"row>"))
            limits.check_rows(count, self._origin, limits.MOST_TITLE_ROWS)
            has_formulas = re.search(rb"[<:]f[ >/]", xml)
            formulas = self._load(data_only=False)[sheet.title] if has_formulas else None
            lines = filled(_values(sheet, formulas), self._origin, limits.MOST_REGISTER_COLUMNS)
            _fill_merged(lines, xml)
            return lines

    def sheets(self, wanted: str | None) -> list[Sheet]:
        """The named sheet, or each visible one."""
        chosen = [each for each in self._book.worksheets if each.sheet_state == "visible"]
        if wanted is not None:
            titles = [each.title for each in self._book.worksheets]
            chosen = [self._book[choose(wanted, titles, f"sheet of {self._origin}")]]
        with _explained(self._origin):
            starts = [list(islice(_values(each), limits.MOST_TITLE_ROWS)) for each in chosen]
        return [
            Sheet(each.title, start, partial(self._rows, each))
            for each, start in zip(chosen, starts, strict=True)
        ]

    def raw_sheets(self) -> dict[str, list[list[Any]]]:
        """The stored values of every sheet, row by row."""
        with _explained(self._origin):
            return {each.title: list(map(list, each.values)) for each in self._book.worksheets}
