"""powerplantmatching's plants of every fuel. It has no status, and takes in planned plants."""

from .descriptions import Description

POWERPLANTMATCHING = Description(
    name="powerplantmatching",
    credit="powerplantmatching, by the PyPSA developers",
    licence="CC BY 4.0; the lists that it merges have terms of their own",
    rows="farms",
    signature=(("Fueltype",), ("Capacity",), ("DateIn", "YearCommissioned", "projectID")),
    needs=("fuel", "capacity_mw"),
    columns={
        "id": ("id",),
        "name": ("Name",),
        "fuel": ("Fueltype",),
        "offshore": ("Technology",),
        "country": ("Country",),
        "start": ("DateIn", "YearCommissioned"),
        "end": ("DateOut",),
        "capacity_mw": ("Capacity",),
        "latitude": ("lat",),
        "longitude": ("lon",),
    },
)
