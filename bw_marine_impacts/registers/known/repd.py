"""The United Kingdom's Renewable Energy Planning Database, with projects of every fuel."""

from .descriptions import Description

REPD = Description(
    name="Renewable Energy Planning Database",
    credit="Renewable Energy Planning Database, by the UK government",
    licence="Open Government Licence",
    rows="farms",
    signature=(("Site Name",), ("Technology Type",), ("Installed Capacity (MWelec)",)),
    needs=("fuel", "status", "capacity_mw"),
    columns={  # its height is to the tip of the blade, so it is not read
        "id": ("Ref ID",),
        "name": ("Site Name",),
        "fuel": ("Technology Type",),
        "offshore": ("Technology Type",),
        "status": ("Development Status (short)", "Development Status"),
        "area": ("Country",),
        "start": ("Operational",),
        "capacity_mw": ("Installed Capacity (MWelec)",),
        "turbine_mw": ("Turbine Capacity (MW)",),
        "turbines": ("No. of Turbines",),
        "x": ("X-coordinate",),
        "y": ("Y-coordinate",),
    },
    fixed={"country": "United Kingdom"},
    crs="EPSG:27700",
    box=(-14, 48, 4, 63),
    windows_1252=True,
)
