"""Scores of farms: their own emissions times the factors, and the scores of what they buy."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Protocol

import numpy as np
from scipy import sparse

from ..catalogue.flows import sea_flow
from ..catalogue.methods import UNDERWATER
from ..farms.emissions import Line
from ..farms.inventory import Inventory
from ..models._arrays import Array
from ..models.mammals import ANY_SEASON
from .factors import Factors


class UnitScores(Protocol):
    """The scores of one unit of each flow, as in `Factors`, or of each product, as in `Upstream`.

    Attributes:
        rows: The row of each, by its key.
        whole: A column for each indicator.
        listed: Likewise: whether it counts as data.
    """

    rows: dict[Hashable, int]
    whole: Any
    listed: Any

    @property
    def by_part(self) -> Any:
        """A column for each part of the indicators."""


@dataclass(frozen=True)
class Contribution:
    """What some sources add: a line for each, with its farm and a value for each indicator."""

    farms: Array
    stage: str
    sources: Sequence[str]
    values: Array


@dataclass(frozen=True)
class Scores:
    """A row for each farm. The splits are functions, so that they cost nothing until asked for.

    Attributes:
        values: A column for each indicator.
        has_data: Likewise.
        by_part: Gives a column for each part of `Factors`.
        shares: Gives the split by source, with a column for each of some indicators.
    """

    values: Array
    has_data: Array
    by_part: Callable[[], Array]
    shares: Callable[[Array], list[Contribution]]

    def __add__(self, other: Scores) -> Scores:
        return Scores(
            self.values + other.values,
            self.has_data | other.has_data,
            lambda: self.by_part() + other.by_part(),
            lambda asked: self.shares(asked) + other.shares(asked),
        )

    @property
    def totals(self) -> Array:
        """The values, with NaN for no data."""
        return np.where(self.has_data, self.values, np.nan)


def _dense(product: Any) -> Array:
    return np.asarray(product.toarray() if sparse.issparse(product) else product)


class Amounts:
    """Emissions or purchases with a row for each farm, and a column for each flow or product."""

    def __init__(self, lines: Sequence[Line], farms: int, columns: Mapping[Hashable, int]) -> None:
        self._lines, self._columns, self._shape = lines, columns, (farms, len(columns))

    @cached_property
    def _pattern(self) -> tuple[Array, Array]:
        farms = np.concatenate([np.zeros(0, dtype=int), *(each.farms for each in self._lines)])
        columns = np.array([self._columns[each.key] for each in self._lines], dtype=int)
        return farms, np.repeat(columns, [len(each.farms) for each in self._lines])

    @cached_property
    def matrix(self) -> Any:
        """The amounts of a plain run. A stated 0 is kept as an entry."""
        amounts = np.concatenate([np.zeros(0), *(each.amounts for each in self._lines)])
        return sparse.csr_matrix((amounts, self._pattern), self._shape)

    @property
    def stated(self) -> Any:
        """1 wherever an amount is stated."""
        return sparse.csr_matrix((np.ones(len(self._pattern[0])), self._pattern), self._shape)

    def sampled(self, samples: int) -> Iterator[Any]:
        """The matrix of each sample of a sampled pass."""
        farms, columns = self._pattern
        cells, cell_of = np.unique(farms * self._shape[1] + columns, return_inverse=True)
        sums, start = np.zeros((len(cells), samples)), 0
        for each in self._lines:
            sums[cell_of[start : start + len(each.farms)]] += np.atleast_2d(each.amounts).T
            start += len(each.farms)
        rows, columns = np.divmod(cells, max(self._shape[1], 1))
        matrix = sparse.csr_matrix((np.ones(len(cells)), (rows, columns)), self._shape)
        for amounts in sums.T:
            matrix.data = amounts.copy()
            yield matrix

    def shares(self, per_column: Any) -> list[Contribution]:
        """The scores by stage and source, given those of one unit of each column."""
        groups: dict[tuple[str, str], list[Line]] = {}
        for each in self._lines:
            groups.setdefault((each.stage, each.source), []).append(each)
        found = []
        for (stage, source), lines in groups.items():
            matrix = Amounts(lines, self._shape[0], self._columns).matrix
            farms = np.flatnonzero(matrix.getnnz(axis=1))
            values = _dense(matrix[farms] @ per_column)
            found.append(Contribution(farms, stage, [source] * len(farms), values))
        return found


def _score(lines: Sequence[Line], farms: int, units: UnitScores) -> Scores:
    """Multiply amounts by the scores of a unit of each flow, or of each product."""
    amounts = Amounts(lines, farms, units.rows)
    return Scores(
        values=_dense(amounts.matrix @ units.whole),
        has_data=_dense(amounts.stated @ units.listed) > 0,
        by_part=lambda: _dense(amounts.matrix @ units.by_part),
        shares=lambda asked: amounts.shares(units.whole[:, asked]),
    )


def _has_data_on_animals(inventory: Inventory, factors: Factors) -> Array:
    """By farm and indicator: whether any group's disturbed area counts, by the one rule."""
    exposures = inventory.exposures
    has_data = np.zeros((len(inventory.inputs), len(factors.indicators)), dtype=bool)
    regions = exposures.model.regions.regions
    for group, exposure in exposures.groups.items():
        held = [r for r in np.unique(exposure.regions) if group in regions[r].thresholds_db]
        rows = [factors.rows[sea_flow(group, ANY_SEASON, regions[r].name).key] for r in held]
        if rows:
            known = np.zeros((len(regions), len(factors.indicators)), dtype=bool)
            known[held] = _dense(factors.listed[rows]) > 0
            counted = known.any(axis=0)
            has_data[:, counted] |= exposure.has_data(known[:, counted])
    return has_data


def score_emissions(inventory: Inventory, factors: Factors) -> Scores:
    """Multiply what the farms emit by the factors."""
    scores = _score(inventory.emissions, len(inventory.inputs), factors)
    counted = ~factors.within(UNDERWATER) | _has_data_on_animals(inventory, factors)
    return replace(scores, has_data=scores.has_data & counted)


def with_true_zeros(scores: Scores, factors: Factors, no_piles: Array) -> Scores:
    """Count the farms that drive no piles as having data under water: they score a true 0."""
    return replace(
        scores, has_data=scores.has_data | no_piles[:, None] & factors.within(UNDERWATER)
    )


def score_farms(inventory: Inventory, factors: Factors, upstream: UnitScores | None) -> Scores:
    """The scores of the farms' own emissions, and of all that they buy."""
    scores = with_true_zeros(score_emissions(inventory, factors), factors, inventory.no_piles)
    if upstream is None:
        return scores
    # Where a farm's own piling has no score, the little in its supply chain must not pass for one.
    unknown = inventory.inputs.driven[:, None] & factors.within(UNDERWATER) & ~scores.has_data
    scores += _score(inventory.purchases, len(inventory.inputs), upstream)
    return replace(scores, has_data=scores.has_data & ~unknown)
