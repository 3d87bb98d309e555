"""Tidy tables for people and scripts: CSV, XLSX and JSON."""

import json
from collections.abc import Iterable
from typing import Any

from .._files import csv_text, workbook_bytes
from .._version import __version__
from ..catalogue.flows import Flow
from ..catalogue.methods import LOGNORMAL, UNIFORM, Factor, Method
from .contents import Contents, Files

_COLUMNS = (
    "category", "indicator", "unit", "flow", "compartment", "flow_unit", "factor",
    "uncertainty", "loc", "scale", "minimum", "maximum", "source", "database", "code",
)  # fmt: skip
_DISTRIBUTIONS = {LOGNORMAL: "lognormal", UNIFORM: "uniform"}


def _record(flow: Flow, factor: Factor) -> dict[str, Any]:
    fields = factor.uncertainty()
    return {
        "flow": flow.name,
        "compartment": "::".join(flow.categories),
        "flow_unit": flow.unit,
        "factor": factor.amount,
        "uncertainty": _DISTRIBUTIONS.get(fields.pop("uncertainty type", 0)),
        **fields,
        "source": factor.source,
        "database": flow.database,
        "code": flow.code,
    }


def _heading(method: Method) -> dict[str, str]:
    return {"category": method.category, "indicator": method.indicator, "unit": method.unit}


def _table(contents: Contents, methods: Iterable[Method]) -> list[list[Any]]:
    records = (_heading(m) | _record(*each) for m in methods for each in contents.factors(m))
    return [list(_COLUMNS), *([record.get(name) for name in _COLUMNS] for record in records)]


def csv_files(contents: Contents) -> Files:
    """One table if the path ends in .csv, or else a folder with a table for each category."""
    groups: dict[Any, list[Method]] = {}
    for method in contents.methods:
        path = contents.path
        if path.suffix.lower() != ".csv":
            path = path / f"{method.category.replace(' ', '-')}.csv"
        groups.setdefault(path, []).append(method)
    return {path: csv_text(_table(contents, methods)).encode() for path, methods in groups.items()}


def xlsx_file(contents: Contents) -> Files:
    """The table, and a second sheet that describes the methods."""
    about = [[*_heading(m).values(), m.description, __version__] for m in contents.methods]
    header = ["category", "indicator", "unit", "description", "version"]
    sheets = {"factors": _table(contents, contents.methods), "methods": [header, *about]}
    return {contents.path: workbook_bytes(sheets)}


def json_file(contents: Contents) -> Files:
    """The methods, each with its factors."""
    methods = [
        {
            "name": m.name,
            **_heading(m),
            "description": m.description,
            "factors": [_record(*each) for each in contents.factors(m)],
        }
        for m in contents.methods
    ]
    document = {"format": 1, "version": __version__, "methods": methods}
    return {contents.path: f"{json.dumps(document, indent=1)}\n".encode()}
