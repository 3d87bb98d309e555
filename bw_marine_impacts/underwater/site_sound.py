"""The sound around one pile: how far it reaches, and how much sea it covers in each region."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..data import constant
from ..models._arrays import Array, to_db
from ..models.spreading import REFERENCE_KM, range_km, sea_area_km2, sel_db
from ..models.water.footprint import LOSS_STEP_DB, RANGE_KM, Footprint, at_loss
from ..models.water.waveguide import Receiver
from .piling import UNWEIGHTED, Piling, SoundModel, Threshold, Weighting
from .surroundings import BEARINGS_DEG, Surroundings

Contour = tuple[Array, Array]
"""Latitudes and longitudes of a closed ring."""

# How far a quick site looks for shores, by the loss at which its last animals respond. Only the
# speed hangs on these, since a site whose sound carries farther is done again.
_NEAR_LOSS_DB, _NEAR_KM = (30, 40, 47), (60, 100, 170)
_MARGIN_DB = 2 * LOSS_STEP_DB


class Coverage(NamedTuple):
    """Area against loss around one pile.

    Attributes:
        regions: The numbers of those that the routes meet, the pile's own first.
        curves: The area by region and `footprint.LOSS_DB`; first by map, if there are several.
            [km²]
    """

    regions: list[int]
    curves: Array


def cover(footprint: Footprint, home: int, cells: Array | None) -> Coverage:
    """The areas in each region, given that of each cell. Without ``cells``, all is in ``home``."""
    if cells is None:
        return Coverage([home], footprint.area_curves())
    met = np.flatnonzero(np.bincount(np.where(footprint.cell_km2 > 0, cells, home).ravel()))
    regions = list(dict.fromkeys([home, *met.tolist()]))
    position = np.zeros(max(cells.max(), home) + 1, dtype=np.intp)
    position[regions] = range(len(regions))
    return Coverage(regions, footprint.area_curves(position[cells], len(regions)))


def scaled_to(whole_km2: Array, parts_km2: Array) -> Array:
    """Areas by region, on the first axis, scaled to a whole. If all are 0, the first takes it."""
    parts_km2 = parts_km2.copy()
    parts_km2[0] += 1e-30
    return np.asarray(whole_km2 * parts_km2 / parts_km2.sum(axis=0))


def _spherical_loss_db(radius_km: Array) -> Array:
    return 2 * to_db(radius_km / REFERENCE_KM)


def loss_at(
    piling: Piling, row: int, weighting: Weighting, levels_db: Array | float
) -> tuple[Array, Array | None]:
    """The loss in a farm's footprint at which some levels are met, and a spreading law's areas.

    A spreading law keeps its circle and its straight coast. Its footprint is the spherical one,
    which only tells how that circle is split among the regions.
    """
    level_db = piling.level_db[..., row]
    if piling.by_modes[row]:
        return level_db - levels_db, None
    radius_km = range_km(level_db + weighting.total_db, levels_db, piling.alpha[..., row])
    return _spherical_loss_db(radius_km), sea_area_km2(radius_km, piling.shore_km[..., row])


class SiteSound:
    """One farm's sound in the plain run. Each part is worked out when it is first asked for.

    Attributes:
        sea: The sea around the pile.
        level_db: The farm's `Piling.level_db`.
        by_modes: Whether the sound travels by normal modes.
        home: The number of the pile's region.
        thresholds: The model's, under this farm's criterion for porpoises.
    """

    def __init__(self, piling: Piling, row: int, model: SoundModel, quick: bool = False) -> None:
        """A ``quick`` site is good only for areas and reaches at the model's thresholds, and only
        if `cut_short` then succeeds. It is rough where all animals leave, and knows no far shores.
        """
        self.piling, self.row, self.model, self._quick = piling, row, model, quick
        self.level_db, self.by_modes = float(piling.level_db[row]), bool(piling.by_modes[row])
        self.home = model.regions.number[piling.region[row]]
        self.thresholds = model.weighted_thresholds if piling.weighted[row] else model.thresholds
        most_db = self.level_db - min(each.span_db[0] for each in self.thresholds)
        self._near_km = float(np.interp(most_db, _NEAR_LOSS_DB, _NEAR_KM)) if quick else np.inf
        self.sea = Surroundings.of(
            piling, row, model.conditions.spectrum, shores_within_km=self._near_km
        )
        self._losses: dict[tuple[tuple[float, ...], Receiver, Weighting], Array] = {}
        self._coverages: dict[Weighting, Coverage] = {}

    @cached_property
    def cells(self) -> Array | None:
        """The region of each cell of each route; None if the area is not split among regions."""
        if not self.piling.split[self.row]:
            return None
        return self.model.regions.at(*self.sea.cell_points())

    def loss_db(self, winds_m_s: tuple[float, ...], receiver: Receiver, heard: Weighting) -> Array:
        """By normal modes, the loss by wind, route and range.

        The model's own weightings share one run. Another has its own, and leaves them alone.
        """
        if (winds_m_s, receiver, heard) not in self._losses:
            weightings = self.model.weightings if heard in self.model.weightings else [heard]
            highest_db = max(each.span_db[1] for each in self.thresholds) + _MARGIN_DB
            exact_db = self.level_db - highest_db if self._quick else -np.inf
            (found,) = self.sea.losses_db(winds_m_s, receiver, weightings, exact_from_db=exact_db)
            for each, loss_db in zip(weightings, found, strict=True):
                self._losses[winds_m_s, receiver, each] = np.ascontiguousarray(loss_db)
        return self._losses[winds_m_s, receiver, heard]

    def footprint(self, weighting: Weighting) -> Footprint:
        """The losses that decide on disturbance."""
        if self.by_modes:
            conditions = self.model.conditions
            loss_db = self.loss_db(conditions.winds_m_s, conditions.receiver, weighting)
        else:
            loss_db = np.broadcast_to(_spherical_loss_db(RANGE_KM), (1, *self.sea.cell_km2.shape))
        return self.sea.footprint(loss_db)

    def cut_short(self) -> bool:
        """Leave out the far sea, where no animal responds. False if sound carries too far."""
        last = 0
        for weighting in {each.weighting for each in self.thresholds}:
            lowest_db = min(x.span_db[0] for x in self.thresholds if x.weighting == weighting)
            most_db = loss_at(self.piling, self.row, weighting, lowest_db)[0] + _MARGIN_DB
            loud = self.footprint(weighting).loss_db.min(axis=(0, 1)) <= most_db
            last = loud.nonzero()[0].max(initial=last)
        quiet_km = float(RANGE_KM[min(last + 2, len(RANGE_KM) - 1)])
        self.sea = self.sea.within(quiet_km)
        return quiet_km <= self._near_km

    def coverage(self, weighting: Weighting) -> Coverage:
        """The footprint's area against loss, by region."""
        if weighting not in self._coverages:
            self._coverages[weighting] = cover(self.footprint(weighting), self.home, self.cells)
        return self._coverages[weighting]

    def areas_km2(self, threshold: Threshold, level_db: float) -> Array:
        """The disturbed area in each region of `coverage`, if all had this level as threshold."""
        levels_db, shares = threshold.steps(level_db)
        loss_db, circles_km2 = loss_at(self.piling, self.row, threshold.weighting, levels_db)
        regions, curves = self.coverage(threshold.weighting)
        parts_km2 = at_loss(curves, loss_db)
        if circles_km2 is not None:
            parts_km2 = scaled_to(circles_km2, parts_km2)
        return np.asarray(np.minimum(parts_km2, self.model.regions.sea_km2[regions, None]) @ shares)

    def reach_km(self, weighting: Weighting, level_db: Array | float) -> Array:
        """How far a level, or each of several, is exceeded on each route."""
        loss_db, _ = loss_at(self.piling, self.row, weighting, level_db)
        return self.footprint(weighting).reach_km(loss_db)

    def deep_share(self, threshold: Threshold, level_db: float) -> float:
        """By normal modes, the share of a disturbed area that lies in water too deep for them."""
        if self.sea.routes is None:
            return 0.0
        deep = (self.sea.routes.depth_m > constant("shallow_water_m")) & (self.sea.cell_km2 > 0)
        if not deep.any():
            return 0.0
        heard_db = self.level_db - self.footprint(threshold.weighting).loss_db
        curve = threshold.curve
        responding = np.interp(heard_db, *curve, left=0) if curve else heard_db > level_db
        inside_km2 = responding.mean(axis=0) * self.sea.cell_km2
        return float(inside_km2[deep].sum() / max(inside_km2.sum(), 1e-300))

    def contours(self) -> dict[str, Contour]:
        """The edge of each group's disturbed area; none for a pile without coordinates."""
        from ..sites.geodesics import ring

        if self.sea.routes is None:
            return {}
        pile, contours = (self.piling.latitude[self.row], self.piling.longitude[self.row]), {}
        for threshold in self.thresholds:
            if levels_db := self.levels_db(threshold, [self.home]):
                reach_km = self.reach_km(threshold.weighting, levels_db[0])
                contours[threshold.group] = ring(*pile, BEARINGS_DEG, reach_km)
        return contours

    def levels_db(self, threshold: Threshold, regions: Sequence[int]) -> list[float]:
        """A group's threshold in each of some regions; empty if the group is found in none.

        A region that lacks the group takes the threshold of the sea outside the outlines, or else
        that of a neighbour. So no part of a split area is lost, and it can count as "no data".
        """
        lookup = self.model.regions
        spare = [lookup.elsewhere] if self.piling.split[self.row] else []
        own = {r: threshold.levels_db.get(lookup.names[r]) for r in [*spare, *regions]}
        usual_db = next((level_db for level_db in own.values() if level_db is not None), None)
        return [] if usual_db is None else [own[region] or usual_db for region in regions]

    def unweighted_levels_db(self, distance_km: Array) -> tuple[Array, Array, Array]:
        """The lowest, mean and highest level over the routes; NaN where all have met land."""
        if not self.by_modes:
            level_db = sel_db(self.level_db, distance_km, float(self.piling.alpha[self.row]))
            return level_db, level_db, level_db
        log_km, loss_db = np.log(distance_km), self.footprint(UNWEIGHTED).loss_db.mean(axis=0)
        found = [np.interp(log_km, np.log(RANGE_KM), each, np.nan, np.nan) for each in loss_db]
        ashore = distance_km > self.sea.land_km[:, None]
        levels = np.ma.masked_invalid(np.where(ashore, np.nan, self.level_db - np.array(found)))
        low, mean, high = (f(axis=0).filled(np.nan) for f in (levels.min, levels.mean, levels.max))
        return low, mean, high
