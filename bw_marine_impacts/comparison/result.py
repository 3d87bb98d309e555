"""What `compare` returns."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._text import choose
from ..diagnostics import gravest_first
from ..errors import InputError
from ..models._arrays import Array
from ..report.presentable import Presentable
from ..report.records import ComparisonRecord
from . import alternatives, fleets
from .contributions import contributions, kind_of_split
from .findings import Findings
from .presenting import record

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_RIVALS = 100


class Comparison(Presentable):
    """Scores of farms per kWh, or of activities per unit. A score of NaN means no data.

    Attributes:
        diagnostics: What to know before publishing the numbers, as records. `warnings` and
            `assumptions` give them as texts.
        seed: The seed of the Monte Carlo run, if there was one.
        saved: The key of each farm's activity, if they were saved.
    """

    def __init__(self, findings: Findings) -> None:
        self._found = findings
        self._indicators = findings.indicators
        self._totals = findings.totals
        self.diagnostics = tuple(gravest_first(findings.diagnostics))
        self.seed = findings.samples.seed if findings.samples else None
        self.saved = findings.saved

    def _labelled(self, farms: Array, positions: Array, **columns: Any) -> pd.DataFrame:
        def of_indicator(name: str) -> Array:
            return np.array([getattr(x, name) for x in self._indicators], dtype=object)[positions]

        names = np.array(self._found.names, dtype=object)[farms]
        labels = {
            "name": names,
            "category": of_indicator("category"),
            "indicator": of_indicator("name"),
        }
        return pd.DataFrame({**labels, **columns, "unit": of_indicator("unit")})

    @property
    def scores(self) -> pd.DataFrame:
        """A row for each farm and indicator; with samples, also the median and 95 % interval."""
        farms, positions = (index.ravel() for index in np.indices(self._totals.shape))
        table = self._labelled(farms, positions, score=self._totals.ravel())
        if self._found.samples:
            table[["low", "median", "high"]] = self._found.samples.quantiles.reshape(3, -1).T
        return table

    @property
    def table(self) -> pd.DataFrame:
        """The scores side by side: a row for each indicator, a column for each farm."""
        labels = [(each.category, each.name, each.unit) for each in self._indicators]
        # Levels in our own order, so that pandas takes the index as sorted and does not warn.
        split = [pd.factorize(np.array(level)) for level in zip(*labels, strict=True)]
        codes, levels = zip(*split, strict=True)
        index = pd.MultiIndex(levels, codes, names=["category", "indicator", "unit"])
        return pd.DataFrame(self._totals.T, index, self._found.names, copy=True)

    def contributions(self, by: str = "source") -> pd.DataFrame:
        """Each score split by ``stage``, ``source``, ``band``, ``species`` or ``gas``.

        The sources of an estimated farm are its parts, so ``part`` gives the same split.
        For an activity, the sources are its direct emissions and each of its direct inputs.

        Args:
            by: The kind of split.

        Returns:
            A row for each farm, indicator and part that is not 0, with its ``score`` and ``share``.
        """
        by = kind_of_split(by)
        found = contributions(self._found, by)
        columns = {by: found["label"], "score": found["score"], "share": found["share"]}
        return self._labelled(found["farm"].to_numpy(), found["position"].to_numpy(), **columns)

    def _rivals(self, against: list[str] | None) -> tuple[list[str], list[int]]:
        names = self._found.names
        against = against or (names if len(names) <= _MOST_RIVALS else names[:1])
        return against, [names.index(choose(name, names, "farm")) for name in against]

    def wins(self, indicator: str, against: list[str] | None = None) -> pd.DataFrame:
        """The share of samples in which the row's farm scores lower than the column's.

        It is NaN where no sampled difference stands behind it, and for `ties`.

        Args:
            indicator: Its name, or ``category::name`` where that is ambiguous.
            against: The columns. By default all farms, or only the first if there are over 100.

        Returns:
            Shares from 0 to 1, with a row for each farm.
        """
        against, rivals = self._rivals(against)
        position, samples = self._found.position(indicator), self._found.samples
        if samples is None:
            raise InputError("There are no Monte Carlo samples. Compare with samples=1000, say.")
        shares = samples.wins(position, range(len(self._totals)), rivals)
        return pd.DataFrame(shares, self._found.names, against)

    def ties(self, indicator: str, against: list[str] | None = None) -> pd.DataFrame:
        """Whether the row's farm scores the same as the column's, in every sample too.

        Args:
            indicator: Its name, or ``category::name`` where that is ambiguous.
            against: The columns, as for `wins`.

        Returns:
            True or False, with a row for each farm.
        """
        against, rivals = self._rivals(against)
        equal = self._found.ties(self._found.position(indicator), rivals)
        return pd.DataFrame(equal, self._found.names, against)

    def sensitivity(self, indicator: str) -> pd.DataFrame:
        """Each uncertain input's ``share`` of the variance of each farm's score, largest first.

        A share is what would go if that input were known exactly; ``remedy`` says how. Inputs
        too small to be told from chance are left out. Without samples, 2,000 are drawn for this.

        Args:
            indicator: Its name, or ``category::name`` where that is ambiguous.

        Returns:
            The columns ``name``, ``input``, ``share`` (0 to 1), ``assumed`` and ``remedy``.
        """
        table = self._found.sensitivity(self._found.position(indicator))
        table.insert(0, "name", [self._found.names[farm] for farm in table.pop("farm")])
        return table

    @property
    def sampled(self) -> pd.DataFrame:
        """The inputs that the Monte Carlo run drew, each with its spread and the source of that."""
        rows = [(s.input, s.size, s.shared, s.assumed, s.source) for s in self._found.sampled]
        return pd.DataFrame(rows, columns=["input", "spread", "shared", "assumed", "source"])

    @property
    def not_sampled(self) -> dict[str, list[str]]:
        """For each category, what its intervals leave out."""
        return self._found.not_sampled

    @property
    def estimates(self) -> pd.DataFrame:
        """Each farm's inputs: value, unit, ``origin`` (typed, looked up or estimated) and basis."""
        return self._found.estimates()

    @property
    def lifetime(self) -> pd.DataFrame:
        """Each score beside the farm's lifetime ``total``, and its place among the table's farms.

        Rank 1 is the lowest score. ``percentile`` is the share of the other farms that are lower.
        """
        farms, positions = (index.ravel() for index in np.indices(self._totals.shape))
        kwh, scores = self._found.output_kwh()[farms], self._totals.ravel()
        rank, percentile = (each.ravel() for each in fleets.standing(self._totals))
        return self._labelled(
            farms,
            positions,
            score=scores,
            lifetime_kwh=kwh,
            total=scores * kwh,
            rank=rank,
            percentile=percentile,
        )

    @property
    def fleet(self) -> pd.DataFrame:
        """All farms together: the lifetime ``total``, and the ``mean`` per kWh weighted by output.

        Both are over the ``farms`` that have data for the indicator. A row with ``variant_of`` is
        no further farm, and is left out. Samples add 95 % intervals.
        """
        labels = [(each.category, each.name, each.unit) for each in self._indicators]
        table = pd.DataFrame(labels, columns=["category", "indicator", "unit"])
        return table.join(self._found.fleet())

    @property
    def propagation(self) -> pd.DataFrame:
        """PDFpop of each farm's own piling under both spreading laws, and their ratio."""
        return alternatives.propagation(self._found)

    @property
    def defaults(self) -> pd.DataFrame:
        """Each default that was applied, and the farms that got it."""
        rows = [(*default, names) for default, names in self._found.defaults.items()]
        return pd.DataFrame(rows, columns=["input", "value", "farms"])

    def plot_scores(self, *indicators: str) -> Figure:
        """Plot the scores as bars, or above 50 farms as distributions.

        Args:
            *indicators: Their names; by default one of each category.

        Returns:
            A matplotlib figure with a panel for each. The turbines' noise is set apart.
        """
        from ..report.plots.comparison_plots import scores_figure

        return scores_figure(self._record, self._found.positions(indicators))

    def plot_contributions(self, by: str = "source", *indicators: str) -> Figure:
        """Plot the stacked shares of each farm, or above 50 farms of the fleet.

        Args:
            by: The kind of split, as for `contributions`.
            *indicators: Their names; by default one of each category.

        Returns:
            A matplotlib figure, with a panel for each indicator that splits this way.
        """
        from ..report.plots.comparison_plots import contributions_figure

        return contributions_figure(self._record, by, self._found.positions(indicators))

    @cached_property
    def _record(self) -> ComparisonRecord:
        return record(self._found)
