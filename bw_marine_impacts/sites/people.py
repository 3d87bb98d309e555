"""Who lives around a farm, from the classes of the settlement grid and a density for each class.

The densities are our fit to the European census. They hold for a mean over some 50 cells, and never
for one cell.
"""

from functools import cache, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from ..data import constant, rows
from ..models._arrays import Array, floats
from ..models.acoustics import OCTAVES
from ..models.neighbours import farm_radius_km, overall_density, ring_weights
from .geodesics import EARTH_RADIUS_KM
from .settlement import NO_DATA, Neighbourhoods, settlement_class

REACH_KM = constant("hearing_reach_m") / 1000
CREDIT = "People: our densities for the settlement classes of JRC's GHS-WUP-DEGURBA (CC BY 4.0)"
_RING_KM, _FEWEST_RINGS, _MOST_RINGS = 0.6, 12, 48
_SIZE_STEP, _SIZE_SCALE_KM = 0.05, 2.0  # Radii are rounded to 100 m at first, and later to 5 %.
_POINTS_AT_ONCE = 120_000
_CHART_PIXELS = 160


@cache
def _density_of_class() -> Array:
    densities = np.zeros(NO_DATA + 1)
    for row in rows("settlement-densities"):
        densities[int(row["class"])] = float(row["people_per_km2"])
    return densities


@lru_cache(maxsize=256)
def _kernel(size: int) -> tuple[Array, Array, Array]:
    """Points spread evenly, ring by ring, over all that hears a farm of one size.

    It gives the points as `Neighbourhoods.classes` takes them, the first point of each ring, and
    the weight by band of one point of each ring.
    """
    radius_km = _SIZE_SCALE_KM * float(np.expm1(size * _SIZE_STEP))
    outer_km = radius_km + REACH_KM
    rings = np.arange(np.clip(np.ceil(outer_km / _RING_KM), _FEWEST_RINGS, _MOST_RINGS), dtype=int)
    width_km, counts = outer_km / len(rings), np.rint(np.pi * (2 * rings + 1)).astype(int)
    firsts, ring = np.cumsum(counts) - counts, np.repeat(rings, counts)
    # Each ring starts a radian further round, so that the points form no spokes.
    bearing = 2 * np.pi * (np.arange(len(ring)) - firsts[ring]) / counts[ring] + ring
    angle = (ring + 0.5) * width_km / EARTH_RADIUS_KM
    offsets = np.sin(angle) * np.sin(bearing), np.sin(angle) * np.cos(bearing), np.cos(angle)
    weights = ring_weights(radius_km, (rings + 1) * width_km) / counts[:, None]
    return np.array(offsets), firsts, weights


def people_by_band(
    latitude: ArrayLike, longitude: ArrayLike, turbines: ArrayLike, rotor_m: ArrayLike
) -> Array:
    """Find the even density that would hear each farm as its real neighbours do, on land or at sea.

    Low bands carry further than high ones, so each band has a density of its own. A farm's result
    does not depend on the other farms.

    Args:
        latitude: Of each farm's centre, as a vector. [degrees north]
        longitude: Likewise. [degrees east]
        turbines: How many each farm has.
        rotor_m: Their diameter, from which the farm's extent follows. [m]

    Returns:
        A row of eight bands for each farm; NaN where an input is NaN. [persons/km²]
    """
    radius_km = farm_radius_km(turbines, rotor_m)
    north, east, radius_km = np.broadcast_arrays(floats(latitude), floats(longitude), radius_km)
    known = np.flatnonzero(np.isfinite(north + east + radius_km))
    densities = np.full((len(north), len(OCTAVES)), np.nan)
    if not known.size:
        return densities
    around = Neighbourhoods(north[known], east[known])
    sizes = np.rint(np.log1p(radius_km[known] / _SIZE_SCALE_KM) / _SIZE_STEP).astype(int)
    by_block = np.argsort(around.blocks)
    for size in np.unique(sizes).tolist():
        offsets, firsts, weights = _kernel(size)
        alike, at_once = by_block[sizes[by_block] == size], _POINTS_AT_ONCE // offsets.shape[1]
        for farms in np.split(alike, range(at_once, len(alike), at_once)):
            people = _density_of_class().take(around.classes(farms, offsets))
            by_ring = np.add.reduceat(people, firsts, axis=1)
            densities[known[farms]] = np.einsum("fr,rb->fb", by_ring, weights)
    return densities


def people_around(latitude: ArrayLike, longitude: ArrayLike) -> Array:
    """The even density, in persons/km², that would hear one turbine at each of some points."""
    return overall_density(people_by_band(latitude, longitude, turbines=1, rotor_m=np.nan))


def people_chart(
    south: float, north: float, west: float, east: float
) -> tuple[Array, Array, Array]:
    """Give the people in a map's window, as 160 by 160 pixels.

    Args:
        south: The window's southern edge. [degrees north]
        north: Its northern edge.
        west: Its western edge, which may lie beyond the date line. [degrees east]
        east: Its eastern edge, which is greater than ``west``.

    Returns:
        The latitudes and the longitudes of the pixels' edges, both rising, and the density in
        each pixel, by latitude and longitude. [persons/km²]
    """
    y, x = (np.linspace(*ends, _CHART_PIXELS + 1) for ends in ((south, north), (west, east)))
    centres = np.meshgrid((y[1:] + y[:-1]) / 2, (x[1:] + x[:-1]) / 2, indexing="ij")
    classes = settlement_class(*(each.ravel() for each in centres))
    return y, x, _density_of_class()[classes].reshape(centres[0].shape)
