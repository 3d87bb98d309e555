"""The arrays behind a comparison, and what follows from them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from .._text import suggest
from ..catalogue.flows import Key
from ..diagnostics import Diagnostic
from ..errors import InputError
from ..farms.inputs import FarmInputs
from ..farms.inputs.provenance import provenance
from ..farms.inventory import Inventory
from ..farms.siting import FarmSites
from ..farms.table.farm_table import FarmTable
from ..models._arrays import Array
from ..report.records import Indicator
from ..uncertainty import MOST_DRAWS, Spread
from ..underwater import Piling
from . import fleets
from .factors import Factors
from .monte_carlo import sensitivity, win_rates
from .monte_carlo.sampling import Samples
from .scores import Scores

_SAMPLES_FOR_SENSITIVITY = 2000


@dataclass(frozen=True)
class Findings:
    """The arrays behind a `Comparison`. Farms and indicators are referred to by position.

    Attributes:
        inventory: That of the farms; None for activities.
        activities: A description of each, if activities were compared.
        sample_later: Draws some samples, where that needs no project.
    """

    names: list[str]
    per: str
    factors: Factors
    scores: Scores
    diagnostics: list[Diagnostic]
    samples: Samples | None = None
    inventory: Inventory | None = None
    activities: list[dict[str, Any]] = field(default_factory=list)
    sample_later: Callable[[int], Samples] | None = None
    saved: list[Key] = field(default_factory=list)

    @cached_property
    def inputs(self) -> FarmInputs:
        """Those of the farms. Activities have only their names."""
        if self.inventory:
            return self.inventory.inputs
        table = FarmTable.of_rows([{"name": name} for name in self.names])
        return FarmInputs(table, FarmSites(np.full(len(table), np.nan)), table.cells)

    @property
    def defaults(self) -> dict[tuple[str, str], list[str]]:
        """The farms that got each default."""
        return self.inventory.defaults() if self.inventory else {}

    @property
    def piling(self) -> Piling | None:
        """That of the farms; None for activities."""
        return self.inventory.exposures.piling if self.inventory else None

    @property
    def lifetime_kwh(self) -> Array | None:
        """Each farm's output; None for activities."""
        return self.inventory.lifetime_kwh if self.inventory else None

    @property
    def indicators(self) -> list[Indicator]:
        """The columns of the scores."""
        return self.factors.indicators

    @cached_property
    def totals(self) -> Array:
        """The scores, with NaN for no data."""
        return self.scores.totals

    def estimates(self, rows: Sequence[int] | None = None) -> pd.DataFrame:
        """As `Comparison.estimates`, for all farms or some."""
        return self.inventory.estimates(rows) if self.inventory else provenance(self.inputs)

    def position(self, indicator: str) -> int:
        """The position of an indicator, given by name or as ``category::name``."""
        full = [f"{each.category}::{each.name}" for each in self.indicators]
        fits = [i for i, each in enumerate(self.indicators) if indicator in (each.name, full[i])]
        if len(fits) > 1:
            raise InputError(f"{indicator!r} is ambiguous. Name one of {[full[i] for i in fits]}.")
        if not fits:
            hint = suggest(indicator, (each.name for each in self.indicators))
            raise InputError(f"There is no indicator {indicator!r}. {hint}")
        return fits[0]

    def positions(self, indicators: tuple[str, ...]) -> list[int]:
        """The positions of some indicators, or else of the headlines."""
        headlines = [i for i, each in enumerate(self.indicators) if each.headline]
        return [self.position(name) for name in indicators] or headlines

    @cached_property
    def by_part(self) -> Array:
        """The scores with a column for each part of `Factors`."""
        return self.scores.by_part()

    @property
    def sampled(self) -> list[Spread]:
        """The inputs that were drawn."""
        return sensitivity.sampled_inputs(self.samples, self.by_part) if self.samples else []

    @property
    def not_sampled(self) -> dict[str, list[str]]:
        """For each category, what its intervals leave out."""
        return sensitivity.not_sampled(self.inputs if self.inventory else None)

    def ties(self, position: int, rivals: list[int]) -> Array:
        """Whether each farm's score equals each rival's, in every sample too."""
        drawn = self.samples.scores[:, :, position] if self.samples else None
        return win_rates.ties(self.totals[:, position], drawn, rivals)

    @cached_property
    def _enough_samples(self) -> Samples:
        if self.samples and len(self.samples.scores) >= sensitivity.FEWEST_SAMPLES:
            return self.samples
        count = min(_SAMPLES_FOR_SENSITIVITY, MOST_DRAWS // len(self.names))
        if self.sample_later and count >= sensitivity.FEWEST_SAMPLES:
            return self.sample_later(count)
        raise InputError(
            f"Sensitivity needs at least {sensitivity.FEWEST_SAMPLES} Monte Carlo samples. Compare "
            f"with samples=1000, say, and at most {MOST_DRAWS // 1000:,} farms."
        )

    def sensitivity(self, position: int, rows: Sequence[int] | None = None) -> pd.DataFrame:
        """As `Comparison.sensitivity`, for all farms or some."""
        rest = sensitivity.REST if self.sample_later else sensitivity.REST_WITH_PROJECT
        farms = range(len(self.names)) if rows is None else rows
        return sensitivity.sensitivity(self._enough_samples, position, farms, rest)

    def output_kwh(self) -> Array:
        """As `lifetime_kwh`, for what has no meaning without it."""
        if self.inventory is None:
            raise InputError("Activities have no lifetime output. Compare farms to get totals.")
        return self.inventory.lifetime_kwh

    def fleet(self) -> pd.DataFrame:
        """As `Comparison.fleet`, with indicators by position."""
        totals = np.where(self.inputs.given("variant_of")[:, None], np.nan, self.totals)
        return fleets.fleet(totals, self.output_kwh(), self.samples)
