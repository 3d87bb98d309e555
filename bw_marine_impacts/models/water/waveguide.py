"""The modes of all bands over one seabed, tabulated against depth. `pile` follows sound by them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...data import constant
from .._arrays import Array
from .modes import GONE_NP_PER_M, Modes, blocks, find_roots, mode_count
from .seabed import Seabed

DEEPEST_M = 320.0
_SHALLOWEST_M = 0.5
_STEPS_PER_DECADE = 240
_DEPTHS = round(_STEPS_PER_DECADE * np.log10(DEEPEST_M / _SHALLOWEST_M)) + 1
# Blocks are tabulated in the order in which they die out in water of this depth.
_USUAL_M = 50.0
_TABLES_KEPT = 4


@dataclass(frozen=True)
class Receiver:
    """Where sound is heard: below the surface, above the bed, or if neither is given, the mean.

    Where the water is too shallow for a depth, the receiver stays near the bed.
    """

    below_surface_m: float | None = None
    above_bed_m: float | None = None

    def depth_m(self, water_m: Array) -> Array | None:
        """Place the receiver in water of some depths.

        Args:
            water_m: Depth of the water. [m]

        Returns:
            Its depth below the surface; None for the mean over the water column. [m]
        """
        clearance_m = self.above_bed_m or constant("receiver_clearance_m")
        near_bed_m = np.maximum(water_m - clearance_m, water_m / 2)
        if self.below_surface_m is not None:
            return np.asarray(np.minimum(self.below_surface_m, near_bed_m))
        return None if self.above_bed_m is None else np.asarray(near_bed_m)


COLUMN = Receiver()
NEAR_BED = Receiver(above_bed_m=constant("receiver_clearance_m"))
NEAR_SURFACE = Receiver(below_surface_m=constant("receiver_clearance_m"))


class Waveguide:
    """Every block of modes of some bands over one seabed, tabulated against depth when needed.

    Attributes:
        band: The band of each block. Blocks are in the order of their cut-off, so that those which
            a pile excites are the first so many.
    """

    def __init__(self, frequency_hz: tuple[float, ...], seabed: Seabed) -> None:
        self._seabed, self._bands_hz = seabed, np.array(frequency_hz)
        most = self._mode_count(DEEPEST_M)
        self._blocks = blocks(int(most.max()))
        band, block = np.nonzero(self._blocks[0] <= np.maximum(most, 1)[:, None])
        order = np.argsort((self._blocks[0][block] - 0.85) / self._bands_hz[band], kind="stable")
        self.band, self._block = band[order], block[order]
        self._first, self._width = (each[self._block] for each in self._blocks)
        self._decays: dict[tuple[float, ...], Array] = {}
        self._receptions: dict[Receiver, Array] = {}

    def _mode_count(self, depth_m: float) -> Array:
        return mode_count(self._bands_hz * depth_m / constant("water_speed_m_per_s"), self._seabed)

    def modes_at(self, depth_m: float) -> Modes:
        """Solve for the blocks that exist in water of exactly one depth.

        Args:
            depth_m: Depth of the water. [m]

        Returns:
            The first so many blocks, and at least one.
        """
        existing = np.flatnonzero(self._first <= self._mode_count(depth_m)[self.band])
        return self._solve(depth_m, slice(existing.max(initial=0) + 1))

    def _solve(self, depth_m: float, some: slice) -> Modes:
        frequency_hz, first, width = self._bands_hz[self.band], self._first, self._width
        return Modes.solve(
            frequency_hz[some], np.array(depth_m), first[some], width[some], self._seabed
        )

    @cached_property
    def columns(self) -> Array:
        """The block in each column of the tables. Those that carry farthest come first."""
        modes = self._solve(_USUAL_M, slice(None))
        # High bands start weaker, so they fade sooner. Only the speed hangs on this order.
        fading = modes.decay_np_per_m() * modes.frequency_hz.clip(125) ** 0.15
        return np.argsort(fading, kind="stable")

    @cached_property
    def _table(self) -> Modes:
        """The modes by depth and column. Depths and bands lie on one ladder, and share roots."""
        rung = np.round(_STEPS_PER_DECADE * np.log10(self._bands_hz)).astype(int)
        ladder = 10 ** (np.arange(rung.min(), rung.max() + _DEPTHS) / _STEPS_PER_DECADE)
        wavelengths = _SHALLOWEST_M * ladder / constant("water_speed_m_per_s")
        roots = find_roots(wavelengths[:, None], *self._blocks, self._seabed)
        row, band = np.arange(_DEPTHS)[:, None], self.band[self.columns]
        return Modes(
            10 ** (rung[band] / _STEPS_PER_DECADE),
            _SHALLOWEST_M * 10 ** (row / _STEPS_PER_DECADE),
            roots[row + rung[band] - rung.min(), self._block[self.columns]],
        )

    @cached_property
    def calm_decay(self) -> Array:
        """`Modes.decay_np_per_m`, by depth and column. The first row stands for land."""
        calm = self._table.decay_np_per_m().astype(np.float32)
        calm[0] = GONE_NP_PER_M
        return calm

    @cached_property
    def _scattering(self) -> Array:
        return self._table.scattering_np_per_m().astype(np.float32)

    def decay(self, winds_m_s: tuple[float, ...]) -> Array:
        """Tabulate the loss of amplitude to the seabed, the water and the waves.

        Args:
            winds_m_s: Wind speeds at 10 m. [m/s]

        Returns:
            The loss by depth, wind and column. [Np/m]
        """
        if (found := self._decays.get(winds_m_s)) is None:
            cubes = np.power(winds_m_s, 3).astype(np.float32)[:, None]
            found = self.calm_decay[:, None] + cubes * self._scattering[:, None]
            self._decays = dict([*self._decays.items(), (winds_m_s, found)][-_TABLES_KEPT:])
        return np.asarray(found)

    def reception(self, receiver: Receiver) -> Array:
        """Tabulate `Modes.reception`.

        Args:
            receiver: Where in the water the sound is heard.

        Returns:
            The reception by depth and column.
        """
        if (found := self._receptions.get(receiver)) is None:
            found = self._table.reception(receiver.depth_m(self._table.depth_m)).astype(np.float32)
            self._receptions = dict([*self._receptions.items(), (receiver, found)][-_TABLES_KEPT:])
        return found


def table_rows(depth_m: Array) -> Array:
    """Find the nearest tabulated depths.

    Args:
        depth_m: Depths of the water; NaN for land. [m]

    Returns:
        The row of each in a `Waveguide`'s tables.
    """
    rung = _STEPS_PER_DECADE * np.log10(np.fmax(depth_m, _SHALLOWEST_M) / _SHALLOWEST_M)
    return np.asarray(np.minimum(rung + 0.5, _DEPTHS - 1).astype(np.intp))
