"""The model of `shallow_water`, for all bands and many routes at once.

The source is at half depth, as in Heinis & de Jong (2015), section 2.2.2. Results are ratios of the
energy received to that at 1 m from the source. They are sums over the bands, with a column of
``weights`` for each sum that is wanted: the spectrum's shares, times any auditory weighting.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from .._arrays import Array
from .modes import Modes
from .seabed import Seabed
from .waveguide import Receiver, Waveguide, table_rows

# Beyond 200 dB of decay nothing is heard, and smaller numbers slow the processor down.
_MOST_DECAY = 46.0
# A block of modes is dropped at a loss of 125 dB, which changes a sum of 110 dB by under 0.1 dB.
_FAINTEST = 3e-13
# Near the pile one route stands for all, as long as their depths are within 2 % of its own.
_ALIKE_WITHIN_M, _ALIKE_ROWS = 2000, 2
# So many pairs of a route and a block, over several ranges, fit in the processor's cache.
_STAGE_SIZE = 60_000
# A new stage costs about as much as so many pairs.
_MOST_WASTED = 6_000
_BOUNDED_WITHIN_M, _BOUNDING_BLOCKS = 8000, 128

_waveguide = lru_cache(maxsize=12)(Waveguide)


@dataclass(frozen=True)
class Pile:
    """The modes that one source excites.

    Attributes:
        guide: The waveguide that it stands in.
        modes: The blocks of modes at its depth.
        band: The band of each block.
        excitation: How strongly it excites each block: see `Modes.excitation`. [1/m]
    """

    guide: Waveguide
    modes: Modes
    band: Array
    excitation: Array

    @cached_property
    def _over_column(self) -> Array:
        return self.modes.reception(None)

    def over_flat_bed(
        self, range_m: Array, winds_m_s: tuple[float, ...], receiver: Receiver, weights: Array
    ) -> Array:
        """Follow the sound over a bed that keeps the pile's depth.

        Args:
            range_m: Distances from the pile. [m]
            winds_m_s: Wind speeds at 10 m. [m/s]
            receiver: Where in the water the sound is heard.
            weights: Factors on energy, by band and by the sum that is wanted.

        Returns:
            Energy over that at 1 m, by wind, range and column of ``weights``.
        """
        decay = self.modes.decay_np_per_m()[None].repeat(len(winds_m_s), axis=0)
        if any(winds_m_s):
            decay += np.outer(np.power(winds_m_s, 3), self.modes.scattering_np_per_m())
        at_m = receiver.depth_m(self.modes.depth_m)
        heard = self.excitation * (
            self._over_column if at_m is None else self.modes.reception(at_m)
        )
        kept = np.exp(-np.minimum(2 * decay[:, None] * range_m[:, None], _MOST_DECAY))
        return np.asarray(kept @ (heard[:, None] * weights[self.band]) / range_m[:, None])

    def along_routes(
        self,
        range_m: Array,
        depth_m: Array,
        winds_m_s: tuple[float, ...],
        receiver: Receiver,
        weights: Array,
        loud_enough: ArrayLike = np.inf,
    ) -> Array:
        """Follow the sound along routes whose depth changes.

        Args:
            range_m: Rising distances, from just off the pile. [m]
            depth_m: By route and range; NaN from the first land on. [m]
            winds_m_s: Wind speeds at 10 m. [m/s]
            receiver: Where in the water the sound is heard.
            weights: Factors on energy, by band and by the sum that is wanted.
            loud_enough: A result, or one for each sum, above which its size does not matter. The
                ranges near the pile that surely exceed it get a lower bound, which is quicker.

        Returns:
            Energy over that at 1 m, by wind, route, range and column of ``weights``. It is 0 from
            the first land on.
        """
        wet = np.logical_and.accumulate(depth_m > 0, axis=1)
        # With the longest routes first, those that are still at sea are the first so many.
        order = np.argsort(-wet.sum(axis=1), kind="stable")
        depth_m = np.ascontiguousarray(np.where(wet, depth_m, np.nan)[order].T)
        twice_m = (2 * (range_m - np.append(0, range_m[:-1]))).astype(np.float32)
        here, on_the_way = _rows_met(depth_m)
        deepest = on_the_way.max(axis=1)
        source = self._by_column(self.excitation[:, None] * weights[self.band])
        strength = (source / weights.sum(axis=0)).max(axis=1)

        # Near the pile, one route stands for all while their depths are alike.
        middle = np.rint(here.sum(axis=1, keepdims=True) / len(order)).astype(np.intp)
        apart = np.abs(here - middle).max(axis=1)
        alike = _leading((apart <= _ALIKE_ROWS) & (range_m < _ALIKE_WITHIN_M))
        here[:alike] = on_the_way[:alike] = middle[:alike]
        distinct = wet.sum(axis=0)
        distinct[:alike] = np.minimum(distinct[:alike], 1)

        # Ranges that are surely loud enough are skipped, but for what the sound loses over them.
        decay, reception = self.guide.decay(winds_m_s), self.guide.reception(receiver)
        found = np.zeros((*depth_m.shape, len(winds_m_s), weights.shape[1]), np.float32)
        near = 0
        if np.isfinite(loud_enough).all():
            least = _at_least(range_m, here, on_the_way, decay, reception, source)
            above = (least > loud_enough * range_m[: len(least), None]).all(axis=1)
            near = max(_leading(above) - 1, 0)
            found[:near] = least[:near, None, None]
        total = _lost_over(twice_m[:near], on_the_way[:near], decay)

        # Then outwards, in stages: each block's losses add up, and what is left of it is heard.
        audible = self._audible(range_m, twice_m, deepest, strength, near)
        for stage, routes, used in _stages(distinct, audible, near):
            heard = decay[on_the_way[stage, :routes], :, :used]
            heard *= -twice_m[stage, None, None, None]
            total = total[:routes, :, :used]
            for at_range in heard:
                total = np.add(at_range, total, out=at_range)
            total = heard.clip(-_MOST_DECAY, 0, out=heard)[-1].copy()
            np.exp(heard, out=heard)
            heard *= reception[here[stage, :routes], None, :used]
            sources = source[:used] * audible[stage, :used, None]
            summed = heard.reshape(len(heard), -1, used) @ sources
            found[stage, : routes if routes > 1 else None] = summed.reshape(*heard.shape[:3], -1)
        found = found.take(np.argsort(order), axis=1).transpose(2, 1, 0, 3)
        return np.asarray(found / np.where(wet, range_m, np.inf)[..., None])

    def _by_column(self, by_block: Array) -> Array:
        """Values of the excited blocks, in the order of the tables. The other blocks get 0."""
        padded = np.zeros((len(self.guide.band), *by_block.shape[1:]), np.float32)
        padded[: len(by_block)] = by_block
        return padded.take(self.guide.columns, axis=0)

    def _audible(
        self, range_m: Array, twice_m: Array, deepest: Array, strength: Array, start: int
    ) -> Array:
        """Whether each block may be heard, by range and column, from the range ``start`` on."""
        # None fares better than in a calm, in the deepest water that any route has at each range.
        lost = self.guide.calm_decay.take(deepest, axis=0) * twice_m[:, None]
        lost[start] += lost[:start].sum(axis=0)
        for before, at_range in pairwise(lost[start:]):
            at_range += before
        lost += np.log(range_m * _FAINTEST).astype(np.float32)[:, None]
        loudest = strength * self._by_column(2 * self._over_column)
        return np.asarray(lost < np.log(loudest + 1e-30).astype(np.float32))


@lru_cache(maxsize=384)
def pile_at(depth_m: float, seabed: Seabed, frequency_hz: tuple[float, ...]) -> Pile:
    """Solve for the modes that a source at half depth excites.

    Charted depths have one decimal, so the farms of a fleet share few piles. All piles with the
    same bands and seabed share one `Waveguide`.

    Args:
        depth_m: Depth of the water at the pile. [m]
        seabed: The sediment.
        frequency_hz: The centre of each band. [Hz]

    Returns:
        The source, from which sound can be followed over a flat bed or along routes.
    """
    guide = _waveguide(frequency_hz, seabed)
    modes = guide.modes_at(depth_m)
    excitation = modes.excitation(depth_m / 2)
    return Pile(guide, modes, guide.band[: len(excitation)], excitation)


def _rows_met(depth_m: Array) -> tuple[Array, Array]:
    """For depths by range and route, the tables' rows at each range, and on the way there."""
    # Decay goes as the depth to the power of -3, so this depth gives its mean over a slope.
    before_m = np.concatenate([depth_m[:1], depth_m[:-1]])
    mean_m = np.cbrt(2 * (depth_m * before_m) ** 2 / (depth_m + before_m))
    return table_rows(depth_m), table_rows(mean_m)


