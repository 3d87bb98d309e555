"""A blank farm table that explains itself, and a filled example."""

import csv
from pathlib import Path
from typing import Any

from .. import data
from .._files import is_workbook, table_bytes, write_files
from ..catalogue import Catalogue
from ..files.numbers import POINT, readings
from .table.columns import Farm, allowed_values
from .table.materials import materials_template

_SIGNS = {"gt": "above", "ge": "from", "le": "up to", "max_length": "characters: up to"}


def describe_columns(catalogue: Catalogue) -> list[list[str]]:
    """Column, unit, meaning and allowed values, under a header."""
    choices = allowed_values(catalogue)
    lines = [["column", "unit", "meaning", "allowed values"]]
    for name, column in sorted(Farm.columns().items(), key=lambda item: item[0] == "comment"):
        bounds = [
            f"{_SIGNS[kind]} {round(bound, 6):{'' if name == 'year' else ','}.12g}"
            for kind, bound in column.bounds.items()
        ]
        allowed = " / ".join(choices.get(name, ())) or " ".join(bounds)
        meaning = f"required: {column.meaning}" if column.required else column.meaning
        lines.append([name, column.unit, meaning, allowed])
    return lines


def write_template(path: Path, catalogue: Catalogue, example: bool, force: bool) -> None:
    """Write CSV or XLSX, by the path's ending."""
    described = describe_columns(catalogue)
    table: list[list[Any]] = [[name for name, *_ in described[1:]]]
    if example:
        table = list(csv.reader(data.text("example-farms").splitlines()))
    if is_workbook(path):
        table = [[readings(cell).get(POINT, cell or None) for cell in row] for row in table]
    elif not example:
        notes = [[f"# {name}: {' | '.join(filter(None, rest))}"] for name, *rest in described[1:]]
        table = [*notes, *table]
    sheets = {"farms": table, "columns": described}
    write_files({path: table_bytes(path, sheets, allowed_values(catalogue))}, force)


def write_materials(path: Path, force: bool) -> None:
    """Write the built-in gas factors, as a table to edit and give to ``compare``."""
    rows = materials_template()
    table: list[list[Any]] = [list(rows[0]), *(list(row.values()) for row in rows)]
    write_files({path: table_bytes(path, {"materials": table})}, force)
