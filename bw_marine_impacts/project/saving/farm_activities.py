"""Farms as ordinary activities: one for each farm, which buys one for each life-cycle stage."""

import math
from collections.abc import Sequence

from ...brightway import generation
from ...brightway.storage.store import ADDED_BY, Dataset
from ...catalogue.flows import Key, code_of
from ...farms.emissions import Emission, Purchase
from ...farms.inventory import Inventory
from ..saved_marks import MARK, NO_PILES, SOURCE, lognormal

SITE_FIELDS = ("latitude", "longitude")


class FarmActivities:
    """The nodes and exchanges of all farms of an inventory.

    What a stage's lines have in common is on the exchange by which the farm buys that stage.
    """

    def __init__(self, database: str, inventory: Inventory, inputs: Sequence[Key | None]) -> None:
        self._database, self._stage_sigma = database, inventory.stage_sigma
        self._names = [str(name) for name in inventory.inputs.names]
        self._keys: dict[tuple[int, str], Key] = {}
        self.nodes: dict[Key, Dataset] = {}
        self.edges: list[Dataset] = []

        self.farms = [self._activity(farm) for farm in range(len(self._names))]
        for field in SITE_FIELDS:
            for key, degrees in zip(self.farms, inventory.inputs.numbers(field), strict=True):
                if not math.isnan(degrees):
                    self.nodes[key][field] = float(degrees)
        for key, no_piles, background in zip(self.farms, inventory.no_piles, inputs, strict=True):
            if no_piles:
                self.nodes[key][NO_PILES] = True
            if background:
                self._exchange(key, {"input": background, "amount": 1.0, "type": "technosphere"})
        for emission in inventory.emissions:
            self._lines(emission, dict(emission.flow.exchange(0)))
        for purchase in inventory.purchases:
            self._lines(purchase, {"input": purchase.key, "type": "technosphere"})

    def _lines(self, line: Emission | Purchase, fields: Dataset) -> None:
        sigmas = [0.0] * len(line.farms) if line.sigma is None else line.sigma.tolist()
        for farm, amount, sigma in zip(line.farms.tolist(), line.amounts, sigmas, strict=True):
            own = {**fields, "amount": float(amount), "comment": line.source, SOURCE: line.source}
            self._exchange(self._activity(farm, line.stage), own, sigma)

    def _exchange(self, output: Key, fields: Dataset, sigma: float = 0.0) -> None:
        spread = lognormal(fields["amount"], sigma)
        self.edges.append({**fields, **spread, "output": output, ADDED_BY: MARK})

    def _activity(self, farm: int, stage: str = "") -> Key:
        if (farm, stage) in self._keys:
            return self._keys[farm, stage]
        name = self._names[farm]
        key = self._keys[farm, stage] = (self._database, code_of(f"{name}\n{stage}"))
        self.nodes[key] = {
            "database": self._database,
            "code": key[1],
            "name": f"{name}, {stage}" if stage else name,
            "reference product": f"{stage} for electricity" if stage else "electricity",
            "unit": "kilowatt hour",
            "location": generation.GLOBAL,
            "type": generation.PROCESS,
            ADDED_BY: f"{MARK} {key[1]}",
        }
        self._exchange(key, {"input": key, "amount": 1.0, "type": "production"})
        if stage:
            sigma = self._stage_sigma[stage][farm] if stage in self._stage_sigma else 0.0
            bought = {"input": key, "amount": 1.0, "type": "technosphere"}
            self._exchange(self._activity(farm), bought, sigma)
        return key
