"""A user's GeoJSON geometry as a checked outline."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import shapely

from ..data import constant
from ..errors import InputError
from ..models._arrays import Array
from .geodesics import EARTH_RADIUS_KM
from .grids import sea_depth_m
from .land import LAND, surface_at

_LONGITUDE_FIRST = "GeoJSON gives the longitude first, then the latitude"
_TRIAL_POINTS = 12


def _ring(positions: Any) -> Array:
    if not isinstance(positions, list | tuple) or len(positions) < 4:
        raise InputError("a ring has fewer than four positions. Draw a closed polygon.")
    try:
        ring = np.array([(position[0], position[1]) for position in positions])
    except (TypeError, ValueError, LookupError):
        ring = np.zeros(0)
    if ring.ndim != 2 or ring.dtype.kind not in "if" or not np.isfinite(ring).all():
        raise InputError(
            "a position is not a pair of numbers. Write each as [longitude, latitude]."
        )
    # Reprojection leaves a cut at the date line a rounding error beyond it.
    ring = np.where(np.abs(np.abs(ring) - 180) < 1e-9, np.sign(ring) * 180, ring)
    widest, highest = np.abs(ring).max(axis=0)
    if max(widest, highest) > 360:
        raise InputError("its coordinates are not degrees. Save it in WGS84 (EPSG:4326).")
    if highest > 90:
        raise InputError(f"it has a latitude of {highest:g}. {_LONGITUDE_FIRST}: swap them.")
    steps = np.abs(np.diff(ring[:, 0]))
    if widest > 180 or ((steps > 180) & (steps < 360)).any():
        raise InputError(
            "it crosses the date line, or counts longitudes to 360. Keep them from -180 to 180, "
            "and cut the polygon in two at 180."
        )
    if (ring[0] != ring[-1]).any():
        raise InputError("a ring is not closed. Repeat its first position at its end.")
    return ring.astype(float)


def _polygons(geometry: Any, nested: bool = False) -> Iterator[shapely.Polygon]:
    kind = geometry.get("type") if isinstance(geometry, Mapping) else None
    if kind not in ("Polygon", "MultiPolygon", "GeometryCollection")[: 2 if nested else 3]:
        what = f"a {kind[:30]}" if isinstance(kind, str) else "no geometry"
        raise InputError(f"it is {what}. An outline must be a Polygon or a MultiPolygon.")
    content = geometry.get("geometries" if kind == "GeometryCollection" else "coordinates")
    for part in (
        [content] if kind == "Polygon" else content if isinstance(content, list | tuple) else ()
    ):
        if kind == "GeometryCollection":
            yield from _polygons(part, nested=True)
        elif not isinstance(part, list | tuple) or not part:
            raise InputError("a polygon has no rings. Draw it again, or delete the feature.")
        else:
            yield shapely.Polygon(_ring(part[0]), [_ring(hole) for hole in part[1:]])


def read_outline(geometry: Any) -> shapely.Geometry:
    """The area that a GeoJSON geometry covers. Heights are dropped, and rings may run either way.

    Raises:
        InputError: It is no valid area in degrees. The text is to follow the feature's name.
    """
    polygons = list(_polygons(geometry))
    if not polygons:
        raise InputError("it has no polygons. Draw it again, or delete the feature.")
    for polygon in polygons:
        if not polygon.is_valid:
            raise InputError(
                f"a polygon is invalid: {shapely.is_valid_reason(polygon)}. Mend it there, for "
                "example with Fix geometries in QGIS."
            )
    return shapely.normalize(shapely.union_all(polygons))


def area_km2(outline: shapely.Geometry) -> float:
    """On the sphere, land included."""

    def equal_area(degrees: Array) -> Array:
        x, y = np.radians(degrees).T
        return np.asarray(EARTH_RADIUS_KM * np.column_stack([x, np.sin(y)]))

    return float(shapely.transform(outline, equal_area).area)


def without_smaller(outlines: list[shapely.Geometry]) -> list[shapely.Geometry]:
    """Each outline, less the smaller ones that overlap it. Of equal ones the first stays."""
    shapes = np.array(outlines)
    rank = np.argsort(np.argsort(shapely.area(shapes), kind="stable"))
    pairs = shapely.STRtree(shapes).query(shapes, "intersects")
    larger, smaller = pairs[:, rank[pairs[0]] > rank[pairs[1]]]
    overlap = ~shapely.touches(shapes[larger], shapes[smaller])
    cut = list(outlines)
    for k in np.unique(larger[overlap]):
        cut[k] = shapes[k].difference(shapely.union_all(shapes[smaller[overlap & (larger == k)]]))
    return cut


def _holds_shelf(latitude: Array, longitude: Array) -> bool:
    """Whether any point is in water in which a farm could stand."""
    wet = surface_at(latitude, longitude) != LAND
    return bool((sea_depth_m(latitude[wet], longitude[wet]) < constant("deepest_farm_m")).any())


def _trial_points(outline: shapely.Geometry) -> tuple[Array, Array]:
    west, south, east, north = outline.bounds
    x, y = np.meshgrid(
        np.linspace(west, east, _TRIAL_POINTS), np.linspace(south, north, _TRIAL_POINTS)
    )
    inside, middle = shapely.intersects_xy(outline, x, y), outline.representative_point()
    return np.append(y[inside], middle.y), np.append(x[inside], middle.x)


def holds_water(outline: shapely.Geometry) -> bool:
    """Whether the chart has sea or a lake at any of some points spread over an outline."""
    return bool((surface_at(*_trial_points(outline)) != LAND).any())


def looks_swapped(outline: shapely.Geometry) -> bool:
    """Whether it holds only land and deep ocean, but with its axes swapped holds a shelf sea."""
    y, x = _trial_points(outline)
    if np.abs(x).max() > 90 or x.min() < constant("swap_refused_north_of_deg"):
        return False
    return not _holds_shelf(y, x) and _holds_shelf(x, y)
