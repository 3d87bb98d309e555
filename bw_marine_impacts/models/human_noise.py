"""Characterisation of sound in air for people (Cucurachi et al. 2012)."""

from collections.abc import Mapping
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from ..data import constant, rows
from ._arrays import Array, floats, not_negative
from .acoustics import A_WEIGHTING_DB, OCTAVES, attenuation_db, sound_energy_j

__all__ = ["noise_factors", "site_factors"]

ANY_OCTAVE = "unspecified octave"
ANY_TIME = "unspecified time"
BANDS = (*OCTAVES, ANY_OCTAVE)
DAY_PARTS = tuple(row["time"] for row in rows("times-of-day"))
TIMES = (*DAY_PARTS, ANY_TIME)
PLACES = ("urban", "suburban", "rural", "industrial", "indoor", "offshore", "unspecified")
REFERENCE = ("octave 5", "day time", "urban")

Setting = tuple[str, str, str]
"""Band, time and place."""
Sourced = tuple[float, str]
"""A factor in person·Pa/W, and where it comes from."""


def site_factors(
    background_db: float,
    people: ArrayLike,
    loss_db: ArrayLike,
    time: str = "day time",
) -> Array:
    """Factors by band for one place, in person·Pa/W: eq. 18 as printed.

    Eq. 9 of the paper has a factor 1/2 that eqs. 10 and 18 drop.

    Args:
        background_db: Ambient sound power level at the source in each band, dB re 1 pW.
        people: Head count of each group of receivers.
        loss_db: Attenuation less directivity (A - D), a row of eight bands for each group.
            See `acoustics.attenuation_db`.
        time: Day, evening or night time, which adds 0, 5 or 10 dB.
    """
    penalty_db = {row["time"]: float(row["penalty_db"]) for row in rows("times-of-day")}[time]
    ambient_w = sound_energy_j(background_db, seconds=1)
    reach = np.atleast_1d(not_negative(people, "people")) @ 10 ** (-np.atleast_2d(loss_db) / 20)
    perception = 10 ** ((A_WEIGHTING_DB + penalty_db) / 20)
    return constant("reference_pa_per_sqrt_w") / np.sqrt(ambient_w) * reach * perception


@cache
def _tabulated() -> dict[Setting, Sourced]:
    table = {}
    for row in rows("human-noise-factors"):
        _, band, time, place = row["flow"].split(", ")
        table[band, time, place] = (float(row["factor"]), row["source"])
    return table


def noise_factors(given: Mapping[Setting, Sourced] | None = None) -> dict[Setting, Sourced]:
    """Factors for every band, time and place, each with its source.

    144 are tabulated. The rest of the 252 are derived from them:

    - offshore: rural, with its receivers moved from 100 m to 22 km;
    - unspecified octave: the 1 kHz factor, which suits A-weighted joules;
    - unspecified time: the mean over 12 day, 4 evening and 8 night hours.

    Args:
        given: Factors that replace built-in ones or add a place. Derived factors follow them.
    """
    table = {**_tabulated(), **(given or {})}
    places = dict.fromkeys([*PLACES, *(place for _, _, place in table)])

    far_db = attenuation_db(constant("offshore_receiver_m"))
    near_db = attenuation_db(constant("rural_receiver_m"))
    for band, share in zip(OCTAVES, 10 ** ((near_db - far_db) / 20), strict=True):
        for time in DAY_PARTS:
            moved = float(table[band, time, "rural"][0] * share)
            table.setdefault((band, time, "offshore"), (moved, "derived: rural, heard at 22 km"))

    hours = floats([float(row["hours"]) for row in rows("times-of-day")])
    for place in places:
        for time in DAY_PARTS:
            one_khz = table["octave 5", time, place][0]
            table.setdefault((ANY_OCTAVE, time, place), (one_khz, "derived: the 1 kHz factor"))
        for band in BANDS:
            mean = float(np.average([table[band, t, place][0] for t in DAY_PARTS], weights=hours))
            table.setdefault((band, ANY_TIME, place), (mean, "derived: mean over 24 hours"))
    return {(b, t, p): table[b, t, p] for p in places for t in TIMES for b in BANDS}
