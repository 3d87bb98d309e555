"""From any coordinate system to WGS84, also for lists that mix its zones."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..._controls import controls
from ...errors import InputError
from ...sites.geodesics import EARTH_RADIUS_KM, wrapped
from ..sheets.values import Floats, Texts

if TYPE_CHECKING:
    from pyproj import CRS

_ZONE = re.compile(r"\D*?0?([1-9]|[1-5]\d|60)(?:[.,]0+)? ?[A-Za-z]?")
_MILLION = 1e6
_BAND_S_M = (3.5e6, 4.5e6)
MOST_ZONES_AWAY = 3


class Zone(NamedTuple):
    """One of a row of like projections, such as UTM's. Its eastings may begin with its number."""

    number: int
    width_degrees: int
    prefixed: bool


class Points(NamedTuple):
    """Degrees in WGS84, how far each lies outside its system's area, and which changed zone."""

    latitude: Floats
    longitude: Floats
    outside_km: Floats
    zones_away: Floats


def coordinate_system(name: str | int) -> "CRS":
    """The coordinate system of a code such as EPSG:25832, without any part for heights."""
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        crs = CRS.from_user_input(name)
    except CRSError:
        crs = None
    if crs is None or not (crs.is_projected or crs.is_geographic):
        raise InputError(
            f"{str(name)[:80]!r} is not a known coordinate system of a map. "
            "Give its code, such as EPSG:25832."
        )
    return crs.sub_crs_list[0] if crs.is_compound else crs


def zone_number(text: str) -> float:
    """The number in a zone's name, such as "32", "33N" or "UTM 30"; NaN for any other text."""
    return float(found[1]) if len(text) < 16 and (found := _ZONE.fullmatch(text)) else np.nan


def northings(y: Floats, crs: "CRS", zones: Texts) -> Floats:
    """UTM northings as a system counts them, where a zone's letter names the other hemisphere.

    The letters C to M are bands in the south. S is "south", but also the band from 32° to 40° N.
    """
    if not crs.utm_zone:
        return y
    letters = zones.each(lambda text: text[-1].upper() if zone_number(text) > 0 else "", str)
    south = (letters >= "C") & (letters <= "M")
    south |= (letters == "S") & ((y < _BAND_S_M[0]) | (y > _BAND_S_M[1]))
    north = (letters >= "N") & (letters <= "X") & (letters != "S")
    return y + 10 * _MILLION * (north if crs.utm_zone.endswith("S") else -1 * south)


def zone_of(crs: "CRS") -> Zone | None:
    """Which zone of UTM or of Gauss-Krüger a system is, whatever it is called."""
    projection = (crs.source_crs if crs.is_bound and crs.source_crs else crs).coordinate_operation
    if projection is None or projection.method_name != "Transverse Mercator":
        return None
    values = {each.name: float(each.value) for each in projection.params}
    meridian = values["Longitude of natural origin"]
    prefix, rest = divmod(int(values["False easting"]), int(_MILLION))
    if rest != _MILLION / 2:
        return None
    if values["Scale factor at natural origin"] == 0.9996 and (meridian + 183) % 6 == 0:
        return Zone(int(meridian + 183) // 6, 6, prefix > 0)
    widths = {prefix: 1, 6 * prefix - 3: 6, 3 * prefix: 3}
    width = widths.get(int(meridian) % 360) if prefix and meridian.is_integer() else None
    return Zone(prefix, width, True) if width else None


@contextmanager
def _offline() -> Iterator[None]:
    """PROJ fetches grids where the environment allows it. Without them it errs by metres."""
    from pyproj import network

    before = network.is_network_enabled()
    network.set_network_enabled(False)
    try:
        yield
    finally:
        network.set_network_enabled(before)


def _outside_km(crs: "CRS", latitude: Floats, longitude: Floats) -> Floats:
    """How far points lie outside a projection's area of use. Infinite where there is no point."""
    whole = crs.is_geographic or crs.area_of_use is None
    west, south, east, north = (-180, -90, 180, 90) if whole else crs.area_of_use.bounds  # type: ignore[union-attr]
    half = ((east - west) % 360 or 360) / 2
    with np.errstate(invalid="ignore"):
        across = np.maximum(np.abs(wrapped(longitude - west - half)) - half, 0)
        along = np.maximum(np.maximum(south - latitude, latitude - north), 0)
        degrees = np.hypot(across * np.cos(np.radians(latitude)), along)
    return np.where(np.isfinite(degrees), np.radians(degrees) * EARTH_RADIUS_KM, np.inf)


def to_degrees(x: Floats, y: Floats, crs: "CRS", zones: Floats) -> Points:
    """Turn eastings and northings into degrees.

    A point's zone is the one that its easting begins with, or else the one in ``zones``, or else
    (for NaN) the system's own. All zones have one shape, so another only shifts the longitude.
    """
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    away, width = np.zeros(len(x)), 0
    if zone := zone_of(crs):
        prefix, width = np.floor(x / _MILLION), zone.width_degrees
        most = max(MOST_ZONES_AWAY, zone.number // 2 if zone.prefixed else 0)
        prefixed = (prefix >= 2 - zone.prefixed) & (np.abs(prefix - zone.number) <= most)
        away = np.nan_to_num(np.where(prefixed, prefix, zones) - zone.number)
        x = x - np.where(prefixed, prefix - zone.number * zone.prefixed, 0) * _MILLION
    elif not np.isnan(zones).all():
        raise InputError(
            f"The list gives zones by number, but {crs.name} has none. Name one of its zones "
            f"with {controls.crs}, such as EPSG:25832."
        )
    try:
        with _offline():
            transformer = Transformer.from_crs(crs, 4326, always_xy=True)
            east, north = map(np.array, transformer.transform(x.tolist(), y.tolist()))
    except ProjError as error:
        raise InputError(f"{crs.name} cannot be turned into WGS84. Give another system.") from error
    with np.errstate(invalid="ignore"):
        shifted = np.where(away == 0, east, wrapped(east + away * width))
    return Points(north, shifted, _outside_km(crs, north, east), away)
