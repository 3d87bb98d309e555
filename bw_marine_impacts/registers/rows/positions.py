"""Each row's latitude and longitude, without the impossible ones, and with its doubts."""

import re
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from ... import data
from ..._controls import controls
from ...diagnostics import registers as doubts
from ...errors import InputError, TableError
from ...sites.countries import country_at
from ...sites.geodesics import distance_km, unit_vectors
from ..headings import heading_words
from ..known.descriptions import Box
from ..sheets.headers import UNMAPPED
from ..sheets.listing import Listing
from ..sheets.values import Floats, Mask
from .projections import (
    MOST_ZONES_AWAY,
    Points,
    coordinate_system,
    northings,
    to_degrees,
    zone_number,
    zone_of,
)

if TYPE_CHECKING:
    from pyproj import CRS

_WORLD: Box = (-180, -90, 180, 90)
_MOST_SYSTEMS = 100


def _stated(listing: Listing, crs: str | int | None) -> tuple[Floats, Floats, str | int | None]:
    """The coordinates as they stand, east first, and their system unless it is WGS84."""
    if "x" in listing and "y" in listing:
        return listing.numbers("x"), listing.numbers("y"), crs or listing.register.crs
    own = listing.register.crs if listing.register.is_own else None
    if "latitude" in listing and "longitude" in listing:
        return listing.numbers("longitude"), listing.numbers("latitude"), crs or own
    points = listing.points
    return points[:, 0], points[:, 1], crs or own or listing.raw.sheets[0].crs


def _systems(listing: Listing, default: "CRS | None", placed: Mask) -> list[tuple["CRS", Mask]]:
    """Each coordinate system with its rows. A cell of ``zone`` may name one of its own."""
    cells = listing.texts("zone")
    names = cells.each(lambda text: "" if zone_number(text) > 0 else re.sub(r"\.0$", "", text))
    found, distinct = [], pd.unique(names[placed])
    if len(distinct) > _MOST_SYSTEMS:
        raise InputError(f"zone has more than {_MOST_SYSTEMS} values. Check its column.")
    for name in distinct:
        rows = placed & (names == name)
        try:
            system = coordinate_system(name) if name else default
        except InputError:
            listing.outcomes.dropped(rows, "zone", "it is no zone or coordinate system")
            continue
        if system is not None:
            found.append((system, rows))
    if not found and "x" in listing and default is None:
        raise InputError(
            f"The mapping has x and y, but no coordinate system. Give it with {controls.crs}, or "
            "as crs in the mapping, such as EPSG:25832. For a list with zones, name any one of "
            "them."
        )
    return found


def _in_box(points: Points, box: Box) -> Mask:
    (latitude, longitude, *_), (west, south, east, north) = points, box
    after, before = longitude >= west, longitude <= east
    between = after & before if west <= east else after | before
    return between & (latitude >= south) & (latitude <= north) & (np.abs(longitude) <= 180)


def _read(listing: Listing, x: Floats, y: Floats, systems: list[tuple["CRS", Mask]]) -> Points:
    """Degrees for all rows. Those that cannot be points of this list lie infinitely far outside."""
    points = Points(y.copy(), x.copy(), np.zeros(len(x)), np.zeros(len(x)))
    if systems or "x" in listing:
        points.outside_km[:], zones = np.inf, listing.texts("zone").each(zone_number, float)
        for system, rows in systems:
            if system.is_projected:  # a 0 stands for no value, and small numbers are degrees
                rows = rows & (x != 0) & (y != 0) & (np.maximum(np.abs(x), np.abs(y)) > 180)
            north = northings(y, system, listing.texts("zone"))
            found = to_degrees(x[rows], north[rows], system, zones[rows])
            for whole, part in zip(points, found, strict=True):
                whole[rows] = part
    if listing.register.box:  # a register's own extent is surer than its system's
        points.outside_km[np.isfinite(points.outside_km)] = 0
    points.outside_km[~_in_box(points, listing.register.box or _WORLD)] = np.inf
    return points


def _believed(listing: Listing, points: Points) -> Mask:
    """The points near their system's area, and those further off in a country of the list."""
    good = points.outside_km <= data.constant("register_beyond_area_km")
    if (far := ~good & np.isfinite(points.outside_km)).any():
        near = points.outside_km <= data.constant("register_near_area_km")
        home = {*country_at(points.latitude[near], points.longitude[near]), *listing.country_codes}
        found = country_at(points.latitude[far], points.longitude[far])
        good[far] = [each is not None and each in home for each in found]
    return good


def _mirrored(listing: Listing, points: Points, swapped: Points, good: Mask) -> Mask:
    """The points outside their row's country that a slip of order or sign would put inside it."""
    countries, found = listing.country_codes, np.zeros(listing.count, bool)
    if listing.register.box or not (rows := np.flatnonzero(good & countries.astype(bool))).size:
        return found
    rows = rows[country_at(points.latitude[rows], points.longitude[rows]) != countries[rows]]
    north, east = points.latitude[rows], points.longitude[rows]
    possible = np.isfinite(swapped.outside_km[rows])
    turned = np.where(possible, [swapped.latitude[rows], swapped.longitude[rows]], [north, east])
    for how, other in {
        "if the two are swapped": tuple(turned),
        "with the longitude's sign changed": (north, -east),
        "with the latitude's sign changed": (-north, east),
        "with both signs changed": (-north, -east),
    }.items():
        apart_km = distance_km(unit_vectors(north, east), unit_vectors(*other))
        far = apart_km > data.constant("register_near_area_km")  # not just across a border
        fits = rows[(country_at(*other) == countries[rows]) & far & ~found[rows]]
        listing.outcomes.note(doubts.MIRRORED, fits, how=how)
        found[fits] = True
    return found


