"""The sea around one pile, and the sound in it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from ..data import constant
from ..models._arrays import Array, from_db, to_db
from ..models.spreading import sea_area_km2
from ..models.water.footprint import RANGE_KM, SILENT_DB, Footprint, sector_cells_km2
from ..models.water.pile import pile_at
from ..models.water.seabed import Seabed, as_seabed
from ..models.water.source_level import hammer_offset_db, source_loss_750m_db
from ..models.water.strike_spectrum import Spectrum, assumed_spectrum
from ..models.water.waveguide import Receiver
from .piling import UNWEIGHTED, Piling, Weighting

if TYPE_CHECKING:
    from ..sites.routes import Routes

BEARINGS_DEG = np.arange(0, 360, 10.0)
_MUTE_DB = 90.0
_BEFORE = np.maximum(np.arange(len(RANGE_KM)) - 1, 0)
_INNER_KM = np.append(0, RANGE_KM[:-1])
_NEARNESS = 1 - RANGE_KM[constant("chart_cell_km") > RANGE_KM] / constant("chart_cell_km")


@dataclass(frozen=True)
class Surroundings:
    """Routes over the charted seabed; or, without coordinates, one route over a flat bed.

    Its losses are counted from the farm's `Piling.level_db`.

    Attributes:
        depth_m: At the pile.
        seabed: The sediment.
        spectrum: That of a strike at the pile.
        measured: Whether the level at 750 m is known, and not only the hammer.
        routes: None without coordinates.
        land_km: Where each route ends.
        cell_km2: The sea area by route and cell, as a `Footprint` has it.
    """

    depth_m: float
    seabed: Seabed
    spectrum: Spectrum
    measured: bool
    routes: Routes | None
    land_km: Array
    cell_km2: Array

    @classmethod
    def of(
        cls,
        piling: Piling,
        row: int,
        spectrum: Spectrum = assumed_spectrum(),  # noqa: B008
        bearings_deg: Array = BEARINGS_DEG,
        shores_within_km: float = np.inf,
    ) -> Surroundings:
        """Those of one row. See `seabed_routes` for ``shores_within_km``."""
        depth_m, routes = float(piling.depth_m[row]), None
        if np.isnan(piling.latitude[row]):
            sea_km2 = sea_area_km2(RANGE_KM, piling.shore_km[row], np.inf)
            land_km, cell_km2 = np.array([np.inf]), np.diff(sea_km2, prepend=0)[None]
        else:
            from ..sites.routes import seabed_routes

            lake_m = depth_m if depth_m > 0 else constant("lake_depth_m")
            site = piling.latitude[row], piling.longitude[row]
            routes = seabed_routes(
                *site,
                bearings_deg,
                RANGE_KM,
                lake_m,
                shores_within_km=shores_within_km,
                charted_sea=piling.charted_sea[row],
            )
            land_km, cell_km2 = routes.land_km, sector_cells_km2(routes.land_km)
        seabed, measured = as_seabed(piling.seabed[row]), bool(piling.measured[row])
        return cls(depth_m, seabed, spectrum, measured, routes, land_km, cell_km2)

    def within(self, range_km: float) -> Surroundings:
        """The same routes, of which only the sea within a distance counts."""
        land_km = np.minimum(self.land_km, range_km)
        return replace(self, land_km=land_km, cell_km2=self.cell_km2 * (range_km >= RANGE_KM))

    def thinned(self, every: int) -> Surroundings:
        """With only some of the routes."""
        if self.routes is None:
            return self
        parts = {name: values[::every] for name, values in vars(self.routes).items()}
        land_km = self.land_km[::every]
        routes, cell_km2 = replace(self.routes, **parts), sector_cells_km2(land_km)
        return replace(self, routes=routes, land_km=land_km, cell_km2=cell_km2)

    def bed_m(self) -> Array:
        """Depth by route and range. It is the pile's own at the pile, and fades into the chart's.

        The last depth before land also stands at the next range, so that the last cell has an end.
        """
        if self.routes is None:
            return np.full((1, len(RANGE_KM)), self.depth_m)
        chart_m = self.routes.depth_m
        chart_m = np.where(np.isnan(chart_m), chart_m.take(_BEFORE, axis=1), chart_m)
        chart_m[:, : len(_NEARNESS)] *= (self.depth_m / chart_m[:, :1]) ** _NEARNESS
        return chart_m

    def cell_points(self) -> tuple[Array, Array]:
        """Latitude and longitude of the middle of each cell of each route; NaN on land."""
        assert self.routes is not None
        reached_km = np.minimum(RANGE_KM, self.land_km[:, None]) - _INNER_KM
        share = np.where(self.cell_km2 > 0, reached_km / (2 * (RANGE_KM - _INNER_KM)), np.nan)
        y, x = (
            each.take(_BEFORE, axis=1) for each in (self.routes.latitude, self.routes.longitude)
        )
        north, east = self.routes.latitude - y, self.routes.longitude - x
        return y + share * north, x + share * (east - 360 * np.rint(east / 360))

    def footprint(self, loss_db: Array) -> Footprint:
        """That of some losses by wind, route and range."""
        return Footprint(loss_db, self.land_km, self.cell_km2)

    def _source_db(self, spectrum: Spectrum) -> float:
        """Source level less `Piling.level_db`."""
        if self.measured:
            return source_loss_750m_db(self.depth_m, self.seabed, spectrum)
        return hammer_offset_db(spectrum)

    @property
    def is_mute(self) -> bool:
        """Whether the water is too shallow for all of a user's spectrum."""
        loss_db = source_loss_750m_db(self.depth_m, self.seabed, self.spectrum)
        return loss_db > _MUTE_DB and self.spectrum != assumed_spectrum()

    @property
    def gain_at_750m_db(self) -> float:
        """The level at 750 m, as a mean over the water column, less `Piling.level_db`."""
        loss_db = source_loss_750m_db(self.depth_m, self.seabed, self.spectrum)
        return self._source_db(self.spectrum) - loss_db

    def losses_db(
        self,
        winds_m_s: tuple[float, ...],
        receiver: Receiver,
        weightings: Sequence[Weighting] = (UNWEIGHTED,),
        spectra: Sequence[Spectrum] | None = None,
        exact_from_db: float = -np.inf,
    ) -> Array:
        """The loss by spectrum, weighting, wind, route and range, from one run of the modes.

        Args:
            winds_m_s: Wind speeds at 10 m.
            receiver: The depth at which the sound is heard.
            weightings: The animals' hearing.
            spectra: Some that have the bands of `spectrum`, which is the default.
            exact_from_db: A smaller loss than this may come out too large, but stays smaller.
        """
        spectra, range_m = spectra or [self.spectrum], 1000 * RANGE_KM
        weights = np.array(
            [np.multiply(each.share, w.band_factors) for each in spectra for w in weightings]
        ).T
        source_db = np.array([self._source_db(each) for each in spectra])
        pile = pile_at(self.depth_m, self.seabed, self.spectrum.frequency_hz)
        if self.routes is None:
            found = pile.over_flat_bed(range_m, winds_m_s, receiver, weights)[:, None]
        else:
            bed_m, loud = self.bed_m(), from_db(-exact_from_db - source_db.min())
            found = pile.along_routes(range_m, bed_m, winds_m_s, receiver, weights, loud)
        loss_db = np.moveaxis(np.minimum(-to_db(found), SILENT_DB), -1, 0)
        loss_db = loss_db.reshape(len(spectra), -1, *loss_db.shape[1:])
        return np.asarray(loss_db - source_db.reshape(-1, 1, 1, 1, 1))
