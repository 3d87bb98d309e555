"""A comparison as tables, plots and a page."""

from __future__ import annotations

from collections.abc import Iterator
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np

from .._text import counted, number
from ..catalogue.methods import CITED
from ..data import citations
from ..errors import InputError
from ..report.sections import (
    Section,
    as_html,
    as_text,
    closing_sections,
    warning_sections,
    write_page,
)
from .result import DIMENSIONS, Comparison

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SIDE_BY_SIDE = 6
MOST_PLOTTED = 50


def _title(result: Comparison, position: int) -> str:
    indicator = result._indicators[position]
    return f"{indicator.category.split('::')[-1]}: {indicator.name}"


def _unit(result: Comparison, position: int) -> str:
    return f"{result._indicators[position].unit} per {result._found.per}"


def _scores(result: Comparison, every_indicator: bool) -> Section:
    names, totals = result._found.names, result._totals
    title = f"Scores per {result._found.per}"
    if len(names) <= _SIDE_BY_SIDE:
        rows = [
            [each.category, each.name, each.unit, *totals[:, position].tolist()]
            for position, each in enumerate(result._indicators)
        ]
        return Section(title, header=["category", "indicator", "unit", *names], rows=rows)
    shown = list(range(totals.shape[1])) if every_indicator else result._positions(())
    header = [f"{result._indicators[i].name} ({result._indicators[i].unit})" for i in shown]
    rows = [[name, *values] for name, values in zip(names, totals[:, shown].tolist(), strict=True)]
    note = "" if every_indicator else "The CSV and JSON formats and the report have all indicators."
    return Section(title, note, ["name", *header], rows)


def _percent(share: float) -> str:
    return "" if share != share else f"{100 * share:.0f} %"


def _rankings(result: Comparison) -> Iterator[Section]:
    """For each headline: which farm is better, by how much, and why."""
    names, sources = result._found.names, result._contributions("source")
    sources = sources.loc[sources["score"].abs().sort_values(kind="stable").index]
    largest = sources.drop_duplicates(["farm", "position"], keep="last")
    for position in result._positions(()):
        scores = result._totals[:, position]
        if np.isnan(scores).all():
            continue
        lowest, own = np.nanmin(scores), largest[largest["position"] == position]
        why = {
            farm: f"{label} {_percent(share)}"
            for farm, label, share in zip(own["farm"], own["label"], own["share"], strict=True)
        }
        header = ["name", "score", "times the lowest", "largest source"]
        rows: list[list[Any]] = []
        for farm in np.argsort(scores, kind="stable").tolist():
            ratio = scores[farm] / lowest if lowest > 0 and scores[farm] > 0 else None
            rows.append([names[farm], scores[farm], ratio, why.get(farm, "")])
            if result._quantiles is not None:
                low, _, high = result._quantiles[:, farm, position]
                interval = (
                    "fixed" if np.isclose(low, high, atol=0) else f"{number(low)} to {number(high)}"
                )
                rows[-1].append("" if np.isnan(low) else interval)
        if result._quantiles is not None:
            header.append("95 % interval")
        yield Section(f"{_title(result, position)}, in {_unit(result, position)}", "", header, rows)


def _wins(result: Comparison) -> Iterator[Section]:
    names, draws = result._found.names, result._found.draws
    if draws is None:
        return
    rivals = list(range(len(names) if len(names) <= _SIDE_BY_SIDE else 1))
    note = (
        f"Share of {len(draws):,} samples (seed {result.seed}) in which the row scores lower than "
        "the column. Only porpoise densities and the project's own data are sampled."
    )
    for position in result._positions(()):
        if np.count_nonzero(~np.isnan(result._totals[:, position])) > 1:
            shares = result._wins(position, rivals)
            rows = [[name, *map(_percent, row)] for name, row in zip(names, shares, strict=True)]
            header = ["name", *(names[i] for i in rivals)]
            yield Section(
                f"How often one beats another in {_title(result, position)}", note, header, rows
            )
            note = ""


