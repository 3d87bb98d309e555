"""The dose of an animal that flees as in Heinis & de Jong (2015), section 2.3.3.2.

It is near the bed for the first two strikes. Then it swims straight away, just below the surface,
where the sound is much weaker, until the level no longer disturbs it or it meets land. One that
starts beyond that point stays there, also at the surface.
"""

from functools import lru_cache

import numpy as np

from ...data import constant
from .._arrays import Array, from_db, to_db
from ..hearing import Phase, strike_sequence
from ..water.footprint import RANGE_KM

_LOG_RANGE, _NODES = np.log(RANGE_KM), np.arange(len(RANGE_KM))


@lru_cache(maxsize=8)
def _strikes_heard(speed_m_per_s: float, phases: tuple[Phase, ...]) -> tuple[float, Array]:
    """Full strikes heard near the bed; and those at the surface, by starting range and range."""
    times_s, shares = strike_sequence(phases)
    deep = min(int(constant("strikes_near_bed")), len(shares))
    swum_km = speed_m_per_s * (times_s[deep:] - times_s[deep - 1]) / 1000
    heard = np.zeros((len(RANGE_KM), len(RANGE_KM) + 1))
    for row, start_km in zip(heard, RANGE_KM, strict=True):
        position = np.interp(np.log(start_km + swum_km), _LOG_RANGE, _NODES)
        below = position.astype(np.intp)
        row += np.bincount(below, shares[deep:] * (1 + below - position), len(row))
        row += np.bincount(below + 1, shares[deep:] * (position - below), len(row))
    return float(shares[:deep].sum()), heard[:, :-1]


def flight_dose_db(
    bed_db: Array,
    surface_db: Array,
    stop_km: Array,
    speed_m_per_s: float,
    phases: tuple[Phase, ...],
) -> Array:
    """Add up the dose of an animal that starts at each of `footprint.RANGE_KM`.

    Args:
        bed_db: Level of a full strike near the bed; the last two axes are route and range.
            [dB re 1 µPa²s]
        surface_db: The same, near the surface. [dB re 1 µPa²s]
        stop_km: Where the flight ends on each route. [km]
        speed_m_per_s: Its swimming speed; 0 for an animal that stays. [m/s]
        phases: The strikes.

    Returns:
        Cumulative SEL, in the shape of ``bed_db``. [dB re 1 µPa²s]

    References:
        [1] Heinis & de Jong (2015), section 2.3.3.2.
    """
    near_bed, at_surface = _strikes_heard(speed_m_per_s, phases)
    position = np.interp(np.log(np.maximum(stop_km, RANGE_KM[0])), _LOG_RANGE, _NODES)[:, None]
    stopped_db = (surface_db * np.maximum(1 - np.abs(_NODES - position), 0)).sum(-1, keepdims=True)
    fleeing = stop_km[:, None] > RANGE_KM
    on_the_way = from_db(np.where(fleeing, surface_db, stopped_db)) @ at_surface.T
    staying = from_db(surface_db) * at_surface[0].sum()
    return to_db(near_bed * from_db(bed_db) + np.where(fleeing, on_the_way, staying))
