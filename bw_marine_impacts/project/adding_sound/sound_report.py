"""What add-sound did, as tables and as text."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from ..._controls import controls
from ..._text import Readable, counted, frame, text_table
from ...diagnostics import Diagnosed, Diagnostic

if TYPE_CHECKING:
    import pandas as pd


class Changed(NamedTuple):
    """An activity that gained or lost sound."""

    code: str
    name: str
    location: str
    source: str
    joules: float
    basis: str = ""
    piling_km2_days: float = 0.0


class Skipped(NamedTuple):
    """An activity that was left alone."""

    code: str
    name: str
    location: str
    reason: str


@dataclass(frozen=True, repr=False)
class SoundReport(Diagnosed, Readable):
    """What add-sound changed and skipped.

    Attributes:
        database: The database's name.
        dry_run: Whether this only says what would change.
        undo: Whether sound was removed, and not added.
        exchanges: How many exchanges were added or removed.
        diagnostics: Doubts about your rules or fleet, double counts, piling in seas without data,
            and what was assumed.
    """

    database: str
    dry_run: bool
    undo: bool
    exchanges: int
    _changed: list[Changed]
    _skipped: list[Skipped]
    diagnostics: list[Diagnostic]

    @property
    def changed(self) -> pd.DataFrame:
        """The activities that gained or lost sound.

        ``joules`` and ``piling_km2_days`` are for the activity's production amount. The second is
        the sum over all groups of animals. ``basis`` says what they rest on: the vehicle, or the
        country or mean whose fleet was used, with its farms and MW.
        """
        return frame(self._changed, Changed._fields)

    @property
    def skipped(self) -> pd.DataFrame:
        """The activities that fit a rule, or look as if they should, but were left alone."""
        return frame(self._skipped, Skipped._fields)

    def _paragraphs(self) -> list[str]:
        """The headline, and then the tables."""
        verb = [["Added", "Removed"], ["Would add", "Would remove"]][self.dry_run][self.undo]
        parts = [
            f"{verb} {counted(self.exchanges, 'sound exchange')} in "
            f"{counted(len(self._changed), 'activity', 'activities')} of {self.database!r}."
        ]
        if self._skipped:
            parts[0] += f" Skipped {len(self._skipped):,}, for the reasons below."
        if self._changed:
            shown = {"changed": "name"} | {name: name for name in ("location", "source", "joules")}
            if any(row.piling_km2_days for row in self._changed):
                shown["piling km²·day"] = "piling_km2_days"
            if not self.undo:
                shown["basis"] = "basis"
            cells = ([getattr(row, x) or "" for x in shown.values()] for row in self._changed)
            parts.append(text_table(list(shown), cells))
        if self._skipped:
            lines = Counter((row.name, row.reason) for row in self._skipped)
            by_reason = sorted(lines.items(), key=lambda pair: pair[0][::-1])
            header = ["skipped", "reason", "activities"]
            parts.append(text_table(header, ((*line, count) for line, count in by_reason)))
        elif not (self._changed or self.undo):
            remedy = f"Give rules of your own with {controls.rules}."
            parts.append(f"No activity's name fits a rule. {remedy}")
        return parts

    def __str__(self) -> str:
        return "\n\n".join(self._paragraphs())
