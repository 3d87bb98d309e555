"""Stage 6: the distances within which the hearing of a fleeing animal suffers."""

import numpy as np

from ..models._arrays import Array
from ..models.animals.fleeing import dose_range_km, flight_dose_db
from ..models.hearing import exposure_range_km
from ..models.water.footprint import farthest_km
from ..models.water.waveguide import NEAR_BED, NEAR_SURFACE
from ..underwater import Exposures, SiteSound, Threshold
from .animals import REPORT, avoidance, criteria
from .option_tables import ANIMALS
from .settings import Settings

_CORNERED_RATIO = 1.25


def hearing_by_modes(
    site: SiteSound, animals: str, threshold_db: float, settings: Settings
) -> tuple[dict[str, tuple[float, float]], bool]:
    """The distances at one site, in the stronger of the winds.

    Returns:
        Those of TTS and of injury for each set of criteria, and whether they are clearly longer on
        a route where land ends the flight.
    """
    winds_m_s, land_km = site.model.conditions.winds_m_s, site.sea.land_km
    weightings = [each.weighting(settings) for each in criteria(animals).values()]
    bed_db, surface_db = (
        site.level_db - np.array([site.loss_db(winds, receiver, each)[-1] for each in weightings])
        for winds, receiver in ((winds_m_s, NEAR_BED), (winds_m_s[-1:], NEAR_SURFACE))
    )
    stop_km = farthest_km(surface_db[list(criteria(animals)).index(REPORT)] - threshold_db, land_km)
    speed = avoidance(animals, "swim_speed_m_per_s")
    doses_db = flight_dose_db(bed_db, surface_db, stop_km, speed, settings.phases)

    def over(routes: Array | slice) -> dict[str, tuple[float, float]]:
        return {
            name: (
                dose_range_km(db[routes], each.tts_db, land_km[routes]),
                dose_range_km(db[routes], each.injury_db, land_km[routes]),
            )
            for (name, each), db in zip(criteria(animals).items(), doses_db, strict=True)
        }

    km, free = over(slice(None)), stop_km < land_km
    if free.all() or not free.any():
        return km, not free.any()
    return km, bool((km[REPORT] > _CORNERED_RATIO * np.array(over(free)[REPORT])).any())


class Hearing:
    """Gathers the distances of all rows. A seismic survey has none.

    Attributes:
        km: For the animals and criteria of each key, a row of TTS and a row of injury distances.
        cornered: The rows in which a coast makes them clearly longer.
    """

    def __init__(self, survey: Array, settings: Settings) -> None:
        self._survey, self._settings = survey, settings
        keys = [(animals, name) for animals in ANIMALS for name in criteria(animals)]
        self.km = {key: np.full((2, len(survey)), np.nan) for key in keys}
        self.cornered = np.zeros(len(survey), dtype=bool)

    def add_site(self, site: SiteSound) -> None:
        """Add a row, if its sound travels by normal modes."""
        if site.by_modes and not self._survey[site.row]:
            for threshold in site.model.thresholds:
                animals, (threshold_db,) = threshold.group, site.levels_db(threshold, [site.home])
                km, cornered = hearing_by_modes(site, animals, threshold_db, self._settings)
                self.cornered[site.row] |= cornered
                for name, distances in km.items():
                    self.km[animals, name][:, site.row] = distances

    def add_spreading_laws(self, exposures: Exposures, threshold: Threshold) -> None:
        """Add all other rows for one group. Its flight ends at the edge of its disturbed area."""
        animals, piling = threshold.group, exposures.piling
        by_law, stop_km = ~(piling.by_modes | self._survey), exposures.groups[animals].reach_km
        unweighted_db = [
            np.array([[each.tts_db], [each.injury_db]]) - each.weighting(self._settings).total_db
            for each in criteria(animals).values()
        ]
        level_db, phases = np.where(by_law, piling.level_db, np.nan), self._settings.phases
        speed = avoidance(animals, "swim_speed_m_per_s")
        found = exposure_range_km(level_db, unweighted_db, speed, phases, piling.alpha, stop_km)
        for name, km in zip(criteria(animals), found, strict=True):
            self.km[animals, name][:, by_law] = km[:, by_law]
