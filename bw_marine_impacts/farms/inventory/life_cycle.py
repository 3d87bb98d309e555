"""The life cycle of estimated farms: what they need, as traffic, gases and purchases."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from ...catalogue.flows import Key, gas_flow
from ...models._arrays import Array
from ...uncertainty import NO_DRAWS, Draws
from ..emissions import Emission, Line, Purchase
from ..inputs import FarmInputs
from ..origins import ESTIMATED, Filled
from ..table.columns import GAS_COLUMNS
from ..table.materials import Materials, built_in_gases
from . import needs
from .needs import KG_PER_T, Need, total

_TOTALS = {
    "steel_and_iron_t": ("steel", "rebar", "stainless steel", "cast iron"),
    "concrete_t": ("concrete", "cement"),
    "composite_t": ("composite",),
    "aluminium_and_copper_t": ("aluminium", "copper"),
    "fuel_t": (needs.DIESEL, needs.GAS_OIL),
}


@dataclass(frozen=True)
class Supplies:
    """What materials and fuels come from.

    Attributes:
        materials: The user's changes to the built-in gas factors.
        products: For each that is bought, the user's product, and how much of it one unit is.
        with_sound: The materials whose products bring sound. For freight, it replaces ours.
    """

    materials: Materials = field(default_factory=Materials)
    products: Mapping[str, tuple[Key, float]] = field(default_factory=dict)
    with_sound: tuple[str, ...] = ()


def _supply(found: list[Need], counted: Array, supplies: Supplies, draws: Draws) -> Iterator[Line]:
    """Each need as a purchase if the user mapped its material, and else as its part's gases."""
    own = supplies.materials.own
    factors = {**built_in_gases(), **own}
    parts: dict[tuple[str, str], list[Need]] = defaultdict(list)
    for need in found:
        if (need.applies & counted).any():
            parts[need.stage, need.part].append(need)
    for (stage, part), of_part in parts.items():
        emitting, drawn = np.zeros_like(counted), {}
        for name in dict.fromkeys(need.material for need in of_part):
            same = [need for need in of_part if need.material == name]
            where = counted & np.any([need.applies for need in same], axis=0)
            if name in supplies.products:
                (key, scale), farms = supplies.products[name], np.flatnonzero(where)
                yield Purchase(stage, part, key, name, farms, total(same)[..., farms] * scale)
            else:
                emitting = emitting | where
                error = 1 if name in own else draws.factor(f"gas factors of {name}", where)
                drawn[name] = total(same) * error
        if drawn:
            farms = np.flatnonzero(emitting)
            stacked = np.stack(np.broadcast_arrays(*(each[..., farms] for each in drawn.values())))
            matrix = [[factors[name][gas] for name in drawn] for gas in GAS_COLUMNS]
            for gas, kg in zip(GAS_COLUMNS, np.tensordot(matrix, stacked, 1), strict=True):
                yield Emission(stage, part, gas_flow(gas), farms, kg)


def life_cycle(
    inputs: FarmInputs, supplies: Supplies, draws: Draws = NO_DRAWS
) -> tuple[FarmInputs, list[Need], list[Line]]:
    """Estimate what the farms with estimates on need, beyond what their rows say.

    Returns:
        The inputs with their traffic and digging filled in; the materials and fuels; and the gases
        and purchases that those come to. All are totals of a farm's lifetime.
    """
    if not inputs.estimated["all"].any():
        return inputs, [], []
    parts = needs.built(inputs, draws)
    made = [*parts, *needs.assembly(inputs, draws, parts)]
    inputs = inputs.with_filled(needs.traffic(inputs, draws, parts))
    found = [
        *made,
        *needs.freight(inputs, parts),
        *needs.fuels(inputs, draws),
        *needs.spares(inputs, draws, made),
    ]
    return inputs, found, list(_supply(found, inputs.gases_estimated, supplies, draws))


def with_totals(inputs: FarmInputs, supplies: Supplies) -> FarmInputs:
    """The inputs with each farm's estimated traffic, masses and gases, for the user to see."""
    inputs, found, lines = life_cycle(inputs, supplies)
    counted, totals = inputs.gases_estimated, []
    for name, kinds in _TOTALS.items():
        tonnes = total(need for need in found if need.material in kinds) / KG_PER_T
        basis = "the whole farm over its life"
        totals.append(Filled(name, tonnes, counted & (tonnes > 0), ESTIMATED, basis, "t"))
    unmapped = " that are not mapped to activities" if supplies.products else ""
    for gas, name in GAS_COLUMNS.items():
        kg = np.zeros(len(inputs))
        for line in (each for each in lines if each.key == gas_flow(gas).key):
            kg[line.farms] += line.amounts
        totals.append(
            Filled(name, kg, counted, ESTIMATED, f"from the materials and fuels{unmapped}")
        )
    return inputs.with_filled(totals)
