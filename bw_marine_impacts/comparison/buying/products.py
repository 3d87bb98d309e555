"""The products of the user's project that farms buy: their activities, materials and fuels."""

from collections.abc import Iterator, Mapping

import numpy as np

from ..._text import fold
from ...brightway import lookup
from ...brightway.storage import store
from ...brightway.storage.store import Node
from ...catalogue.activity_names import plain_unit
from ...catalogue.flows import KILOGRAM, Key
from ...catalogue.linking import unit_scale
from ...diagnostics import Diagnostic
from ...diagnostics.comparison import ACTIVITY_NOT_IN_KWH, GASES_BESIDE_ACTIVITY
from ...errors import TableError
from ...farms.table.columns import GAS_COLUMNS
from ...farms.table.farm_table import FarmTable
from ...farms.table.materials import Mapped, Materials
from ...tables.reader import Numbered, Problem

_MJ_PER_KWH = 3.6
_MOST_SUGGESTIONS = 3


def check_activity_column(rows: Numbered, save: str | None) -> Iterator[Problem]:
    """Every ``activity`` must exist, and lie outside the database that is about to be saved."""
    texts = {number: values["activity"] for number, values in rows.items() if "activity" in values}
    keys = {text: lookup.parse_key(text) for text in texts.values()}
    found = store.find_nodes(keys.values())
    missing = dict.fromkeys(key for key in keys.values() if key not in found)
    why = {key: lookup.why_missing(key, i < _MOST_SUGGESTIONS) for i, key in enumerate(missing)}
    for number, text in texts.items():
        if keys[text] in why:
            yield number, "activity", why[keys[text]]
        elif keys[text][0] == save:
            yield number, "activity", "is in the database to save to. Save under another name."


def farm_products(table: FarmTable) -> tuple[list[Node | None], list[Diagnostic]]:
    """The product that each farm takes 1 kWh of, and what to know of that."""
    keys = [lookup.parse_key(text) if text else None for text in table.texts("activity")]
    products = lookup.products_of(store.find_nodes(filter(None, keys)).values())
    nodes = [products[key] if key else None for key in keys]
    units = np.array([plain_unit(str(n.data.get("unit"))) if n else "" for n in nodes])
    return nodes, [
        *table.flag(ACTIVITY_NOT_IN_KWH, (units != "") & (units != "kWh")),
        *table.flag(GASES_BESIDE_ACTIVITY, (units != "") & table.given(*GAS_COLUMNS.values())),
    ]


def _scale(mapped: Mapped, unit: str) -> float | None:
    """How many of the product's unit make one of the material's."""
    known: Mapping[str, float] = {mapped.unit: 1, **mapped.other_units}
    if mapped.unit == "kWh":
        known = {**known, "MJ": _MJ_PER_KWH}
    if mapped.unit == "kg" and (kilograms := unit_scale(unit, KILOGRAM)):
        return 1 / kilograms
    return known.get("MJ" if fold(unit) in ("mj", "megajoule") else plain_unit(unit))


def material_products(materials: Materials, save: str | None) -> dict[str, tuple[Node, float]]:
    """For each mapped material, the product to buy, and how much of it one unit is."""
    keys: dict[str, Key] = {m.material: lookup.parse_key(m.activity) for m in materials.activities}
    products = lookup.products_of(store.find_nodes(keys.values()).values())
    found, problems = {}, []
    for mapped in materials.activities:
        key, place = keys[mapped.material], f"row {mapped.row}, column activity"
        if key not in products:
            problems.append(f"{place}: {lookup.why_missing(key)}")
            continue
        unit = products[key].text("unit")
        if key[0] == save:
            problems.append(f"{place}: is in the database to save to. Save under another name.")
        elif scale := _scale(mapped, unit):
            found[mapped.material] = (products[key], scale)
        else:
            fitting = " or ".join([mapped.unit, *mapped.other_units])
            problems.append(f"{place}: its unit is {unit!r}. Name an activity in {fitting}.")
    if problems:
        raise TableError(materials.origin, problems)
    return found
