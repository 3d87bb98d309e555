"""What the report, the regions and the planner say of porpoises and seals."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from ..catalogue import Catalogue, built_in
from ..data import rows
from ..models._arrays import Array, from_db
from ..models.hearing import spectrum_weighting_db, weighting_db
from ..models.mammals import SEASONS, Region
from ..underwater import UNWEIGHTED, RegionLookup, SoundModel, Threshold, Weighting
from .settings import Settings

REPORT = "Heinis 2015"


@dataclass(frozen=True)
class Criterion:
    """The cumulative SEL of TTS and of injury, and the edition of its weighting, if any."""

    group: str
    edition: int | None
    limits_db: Array

    def weighting(self, settings: Settings) -> Weighting:
        """Its weighting, at the planner's frequency or spectrum."""
        if self.edition is None:
            return UNWEIGHTED
        total_db = spectrum_weighting_db(*settings.weighted_at, self.group, self.edition)
        frequency_khz = np.array(settings.conditions.spectrum.frequency_hz) / 1000
        by_band_db = weighting_db(frequency_khz, self.group, self.edition)
        if settings.numbers.frequency_khz:
            by_band_db = np.full(len(frequency_khz), total_db)
        return Weighting(total_db, tuple(from_db(by_band_db).tolist()))


@cache
def criteria(animals: str) -> dict[str, Criterion]:
    """By name. The report's come first, and their weighting also serves for disturbance."""
    return {
        row["criteria"]: Criterion(
            animals,
            int(row["weighting"]) if row["weighting"] else None,
            np.array([float(row["tts_db"]), float(row["injury_db"])]),
        )
        for row in rows("hearing-criteria")
        if row["group"] == animals
    }


def avoidance(animals: str, name: str) -> float:
    """A figure of the report's Table 2-1."""
    return next(float(row[name]) for row in rows("avoidance") if row["group"] == animals)


@dataclass(frozen=True)
class Habitats:
    """One group of animals in every region, in the order of the catalogue.

    Attributes:
        threshold_db: The level that disturbs them.
        density_per_km2: By region and season, and perhaps first by sample; NaN if unknown.
        north_sea: Whether the region is part of the North Sea.
    """

    threshold_db: Array
    density_per_km2: Array
    north_sea: Array

    @property
    def known(self) -> Array:
        """Whether each region has a density."""
        return np.asarray(~np.isnan(np.atleast_2d(self.density_per_km2[..., 0])[0]))


def _habitat(animals: str, region: Region, settings: Settings) -> tuple[float, list[float], bool]:
    """The threshold is the planner's; else that of the user's own animals; else the report's."""
    present = [each for each in region.populations if each.group == animals]
    fixed = built_in().regions.get(region.name)
    own = present and not (fixed and any(each in fixed.populations for each in present))
    usual_db = region.thresholds_db[animals] if own else avoidance(animals, "threshold_db")
    density = [sum(p.density_per_km2[s] for p in present) if present else np.nan for s in SEASONS]
    if animals == "seals" and settings.numbers.seal_density is not None:
        density = [settings.numbers.seal_density] * len(SEASONS)
    numbers = settings.numbers
    chosen_db = numbers.seal_threshold_db if animals == "seals" else numbers.threshold_db
    return chosen_db or usual_db, density, region.north_sea


def habitats_of(animals: str, catalogue: Catalogue, settings: Settings) -> Habitats:
    """Those of porpoises or of seals."""
    found = (_habitat(animals, region, settings) for region in catalogue.regions.values())
    return Habitats(*map(np.array, zip(*found, strict=True)))


def sound_model(
    habitats: dict[str, Habitats], catalogue: Catalogue, settings: Settings
) -> SoundModel:
    """The report's thresholds and weightings, under the planner's choices."""
    thresholds = (
        Threshold(
            animals,
            dict(zip(catalogue.regions, each.threshold_db.tolist(), strict=True)),
            criteria(animals)[REPORT].weighting(settings),
            settings.curves.get(animals),
        )
        for animals, each in habitats.items()
    )
    for_hearing = (
        c.weighting(settings) for animals in habitats for c in criteria(animals).values()
    )
    return SoundModel(RegionLookup(catalogue), (*thresholds,), settings.conditions, (*for_hearing,))


def density_ratios(
    animals: str, catalogue: Catalogue, settings: Settings, drawn: Mapping[Any, Array], batch: slice
) -> Array:
    """By sample, region and season: a batch of drawn densities over the plain ones."""
    ratios = np.ones((batch.stop - batch.start, len(catalogue.regions), len(SEASONS)))
    if animals == "seals" and settings.numbers.seal_density is not None:
        return ratios
    for number, region in enumerate(catalogue.regions.values()):
        present = [each for each in region.populations if each.group == animals]
        for position, season in enumerate(SEASONS):
            whole = sum(each.density_per_km2[season] for each in present)
            for each in present:
                causes = each.estimates.get(season, ())
                if whole and causes and all(cause in drawn for cause in causes):
                    ratio = sum(drawn[c][batch] for c in causes) / sum(c.value for c in causes)
                    ratios[:, number, position] += (
                        (ratio - 1) * each.density_per_km2[season] / whole
                    )
    return ratios
