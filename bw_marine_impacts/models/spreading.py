"""Piling sound under water: level against range, and the sea area above a threshold.

Levels are single-strike sound exposure levels (SEL), in dB re 1 µPa²s. Every function takes
``alpha_db_per_km``. None, or NaN in an array, means spherical spreading, as in Middel & Verones
(2017), eq. 1. A number means damped cylindrical spreading (Lippert, Ainslie & von Estorff 2018).
"""

import numpy as np
from numpy.typing import ArrayLike

from ..data import constant
from ..errors import InputError
from ._arrays import Array, floats, from_db, not_negative, positive, to_db

__all__ = [
    "disturbed_area_km2",
    "fit_alpha",
    "hammer_sel_750m_db",
    "range_km",
    "responding_area_km2",
    "sea_area_km2",
    "sel_db",
]

SPHERICAL = "spherical"
DAMPED = "damped cylindrical"
NORMAL_MODES = "normal modes"
LAWS = (SPHERICAL, DAMPED, NORMAL_MODES)
REFERENCE_KM = 0.75
MOST_ALPHA = 20.0
NORTH_SEA_KM2 = constant("north_sea_area_km2")


def hammer_sel_750m_db(hammer_kj: ArrayLike = constant("anchor_hammer_kj")) -> Array:
    """Estimate the level at 750 m from the energy of a strike.

    The anchor is 172 dB at 1 km for 800 kJ. A measured level is better than this scaling.

    Args:
        hammer_kj: Energy of a strike, above 0. [kJ]

    Returns:
        Single-strike SEL at 750 m. [dB re 1 µPa²s]

    References:
        [1] Heinis & de Jong (2015), section 2.2.2.
    """
    energy_db = to_db(positive(hammer_kj, "hammer_kj") / constant("anchor_hammer_kj"))
    nearer_db = 20 * np.log10(constant("anchor_range_m") / 1000 / REFERENCE_KM)
    return constant("anchor_sel_db") + nearer_db + energy_db


def as_alpha(alpha_db_per_km: ArrayLike | None) -> Array:
    """Check a damping, which must be above 0 and at most `MOST_ALPHA`.

    Args:
        alpha_db_per_km: The damping α; None or NaN for spherical spreading. [dB/km]

    Returns:
        α as an array, with NaN for spherical spreading. [dB/km]
    """
    alpha = positive(np.nan if alpha_db_per_km is None else alpha_db_per_km, "alpha_db_per_km")
    if np.any(alpha > MOST_ALPHA):
        raise InputError(f"alpha_db_per_km must be at most {MOST_ALPHA:g}. Is it in dB/km?")
    return alpha


def energy_ratio(distance_km: Array, alpha: Array) -> Array:
    """Apply either law as `sel_db` does, but without logarithms or checks.

    Args:
        distance_km: Distance from the pile, above 0. [km]
        alpha: From `as_alpha`. [dB/km]

    Returns:
        Exposure at the distance over that at 750 m.
    """
    spherical = np.isnan(alpha)
    if spherical.all():
        return (REFERENCE_KM / distance_km) ** 2 * np.ones_like(alpha)
    near_km = np.minimum(distance_km, constant("damping_ends_db") / alpha)
    near = REFERENCE_KM / near_km * from_db(alpha * (REFERENCE_KM - near_km))
    damped = near * (near_km / distance_km) ** (constant("far_field_slope_db") / 10)
    if spherical.any():
        return np.where(spherical, (REFERENCE_KM / distance_km) ** 2, damped)
    return damped


def sel_db(
    sel_750m_db: ArrayLike, distance_km: ArrayLike, alpha_db_per_km: ArrayLike | None = None
) -> Array:
    """Find the level at a distance from the pile.

    Spherical loss is 20 lg(r / 750 m). Damped loss is 10 lg(r / 750 m) + α (r - 750 m) until
    α r reaches 20 dB, and goes on as 25 lg r. That tail is our fit to Heinis & de Jong (2015).

    Args:
        sel_750m_db: Level of one strike at 750 m. [dB re 1 µPa²s]
        distance_km: Distance from the pile, above 0. [km]
        alpha_db_per_km: The damping α; None or NaN for spherical spreading. [dB/km]

    Returns:
        Single-strike SEL. The arguments broadcast. [dB re 1 µPa²s]

    References:
        [1] Middel & Verones (2017), eq. 1, for spherical spreading.
        [2] Lippert, Ainslie & von Estorff (2018), for damped cylindrical spreading.
    """
    distance, alpha = positive(distance_km, "distance_km"), as_alpha(alpha_db_per_km)
    return floats(sel_750m_db) + to_db(energy_ratio(distance, alpha))


