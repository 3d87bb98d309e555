"""From a file to the sheets that hold its register, and their wind rows as one list."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import numpy as np

from ..._controls import controls
from ..._text import some
from ...diagnostics import Diagnostic
from ...diagnostics.reading import ENCODING_GUESSED
from ...errors import TableError
from ...files import limits
from ...files.distinct import Distinct, Integers, Objects
from ...files.open import OpenFile, opened
from ...files.sheets import Sheet, find_header
from ..known import KNOWN
from ..known.descriptions import Description
from . import recognising
from .collecting import Collector, Part
from .headers import Place, read_header, scorer


@dataclass
class Gathered:
    """The wind rows of all sheets, one after the other."""

    origin: str
    register: Description
    parts: list[Part]
    diagnostics: list[Diagnostic]

    def __post_init__(self) -> None:
        self.rows: Integers = np.concatenate([np.asarray(p.rows, np.intp) for p in self.parts])
        self.sheets = np.repeat(np.arange(len(self.parts)), [len(p.rows) for p in self.parts])
        self.places: dict[str | int, Place] = {
            key: place for part in self.parts for key, place in part.header.places.items()
        }

    def column(self, key: str | int) -> Distinct:
        """A quantity or a metered year, with None on the sheets that lack it."""
        pieces = [part.columns.get(key) or Distinct.empty(len(part.rows)) for part in self.parts]
        return Distinct.joined(pieces)

    def cells(self, key: str | int, rows: Integers | slice = slice(None)) -> Objects:
        """The cells of a column, in some rows or in all."""
        codes, found = self.column(key)
        return found[codes[rows]]


def _known(file: OpenFile, wanted: str | None) -> tuple[Description, list[Sheet]]:
    sheets = file.sheets(recognising.score, wanted)
    found = {
        index: register
        for index, each in enumerate(sheets)
        if not recognising.is_farm_table(each.start)
        and (register := recognising.recognise(each.start))
    }
    if len(set(found.values())) > 1:
        titles = [sheets[index].title for index in found]
        problem = f"the sheets {titles} hold different registers. Pick one with {controls.sheet}."
        raise TableError(file.origin, [problem])
    if found:
        # A further sheet of the register that lacks a column must not vanish unnoticed.
        register = next(iter(found.values()))
        score, least = scorer(register), len(register.columns) / 2
        return register, [
            each
            for index, each in enumerate(sheets)
            if index in found
            or (
                find_header(each.start, score)[1] > least
                and not recognising.is_farm_table(each.start)
            )
        ]
    if not any(each.start for each in sheets):
        raise TableError(file.origin, ["is empty. Download or export it again."])
    if any(recognising.is_farm_table(each.start) for each in sheets):
        problem = "looks like a farm table, which needs no import. If it is another list"
    elif near := next(filter(None, (recognising.nearly(each.start) for each in sheets)), None):
        problem = f"{near}. If it is another list"
    else:
        problem = f"has the header of no known register ({some([r.name for r in KNOWN])}). For it"
    raise TableError(file.origin, [f"{problem}, {recognising.mapping_advice()}"])


def _mapped(file: OpenFile, register: Description, wanted: str | None) -> list[Sheet]:
    score = scorer(register)
    sheets = file.sheets(score, wanted)
    scores = [find_header(each.start, score)[1] for each in sheets]
    best = [each for each, found in zip(sheets, scores, strict=True) if found == max(scores)]
    if not max(scores):
        titles = some([repr(each[0]) for each in register.columns.values()])
        raise TableError(file.origin, [f"no header row has any of the mapped columns: {titles}."])
    if len(best) > 1:
        problem = (
            f"the sheets {[s.title for s in best]} each fit the mapping. Use {controls.sheet}."
        )
        raise TableError(file.origin, [problem])
    return best


def gather(
    path: Path, register: Description | None, sheet: str | None, encoding: str | None = None
) -> Gathered:
    """The wind rows of a known register, or of a list with the user's own description."""
    with opened(path, encoding) as file:
        if register is None:
            register, sheets = _known(file, sheet)
        else:
            sheets = _mapped(file, register, sheet)
        parts: list[Part] = []
        for each in sheets:
            start = each.start
            if file.kind == "GeoJSON":  # whose start is only its header
                start = list(islice(each.rows(None, None), limits.MOST_TITLE_ROWS))
            header = read_header(start, register, file.origin)
            limits.check_columns(len(header.cells), file.origin, limits.MOST_REGISTER_COLUMNS)
            room = limits.MOST_REGISTER_WIND_ROWS - sum(len(part.rows) for part in parts)
            parts.append(Collector(each, header, register, file.origin, room).collect())
    expected = ENCODING_GUESSED.code if register.windows_1252 else None
    doubts = [each for each in file.diagnostics if each.code != expected]
    return Gathered(file.origin, register, parts, doubts)
