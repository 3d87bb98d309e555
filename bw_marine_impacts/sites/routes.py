"""The seabed along routes that fan out from a pile."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..data import constant
from ..models._arrays import Array, floats
from .coast import first_shore_km, nearest_shore
from .geodesics import EARTH_RADIUS_KM, degrees_of, destinations, local_axes, unit_vectors
from .grids import sea_depth_m
from .land import LAKE, LAND, SEA, surface_at

_OFF_THE_SHORE_KM = (0.2, 0.05, 0.01)


@dataclass(frozen=True)
class Routes:
    """Great circles from one point. The first three arrays are [routes, ranges].

    Attributes:
        depth_m: NaN from the first land on, however narrow that is.
        land_km: For each route, the distance to that land; infinite if there is none in range.
    """

    depth_m: Array
    latitude: Array
    longitude: Array
    land_km: Array


def _afloat(latitude: float, longitude: float) -> tuple[float, float, int]:
    """The point and its surface; or the nearest water, if the chart may have it ashore wrongly."""
    surface = int(surface_at(np.array([latitude]), np.array([longitude]))[0])
    if surface == LAND:
        point = unit_vectors(latitude, longitude)
        spot = nearest_shore(point[None], constant("coast_doubt_km"))[0]
        if not np.isnan(spot[0]):
            east, north, _ = local_axes(latitude, longitude)
            onward = np.arctan2((spot - point) @ east, (spot - point) @ north)
            turns = onward + np.radians([0, 45, -45, 90, -90, 135, -135, 180])[:, None]
            ways = np.sin(turns) * east + np.cos(turns) * north
            tried = np.vstack([spot + km / EARTH_RADIUS_KM * ways for km in _OFF_THE_SHORE_KM])
            y, x = degrees_of(tried)
            found = surface_at(y, x)
            first = int(np.argmax(found != LAND))
            return float(y[first]), float(x[first]), int(found[first])
    return latitude, longitude, surface


def reaches_water(latitude: float, longitude: float) -> bool:
    """Whether routes from a point can start in water."""
    return _afloat(latitude, longitude)[2] != LAND


def seabed_routes(
    latitude: float,
    longitude: float,
    bearings_deg: ArrayLike,
    range_km: ArrayLike,
    lake_depth_m: float = constant("lake_depth_m"),
    *,
    shores_within_km: float = np.inf,
    charted_sea: bool = False,
) -> Routes:
    """The depth along each bearing, up to the first land.

    The charted coast is good to about a kilometre, so routes from a point just ashore start in
    the nearest water. From a point further inland, all depths are NaN.

    Args:
        latitude: Of the pile, in degrees north.
        longitude: Of the pile, in degrees east.
        bearings_deg: Clockwise from north.
        range_km: Distances from the pile, the same for every route.
        lake_depth_m: The depth of the flat bed of a lake, for which the grid has none.
        shores_within_km: How far to look for shores. Beyond that a route ends where the depth
            grid is dry, and ``land_km`` does not tell of it.
        charted_sea: True if the chart is known to have the pile at sea, which saves a look-up.
    """
    bearing, ranges = np.radians(np.atleast_1d(bearings_deg)), np.atleast_1d(floats(range_km))
    surface = SEA
    if not charted_sea:
        latitude, longitude, surface = _afloat(latitude, longitude)
    y, x = destinations(latitude, longitude, np.atleast_1d(bearings_deg)[:, None], ranges)
    if surface == LAND:
        return Routes(np.full(y.shape, np.nan), y, x, np.zeros(len(bearing)))
    land_km = first_shore_km(latitude, longitude, bearing, min(ranges.max(), shores_within_km))
    depth_m = lake_depth_m if surface == LAKE else sea_depth_m(y, x)
    wet = ranges < land_km[:, None]
    if surface == SEA and (far := ranges > shores_within_km).any():
        wet &= ~np.logical_or.accumulate(far & (depth_m == constant("coastal_depth_m")), axis=1)
    return Routes(np.where(wet, depth_m, np.nan), y, x, land_km)
