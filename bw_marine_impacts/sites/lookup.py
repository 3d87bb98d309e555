"""What is at a latitude and longitude."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import isnan
from numbers import Real

import numpy as np
from numpy.typing import ArrayLike

from .._text import Readable
from ..data import constant
from ..diagnostics import Diagnosed, Diagnostic
from ..diagnostics import siting as kinds
from ..errors import InputError
from ..models._arrays import Array, floats
from .coast import nearest_shore
from .countries import country_at, country_name
from .geodesics import degrees_of, distance_km, unit_vectors
from .grids import dry_share, mean_wind_m_s, sea_depth_m
from .land import LAKE, LAND, surface_at
from .outlines import RegionMap, Regions
from .people import people_around
from .settlement import NO_DATA, WATER, settlement_class

OFFSHORE = "offshore"
_TOWN, _CITY = 21, 30
_PLACE_OF_CLASS = {30: "urban", 23: "urban", 22: "suburban", 21: "suburban"}


@dataclass(frozen=True)
class Sites:
    """Many points, as vectors.

    Near a shore the chart may be wrong, so a point there has what it would be both on land and in
    the water, and whoever knows better can choose.

    Attributes:
        in_water: Whether it lies in the sea or a lake, by the best guess.
        charted_water: Whether the coast alone has it there.
        in_lake: Whether its water, or the water beside it, is a lake.
        doubtful: Whether it is too near a shore to be sure of ``in_water``.
        depth_m: NaN inland, and in a lake.
        depth_assumed: Whether the depth grid is mostly dry there.
        shore_km: To the nearest shore; NaN inland.
        land_place: Its place if it is on land.
        region: None inland.
        country: Three letters; None on the high seas.
        wind_m_s: The mean wind at 100 m; NaN where the grid has no data.
    """

    in_water: Array
    charted_water: Array
    in_lake: Array
    doubtful: Array
    depth_m: Array
    depth_assumed: Array
    shore_km: Array
    land_place: Array
    region: Array
    country: Array
    wind_m_s: Array


@dataclass(frozen=True, repr=False)
class Site(Readable, Diagnosed):
    """What the charts say of one point.

    Attributes:
        latitude: Degrees north, WGS84.
        longitude: Degrees east.
        at_sea: False on land and in a lake.
        in_lake: Whether the point lies in a lake.
        depth_m: The depth of the sea; None on land, and in a lake. [m]
        shore_km: To the coast of the sea, from either side; in a lake, to its shore. [km]
        place: Where turbines there are heard: urban, suburban, rural or offshore.
        region: The region for underwater noise; None on land.
        notes: What to keep in mind about the depth, the coast and the region, as sentences.
        country: The three letters (ISO 3166) of the state whose land or waters these are; None
            on the high seas. It only chooses defaults, and takes no position on any border.
        wind_m_s: The mean wind at 100 m over the surrounding 25 km or so; None far out at sea,
            where the grid has no data. [m/s]
        people_per_km2: The even density of people that would hear one turbine here as its real
            neighbours do. A farm's figure differs, since its turbines are spread out. [1/km²]
        diagnostics: The notes, and whatever else is missing, as records with a code.
    """

    latitude: float
    longitude: float
    at_sea: bool
    in_lake: bool
    depth_m: float | None
    shore_km: float
    place: str
    region: str | None
    notes: tuple[str, ...] = ()
    country: str | None = None
    wind_m_s: float | None = None
    people_per_km2: float = 0.0
    diagnostics: tuple[Diagnostic, ...] = ()

    def __str__(self) -> str:
        surface = "at sea" if self.at_sea else "in a lake" if self.in_lake else "on land"
        facts = {
            "depth": None if self.depth_m is None else f"{self.depth_m:,.0f} m",
            "to the shore" if self.in_lake else "to the coast": f"{self.shore_km:,.1f} km",
            "place": self.place,
            "region": self.region,
            "country": self.country and f"{country_name(self.country)} ({self.country})",
            "wind at 100 m": self.wind_m_s and f"{self.wind_m_s:.1f} m/s",
            "people around": f"{self.people_per_km2:,g} per km²",
        }
        lines = [f"  {label:<15}{value}" for label, value in facts.items() if value]
        title = f"{position(self.latitude, self.longitude)}: {surface}"
        return "\n".join([title, *lines, *(each.summary for each in self.diagnostics)])


def position(latitude: float, longitude: float) -> str:
    """Write a point as ``51.7 N, 3.03 E``.

    Args:
        latitude: Degrees north.
        longitude: Degrees east.

    Returns:
        The text, with four decimals at most.
    """
    north, east = round(abs(latitude), 4), round(abs(longitude), 4)
    return f"{north:.8g} {'S' if latitude < 0 else 'N'}, {east:.8g} {'W' if longitude < 0 else 'E'}"


def _beside(points: Array, spots: Array) -> Array:
    """The surface just beyond the nearest shore."""
    beyond = 0.02 / np.maximum(distance_km(points, spots), 1e-6)
    return surface_at(*degrees_of(spots + (spots - points) * beyond[:, None]))


def _look_up(y: Array, x: Array, regions: Regions | None) -> Sites:
    points, water = unit_vectors(y, x), surface_at(y, x)
    ashore, doubt_km = water == LAND, constant("coast_doubt_km")
    spots = np.empty(points.shape)
    spots[ashore] = nearest_shore(points[ashore], doubt_km)
    spots[~ashore] = nearest_shore(points[~ashore])
    shore_km = distance_km(points, spots)

    # The settlement grid is decades younger than the coast: it knows new harbours and dry lakes.
    asked = ashore | (water == LAKE) | (shore_km <= constant("reclaimed_reach_km"))
    classes = np.full(len(y), WATER)
    classes[asked] = settlement_class(y[asked], x[asked])
    new_land = ~ashore & (classes != WATER) & (classes != NO_DATA)
    coastal = (shore_km <= constant("coast_tolerance_km")) & (classes < _TOWN)
    doubtful = np.where(ashore & (classes != WATER), coastal, shore_km <= doubt_km)
    doubtful = (doubtful | new_land) & (classes != _CITY)
    water[ashore & doubtful] = _beside(points[ashore & doubtful], spots[ashore & doubtful])
    land_place = np.full(len(y), "rural", dtype=object)
    for code, place in _PLACE_OF_CLASS.items():
        land_place[classes == code] = place

    wet = ~ashore | doubtful
    charted = wet & (water != LAKE)
    depth_m, assumed = np.full(len(y), np.nan), np.zeros(len(y), dtype=bool)
    region = np.full(len(y), None)
    if wet.any():
        depth_m[charted] = sea_depth_m(y[charted], x[charted])
        assumed[charted] = dry_share(y[charted], x[charted]) > 0.5
        region_map = RegionMap(regions)
        index = region_map.index_of(y[wet], x[wet])
        own = np.array([each.own_outline for each in region_map.regions])
        index[(water[wet] == LAKE) & ~own[index]] = -1
        region[wet] = np.array(region_map.names, dtype=object)[index]
    return Sites(
        in_water=~ashore & ~new_land,
        charted_water=~ashore,
        in_lake=water == LAKE,
        doubtful=doubtful,
        depth_m=depth_m,
        depth_assumed=assumed,
        shore_km=shore_km,
        land_place=land_place,
        region=region,
        country=country_at(y, x),
        wind_m_s=mean_wind_m_s(y, x),
    )


def look_up(latitudes: ArrayLike, longitudes: ArrayLike, regions: Regions | None = None) -> Sites:
    """Look up many points at once.

    Args:
        latitudes: A vector of degrees north, WGS84.
        longitudes: A vector of degrees east.
        regions: Those to look in; by default the built-in ones.

    Returns:
        What lies at each point. A point with a NaN gets False, NaN and None.
    """
    y, x = floats(latitudes), floats(longitudes)
    known = ~np.isnan(y + x)
    fields = {}
    for name, found in vars(_look_up(y[known], x[known], regions)).items():
        empty = {"b": False, "f": np.nan, "O": None}[found.dtype.kind]
        fields[name] = np.full(len(y), empty)
        fields[name][known] = found
    return Sites(**fields)


def _checked(value: float, axis: str, limit: int) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not abs(value) <= limit:
        raise InputError(
            f"The {axis} must be a number from -{limit} to {limit}, but is {value!r}. "
            "Give the latitude first, then the longitude, in degrees (WGS84)."
        )
    return float(value)


def _chart_notes(found: Sites, region_map: RegionMap) -> Iterator[Diagnostic]:
    """What to keep in mind about the coast, depth and region of the first point."""
    if found.doubtful[0]:
        yield kinds.NEAR_A_SHORE()
    if not found.in_water[0]:
        return
    if isnan(found.depth_m[0]):
        yield kinds.NO_LAKE_DEPTH()
    elif found.depth_assumed[0]:
        yield kinds.DEPTH_MOSTLY_ASSUMED()
    elif found.depth_m[0] < constant("very_shallow_m"):
        yield kinds.MAY_BE_DEEPER()
    if note := region_map.regions[region_map.names.index(found.region[0])].note:
        yield kinds.REGION_NOTE(note=note)


def site(latitude: float, longitude: float, regions: Regions | None = None) -> Site:
    """Look up one point. See `bw_marine_impacts.site`.

    Args:
        latitude: Degrees north, WGS84.
        longitude: Degrees east.
        regions: Those to look in; by default the built-in ones.

    Returns:
        What lies there.
    """
    latitude, longitude = _checked(latitude, "latitude", 90), _checked(longitude, "longitude", 180)
    region_map = RegionMap(regions)
    found = look_up([latitude], [longitude], region_map.regions)
    in_water = bool(found.in_water[0])
    in_lake = in_water and bool(found.in_lake[0])
    depth_m, shore_km = float(found.depth_m[0]), float(found.shore_km[0])
    if not in_water:
        point = unit_vectors([latitude], [longitude])
        shore_km = float(distance_km(point, nearest_shore(point, sea_only=True))[0])

    wind_m_s = float(found.wind_m_s[0])
    notes = tuple(_chart_notes(found, region_map))
    return Site(
        latitude=latitude,
        longitude=longitude,
        at_sea=in_water and not in_lake,
        in_lake=in_lake,
        depth_m=round(depth_m, 1) if in_water and not isnan(depth_m) else None,
        shore_km=round(shore_km, 2),
        place=OFFSHORE if in_water else found.land_place[0],
        region=found.region[0] if in_water else None,
        notes=tuple(each.summary for each in notes),
        country=found.country[0],
        wind_m_s=None if isnan(wind_m_s) else round(wind_m_s, 2),
        people_per_km2=float(f"{people_around([latitude], [longitude])[0]:.3g}"),
        diagnostics=(*notes, kinds.NO_WIND()) if isnan(wind_m_s) else notes,
    )
