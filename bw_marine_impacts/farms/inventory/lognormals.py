"""The uncertainty of an inventory, in the form that Brightway can hold.

Brightway draws each exchange alone. So what a stage's exchanges have in common, such as the yield
or a turbine's level in all octaves, goes on the exchange by which the farm buys that stage.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import TypeVar

import numpy as np

from ...models._arrays import Array
from ...uncertainty import RandomDraws
from ..emissions import Emission, Line, Purchase
from .building import Inventory

L = TypeVar("L", Emission, Purchase)
_NEGLIGIBLE = 1e-6
_SKEW_ALLOWED = 1.25  # 1 is exact for a lognormal; a typed range in dB needs a little more
_SMALLEST_RATIO = 0.01  # an area that a draw moves out of a region must not weigh infinitely


def _identity(line: Line) -> Hashable:
    return line.stage, line.source, line.flow if isinstance(line, Emission) else line.material


def _log_ratios(line: Line, drawn: list[Line], samples: int, farms: int) -> Array:
    """By sample and farm of the line: the logarithm of the drawn amount over the plain one."""
    amounts = np.zeros((samples, farms))
    for each in drawn:
        amounts[:, each.farms] += each.amounts
    ratios = amounts[:, line.farms] / np.where(line.amounts > 0, line.amounts, np.inf)
    return np.asarray(np.log(np.clip(ratios, _SMALLEST_RATIO, 1 / _SMALLEST_RATIO)))


def _sums(lines: list[Line], batch: Inventory, samples: int) -> Iterator[Array]:
    """For each line and its farms, the sums over a batch of x, x², x m, m, exp x and exp 2x.

    x is the logarithm of the line's ratio, and m is the mean x of the lines of its stage.
    """
    farms, drawn = len(batch.inputs), defaultdict(list)
    again: list[Line] = [*batch.emissions, *batch.purchases]
    for each in again:
        drawn[_identity(each)].append(each)
    logs = [_log_ratios(line, drawn[_identity(line)], samples, farms) for line in lines]
    totals = {line.stage: np.zeros((samples, farms)) for line in lines}
    counts = {stage: np.zeros(farms) for stage in totals}
    for line, x in zip(lines, logs, strict=True):
        totals[line.stage][:, line.farms] += x
        counts[line.stage][line.farms] += 1
    for line, x in zip(lines, logs, strict=True):
        m = totals[line.stage][:, line.farms] / counts[line.stage][line.farms]
        yield np.array([each.sum(axis=0) for each in (x, x**2, x * m, m, np.exp(x), np.exp(2 * x))])


def _sigma(variance: Array) -> Array:
    return np.sqrt(np.where(np.isfinite(variance) & (variance > _NEGLIGIBLE), variance, 0))


def with_spreads(inventory: Inventory, batches: Iterable[RandomDraws]) -> Inventory:
    """The inventory with a lognormal spread on each line, and one on each stage."""
    lines: list[Line] = [*inventory.emissions, *inventory.purchases]
    sums, count = [np.zeros((6, len(line.farms))) for line in lines], 0
    for draws in batches:
        batch = inventory.sampled(draws)
        if not draws.used:
            return inventory
        for total, more in zip(sums, _sums(lines, batch, draws.samples), strict=True):
            total += more
        count += draws.samples

    common = {line.stage: np.full(len(inventory.inputs), np.inf) for line in lines}
    variances = {}
    for line, total in zip(lines, sums, strict=True):
        x, x2, xm, m, ratio, ratio2 = total / count
        # An area that often falls to nothing has a wide logarithm, but no long tail upwards. A
        # lognormal would give it one, so it gets little more than the variance of its ratio.
        most = _SKEW_ALLOWED * np.log(ratio2 / ratio**2)
        variance = variances[id(line)] = np.minimum(x2 - x**2, most)
        least = np.where(line.amounts > 0, np.minimum(xm - x * m, variance), np.inf)
        common[line.stage][line.farms] = np.minimum(common[line.stage][line.farms], least)
    shared = {stage: _sigma(variance) for stage, variance in common.items()}

    def spread(line: L) -> L:
        own = variances[id(line)] - shared[line.stage][line.farms] ** 2
        return replace(line, sigma=_sigma(own))

    return replace(
        inventory,
        emissions=[spread(each) for each in inventory.emissions],
        purchases=[spread(each) for each in inventory.purchases],
        stage_sigma=shared,
    )
