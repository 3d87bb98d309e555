"""A blank farm table that explains itself, and a filled example."""

import csv
from pathlib import Path
from typing import Any

from .. import data
from .._files import csv_text, workbook, workbook_bytes, write_files
from ..catalogue import Catalogue
from ..errors import InputError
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


def _xlsx(table: list[list[Any]], catalogue: Catalogue) -> bytes:
    from openpyxl.worksheet.datavalidation import DataValidation

    book = workbook({"farms": table, "columns": describe_columns(catalogue)})
    choices = allowed_values(catalogue)
    for cell in book["farms"][1]:
        listed = ",".join(choices.get(cell.value, ()))
        if 0 < len(listed) < 255:  # the longest list that Excel takes
            menu = DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True)
            menu.add(f"{cell.column_letter}2:{cell.column_letter}1000")
            book["farms"].add_data_validation(menu)
    return workbook_bytes(book)


def _is_workbook(path: Path) -> bool:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"Cannot tell the format of {path}. End its name in .csv or .xlsx.")
    return path.suffix.lower() == ".xlsx"


def write_template(path: Path, catalogue: Catalogue, example: bool, force: bool) -> None:
    """Write CSV or XLSX, by the path's ending."""
    described = describe_columns(catalogue)[1:]
    table: list[list[Any]] = [[line[0] for line in described]]
    if example:
        table = list(csv.reader(data.text("example-farms").splitlines()))
    if _is_workbook(path):
        typed = [[readings(cell).get(POINT, cell or None) for cell in row] for row in table]
        content = _xlsx(typed, catalogue)
    else:
        notes = [[f"# {name}: {' | '.join(filter(None, rest))}"] for name, *rest in described]
        content = csv_text(table if example else [*notes, *table]).encode("utf-8-sig")
    write_files({path: content}, force)


def write_materials(path: Path, force: bool) -> None:
    """Write the built-in gas factors, as a table to edit and give to ``compare``."""
    rows = materials_template()
    table: list[list[Any]] = [list(rows[0]), *(list(row.values()) for row in rows)]
    if _is_workbook(path):
        content = workbook_bytes(workbook({"materials": table}))
    else:
        content = csv_text(table).encode("utf-8-sig")
    write_files({path: content}, force)
