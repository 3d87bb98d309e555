"""Finding a register's header among its titles, and its columns in the header."""

from collections.abc import Iterable, Sequence
from itertools import islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from ..._text import fold, suggest
from ...diagnostics import Diagnostic
from ...diagnostics import registers as doubts
from ...errors import TableError
from ...files.geojson import GEOMETRY
from ...files.numbers import readings
from ...files.sheets import HeaderScore, Line, find_header
from ..fields import FIELDS, Field
from ..headings import OF_WORDS, column_of, meanings, share_understood
from ..known.descriptions import Description
from .recognising import scorer
from .values import text_of

FIRST = "first"
"""The key of a row's first cell, which is where totals are labelled."""
UNMAPPED = "unmapped "
"""Begins the key of a column that a mapping leaves out, though it would change the result."""


class Place(NamedTuple):
    """Where a column stands, its heading, and what it holds; for metered output also the year."""

    at: int
    title: str
    field: Field
    year: int | None = None


class Header(NamedTuple):
    """A header's row number and width, and the place of each column. Most keys are quantities."""

    number: int
    width: int
    places: dict[str, Place]
    diagnostics: list[Diagnostic]


def text_columns(lines: Iterable[Line]) -> tuple[list[str], list[list[str]]]:
    """The headings in the first line, and the texts under each, with "" for an empty cell."""
    header, *rows = (cells for _, cells in lines)
    titles = [" ".join(str(cell or "").split()) for cell in header]
    columns = islice(zip_longest(header, *filter(any, rows)), len(header))
    return titles, [list(map(text_of, column[1:])) for column in columns]


def _find(titles: Sequence[str], texts: Sequence[str]) -> list[int]:
    """The positions of the best heading. An exact match wins over one that is only alike."""
    for title in titles:
        if alike := [at for at, text in enumerate(texts) if text and fold(text) == fold(title)]:
            return [at for at in alike if texts[at] == title] or alike
    return []


def _last_header(start: Sequence[Line], score: HeaderScore) -> int:
    """A header may stand twice, in two languages, with only notes between."""
    index, best = find_header(start, score)
    known = [at for at, cell in enumerate(start[index][1]) if score([cell])]
    for later in range(index + 1, len(start)):
        cells = start[later][1]
        if score(cells) >= max(best - 2, 3):
            index = later
        elif any(readings(str(cells[at]).strip()) for at in known if at < len(cells)):
            break
    return index


def _mapped(register: Description, number: int, texts: list[str], origin: str) -> dict[str, Place]:
    """The place of each quantity that a header has. One that is needed must be there."""
    places, problems = {}, []
    for name, titles in {GEOMETRY: (), **register.columns}.items():
        needed = name in register.needs
        # Features have their position in a column of this name, whatever the register.
        found = _find((*titles, name) if name == GEOMETRY and not needed else titles, texts)
        if len(found) > 1 and name != GEOMETRY:
            problems.append(f"row {number}, column {titles[0]!r}: stands twice. Delete one.")
        elif found:
            title = " ".join(texts[found[0]].split())
            places[FIELDS[name].quantity] = Place(found[0], title, FIELDS[name])
        elif needed:
            hint = suggest(titles[0], filter(None, texts))
            if name in OF_WORDS and share_understood(name, titles[:1]):
                hint += f" If that is the value of all rows, write 'all: {titles[0]}'."
            problems.append(f"row {number}: no column {titles[0]!r}, for {name}. {hint}")
    if problems:
        raise TableError(origin, problems)
    return places


def _unmapped(start: Sequence[Line], register: Description, taken: set[int]) -> dict[str, int]:
    """The columns of fuels, statuses and zones that a mapping does not name, by the first rows."""
    titles, columns = text_columns(start)
    found = {name: column_of(name, titles, columns, taken) for name in ("fuel", "status")}
    if "x" in register.columns:
        found["zone"] = next((at for at, x in enumerate(titles) if "zone" in meanings(x)), None)
    named = {*register.columns, *register.fixed}
    return {UNMAPPED + key: at for key, at in found.items() if at is not None and key not in named}


def read_header(start: Sequence[Line], register: Description, origin: str) -> Header:
    """The header among the first rows of a sheet."""
    index = _last_header(start, scorer(register))
    number, cells = start[index]
    texts = ["" if cell is None else str(cell).strip() for cell in cells]
    places, file, found = _mapped(register, number, texts, origin), Path(origin).name, []

    missed = [
        "rotor_m",
        "hub_m",
        *([] if GEOMETRY in places else ["latitude", "longitude", "x", "y"]),
    ]
    lacking = (x for x in register.columns if x in missed and FIELDS[x].quantity not in places)
    if absent := ", ".join(repr(register.columns[name][0]) for name in lacking):
        found.append(doubts.COLUMNS_ABSENT(file=file, titles=absent))
    extra = {title: ats[0] for title in register.extra if (ats := _find([title], texts))}
    if register.is_own:
        taken = {place.at for key, place in places.items() if key != "offshore"}
        extra = _unmapped(start[index:], register, taken)
    extra[FIRST] = next(at for at, cell in enumerate(cells) if cell)
    places |= {key: Place(at, texts[at], Field(key)) for key, at in extra.items()}
    if register.metered:
        name, whole_years = register.metered
        years = whole_years(cells, start[index - 1][1] if index else ())
        for year, ats in sorted(years.items()):
            for part, at in enumerate(ats):
                places[f"output {year}, {part}"] = Place(at, str(year), FIELDS[name], year)
        if not years:
            found.append(doubts.NO_METERED_YEAR(file=file))
    return Header(number, len(cells), places, found)
