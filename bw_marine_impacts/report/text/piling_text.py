"""A piling assessment for a terminal or a notebook: on one screen, or in full."""

import numpy as np

from ..._text import counted, number
from ...models._arrays import Array
from ..notices import assumptions_in_brief, assumptions_in_full
from ..provenance import estimate_sections, register_line, register_sections
from ..records import PilingRecord
from ..sections import Section
from ..tables.piling_tables import (
    AREA,
    LEVEL,
    OVERSTATED,
    bounds_of,
    by_spreading_law,
    highest_first,
    rows_of,
    stage_sections,
    total_row,
    with_words,
)
from ..wording import joined, listed, only_if

_MOST_LISTED = 10
COLUMNS = {
    "level": "dB at\n750 m",
    "missing": "dB\nmissing",
    AREA: "porpoises\nkm²",
    "days": "disturbance\ndays",
    "tts_km": "TTS\nkm",
    "injury_km": "injury\nkm",
    "seal_area_km2": "seals\nkm²",
}
TERMS = (
    "Disturbance days are porpoises disturbed, times days. Porpoises that start within the TTS or "
    "injury distance lose hearing for a while, or for good, under the strictest criteria."
)


def about_samples(record: PilingRecord) -> str:
    """What the intervals are, or that there are none."""
    if not record.samples:
        return "Nothing was sampled, so these figures have no stated certainty."
    samples = f"{record.samples:,} samples (seed {record.seed})"
    return f"Brackets hold 95 % of {samples}. Hearing distances are not sampled."


def in_doubt(record: PilingRecord) -> Array:
    """The rows that meet the limit only by a level that the model may understate."""
    return np.asarray(record.table["meets_limit"] & record.understated)


def against_limit(record: PilingRecord) -> str:
    """How many rows meet the limit, how many by a rule, and for how many that is not certain."""
    table = record.table

    def of(where: Array, sentence: str) -> str:
        names = table.loc[where, "name"].tolist()
        who = listed(names) if len(names) <= 2 else counted(len(names), "row")
        return only_if(names, sentence.format(only_if(len(table) > 1, f" for {who}")))

    return joined(
        _meeting(record),
        of(record.by_rule, "The level{} is a national rule's, and not a prediction."),
        of(in_doubt(record), "That is in doubt{}: the model may be much too quiet there."),
        of(spanning(record), "The interval{} lies on both sides of the limit."),
    )


def spanning(record: PilingRecord) -> Array:
    """The rows that have the limit within the interval of their level."""
    table = record.table
    low, high = (table.get(f"{LEVEL}_{end}", table[LEVEL]) for end in ("low", "high"))
    return np.asarray((low <= record.limit_db) & (record.limit_db + 1e-6 < high))


def _meeting(record: PilingRecord) -> str:
    count, meeting = len(record.table), int(record.table["meets_limit"].sum())
    limit = f"the limit of {record.limit_db:g} dB at 750 m"
    if count == 1:
        return f"The piling {'meets' if meeting else 'exceeds'} {limit}."
    if meeting in (0, count):
        who = "Both" if count == 2 else f"All {count:,}"
        return f"{who} {'meet' if meeting else 'exceed'} {limit}."
    return f"{meeting:,} of {count:,} {'meets' if meeting == 1 else 'meet'} {limit}."


def population(record: PilingRecord) -> str:
    """Stage 5 in a sentence, or nothing without data."""
    lost, share = record.total["population_reduction"], record.total["population_percent"]
    if lost != lost:
        return ""
    all_built = only_if((~record.variants).sum() > 1, " if all are built")
    all_built += only_if(record.variants.any(), ", without variants")
    bounds = bounds_of(record.total, "population_reduction")
    return (
        f"North Sea porpoises lost{all_built}: {number(lost)}{bounds and f' ({bounds})'}, or "
        f"{number(share)} %, by a cautious 2015 model."
    )


def summary(record: PilingRecord) -> list[Section]:
    """A line for each row, the highest first."""
    table, count = with_words(record), len(record.table)
    order, by_law = highest_first(table), by_spreading_law(table)
    if not by_law.all():
        table.loc[by_law, "name"] = "* " + table.loc[by_law, "name"]
    shown = order if count <= _MOST_LISTED else [*order[: _MOST_LISTED - 4], *order[-3:]]
    rows = rows_of(table.iloc[shown], COLUMNS)
    if count > _MOST_LISTED:
        rows.insert(-3, [f"... {count - len(shown):,} more", *[""] * len(COLUMNS)])
    opening = f"Piling in {counted(count, 'row')}. {against_limit(record)}"
    notes = [
        TERMS,
        only_if(by_law.any(), only_if(not by_law.all(), "* ") + OVERSTATED),
        about_samples(record),
    ]
    header, footer = ["name", *COLUMNS.values()], total_row(record, table, COLUMNS)
    return [
        Section("", opening, after=[population(record), register_line(record.provenance)]),
        Section("", header=header, rows=rows, footer=footer, after=notes, fitted=True),
        assumptions_in_brief(record.diagnostics, count),
    ]


def everything(record: PilingRecord) -> list[Section]:
    """The six stages, the settings, and what was estimated."""
    return [
        Section("", joined(against_limit(record), about_samples(record))),
        *register_sections(record.provenance),
        *stage_sections(record),
        *estimate_sections(record.provenance, record.places.names),
        *assumptions_in_full(record.diagnostics),
    ]
