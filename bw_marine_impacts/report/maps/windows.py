"""Which part of the Earth a map shows, and how it is flattened."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.typing import ArrayLike
from pyproj import Proj

from ...models._arrays import Array

_KM_PER_DEGREE = 111.2
_MERCATOR, _MILLER = "merc", "mill"
_POLE_DEG = 89.9


@cache
def _projection(name: str) -> Proj:
    """On a sphere of such a size that x is the longitude in degrees."""
    return Proj(proj=name, R=180 / np.pi)


def _northing(latitude: ArrayLike, projection: str) -> Array:
    latitude = np.clip(latitude, -_POLE_DEG, _POLE_DEG)
    return np.asarray(_projection(projection)(np.zeros_like(latitude), latitude)[1])


def km_from(latitude: float, longitude: float, ring: Array) -> Array:
    """A ring of [longitude, latitude], in km east and north of a point."""
    local = Proj(proj="aeqd", lat_0=latitude, lon_0=longitude, ellps="WGS84", units="km")
    return np.column_stack(local(*ring.T))


@dataclass(frozen=True)
class Window:
    """A rectangle in Mercator's projection, or for much of the globe in Miller's.

    x is the longitude, which runs on past 180 across the date line; y is in the same units.
    """

    west: float
    east: float
    bottom: float
    top: float
    projection: str = _MERCATOR

    @property
    def width(self) -> float:
        """In degrees of longitude."""
        return self.east - self.west

    @property
    def height(self) -> float:
        """In the same units."""
        return self.top - self.bottom

    @property
    def middle(self) -> float:
        """Its central longitude."""
        return (self.west + self.east) / 2

    @property
    def degrees(self) -> tuple[float, float, float, float]:
        """Its southern, northern, western and eastern edge."""
        return self.latitude(self.bottom), self.latitude(self.top), self.west, self.east

    def x(self, longitude: ArrayLike) -> Array:
        """Longitudes, turned to lie nearest the middle."""
        return (np.asarray(longitude, dtype=float) - self.middle + 180) % 360 - 180 + self.middle

    def y(self, latitude: ArrayLike) -> Array:
        """Latitudes, projected."""
        return _northing(latitude, self.projection)

    def latitude(self, y: float) -> float:
        """The inverse of `y`."""
        return float(_projection(self.projection)(0, y, inverse=True)[1])

    def shares(self, latitude: ArrayLike, longitude: ArrayLike) -> tuple[Array, Array]:
        """How far across and how far up points lie, from 0 to 1 inside the window."""
        across = (self.x(longitude) - self.west) / self.width
        return across, (self.y(latitude) - self.bottom) / self.height

    def holds(self, latitude: ArrayLike, longitude: ArrayLike) -> Array:
        """Whether points lie inside."""
        across, up = self.shares(latitude, longitude)
        return np.asarray((abs(across - 0.5) <= 0.5) & (abs(up - 0.5) <= 0.5))

    def squared(self) -> "Window":
        """Made as tall as it is wide, if that stays clear of the poles."""
        more = (self.width - self.height) / 2
        taller = replace(self, bottom=self.bottom - more, top=self.top + more)
        return taller if max(taller.top, -taller.bottom) < self.y(85) else self

    @property
    def aspect(self) -> float:
        """Width over height."""
        return self.width / self.height

    @property
    def width_km(self) -> float:
        """Along the middle."""
        middle = np.radians(self.latitude((self.bottom + self.top) / 2))
        return float(self.width * _KM_PER_DEGREE * np.cos(middle))

    @property
    def has_one_scale(self) -> bool:
        """Whether a scale bar would hold, roughly, all over it."""
        cosines = np.cos(np.radians(self.degrees[:2]))
        return self.projection == _MERCATOR and bool(cosines.max() < 1.6 * cosines.min())


def _span(longitude: Array) -> tuple[float, float]:
    """The shortest run of longitudes that holds all: it leaves out the widest gap."""
    turned = np.sort((longitude + 180) % 360 - 180)
    gaps = np.diff(turned, append=turned[0] + 360)
    widest = int(gaps.argmax())
    if gaps[-1] >= min(gaps[widest], 60) and gaps[widest] < 150:  # the familiar world map
        widest = len(gaps) - 1
    west = float(turned[(widest + 1) % len(turned)])
    return west, west + 360 - float(gaps[widest])


def around(
    latitude: Array, longitude: Array, least_km: float, aspects: tuple[float, float] = (1, 1.9)
) -> Window:
    """A window with a margin round some points, whose shape lies between two aspects."""
    west, east = _span(longitude)
    projection = _MILLER if east - west > 90 or np.ptp(latitude) > 45 else _MERCATOR
    bottom, top = _northing([latitude.min(), latitude.max()], projection).tolist()
    least = least_km / _KM_PER_DEGREE / max(np.cos(np.radians(latitude.mean())), 0.05)
    width, height = max(1.24 * (east - west), least), max(1.24 * (top - bottom), least)
    width = min(max(width, aspects[0] * height), 360)
    pole = float(_northing(90, projection))
    height = min(max(height, width / aspects[1]), 2 * pole)
    x, y = (west + east) / 2, np.clip((bottom + top) / 2, height / 2 - pole, pole - height / 2)
    return Window(x - width / 2, x + width / 2, y - height / 2, y + height / 2, projection)


def around_most(
    latitude: Array, longitude: Array, least_km: float, piled: Array | bool = False
) -> Window:
    """As `around`, but a few remote points do not shrink a whole fleet to a speck.

    Those that are ``piled`` may lie farther out: off a fleet on land, they have all the impact.
    """
    whole = around(latitude, longitude, least_km)
    points = np.column_stack([whole.x(longitude), whole.y(latitude)])
    low, high = np.quantile(points, [0.03, 0.97], axis=0)
    slack = np.where(piled, 1.5, 0.25)[..., None] * (high - low).max()
    near = ((points >= low - slack) & (points <= high + slack)).all(axis=1)
    most = around(latitude[near], longitude[near], least_km)
    return most if most.width < 0.6 * whole.width else whole


def globe(middle_longitude: float) -> Window:
    """The inhabited world, cut in the Atlantic if the Pacific is to be seen whole."""
    west = -180 if abs((middle_longitude + 180) % 360 - 180) < 150 else -25
    bottom, top = _northing([-60, 80], _MILLER).tolist()
    return Window(west, west + 360, bottom, top, _MILLER)
