"""The depth of the sea and the mean wind, from grids whose nodes run from 90 S and 180 W.

Depths are NOAA's ETOPO1 at 0.1 degrees (see tools/cut_depth_grid.py). That grid does not say what
is sea: polders lie below sea level, and fjords between its nodes.

Winds are the Global Wind Atlas at 0.25 degrees (see tools/cut_wind_grid.py). A node is the mean of
some 500 km², so it misses the ridge or the pass that a farm is built on. That grid ends some way
off the coast.
"""

from collections.abc import Callable
from functools import cache
from importlib.resources import files

import numpy as np
from numpy.typing import ArrayLike

from .. import data
from ..models._arrays import Array, floats
from .geodesics import wrapped

DEPTH_NODES_PER_DEGREE = 10


@cache
def stored(name: str) -> dict[str, Array]:
    """The arrays of a packed file in data/."""
    with files(data).joinpath(f"{name}.npz").open("rb") as file, np.load(file) as arrays:
        return dict(arrays)


def depth_grid() -> tuple[Array, Array]:
    """A code for each node, and the depth in m of each code. 0 is dry."""
    return stored("depth-grid")["codes"], stored("depth-grid")["depth_m"]


def _bilinear(
    grid: Array, value_of: Callable[[Array], Array], latitude: ArrayLike, longitude: ArrayLike
) -> Array:
    """Interpolate what the codes of the four nodes around each point stand for."""
    rows, columns = grid.shape
    per_degree = (rows - 1) // 180
    y, x = (floats(latitude) + 90) * per_degree, (wrapped(longitude) + 180) * per_degree
    row, column = np.minimum(y.astype(int), rows - 2), np.minimum(x.astype(int), columns - 2)
    node, north, east = row * columns + column, y - row, x - column
    sw, se, nw, ne = (value_of(grid.take(node + k)) for k in (0, 1, columns, columns + 1))
    below, above = sw + east * (se - sw), nw + east * (ne - nw)
    return np.asarray(below + north * (above - below))


def sea_depth_m(latitude: ArrayLike, longitude: ArrayLike) -> Array:
    """Bilinear depth at points that are known to be sea. A dry node counts as shallow water."""
    codes, depth_m = depth_grid()
    depth_m = np.where(depth_m > 0, depth_m, data.constant("coastal_depth_m"))
    return _bilinear(codes, depth_m.take, latitude, longitude)


def dry_share(latitude: ArrayLike, longitude: ArrayLike) -> Array:
    """The weight of dry nodes in `sea_depth_m`: how much of it is assumed."""
    codes, depth_m = depth_grid()
    return _bilinear(codes, floats(depth_m == 0).take, latitude, longitude)


def mean_wind_m_s(latitude: ArrayLike, longitude: ArrayLike) -> Array:
    """The mean wind speed at 100 m, bilinear over those of the four nodes around that have data.

    Args:
        latitude: Degrees north, WGS84.
        longitude: Degrees east.

    Returns:
        The speed, or NaN where none of the four nodes has data. [m/s]
    """
    grid = stored("wind-grid")["wind_dm_s"]  # 0 is no data
    total = _bilinear(grid, floats, latitude, longitude)
    weight = _bilinear(grid, lambda dm_s: floats(dm_s > 0), latitude, longitude)
    return np.asarray(total / np.where(weight > 0, weight, np.nan) / 10)
