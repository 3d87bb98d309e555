"""From completed inputs and disturbed areas to the inventory of each farm."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from ..._types import Progress, no_progress
from ...catalogue.flows import gas_flow, sea_flow
from ...models._arrays import Array
from ...models.mammals import SEASONS
from ...uncertainty import NO_DRAWS, Draws, RandomDraws
from ...underwater import AreaSampler, Exposure, Exposures
from ..emissions import DIRECT_GASES, Emission, Purchase, emit
from ..inputs import FarmInputs, piling_of
from ..inputs.pile_rules import days_by_season, has_days, without_piles
from ..table.columns import GAS_COLUMNS
from .airborne import source_defaults, turbine_sound, works_sound
from .life_cycle import Supplies, life_cycle, with_totals

if TYPE_CHECKING:
    import pandas as pd

PILING = "piling"
_KW_PER_MW = 1000
_STAGES = (
    "manufacture", "transport", "construction", "operation", "maintenance", "removal",
    "direct emissions",
)  # fmt: skip


@dataclass(frozen=True)
class Inventory:
    """The emissions and purchases of all farms for a kWh, and what went into them.

    Attributes:
        inputs: Those of the farms.
        exposures: The disturbed areas of the plain run.
        sampler: Gives those of a batch of samples.
        supplies: What materials and fuels come from.
        lifetime_kwh: Each farm's output.
        emissions: Their flows.
        purchases: What they buy from the user's project.
        stage_sigma: For each stage and farm, the spread of the logarithm that all its lines share.
        fixed_purchases: The purchases whose amounts are never drawn.
    """

    inputs: FarmInputs
    exposures: Exposures
    sampler: AreaSampler
    supplies: Supplies
    lifetime_kwh: Array = field(default_factory=lambda: np.empty(0))
    emissions: list[Emission] = field(default_factory=list)
    purchases: list[Purchase] = field(default_factory=list)
    stage_sigma: Mapping[str, Array] = field(default_factory=dict)
    fixed_purchases: list[Purchase] = field(default_factory=list)

    @property
    def luck(self) -> Array:
        """A number that farms have in common if they share all their draws and ranges."""
        table = self.inputs.table
        ranges = [np.nan_to_num(each, nan=-1) for each in table.ranges.values()]
        _, numbers = np.unique(np.vstack([table.originals, *ranges]), axis=1, return_inverse=True)
        return np.asarray(numbers.ravel())

    @property
    def no_piles(self) -> Array:
        """The farms that score a true 0 under water, though they have no flow to say so."""
        inputs, regions = self.inputs, self.exposures.model.regions
        elsewhere = self.exposures.piling.region == regions.names[regions.elsewhere]
        return np.asarray(without_piles(inputs) | elsewhere & has_days(inputs) & ~inputs.driven)

    def estimates(self, rows: Sequence[int] | None = None) -> pd.DataFrame:
        """Each input of all farms or of some, with the totals that follow from it."""
        from ..inputs.provenance import provenance

        return provenance(with_totals(self.inputs.take(rows), self.supplies))

    def defaults(self) -> dict[tuple[str, str], list[str]]:
        """For each input or source and its default, the farms that got it."""
        from ..inputs.provenance import defaults

        return {**defaults(self.inputs), **source_defaults(self.inputs, self.emissions)}

    def buying(self, fixed: list[Purchase]) -> Inventory:
        """The same farms with more purchases, whose amounts are never drawn."""
        return replace(self, purchases=self.purchases + fixed, fixed_purchases=fixed)

    def piling_alone(self, exposures: Exposures) -> Inventory:
        """The farms without anything but their piling, which disturbs these areas."""
        emissions = list(_piling(self, exposures.groups))
        return replace(self, exposures=exposures, emissions=emissions, purchases=[])

    def sampled(self, draws: RandomDraws) -> Inventory:
        """The same farms, with a row of amounts for each sample."""
        inputs = self.inputs.sampled(draws)
        groups = self.sampler.expose(piling_of(inputs, draws), draws)
        return _with_lines(replace(self, inputs=inputs), groups, draws)


def _piling(inventory: Inventory, groups: Mapping[str, Exposure]) -> Iterator[Emission]:
    """Area times days, for each group of animals, region and season that has a flow."""
    by_season = np.moveaxis(days_by_season(inventory.inputs), -1, 0)
    regions, kwh = inventory.exposures.model.regions.regions, inventory.lifetime_kwh
    for group, exposure in groups.items():
        for region, reached, area_km2 in exposure.by_region():
            if group not in regions[region].thresholds_db:
                continue
            for season, days in zip(SEASONS, by_season, strict=True):
                given = ~np.isnan(np.atleast_2d(days)[0, reached])
                if (farms := reached[given]).size:
                    amounts = area_km2[..., given] * days[..., farms] / kwh[..., farms]
                    flow = sea_flow(group, season, regions[region].name)
                    yield Emission("construction", PILING, flow, farms, amounts)


def _with_lines(start: Inventory, groups: Mapping[str, Exposure], draws: Draws) -> Inventory:
    inputs, supplies = start.inputs, start.supplies
    hours = inputs.numbers("full_load_hours") * inputs.numbers("lifetime_years")
    kwh = inputs.numbers("capacity_mw") * _KW_PER_MW * hours
    start = replace(start, lifetime_kwh=kwh)
    with_traffic, _, totals = life_cycle(inputs, supplies, draws)
    lines = [replace(each, amounts=each.amounts / kwh[..., each.farms]) for each in totals]
    purchases = [each for each in lines if isinstance(each, Purchase)]
    heard = [each for each in purchases if each.material in supplies.with_sound]
    emissions = [
        *works_sound(with_traffic, heard, kwh),
        *_piling(start, groups),
        *turbine_sound(inputs, kwh, draws),
        *(each for each in lines if isinstance(each, Emission)),
    ]
    for gas, name in GAS_COLUMNS.items():
        amounts = inputs.numbers(name) / kwh
        emissions += emit("direct emissions", DIRECT_GASES, gas_flow(gas), amounts)
    emissions.sort(key=lambda each: _STAGES.index(each.stage))
    return replace(start, emissions=emissions, purchases=start.fixed_purchases + purchases)


def build_inventory(
    inputs: FarmInputs,
    exposures: Exposures,
    supplies: Supplies | None = None,
    progress: Progress = no_progress,
) -> Inventory:
    """The inventory of the plain run. ``progress`` is told of the sites of later samples."""
    start = Inventory(inputs, exposures, AreaSampler(exposures, progress), supplies or Supplies())
    return _with_lines(start, exposures.groups, NO_DRAWS)
