"""What the six stages give. Every array has a value for each row of the table."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..data import constant
from ..diagnostics import Diagnostic
from ..farms.inputs import FarmInputs
from ..farms.inputs.pile_rules import days_by_season, has_days
from ..farms.table.columns import SURVEY
from ..models._arrays import Array
from ..models.animals.weighted_response import WEIGHTED_ONSET_DB
from ..models.mammals import YEAR, population_reduction
from ..underwater import Exposure, Exposures, Piling, SiteSound
from .animals import Habitats
from .settings import Settings


def piling_days(inputs: FarmInputs) -> Array:
    """The days of all seasons together; NaN if none is given."""
    return np.where(has_days(inputs), np.nansum(days_by_season(inputs), axis=-1), np.nan)


def is_survey(inputs: FarmInputs) -> Array:
    """Whether each row is a seismic survey."""
    return np.asarray(inputs.texts("kind") == SURVEY)


@dataclass(frozen=True)
class Disturbance:
    """Stages 2 to 4 for porpoises or seals. In a batch, each array has a first axis of samples.

    Attributes:
        radius_km: With normal modes, the farthest reach on any route.
        area_km2: The area in which they are disturbed.
        by_season: The animals disturbed on a day of each season; NaN for no data.
        animals_per_day: Their mean over the days of piling.
        days: Animals times the days for which they are disturbed.
        north_sea_days: Those in the North Sea; NaN if none of the area lies there.
        days_by_season: As ``days``, with all piling moved to each season.
    """

    radius_km: Array
    area_km2: Array
    by_season: Array
    animals_per_day: Array
    days: Array
    north_sea_days: Array
    days_by_season: Array

    @classmethod
    def of(
        cls, inputs: FarmInputs, exposure: Exposure, plain: Exposure, habitats: Habitats, hours: int
    ) -> "Disturbance":
        """Count the animals in an exposure, whose plain run is ``plain``, over all days."""
        total, days = piling_days(inputs), np.nan_to_num(days_by_season(inputs))
        lasting = total * np.where(is_survey(inputs), 1, hours / 24)

        def per_day(by_season: Array) -> Array:
            exposed = (by_season * days).sum(axis=-1)
            return np.where(total > 0, exposed / np.where(total > 0, total, 1), by_season[..., -1])

        by_season = exposure.animals(habitats.density_per_km2, plain)
        north_sea = habitats.north_sea & habitats.known
        of_north_sea = exposure.summed(np.where(north_sea[:, None], habitats.density_per_km2, 0))
        reached = north_sea[plain.home] | (plain.within_km2(north_sea) > 0)
        of_north_sea = np.where(reached[:, None] & ~np.isnan(by_season), of_north_sea, np.nan)
        return cls(
            radius_km=exposure.reach_km,
            area_km2=exposure.within_km2(np.ones_like(north_sea)),
            by_season=by_season,
            animals_per_day=per_day(by_season),
            days=per_day(by_season) * lasting,
            north_sea_days=per_day(of_north_sea) * lasting,
            days_by_season=by_season * lasting[..., None],
        )


@dataclass(frozen=True)
class Intervals:
    """The outcome of a Monte Carlo run: the 2.5 and 97.5 % points, on a first axis.

    Attributes:
        samples: How many were drawn.
        seed: Repeats them.
        results: For each of `Stages.results`.
        totals: For each of `Stages.totals`.
    """

    samples: int
    seed: int
    results: dict[str, Array]
    totals: dict[str, Array]


@dataclass(frozen=True)
class Stages:
    """All results.

    Attributes:
        inputs: Those of the rows that have piling.
        exposures: Their disturbed areas.
        settings: The planner's choices.
        habitats: The thresholds and densities of porpoises and of seals.
        disturbance: Stages 2 to 4, for each of the two.
        hearing_km: TTS and injury distances, by animals and criteria.
        diagnostics: What to know before publishing the numbers.
        intervals: Those of the samples, if any were drawn.
    """

    inputs: FarmInputs
    exposures: Exposures
    settings: Settings
    habitats: dict[str, Habitats]
    disturbance: dict[str, Disturbance]
    hearing_km: dict[tuple[str, str], Array]
    diagnostics: Sequence[Diagnostic] = ()
    intervals: Intervals | None = None

    @property
    def piling(self) -> Piling:
        """Each row's source and site."""
        return self.exposures.piling

    @property
    def level_db(self) -> Array:
        """Stage 1: the level at 750 m, after mitigation, which a limit is held against."""
        return np.asarray(self.piling.level_db + self.exposures.gain_750m_db)

    def threshold_db(self, animals: str) -> Array:
        """The single-strike level that disturbs these animals at each pile, as they hear it."""
        threshold_db = self.habitats[animals].threshold_db[self.exposures.groups[animals].home]
        return np.where(
            self.piling.weighted & (animals == "porpoises"), WEIGHTED_ONSET_DB, threshold_db
        )

    def _population(self, north_sea_days: Array) -> dict[str, Array]:
        """Stage 5."""
        reduction = population_reduction(north_sea_days, self.settings.numbers.vulnerable)
        percent = 100 * reduction / constant("porpoise_population")
        return {"population_reduction": reduction, "population_percent": percent}

    def results(self) -> dict[str, Array]:
        """Stages 1 to 5 for each row alone, by the names of their columns."""
        found = {"piling_days": piling_days(self.inputs), "mitigated_sel_750m_db": self.level_db}
        for animals, each in self.disturbance.items():
            one = animals.removesuffix("s")
            found[f"{one}_radius_km"] = each.radius_km
            found[f"{one}_area_km2"] = each.area_km2
            found[f"{animals}_per_day"] = each.animals_per_day
            found[f"{one}_disturbance_days"] = each.days
            for position, season in enumerate(YEAR):
                found[f"{one}_disturbance_days_if_{season}"] = each.days_by_season[..., position]
        return {**found, **self._population(self.disturbance["porpoises"].north_sea_days)}

    def totals(self) -> dict[str, Array]:
        """All rows but variants. The reduction is that of the summed days, and not a sum."""
        built = ~self.inputs.given("variant_of")

        def added(values: Array) -> Array:
            values = values[..., built]
            return np.where(np.isnan(values).all(axis=-1), np.nan, np.nansum(values, axis=-1))

        return {
            "piling_days": added(piling_days(self.inputs)),
            "porpoise_disturbance_days": added(self.disturbance["porpoises"].days),
            "seal_disturbance_days": added(self.disturbance["seals"].days),
            **self._population(added(self.disturbance["porpoises"].north_sea_days)),
        }

    def site(self, row: int) -> SiteSound:
        """The sound around one row's pile, for plots and maps."""
        return SiteSound(self.piling, row, self.exposures.model)