def range_km(
    sel_750m_db: ArrayLike, threshold_db: ArrayLike, alpha_db_per_km: ArrayLike | None = None
) -> Array:
    """Find the distance at which the level has fallen to a threshold: the inverse of `sel_db`.

    Args:
        sel_750m_db: Level of one strike at 750 m. [dB re 1 µPa²s]
        threshold_db: The level to be exceeded. [dB re 1 µPa²s]
        alpha_db_per_km: The damping α; None or NaN for spherical spreading. [dB/km]

    Returns:
        Distance from the pile. The arguments broadcast. [km]
    """
    alpha = as_alpha(alpha_db_per_km)
    loss_db, alpha = np.broadcast_arrays(floats(sel_750m_db) - floats(threshold_db), alpha)
    spherical_km = REFERENCE_KM * 10 ** (loss_db / 20)
    if np.isnan(alpha).all():
        return spherical_km

    from scipy.special import lambertw

    near_db = np.minimum(loss_db, -sel_db(0, constant("damping_ends_db") / alpha, alpha))
    decay = alpha * np.log(10) / 10
    # r exp(decay r) is known, which is the equation that Lambert's W solves.
    known = REFERENCE_KM * 10 ** (near_db / 10) * np.exp(decay * REFERENCE_KM)
    near_km = lambertw(decay * known).real / decay
    damped_km = near_km * 10 ** ((loss_db - near_db) / constant("far_field_slope_db"))
    return np.where(np.isnan(alpha), spherical_km, damped_km)


def sea_area_km2(
    radius_km: ArrayLike, shore_km: ArrayLike = np.inf, sea_km2: ArrayLike = NORTH_SEA_KM2
) -> Array:
    """Find the area of a circle, less the segment behind a straight coast.

    Args:
        radius_km: Radius of the circle. [km]
        shore_km: Distance from the pile to a straight coast; open sea by default. [km]
        sea_km2: Area of the whole sea, which the result never exceeds; the North Sea by default.
            [km²]

    Returns:
        The area that is sea. [km²]

    References:
        [1] Middel & Verones (2017), section 2.2.2.
    """
    radius = not_negative(radius_km, "radius_km")
    shore = np.minimum(not_negative(shore_km, "shore_km"), radius)
    half_chord = np.sqrt(radius**2 - shore**2)
    land_km2 = radius**2 * np.arctan2(half_chord, shore) - shore * half_chord
    return np.minimum(np.pi * radius**2 - land_km2, floats(sea_km2))


def disturbed_area_km2(
    sel_750m_db: ArrayLike,
    threshold_db: ArrayLike,
    alpha_db_per_km: ArrayLike | None = None,
    shore_km: ArrayLike = np.inf,
    sea_km2: ArrayLike = NORTH_SEA_KM2,
) -> Array:
    """Find the sea area in which a strike is louder than a threshold.

    Args:
        sel_750m_db: Level of one strike at 750 m. [dB re 1 µPa²s]
        threshold_db: The level to be exceeded. [dB re 1 µPa²s]
        alpha_db_per_km: The damping α; None or NaN for spherical spreading. [dB/km]
        shore_km: Distance from the pile to a straight coast; open sea by default. [km]
        sea_km2: Area of the whole sea, which the result never exceeds; the North Sea by default.
            [km²]

    Returns:
        The `sea_area_km2` within the `range_km`. [km²]

    References:
        [1] Middel & Verones (2017), eq. 1 and section 2.2.2.
    """
    return sea_area_km2(range_km(sel_750m_db, threshold_db, alpha_db_per_km), shore_km, sea_km2)


