"""A piling assessment as a page: the answer first, and then the six stages."""

from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd

from ..._text import cell, counted, number
from ...models.mammals import YEAR
from ..canvas import as_svg
from ..charts import Bar, Bars, Histogram, Picture, Pictures, histogram
from ..maps.atlas import MOST_NAMED
from ..notices import assumptions_folded, warning_sections
from ..palette import COLOURS, area_colours
from ..plots.piling_plots import areas_figure, levels_figure
from ..provenance import details_sections, register_line
from ..records import PilingRecord
from ..sections import Card, Page, Section, Tagged
from ..tables.piling_tables import (
    AREA,
    BY_RULE,
    DAYS,
    LEVEL,
    OVERSTATED,
    bounds_of,
    by_spreading_law,
    example_section,
    rows_of,
    stage_sections,
    total_days,
    total_row,
    with_words,
)
from ..text.piling_text import (
    COLUMNS,
    TERMS,
    about_samples,
    against_limit,
    in_doubt,
    population,
    spanning,
)
from ..wording import NO_VARIANTS, capitalised, joined, listed, only_if, percent
from .map_section import map_sections


def _chart(
    table: pd.DataFrame, column: str, colour: str, asides: Sequence[str]
) -> Bars | Histogram | None:
    values = table[column].to_numpy(float)
    if len(table) > MOST_NAMED:
        return histogram(values, colour)
    ends = table.reindex(columns=[f"{column}_low", f"{column}_high"]).to_numpy(float)
    names, order = table["name"].tolist(), np.argsort(values, kind="stable")
    return Bars([Bar(names[i], values[i], colour, asides[i], tuple(ends[i])) for i in order])


def _asides(table: pd.DataFrame, column: str, texts: Iterable[str]) -> list[str]:
    """For each row a text, and the interval of a column."""
    rows = table.filter(like=column).to_dict("records")
    pairs = zip(texts, (bounds_of(cells, column) for cells in rows), strict=True)
    return [", ".join(filter(None, pair)) for pair in pairs]


def _who(table: pd.DataFrame, column: str, value: float) -> str:
    names = table.loc[np.isclose(table[column], value, rtol=1e-9, atol=0), "name"]
    return listed(names.tolist())


def _limit_card(record: PilingRecord, table: pd.DataFrame) -> Card:
    loudest = table.loc[table[LEVEL].idxmax()]
    who = _who(table, LEVEL, loudest[LEVEL])
    remedy = f"{loudest['missing']} dB more of mitigation, for {who}."
    met = bool(table["meets_limit"].all())
    badge = Tagged("met", "clear") if met else Tagged("exceeded", "close")
    unsure = spanning(record)
    if met and record.by_rule.any():
        badge = Tagged("met by rule", "unknown")
    elif met and (in_doubt(record) | unsure).any() or unsure.all():
        badge = Tagged("in doubt", "unknown")
    if record.samples:
        ends = {f"over_db_{x}": table[f"{LEVEL}_{x}"] - record.limit_db for x in ("low", "high")}
        table = table.assign(**ends)
    levels = (
        f"{db:.1f} dB{only_if(x, ' by rule')}"
        for db, x in zip(table[LEVEL], record.by_rule, strict=True)
    )
    return Card(
        "Level at 750 m",
        against_limit(record),
        badge,
        "dB above the limit, after mitigation",
        _chart(table, "over_db", COLOURS[0], _asides(table, LEVEL, levels)),
        {"It would take": only_if(not met, remedy)},
    )


def _quietest_season(table: pd.DataFrame) -> str:
    """Of the rows that the total holds."""
    seasons = table.loc[table[DAYS].notna(), [f"{DAYS}_if_{season}" for season in YEAR]].sum()
    planned = table[DAYS].sum()
    if not seasons.min() < 0.95 * planned:
        return ""
    best = [name.rsplit("_", 1)[1] for name in seasons.index[seasons == seasons.min()]]
    fewer = percent(1 - seasons.min() / planned)
    return f"All piling in {' or '.join(best)} would give {fewer} fewer days."