def contribution_section(result: Comparison, by: str) -> Section:
    """The headline indicators, split one way."""
    found = result._contributions(by)
    found = found[found["position"].isin(result._positions(()))]
    rows = [
        [result._found.names[farm], _title(result, position), label, score, _percent(share)]
        for farm, position, label, score, share in found.itertuples(index=False)
    ]
    return Section(f"Contributions by {by}", "", ["name", "indicator", by, "score", "share"], rows)


def _summary(result: Comparison) -> list[Section]:
    return [_scores(result, every_indicator=False), *_rankings(result), *_wins(result)]


def summary_text(result: Comparison) -> str:
    """For a terminal."""
    return as_text(_summary(result))


def summary_html(result: Comparison) -> str:
    """For a notebook."""
    return as_html([*_summary(result), *warning_sections(result.warnings)])


def scores_figure(result: Comparison, positions: list[int]) -> Figure:
    """One panel of bars for each indicator."""
    from ..report.comparison_plots import ScorePanel, score_bars

    quantiles = result._quantiles
    panels = [
        ScorePanel(
            _title(result, i),
            _unit(result, i),
            result._totals[:MOST_PLOTTED, i],
            None if quantiles is None else quantiles[::2, :MOST_PLOTTED, i],
        )
        for i in positions
    ]
    return score_bars(result._found.names, panels)


def _share_panels(result: Comparison, by: str, positions: list[int]) -> list[Any]:
    from ..report.comparison_plots import SharePanel

    found = result._contributions(by)
    found = found[found["farm"] < MOST_PLOTTED]
    panels = []
    for position in positions:
        own = found[found["position"] == position]
        if len(own):
            table = own.pivot(index="farm", columns="label", values="score")[own["label"].unique()]
            totals = result._totals[:MOST_PLOTTED, position]
            table = table.reindex(range(len(totals))).fillna(0)
            panels.append(
                SharePanel(_title(result, position), list(table.columns), table.to_numpy(), totals)
            )
    return panels


def contributions_figure(result: Comparison, by: str, positions: list[int]) -> Figure:
    """One panel of stacked shares for each indicator that splits this way."""
    from ..report.comparison_plots import share_bars

    if not (panels := _share_panels(result, by, positions)):
        raise InputError(f"These indicators have no contributions by {by}. Pick another split.")
    return share_bars(result._found.names, panels)


def _plots(result: Comparison) -> Iterator[Section]:
    from ..report.comparison_plots import share_bars

    positions, names = result._positions(()), result._found.names
    parts = [panel for by in DIMENSIONS[2:] for panel in _share_panels(result, by, positions)]
    for title, panels in (
        ("life-cycle stage", _share_panels(result, "stage", positions)),
        ("source", _share_panels(result, "source", positions)),
        ("octave band, species and gas", parts),
    ):
        if panels:
            yield Section(f"Contributions by {title}", figure=share_bars(names, panels))


def write_report(result: Comparison, path: str | PathLike[str]) -> None:
    """The whole comparison as a page."""
    found, propagation = result._found, result.propagation
    lead = (
        f"{counted(len(found.names), 'farm or activity', 'farms or activities')}, per {found.per}. "
        'Lower is better. "No data" means that the inventory has nothing for that indicator, '
        "which is not the same as no impact."
    )
    sections = [
        Section("Comparison", lead, figure=scores_figure(result, result._positions(()))),
        *warning_sections(result.warnings),
        _scores(result, every_indicator=True),
        *_rankings(result),
        *_wins(result),
        *_plots(result),
    ]
    cited = [key for keys in CITED.values() for key in keys]
    if len(propagation):
        note = (
            "PDFpop·yr per kWh from each farm's own piling, under both laws. The ratio is damped "
            "cylindrical over spherical. Spherical is the published law; the damped law is a fit."
        )
        rows = propagation.to_numpy().tolist()
        sections.append(
            Section("How much the spreading law matters", note, list(propagation), rows)
        )
        cited.append("lippert-2018")
    references = citations(*cited, "cucurachi-2014", "cnossos")
    sections += closing_sections(found.inputs, found.defaults, references)
    write_page(path, "Marine Impacts: comparison", sections)
