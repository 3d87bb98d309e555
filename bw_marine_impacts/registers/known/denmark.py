"""The Danish master data register of turbines, with their metered output.

The releases up to 2022 have a sheet of retired turbines, and a column of kWh for each year. That of
2026 has one sheet, and a column for each month.
"""

import re
from collections.abc import Sequence
from datetime import date

import numpy as np

from ..._text import fold
from .descriptions import Description, RawRows

_GSRN = ("Møllenummer (GSRN)", "Turbine identifier (GSRN)")
_KW = ("Kapacitet (kW)", "Capacity (kW)")
_YEAR = re.compile(r"(1[.,\s]?9[7-9]\d|2[.,\s]?0\d\d)([.,]0+)?")
_MONTH = re.compile(r"(20\d\d)-\d\d(-\d\d.*)?|(?:\d\d?[-./]){1,2}(20\d\d)( .*)?")
_RUNNING_SUM = ("accum", "akkum")
_LAND_OR_SEA = ("land", "hav")
_BORNHOLM_IN_ZONE_32_M = 700_000  # the island's eastings are near 490,000 in zone 33


def _whole_years(cells: Sequence[object], above: Sequence[object]) -> dict[int, list[int]]:
    """The columns of each metered year that had ended when the register was made."""
    years: dict[int, int] = {}
    months: dict[int, list[int]] = {}
    running = date.today().year
    for index in range(max(len(cells), len(above))):
        texts = [str(row[index]).strip() for row in (cells, above) if index < len(row)]
        year = next((int(fold(text)[:4]) for text in texts if _YEAR.fullmatch(text)), None)
        if month := next(filter(None, map(_MONTH.fullmatch, texts)), None):
            months.setdefault(int(month[1] or month[3]), []).append(index)
        elif year and any(text.lower().startswith(_RUNNING_SUM) for text in texts):
            running = min(running, year)
        elif year:
            years.setdefault(year, index)
    running = min([running, *months])
    # The running year's sum is headed by its bare year, apart from the others. What tells it from
    # a whole year stands in the row above, which is lost when a user deletes the titles.
    last = max(years, default=running)
    if last < running and (last - 1 not in years or abs(years[last] - years[last - 1]) > 1):
        at = years[last]
        if not (at < len(above) and _YEAR.fullmatch(str(above[at]).strip())):
            running = last
    whole = {year: indices for year, indices in months.items() if len(indices) == 12}
    return whole | {year: [index] for year, index in years.items() if year < running}


def _mend(cells: RawRows) -> None:
    """Some releases swap two headings, and that of 2026 has most of Bornholm in UTM zone 33."""
    town, place = cells.texts("town").rows(), cells.texts("offshore").rows()
    swapped = cells.texts("town").where(lambda text: text.lower() in _LAND_OR_SEA)
    cells.put("offshore", np.where(swapped, town, place))
    cells.put("town", np.where(swapped, place, town))
    cells.put("town", cells.texts("town").each(lambda text: re.sub(r"^\d+ - ", "", text)))
    island = cells.texts("town").where(lambda text: "bornholm" in text.lower())
    cells.put("zone", np.where(island & (cells.numbers("x") < _BORNHOLM_IN_ZONE_32_M), "33", ""))


DENMARK = Description(
    name="Danish master data register",
    credit="Stamdataregister for vindkraftanlæg, by the Danish Energy Agency (Energistyrelsen)",
    licence="none stated",
    rows="turbines",
    signature=(_GSRN, _KW),
    needs=("turbine_kw",),
    columns={
        "id": _GSRN,
        "town": ("Kommune", "Local authority name", "Local authority"),
        "start": ("Dato for oprindelig nettilslutning", "Date of original connection to grid"),
        "end": ("Dato for afmeldning", "Date of decommissioning"),
        "turbine_kw": _KW,
        "rotor_m": ("Rotor-diameter (m)",),
        "hub_m": ("Navhøjde (m)", "Hub height (m)"),
        "offshore": ("Type af placering", "Type of location"),
        "x": (
            "X (øst) koordinat UTM 32 Euref89",
            "X (east) coordinate UTM 32 Euref89",
            "UTM x-koordinat",
        ),
        "y": (
            "Y (nord) koordinat UTM 32 Euref89",
            "Y (north) coordinate UTM 32 Euref89",
            "UTM y-koordinat",
        ),
    },
    fixed={"country": "Denmark"},
    built_only=True,
    crs="EPSG:25832",
    box=(3, 54, 17, 58.5),
    decimal=None,
    metered=("output_kwh", _whole_years),
    mend=_mend,
    retired_sheet="Afmeldte",
)
