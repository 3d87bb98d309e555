"""GeoJSON that gives regions an outline."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import shapely

from ..._text import fold
from ...diagnostics import Diagnostic
from ...diagnostics.own_data import NO_WATER
from ...errors import InputError, TableError
from ...files.geojson import crs_of, features_of
from ...files.limits import MOST_FILE_MB
from ...files.open import opened
from ...sites.polygons import holds_water, looks_swapped, read_outline

MOST_FEATURES = 5_000
MOST_CORNERS = 200_000
# WGS84 and ETRS89, which differ by under a metre.
_IN_DEGREES = re.compile(r"(CRS:?84|\b(4326|4258)|WGS ?84)$", re.IGNORECASE)
_NONE = "holds no GeoJSON features. Save the polygons as a FeatureCollection."
_TOO_MANY = f"has more than the limit of {MOST_FEATURES:,} features. Merge those of like density."
_TOO_FINE = (
    f"has more than the limit of {MOST_CORNERS:,} corners. Simplify the polygons: they need not "
    "follow the coast."
)
_SWAPPED = (
    "holds only land and deep ocean, but would hold a shelf sea with its axes swapped. GeoJSON "
    'gives the longitude first: swap them. If it is right, add "crs": {"type": "name", '
    '"properties": {"name": "CRS84"}} to it.'
)


@dataclass(frozen=True)
class Feature:
    """The filled properties of a feature, and its outline if it has one."""

    properties: dict[str, Any]
    outline: shapely.Geometry | None

    @property
    def region(self) -> Any:
        """Its property ``region``, or else ``name``, or else None."""
        by_key = {fold(key): value for key, value in self.properties.items()}
        return by_key.get("region", by_key.get("name"))


def _states_its_axes(source: Any, document: Any, origin: str) -> bool:
    """Whether a document or a GeoDataFrame states its coordinate system, which must be degrees."""
    crs = crs_of(document) or getattr(source, "crs", None)
    if crs and not _IN_DEGREES.search(str(crs)):
        problem = f"is in the coordinate system {str(crs)[:60]}. Save it in WGS84 (EPSG:4326)."
        raise TableError(origin, [problem])
    return bool(crs)


def _feature(given: Any) -> Feature:
    properties = (given.get("properties") or {}) if isinstance(given, Mapping) else None
    if not isinstance(properties, Mapping):
        raise InputError("it is no GeoJSON feature. Give it a geometry, and properties by name.")
    filled = {str(k): v for k, v in properties.items() if v is not None and v != "" and v == v}
    geometry = given.get("geometry")
    return Feature(filled, None if geometry is None else read_outline(geometry))


def _features(listed: list[Any], origin: str) -> list[Feature]:
    features, problems, corners = [], [], 0
    for number, given in enumerate(listed, 1):
        try:
            features.append(_feature(given))
        except InputError as error:
            problems.append(f"feature {number}: {error}")
            continue
        corners += shapely.get_num_coordinates(features[-1].outline)
        if corners > MOST_CORNERS:
            raise TableError(origin, [*problems, _TOO_FINE])
    if problems:
        raise TableError(origin, problems)
    return features


def read_features(
    source: Any, encoding: str | None = None
) -> tuple[str, list[Feature], list[Diagnostic]]:
    """What to call a path, a dict or an object with ``__geo_interface__``, and its features."""
    if isinstance(source, str | os.PathLike):
        with opened(Path(source), encoding) as file:
            file.refuse_above(MOST_FILE_MB, "Simplify the polygons.")
            origin, document, doubts = file.origin, file.json(), file.diagnostics
    else:
        origin, document, doubts = "The GeoJSON", getattr(source, "__geo_interface__", source), []
    listed = features_of(document, origin)
    if not 0 < len(listed) <= MOST_FEATURES:
        raise TableError(origin, [_TOO_MANY if listed else _NONE])
    axes_stated = _states_its_axes(source, document, origin)
    features = _features(listed, origin)
    if drawn := [each.outline for each in features if each.outline is not None]:
        swapped = looks_swapped(whole := shapely.union_all(drawn))
        if swapped and not axes_stated:
            raise TableError(origin, [_SWAPPED])
        if swapped or not holds_water(whole):
            doubts.append(NO_WATER(origin=origin))
    return origin, features, doubts


def as_text(outlines: list[shapely.Geometry]) -> str:
    """Several outlines as one, in the form that a project stores."""
    return str(shapely.to_wkt(shapely.union_all(outlines), rounding_precision=-1))


def named_outline(path: Path, region: str, encoding: str | None) -> tuple[str, list[Diagnostic]]:
    """A region's outline in a file: the features of its name, or all if they are of one region."""
    _, features, doubts = read_features(path, encoding)
    drawn = [each for each in features if each.outline is not None]
    named = [each for each in drawn if fold(str(each.region)) == fold(region)]
    if not drawn or (not named and len({str(each.region) for each in drawn}) > 1):
        raise InputError(
            f"{path} has no polygon named {region!r}. Give it that name as its property 'region'."
        )
    return as_text([each.outline for each in named or drawn]), doubts
