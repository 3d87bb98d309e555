"""Which register a file is, and which of its sheets hold it, judged by their first rows."""

import os
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from pathlib import Path

from ..._controls import controls
from ..._text import fold, some
from ...errors import TableError
from ...files.open import OpenFile, opened
from ...files.sheets import HeaderScore, Line, Sheet, find_header
from ..known import KNOWN
from ..known.descriptions import Description

# Beside "name", any of these makes a header that of a farm table.
_FARM_COLUMNS = ("capacitymw", "fullloadhours", "pilingdays", "sel750mdb", "hammerkj")
_folded = lru_cache(maxsize=4096)(fold)  # the first rows are looked at several times


def mapping_advice() -> str:
    """The end of a sentence on a list that is not built in."""
    return (
        f"name its columns with {controls.mapping}. `bw-marine import-register FILE --suggest "
        "mapping.csv`, or suggest_mapping(path) in Python, proposes such a mapping."
    )


def _headings(cells: Iterable[object]) -> set[str]:
    """A row as it is compared with a signature. A column that begins with # is left out."""
    return {
        _folded(cell[:200])
        for at, cell in enumerate(cells)
        if isinstance(cell, str) and not (at and cell.startswith("#"))
    }


@cache
def _signature(register: Description) -> list[set[str]]:
    return [set(map(fold, group)) for group in register.signature]


@cache
def _telling() -> set[str]:
    return {"name", *_FARM_COLUMNS}.union(*(group for each in KNOWN for group in _signature(each)))


def _score(cells: Sequence[object]) -> int:
    """How many cells of a row are headings that tell what the file is."""
    return len(_telling() & _headings(cells))


def scorer(register: Description) -> HeaderScore:
    """Counts the cells of a row that are headings of one register."""
    known = {fold(title) for titles in register.columns.values() for title in titles} - {""}
    return lambda cells: len(known.intersection(_folded(str(c)[:200]) for c in cells if c))


def _lacking(start: Sequence[Line]) -> Iterator[tuple[Description, list[str]]]:
    """For each of the first rows and each register, what the row lacks of its signature."""
    for _, cells in start:
        found = _headings(cells)
        for register in KNOWN:
            groups = zip(register.signature, _signature(register), strict=True)
            yield register, [titles[0] for titles, group in groups if not group & found]


def recognise(start: Sequence[Line]) -> Description | None:
    """The register whose header is among the first rows."""
    return next((register for register, titles in _lacking(start) if not titles), None)


def _is_farm_table(start: Sequence[Line]) -> bool:
    for line in start:
        row = _headings(line[1])
        if "name" in row and (telling := {x for x in row if x.startswith(_FARM_COLUMNS)}):
            register = recognise([line])  # which may have these very headings
            if register is None or telling.difference(*_signature(register)):
                return True
    return False


def is_register(path: object, sheet: str | None = None, encoding: str | None = None) -> bool:
    """Whether a file is one of the known registers.

    It is False for a farm table, for a workbook that also holds one, and for anything that
    cannot be read. A pipe is left unread.
    """
    try:
        if not isinstance(path, str | os.PathLike) or not Path(path).expanduser().is_file():
            return False
        with opened(Path(path), encoding) as file:
            starts = file.glance(_score, sheet)
        return not any(map(_is_farm_table, starts)) and any(map(recognise, starts))
    except Exception:  # whoever reads the file next says what is wrong with it
        return False


def _why_unknown(starts: list[list[Line]]) -> str:
    if not any(starts):
        return "is empty. Download or export it again."
    otherwise = f"If it is another list, {mapping_advice()}"
    if any(map(_is_farm_table, starts)):
        return f"looks like a farm table, which needs no import. {otherwise}"
    for register, titles in _lacking([line for start in starts for line in start]):
        if len(titles) == 1 and len(register.signature) > 2:
            return f"looks like the {register.name}, but has no column {titles[0]!r}. {otherwise}"
    names = some([each.name for each in KNOWN])
    return f"has the header of no known register ({names}). For it, {mapping_advice()}"


def known_sheets(file: OpenFile, wanted: str | None) -> tuple[Description, list[Sheet]]:
    """The built-in register that a file is, and its sheets."""
    every = file.sheets(_score, wanted)
    sheets = [each for each in every if not _is_farm_table(each.start)]
    found = {each.title: register for each in sheets if (register := recognise(each.start))}
    if not found:
        raise TableError(file.origin, [_why_unknown([each.start for each in every])])
    register, *others = set(found.values())
    if others:
        problem = f"the sheets {list(found)} hold different registers."
        raise TableError(file.origin, [f"{problem} Pick one with {controls.sheet}."])
    # A further sheet of the register that lacks a column must not vanish unnoticed.
    score, least = scorer(register), len(register.columns) / 2
    return register, [
        x for x in sheets if x.title in found or find_header(x.start, score)[1] > least
    ]


def mapped_sheet(file: OpenFile, register: Description, wanted: str | None) -> Sheet:
    """The one sheet that fits a user's mapping best."""
    score = scorer(register)
    sheets = file.sheets(score, wanted)
    scores = [find_header(each.start, score)[1] for each in sheets]
    if not any(scores):
        titles = some([repr(each[0]) for each in register.columns.values()])
        raise TableError(file.origin, [f"no header row has any of the mapped columns: {titles}."])
    best = [each for each, found in zip(sheets, scores, strict=True) if found == max(scores)]
    if len(best) > 1:
        problem = (
            f"the sheets {[s.title for s in best]} each fit the mapping. Use {controls.sheet}."
        )
        raise TableError(file.origin, [problem])
    return best[0]
