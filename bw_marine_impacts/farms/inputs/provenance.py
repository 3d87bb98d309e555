"""Where each input of each farm came from."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from ..origins import DEFAULT, ESTIMATED, TYPED, Origin
from ..table import Farm
from ..table.farm_table import FarmTable
from .farm_inputs import FarmInputs
from .people_rules import PEOPLE_BY_BAND

_NOT_INPUTS = ("name", "comment", "estimate", "variant_of", "imported_from")
COLUMNS = ["name", "input", "value", "unit", "origin", "basis"]


def _typed(table: FarmTable) -> Iterator[tuple[str, Origin]]:
    basis, imported = "from the register", table.from_register
    if table.register is None or table.register.edited:
        basis += ", or added to its table"
    for name in (name for name in table.cells if name not in _NOT_INPUTS):
        low, likeliest, _ = table.ranges.get(name, np.full(3, np.nan))
        middle = table.given(name) & ~np.isnan(low) & np.isnan(likeliest)
        exact = table.given(name) & ~middle
        yield name, Origin(exact & imported, TYPED, basis)
        yield name, Origin(exact & ~imported, TYPED, "")
        yield name, Origin(middle, TYPED, "the middle of your range")


def provenance(inputs: FarmInputs) -> pd.DataFrame:
    """A row for each input of each farm: its value, unit, origin and basis."""
    fields = Farm.columns()
    shown = (name for name in inputs.origins if name not in PEOPLE_BY_BAND)
    ours = [(name, origin) for name in shown for origin in inputs.origins[name]]
    lines: list[tuple[Any, ...]] = []
    for name, origin in (*_typed(inputs.table), *ours):
        values, kind, basis = inputs.values[name][origin.where].tolist(), origin.kind, origin.basis
        if kind == DEFAULT:  # the basis is then its value in words, or the input that it copies
            values = [basis if value == np.inf else value for value in values]
            kind, basis = ESTIMATED, f"default: {basis}" if basis in fields else "default"
        unit = fields[name].unit if name in fields else origin.unit
        cells = zip(np.flatnonzero(origin.where).tolist(), values, strict=True)
        lines += [(row, name, value, unit, kind, basis) for row, value in cells]
    table = pd.DataFrame(lines, columns=COLUMNS).sort_values("name", kind="stable")
    names = inputs.names[table["name"].to_numpy(int)]
    return table.assign(name=names).astype({"value": object}).reset_index(drop=True)


def defaults(inputs: FarmInputs) -> dict[tuple[str, str], list[str]]:
    """For each input and default value, the farms that got it."""
    return {
        (name, origin.basis): list(inputs.names[origin.where])
        for name, origins in inputs.origins.items()
        for origin in origins
        if origin.kind == DEFAULT and origin.where.any()
    }
