"""Parameters and formulas, which refer to nodes and exchanges from outside their tables."""

import re
from collections.abc import Collection
from typing import NamedTuple

from bw2data.parameters import ActivityParameter, Group, GroupDependency, ParameterizedExchange

from ...catalogue.flows import Key

_PLACEHOLDER = "__dummy_"


class Formula(NamedTuple):
    """A formula that sets an exchange's amount whenever its group is recalculated."""

    group: str
    text: str


def formulas() -> dict[int, Formula]:
    """The active formulas, by the id of their exchange, which need not exist."""
    return {row.exchange: Formula(row.group, row.formula) for row in ParameterizedExchange.select()}


def drop_formulas(edge_ids: Collection[int]) -> list[str]:
    """Remove the formulas of deleted exchanges, and give their text."""
    rows = [row for row in ParameterizedExchange.select() if row.exchange in edge_ids]
    for row in rows:
        row.delete_instance()
    return [row.formula for row in rows]


def needed_parameters(keys: Collection[Key], edge_ids: Collection[int]) -> list[str]:
    """The parameters of these nodes that formulas beyond them and these exchanges use."""
    parameters = list(ActivityParameter.select()) if keys else []
    leaving = [row for row in parameters if (row.database, row.code) in keys]
    if not leaving:
        return []
    staying = [(row.group, row.formula or "") for row in parameters if row not in leaving]
    staying += [formula for edge, formula in formulas().items() if edge not in edge_ids]
    sees = {group.name: {group.name, *group.order} for group in Group.select()}
    return [
        row.name
        for row in leaving
        if any(
            row.group in sees.get(group, {group}) and row.name in re.findall(r"\w+", text)
            for group, text in staying
        )
    ]


def drop_parameters(keys: Collection[Key]) -> list[str]:
    """Remove the parameters of deleted nodes, and give their names.

    Brightway also removes the formulas of all other activities in their group. Those stay here,
    unless the group is now empty, which Brightway could not recalculate.
    """
    rows = [row for row in ActivityParameter.select() if (row.database, row.code) in keys]
    for row in rows:
        row.delete_instance()
    for group in {row.group for row in rows}:
        if not ActivityParameter.select().where(ActivityParameter.group == group).exists():
            drop_formulas({edge for edge, each in formulas().items() if each.group == group})
            GroupDependency.delete().where(GroupDependency.group == group).execute()
            for each in list(Group.select().where(Group.name == group)):
                each.delete_instance()
    return [row.name for row in rows if not row.name.startswith(_PLACEHOLDER)]
