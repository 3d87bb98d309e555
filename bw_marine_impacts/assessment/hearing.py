"""Stage 6: the distances within which the hearing of a fleeing animal suffers."""

import numpy as np

from ..models._arrays import Array
from ..models.animals.fleeing import flight_dose_db
from ..models.hearing import exposure_range_km
from ..models.water.footprint import farthest_km
from ..models.water.waveguide import NEAR_BED, NEAR_SURFACE
from ..underwater import Exposures, SiteSound
from .animals import REPORT, avoidance, criteria
from .option_tables import ANIMALS
from .settings import Settings

_CORNERED_RATIO = 1.25


class Hearing:
    """Gathers the distances of all rows. A seismic survey has none.

    Attributes:
        km: For the animals and criteria of each key, a row of TTS and a row of injury distances.
        cornered: The rows in which a coast makes them clearly longer.
    """

    def __init__(self, survey: Array, settings: Settings) -> None:
        self._survey, self._settings = survey, settings
        self._weightings = {
            animals: {name: each.weighting(settings) for name, each in criteria(animals).items()}
            for animals in ANIMALS
        }
        keys = [(animals, name) for animals in ANIMALS for name in criteria(animals)]
        self.km = {key: np.full((2, len(survey)), np.nan) for key in keys}
        self.cornered = np.zeros(len(survey), dtype=bool)

    def add_site(self, site: SiteSound) -> None:
        """Add a row, if its sound travels by normal modes."""
        if site.by_modes and not self._survey[site.row]:
            for threshold in site.model.thresholds:
                self.add_by_modes(site, threshold.group, *site.levels_db(threshold, [site.home]))

    def add_by_modes(self, site: SiteSound, animals: str, threshold_db: float) -> None:
        """Add one group at one site, in the stronger of the winds. It flees above a threshold."""
        winds_m_s, land_km = site.model.conditions.winds_m_s, site.sea.land_km
        heard = self._weightings[animals]
        bed_db, surface_db = (
            {
                name: site.level_db - site.loss_db(winds, at, each)[-1]
                for name, each in heard.items()
            }
            for winds, at in ((winds_m_s, NEAR_BED), (winds_m_s[-1:], NEAR_SURFACE))
        )
        stop_km = farthest_km(surface_db[REPORT] - threshold_db, land_km)
        flight = stop_km, avoidance(animals, "swim_speed_m_per_s"), self._settings.phases
        for name, criterion in criteria(animals).items():
            dose_db = flight_dose_db(bed_db[name], surface_db[name], *flight)
            # The farthest start on each route from which the dose is too high, by effect.
            km = farthest_km(dose_db - criterion.limits_db[:, None, None], land_km)
            self.km[animals, name][:, site.row] = km.max(axis=1)
            if name == REPORT:
                free = stop_km < land_km
                longer = km.max(axis=1) > _CORNERED_RATIO * km.max(axis=1, where=free, initial=0)
                self.cornered[site.row] |= longer.any() or not free.any()

    def add_spreading_laws(self, exposures: Exposures) -> None:
        """Add all other rows. A flight ends at the edge of the group's disturbed area."""
        piling, phases = exposures.piling, self._settings.phases
        by_law = ~(piling.by_modes | self._survey)
        level_db = np.where(by_law, piling.level_db, np.nan)
        for animals, heard in self._weightings.items():
            unweighted_db = [
                each.limits_db[:, None] - heard[name].total_db
                for name, each in criteria(animals).items()
            ]
            speed = avoidance(animals, "swim_speed_m_per_s")
            stop_km = exposures.groups[animals].reach_km
            found = exposure_range_km(level_db, unweighted_db, speed, phases, piling.alpha, stop_km)
            for name, km in zip(heard, found, strict=True):
                self.km[animals, name][:, by_law] = km[:, by_law]
