"""What `piling` returns."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from ..diagnostics import gravest_first
from ..farms.checks import percentages
from ..farms.table.columns import FARM, SURVEY
from ..models._arrays import Array
from ..models.animals.weighted_response import UNWEIGHTED, WEIGHTED
from ..models.mammals import YEAR
from ..report.presentable import Presentable
from ..report.records import PilingRecord, hearing_column
from .presenting import record
from .stages import Stages, is_survey

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class PilingAssessment(Presentable):
    """The six stages for each farm or survey. NaN means no data.

    Attributes:
        diagnostics: What to know before publishing the numbers, as records. `warnings` and
            `assumptions` give them as texts.
        settings: The choices under which it was made, in words.
        seed: The seed of the Monte Carlo run, if there was one.
        register: What was read and left out, if the farms came from a register.
    """

    def __init__(self, stages: Stages) -> None:
        self._stages = stages
        self.diagnostics = tuple(gravest_first(stages.diagnostics))
        self.settings = stages.settings.in_words(stages.piling.by_modes)
        self.seed = stages.intervals.seed if stages.intervals else None
        self.register = register.summary if (register := stages.inputs.table.register) else None

    @property
    def table(self) -> pd.DataFrame:
        """A row for each farm, with all results. Samples add ``COLUMN_low`` and ``COLUMN_high``."""
        stages, piling = self._stages, self._stages.piling
        results = stages.results()
        # Decimal levels do not subtract exactly, and 174.3 less 14.3 dB has to meet 160 dB.
        missing_db = np.maximum(np.round(stages.level_db - stages.settings.numbers.limit_db, 9), 0)
        columns: dict[str, Any] = {
            "name": stages.inputs.names,
            "kind": np.where(is_survey(stages.inputs), SURVEY, FARM),
            "region": piling.region,
            "piling_days": results.pop("piling_days"),
            "propagation": piling.law,
            "alpha_db_per_km": piling.alpha,
            "mitigated_sel_750m_db": results.pop("mitigated_sel_750m_db"),
            "meets_limit": missing_db == 0,
            "missing_mitigation_db": missing_db,
        }
        for name, values in results.items():
            if name.endswith("_radius_km"):
                one = name.removesuffix("_radius_km")
                columns[f"{one}_threshold_db"] = stages.threshold_db(f"{one}s")
            columns[name] = values
        for (animals, criteria), distances in stages.hearing_km.items():
            for effect, km in zip(("tts", "injury"), distances, strict=True):
                columns[hearing_column(animals, effect, criteria)] = km
        if (piling.located | piling.by_modes).any():
            columns.update(_site_columns(stages))
        if stages.intervals:
            columns.update(_low_and_high(stages.intervals.results))
        return pd.DataFrame(columns, copy=True)

    @property
    def total(self) -> dict[str, float]:
        """All rows but variants. The reduction is that of the summed days, and not a sum."""
        intervals = self._stages.intervals
        found = {**self._stages.totals(), **_low_and_high(intervals.totals if intervals else {})}
        return {name: float(value) for name, value in found.items()}

    @property
    def seasons(self) -> pd.DataFrame:
        """What each season would give, if all of a farm's piling fell in it."""
        parts = []
        for animals, found in self._stages.disturbance.items():
            planned = np.where(found.days == 0, np.nan, found.days)
            for index, season in enumerate(YEAR):
                days = found.days_by_season[:, index]
                columns = {
                    "name": self._stages.inputs.names,
                    "animals": animals,
                    "season": season,
                    "animals_per_day": found.by_season[:, index],
                    "disturbance_days": days,
                    "change_percent": 100 * (days / planned - 1),
                }
                parts.append(pd.DataFrame(columns))
        return _by_farm(parts)

    @property
    def hearing(self) -> pd.DataFrame:
        """The starting distances within which a fleeing animal gets TTS or injury (PTS)."""
        parts = []
        for (animals, criteria), (tts_km, injury_km) in self._stages.hearing_km.items():
            about = {"name": self._stages.inputs.names, "animals": animals, "criteria": criteria}
            parts.append(pd.DataFrame({**about, "tts_km": tts_km, "injury_km": injury_km}))
        return _by_farm(parts)

    def plot_levels(self) -> Figure:
        """Plot the level against range, for the nine rows that disturb most.

        Returns:
            A matplotlib figure, with the thresholds and the limit at 750 m.
        """
        from ..report.plots.piling_plots import levels_figure

        return levels_figure(self._record)

    def plot_areas(self) -> Figure:
        """Plot the disturbed areas against the coast, for the nine rows that disturb most.

        Returns:
            A matplotlib figure, with a panel for each row, all at one scale.
        """
        from ..report.plots.piling_plots import areas_figure

        return areas_figure(self._record)

    @cached_property
    def _record(self) -> PilingRecord:
        return record(self._stages, self.table, self.total, self.settings)


def _low_and_high(intervals: dict[str, Array]) -> dict[str, Array]:
    return {
        f"{name}_{end}": values
        for name, ends in intervals.items()
        for end, values in zip(("low", "high"), ends, strict=True)
    }


def _site_columns(stages: Stages) -> dict[str, Any]:
    piling, exposure = stages.piling, stages.exposures.groups["porpoises"]
    names = stages.exposures.model.regions.names
    whole_km2 = stages.disturbance["porpoises"].area_km2[exposure.farms]
    shares = np.divide(exposure.area_km2, whole_km2, np.ones(len(whole_km2)), where=whole_km2 > 0)
    parts: list[list[str]] = [[] for _ in piling.region]
    for entry in np.argsort(-shares, kind="stable"):
        share = percentages(shares[[entry]])
        parts[exposure.farms[entry]].append(f"{names[exposure.regions[entry]]} {share}")
    covered = ["; ".join(each) for each in parts]
    return {
        "latitude": piling.latitude,
        "longitude": piling.longitude,
        "depth_m": piling.depth_m,
        "regions_covered": covered,
        "porpoise_area_without_density_km2": exposure.within_km2(
            ~stages.habitats["porpoises"].known
        ),
        "response": np.where(piling.weighted, WEIGHTED, UNWEIGHTED),
        "level_from_rule": piling.ruled_db > 0,
    }


def _by_farm(parts: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(parts).sort_index(kind="stable").reset_index(drop=True)
