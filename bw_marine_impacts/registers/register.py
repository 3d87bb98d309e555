"""A register that has been read."""

from dataclasses import dataclass

import pandas as pd

from .._text import Readable, counted, number, text_table
from ..diagnostics import Diagnosed, Diagnostic

_FARMS_SHOWN = 10
_REASONS_SHOWN = 6
_COLUMNS_SHOWN = ("name", "capacity_mw", "turbines", "latitude", "longitude", "full_load_hours")


def why_left_out(filtered: pd.DataFrame, skipped: pd.DataFrame) -> list[str]:
    """The commonest reasons for leaving rows out, each with its count.

    Args:
        filtered: The rows of a register that were not asked for.
        skipped: Those that could not be used.

    Returns:
        A line for each of the two that has rows.
    """
    lines = []
    for title, rows in (("Filtered out", filtered), ("Skipped", skipped)):
        counts = rows["reason"].value_counts()
        reasons = [f"{text} ({count:,})" for text, count in counts.head(_REASONS_SHOWN).items()]
        if others := counts.iloc[_REASONS_SHOWN:].sum():
            reasons.append(f"other reasons ({others:,})")
        if reasons:
            lines.append(f"{title}: {'; '.join(reasons)}")
    return lines


@dataclass(frozen=True, repr=False, eq=False)
class Register(Readable, Diagnosed):
    """The wind farms of a register, and what became of each of its rows.

    Rows are numbered as a spreadsheet shows them, and GeoJSON features from 1. Where several
    sheets were read, ``used``, ``filtered`` and ``skipped`` also have a column ``sheet``.

    Attributes:
        farms: A farm table. ``imported_from`` names the register, and ``comment`` gives each
            farm's rows and status.
        register: The register's name.
        origin: The file.
        used: ``row``, and the ``name`` of the farm that it went into.
        filtered: ``row``, ``name`` and ``reason`` of the rows that were not asked for.
        skipped: ``row``, ``name`` and ``reason`` of the rows that could not be used.
        diagnostics: What was dropped, is in doubt or was assumed. ``warnings`` and
            ``assumptions`` give them as texts.
        credit: Whom to credit for the data.
        licence: The terms under which they publish it.
    """

    farms: pd.DataFrame
    register: str
    origin: str
    used: pd.DataFrame
    filtered: pd.DataFrame
    skipped: pd.DataFrame
    diagnostics: tuple[Diagnostic, ...]
    credit: str
    licence: str
    _as_read: pd.DataFrame

    @property
    def edited(self) -> bool:
        """Whether ``farms`` has been changed since it was read."""
        return not self._as_read.equals(self.farms)

    @property
    def counts(self) -> dict[str, int]:
        """How many rows were ``used``, ``filtered`` and ``skipped``; their sum is ``rows``."""
        parts = {"used": self.used, "filtered": self.filtered, "skipped": self.skipped}
        counts = {name: len(rows) for name, rows in parts.items()}
        return {"rows": sum(counts.values()), **counts}

    @property
    def summary(self) -> str:
        """A few lines on the farms, on the rows that were left out, and on whom to credit."""
        counts, capacity_mw = self.counts, float(self.farms["capacity_mw"].sum())
        lines = [
            f"{self.origin} ({self.register}): {counted(len(self.farms), 'farm')}, "
            f"{number(capacity_mw)} MW",
            f"{counted(counts['rows'], 'row')}: {counts['used']:,} used, "
            f"{counts['filtered']:,} filtered out, {counts['skipped']:,} skipped",
        ]
        return "\n".join([*lines, *self._details])

    @property
    def _details(self) -> list[str]:
        """The lines on why rows were left out, and on whom to credit."""
        lines = why_left_out(self.filtered, self.skipped)
        terms = {"Data": self.credit, "Licence": self.licence}
        if any(terms.values()):
            lines.append(" ".join(f"{key}: {text}." for key, text in terms.items() if text))
        return lines

    def __str__(self) -> str:
        largest = self.farms.nlargest(_FARMS_SHOWN, "capacity_mw")[list(_COLUMNS_SHOWN)]
        rows = [
            [name, *(f"{round(value, 4):,.10g}" if value == value else "" for value in values)]
            for name, *values in largest.itertuples(index=False)
        ]
        table = text_table(_COLUMNS_SHOWN, rows)
        if len(self.farms) > len(rows):
            table += f"\n... and {counted(len(self.farms) - len(rows), 'smaller farm')}"
        notes = [f"Warning: {each}" for each in self.warnings]
        notes += [f"Assumed: {each}" for each in self.assumptions]
        return "\n\n".join(filter(None, (self.summary, table, "\n".join(notes))))
