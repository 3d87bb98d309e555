"""The Canadian Wind Turbine Database. Each turbine's row repeats its project's total.

It has no status: a turbine that was taken down says so in its notes. Its identifiers are short
codes of a project's name, which we do not rely on.
"""

import re

from .descriptions import Description, RawRows

_GONE = re.compile(r"\b(decommission\w*|removed|dismantl\w+)\b", re.IGNORECASE)
_NOT_YET = re.compile(r"\b(be|being|not|replac\w+|\w+ing)\b", re.IGNORECASE)
_KW = ("Turbine Rated Capacity (kW)",)


def _status(note: str) -> str:
    """A note such as "to be decommissioned" is passed on, as a status that is not understood."""
    if not _GONE.search(note):
        return "operating"
    return note if _NOT_YET.search(note) else "decommissioned"


def _mend(cells: RawRows) -> None:
    cells.put("status", cells.texts("status").each(_status))


CANADA = Description(
    name="Canadian Wind Turbine Database",
    credit="Canadian Wind Turbine Database, by Natural Resources Canada",
    licence="Open Government Licence - Canada",
    rows="turbines",
    signature=(
        ("Project Name",),
        _KW,
        ("Turbine Identifier", "Province_Territory", "Total Project Capacity (MW)"),
    ),
    needs=("name", "turbine_kw"),
    columns={
        "name": ("Project Name",),
        "area": ("Province_Territory", "Province"),
        "start": ("Commissioning", "Commissioning date"),
        "status": ("Notes",),
        "turbine_kw": _KW,
        "project_mw": ("Total Project Capacity (MW)",),
        "turbines": ("Number of Turbines in Project", "Number of Turbines"),
        "rotor_m": ("Rotor Diameter (m)",),
        "hub_m": ("Hub Height (m)",),
        "latitude": ("Latitude",),
        "longitude": ("Longitude",),
    },
    fixed={"country": "Canada"},
    box=(-142, 41, -47, 84),
    mend=_mend,
)
