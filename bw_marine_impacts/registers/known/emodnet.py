"""EMODnet's wind farms at sea, from its web service or from its download.

The two name the distance to the coast differently, and only the service has the foundation.
"""

from .descriptions import Description

_COAST = ("dist_coast", "COAST_DIST_M", "COAST_DIST")  # a shapefile cuts names to ten letters

EMODNET = Description(
    name="EMODnet wind farms",
    credit="EMODnet Human Activities, wind farms, compiled by CETMAR",
    licence="CC BY 4.0",
    rows="farms",
    signature=(("power_mw",), ("status",), (*_COAST, "type_inst", "updateyear")),
    needs=("status", "capacity_mw"),
    columns={
        "name": ("name",),
        "country": ("country",),
        "status": ("status",),
        "start": ("year",),
        "capacity_mw": ("power_mw",),
        "turbines": ("n_turbines",),
        "foundation": ("type_inst",),
        "shore_m": _COAST,
        "latitude": ("latitude", "lat", "y"),
        "longitude": ("longitude", "lon", "x"),
        "geometry": ("the_geom", "geom", "WKT", "shape"),
    },
    box=(-35, 24, 45, 82),
    fixed={"offshore": "yes"},
)
