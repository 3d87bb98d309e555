"""Where the numbers came from: inputs, estimates, defaults and citations."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from .._text import cell, fold, plain, some
from ..data import citations
from ..farms.inputs import FarmInputs
from ..underwater import Piling
from .records import Provenance
from .sections import Section, Tagged
from .wording import only_if

SIDE_BY_SIDE = 6
MOST_DETAILED = 20_000
_TOO_MANY = (
    f"Above {MOST_DETAILED:,} rows, a page leaves out the long tables. The command `bw-marine` "
    "prints them with --all."
)
TYPED = "typed"
_ORIGINS = (TYPED, "looked up", "estimated")
_QUANTITIES = ("_t", "_kg", "_m3", "_tkm", "lorry_km", "car_km")


def value_text(value: object, exact: bool = False) -> str:
    """An input: as it was typed, or to three figures."""
    if value is None or value != value:
        return ""
    if isinstance(value, float):
        return f"{value:.12g}" if exact else cell(value)
    return str(value)


def _label(name: str, unit: object) -> str:
    """The unit is added where the name does not end in it."""
    told = not isinstance(unit, str) or not unit or fold(name).endswith(fold(unit))
    return name if told else f"{name} ({unit})"


def _origins(table: pd.DataFrame, given: str) -> Section:
    """Inputs that were found alike share a row."""
    alike: dict[tuple[str, ...], list[str]] = {}
    for name, own in table.groupby("input", sort=False):
        counts = own["origin"].value_counts()
        bases = [x for x in own.loc[own["origin"] != TYPED, "basis"].value_counts().index if x]
        found = (*(f"{counts.get(origin, 0):,}" for origin in _ORIGINS), some(bases, 2))
        alike.setdefault(found, []).append(name)
    rows = [[", ".join(names), *found] for found, names in alike.items()]
    header = ["input", given, *_ORIGINS[1:], "basis"]
    return Section("How each input was found", header=header, rows=rows)


def _by_row(title: str, note: str, names: Sequence[str], inputs: Mapping[str, Any]) -> Section:
    """Each input's cells, in the order of the names. A few rows stand side by side."""
    if len(names) <= SIDE_BY_SIDE:
        rows = [[label, *cells] for label, cells in inputs.items()]
        return Section(title, note, ["input", *map(plain, names)], rows)
    return Section(title, note, ["name", *inputs], list(zip(names, *inputs.values(), strict=True)))


def _values(title: str, table: pd.DataFrame, names: Sequence[str], given: str) -> Section:
    """Each value with its origin."""
    inputs = {}
    for name, own in table.groupby("input", sort=False):
        found = zip(*(own[each].tolist() for each in ("name", "value", "origin")), strict=True)
        cells = {row: Tagged(value_text(x, origin == TYPED), origin) for row, x, origin in found}
        inputs[_label(name, own["unit"].iloc[-1])] = list(map(cells.get, names))
    return _by_row(title, f"T: {given}. L: looked up. E: estimated.", names, inputs)


def estimate_sections(
    provenance: Provenance, names: Sequence[str], each_farm: bool = True
) -> Iterator[Section]:
    """What was looked up or estimated, if anything was."""
    table = provenance.all_estimates
    typed, looked_up, estimated = map(table["origin"].value_counts().get, _ORIGINS, (0, 0, 0))
    if not looked_up + estimated:
        return
    given = "taken from the register" if provenance.register else TYPED
    note = (
        f"Of the values behind these results, {typed:,} were {given}, {looked_up:,} were looked "
        f"up and {estimated:,} were estimated. A value that you type replaces its estimate."
    )
    table = table[table["input"].isin(table.loc[table["origin"] != TYPED, "input"].unique())]
    bulk = table["input"].isin([x for x in table["input"].unique() if x.endswith(_QUANTITIES)])
    kinds = {
        "Site, turbines and piling": table[~bulk],
        "Materials, gases and transport": table[bulk],
    }
    parts = [
        _values(title, own, names, given) for title, own in kinds.items() if len(own) and each_farm
    ]
    parts.insert(len(parts) if len(names) <= SIDE_BY_SIDE else 0, _origins(table, given))
    first, *rest = parts
    yield replace(
        first, title="What was estimated", note=f"{note} {first.note}".strip(), parts=rest
    )


def _inputs_section(provenance: Provenance, names: Sequence[str]) -> Section:
    """The cells as they were given."""
    rows = provenance.inputs()
    columns = dict.fromkeys(column for row in rows for column in row if column != "name")
    inputs = {
        column: [value_text(row.get(column), exact=True) for row in rows]
        for column in sorted(columns, key=lambda column: column == "comment")
    }
    return _by_row("Inputs", "", names, inputs)


def cited_for_sites(inputs: FarmInputs, piling: Piling | None) -> list[str]:
    """The keys of the sources behind the sites of some rows, and behind their piling."""
    located = inputs.given("latitude").any()
    used: dict[str, object] = {
        "etopo1": located,
        "gshhg": located,
        "borders": inputs.looked_up("country").any(),
    }
    if piling is not None:
        regions = [inputs.catalogue.regions.get(name) for name in set(piling.region[piling.wanted])]
        built_in = [each for each in regions if each and each.sea]
        used |= {
            "normal-modes": piling.by_modes.any(),
            "tougaard-2021": piling.by_modes.any(),
            "lippert-2018": np.isfinite(piling.alpha).any(),
            "mitigation-rules": (piling.ruled_db > 0).any(),
            "scans-iii": any(x.name.startswith(("SCANS-III", "Belt Sea")) for x in built_in),
            "us-densities": any(x.sea.startswith("US") for x in built_in),
        }
    return [key for key, is_used in used.items() if is_used]


def register_line(provenance: Provenance) -> str:
    """The register's name and what became of its rows, if the farms came from one."""
    if (register := provenance.register) is None:
        return ""
    counts = "{rows:,} rows: {used:,} used, {filtered:,} filtered out, {skipped:,} skipped"
    return f"{register.register}, {counts.format_map(register.counts)}."


def register_sections(provenance: Provenance) -> list[Section]:
    """The same with the reasons, and whom to credit."""
    if (register := provenance.register) is None:
        return []
    return [Section("The register", register_line(provenance), items=register._details)]


def details_sections(
    provenance: Provenance, names: Sequence[str], long_tables: Iterable[Section], *short: Section
) -> list[Section]:
    """The end of a page: the estimates; then further tables, inputs, defaults and citations."""
    detailed = len(names) <= MOST_DETAILED
    applied = [
        [name, value, "all" if len(rows) == len(names) else some(rows)]
        for (name, value), rows in provenance.defaults.items()
    ]
    header = ["input", "default", "rows"]
    parts = [
        *([*long_tables, _inputs_section(provenance, names)] if detailed else []),
        *short,
        *register_sections(provenance),
        Section("Defaults that were applied", only_if(not applied, "None."), header, applied),
        Section("Citations", items=citations(*dict.fromkeys(provenance.cited))),
    ]
    details = Section("Details", only_if(not detailed, _TOO_MANY), parts=parts)
    return [*estimate_sections(provenance, names, detailed), details]
