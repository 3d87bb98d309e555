"""OpenStreetMap's generators, as Overpass, osmium or QGIS export them.

A generator's name is its own and not its farm's, so farms are formed by position. Its power is
written with a unit, or is only "yes". A status is a prefix of a key, as in ``disused:power``, a key
of its own, or the value of ``power``.
"""

import re

import numpy as np

from .descriptions import Description, RawRows

_SOURCE, _POWER = "generator:source", "generator:output:electricity"
_STAGES = {
    **dict.fromkeys(("proposed", "planned"), "planned"),
    "construction": "construction",
    "disused": "paused",
    **dict.fromkeys(("abandoned", "demolished", "removed", "razed", "destroyed", "was"), "retired"),
}
_STAGED = {stage: (stage, f"{stage}:power", f"{stage}:{_SOURCE}") for stage in _STAGES}
_BARE_NUMBER = re.compile(r"[\d.,\s]+")


def _first_of(cells: RawRows, *keys: str) -> object:
    found = cells.texts(keys[0]).rows()
    for key in keys[1:]:
        found = np.where(found == "", cells.texts(key).rows(), found)
    return found


def _mend(cells: RawRows) -> None:
    power = cells.texts("power")
    status = power.each(lambda text: _STAGES.get(text, "operating"))
    stated = cells.texts("operational_status").rows()
    status = np.where(stated == "", status, stated)
    for stage, keys in _STAGED.items():
        for key in keys:
            tagged = cells.texts(key).where(lambda text: text not in ("", "no"))
            status[tagged] = _STAGES[stage]
    cells.put("status", status)
    sources = (keys[-1] for keys in _STAGED.values())
    cells.put("fuel", _first_of(cells, "fuel", *sources, "generator:method"))
    cells.put("label", _first_of(cells, "label", "operator"))
    cells.put("foundation", np.where(cells.texts("floating").being("yes"), "floating", ""))
    cells.filter_out(power.being("plant"), "a whole plant, and no generator")
    bare = cells.texts("turbine").where(_BARE_NUMBER.fullmatch)
    cells.skip(bare, f"{_POWER} has no unit")


OPENSTREETMAP = Description(
    name="OpenStreetMap",
    credit="© OpenStreetMap contributors",
    licence="Open Database License",
    rows="turbines",
    signature=((_SOURCE,), (_POWER, "generator:method", "power")),
    needs=("fuel", "turbine_mw"),
    columns={
        "id": ("full_id", "@id", "id", "osm_id"),
        "label": ("name",),
        "fuel": (_SOURCE,),
        "start": ("start_date",),
        "end": ("end_date",),
        "turbine_mw": (_POWER,),
        "rotor_m": ("rotor:diameter",),
        "hub_m": ("height:hub", "hub:height"),
        "offshore": ("offshore",),
        "latitude": ("@lat", "latitude"),
        "longitude": ("@lon", "longitude"),
    },
    extra=(
        *("power", "operator", "operational_status", "floating", "generator:method"),
        *(key for keys in _STAGED.values() for key in keys),
    ),
    mend=_mend,
)
