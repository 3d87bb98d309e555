"""The gases of each material and fuel: built in, the user's own, or from an activity."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

from ..._text import fold
from ...data import rows
from ...diagnostics import Diagnostic
from ...diagnostics.farms import MATERIAL_FACTOR_IN_DOUBT
from ...tables.options import ReadOptions
from ...tables.reader import Numbered, Problem, read_table, repeats
from ...tables.rows import Conflict, Row, column
from .columns import GAS_COLUMNS

_GASES = tuple(GAS_COLUMNS.values())
_SUSPECT_RATIO = 30
_SUSPECT_SHARE = 0.005
_CO2 = "Carbon dioxide"


def _factor(gas: str) -> Any:
    return column(f"{gas} emitted for one unit, from cradle to use", "kg", ge=0, le=1e6)


class MaterialRow(Row):
    """One material, fuel or means of transport."""

    material: str = column("its name, as in the template", "", ...)
    unit: str | None = column("the unit that the gases are for; it cannot be changed")
    co2_kg: float | None = _factor("fossil CO2")
    co_kg: float | None = _factor("fossil CO")
    ch4_kg: float | None = _factor("fossil CH4")
    nox_kg: float | None = _factor("NOx, as NO2,")
    so2_kg: float | None = _factor("SO2")
    activity: str | None = column("database::code of an activity, instead of the five gases")
    source: str | None = column("where the figures come from")

    @classmethod
    def conflicts(cls, values: Mapping[str, Any]) -> Iterator[Conflict]:
        """Either all five gases, or an activity."""
        missing = [name for name in _GASES if name not in values]
        if "activity" in values and len(missing) < len(_GASES):
            yield "activity", "given together with gases. Empty the five gases, or the activity."
        elif 0 < len(missing) < len(_GASES):
            yield missing[0], f"all five gases are needed. Fill in {', '.join(missing)}; 0 will do."


@dataclass(frozen=True)
class Mapped:
    """A material that farms buy from an activity of the user's project.

    Attributes:
        activity: As typed: ``database::code``.
        row: Its row in the user's table.
        unit: The unit of the amounts that farms buy.
        other_units: How many of another unit make one of ``unit``: m3 in a kg of concrete.
    """

    material: str
    activity: str
    row: int
    unit: str
    other_units: Mapping[str, float]


@dataclass(frozen=True)
class Materials:
    """The user's changes to the built-in factors. ``Materials()`` has none.

    Attributes:
        own: For each material that has them, kg of each gas for one unit.
        activities: The materials that are bought from activities.
        origin: The table's name, for messages.
    """

    own: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    activities: tuple[Mapped, ...] = ()
    origin: str = ""
    diagnostics: tuple[Diagnostic, ...] = ()


@cache
def built_in_gases() -> dict[str, dict[str, float]]:
    """For each material, kg of each gas for one unit."""
    return {
        row["material"]: {gas: float(row[name]) for gas, name in GAS_COLUMNS.items()}
        for row in rows("material-gases")
    }


def materials_template() -> list[dict[str, str | float | None]]:
    """The built-in table, as rows to edit."""
    return [
        {
            "material": row["material"],
            "unit": row["unit"],
            **{name: float(row[name]) for name in _GASES},
            "activity": None,
            "source": row["source"],
        }
        for row in rows("material-gases")
    ]


def _problems(numbered: Numbered, units: Mapping[str, str]) -> Iterable[Problem]:
    for number, name, text in repeats(numbered, "material"):
        yield number, name, text.replace("Rename it, or delete", "Delete")
    for number, values in numbered.items():
        unit = units.get(values.get("material", ""))
        if unit and fold(values.get("unit", unit)) != fold(unit):
            yield number, "unit", f"must be {unit}. Give the gases for 1 {unit}, and type {unit}."
        if "::" not in values.get("activity", "::"):
            yield number, "activity", "must be written as database::code."


def _suspect(origin: str, own: Mapping[str, Mapping[str, float]]) -> Iterator[Diagnostic]:
    """Factors in grams, or for a tonne, are a thousand times too large."""
    for material, gases in own.items():
        usual = built_in_gases()[material]
        doubt = partial(MATERIAL_FACTOR_IN_DOUBT, origin=origin, material=material)
        if high := [GAS_COLUMNS[g] for g, kg in gases.items() if kg > _SUSPECT_RATIO * usual[g]]:
            yield doubt(column=", ".join(high), size=f"over {_SUSPECT_RATIO} times", unit="grams")
        if 0 < gases[_CO2] < usual[_CO2] * _SUSPECT_SHARE:
            yield doubt(column="co2_kg", size="a small fraction of", unit="tonnes")


def read_materials(source: object, options: ReadOptions | None = None) -> Materials:
    """The user's table of materials: a path, a DataFrame or records. None gives the built-in one.

    A row that is left out or empty, or that repeats the built-in factors, keeps them and their
    uncertainty.
    """
    if source is None:
        return Materials()
    known = {row["material"]: row for row in rows("material-gases")}
    units = {name: row["unit"] for name, row in known.items()}
    check = partial(_problems, units=units)
    table = read_table(source, MaterialRow, options, {"material": list(known)}, check)
    own, mapped = {}, []
    for number, row in zip(table.cells, table.rows, strict=True):
        name, ours = row.material, known[row.material]
        gases = {gas: getattr(row, each) for gas, each in GAS_COLUMNS.items()}
        if row.activity:
            other = {ours["other_unit"]: float(ours["in_other_unit"])} if ours["other_unit"] else {}
            mapped.append(Mapped(name, row.activity, number, units[name], other))
        elif row.co2_kg is not None and gases != built_in_gases()[name]:
            own[name] = gases
    found = (*table.diagnostics, *_suspect(table.origin, own))
    return Materials(own, tuple(mapped), table.origin, found)
