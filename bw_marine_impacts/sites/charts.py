"""Land and depth in a window, for drawing."""

from dataclasses import dataclass
from functools import cache
from math import ceil, floor

import numpy as np
import shapely

from ..errors import InputError
from ..models._arrays import Array
from .grids import DEPTH_NODES_PER_DEGREE, depth_grid
from .land import basemap_file, rings

_MOST_NODES = 400
_WIDEST_DEG = {"i": 15, "l": 80, "c": np.inf}


@dataclass(frozen=True)
class Chart:
    """A window of the Earth. Longitudes run on past 180 as the window's do.

    Attributes:
        land: Closed rings of [longitude, latitude], cut a little outside the window.
        lakes: The same, to be drawn over the land in the water's colour.
        islands: Land in those lakes, to be drawn last.
        borders: Open lines between countries, and in smaller windows between some states.
        latitude: Of the rows of ``depth_m``, ascending. The nodes cover the window.
        longitude: Of its columns, ascending.
        depth_m: 0 at a dry node, which most lakes are. Draw it first: polders have a depth.
    """

    land: list[Array]
    lakes: list[Array]
    islands: list[Array]
    borders: list[Array]
    latitude: Array
    longitude: Array
    depth_m: Array


def _nodes(low: float, high: float) -> Array:
    first, last = floor(low * DEPTH_NODES_PER_DEGREE), ceil(high * DEPTH_NODES_PER_DEGREE)
    stride = ceil((last - first) / _MOST_NODES)
    return np.append(np.arange(first, last, stride), last)


@cache
def _lines(kind: str, resolution: str) -> Array:
    _, counts, points = basemap_file(kind, resolution)
    line = np.repeat(np.arange(len(counts)), counts)
    return np.asarray(shapely.linestrings(points.astype(float), indices=line))


def _borders(resolution: str, window: shapely.Polygon) -> list[Array]:
    kinds = ("countries",) if resolution == "c" else ("countries", "states")
    lines = np.concatenate([_lines(kind, resolution) for kind in kinds])
    parts = shapely.get_parts(shapely.clip_by_rect(lines, *window.bounds))
    return [shapely.get_coordinates(part) for part in parts if not part.is_empty]


def chart(south: float, north: float, west: float, east: float) -> Chart:
    """The chart of a window, the coarser the larger that is, up to the globe.

    For a window across the date line, let ``east`` exceed 180 or ``west`` lie below -180; an
    ``east`` below ``west`` is taken to be 360 degrees more.
    """
    south, north = max(south, -90), min(north, 90)
    east = east + 360 if east < west else east
    if not (south < north and west < east <= west + 720):
        raise InputError(f"{south} to {north} N, {west} to {east} E is no window of the Earth.")
    size_deg = max(north - south, (east - west) * np.cos(np.radians((south + north) / 2)))
    resolution = next(name for name, widest in _WIDEST_DEG.items() if size_deg <= widest)
    shores, borders = rings(resolution), []

    margin = 0.02 * max(north - south, east - west)
    by_level: dict[int, list[Array]] = {1: [], 2: [], 3: []}
    for turn in range(floor((west + 180) / 360), ceil((east + 180) / 360)):
        left, right = west - margin - 360 * turn, east + margin - 360 * turn
        near = shores.touching(south - margin, north + margin, left, right)
        near = near[shores.first[near + 1] - shores.first[near] > 3]
        whole = shores.polygons(near)
        broken = ~shapely.is_valid(whole)
        whole[broken] = shapely.buffer(whole[broken], 0)
        frame = shapely.box(left, south - margin, right, north + margin)
        borders += [line + [360 * turn, 0] for line in _borders(resolution, frame)]
        cut = shapely.intersection(whole, frame)
        parts, of = shapely.get_parts(cut, return_index=True)
        for part, level in zip(parts, shores.level[near[of]], strict=True):
            if isinstance(part, shapely.Polygon) and not part.is_empty and level in by_level:
                by_level[level].append(shapely.get_coordinates(part.exterior) + [360 * turn, 0])

    codes, depth_m = depth_grid()
    rows, columns = _nodes(south, north), _nodes(west, east)
    half = 180 * DEPTH_NODES_PER_DEGREE
    window = codes[np.ix_(rows + half // 2, (columns + half) % (2 * half))]
    return Chart(
        land=by_level[1],
        lakes=by_level[2],
        islands=by_level[3],
        borders=borders,
        latitude=rows / DEPTH_NODES_PER_DEGREE,
        longitude=columns / DEPTH_NODES_PER_DEGREE,
        depth_m=depth_m[window],
    )
