"""A calculation set-up for saved farms, in which "no data" does not pass for a score of 0."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..._text import counted, some
from ...brightway.generation import Name
from ...brightway.opening import writing
from ...brightway.storage.setups import write_setup
from ...catalogue.flows import Key
from ...catalogue.methods import FAMILY, HEADLINES
from ...diagnostics import Diagnosed, Diagnostic
from ...diagnostics import projects as kinds

if TYPE_CHECKING:
    import pandas as pd

MOST_FARMS = 50
"""Activity Browser solves and draws each row of a set-up by itself."""


@dataclass(frozen=True)
class Setup(Diagnosed):
    """The set-up's name, and what the user must know of it."""

    name: str
    diagnostics: list[Diagnostic]


def set_up_farms(database: str, farms: Sequence[Key], table: pd.DataFrame) -> Setup:
    """Put saved farms and our methods in a set-up that is named after their database.

    Brightway gives 0 where we have no data. So a method is left out if no farm has data for it,
    and unticked if only some have.

    Args:
        database: Where the farms were saved.
        farms: Their keys.
        table: `Comparison.table`, for our methods only.
    """
    has_data = table.iloc[:, :MOST_FARMS].notna()
    names: list[Name] = [(FAMILY, category, indicator) for category, indicator, _ in table.index]
    complete = dict(zip(names, map(bool, has_data.all(axis=1)), strict=True))
    absent = [name for name, has in zip(names, has_data.any(axis=1), strict=True) if not has]
    with writing():
        name = write_setup(database, farms[:MOST_FARMS], complete, absent)

    def listed(methods: list[Name]) -> str:
        return some([x[2] for x in sorted(methods, key=lambda x: x[1:] not in HEADLINES)], 4)

    found = []
    if len(farms) > MOST_FARMS:
        found.append(
            kinds.SETUP_CUT(most=MOST_FARMS, count=counted(len(farms), "farm"), database=database)
        )
    if partial := [each for each in names if not complete[each] and each not in absent]:
        found.append(kinds.SETUP_UNTICKED(methods=listed(partial)))
    if absent:
        found.append(kinds.SETUP_WITHOUT_DATA(methods=listed(absent)))
    return Setup(name, found)
