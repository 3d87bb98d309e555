"""The public functions for reading lists of wind farms. Each imports what it needs when called."""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._types import FilePath
from ..registers.options import ColumnMapping, Filter, RegisterOptions
from ..tables.options import ReadOptions

if TYPE_CHECKING:
    from ..registers.register import Register
    from ..registers.suggesting.suggestion import SuggestedMapping


def read_register(
    path: FilePath,
    *,
    status: Filter = None,
    country: Filter = None,
    name: Filter = None,
    mapping: ColumnMapping | None = None,
    crs: str | int | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Register:
    """Read a public wind register, as it was downloaded, into a farm table.

    A bad row or cell is no error: it is in the result's ``skipped`` or ``diagnostics``.

    Args:
        path: A CSV, XLSX or GeoJSON file, or a ZIP archive of one. A built-in register is
            recognised by its header.
        status: The statuses to keep: ``operating`` (the default), ``construction``, ``planned``,
            ``paused``, ``retired``, ``cancelled``, ``test site``, ``unknown``, ``all``, or the
            register's own word. ``dated`` is ``operating`` without the rows that have neither
            a status nor a date.
        country: The countries to keep, or states or municipalities where the register has them.
        name: Keeps the farms whose name holds one of these texts, whatever its case and spacing.
        mapping: For any other list: the column of each field, such as
            ``{"name": "Park", "turbine_kw": "Power"}``, or the path of a table with the columns
            ``field`` and ``value``. `suggest_mapping` proposes one.
        crs: The system of the coordinates, such as ``"EPSG:25832"``. It overrides the mapping's.
        sheet: The one sheet of a workbook to read. By default all that hold the register are read.
        decimal: ``"point"`` or ``"comma"``, where the numbers leave it open.
        encoding: The encoding of a text file that is not UTF-8, such as ``"gbk"`` or ``"cp1251"``.

    Returns:
        The farms, and what became of each row. `compare` and `piling` take it as their farms.

    Raises:
        InputError: The file is no known register and has no mapping, passes a limit, or leaves
            no farm.
    """
    from ..registers import reading

    options = ReadOptions(sheet, decimal, encoding=encoding)
    return reading.read_register(
        path, options, RegisterOptions(status, country, name, mapping, crs)
    )


def suggest_mapping(
    path: FilePath, *, sheet: str | None = None, encoding: str | None = None
) -> SuggestedMapping:
    """Propose which column of a list holds what, from its headings and its first million cells.

    A unit or a coordinate system is never guessed in silence. Where the list does not state
    that of a capacity or of a grid, the mapping has a ``?``, which you settle before you use it.

    Args:
        path: A list of wind turbines, wind farms or power plants, as CSV, XLSX or GeoJSON.
        sheet: The sheet of a workbook. By default it is the one with the likeliest header.
        encoding: The encoding of a text file that is not UTF-8, such as ``"gbk"`` or ``"cp1251"``.

    Returns:
        A dict to pass to `read_register` as its ``mapping``. Print it to see each guess.

    Raises:
        InputError: The file cannot be read, or has no header or no rows.
    """
    from ..registers.suggesting import guessing

    return guessing.suggest_mapping(path, ReadOptions(sheet, encoding=encoding))