def _disturbance_card(record: PilingRecord, table: pd.DataFrame) -> Card:
    counted_in = table[DAYS].notna()
    column, unit = (DAYS, "disturbance days") if counted_in.any() else (AREA, "km²")
    low, high = table[column].min(), table[column].max()
    if len(table) > MOST_NAMED and counted_in.any():
        but = only_if(record.variants.any(), ", without variants")
        bounds = bounds_of(record.total, DAYS)
        headline = f"{total_days(record, table)} {unit} in all{but}{bounds and f' ({bounds})'}."
    elif np.isclose(low, high, rtol=1e-9, atol=0):
        whom = only_if(len(table) > 1, " for each")
        if table[column].isna().any():
            whom = f" for {_who(table, column, low)}; no data for the rest"
        least = only_if(table["undercounted"].any(), "> ")
        headline = f"{least}{number(low)} {unit}{whom}."
    else:
        among = only_if(table[column].isna().any(), ", of those with data")
        headline = f"Least for {_who(table, column, low)}{among}: {cell(low)} {unit}."
        if record.samples:
            least, others = table.loc[table[column].idxmin()], table[table[column] > low]
            overlapping = others.loc[others[f"{column}_low"] < least[f"{column}_high"], "name"]
            told = f" Its interval overlaps with {listed(overlapping.tolist())}."
            headline += only_if(len(overlapping), told)
    unknown = f"No density is known for {counted(int((~counted_in).sum()), 'row')}."
    partly = listed(table.loc[table["undercounted"], "name"].tolist())
    facts = {
        "Most": f"{_who(table, column, high)}, with {number(high)}." if high > low else "",
        "Season": _quietest_season(table[~record.variants]),
        "Population": population(record),
        "No data": only_if(not counted_in.all(), unknown),
        "Undercounted": only_if(partly, f"Part of the area has no density, for {partly}."),
    }
    areas = (
        only_if(column == DAYS and not record.samples, f"over {number(km2)} km²")
        for km2 in table[AREA]
    )
    asides = _asides(table, column, areas)
    chart = _chart(table, column, area_colours("porpoises")[0], asides)
    caption = "Animals disturbed, times days" if column == DAYS else "Disturbed area, km²"
    return Card("Porpoises disturbed", headline, None, caption, chart, facts)


def _hearing_card(record: PilingRecord, table: pd.DataFrame) -> Card:
    by_law = by_spreading_law(table)
    caution = only_if(by_law.any(), OVERSTATED)
    if by_law.any() and table.loc[~by_law, "injury_km"].notna().any():
        names = listed(table.loc[by_law, "name"].tolist())
        caution, table = f"Left out here: {names}. {caution}", table[~by_law]
    title, farthest = "Hearing of porpoises", table["injury_km"].max()
    if farthest != farthest:
        return Card(title, "No data: hearing distances follow the strikes on one pile.")
    reach = f"up to {number(farthest)} km from" if farthest else "within metres of"
    asides = [f"TTS {number(km)}" if km == km else "" for km in table["tts_km"]]
    facts = {
        "Farthest": only_if(len(table) > 1, f"{_who(table, 'injury_km', farthest)}."),
        "Temporary threshold shift (TTS)": f"up to {number(table['tts_km'].max())} km.",
        "Criteria": f"The longest distance under {listed(record.criteria['porpoises'], 5)}.",
        "Caution": caution,
    }
    return Card(
        title,
        f"Injury for animals that start {reach} the pile.",
        None,
        "Starting distance for injury, km",
        _chart(table, "injury_km", COLOURS[7], asides),
        facts,
    )


def _rows(record: PilingRecord, table: pd.DataFrame) -> Section:
    columns = {
        "region": "region",
        **({"depth_m": "depth\nm"} if "depth_m" in table else {}),
        "piling_days": "piling\ndays",
        **COLUMNS,
    }
    rows, footer = rows_of(table, columns), total_row(record, table, columns)
    footer[:1] = map(capitalised, map(str, footer[:1]))
    note = only_if(footer, "The total holds if all are built, and not for variants of one farm.")
    note = NO_VARIANTS if record.variants.any() else note
    after = [joined(TERMS, only_if(record.by_rule.any(), BY_RULE))]
    return Section("Sites", note, ["name", *columns.values()], rows, footer, after=after)


def _plots(record: PilingRecord) -> Section:
    levels = Picture(as_svg(levels_figure(record, narrow=True)), "Plot of level against range")
    parts = []
    if not record.places.located.all():
        areas = Picture(as_svg(areas_figure(record)), "Plot of the disturbed areas")
        parts.append(Section("Disturbed area against the coast", pictures=Pictures([areas])))
    return Section("Level against range", pictures=Pictures([levels]), parts=parts)


def page(record: PilingRecord) -> Page:
    """The whole assessment."""
    table, names = with_words(record), record.places.names
    cards = [card(record, table) for card in (_limit_card, _disturbance_card, _hearing_card)]
    provenance = record.provenance
    sections = [
        Section("The answer", cards=cards, after=[about_samples(record)]),
        *warning_sections(record.diagnostics, folding=True),
        *map_sections(record.places),
        _rows(record, table),
        _plots(record),
        *assumptions_folded(record.diagnostics, len(names)),
        *details_sections(provenance, names, stage_sections(record), example_section(record)),
    ]
    title = f"Piling: {names[0] if len(names) == 1 else counted(len(names), 'site')}"
    about = ["By the six stages of Heinis & de Jong (2015).", register_line(provenance)]
    return Page(title, joined(*about), sections)
