"""The small charts of a page, as shares of their width. They stay sharp and legible on a phone."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

import numpy as np

from .._text import number
from ..models._arrays import Array
from .palette import COLOURS, Key
from .wording import percent

_BINS = 30
_WHISKER_ROOM = 2.5
_LOGARITHMIC_FROM = 30
Span = tuple[float, float]


@dataclass(frozen=True)
class Bar:
    """A label and a value, over a bar and perhaps a whisker. The bar is pale beyond ``solid``."""

    label: str
    text: str
    span: Span
    whisker: Span | None  # beyond 1 if it is cut
    aside: str
    colour: str
    solid: float
    group: str


@dataclass(frozen=True)
class Bars:
    """Bars on one scale. If ``wordy``, the asides are sentences, and get lines of their own."""

    kind: ClassVar[str] = "bars"
    bars: Sequence[Bar]
    wordy: bool = False


def right_end(values: Array, highs: Array) -> float:
    """Where a scale of bars ends. A long whisker is cut, or it would shrink the bars to nothing."""
    room = _WHISKER_ROOM * values.max() if values.max() > 0 else np.inf
    return float(max(values.max(), min(highs.max(), room)))


def bars(
    labels: Sequence[str],
    values: Array,
    colours: Sequence[str],
    *,
    asides: Sequence[str] = (),
    bounds: Array | None = None,
    shares: bool = False,
    solid: Array | None = None,
    groups: Sequence[str] = (),
) -> Bars:
    """Bars from zero.

    ``bounds`` has a row of lower and a row of upper ends of whiskers. ``solid`` is a part of each
    value that is set apart from the rest, and ``groups`` are letters to put before the labels.
    """
    ends = np.nan_to_num([values, *([values, values] if bounds is None else bounds)])
    left, right = min(ends.min(), 0), max(right_end(ends[0], ends[2]), 1 if shares else 0)
    zero, (tips, lows, highs), solids = (
        (np.nan_to_num(each) - left) / ((right - left) or 1)
        for each in (0, ends, np.maximum(values if solid is None else solid, 0))
    )
    return Bars(
        [
            Bar(
                label,
                percent(values[i]) if shares else number(values[i]),
                (min(float(zero), tips[i]), max(float(zero), tips[i])),
                (lows[i], highs[i]) if highs[i] - lows[i] > 1e-9 else None,
                asides[i] if asides else "",
                colours[i],
                solids[i],
                groups[i] if groups else "",
            )
            for i, label in enumerate(labels)
        ]
    )


def largest_shares(labels: Sequence[str], values: Array) -> tuple[list[str], Array]:
    """Each row as shares of its sum of magnitudes, with the smallest labels as "other"."""
    size = np.abs(values).sum(axis=1, keepdims=True)
    shares = values / np.where(size == 0, 1, size)
    if len(labels) <= len(COLOURS):
        return list(labels), shares
    kept = np.sort(np.argsort(-np.abs(shares).max(axis=0))[: len(COLOURS) - 1])
    other = shares.sum(axis=1) - shares[:, kept].sum(axis=1)
    return [*(labels[i] for i in kept), "other"], np.column_stack([shares[:, kept], other])


@dataclass(frozen=True)
class Stack:
    """A label, its largest part in words, and each part's text, span and colour."""

    label: str
    text: str
    parts: Sequence[tuple[str, Span, str]]


@dataclass(frozen=True)
class Stacks:
    """Bars of shares. Credits lie to the left of ``zero``."""

    kind: ClassVar[str] = "stacks"
    stacks: Sequence[Stack]
    key: Key
    zero: float


