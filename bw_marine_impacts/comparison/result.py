"""What `compare` returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from .._text import Readable, choose, suggest
from ..catalogue.flows import Key
from ..errors import InputError
from ..models._arrays import Array
from .factors import PART_OF, Factors
from .scores import Scores

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DIMENSIONS = ("stage", "source", *PART_OF.values())
_MOST_RIVALS = 100


@dataclass(frozen=True)
class Findings:
    """The arrays behind a `Comparison`."""

    names: list[str]
    per: str
    factors: Factors
    scores: Scores
    inputs: list[dict[str, Any]]
    warnings: list[str]
    defaults: dict[tuple[str, str], list[str]] = field(default_factory=dict)
    laws: list[str] = field(default_factory=list)
    both_laws: list[Array] = field(default_factory=list)
    draws: Array | None = None
    seed: int | None = None
    saved: list[Key] = field(default_factory=list)


class Comparison(Readable):
    """Scores of farms per kWh, or of activities per unit. A score of NaN means no data.

    Attributes:
        warnings: What to know before publishing the numbers.
        seed: The seed of the Monte Carlo run, if there was one.
        saved: The key of each farm's activity, if they were saved.
    """

    def __init__(self, findings: Findings) -> None:
        self._found = findings
        self._indicators = findings.factors.indicators
        self._totals = findings.scores.totals
        self.warnings = findings.warnings
        self.seed = findings.seed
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

    def _position(self, indicator: str) -> int:
        full = [f"{each.category}::{each.name}" for each in self._indicators]
        fits = [i for i, each in enumerate(self._indicators) if indicator in (each.name, full[i])]
        if len(fits) > 1:
            raise InputError(f"{indicator!r} is ambiguous. Name one of {[full[i] for i in fits]}.")
        if not fits:
            hint = suggest(indicator, (each.name for each in self._indicators))
            raise InputError(f"There is no indicator {indicator!r}. {hint}")
        return fits[0]

    def _positions(self, indicators: tuple[str, ...]) -> list[int]:
        headlines = [i for i, each in enumerate(self._indicators) if each.headline]
        return [self._position(name) for name in indicators] or headlines

    @cached_property
    def _by_part(self) -> Array:
        return self._found.scores.by_part()

    @cached_property
    def _quantiles(self) -> Array | None:
        draws = self._found.draws
        return None if draws is None else np.quantile(draws, [0.025, 0.5, 0.975], axis=0)

    @property
    def scores(self) -> pd.DataFrame:
        """A row for each farm and indicator; with samples, also the median and 95 % interval."""
        farms, positions = (index.ravel() for index in np.indices(self._totals.shape))
        table = self._labelled(farms, positions, score=self._totals.ravel())
        if self._quantiles is not None:
            table[["low", "median", "high"]] = self._quantiles.reshape(3, -1).T
        return table

    @property
    def table(self) -> pd.DataFrame:
        """The scores side by side: a row for each indicator, a column for each farm."""
        labels = [(each.category, each.name, each.unit) for each in self._indicators]
        # Levels in our own order, so that pandas takes the index as sorted and does not warn.
        split = [pd.factorize(np.array(level)) for level in zip(*labels, strict=True)]
        codes, levels = zip(*split, strict=True)
        index = pd.MultiIndex(levels, codes, names=["category", "indicator", "unit"])
        return pd.DataFrame(self._totals.T, index, self._found.names)

    def _split(self, by: str) -> tuple[Array, Array, Array, Array]:
        """Farm, indicator, label and value of every contribution that is not 0."""
        if by in PART_OF.values():
            owners, labels = map(np.array, zip(*self._found.factors.parts, strict=True))
            wanted = np.array([self._indicators[owner].part == by for owner in owners])
            farms, parts = np.nonzero(self._by_part * wanted)
            return farms, owners[parts], labels[parts], self._by_part[farms, parts]
        shares = self._found.scores.shares()
        named = [
            x for s in shares for x in (s.sources if by == "source" else [s.stage] * len(s.farms))
        ]
        values = np.concatenate([share.values for share in shares])
        lines, positions = np.nonzero(values)
        farms = np.concatenate([share.farms for share in shares])[lines]
        return farms, positions, np.array(named, dtype=object)[lines], values[lines, positions]

    def _contributions(self, by: str) -> pd.DataFrame:
        """As `contributions`, with farms and indicators by position."""
        farms, positions, labels, values = self._split(
            choose(by, DIMENSIONS, "kind of contribution")
        )
        codes, distinct = pd.factorize(labels)
        sums = pd.Series(values).groupby([farms, positions, codes]).sum()
        farms, positions, codes = (sums.index.get_level_values(i).to_numpy() for i in range(3))
        totals = self._totals[farms, positions]
        return pd.DataFrame(
            {
                "farm": farms,
                "position": positions,
                "label": distinct[codes],
                "score": sums.to_numpy(),
                "share": sums.to_numpy() / np.where(totals == 0, np.nan, totals),
            }
        )

    def contributions(self, by: str = "source") -> pd.DataFrame:
        """Each score split by ``stage``, ``source``, ``band``, ``species`` or ``gas``.

        For an activity, the sources are its direct emissions and each of its direct inputs.
        """
        by = choose(by, DIMENSIONS, "kind of contribution")
        found = self._contributions(by)
        columns = {by: found["label"], "score": found["score"], "share": found["share"]}
        return self._labelled(found["farm"].to_numpy(), found["position"].to_numpy(), **columns)

    def _wins(self, position: int, rivals: list[int]) -> Array:
        if self._found.draws is None:
            raise InputError("There are no Monte Carlo samples. Compare with samples=1000, say.")
        draws = self._found.draws[:, :, position]
        # Scores that differ by rounding alone are a tie, which neither wins.
        lower = [(draws < draws[:, [i]] - 1e-9 * abs(draws[:, [i]])).mean(axis=0) for i in rivals]
        absent = np.isnan(self._totals[:, position])
        undecided = absent[:, None] | absent[rivals] | (np.arange(len(absent))[:, None] == rivals)
        return np.where(undecided, np.nan, np.column_stack(lower))

    def wins(self, indicator: str, against: list[str] | None = None) -> pd.DataFrame:
        """The share of samples in which the row's farm scores lower than the column's.

        Args:
            indicator: Its name, or ``category::name`` where that is ambiguous.
            against: The columns. By default all farms, or only the first if there are over 100.
        """
        names = self._found.names
        against = against or (names if len(names) <= _MOST_RIVALS else names[:1])
        rivals = [names.index(choose(name, names, "farm")) for name in against]
        return pd.DataFrame(self._wins(self._position(indicator), rivals), names, against)

    @property
    def propagation(self) -> pd.DataFrame:
        """PDFpop of each farm's own piling under both spreading laws, and their ratio."""
        columns = ["name", "used", "spherical", "damped cylindrical", "ratio"]
        if not self._found.both_laws:
            return pd.DataFrame(columns=columns)
        position = next(i for i, each in enumerate(self._indicators) if each.name == "PDFpop")
        spherical, damped = (totals[:, position] for totals in self._found.both_laws)
        ratio = damped / np.where(spherical == 0, np.nan, spherical)
        values = (self._found.names, self._found.laws, spherical, damped, ratio)
        table = pd.DataFrame(dict(zip(columns, values, strict=True)))
        return table[spherical > 0].reset_index(drop=True)

    @property
    def defaults(self) -> pd.DataFrame:
        """Each default that was applied, and the farms that got it."""
        rows = [(*default, names) for default, names in self._found.defaults.items()]
        return pd.DataFrame(rows, columns=["input", "value", "farms"])

    def plot_scores(self, *indicators: str) -> Figure:
        """Bars for the first 50 farms; by default one indicator of each category."""
        from .views import scores_figure

        return scores_figure(self, self._positions(indicators))

    def plot_contributions(self, by: str = "source", *indicators: str) -> Figure:
        """Stacked shares for the first 50 farms. See `contributions`."""
        from .views import contributions_figure

        return contributions_figure(self, by, self._positions(indicators))

    def report(self, path: str | PathLike[str]) -> None:
        """Write one self-contained HTML page, replacing any file of that name."""
        from .views import write_report

        write_report(self, path)

    def __str__(self) -> str:
        from .views import summary_text

        return summary_text(self)

    def _repr_html_(self) -> str:
        from .views import summary_html

        return summary_html(self)
