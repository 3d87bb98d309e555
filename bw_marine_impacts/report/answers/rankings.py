"""Where each farm stands by one indicator, what its score is made of, and what all come to."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import Literal

import numpy as np
import pandas as pd

from ...catalogue.methods import HUMAN, UNDERWATER
from ...models._arrays import Array
from ..charts import Bar, Histogram, Stacks, histogram
from ..palette import colour_of
from ..records import (
    ASSUMED_TRAFFIC,
    MOST_LISTED,
    TURBINES,
    ComparisonRecord,
    Indicator,
    Layer,
    MapRecord,
)
from ..wording import beside, interval

AREA, PORPOISES = "disturbed sea area, porpoises", "PDFpop, harbour porpoise"


@dataclass(frozen=True)
class Ranking:
    """The farms by one indicator. Scores that differ by rounding alone share a rank.

    Attributes:
        position: That of the indicator in the record.
        without_zeros: Whether the `zeros` are left out.
        only: A source, if the farms are ranked by its part of the scores alone.
    """

    record: ComparisonRecord
    position: int
    without_zeros: bool = False
    only: str | None = None

    @property
    def indicator(self) -> Indicator:
        """What is ranked."""
        return self.record.indicators[self.position]

    @property
    def unit(self) -> str:
        """That of the scores, with what they are for."""
        return f"{self.indicator.unit} per {self.record.per}"

    @cached_property
    def scores(self) -> Array:
        """Of each farm."""
        return self.part(self.only) if self.only else self.record.totals[:, self.position]

    @property
    def bounds(self) -> Array | None:
        """A row of the lower and a row of the upper ends of the 95 % intervals, if sampled."""
        sampling = self.record.sampling
        return sampling.quantiles[::2, :, self.position] if sampling and not self.only else None

    def interval(self, farm: int, brief: bool = False, scale: float = 1.0) -> str:
        """A score's 95 % interval in words, or nothing without samples."""
        if self.bounds is None:
            return ""
        low, high = (self.bounds[:, farm] / scale).tolist()
        return interval(low, high, brief)

    def score(self, farm: int) -> str:
        """A score with its interval, in words."""
        return beside(self.scores[farm], self.interval(farm))

    @property
    def colour(self) -> str:
        """That of its category."""
        return colour_of(self.indicator.category)

    def bar(self, farm: int, group: str = "") -> Bar:
        """A score for a chart, with its interval and the turbines' part."""
        whisker = (np.nan, np.nan) if self.bounds is None else tuple(self.bounds[:, farm])
        solid = self.turbines.scores[farm] if self.turbines else np.nan
        name, score = self.record.names[farm], self.scores[farm]
        return Bar(name, score, self.colour, self.interval(farm), whisker, solid, group)

    def histogram(self) -> Histogram | None:
        """The distribution of the scores, if they differ."""
        return histogram(self.scores, self.colour, self.mean)

    def by_response(self, farms: list[int]) -> Mapping[str, Array]:
        """Some farms' plain scores under each criterion of response, if that matters."""
        matters = self.indicator.category == UNDERWATER
        found = self.record.by_response(tuple(farms)) if matters else {}
        return {criterion: totals[:, self.position] for criterion, totals in found.items()}

    @cached_property
    def zeros(self) -> Array:
        """Whether each farm scores 0, with an interval that holds nothing else."""
        return np.asarray((self.scores == 0) & (self.bounds is None or ~self.bounds.any(axis=0)))

    @cached_property
    def order(self) -> list[int]:
        """The farms that have data, the lowest first."""
        known = np.flatnonzero(~np.isnan(self.scores) & ~(self.zeros & self.without_zeros))
        return list(known[np.argsort(self.scores[known], kind="stable")].tolist())

    @property
    def missing(self) -> list[int]:
        """The farms that have no data."""
        return list(np.flatnonzero(np.isnan(self.scores)).tolist())

    @property
    def has_impact(self) -> bool:
        """Whether any score, or any end of an interval, is other than 0."""
        return not self.zeros[self.order].all()

    @cached_property
    def contest(self) -> "Ranking":
        """Where the lowest score 0, as without piling, the question is how the others rank."""
        lowest_is_zero = self.has_impact and self.zeros[self.order[0]]
        return replace(self, without_zeros=True) if lowest_is_zero else self

    @cached_property
    def places(self) -> Array:
        """Each farm's rank as a number, from 1 for the lowest; NaN without data."""
        return self.record.standing(self.scores[:, None])[0][:, 0]

    @cached_property
    def ties(self) -> list[list[int]]:
        """The `order`, with the farms of one rank together."""
        return [sorted(farms) for _, farms in groupby(self.order, self.places.tolist().__getitem__)]

    @cached_property
    def ranks(self) -> list[str]:
        """``1`` for the lowest, ``=2`` for each of a tie, and nothing without data."""
        ranks, below = [""] * len(self.scores), 0
        for tied in self.ties:
            for farm in tied:
                ranks[farm] = f"{'=' if len(tied) > 1 else ''}{below + 1:,}"
            below += len(tied)
        return ranks

    @property
    def percentiles(self) -> Array:
        """The percentage of the other farms that are lower than each."""
        return self.record.standing(self.scores[:, None])[1][:, 0]

    @cached_property
    def _by_source(self) -> pd.DataFrame:
        """The contributions, with all traffic that nobody gave under one label."""
        found = self.record.contributions("source", self.position)
        if self.indicator.category == HUMAN:
            labels, farms = found["label"].to_numpy(object).copy(), found["farm"].to_numpy(int)
            for source, assumed in self.record.assumed_traffic.items():
                labels[(labels == source) & assumed[farms]] = ASSUMED_TRAFFIC
            found = found.assign(label=labels)
        return found

    def sources(self, farms: list[int]) -> dict[str, float]:
        """The mean score of some farms, by source."""
        own = self._by_source[self._by_source["farm"].isin(farms)]
        return dict(own.groupby("label", sort=False)["score"].sum() / len(farms))

    def part(self, source: str) -> Array:
        """What one source adds to each farm's score."""
        own = self._by_source[self._by_source["label"] == source]
        totals = self.record.totals[:, self.position]
        sums = np.bincount(own["farm"].to_numpy(int), own["score"].to_numpy(float), len(totals))
        return np.where(np.isnan(totals), np.nan, sums)

    @cached_property
    def turbines(self) -> "Ranking | None":
        """The ranking by the turbines' own noise, if the scores hold that and other noise too."""
        if self.indicator.category != HUMAN or self.record.lifetime_kwh is None:
            return None
        alone = replace(self, without_zeros=False, only=TURBINES)
        others = ~np.isclose(alone.scores, self.scores, rtol=1e-9, atol=0)[self.order]
        return alone if others.any() and (alone.has_impact or self.traffic.any()) else None

    @cached_property
    def traffic(self) -> Array:
        """The part of each score that is traffic which nobody gave."""
        return np.nan_to_num(self.part(ASSUMED_TRAFFIC))

    def split(self, by: str, together: bool) -> Stacks | None:
        """For each farm, or for all but variants by their output. None if it does not split so."""
        record, own = self.record, self.record.contributions(by, self.position)
        if together:
            own = own[~record.variants[own["farm"].to_numpy(int)]]
        if not len(own):
            return None
        codes, labels = own["label"].factorize()
        names, totals = record.names, self.scores
        farms, scores = own["farm"].to_numpy(), own["score"].to_numpy()
        if together:
            values: Array = np.bincount(codes, scores * self.weights[farms])[None]
            count = np.count_nonzero(~record.variants)
            names, totals = [f"all {count:,} {record.nouns[1]}"], values.sum(axis=1)
        else:
            values = np.zeros((len(names), len(labels)))
            np.add.at(values, (farms, codes), scores)
        return Stacks(names, list(labels), values, totals)

    @property
    def weights(self) -> Array:
        """Each farm's lifetime output; for activities, one unit."""
        output = self.record.lifetime_kwh
        return np.ones(len(self.scores)) if output is None else output

    @property
    def lifetime(self) -> Array:
        """Each farm's impact over its life; for activities, that of one unit."""
        return self.scores * self.weights

    @cached_property
    def built(self) -> list[int]:
        """The `order` without variants: the farms that the total holds."""
        return [farm for farm in self.order if not self.record.variants[farm]]

    @property
    def total(self) -> float:
        """Over the lives of the farms that have data."""
        return float(self.lifetime[self.built].sum()) if self.built else np.nan

    @property
    def mean(self) -> float:
        """For farms, weighted by output."""
        return self.total / float(self.weights[self.built].sum()) if self.built else np.nan

    def of_all(self, name: Literal["total", "mean"]) -> str:
        """Either in words, with its 95 % interval if it was sampled."""
        bounds = ""
        if self.record.fleet and self.record.sampling:
            row = self.record.fleet().iloc[self.position]
            bounds = interval(float(row[f"{name}_low"]), float(row[f"{name}_high"]))
        return beside(getattr(self, name), bounds)

    @property
    def weightiest(self) -> list[int]:
        """The farms whose uncertainty is looked into: those with the largest lifetime impact."""
        sizes = np.abs(np.nan_to_num(self.lifetime))
        largest = np.argsort(-sizes, kind="stable")[:MOST_LISTED].tolist()
        return sorted(farm for farm in largest if sizes[farm])

    @cached_property
    def like_for_like(self) -> list["Ranking"]:
        """Rankings on what all seas share, where PDFpop spans seas or lacks a farm's animals."""
        if self.indicator.category != UNDERWATER:
            return []
        positions = (self.record.position(UNDERWATER, name) for name in (AREA, PORPOISES))
        shared = [Ranking(self.record, each) for each in positions if each is not None]
        if self.record.across_seas:
            return [each for each in shared if each.has_impact]
        return [each for each in shared[:1] if (each.scores[self.missing] > 0).any()]


def map_of(record: ComparisonRecord) -> MapRecord:
    """Where the farms are, with a layer for each headline and for the turbines' noise alone."""
    layers = []
    for each in rankings(record):
        layers.append(Layer(each.indicator.title, each.unit, each.scores))
        if len(record.names) > MOST_LISTED and each.turbines:
            title = f"{each.indicator.category}: turbines alone"
            layers.append(Layer(title, each.unit, each.turbines.scores))
    return replace(record.places, layers=layers)


def rankings(record: ComparisonRecord) -> list[Ranking]:
    """By each headline."""
    return [Ranking(record, position) for position in record.headlines]
