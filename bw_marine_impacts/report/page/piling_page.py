"""A piling assessment as a page: the answer first, and then the six stages."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ..._text import cell, counted, number
from ...models.mammals import YEAR
from ..answers import piling
from ..answers.piling import AREA, DAYS, LEVEL, PilingAnswer, bounds_of
from ..canvas import as_svg
from ..charts import Bar, Bars, Histogram, Picture, Pictures, histogram
from ..notices import assumptions_folded, warning_sections
from ..palette import COLOURS, area_colours
from ..plots.piling_plots import areas_figure, levels_figure
from ..provenance import details_sections, register_line
from ..records import MOST_LISTED, PilingRecord
from ..sections import Card, Page, Section, Tagged
from ..tables.piling_tables import example_section, stage_sections
from ..wording import NO_VARIANTS, capitalised, joined, listed, only_if, percent
from .map_section import map_sections


def _chart(
    table: pd.DataFrame, column: str, colour: str, asides: Iterable[str], bounded: str = ""
) -> Bars | Histogram | None:
    """A column, the lowest first. Beside each bar stand a text and the interval of ``bounded``."""
    if len(table) > MOST_LISTED:
        return histogram(table[column].to_numpy(float), colour)
    bars = []
    for cells, text in zip(table.to_dict("records"), asides, strict=True):
        low, high = (cells.get(f"{column}_{end}", np.nan) for end in ("low", "high"))
        aside = ", ".join(filter(None, [text, bounds_of(cells, bounded or column)]))
        bars.append(Bar(cells["name"], cells[column], colour, aside, (low, high)))
    return Bars(sorted(bars, key=lambda bar: np.nan_to_num(bar.value, nan=np.inf)))


def _who(table: pd.DataFrame, column: str, value: float) -> str:
    names = table.loc[np.isclose(table[column], value, rtol=1e-9, atol=0), "name"]
    return listed(names.tolist())


def _limit_card(answer: PilingAnswer) -> Card:
    table, met = answer.table, answer.table["meets_limit"].all()
    if met and answer.record.by_rule.any():
        badge = Tagged("met by rule", "unknown")
    elif met and (table["understated"] | table["spanning"]).any() or table["spanning"].all():
        badge = Tagged("in doubt", "unknown")
    else:
        badge = Tagged("met", "clear") if met else Tagged("exceeded", "close")
    loudest = table.loc[table[LEVEL].idxmax()]
    remedy = (
        f"{loudest['missing']} dB more of mitigation, for {_who(table, LEVEL, loudest[LEVEL])}."
    )
    pairs = zip(table[LEVEL], answer.record.by_rule, strict=True)
    levels = (f"{db:.1f} dB{only_if(by_rule, ' by rule')}" for db, by_rule in pairs)
    chart = _chart(table, "over_db", COLOURS[0], levels, bounded=LEVEL)
    caption = "dB above the limit, after mitigation"
    facts = {"It would take": only_if(not met, remedy)}
    return Card("Level at 750 m", answer.meeting, badge, caption, chart, facts, f" {answer.doubts}")


def _quietest_season(table: pd.DataFrame) -> str:
    """Of the rows that the total holds."""
    seasons = table.loc[table[DAYS].notna(), [f"{DAYS}_if_{season}" for season in YEAR]].sum()
    planned = table[DAYS].sum()
    if not seasons.min() < 0.95 * planned:
        return ""
    best = [name.rsplit("_", 1)[1] for name in seasons.index[seasons == seasons.min()]]
    fewer = percent(1 - seasons.min() / planned)
    return f"All piling in {' or '.join(best)} would give {fewer} fewer days."


def _least_disturbing(answer: PilingAnswer, column: str, unit: str) -> str:
    """The headline on disturbance: which row has least, or of many rows the total."""
    record, table, values = answer.record, answer.table, answer.table[column]
    if len(table) > MOST_LISTED and column == DAYS:
        but = only_if(record.variants.any(), ", without variants")
        bounds = bounds_of(record.total, DAYS)
        return f"{answer.total_days} {unit} in all{but}{bounds and f' ({bounds})'}."
    least, lacking = table.loc[values.idxmin()], values.isna().any()
    who = _who(table, column, least[column])
    amount = f"{only_if(least['undercounted'], '> ')}{cell(least[column])} {unit}"
    if np.isclose(values.min(), values.max(), rtol=1e-9, atol=0):
        each = only_if(len(table) > 1, " for each")
        return f"{amount} for {who}; no data for the rest." if lacking else f"{amount}{each}."
    headline = f"Least for {who}{only_if(lacking, ', of those with data')}: {amount}."
    if not record.samples:
        return headline
    overlapping = table[f"{column}_low"] < least[f"{column}_high"]
    near = answer.names(overlapping & (values > values.min()))
    return joined(headline, only_if(near, f"Its interval overlaps with {listed(near)}."))


def _disturbance_card(answer: PilingAnswer) -> Card:
    """By disturbance days, or by area if no row has a density."""
    record, table, lacking = answer.record, answer.table, int(answer.table[DAYS].isna().sum())
    column, unit = (AREA, "km²") if lacking == len(table) else (DAYS, "disturbance days")
    low, high = table[column].min(), table[column].max()
    partly = listed(answer.names(table["undercounted"]))
    facts = {
        "Most": only_if(high > low, f"{_who(table, column, high)}, with {number(high)}."),
        "Season": _quietest_season(table[~record.variants]),
        "Population": answer.population,
        "No data": only_if(lacking, f"No density is known for {counted(lacking, 'row')}."),
        "Undercounted": only_if(partly, f"Part of the area has no density, for {partly}."),
    }
    with_areas = column == DAYS and not record.samples
    areas = (only_if(with_areas, f"over {number(km2)} km²") for km2 in table[AREA])
    chart = _chart(table, column, area_colours("porpoises")[0], areas)
    caption = "Animals disturbed, times days" if column == DAYS else "Disturbed area, km²"
    headline = _least_disturbing(answer, column, unit)
    return Card("Porpoises disturbed", headline, None, caption, chart, facts)


def _hearing_card(answer: PilingAnswer) -> Card:
    record, table, by_law = answer.record, answer.table, answer.table["by_law"]
    caution = only_if(by_law.any(), piling.OVERSTATED)
    if by_law.any() and table.loc[~by_law, "injury_km"].notna().any():
        caution, table = f"Left out here: {listed(answer.names(by_law))}. {caution}", table[~by_law]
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
    headline = f"Injury for animals that start {reach} the pile."
    chart = _chart(table, "injury_km", COLOURS[7], asides)
    return Card(title, headline, None, "Starting distance for injury, km", chart, facts)


def _sites(answer: PilingAnswer) -> Section:
    depth = {"depth_m": "depth\nm"} if "depth_m" in answer.table else {}
    columns = {"region": "region", **depth, "piling_days": "piling\ndays", **piling.MAIN_COLUMNS}
    rows, footer = answer.rows(columns), answer.total_row(columns)
    footer[:1] = map(capitalised, map(str, footer[:1]))
    note = only_if(footer, "The total holds if all are built, and not for variants of one farm.")
    note = NO_VARIANTS if answer.record.variants.any() else note
    after = [joined(piling.TERMS, answer.by_rule)]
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
    answer, names, provenance = PilingAnswer(record), record.places.names, record.provenance
    cards = [card(answer) for card in (_limit_card, _disturbance_card, _hearing_card)]
    sections = [
        Section("The answer", cards=cards, after=[answer.about_samples]),
        *warning_sections(record.diagnostics, folding=True),
        *map_sections(record.places),
        _sites(answer),
        _plots(record),
        *assumptions_folded(record.diagnostics, len(names)),
        *details_sections(provenance, names, stage_sections(answer), example_section(record)),
    ]
    title = f"Piling: {names[0] if len(names) == 1 else counted(len(names), 'site')}"
    about = ["By the six stages of Heinis & de Jong (2015).", register_line(provenance)]
    return Page(title, joined(*about), sections)