def stacks(names: Sequence[str], labels: Sequence[str], values: Array, totals: Array) -> Stacks:
    """A bar for each name, from a row of values with a column for each label."""
    labels, shares = largest_shares(labels, values)
    credit, burden = -np.minimum(shares, 0).sum(axis=1), np.maximum(shares, 0).sum(axis=1)
    width = (credit.max() + burden.max()) or 1
    found = []
    for name, row, start, total in zip(names, shares, credit.max() - credit, totals, strict=True):
        parts = []
        for i in sorted(np.flatnonzero(row).tolist(), key=lambda i: row[i] > 0):
            span = (start / width, (start + abs(row[i])) / width)
            parts.append((f"{labels[i]} {percent(row[i])}", span, COLOURS[i]))
            start += abs(row[i])
        largest = max(parts, key=lambda part: part[1][1] - part[1][0], default=(number(total),))
        found.append(Stack(name, largest[0], parts))
    return Stacks(found, list(zip(labels, COLOURS, strict=False)), credit.max() / width)


@dataclass(frozen=True)
class Histogram:
    """How many farms have each score.

    Attributes:
        ticks: Labels, with their place along the axis from 0 to 1. So is ``mark``.
        note: What is left out, and the kind of scale.
    """

    kind: ClassVar[str] = "histogram"
    counts: Sequence[int]
    edges: Sequence[str]
    ticks: Sequence[tuple[str, float]]
    mark: tuple[str, float] | None
    colour: str
    note: str


def _ticks(low: float, high: float, logarithmic: bool) -> Array:
    """Round values between two ends: at least two, or the axis would have no scale."""
    from matplotlib.ticker import LogLocator, MaxNLocator

    locators: list[Any] = [MaxNLocator(4, steps=[1, 2, 2.5, 5, 10])]
    if logarithmic:
        locators = [LogLocator(numticks=5), LogLocator(subs=(1, 3))]
    found = (each.tick_values(low, high) + 0.0 for each in locators)  # and not -0
    inside = (ticks[(low <= ticks) & (ticks <= high)] for ticks in found)
    return next((ticks for ticks in inside if len(ticks) > 1), np.array([low, high]))


def histogram(
    values: Array, colour: str, mark: tuple[str, float] | None = None
) -> Histogram | None:
    """The distribution, or None if the values do not differ. Zeros at its low end are counted."""
    set_apart = (values == 0) & ~(values < 0).any()
    scored = values[np.isfinite(values) & ~set_apart]
    if not scored.size or number(scored.min()) == number(scored.max()):
        return None
    logarithmic = scored.min() > 0 and scored.max() > _LOGARITHMIC_FROM * scored.min()
    onto, back = (np.log10, lambda x: 10.0**x) if logarithmic else (np.asarray, float)
    counts, edges = np.histogram(onto(scored), min(_BINS, max(8, scored.size // 2)))
    low, high = edges[0], edges[-1]
    round_values = _ticks(scored.min(), scored.max(), logarithmic)
    ticks = [(number(x), float((onto(x) - low) / (high - low))) for x in round_values]
    if mark and scored.min() <= mark[1] <= scored.max():
        mark = (mark[0], float((onto(mark[1]) - low) / (high - low)))
    else:
        mark = None
    zeros, unknown = np.count_nonzero(set_apart), np.count_nonzero(np.isnan(values))
    apart = [f"{n:,} {what}" for n, what in ((zeros, "at 0"), (unknown, "without data")) if n]
    notes = ["Logarithmic scale."] if logarithmic else []
    notes += [f"Not drawn: {' and '.join(apart)}."] if apart else []
    labels = [number(back(edge)) for edge in edges]
    return Histogram(counts.tolist(), labels, ticks, mark, colour, " ".join(notes))


@dataclass(frozen=True)
class Picture:
    """An image with its heading and key.

    Attributes:
        source: The image itself, as a data URI.
        points: What to say when the pointer is near a spot: across and down in thousandths of
            the picture, and the text.
    """

    source: str
    description: str
    title: str = ""
    subtitle: str = ""
    key: Key = ()
    points: Sequence[tuple[int, int, str]] = ()


@dataclass(frozen=True)
class Pictures:
    """Large pictures, of which a page shows one at a time, small ones, and their keys by name.

    ``layout`` says where the small ones stand; a plot keeps its own size.
    """

    large: Sequence[Picture]
    small: Sequence[Picture] = ()
    keys: Sequence[tuple[str, Key]] = ()
    layout: Literal["plot", "beside", "below"] = "plot"
