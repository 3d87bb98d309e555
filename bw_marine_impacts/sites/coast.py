"""The shores as straight pieces on the sphere: how far they are, and where a route meets them."""

from dataclasses import dataclass
from functools import cache
from math import asin, degrees

import numpy as np
import shapely

from ..models._arrays import Array
from .geodesics import EARTH_RADIUS_KM, degrees_of, distance_km, local_axes, unit_vectors
from .land import dammed_waters, rings, runs_of

_BANDS_PER_DEGREE = 10
_BULGE_KM = 10.0  # More than any side of a shore's polygon strays from its bounds in degrees.
_LONGEST_KM = 20.0
_RUN_KM = 50.0
_SLACK = np.float32(1e-5)  # 64 m, for rounding
_NEARBY_KM = 250.0
_SAMPLE_KM = 1.0
_NEIGHBOURS = 4
_FEW_PAIRS = 2_000_000
_HALF_ROUND_KM = np.pi * EARTH_RADIUS_KM


@dataclass(frozen=True)
class _Pieces:
    """The pieces of all shores, and short runs of them by which most are ruled out at a glance.

    Attributes:
        start: The unit vector at which each piece starts, in the order of the shores.
        end: That at which it ends.
        of_sea: Whether it is a shore of the sea.
        first: The first piece of each run. Runs are sorted by the band of latitude of their centre.
        count: The pieces of each run.
        centre: A unit vector in each run.
        radius: The angle from there within which the whole run lies.
        first_of_band: The first run of each band.
    """

    start: Array
    end: Array
    of_sea: Array
    first: Array
    count: Array
    centre: Array
    radius: Array
    first_of_band: Array

    def runs_within(self, point: Array, radius_km: float) -> Array:
        """All runs that come this near a point, and a few more."""
        angle = min((radius_km + _RUN_KM + 2 * _LONGEST_KM) / EARTH_RADIUS_KM, np.pi)
        middle, reach = degrees(asin(max(min(point[2], 1), -1))), degrees(angle)
        low, high = _band(np.array([max(middle - reach, -90), min(middle + reach, 90)]))
        begin, stop = self.first_of_band[low], self.first_of_band[high + 1]
        close = self.centre[begin:stop] @ point.astype(np.float32) >= np.cos(angle) - 1e-6
        return np.asarray(begin + np.flatnonzero(close))

    def of(self, runs: Array) -> Array:
        """The positions of the pieces of some runs."""
        return runs_of(self.first[runs], self.count[runs])


