"""Monte Carlo: the same inventories and scores again, with every uncertain input drawn."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice, repeat, tee
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._types import Progress
from ...farms.inventory import Inventory
from ...models._arrays import Array
from ...uncertainty import RandomDraws, Spread, batches
from ..factors import Factors
from ..scores import Amounts, Scores
from . import win_rates
from .factor_errors import DrawnInput, FactorErrors, generators

if TYPE_CHECKING:
    from ..buying.upstream import Upstream

_PROBES = 4


@dataclass
class Samples:
    """The outcome of a Monte Carlo run.

    Attributes:
        scores: By sample, farm and indicator; NaN for no data.
        varies: By farm and indicator: whether anything of the farm's own inventory was drawn.
        backgrounds: Likewise: a number for the farm's activity if the project's data in its supply
            chain were drawn, or else -1.
        luck: A number that farms have in common if they share all their draws.
        lifetime_kwh: By sample and farm; None for activities.
        used: The inputs of the inventories that were drawn, and for which farms.
    """

    seed: int
    scores: Array
    factor_inputs: list[DrawnInput]
    varies: Array
    backgrounds: Array
    luck: Array
    lifetime_kwh: Array | None = None
    used: dict[Spread, Array] = field(default_factory=dict)
    batches: list[RandomDraws] = field(default_factory=list)

    def standard(self, spread: Spread) -> Array:
        """The standard normal numbers behind an input of the inventories, drawn again."""
        return np.concatenate([batch.standard(spread) for batch in self.batches])

    @cached_property
    def quantiles(self) -> Array:
        """The 2.5, 50 and 97.5 % points, by farm and indicator."""
        each = np.moveaxis(self.scores, -1, 0)
        return np.stack([np.quantile(x, [0.025, 0.5, 0.975], axis=0) for x in each], axis=-1)

    def wins(self, position: int, farms: Sequence[int], rivals: Sequence[int]) -> Array:
        """The share of samples in which each of some farms scores lower than each rival."""
        rows, inverse = np.unique([*farms, *rivals], return_inverse=True)
        shares = win_rates.wins(
            self.scores[:, rows, position],
            self.varies[rows, position],
            self.luck[rows],
            self.backgrounds[rows, position],
            inverse[len(farms) :].tolist(),
        )
        return np.asarray(shares[inverse[: len(farms)]])


def _draw_units(
    factors: Factors, upstream: Upstream | None, samples: int, seed: int
) -> tuple[FactorErrors, Iterator[Any], Iterator[Array]]:
    """The errors of the factors, and in each sample the scores of a unit of each flow and product.

    After the last sample, the products are drawn twice more under the plain factors.
    """
    for_factors, for_background = generators(seed)
    errors = FactorErrors(factors, for_factors, samples)
    if upstream is None:
        return errors, iter(errors), iter(())
    ours, theirs = tee(errors)
    return errors, ours, upstream.sampled(chain(theirs, repeat(factors.whole, 2)), for_background)


def _numbered_if_drawn(last_two: Iterator[Array]) -> Array:
    """For each product and indicator, its row if the project's own data move it, or else -1."""
    one, other = last_two
    return np.where(np.isclose(one, other, rtol=1e-7, atol=0), -1, np.arange(len(one))[:, None])


def sample_activities(
    scores: Scores, factors: Factors, upstream: Upstream, size: tuple[int, int], progress: Progress
) -> Samples:
    """Draw the factors and the project's own data. ``size`` is samples and seed."""
    samples, seed = size
    errors, by_flow, by_product = _draw_units(factors, upstream, samples, seed)
    drawn = np.empty((samples, *scores.values.shape))
    for done, (_, values) in enumerate(zip(by_flow, by_product, strict=False)):
        drawn[done] = np.where(scores.has_data, values, np.nan)
        progress("Sampling", done + 1, samples)
    varies, luck = np.zeros_like(scores.has_data), np.arange(len(scores.values))
    return Samples(seed, drawn, errors.inputs, varies, _numbered_if_drawn(by_product), luck)


def sample_farms(
    inventory: Inventory,
    scores: Scores,
    factors: Factors,
    upstream: Upstream | None,
    size: tuple[int, int],
    progress: Progress,
) -> Samples:
    """Draw the farms' inputs, the factors and the background. ``size`` is samples and seed."""
    (samples, seed), farms = size, len(inventory.inputs)
    errors, by_flow, by_product = _draw_units(factors, upstream, samples, seed)
    plain_units = repeat(factors.whole), repeat(upstream and upstream.whole)

    def score(
        batch: Inventory, count: int, by_flow: Iterator[Any], by_product: Iterator[Any]
    ) -> Iterator[Array]:
        bought = upstream and Amounts(batch.purchases, farms, upstream.rows).sampled(count)
        for emitted in Amounts(batch.emissions, farms, factors.rows).sampled(count):
            values = emitted @ next(by_flow).toarray()
            yield values + next(bought) @ next(by_product) if bought else values

    kwh, drawn = np.empty((samples, farms)), np.empty((samples, *scores.values.shape))
    varies, backgrounds = np.zeros_like(scores.has_data), np.full(scores.values.shape, -1)
    result = Samples(seed, drawn, errors.inputs, varies, backgrounds, inventory.luck, kwh)
    flows, done = np.full(len(factors.rows), upstream is not None), 0
    progress("Sampling", 0, samples)
    for draws in batches(inventory.inputs.table.originals, samples, seed):
        batch = inventory.sampled(draws)
        flows[[factors.rows[each.key] for each in batch.emissions]] = True
        kwh[done : done + draws.samples] = batch.lifetime_kwh
        if not done:
            for values in islice(score(batch, draws.samples, *plain_units), _PROBES):
                varies |= ~np.isclose(values, scores.values, rtol=1e-7, atol=0)
        for values in score(batch, draws.samples, by_flow, by_product):
            drawn[done] = np.where(scores.has_data, values, np.nan)
            done += 1
            progress("Sampling", done, samples)
        for spread, where in draws.used.items():
            result.used[spread] = result.used.get(spread, False) | where
        result.batches.append(draws)
    result.factor_inputs = [each for each in errors.inputs if flows[each.flows].any()]
    if upstream:
        numbers = _numbered_if_drawn(by_product)
        for each in inventory.fixed_purchases:
            backgrounds[each.farms] = numbers[upstream.rows[each.key]]
    return result
