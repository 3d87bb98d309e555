"""The Global Power Plant Database of the World Resources Institute: operating plants of all fuels.

Its reported output is read, and its estimated output is not. It does not tell land from sea.
"""

import re
from collections.abc import Sequence

from ..._text import fold
from .descriptions import Description

_FUEL = ("primary_fuel", "fuel1")
_REPORTED = re.compile(r"generationgwh(\d{4})")


def _whole_years(cells: Sequence[object], _: Sequence[object]) -> dict[int, list[int]]:
    found = (_REPORTED.fullmatch(fold(str(cell))) for cell in cells)
    return {int(year[1]): [index] for index, year in enumerate(found) if year}


WRI = Description(
    name="Global Power Plant Database",
    credit="Global Power Plant Database, by Global Energy Observatory, Google, KTH Royal Institute "
    "of Technology, Enipedia and the World Resources Institute",
    licence="CC BY 4.0",
    rows="farms",
    signature=(("gppd_idnr", "country_long"), ("capacity_mw",), _FUEL),
    needs=("fuel", "capacity_mw"),
    columns={
        "id": ("gppd_idnr",),
        "name": ("name",),
        "fuel": _FUEL,
        "country": ("country", "country_long"),
        "start": ("commissioning_year",),
        "capacity_mw": ("capacity_mw",),
        "latitude": ("latitude",),
        "longitude": ("longitude",),
    },
    built_only=True,
    metered=("output_gwh", _whole_years),
)