def _dot(first: Array, second: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->i", first, second))


def _band(latitude: Array) -> Array:
    return np.asarray((latitude + 90) * _BANDS_PER_DEGREE).astype(np.uint16)


def _split(start: Array, end: Array, most_km: float) -> tuple[Array, Array, Array]:
    """Equal parts of each piece: their starts, their ends, and the piece that each is from."""
    step = end - start
    length_km = np.sqrt(_dot(step, step)) * EARTH_RADIUS_KM
    counts = (length_km / most_km).astype(int) + 1
    piece = np.repeat(np.arange(len(counts)), counts)
    place = runs_of(np.zeros_like(counts), counts)
    step = (step / counts[:, None].astype(step.dtype)).take(piece, axis=0)
    starts = start.take(piece, axis=0) + place[:, None].astype(step.dtype) * step
    return starts, starts + step, piece


@cache
def _pieces() -> _Pieces:
    shores = rings()
    x, y = shores.points.T.astype(np.float32)
    # The polygons are cut at the date line, and Antarctica also from its coast to the pole.
    cut = ((np.abs(x[:-1]) == 180) & (np.abs(x[1:]) == 180)) | (np.minimum(y[:-1], y[1:]) == -90)
    cut |= (x[:-1] == 0) & (x[1:] == 0) & (y[1:] < -60)
    cut[shores.first[1:-1] - 1] = True
    of_sea = np.repeat(shores.level == 1, np.diff(shores.first))
    west, south, east, north = dammed_waters().bounds
    near = np.flatnonzero((x > west) & (x < east) & (y > south) & (y < north))
    of_sea[near[shapely.contains_xy(dammed_waters(), x[near], y[near])]] = False

    vectors, kept = unit_vectors(y, x), np.flatnonzero(~cut)
    start, end, piece = _split(vectors.take(kept, 0), vectors.take(kept + 1, 0), _LONGEST_KM)
    start /= np.sqrt(_dot(start, start))[:, None]
    return _in_runs(start, end, of_sea[kept[piece]], np.diff(kept[piece], prepend=-2) > 1)


def _in_runs(start: Array, end: Array, of_sea: Array, begins_shore: Array) -> _Pieces:
    """Cut the shores into runs, of which the pieces start within `_RUN_KM` along one shore."""
    step = end - start
    length = np.sqrt(_dot(step, step))
    stretch = ((np.cumsum(length, dtype=float) - length) * (EARTH_RADIUS_KM / _RUN_KM)).astype(int)
    first = np.flatnonzero(begins_shore | (np.diff(stretch, prepend=-1) > 0))
    count = np.diff(first, append=len(start))
    centre = start.take(first + count // 2, 0)
    away = start - np.repeat(centre, count, axis=0)
    radius = np.maximum.reduceat(np.sqrt(_dot(away, away)) + length, first)
    band = _band(degrees_of(centre)[0])
    order = np.argsort(band, kind="stable")
    of_band = np.searchsorted(band[order], np.arange(180 * _BANDS_PER_DEGREE + 2))
    runs = first[order], count[order], centre[order], radius[order] + _SLACK
    return _Pieces(start, end, of_sea, *runs, of_band)


Candidates = tuple[Array, Array, Array]
"""Pairs of a point and a piece that may be its nearest: the point's position, and the two ends."""


def _by_runs(points: Array, runs: Array, reach_km: float, sea_only: bool) -> Candidates:
    """A run's centre is on a shore, so no run that lies wholly beyond the nearest one matters."""
    pieces = _pieces()
    centre = pieces.centre[runs].astype(float)
    cosine = points @ (centre.T / np.sqrt(_dot(centre, centre)))
    counted = pieces.of_sea[pieces.first[runs] + pieces.count[runs] // 2] if sea_only else True
    nearest = np.sqrt(np.abs(2 - 2 * cosine.max(axis=1, initial=-1, where=counted)))
    limit = np.minimum(nearest, reach_km / EARTH_RADIUS_KM)[:, None] + pieces.radius[runs]
    point, run = np.nonzero(cosine >= 1 - limit * limit / 2)
    point, piece = point.repeat(pieces.count[runs[run]]), pieces.of(runs[run])
    kept = pieces.of_sea[piece] | (not sea_only)
    return point[kept], pieces.start[piece[kept]], pieces.end[piece[kept]]


def _by_tree(points: Array, runs: Array, reach_km: float, sea_only: bool) -> Candidates:
    """For many points: the few short parts of pieces whose middles are nearest to each."""
    from scipy.spatial import KDTree

    pieces = _pieces()
    near = pieces.of(runs)
    near = near[pieces.of_sea[near]] if sea_only else near
    start, end = pieces.start[near].astype(float), pieces.end[near].astype(float)
    start, end, _ = _split(start, end, max(_SAMPLE_KM, min(reach_km / 20, _LONGEST_KM)))
    tree = KDTree((start + end) / 2, balanced_tree=False, compact_nodes=False)
    bound = (reach_km + _SAMPLE_KM) / EARTH_RADIUS_KM
    found = tree.query(points, _NEIGHBOURS, distance_upper_bound=bound)[1]
    some = found < tree.n
    return some.nonzero()[0], start[found[some]], end[found[some]]


def _search(points: Array, reach_km: float, sea_only: bool) -> Array:
    """The closest spot on a shore for each point that has one within reach; else NaN."""
    middle = points[(points @ points.sum(axis=0)).argmax()]
    runs = _pieces().runs_within(middle, float(distance_km(points, middle).max()) + reach_km)
    pick = _by_runs if len(runs) * len(points) <= _FEW_PAIRS else _by_tree
    point, start, end = pick(points, runs, reach_km, sea_only)
    at, step = points[point], end.astype(float) - start
    along = _dot(at - start, step) / np.maximum(_dot(step, step), 1e-30)
    spots = start + along.clip(0, 1)[:, None] * step
    spots /= np.sqrt(_dot(spots, spots))[:, None]
    square, least = _dot(spots - at, spots - at), np.full(len(points), np.inf)
    np.minimum.at(least, point, square)
    found, best = np.full(points.shape, np.nan), square == least[point]
    found[point[best]] = spots[best]
    return np.where(distance_km(points, found)[:, None] <= reach_km, found, np.nan)


def _plainly_inland(points: Array, within_km: float) -> bool:
    """Whether no shore's bounds come near any point. It spares one farm the cost of `_pieces`."""
    if not len(points) or _pieces.cache_info().currsize:
        return False
    latitude, longitude = degrees_of(points)
    margin = np.degrees((within_km + _BULGE_KM) / EARTH_RADIUS_KM)
    south, north = latitude.min() - margin, latitude.max() + margin
    margin /= np.cos(np.radians(min(max(-south, north), 90)))
    west, east = longitude.min() - margin, longitude.max() + margin
    if west < -180 or east > 180:
        return False
    shores = rings()
    x, y = shores.points.T
    apart = np.zeros(len(x) - 1, dtype=bool)
    for beyond in (y < south, y > north, x < west, x > east):
        apart |= beyond[:-1] & beyond[1:]
    apart[shores.first[1:-1] - 1] = True
    return bool(apart.all())


def nearest_shore(points: Array, within_km: float = np.inf, sea_only: bool = False) -> Array:
    """The closest spot on a shore for each unit vector; NaN if there is none that near.

    With ``sea_only``, the shores of lakes do not count.
    """
    spots = np.full(points.shape, np.nan)
    if np.isfinite(within_km) and _plainly_inland(points, within_km):
        return spots
    pending, reach_km = np.arange(len(points)), 0.0
    while pending.size and reach_km < min(within_km, _HALF_ROUND_KM):
        reach_km = min(max(40.0, 5 * reach_km), within_km)
        spots[pending] = _search(points[pending], reach_km, sea_only)
        pending = pending[np.isnan(spots[pending, 0])]
    return spots


def _crossings_km(axes: Array, bearing: Array, within_km: float) -> Array:
    pieces = _pieces()
    sine, cosine = np.sin(bearing), np.cos(bearing)
    # Single precision is good to a metre, and halves the time of these large products.
    across = (axes[:2].T @ [cosine, -sine]).astype(np.float32)
    onward = (axes[:2].T @ [sine, cosine]).astype(np.float32)
    runs = pieces.runs_within(axes[2], within_km)
    centre, radius = pieces.centre.take(runs, 0).T, pieces.radius[runs]
    on_a_route = (np.abs(across.T @ centre) <= radius) & (onward.T @ centre >= -radius)
    near = pieces.of(runs[on_a_route.any(axis=0)])
    start, end = pieces.start.take(near, 0), pieces.end.take(near, 0)
    before, after = start @ across, end @ across
    piece, route = np.divmod(np.flatnonzero((before > 0) != (after > 0)), len(bearing))
    share = before[piece, route] / (before[piece, route] - after[piece, route])
    east, north, up = axes @ (start[piece] + share[:, None] * (end[piece] - start[piece])).T
    ahead_km = np.arctan2(east * sine[route] + north * cosine[route], up) * EARTH_RADIUS_KM
    met = (ahead_km > 0) & (ahead_km <= within_km)
    first_km = np.full(len(bearing), np.inf)
    np.minimum.at(first_km, route[met], ahead_km[met])
    return first_km


def first_shore_km(latitude: float, longitude: float, bearing: Array, within_km: float) -> Array:
    """How far each great circle, by its bearing in radians, runs before it crosses a shore.

    It is infinite where none is crossed within the distance.
    """
    axes = local_axes(latitude, longitude)
    # Most routes end early, and only the others need the many pieces further out.
    first_km = _crossings_km(axes, bearing, min(within_km, _NEARBY_KM))
    if within_km > _NEARBY_KM and (onward := np.isinf(first_km)).any():
        first_km[onward] = _crossings_km(axes, bearing[onward], within_km)
    return first_km
