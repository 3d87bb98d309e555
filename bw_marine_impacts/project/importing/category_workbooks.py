"""Activity Browser's workbook of impact categories, linked to all databases at once.

Its own importer links to one database. Ocean acidification has factors in two: on our ``to
ocean`` flows, and on the biosphere's gases.
"""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ..._text import counted, some
from ...brightway.generation import Name
from ...brightway.storage import method_store, store
from ...brightway.storage.store import Dataset
from ...catalogue.flows import KILOGRAM, Key
from ...catalogue.linking import unit_scale
from ...diagnostics import Diagnostic
from ...diagnostics import exchanging as kinds
from ...errors import ProjectError, TableError
from ...formats.activity_browser import CATEGORIES_SHEET, CAUTION, FACTORS_SHEET
from ...formats.contents import FACTOR_FIELDS
from ..installing.steps import bring_up_to_date
from ..own_data.own_definitions import load_catalogue
from .importers import OurFlows
from .workbook_cells import Sheets, place
from .workbook_links import Linker


@dataclass
class Category:
    """A method's metadata, and for each factor its flow's name and categories, row and value."""

    metadata: dict[str, str] = field(default_factory=lambda: {"unit": "", "description": ""})
    factors: list[Dataset] = field(default_factory=list)


def fits(sheets: Sheets) -> bool:
    """Whether a workbook is one of impact categories."""
    return FACTORS_SHEET in sheets and CATEGORIES_SHEET in sheets


def _records(sheets: Sheets, title: str) -> Iterator[tuple[str, Dataset]]:
    header, *rows = sheets[title] or [[]]
    for number, row in enumerate(rows, start=2):
        if cells := {k: x for k, x in zip(header, row, strict=False) if x is not None}:
            yield place(title, number), cells


def _parts(text: Any) -> tuple[str, ...]:
    return tuple(part for part in str(text).split("::") if part)


def read_categories(sheets: Sheets, origin: str) -> dict[Name, Category]:
    """The categories that have factors."""
    found: dict[Name, Category] = {}
    problems = []
    for where, cells in _records(sheets, FACTORS_SHEET):
        method, flow = (_parts(cells.get(column, "")) for column in ("method", "flow"))
        value = {k: cells[k] for k in (*FACTOR_FIELDS, "negative") if k in cells}
        if not (method and flow):
            problems.append(f"{where}, column {'flow' if method else 'method'}: give its name.")
        elif bad := [k for k in ("amount", *value) if not store.is_number(value.get(k))]:
            problems.append(f"{where}, column {bad[0]}: give a number.")
        else:
            factor = {"name": flow[0], "categories": flow[1:], "place": where, "value": value}
            found.setdefault(method, Category()).factors.append(factor)
    if problems or not found:
        raise TableError(origin, problems or [f"sheet {FACTORS_SHEET!r} has no factors."])
    for _, cells in _records(sheets, CATEGORIES_SHEET):
        if category := found.get(_parts(cells.get("method", ""))):
            description = str(cells.get("description", "")).replace(CAUTION, "").strip()
            category.metadata = {"unit": str(cells.get("unit", "")), "description": description}
    return found


def _linked(
    categories: dict[Name, Category], origin: str
) -> tuple[dict[Name, dict[Key, Dataset]], list[str]]:
    """Each category's value for each flow, and the flows that the project does not have."""
    names = (each["name"] for category in categories.values() for each in category.factors)
    ours, linker = OurFlows(), Linker(names)
    linked: dict[Name, dict[Key, Dataset]] = {name: {} for name in categories}
    problems, absent = [], []
    for name, category in categories.items():
        for each in category.factors:
            miss = ours.link(each)
            keys = [each["input"]] if "input" in each else linker.find(each, biosphere=True)
            if isinstance(keys, str) and miss:
                problems.append(f"{each['place']}, column flow: {miss}")
            elif isinstance(keys, str):
                absent.append("::".join([each["name"], *each["categories"]]))
            elif any(linked[name].setdefault(key, each["value"]) != each["value"] for key in keys):
                problems.append(f"{each['place']}: this flow has another factor above. Keep one.")
    if problems:
        raise TableError(origin, problems)
    return linked, list(dict.fromkeys(absent))


def _differs(name: Name, values: dict[Key, Dataset]) -> bool:
    installed, nodes = dict(method_store.applied_factors(name) or ()), store.find_nodes(values)
    return any(
        not math.isclose(installed.get(nodes[key].matrix_id, 0), value["amount"], rel_tol=1e-5)
        for key, value in values.items()
    )


def _other_masses(keys: Iterable[Key]) -> list[Key]:
    """The flows whose unit is a mass, but not the kilogram that a factor is usually for."""
    flows = store.find_nodes(keys).values()
    return [flow.key for flow in flows if unit_scale(flow.text("unit"), KILOGRAM) not in (None, 1)]


def _stored(value: Dataset) -> float | Dataset:
    amount = float(value["amount"])
    return {**value, "amount": amount} if len(value) > 1 else amount


def import_categories(
    categories: dict[Name, Category], origin: str
) -> tuple[str, list[Diagnostic]]:
    """Install those that are ours, write the others, and give a summary and diagnostics."""
    ours = {method.name for method in load_catalogue().methods} & categories.keys()
    others = [name for name in categories if name not in ours]
    if taken := ["::".join(name) for name in others if method_store.exists(name)]:
        raise ProjectError(
            f"The project has these impact categories already: {some(taken, 5)}. "
            "Delete them first, or rename them in the workbook."
        )
    found = bring_up_to_date()
    linked, absent = _linked(categories, origin)
    if empty := ["::".join(name) for name in others if not linked[name]]:
        raise ProjectError(
            f"The project has none of the flows of {some(empty, 5)}, which would score 0. "
            "Import their biosphere first."
        )
    method_store.write_others(
        {
            name: (categories[name].metadata, [(k, _stored(x)) for k, x in linked[name].items()])
            for name in others
        }
    )
    if edited := [name[-1] for name in sorted(ours) if _differs(name, linked[name])]:
        found.append(kinds.FACTORS_KEPT(methods=some(edited, 5)))
    if odd := _other_masses(key for name in others for key in linked[name]):
        found.append(kinds.FACTOR_UNITS(flows=store.describe(odd)))
    if absent and others:
        found.append(kinds.FLOWS_ABSENT(count=counted(len(absent), "flow"), flows=some(absent, 5)))
    count = counted(len(categories), "impact category", "impact categories")
    return f"Imported {count}, linked to the flows of all databases.", found