def response_steps(curve_db: ArrayLike, curve_share: ArrayLike) -> tuple[Array, Array]:
    """Cut a dose-response curve into steps of at most a quarter of a decibel.

    Args:
        curve_db: Levels of the curve's points, rising. [dB re 1 µPa²s]
        curve_share: Share that responds at each, from 0 to 1 and never falling.

    Returns:
        The threshold of each step [dB re 1 µPa²s], and the share of the animals that has it.
    """
    levels, shares = np.atleast_1d(floats(curve_db)), np.atleast_1d(floats(curve_share))
    rising = np.all(np.diff(levels) > 0) and np.all(np.diff(shares) >= 0)
    if levels.shape != shares.shape or not (rising and shares[0] >= 0 and shares[-1] <= 1):
        raise InputError(
            "A dose-response curve needs rising levels, and shares from 0 to 1 that never fall."
        )
    edges = np.union1d(levels, np.arange(levels[0], levels[-1], 0.25))
    thresholds = np.append(levels[0], (edges[1:] + edges[:-1]) / 2)
    return thresholds, np.diff(np.interp(edges, levels, shares), prepend=0)


def responding_area_km2(
    sel_750m_db: ArrayLike,
    curve_db: ArrayLike,
    curve_share: ArrayLike,
    alpha_db_per_km: ArrayLike | None = None,
    shore_km: ArrayLike = np.inf,
    sea_km2: ArrayLike = NORTH_SEA_KM2,
) -> Array:
    """Find the sea area, weighted by the share of animals that respond at each level.

    The curve is straight between its points, 0 below the first and level above the last.

    Args:
        sel_750m_db: Level of one strike at 750 m. [dB re 1 µPa²s]
        curve_db: Levels of the curve's points, rising. [dB re 1 µPa²s]
        curve_share: Share that responds at each, from 0 to 1 and never falling.
        alpha_db_per_km: The damping α; None or NaN for spherical spreading. [dB/km]
        shore_km: Distance from the pile to a straight coast; open sea by default. [km]
        sea_km2: Area of the whole sea, which the result never exceeds; the North Sea by default.
            [km²]

    Returns:
        The area that, times a density, gives the animals that respond. [km²]
    """
    areas = (
        weight * disturbed_area_km2(sel_750m_db, threshold, alpha_db_per_km, shore_km, sea_km2)
        for threshold, weight in zip(*response_steps(curve_db, curve_share), strict=True)
    )
    return floats(sum(areas))


def fit_alpha(distance_km: ArrayLike, measured_db: ArrayLike) -> tuple[float, float, float]:
    """Fit damped cylindrical spreading to measured levels, by least squares.

    Args:
        distance_km: Two or more distances from the pile. [km]
        measured_db: The single-strike SEL at each. [dB re 1 µPa²s]

    Returns:
        α [dB/km], the level at 750 m [dB re 1 µPa²s], and the root-mean-square residual [dB].
    """
    from scipy.optimize import minimize_scalar

    distance, measured = positive(distance_km, "distance_km"), floats(measured_db)
    if distance.shape != measured.shape or not np.isfinite(distance + measured).all():
        raise InputError("Fitting alpha needs one level for each distance, and no gaps.")
    if len(np.unique(distance)) < 2:
        raise InputError("Fitting alpha needs levels at two distances or more.")

    def at_750m(alpha: float) -> Array:
        return measured - sel_db(0, distance, alpha)

    # The bend in the law can give several minima, so look broadly before refining.
    grid = np.geomspace(0.01, MOST_ALPHA, 200)
    best = int(np.argmin([at_750m(alpha).var() for alpha in grid]))
    if best in (0, len(grid) - 1) or distance.min() * grid[best + 1] >= constant("damping_ends_db"):
        raise InputError(
            "These levels do not determine alpha: they must fall faster than 10 lg r, and include "
            "one near the pile. Check the distances and their unit, or set alpha yourself."
        )
    bounds = (grid[best - 1], grid[best + 1])
    alpha = float(minimize_scalar(lambda a: at_750m(a).var(), bounds=bounds, method="bounded").x)
    return alpha, float(at_750m(alpha).mean()), float(at_750m(alpha).std())
