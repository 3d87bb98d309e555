"""What farms emit and buy for each kWh, as plain records."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ..catalogue.flows import Flow, Key, sound_flow
from ..models._arrays import Array
from ..models.acoustics import OCTAVES
from ..models.human_noise import ANY_OCTAVE

BACKGROUND = "background"
"""The stage and the source of what a farm takes from its ``activity``, for each kWh."""
DIRECT_GASES = "direct gases"
"""The source of the gases that a row types."""


@dataclass(frozen=True)
class Emission:
    """One flow from one source, for the farms that have it.

    Attributes:
        amounts: For a kWh of each of ``farms``. In a sampled pass, perhaps a row for each sample.
        sigma: The standard deviation of their logarithm, beyond what the whole stage shares.
    """

    stage: str
    source: str
    flow: Flow
    farms: Array
    amounts: Array
    sigma: Array | None = None

    @property
    def key(self) -> Key:
        """That of the flow."""
        return self.flow.key


@dataclass(frozen=True)
class Purchase:
    """As `Emission`, for a product of the user's project that stands for a ``material``."""

    stage: str
    source: str
    key: Key
    material: str
    farms: Array
    amounts: Array
    sigma: Array | None = None


Line = Emission | Purchase


def emit(
    stage: str, source: str, flow: Flow, amounts: Array, where: Array | bool = True
) -> Iterator[Emission]:
    """An empty cell has become NaN, and emits nothing. A typed 0 is an emission of 0."""
    farms = np.flatnonzero(~np.isnan(np.atleast_2d(amounts)[0]) & where)
    if farms.size:
        yield Emission(stage, source, flow, farms, amounts[..., farms])


def sound_flows(joules: Array, time: str, place: str) -> list[tuple[Flow, float]]:
    """Eight amounts as the flows of the octaves, or one as that of the unspecified octave."""
    bands = OCTAVES if np.ndim(joules) else (ANY_OCTAVE,)
    amounts = zip(bands, np.atleast_1d(joules), strict=True)
    return [(sound_flow(band, time, place), float(amount)) for band, amount in amounts]
