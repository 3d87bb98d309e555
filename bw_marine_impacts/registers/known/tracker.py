"""The Global Wind Power Tracker. A row is a phase, and its position may be approximate."""

from .descriptions import Description

TRACKER = Description(
    name="Global Wind Power Tracker",
    credit="Global Wind Power Tracker, by Global Energy Monitor",
    licence="CC BY 4.0",
    rows="farms",
    signature=(("Project Name",), ("Installation Type",), ("Phase Name", "GEM phase ID")),
    needs=("status", "capacity_mw"),
    columns={
        "id": ("GEM phase ID",),
        "name": ("Project Name",),
        "phase": ("Phase Name",),
        "country": ("Country/Area", "Country"),
        "area": ("State/Province",),
        "status": ("Status",),
        "start": ("Start year",),
        "capacity_mw": ("Capacity (MW)",),
        "offshore": ("Installation Type",),
        "foundation": ("Installation Type",),
        "latitude": ("Latitude",),
        "longitude": ("Longitude",),
        "accuracy": ("Location accuracy",),
    },
)
