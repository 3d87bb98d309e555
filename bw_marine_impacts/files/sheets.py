"""Cells as they stand in a file, before anything is known about their meaning."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from ..errors import InputError, TableError
from .limits import MOST_COLUMNS, MOST_TITLE_ROWS, check_columns, check_rows

Line = tuple[int, list[Any]]
"""A row's number as a spreadsheet shows it, and its cells."""
HeaderScore = Callable[[Sequence[Any]], int]
"""How many cells of a row are names of columns."""
Take = Callable[[str, int], int]
"""Is offered whole lines and the first one's row number. Gives how many it took: all, or 0."""

BLANK_WORDS = frozenset({"-", "\u2013", "\u2014", "n/a", "n.a.", "na", "none", "null"})
"""What people type to say that a cell is empty."""
TOTALS = (
    *("total", "totals", "sum", "grandtotal", "ialt", "summe", "gesamt", "gesamtsumme", "totale"),
    *("totalt", "summa", "yhteensä", "razem", "toplam", "итого", "合计", "总计", "合計", "합계"),
    *("totaal", "insgesamt", "subtotal", "subtotaal", "zwischensumme", "ogółem", "всего", "σύνολο"),
    *("小计", "小計", "소계"),
)
"""What people call a row of sums."""


@dataclass(frozen=True)
class Sheet:
    """One table of a file.

    Attributes:
        title: Its name in a workbook.
        start: Its first rows that hold something.
        rows: Gives all its rows, from the arguments ``width`` and ``take`` of `csv_rows`.
        delimiter: That of a CSV file.
        crs: The coordinate system that the file states for its geometry.
    """

    title: str
    start: list[Line]
    rows: Callable[[int | None, Take | None], Iterable[Line]]
    delimiter: str | None = None
    crs: str | None = None


@contextmanager
def unpacking(origin: str) -> Iterator[None]:
    """Explain whatever goes wrong in an archive or a workbook, which fail in almost any way."""
    try:
        yield
    except InputError:
        raise
    except Exception as error:
        problem = f"not a readable workbook or archive: it is damaged or incomplete ({error})."
        raise TableError(origin, [f"{problem} Download or save it again."]) from error


def trim(cell: Any) -> Any:
    """A cell without the space around it; None if nothing is left."""
    if isinstance(cell, str):
        return cell.replace("\u200b", "").replace("\ufeff", "").strip() or None
    return cell


def filled(
    rows: Iterable[tuple[int, Iterable[Any]]], origin: str, most_columns: int = MOST_COLUMNS
) -> list[Line]:
    """Trim each cell, and drop blank rows and trailing blank cells."""
    lines = []
    for number, row in rows:
        cells = [trim(cell) for cell in row]
        while cells and cells[-1] is None:
            cells.pop()
        if cells:
            lines.append((number, cells))
            check_columns(len(cells), origin, most_columns)
            check_rows(len(lines), origin, MOST_TITLE_ROWS)
    return lines


def find_header(lines: Sequence[Line], score: HeaderScore) -> tuple[int, int]:
    """Index and score of the row that looks most like the header. Those above it are titles."""
    scores = [score(cells) for _, cells in lines[:MOST_TITLE_ROWS]] or [0]
    return scores.index(max(scores)), max(scores)
