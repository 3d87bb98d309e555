"""From a file, records, a register or arguments to a checked `FarmTable`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from ..._controls import controls
from ...catalogue import Catalogue
from ...diagnostics import Diagnostic
from ...errors import InputError, TableError
from ...models.spreading import DAMPED
from ...registers.known.descriptions import OWN
from ...registers.options import RegisterOptions
from ...registers.sheets.recognising import is_register, mapping_advice
from ...sites.countries import country_code, similar_countries
from ...tables.options import ReadOptions
from ...tables.reader import Check, Numbered, Problem, Table, check_arguments, read_table, repeats
from .columns import SURVEY, Farm, PilingRow, allowed_values, array_types
from .farm_table import FarmTable
from .plausible import check_alone, cross_check

if TYPE_CHECKING:
    from ...registers.register import Register

_MOST_MISSPELT = 3
_OF_OTHER_LISTS = ("no-header", "broken-row")
# `import-register` of 0.2.0 wrote no `imported_from`. Its tables have these headings.
_IMPORTED_BY_0_2_0 = ["name", "capacity_mw", "turbines", "latitude", "longitude"]
_ALSO_IMPORTED_BY_0_2_0 = " place foundation estimate "


@dataclass(frozen=True)
class Reading:
    """How to read the farms.

    Attributes:
        options: The sheet, decimal mark and encoding of a file.
        estimate: Whether to estimate empty cells. None leaves it to each row.
        model: `Farm` for `compare`, or `PilingRow`, which needs only a name.
        law: The propagation model of rows that name none, if one was chosen.
        more_checks: Finds more mistakes among the rows, so that all are listed at once.
    """

    options: ReadOptions = field(default_factory=ReadOptions)
    estimate: bool | None = None
    model: type[PilingRow] = Farm
    law: str | None = None
    more_checks: Check = lambda _: ()

    def estimates(self, values: Mapping[str, Any]) -> bool:
        """Whether a row's empty cells are estimated. The argument comes before the row's cell."""
        if self.estimate is not None:
            return self.estimate
        located = "latitude" in values or "longitude" in values
        return bool(values.get("estimate", "yes" if located else "no") == "yes")

    def needs(self, values: Mapping[str, Any]) -> dict[str, str]:
        """The optional columns that a row needs after all, each with the other way out."""
        if self.model is not Farm or self.estimates(values):
            return {}
        remedy = f", or have it estimated: give latitude and longitude, or use {controls.estimate}"
        return dict.fromkeys(("turbines", "full_load_hours"), remedy)

    def problems(self, rows: Numbered) -> Iterator[Problem]:
        """Mistakes between rows, and those that depend on the command."""
        yield from repeats(rows, "name")
        yield from self.more_checks(rows)
        originals = {row.get("name") for row in rows.values() if "variant_of" not in row}
        for number, row in rows.items():
            if "variant_of" in row and row["variant_of"] not in originals:
                text = f"{row['variant_of']!r} is no row, or a variant itself. Name the original."
                yield number, "variant_of", text
            if "country" in row and not country_code(row["country"]):
                similar = similar_countries(row["country"])
                near = f"Did you mean {similar[0]}? " if similar else ""
                text = f"{row['country']!r} is not a known country. {near}Give its ISO 3166 code."
                yield number, "country", text
            if "alpha_db_per_km" in row and row.get("propagation", self.law) != DAMPED:
                yield number, "alpha_db_per_km", f"has no effect. Set propagation to {DAMPED}."
            if row.get("kind") == SURVEY and self.model is Farm:
                yield number, "kind", "a survey has no score per kWh. Assess it with `piling`."
            elif row.get("kind") == SURVEY and "sel_750m_db" not in row:
                yield number, "sel_750m_db", "a survey has no hammer. Give its level at 750 m."


def _imported_by_0_2_0(headings: list[str]) -> bool:
    in_order = _ALSO_IMPORTED_BY_0_2_0 in f" {' '.join(headings)} "
    return in_order and headings[:5] == _IMPORTED_BY_0_2_0 and "imported_from" not in headings


def _of_rows(read: Table[Any], reading: Reading) -> FarmTable:
    rows, from_0_2_0 = list(read.cells.values()), _imported_by_0_2_0(read.headings)
    for row in rows:
        if from_0_2_0 and "estimate" in row:
            row["imported_from"] = "a register"
        if "country" in row:
            row["country"] = country_code(row["country"])
    cells = FarmTable.of_rows(rows).cells
    ranges = {
        name: np.array([read.ranges.get(n, {}).get(name, [np.nan] * 3) for n in read.cells]).T
        for name in cells
        if any(name in each for each in read.ranges.values())
    }
    estimating = np.array([reading.estimates(row) for row in rows])
    return FarmTable(cells, np.array(list(read.cells)), estimating, ranges, read.origin)


def _refuse_other_fuels(source: Any, options: ReadOptions) -> None:
    """A column that we do not know may be all that tells wind farms from coal plants."""
    from ...registers.suggesting.sample import refuse_other_fuels

    refuse_other_fuels(source, options)


def _read_rows(
    source: Any, catalogue: Catalogue, reading: Reading
) -> tuple[FarmTable, list[Diagnostic]]:
    choices = allowed_values(catalogue)
    try:
        read = read_table(
            source, reading.model, reading.options, choices, reading.problems, reading.needs
        )
    except TableError as error:
        codes = [mistake.code for mistake in error.mistakes]
        if "unknown-column" in codes:
            _refuse_other_fuels(source, reading.options)
        if codes.count("unknown-column") > _MOST_MISSPELT or codes[0] in _OF_OTHER_LISTS:
            first, *others = error.mistakes
            text = f"{first.text} If this is a list that is not built in, {mapping_advice()}"
            raise TableError(error.origin, [first._replace(text=text), *others]) from None
        raise
    if reading.options.ignore_unknown:
        _refuse_other_fuels(source, reading.options)
    table = _of_rows(read, reading)
    return table, [*read.diagnostics, *cross_check(table)]


def _of_register(register: Register) -> tuple[FarmTable, list[Diagnostic]]:
    farms = register.farms.assign(imported_from=register.register)
    cells = {
        name: farms[name].to_numpy(kind, copy=True, na_value=np.nan if kind is float else None)
        for name, kind in array_types(farms.columns).items()
    }
    first_rows = register.used.drop_duplicates("name").set_index("name")["row"]
    row_numbers = first_rows.loc[cells["name"]].to_numpy()
    table = FarmTable(cells, row_numbers, np.full(len(farms), True), origin=register.origin)
    # The units of a user's own mapping are their word, and may be a slip.
    return table, [*check_alone(table), *cross_check(table)] if register.register == OWN else []


def _as_register(source: Any, options: ReadOptions) -> Register | None:
    """The source as a register, if it is one or the file of one."""
    if hasattr(source, "farms") and hasattr(source, "register"):
        return source
    if not is_register(source, options.sheet, options.encoding):
        return None
    from ...registers.reading import read_register

    return read_register(source, options, RegisterOptions())


def read_farms(
    source: Any, catalogue: Catalogue, reading: Reading
) -> tuple[FarmTable, list[Diagnostic]]:
    """Read and check a farm table or a register, and say what is in doubt."""
    register = _as_register(source, reading.options)
    if register is None:
        return _read_rows(source, catalogue, reading)
    if register.edited:  # what a user has typed is checked as in any table
        table, found = _read_rows(register.farms, catalogue, reading)
    elif reading.estimate is False:
        raise InputError(
            f"{register.origin} is a register, which cannot be scored without estimates. Leave "
            "them on, or make a farm table of it with `import-register` and fill that in."
        )
    else:
        table, found = _of_register(register)
    return replace(table, register=register), [*register.diagnostics, *found]


def one_farm(
    origin: str,
    arguments: Mapping[str, Any],
    catalogue: Catalogue,
    labels: Mapping[str, str] | None = None,
    required: Iterable[str] = (),
) -> tuple[FarmTable, list[Diagnostic]]:
    """The arguments of a function as a table of one row, checked as the cells of any table are.

    Args:
        origin: The function's name, for messages.
        arguments: A value for each of some columns. None is an empty cell.
        catalogue: Has the places and regions that may be named.
        labels: The argument's name for a column, where the two differ.
        required: The columns whose argument may not be empty.
    """
    reading, cells = Reading(estimate=False, model=PilingRow), {"name": origin, **arguments}
    choices = allowed_values(catalogue)
    read = check_arguments(origin, PilingRow, cells, labels, required, choices, reading.problems)
    return _of_rows(read, reading), read.diagnostics