def _doubt_zones(listing: Listing, system: "CRS", points: Points, good: Mask) -> None:
    """Look for signs that a list mixes zones without our being told."""
    outcomes, unmapped = listing.outcomes, listing.texts(UNMAPPED + "zone")
    outcomes.note(doubts.OTHER_ZONE, good & (points.zones_away != 0), system=system.name)
    zone, codes = zone_of(system), unmapped.each(lambda text: re.sub(r"\D", "", text))
    away = np.abs(unmapped.each(zone_number, float) - (zone.number if zone else np.nan))
    other = (away >= 1) & (away <= MOST_ZONES_AWAY) & (points.zones_away == 0)
    if (coded := unmapped.where(re.compile(r"\d{4}").search)).any():
        other |= coded & (codes != str(system.to_epsg()))
    outcomes.note(doubts.ZONES_UNMAPPED, good & other, UNMAPPED + "zone", system=system.name)
    if zone and zone.width_degrees == 6:
        towns = listing.texts("town") if "town" in listing else listing.names
        rows = good & towns.filled
        degrees = pd.DataFrame(np.column_stack(points[:2])[rows])
        middle = degrees.groupby(towns.keys()[rows]).transform("quantile", 0.5, "lower")
        north, east = (degrees - middle).abs().to_numpy().T
        rows[rows] = (north < 0.5) & (np.abs(east - zone.width_degrees) < 0.7)
        outcomes.note(doubts.ZONE_APART, rows)


def _x_may_be_north(listing: Listing, system: "CRS") -> bool:
    """Whether the easting is headed X in a grid whose surveyors mean north by it, as in Poland."""
    heading = heading_words(listing.raw.places["x"].title) if "x" in listing else ""
    return (
        "x" in heading.split() and system.is_projected and system.axis_info[0].direction == "north"
    )


def _doubt_precision(listing: Listing, latitude: Floats, longitude: Floats, farms: bool) -> None:
    placed = np.isfinite(latitude)
    listing.outcomes.note(doubts.APPROXIMATE, listing.approximate & placed)
    if farms and "accuracy" not in listing:
        names = pd.Series(listing.texts("name").codes)[placed & listing.outcomes.used]
        points = [latitude[names.index], longitude[names.index]]
        sharing = names.groupby(points).transform("nunique")
        shared = sharing[sharing >= data.constant("register_farms_on_one_point")]
        listing.outcomes.note(doubts.POINT_SHARED, shared.index.to_numpy())


def locate(listing: Listing, crs: str | int | None, of_turbines: bool) -> tuple[Floats, Floats]:
    """Latitude and longitude in WGS84, or NaN. A row is still used without them."""
    x, y, name = _stated(listing, crs)
    outcomes, system = listing.outcomes, None if name is None else coordinate_system(name)
    empty = (np.isnan(x) & np.isnan(y)) | ((x == 0) & (y == 0))
    stated = np.isfinite(x) & np.isfinite(y) & ~empty
    systems = _systems(listing, system, stated) if system or "x" in listing else []
    title = system.name if system else "their systems" if systems else "WGS84"
    near_km, half = data.constant("register_near_area_km"), stated.sum() / 2

    if (system.is_geographic if system else not systems) and not (x[stated] < 0).any():
        eastward = stated & (x > 180) & (x <= 360) & (np.abs(y) <= 90)
        outcomes.note(doubts.EASTWARD_TO_360, eastward)
        x = x - 360 * eastward

    def fitting(each: Points) -> int:
        return int(np.sum(stated & (each.outside_km <= near_km)))

    points = swapped = _read(listing, x, y, systems)
    if fitting(points) < half or not listing.register.box:
        swapped = _read(listing, y, x, systems)
        enough = half if "geometry" in listing else max(half, 1)  # one typed pair may be a slip
        if fitting(points) < half and fitting(swapped) > enough:
            points, swapped = swapped, points
            outcomes.remark(doubts.NORTH_FIRST)
        elif system and _x_may_be_north(listing, system) and fitting(swapped) >= fitting(points):
            outcomes.note(doubts.X_AS_EAST, stated, "x", system=title)
    good = _believed(listing, points) & stated
    if good.sum() < half and (crs is not None or (listing.register.is_own and stated.sum() > 2)):
        row = int(np.argmax(stated & ~good))
        problem = (
            f"most coordinates do not fit {title}, such as {x[row]:.10g}, {y[row]:.10g} in "
            f"{listing.raw.row(row)}. Name their system with {controls.crs}."
        )
        raise TableError(listing.raw.origin, [problem])

    beyond = good & (points.outside_km > near_km)
    kind = doubts.MOSTLY_BEYOND_AREA if beyond.sum() > half else doubts.BEYOND_AREA
    outcomes.note(kind, beyond, system=title)
    outcomes.note(doubts.COORDINATES_DROPPED, ~good & ~empty)
    outcomes.note(doubts.NO_COORDINATES, empty)
    good &= ~_mirrored(listing, points, swapped, good)
    if system is not None:
        _doubt_zones(listing, system, points, good)
    latitude, longitude = (np.where(good, each, np.nan) for each in points[:2])
    _doubt_precision(listing, latitude, longitude, farms=not of_turbines)
    return latitude, longitude
