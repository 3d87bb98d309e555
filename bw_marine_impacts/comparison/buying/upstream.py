"""The scores of the products that are compared or bought, with their whole supply chains."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from ...brightway.storage.store import Node
from ...brightway.supply_chain import SupplyChain
from ...models._arrays import Array
from ..factors import Factors
from ..scores import Contribution, Scores


class Upstream:
    """What `Factors` holds for a unit of each flow, this holds for a unit of each product.

    Attributes:
        rows: The row of each product, by its key.
        whole: Its score in each indicator.
        listed: Whether its supply chain has data for each.
    """

    def __init__(
        self,
        products: Sequence[Node],
        chain: SupplyChain,
        factors: Factors,
        flows: Sequence[Hashable],
    ) -> None:
        """``flows`` are those of the chain, as the factors know them."""
        self._chain, self._factors, self._selector = chain, factors, factors.selector(flows)
        self._direct = chain.direct(self._selector @ factors.whole)
        self._reached = chain.reaches(self._selector @ factors.listed)
        self._totals = np.where(self._reached, chain.scores(self._direct), 0)
        self.rows: dict[Hashable, int] = {node.key: row for row, node in enumerate(products)}
        self.whole, self.listed = self._totals[chain.rows], self._reached[chain.rows]

    @cached_property
    def by_part(self) -> Array:
        """The scores with a column for each part of `Factors`."""
        chain, factors = self._chain, self._factors
        parts = chain.scores(chain.direct(self._selector @ factors.by_part))[chain.rows]
        return np.where(self.listed[:, [owner for owner, _ in factors.parts]], parts, 0)

    def sampled(self, factors: Iterator[Any], rng: np.random.Generator) -> Iterator[Array]:
        """`whole` under each of a series of random factors, with the project's data drawn too."""
        return self._chain.random_scores((self._selector @ each for each in factors), rng)

    def by_supplier(self) -> Scores:
        """The products' own scores, whose sources are their direct emissions and suppliers."""
        buyers, rows, amounts, names, runs = self._chain.suppliers()
        own = self._direct[self._chain.rows] * runs[:, None]
        bought = self._totals[rows] * amounts[:, None]
        everyone, direct = np.arange(len(own)), "direct emissions"

        def shares(asked: Array) -> list[Contribution]:
            return [
                Contribution(everyone, direct, [direct] * len(own), own[:, asked]),
                Contribution(buyers, "supply chain", names, bought[:, asked]),
            ]

        return Scores(self.whole, self.listed, lambda: self.by_part, shares)
