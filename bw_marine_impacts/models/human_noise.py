"""Characterisation of sound in air for people (Cucurachi et al. 2012)."""

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from .._text import choose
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
DENSITIES_PER_KM2 = (0, 1, 10, 100, 1_000, 10_000, 100_000)
DENSITY_PLACES = tuple(f"{density} people per km2" for density in DENSITIES_PER_KM2)
REFERENCE = ("octave 5", "day time", "urban")
_RINGS = 500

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
    """Compute the characterisation factors of one place from the people who hear a source there.

    factor = 20 / sqrt(W) × Σ N × 10^(-loss / 20) × 10^((A-weighting + penalty) / 20), where W is
    the ambient sound power in watts. This is eq. 18 of [1] as printed: its eq. 9 has a factor 1/2
    that eqs. 10 and 18 drop.

    Args:
        background_db: Ambient sound power level at the source, the same in each band. [dB re 1 pW]
        people: Head count N of each group of listeners. [persons]
        loss_db: Attenuation less directivity (A - D), a row of eight bands for each group.
            See `acoustics.attenuation_db`. [dB]
        time: ``day time``, ``evening time`` or ``night time``, whose penalty is 0, 5 or 10 dB.

    Returns:
        A factor for each of the eight bands. [person·Pa/W]

    References:
        [1] Cucurachi et al. (2012), eq. 18.
    """
    penalties_db = {row["time"]: float(row["penalty_db"]) for row in rows("times-of-day")}
    penalty_db = penalties_db[choose(time, DAY_PARTS, "time of day")]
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


def share_of_rural(distance_m: ArrayLike) -> Array:
    """Compare what a listener hears at some distance with what those of the rural place hear.

    share = 10^((A(100 m) - A(d)) / 20), where A is divergence plus air absorption. It is a ratio
    of eq. 18 of [1] to itself, so background, directivity, ground and weightings cancel. The 100 m
    is ours: eq. 18 fits the published rural factors at that distance.

    Args:
        distance_m: From the source, above 0. [m]

    Returns:
        The ratio of the sound pressures, with the eight bands along a new last axis.

    References:
        [1] Cucurachi et al. (2012), eq. 18.
    """
    near_db = attenuation_db(constant("rural_receiver_m"))
    return floats(10 ** ((near_db - attenuation_db(distance_m)) / 20))


@cache
def hearing_rings() -> tuple[Array, Array]:
    """Divide the land within reach of a turbine into rings, and weigh each by what is heard in it.

    The reach of 5 km is assumed. So is that nobody hears a turbine from nearer than 500 m: the
    people of the inner rings count as if they lived that far away.

    Returns:
        The middle radius of each ring [km], and for each ring and band its area times
        `share_of_rural` [km²].
    """
    edges_km = np.linspace(0, constant("hearing_reach_m") / 1000, _RINGS + 1)
    radius_km = (edges_km[1:] + edges_km[:-1]) / 2
    share = share_of_rural(np.maximum(radius_km * 1000, constant("nearest_listener_m")))
    return radius_km, np.pi * np.diff(edges_km**2)[:, None] * share


def rural_per_density() -> Array:
    """Compute the factor of a place with one person on every km², as a multiple of the rural one.

    It is the sum over `hearing_rings`, divided by the 500 people whom we assume behind the
    published rural factors.

    Returns:
        A multiple for each of the eight bands. [km² per person]
    """
    return floats(hearing_rings()[1].sum(axis=0) / constant("rural_people"))


def noise_factors(
    given: Mapping[Setting, Sourced] | None = None, density_places: Sequence[str] = DENSITY_PLACES
) -> dict[Setting, Sourced]:
    """Collect the characterisation factors of every band, time and place.

    144 are tabulated, after [1]. The rest of the 504 are derived from them by us:

    - offshore: rural, with its listeners moved from 100 m to 22 km;
    - ``0 people per km2`` to ``100000 people per km2``: rural, times `rural_per_density` and the
      density;
    - unspecified octave: the 1 kHz factor, which suits A-weighted joules;
    - unspecified time: the mean over 12 day, 4 evening and 8 night hours.

    Args:
        given: Factors that replace built-in ones or add a place, each with its source, by band,
            time and place. Derived factors follow them. [person·Pa/W]
        density_places: Other names for the seven places of even density, from the emptiest.

    Returns:
        Each factor [person·Pa/W] and its source, by band, time and place.

    References:
        [1] Cucurachi & Heijungs (2014), as transcribed in carculator 0.0.5.
    """
    table = {**_tabulated(), **(given or {})}
    places = dict.fromkeys([*PLACES, *density_places, *(place for _, _, place in table)])

    from_rural = {"offshore": (share_of_rural(constant("offshore_receiver_m")), "heard at 22 km")}
    for place, density in zip(density_places, DENSITIES_PER_KM2, strict=True):
        from_rural[place] = (density * rural_per_density(), "heard by an even density within 5 km")
    for place, (multiples, how) in from_rural.items():
        for band, multiple in zip(OCTAVES, multiples, strict=True):
            for time in DAY_PARTS:
                amount = float(table[band, time, "rural"][0] * multiple)
                table.setdefault((band, time, place), (amount, f"derived: rural, {how}"))

    hours = floats([float(row["hours"]) for row in rows("times-of-day")])
    for place in places:
        for time in DAY_PARTS:
            one_khz = table["octave 5", time, place][0]
            table.setdefault((ANY_OCTAVE, time, place), (one_khz, "derived: the 1 kHz factor"))
        for band in BANDS:
            mean = float(np.average([table[band, t, place][0] for t in DAY_PARTS], weights=hours))
            table.setdefault((band, ANY_TIME, place), (mean, "derived: mean over 24 hours"))
    return {(b, t, p): table[b, t, p] for p in places for t in TIMES for b in BANDS}
