"""Countries by their ISO 3166 codes, their English names, and where they lie.

The borders (see tools/cut_borders.py) are loaded only when a point is looked up. That look-up only
chooses defaults, and takes no position on any border. An overseas territory counts with its
sovereign state, and a disputed area with the claimant that the source lists first.
"""

import re
import unicodedata
from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from .. import data
from .._text import nearest
from ..models._arrays import Array, floats
from .geodesics import wrapped
from .grids import stored

_FILLER_WORDS = frozenset({"the", "and", "of"})
_STEPS_PER_DEGREE = 1000


def _key(text: str) -> str:
    """A name without case, accents, punctuation or word order: "Korea, Republic of" matches."""
    letters = unicodedata.normalize("NFKD", text[:200].casefold())
    plain = "".join(each for each in letters if not unicodedata.combining(each))
    words = re.findall(
        r"[^\W_]+", re.sub(r"['’.]", "", re.sub(r"\bst[. ]+(?=\w)", "saint ", plain))
    )
    if len(words) > 1:  # "AND" alone is Andorra.
        words = [word for word in words if word not in _FILLER_WORDS]
    return " ".join(sorted(words))


@cache
def _rows() -> dict[str, dict[str, str]]:
    return {row["code"]: row for row in data.rows("countries")}


@cache
def _codes() -> dict[str, str]:
    return {
        _key(text): code
        for code, row in _rows().items()
        for text in (code, row["two_letters"], row["name"], *row["other_names"].split("|"))
        if text
    }


def country_code(text: str) -> str | None:
    """The three-letter code of a country, or None if the text names none.

    Args:
        text: An ISO 3166 code of two or three letters, or an English name, in any case.
    """
    return _codes().get(_key(text))


def country_name(code: str) -> str:
    """The short English name of the country with a three-letter code."""
    return _rows()[code]["name"]


def two_letter_code(code: str) -> str:
    """The two-letter code of the country with a three-letter code."""
    return _rows()[code]["two_letters"]


def similar_countries(text: str) -> list[str]:
    """Up to three names that resemble a text which names no country, for an error's remedy."""
    return nearest(text, (row["name"] for row in _rows().values()), count=3, cutoff=0.75)


@cache
def _borders() -> tuple[Array, Array, Array]:
    """Polygons, with the country and the bounds of each."""
    import shapely

    arrays = stored("borders")
    corners = np.cumsum(arrays["steps"], axis=0) / _STEPS_PER_DEGREE
    offsets = arrays["rings"], arrays["polygons"]
    polygons = shapely.from_ragged_array(shapely.GeometryType.POLYGON, corners, offsets)
    shapely.prepare(polygons)
    return polygons, arrays["country"].astype(object), shapely.bounds(polygons)


def country_at(latitude: ArrayLike, longitude: ArrayLike) -> Array:
    """The country whose land or exclusive economic zone holds each point.

    Args:
        latitude: A vector of degrees north, WGS84.
        longitude: A vector of degrees east.

    Returns:
        The three letters of ISO 3166 for each point, or None on the high seas.
    """
    import shapely

    y, x = floats(latitude), wrapped(longitude)
    found = np.full(len(y), None)
    if not found.size:
        return found
    polygons, countries, bounds = _borders()
    west, south, east, north = bounds.T
    eastward = np.argsort(x)
    first, last = np.searchsorted(x[eastward], west), np.searchsorted(x[eastward], east, "right")
    for each in np.flatnonzero(first < last):
        near = eastward[first[each] : last[each]]
        near = near[(y[near] >= south[each]) & (y[near] <= north[each])]
        found[near[shapely.intersects_xy(polygons[each], x[near], y[near])]] = countries[each]
    return found
