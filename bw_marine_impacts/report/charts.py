"""What charts show. A page draws them in its own markup, and `plots` with matplotlib."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np

from .._text import number
from ..models._arrays import Array
from .palette import COLOURS, Key
from .wording import percent

_BINS = 30
_WHISKER_ROOM = 2.5
_LOGARITHMIC_FROM = 30


class Bar(NamedTuple):
    """A value under its label. NaN is no data.

    Attributes:
        aside: A few words beside the value.
        whisker: The ends of its interval.
        solid: A part of the value that is set apart from the rest, which is then pale.
        group: Letters to put before the label.
    """

    label: str
    value: float
    colour: str
    aside: str = ""
    whisker: tuple[float, float] = (np.nan, np.nan)
    solid: float = np.nan
    group: str = ""


@dataclass(frozen=True)
class Bars:
    """Bars from zero. If ``wordy``, the asides are sentences, and get lines of their own."""

    kind: ClassVar[str] = "bars"
    bars: Sequence[Bar]
    shares: bool = False
    wordy: bool = False

    @cached_property
    def ends(self) -> tuple[float, float]:
        """Of the scale. A long whisker is cut, or it would shrink the bars to nothing."""
        values = np.nan_to_num([(bar.value, *bar.whisker) for bar in self.bars])
        longest = values[:, 0].max()
        room = _WHISKER_ROOM * longest if longest > 0 else np.inf
        return min(values.min(), 0), max(min(values.max(), room), 1 if self.shares else 0)

    def at(self, value: float) -> float:
        """How far along the scale a value lies, from 0 to 1."""
        left, right = self.ends
        return float(min(np.nan_to_num(value), right) - left) / ((right - left) or 1)

    def text(self, bar: Bar) -> str:
        """A bar's value in words."""
        return percent(bar.value) if self.shares else number(bar.value)


class Part(NamedTuple):
    """A share of a stack, which runs from ``start`` to the right. Credits lie below 0."""

    label: str
    share: float
    start: float
    colour: str

    def __str__(self) -> str:
        return f"{self.label} {percent(self.share)}"


@dataclass(frozen=True)
class Stacks:
    """Bars of shares. ``values`` has a row for each name, and a column for each label."""

    kind: ClassVar[str] = "stacks"
    names: Sequence[str]
    labels: Sequence[str]
    values: Array
    totals: Array

    @cached_property
    def shares(self) -> dict[str, Array]:
        """Each label's shares of the sums of magnitudes. Those that get no colour are "other"."""
        size = np.abs(self.values).sum(axis=1, keepdims=True)
        shares = (self.values / np.where(size == 0, 1, size)).T
        if len(self.labels) <= len(COLOURS):
            return dict(zip(self.labels, shares, strict=True))
        kept, rest = np.split(np.argsort(-np.abs(shares).max(axis=1)), [len(COLOURS) - 1])
        found = {self.labels[i]: shares[i] for i in sorted(kept)}
        return {**found, "other": found.get("other", 0) + shares[rest].sum(axis=0)}

    @property
    def key(self) -> Key:
        """The labels with their colours."""
        return list(zip(self.shares, COLOURS, strict=False))

    @cached_property
    def stacks(self) -> list[list[Part]]:
        """For each name its parts, from left to right."""
        found = []
        for row in np.transpose(list(self.shares.values())):
            parts, start = [], row[row < 0].sum()
            for i in (*np.flatnonzero(row < 0), *np.flatnonzero(row > 0)):
                parts.append(Part(self.key[i][0], row[i], start, COLOURS[i]))
                start += abs(row[i])
            found.append(parts)
        return found

    @cached_property
    def ends(self) -> tuple[float, float]:
        """Of the scale."""
        parts = [part for stack in self.stacks for part in stack]
        edges = [0, *(x.start for x in parts), *(x.start + abs(x.share) for x in parts)]
        return min(edges), max(edges)

    def at(self, share: float) -> float:
        """How far along the scale a share lies, from 0 to 1."""
        left, right = self.ends
        return (share - left) / ((right - left) or 1)

    def text(self, row: int) -> str:
        """A stack's largest part, or else its total."""
        parts = self.stacks[row]
        return str(max(parts, key=lambda x: abs(x.share))) if parts else number(self.totals[row])


@dataclass(frozen=True)
class Histogram:
    """How many farms have each score.

    Attributes:
        ticks: Labels, with their place along the axis from 0 to 1.
        mean: Its place, if that is on the axis.
        note: What is left out, and the kind of scale.
    """

    kind: ClassVar[str] = "histogram"
    counts: Sequence[int]
    edges: Sequence[str]
    ticks: Sequence[tuple[str, float]]
    mean: float | None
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


def histogram(values: Array, colour: str, mean: float = np.nan) -> Histogram | None:
    """The distribution, or None if the values do not differ. Zeros at its low end are counted."""
    set_apart = (values == 0) & ~(values < 0).any()
    scored = values[np.isfinite(values) & ~set_apart]
    if not scored.size or number(scored.min()) == number(scored.max()):
        return None
    logarithmic = scored.min() > 0 and scored.max() > _LOGARITHMIC_FROM * scored.min()
    onto, back = (np.log10, lambda x: 10.0**x) if logarithmic else (np.asarray, float)
    counts, edges = np.histogram(onto(scored), min(_BINS, max(8, scored.size // 2)))
    low, high = scored.min(), scored.max()

    def at(value: float) -> float:
        return float((onto(value) - edges[0]) / (edges[-1] - edges[0]))

    ticks = [(number(x), at(x)) for x in _ticks(low, high, logarithmic)]
    mark = at(mean) if low <= mean <= high else None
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
