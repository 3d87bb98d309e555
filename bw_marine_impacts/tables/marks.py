"""Under which decimal mark each column of a table reads "1.234" and "1,234"."""

import re
from collections import defaultdict
from collections.abc import Mapping

from .._text import some
from ..diagnostics import Diagnostic
from ..diagnostics.reading import DECIMAL_MARK_ASSUMED
from ..files.numbers import (
    COMMA,
    POINT,
    MarkEvidence,
    decimal_mark,
    is_ambiguous,
    named_mark,
    readings_in,
)
from ..files.sheets import Line
from .cells import CellReader, sign_in
from .origins import Grid
from .ranges import pieces
from .rows import Column

# By the file's delimiter, the signs that are read as in English if no cell speaks for any mark.
# Only commas between cells vouch for "1,234" as thousands.
_ENGLISH_BY_DEFAULT = {None: (POINT,), ",": (POINT, COMMA)}
# Every ambiguous number has a sign before three digits, and most tables have none such.
_THREE_DIGITS = re.compile(r"[^\d\n]\d{3}(?!\d)")


def _may_be_ambiguous(body: list[Line], index: int) -> bool:
    texts = (cells[index] for _, cells in body if index < len(cells))
    return bool(_THREE_DIGITS.search("\n".join(x for x in texts if isinstance(x, str))))


def _rows_by_text(body: list[Line], index: int) -> dict[str, list[int]]:
    """The rows of each number that is typed at a position, unless it is nothing but digits."""
    rows = defaultdict(list)
    for number, cells in body:
        if index < len(cells) and isinstance(text := cells[index], str) and not text.isdigit():
            for piece in pieces(text):
                rows[piece].append(number)
    return rows


def _only_plausible_with(mark: str, text: str, column: Column) -> bool:
    found = readings_in(text, column.unit)
    return [each for each, value in found.items() if column.is_plausible(value)] == [mark]


def settle_decimal_marks(
    grid: Grid, body: list[Line], readers: Mapping[int, CellReader], decimal: str | None
) -> list[Diagnostic]:
    """Give each reader of ambiguous numbers its marks, and name the cells that rest on a guess.

    Where `decimal_mark` finds too little evidence, the guess is the only mark that the table shows.
    But a stray cell elsewhere never turns a plausible default into the other reading.
    """
    if decimal is not None:
        for reader in readers.values():
            reader.marks = dict.fromkeys((POINT, COMMA), named_mark(decimal))
        return []
    amounts = {
        index: reader
        for index, reader in readers.items()
        if reader.column.numeric and not reader.column.is_angle and reader.column.name != "year"
    }
    if not any(_may_be_ambiguous(body, index) for index in amounts):
        return []
    evidence: dict[str, MarkEvidence] = defaultdict(MarkEvidence)
    ambiguous: dict[tuple[CellReader, str], dict[str, list[int]]] = defaultdict(dict)
    for index, reader in amounts.items():
        column = reader.column
        for text, rows in _rows_by_text(body, index).items():
            evidence[column.name].add(found := readings_in(text, column.unit), column.fit)
            if is_ambiguous(found):
                ambiguous[reader, sign_in(text)][text] = rows
    shown = {mark for each in evidence.values() for mark in each.votes}
    usual, guessed = COMMA if grid.delimiter == ";" else POINT, []
    for (reader, sign), texts in ambiguous.items():
        default = POINT if sign in _ENGLISH_BY_DEFAULT.get(grid.delimiter, ()) else None
        mark = decimal_mark(evidence[reader.column.name], evidence.values(), usual, default)
        is_guess = not mark or (sign == COMMA and not shown)
        if not mark and len(shown) == 1:
            [only] = shown
            if not default or any(_only_plausible_with(only, x, reader.column) for x in texts):
                mark = only
        reader.marks[sign] = mark
        if mark and is_guess:
            guessed += [(n, text, reader.number(text)) for text in texts for n in texts[text]]
    if not guessed:
        return []
    places = [f"{grid.terms.row} {n} ({text!r} as {value:g})" for n, text, value in sorted(guessed)]
    rows = sorted({number for number, _, _ in guessed})
    return [DECIMAL_MARK_ASSUMED(origin=grid.origin, places=some(places), rows=rows)]
