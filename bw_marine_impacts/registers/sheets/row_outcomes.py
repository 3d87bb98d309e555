"""The account of a register's rows: each is used, filtered out or skipped, and says why."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ..._text import counted, number, some
from ...diagnostics import Diagnostic, Kind
from ...diagnostics import registers as doubts
from ...files.distinct import Integers, Objects
from .values import Floats, Mask, text_of
from .wind_rows import WindRows

USED, FILTERED, SKIPPED = 0, 1, 2
Where = Mask | Integers
"""Some rows, as a mask of all or by their positions."""
Reason = str | Callable[[int], str]
"""A text, or a function of the row's position that gives one."""
_EXAMPLES = 3


class _Note(NamedTuple):
    """A doubt about some rows. It is worded at the end, for those that have its outcome."""

    kind: Kind
    rows: Integers
    column: str | None
    outcome: int
    facts: dict[str, Any]


def _positions(where: Where) -> Integers:
    return np.flatnonzero(where) if where.dtype == bool else where.astype(np.intp)


class RowOutcomes:
    """What became of each wind row. The first reason to leave a row out is the one that counts."""

    def __init__(self, raw: WindRows) -> None:
        self._raw, self._file = raw, Path(raw.origin).name
        self._outcomes = np.full(len(raw.numbers), USED, np.int8)
        self._reasons: Objects = np.full(len(raw.numbers), "", object)
        self._notes: list[_Note] = []
        self._remarks = list(raw.diagnostics)
        self.skip(np.array(list(raw.faults)), raw.faults.__getitem__)

    @property
    def used(self) -> Mask:
        """The rows that are still in."""
        return self._outcomes == USED

    def _leave_out(self, outcome: int, where: Where, reason: Reason) -> None:
        rows = _positions(where)
        rows = rows[self.used[rows]]
        self._outcomes[rows] = outcome
        self._reasons[rows] = reason if isinstance(reason, str) else [*map(reason, rows.tolist())]

    def filter_out(self, where: Where, reason: Reason) -> None:
        """Leave out rows that were not asked for."""
        self._leave_out(FILTERED, where, reason)

    def skip(self, where: Where, reason: Reason) -> None:
        """Leave out rows that cannot be used."""
        self._leave_out(SKIPPED, where, reason)

    def reopen(self, where: Mask) -> None:
        """Take rows in again, and forget their doubts, for a reason that comes before theirs."""
        self._outcomes[where] = USED
        self._notes = [note._replace(rows=note.rows[~where[note.rows]]) for note in self._notes]

    def note(
        self, kind: Kind, where: Where, column: str | None = None, outcome: int = USED, **facts: Any
    ) -> None:
        """Tell of those of these rows that end with an outcome, with their cells in a column."""
        self._notes.append(_Note(kind, _positions(where), column, outcome, facts))

    def dropped(self, where: Where, column: str, why: str) -> None:
        """Tell of cells that cannot be true."""
        self.note(doubts.CELL_DROPPED, where, column, why=why)

    def remark(self, kind: Kind) -> None:
        """Tell of something that concerns the whole file."""
        self._remarks.append(kind(file=self._file))

    def _worded(self, note: _Note, rows: Integers, total_mw: float) -> Diagnostic:
        raw, first, column = self._raw, rows[:_EXAMPLES], note.column
        details = [""] * len(first)
        if column in raw.places:
            details = [f": {text_of(cell)[:40]!r}" for cell in raw.cells(column, first)]
            column = raw.places[column].title
        elif note.kind is doubts.ROWS_SKIPPED:
            details = [f": {reason}" for reason in self._reasons[first]]
        shown = [raw.row(row) + detail for row, detail in zip(first, details, strict=True)]
        examples = f"({some(shown)}{'; ...' if len(rows) > _EXAMPLES else ''})"
        count, size = counted(len(rows), "row"), f" with {number(total_mw)} MW" if total_mw else ""
        return note.kind(
            rows=raw.numbers[rows].tolist(),
            column=column,
            file=self._file,
            where=f"{count} {examples}",
            amount=f"{count}{size} {examples}",
            **note.facts,
        )

    def diagnostics(self, capacity_mw: Floats) -> list[Diagnostic]:
        """One diagnostic for each kind of doubt, with its rows and their capacity."""
        found = list(self._remarks)
        skipped = _Note(doubts.ROWS_SKIPPED, _positions(~self.used), None, SKIPPED, {})
        for note in (skipped, *self._notes):
            if (rows := note.rows[self._outcomes[note.rows] == note.outcome]).size:
                found.append(self._worded(note, rows, float(np.nansum(capacity_mw[rows]))))
        return list(dict.fromkeys(found))

    def table(self, outcome: int, names: Objects) -> pd.DataFrame:
        """The rows of one outcome, in the order of the file."""
        raw, chosen = self._raw, self._outcomes == outcome
        parts = [[each[chosen] for each in (raw.sheet_of, raw.numbers, names, self._reasons)]]
        for sheet, numbers, reason in raw.others if outcome == FILTERED else ():
            parts.append(
                [*np.broadcast_arrays(sheet, numbers, *np.array([[""], [reason]], object))]
            )
        sheets, rows, names, reasons = map(np.concatenate, zip(*parts, strict=True))
        order = np.lexsort((rows, sheets))
        table = {"row": rows[order], "name": names[order]}
        if outcome != USED:
            table["reason"] = reasons[order]
        if len(raw.sheets) > 1:
            table["sheet"] = np.array([each.title for each in raw.sheets], object)[sheets[order]]
        return pd.DataFrame(table)
