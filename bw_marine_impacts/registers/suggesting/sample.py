"""The header and the first rows of an unknown list, and the fuels among them."""

import os
from collections.abc import Sequence
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from ..._text import counted, some
from ...diagnostics import Diagnostic
from ...diagnostics import registers as doubts
from ...errors import Mistake, TableError
from ...files import limits
from ...files.coordinates import NOWHERE, Position
from ...files.numbers import readings
from ...files.open import opened
from ...files.sheets import find_header
from ...tables.options import ReadOptions
from ...tables.origins import grid_of
from .. import words
from ..headings import column_of, meanings
from ..sheets.headers import text_columns
from ..sheets.recognising import mapping_advice, recognise
from ..sheets.values import text_of

_MOST_CELLS = 1_000_000
_LONGEST_HEADING = 100


class Sample(NamedTuple):
    """Columns of text under their headings.

    Attributes:
        columns: The cells of each column, with "" for an empty one.
        point: Where its first GeoJSON feature lies. Features need no mapping of their position.
        crs: The coordinate system that the file states for its features.
        diagnostics: What is in doubt about the file as a whole.
    """

    titles: list[str]
    columns: list[list[str]]
    point: Position | None
    crs: str | None
    diagnostics: list[Diagnostic]


def _header_score(cells: Sequence[Any]) -> int:
    """A header has many short texts, of which some are known headings, and few numbers."""
    texts = [text for cell in cells if 0 < len(text := text_of(cell)) <= _LONGEST_HEADING]
    words_only = [text for text in texts if not readings(text)]
    known = [meanings(text).keys() for text in words_only]
    telling = min(sum(map(bool, known)), len(set().union(*known)))
    return 3 * telling + len(words_only) if len(texts) > 1 else 0


def read_sample(path: Path, options: ReadOptions) -> Sample:
    """Up to a million cells of the sheet whose header looks most like that of a list of plants."""
    with opened(path, options.encoding) as file:
        sheets = [each for each in file.sheets(_header_score, options.sheet) if each.start]
        found = [find_header(each.start, _header_score) for each in sheets]
        if not any(score for _, score in found):
            raise TableError(file.origin, ["has no row of headings. Add one above its rows."])
        headers = [each.start[index] for each, (index, _) in zip(sheets, found, strict=True)]
        best = max(range(len(sheets)), key=lambda at: found[at][1])
        sheet, (number, header) = sheets[best], headers[best]
        limits.check_columns(len(header), file.origin, limits.MOST_REGISTER_COLUMNS)
        rows = (line for line in sheet.rows(None, None) if line[0] > number)
        body = list(islice(rows, _MOST_CELLS // len(header)))
        titles, columns = text_columns([headers[best], *body])
        if not columns[0]:
            raise TableError(file.origin, ["no rows follow the header."])
    told = file.diagnostics
    if register := recognise(sheet.start):
        told.append(doubts.NEEDS_NO_MAPPING(file=path.name, register=register.name))
    twins = (x.title for x, (_, cells) in zip(sheets, headers, strict=True) if cells == header)
    if others := some([title for title in twins if title != sheet.title]):
        told.append(doubts.OTHER_SHEETS(file=path.name, sheet=sheet.title, others=others))
    firsts = (cells[0] for _, cells in body if cells)
    point = next((x for x in firsts if isinstance(x, Position) and x is not NOWHERE), None)
    return Sample(titles, columns, point, sheet.crs, told)


def refuse_other_fuels(source: Any, options: ReadOptions) -> None:
    """Refuse what passes for a farm table, but has a column that tells wind from other fuels.

    Args:
        source: A farm table that has unknown columns. A pipe cannot be read again, and passes.
        options: How to read it.

    Raises:
        TableError: Some of its rows are not wind, so that column must not be ignored.
    """
    if isinstance(source, str | os.PathLike) and not Path(source).expanduser().is_file():
        return
    with grid_of(source, _header_score, options) as grid:
        start = find_header(grid.lines, _header_score)[0]
    if not grid.lines:
        return
    titles, columns = text_columns(grid.lines[start:])
    if (at := column_of("fuel", titles, columns)) is None:
        return
    fuels = {text: words.fuel_of(text, {}) for text in dict.fromkeys(columns[at]) if text}
    others = [text for text, fuel in fuels.items() if fuel == words.OTHER]
    if others and words.WIND in fuels.values():
        count = counted(sum(fuels.get(text) == words.OTHER for text in columns[at]), "row")
        text = (
            f"has other fuels than wind in {count} ({some([x[:40] for x in others], 4)}), which "
            f"a farm table would score as wind farms. Delete those rows, or {mapping_advice()}"
        )
        raise TableError(grid.origin, [Mistake(grid.lines[start][0], repr(titles[at]), text)])
