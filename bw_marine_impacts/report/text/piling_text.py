"""A piling assessment for a terminal or a notebook: on one screen, or in full."""

from ..._text import counted
from ..answers.piling import MAIN_COLUMNS, OVERSTATED, TERMS, PilingAnswer
from ..notices import assumptions_in_brief, assumptions_in_full
from ..provenance import estimate_sections, register_line, register_sections
from ..records import PilingRecord
from ..sections import Section
from ..tables.piling_tables import highest_first, stage_sections
from ..wording import joined, only_if

_MOST_LISTED = 10


def summary(record: PilingRecord) -> list[Section]:
    """A line for each row, the highest first."""
    answer, order, count = PilingAnswer(record), highest_first(record.table), len(record.table)
    shown = order if count <= _MOST_LISTED else [*order[: _MOST_LISTED - 4], *order[-3:]]
    rows, by_law = answer.rows(MAIN_COLUMNS, shown), answer.table["by_law"].to_numpy()
    star = only_if(not by_law.all(), "* ")
    for row, starred in zip(rows, by_law[shown], strict=True):
        row[0] = f"{only_if(starred, star)}{row[0]}"
    if count > _MOST_LISTED:
        rows.insert(-3, [f"... {count - len(shown):,} more", *[""] * len(MAIN_COLUMNS)])
    opening = joined(f"Piling in {counted(count, 'row')}.", answer.meeting, answer.doubts)
    notes = [TERMS, only_if(by_law.any(), star + OVERSTATED), answer.about_samples]
    header, footer = ["name", *MAIN_COLUMNS.values()], answer.total_row(MAIN_COLUMNS)
    return [
        Section("", opening, after=[answer.population, register_line(record.provenance)]),
        Section("", header=header, rows=rows, footer=footer, after=notes, fitted=True),
        assumptions_in_brief(record.diagnostics, count),
    ]


def everything(record: PilingRecord) -> list[Section]:
    """The six stages, the settings, and what was estimated."""
    answer = PilingAnswer(record)
    return [
        Section("", joined(answer.meeting, answer.doubts, answer.about_samples)),
        *register_sections(record.provenance),
        *stage_sections(answer),
        *estimate_sections(record.provenance, record.places.names),
        *assumptions_in_full(record.diagnostics),
    ]
