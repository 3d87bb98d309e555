"""Scores of farms' own emissions, in the form that backgrounds are added to."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import tee

import numpy as np
from scipy import sparse

from ..catalogue import Catalogue
from ..farms.inventory import STAGE_OF, Emission, Inventory, piling_emissions
from ..models._arrays import Array
from .factors import Factors


@dataclass(frozen=True)
class Share:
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
        shares: Gives the split by source.
        sample: Gives the values under each of a series of random factors.
    """

    values: Array
    has_data: Array
    by_part: Callable[[], Array]
    shares: Callable[[], list[Share]]
    sample: Callable[[Iterator[object], np.random.Generator], Iterator[Array]]

    def __add__(self, other: "Scores") -> "Scores":
        def sample(factors: Iterator[object], rng: np.random.Generator) -> Iterator[Array]:
            ours, theirs = tee(factors)
            return map(np.add, self.sample(ours, rng), other.sample(theirs, rng))

        return Scores(
            self.values + other.values,
            self.has_data | other.has_data,
            lambda: self.by_part() + other.by_part(),
            lambda: self.shares() + other.shares(),
            sample,
        )

    @property
    def totals(self) -> Array:
        """The values, with NaN for no data."""
        return np.where(self.has_data, self.values, np.nan)


def _inventory_matrix(emissions: Sequence[Emission], farms: int) -> sparse.csr_matrix:
    """A row for each farm, and a column for each emission."""
    counts = [len(each.farms) for each in emissions]
    rows = np.concatenate([np.zeros(0, dtype=int), *(each.farms for each in emissions)])
    amounts = np.concatenate([np.zeros(0), *(each.amounts for each in emissions)])
    columns = np.repeat(np.arange(len(emissions)), counts)
    return sparse.csr_matrix((amounts, (rows, columns)), (farms, len(emissions)))


def score_emissions(emissions: Sequence[Emission], farms: int, factors: Factors) -> Scores:
    """Multiply what the farms emit by the factors."""
    amounts = _inventory_matrix(emissions, farms)
    stated = _inventory_matrix(
        [replace(e, amounts=np.ones(len(e.farms))) for e in emissions], farms
    )
    selector = factors.selector([each.flow.key for each in emissions])
    by_flow = amounts @ selector

    def shares() -> list[Share]:
        found = []
        for source, stage in STAGE_OF.items():
            columns = [i for i, each in enumerate(emissions) if each.source == source]
            rows = np.flatnonzero(stated[:, columns].getnnz(axis=1))
            values = (amounts[rows][:, columns] @ selector[columns] @ factors.whole).toarray()
            found.append(Share(rows, stage, [source] * len(rows), values))
        return found

    return Scores(
        values=(by_flow @ factors.whole).toarray(),
        by_part=lambda: (by_flow @ factors.by_part).toarray(),
        has_data=(stated @ selector @ factors.listed).toarray() > 0,
        shares=shares,
        sample=lambda draws, _: ((by_flow @ drawn).toarray() for drawn in draws),
    )


def score_both_laws(inventory: Inventory, catalogue: Catalogue, factors: Factors) -> list[Array]:
    """The totals of the farms' piling under spherical and under damped cylindrical spreading."""
    piling, kwh = inventory.piling, inventory.lifetime_kwh
    return [
        score_emissions(
            list(piling_emissions(piling, catalogue, kwh, alpha)), len(kwh), factors
        ).totals
        for alpha in (np.full(len(kwh), np.nan), piling.damped_alpha)
    ]
