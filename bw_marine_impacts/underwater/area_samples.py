"""Disturbed areas for thousands of samples, without a run of the model for each.

Area against loss is known from the plain run, so the level at the pile costs nothing to vary.
`area_effects` gives what depth, seabed, wind and spectrum do. The borders of regions take one of
nine positions. Unless the user chose a criterion for porpoises, each sample takes one of the two.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from .._types import Progress, no_progress
from ..models._arrays import Array
from ..models.spreading import sea_area_km2
from ..models.water.footprint import LOSS_DB, RANGE_KM, at_loss, loss_position
from ..models.water.mitigation import farther_response_db
from ..uncertainty import Draws, spreads
from .area_effects import AreaEffects, Run, draw_steps, run_weights
from .exposing import ExposureBuilder, site_by_site
from .exposure import Exposure, Exposures
from .piling import Piling, Threshold
from .site_sound import SiteSound, cover, loss_at, scaled_to

_BORDERS = ("survey block borders east to west", "survey block borders north to south")
# A border stays, or moves 1.36 sd either way when its draw is beyond 0.61: the variance is kept.
_MOVED_BEYOND_SD, _MOVED_BY_SD = 0.61, 1.36
_KM_PER_DEGREE = 111.2
_REACH_LOSS_DB = LOSS_DB[::4]


@dataclass(frozen=True)
class _Batch:
    """One batch of samples. The arrays are by sample and farm.

    Attributes:
        piling: With the level behind a rule's mitigation drawn too.
        weights: See `run_weights`.
        border: Which of the nine positions of the borders; the middle one, 4, is the plain run's.
        weighted: Whether porpoises respond to the weighted level, where that is in doubt.
    """

    piling: Piling
    weights: dict[Run, Array]
    border: Array
    weighted: Array


def _in_doubt(piling: Piling) -> Array:
    """The farms for which either criterion for porpoises may hold."""
    return np.asarray(piling.wanted & piling.by_modes & ~piling.response_chosen)


def _draw_batch(plain: Exposures, piling: Piling, draws: Draws) -> _Batch:
    weights = run_weights(draw_steps(plain.piling, piling, plain.model.conditions, draws))
    split = piling.one_by_one & piling.split
    east, north = (draws.shift(name, split) / spreads()[name].sd for name in _BORDERS)
    edges = [-_MOVED_BEYOND_SD, _MOVED_BEYOND_SD]
    border = 3 * np.digitize(east, edges) + np.digitize(north, edges)
    weighted = draws.shift("criterion of the porpoises' response", _in_doubt(piling)) > 0
    ruled = piling.wanted & (plain.piling.ruled_db > 0)
    farther_db = draws.shift("response behind noise mitigation", ruled)
    level_db = piling.level_db + farther_response_db(farther_db, piling.ruled_db)
    by_sample = (np.broadcast_to(x, (draws.samples, len(split))) for x in (border, weighted))
    return _Batch(replace(piling, level_db=level_db), weights, *by_sample)


def _moved_borders(site: SiteSound) -> Array | None:
    """The region of each cell, for nine positions of the borders between our own outlines.

    Users' outlines stay, and so does the edge of the surveyed sea: moving it would open gaps along
    the coasts.
    """
    lookup, plain = site.model.regions, site.cells
    ours = np.array([not (each.own_outline or each.elsewhere) for each in lookup.regions])
    if plain is None or not (movable := ours[plain]).any():
        return plain
    moves = _MOVED_BY_SD * np.array([(e, n) for e in (-1, 0, 1) for n in (-1, 0, 1)])
    east, north = (moves * [spreads()[name].sd for name in _BORDERS] / _KM_PER_DEGREE).T[..., None]
    y, x = (degrees[movable] for degrees in site.sea.cell_points())
    moved = lookup.at(y - north, x - east / np.cos(np.radians(y)))
    maps = np.tile(plain, (len(moves), 1, 1))
    maps[:, movable] = np.where(ours[moved], moved, plain[movable])
    return maps


class AreaInterpolator:
    """Gives the areas of one site for any batch of samples."""

    def __init__(self, plain: Exposures, row: int, reaches: bool) -> None:
        piling, model = plain.piling, plain.model
        self._row, self._by_modes = row, piling.by_modes[row]
        self._plain_shore_km = piling.shore_km[row]
        self._usual = model.weighted_thresholds if piling.weighted[row] else model.thresholds
        self._others = model.weighted_thresholds if _in_doubt(piling)[row] else self._usual
        thresholds = (*self._usual, *self._others)
        self._weightings = list(dict.fromkeys(each.weighting for each in thresholds))
        site = SiteSound(piling, row, replace(model, more_weightings=(*self._weightings,)))
        self._flat_km2 = None if piling.located[row] else site.sea.cell_km2[0].cumsum()

        footprints, maps = list(map(site.footprint, self._weightings)), _moved_borders(site)
        covers = [cover(footprint, site.home, maps) for footprint in footprints]
        self._regions = covers[0].regions
        self._levels_db = {
            (each.group, each.weighting): site.levels_db(each, self._regions) for each in thresholds
        }
        shape = (len(covers), -1, len(self._regions), len(LOSS_DB))
        curves = np.array([each.curves for each in covers]).reshape(shape)
        self._whole_km2 = curves[:, 0].sum(axis=1)
        # By weighting, region, border and loss.
        self._curves = np.ascontiguousarray(curves.swapaxes(1, 2), np.float32)
        self._reach_km = []
        if self._by_modes:
            self._effects = AreaEffects(site.sea, model.conditions, self._weightings)
            if reaches:
                self._reach_km = [each.reach_km(_REACH_LOSS_DB).max(axis=1) for each in footprints]

    def add_to(self, builders: Sequence[ExposureBuilder], batch: _Batch) -> None:
        """Add each group that any of the site's regions has."""
        row = self._row
        needed = {run: x[:, row] for run, x in batch.weights.items() if x[:, row].any()}
        weights = np.reshape([*needed.values()], (len(needed), len(batch.border)))
        effects = np.array([self._effects.of(run) for run in needed])
        effects = effects.reshape(len(needed), *self._whole_km2.shape)
        for builder, usual, other in zip(builders, self._usual, self._others, strict=True):
            if not self._levels_db[usual.group, usual.weighting]:
                continue
            areas_km2, reach_km = self._disturbed(usual, batch, weights, effects)
            if other is not usual:
                other_km2, other_km = self._disturbed(other, batch, weights, effects)
                areas_km2 = np.where(batch.weighted[:, row], other_km2, areas_km2)
                reach_km = np.where(batch.weighted[:, row], other_km, reach_km)
            builder.add(row, self._regions, areas_km2)
            if self._by_modes:
                builder.reach_km[:, row] = reach_km

    def _disturbed(
        self, threshold: Threshold, batch: _Batch, weights: Array, effects: Array
    ) -> tuple[Array, Array | float]:
        """One group's areas by region and sample, each region at its own threshold, and its reach.

        ``weights`` are those of some runs by sample, and ``effects`` those runs' `AreaEffects.of`.
        """
        levels_db = np.array(self._levels_db[threshold.group, threshold.weighting])
        which, samples = self._weightings.index(threshold.weighting), len(batch.border)
        plain_km2 = self._whole_km2[which]

        def whole(some_db: Array) -> tuple[Array, Array]:
            """By level and sample: the loss at which the plain run has as large an area, and it."""
            shape, heard = (len(some_db), samples), threshold.weighting
            loss_db, circle_km2 = loss_at(batch.piling, self._row, heard, some_db[:, None])
            loss_db = np.broadcast_to(loss_db, shape)
            if circle_km2 is not None:
                return loss_db, np.broadcast_to(circle_km2, shape)
            node = np.rint(loss_position(loss_db)).astype(np.intp)
            factor = np.exp(np.einsum("rs,rls->ls", weights, effects[:, which].take(node, axis=1)))
            area_km2 = np.minimum(at_loss(plain_km2, loss_db) * factor, plain_km2[-1])
            return np.where(factor == 1, loss_db, np.interp(area_km2, plain_km2, LOSS_DB)), area_km2

        areas_km2 = np.zeros((len(levels_db), samples))
        for level_db in set(levels_db.tolist()):
            steps_db, shares = threshold.steps(level_db)
            reached, parts_km2 = self._split(which, *whole(steps_db), batch)
            own = levels_db[reached] == level_db
            areas_km2[reached[own]] = shares @ parts_km2[own]
        if not self._reach_km:
            return areas_km2, np.nan
        (loss_db,), _ = whole(levels_db[:1])
        return areas_km2, np.interp(loss_db, _REACH_LOSS_DB, self._reach_km[which])

    def _split(
        self, which: int, loss_db: Array, whole_km2: Array, batch: _Batch
    ) -> tuple[Array, Array]:
        """The positions of the regions that are reached, and areas by those, level and sample.

        An area is split as it would be if a louder or softer strike had made it so large.
        """
        whole_km2 = self._to_other_coast(whole_km2, batch.piling.shore_km[..., self._row])
        position = np.minimum(loss_position(loss_db), len(LOSS_DB) - 1.001)
        below, curves = position.astype(np.intp), self._curves[which]
        reached = np.append(0, 1 + np.flatnonzero(curves[1:, :, below.max() + 1].any(axis=1)))
        if len(reached) == 1:
            return reached, whole_km2[None]
        at = below + len(LOSS_DB) * (batch.border[:, self._row] if curves.shape[1] > 1 else 0)
        curves = curves[reached].reshape(len(reached), -1)
        lower, upper = curves.take(at, axis=1), curves.take(at + 1, axis=1)
        return reached, scaled_to(whole_km2, lower + (position - below) * (upper - lower))

    def _to_other_coast(self, area_km2: Array, shore_km: Array) -> Array:
        """Over a flat bed, areas before the plain run's straight coast, moved to each sample's."""
        if self._flat_km2 is None or np.all(shore_km == self._plain_shore_km):
            return area_km2
        radius_km = np.sqrt(np.interp(area_km2, self._flat_km2, RANGE_KM**2))
        new, old = (sea_area_km2(radius_km, km, np.inf) for km in (shore_km, self._plain_shore_km))
        return np.asarray(area_km2 * new / old)


class AreaSampler:
    """Gives the exposures of each batch of samples, and keeps what it learns of each site."""

    def __init__(
        self, plain: Exposures, progress: Progress = no_progress, *, reaches: bool = False
    ) -> None:
        """Without ``reaches``, the `Exposure.reach_km` of normal modes is NaN in samples."""
        self._plain, self._progress, self._reaches = plain, progress, reaches
        self._sites: dict[int, AreaInterpolator] = {}

    def expose(self, piling: Piling, draws: Draws) -> dict[str, Exposure]:
        """As `Exposures.groups`, for the piling of a batch.

        Louder strikes and moved borders reach further, so there may be more entries than in the
        plain run.
        """
        model, batch = self._plain.model, _draw_batch(self._plain, piling, draws)
        builders = [
            ExposureBuilder(batch.piling, model, each, (draws.samples,))
            for each in model.thresholds
        ]
        progress = no_progress if self._sites else self._progress
        for row in site_by_site(piling, progress, "Uncertainty of the sound"):
            if row not in self._sites:
                self._sites[row] = AreaInterpolator(self._plain, row, self._reaches)
            self._sites[row].add_to(builders, batch)
        return {builder.threshold.group: builder.build() for builder in builders}