def _leading(mask: ArrayLike) -> int:
    """How many of the first values are true."""
    return int(np.logical_and.accumulate(np.asarray(mask)).sum())


def _at_least(
    range_m: Array, here: Array, on_the_way: Array, decay: Array, reception: Array, source: Array
) -> Array:
    """A lower bound, by near range and sum: the first blocks alone, each at its worst."""
    ranges, first = np.count_nonzero(range_m < _BOUNDED_WITHIN_M), slice(_BOUNDING_BLOCKS)
    rows = np.concatenate([here[:ranges], on_the_way[:ranges]])
    met = slice(rows.min(initial=len(decay) - 1), rows.max(initial=0) + 1)
    lost = 2 * range_m[:ranges, None] * decay[met, :, first].max(axis=(0, 1), initial=0)
    heard = reception[met, first].min(axis=0, initial=1)[:, None] * source[first]
    return np.asarray(np.exp(-np.minimum(lost, _MOST_DECAY)) @ heard)


def _lost_over(twice_m: Array, rows: Array, decay: Array) -> Array:
    """The logarithm of the energy that is left after some steps, by route, wind and column."""
    if not rows.size:
        return np.zeros((1, *decay.shape[1:]), np.float32)
    low, count = rows.min(), np.ptp(rows) + 1
    at = (rows - low + count * np.arange(rows.shape[1])).ravel()
    by_row_m = np.bincount(at, twice_m.repeat(rows.shape[1]), count * rows.shape[1])
    lost = by_row_m.reshape(-1, count).astype(np.float32) @ decay[low : low + count].reshape(
        count, -1
    )
    return np.asarray(-lost.reshape(-1, *decay.shape[1:]))


def _stages(routes: Array, audible: Array, start: int) -> Iterator[tuple[slice, int, int]]:
    """Runs of ranges to work out in one go, with the routes and the columns that each needs.

    One range at a time would spend most of its time in calls. All at once would work on many blocks
    that have died out, and would not fit in the processor's cache.
    """
    columns = np.arange(1, audible.shape[1] + 1, dtype=np.int16)
    used = (audible * columns).max(axis=1)
    sizes, counts = [*(routes * used).tolist(), 0], routes.tolist()
    while sizes[start]:
        stop, last, wasted = start + 1, start + _STAGE_SIZE // sizes[start], 0
        while stop < last and sizes[stop] and counts[stop] <= counts[start]:
            if (wasted := wasted + sizes[start] - sizes[stop]) > _MOST_WASTED:
                break
            stop += 1
        yield slice(start, stop), counts[start], int(used[start])
        start = stop
