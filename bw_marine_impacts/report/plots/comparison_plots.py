"""Bars or distributions of scores, and bars of contributions."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, NullLocator, PercentFormatter

from ..._text import number
from ...errors import InputError
from ..answers.rankings import Ranking
from ..canvas import label, new_figure, panels
from ..charts import Bars, Stacks
from ..palette import COLOURS, INK, MUTED
from ..records import ComparisonRecord
from ..wording import only_if

_ACROSS, _LONGEST_TITLE, _MOST_BARS = 3, 42, 50


def _set_title(axes: Any, ranking: Ranking) -> None:
    """A long one has its category on a line of its own."""
    text = ranking.indicator.title + only_if(ranking.only, f", {ranking.only} alone")
    lines = text.split(": ", 1) if len(text) > _LONGEST_TITLE else [text]
    axes.set_title("\n".join(label(line, _LONGEST_TITLE) for line in lines), loc="left")


def _size_in(names: Sequence[str], count: int, margin_in: float) -> tuple[float, float]:
    lines = max(label(name).count("\n") + 1 for name in names)
    height_in = len(names) * max(0.36 if len(names) <= 12 else 0.2, 0.16 * lines)
    return 2.3 + 3 * min(count, _ACROSS), -(-count // _ACROSS) * (margin_in + height_in)


def _panels_of_rows(figure: Figure, names: Sequence[str], rankings: Sequence[Ranking]) -> list[Any]:
    """A panel for each ranking, with a row for each name. The leftmost ones show the names."""
    found = panels(figure, len(rankings), _ACROSS, ylim=(len(names) - 0.5, -0.5), yticks=[])
    for axes, ranking in zip(found, rankings, strict=True):
        _set_title(axes, ranking)
    for axes in found[::_ACROSS]:
        axes.set_yticks(range(len(names)), list(map(label, names)))
    return found


def _annotate(axes: Any, value: float, x: float, row: int) -> None:
    style = {"color": MUTED if np.isnan(value) else INK, "va": "center", "size": 8}
    axes.annotate(number(value), (x, row), (4, 0), textcoords="offset points", **style)


def _draw_bars(axes: Any, ranking: Ranking) -> None:
    """A bar for each farm, with a whisker for its interval."""
    rows, scores = range(len(ranking.scores)), np.nan_to_num(ranking.scores)
    left, right = Bars(list(map(ranking.bar, rows))).ends
    alone, width = ranking.turbines, (right - left) or 1
    axes.barh(rows, scores, 0.7, color=ranking.colour, alpha=0.4 if alone else 1)
    if alone:
        axes.barh(rows, np.nan_to_num(alone.scores), 0.7, color=ranking.colour)
    if ranking.bounds is not None:
        axes.hlines(rows, *np.minimum(np.nan_to_num(ranking.bounds), right), color=INK, linewidth=1)
        cut = np.flatnonzero(ranking.bounds[1] > right)
        axes.plot([right] * len(cut), cut, ">", color=INK, markersize=3)
    for row in rows:  # At a whisker's end, a score would read as that bound.
        x = max(scores[row], 0) if ranking.bounds is None else right + 0.03 * width
        _annotate(axes, ranking.scores[row], x, row)
    axes.set_xlim(left, right + 0.3 * width)
    axes.xaxis.set_major_locator(MaxNLocator(3) if scores.any() else NullLocator())
    axes.xaxis.set_major_formatter(lambda value, _: number(value))
    axes.set_xlabel(label(ranking.unit) + only_if(alone, "\ndark: turbines; pale: the rest"))


def _draw_histogram(axes: Any, ranking: Ranking) -> None:
    """How many farms have each score; in words if they all have the same."""
    found, nouns = ranking.histogram(), ranking.record.nouns[1]
    _set_title(axes, ranking)
    if found is None:
        counts = Counter(map(number, ranking.scores.tolist()))
        lines = [f"{count:,} {nouns}: {score}" for score, count in counts.most_common()]
        axes.text(0, 0.9, "\n".join([*lines, label(ranking.unit)]), va="top")
        axes.set_axis_off()
        return
    starts, width = np.linspace(0, 1, len(found.counts), endpoint=False, retstep=True)
    axes.bar(starts, found.counts, 0.9 * width, align="edge", color=found.colour)
    axes.set_xticks([x for _, x in found.ticks], [text for text, _ in found.ticks])
    axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    axes.set_xlabel(f"{label(ranking.unit)}\n{found.note}", size=8)
    axes.set(ylabel=nouns, ymargin=0.15)
    if found.mean is not None:
        axes.axvline(found.mean, color=INK, linewidth=1, linestyle="--")
        text, side = f" mean {number(ranking.mean)} ", "left" if found.mean < 0.6 else "right"
        axes.text(
            found.mean, 1, text, transform=axes.get_xaxis_transform(), ha=side, va="top", size=8
        )


def _draw_stacks(axes: Any, chart: Stacks, colours: dict[str, str]) -> None:
    """Shares, with credits to the left of zero, and their key below."""
    for row, parts in enumerate(chart.stacks):
        spans = [(part.start, abs(part.share)) for part in parts]
        axes.broken_barh(spans, (row - 0.35, 0.7), facecolors=[colours[x.label] for x in parts])
        if not parts:
            _annotate(axes, chart.totals[row], 0, row)
    axes.set_xlim(chart.ends[0], 1)
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    # A leading underscore would hide a label, and the empty title keeps the key off the ticks.
    key = [Patch(color=colours[name], label=f" {label(name)}") for name in chart.shares]
    below = {"loc": "upper left", "bbox_to_anchor": (0, 0), "borderaxespad": 0, "borderpad": 0}
    axes.legend(handles=key, title=" ", title_fontsize=18, fontsize=8, **below)


def scores_figure(record: ComparisonRecord, positions: list[int]) -> Figure:
    """A panel for each indicator: bars, or for many farms their distribution."""
    shown = [Ranking(record, position) for position in positions]
    if len(record.names) <= _MOST_BARS:
        with new_figure(*_size_in(record.names, len(shown), 1.1)) as figure:
            for axes, each in zip(_panels_of_rows(figure, record.names, shown), shown, strict=True):
                _draw_bars(axes, each)
        return figure
    shown += [each.turbines for each in shown if each.turbines]
    across = 2 if len(shown) == 4 else min(len(shown), _ACROSS)
    with new_figure(0.5 + 3.6 * across, 3.2 * -(-len(shown) // across)) as figure:
        for axes, each in zip(panels(figure, len(shown), across), shown, strict=True):
            _draw_histogram(axes, each)
    return figure


def contributions_figure(record: ComparisonRecord, by: str, positions: list[int]) -> Figure:
    """A panel of stacked shares for each indicator that splits this way; many farms as one."""
    together, asked = len(record.names) > _MOST_BARS, (Ranking(record, i) for i in positions)
    found = [(each, chart) for each in asked if (chart := each.split(by, together))]
    if not found:
        raise InputError(f"These indicators have no contributions by {by}. Pick another split.")
    shown, charts = zip(*found, strict=True)
    names, key_in = charts[0].names, 0.19 * max(len(chart.shares) for chart in charts)
    # A label keeps its colour across the panels, if there are enough colours for that.
    labels = list(dict.fromkeys(name for chart in charts for name in chart.shares))
    shared = dict(zip(labels, COLOURS, strict=False)) if len(labels) <= len(COLOURS) else {}
    with new_figure(*_size_in(names, len(charts), 0.9 + key_in)) as figure:
        for axes, chart in zip(_panels_of_rows(figure, names, shown), charts, strict=True):
            _draw_stacks(axes, chart, shared or dict(chart.key))
    return figure
