"""The national grids that a pair of eastings and northings may be in."""

import re

from ..rows.projections import coordinate_system

# The grids in which wind countries publish. Their names and areas are PROJ's.
_GRIDS = (
    *(2056, 21781, 31370, 3812, 28992, 2157, 29903, 27700, 2154, 31287, 2180, 3763, 2100, 3844),
    *(3301, 3346, 3059, 3006, 3067, 31466, 31467, 31468, 31469, 2193, 3826, 5179, 5186, 3035),
)
_CODE = re.compile(r"epsg\W{0,2}(\d{4,5})", re.IGNORECASE)
_MOST_OFFERED = 5


def stated_in(title: str) -> str | None:
    """The EPSG code that stands in a heading."""
    return f"EPSG:{found[1]}" if (found := _CODE.search(title)) else None


def candidates(x: float, y: float) -> list[str]:
    """The systems in whose area a point would lie, each with where, in words."""
    from pyproj import Proj

    found = []
    prefix, easting = divmod(x, 1e6)
    if 1e5 < easting < 9e5 and 1e5 < y < 1e7:
        if 28 <= prefix <= 38:
            found.append(f"EPSG:258{prefix:.0f} (UTM zone {prefix:.0f}, as the eastings begin)")
        elif not prefix:
            found.append("a UTM zone, such as EPSG:25832 (Europe, 32) or EPSG:32614 (WGS84, 14 N)")
    for code in _GRIDS:
        crs = coordinate_system(code)
        east, north = Proj(crs)(x, y, inverse=True)
        area = crs.area_of_use
        if area and area.west <= east <= area.east and area.south <= north <= area.north:
            found.append(f"EPSG:{code} ({crs.name}: latitude {north:.1f}, longitude {east:.1f})")
    return found[:_MOST_OFFERED]
