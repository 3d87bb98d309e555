"""Turning whatever the user passed as a table into a grid of cells."""

import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from .._controls import controls
from ..diagnostics import Diagnostic
from ..errors import FEATURES, ROWS, InputError, Mistake, TableError, Terms
from ..files.csv import Broken
from ..files.limits import MOST_FILE_MB, MOST_ROWS, check_rows
from ..files.open import OpenFile, opened
from ..files.sheets import HeaderScore, Line, Sheet, filled, find_header
from .options import ReadOptions
from .rows import Row

_GUARD = re.compile("'[=+@-]")  # what keeps a name in our own CSV from becoming a formula


@dataclass(frozen=True)
class Records:
    """Records with the name of where they came from, and its words for a row and a column."""

    rows: Iterable[Mapping[str, Any]]
    origin: str
    terms: Terms = ROWS


@dataclass(frozen=True)
class Grid:
    """The rows of a table that hold something, and the delimiter if it is a CSV file."""

    origin: str
    lines: list[Line]
    delimiter: str | None = None
    diagnostics: Sequence[Diagnostic] = ()
    terms: Terms = ROWS


def _csv_rows(sheet: Sheet, origin: str) -> Iterator[Line]:
    for number, cells in sheet.rows(None, None):
        if isinstance(cells, Broken):
            text = (
                "cannot be split into cells. Close its quotation marks, and double any that are "
                "part of the text."
            )
            raise TableError(origin, [Mistake(number, "", text, "broken-row")])
        yield number, [c[1:] if c[:1] == "'" and _GUARD.match(c) else c for c in cells]


def _read_file(file: OpenFile, score: HeaderScore, wanted: str | None) -> Grid:
    """The cells of the named sheet, or of the only one with a header that fits."""
    file.refuse_above(MOST_FILE_MB, "Split the table.")
    origin, sheets = file.origin, file.sheets(score, wanted)
    scores = [find_header(each.start, score)[1] for each in sheets]
    if not sheets:
        return Grid(origin, [])
    least = min(max(*scores, 2), 3)
    fitting = [each.title for each, found in zip(sheets, scores, strict=True) if found >= least]
    if len(fitting) > 1:
        problem = f"the sheets {fitting} each hold such a table. Pick one with {controls.sheet}."
        raise TableError(origin, [problem])
    sheet = sheets[scores.index(max(scores))]
    if sheet.title and (wanted or len(sheets) > 1):
        origin = f"{origin}, sheet {sheet.title!r}"
    lines = filled(_csv_rows(sheet, origin) if sheet.delimiter else sheet.rows(None, None), origin)
    if file.kind != "GeoJSON":
        return Grid(origin, lines, sheet.delimiter, file.diagnostics)
    if not any(cells[0] for _, cells in lines[1:]):  # plain records, without a geometry
        lines[0][1][0] = None
    return Grid(origin, lines, None, file.diagnostics, FEATURES)


def _numbered(origin: str, header: list[Any], rows: Iterable[Iterable[Any]]) -> list[Line]:
    """The header is row 0, so that the first record is row 1."""
    return filled(enumerate([header, *rows]), origin)


def _read_frame(frame: Any) -> Grid:
    origin = "The DataFrame"
    check_rows(len(frame), origin)
    if any(name is not None for name in frame.index.names):
        frame = frame.reset_index(drop=frame.index.names[0] in frame.columns)
    cells = frame.astype(object).where(frame.notna(), None)
    return Grid(origin, _numbered(origin, list(frame.columns), cells.itertuples(False, None)))


def _read_records(source: Any) -> Grid:
    if not isinstance(source, Records):
        lone = isinstance(source, Row | Mapping) or not isinstance(source, Iterable)
        source = Records([source] if lone else source, "The list of records")
    records = [r.filled() if isinstance(r, Row) else r for r in islice(source.rows, MOST_ROWS + 1)]
    check_rows(len(records), source.origin)
    if not all(isinstance(record, Mapping) for record in records):
        raise InputError("Give a table as a path, a DataFrame, or a list of records or dicts.")
    header = list(dict.fromkeys(name for record in records for name in record))
    lines = _numbered(source.origin, header, (map(each.get, header) for each in records))
    return Grid(source.origin, lines, terms=source.terms)


@contextmanager
def grid_of(source: Any, score: HeaderScore, options: ReadOptions) -> Iterator[Grid]:
    """The cells of a path, a DataFrame, or records. A file stays open, to add to any error."""
    if isinstance(source, str | os.PathLike):
        with opened(Path(source), options.encoding) as file:
            yield _read_file(file, score, options.sheet)
    elif "pandas" in sys.modules and isinstance(source, sys.modules["pandas"].DataFrame):
        yield _read_frame(source)
    else:
        yield _read_records(source)
