"""Calculation set-ups, with the ticks that Activity Browser keeps beside their rows."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from itertools import count
from typing import Any

from ...catalogue.flows import Key
from .. import databases
from ..generation import Name, bd
from . import store
from .store import Node

_OWNER = "bw_marine_impacts set-up"
_UNTICKED = "bw_marine_impacts unticked"


def _name_for(wanted: str) -> str:
    """A set-up of the user's keeps its name, and so does their renamed or copied one of ours."""
    names = (wanted if number == 1 else f"{wanted} ({number})" for number in count(1))
    setups = bd.calculation_setups
    return next(name for name in names if name not in setups or setups[name].get(_OWNER) == name)


def _ticked(setup: Mapping[str, Any], field: str) -> list[tuple[Any, bool]]:
    rows, ticks = setup.get(field) or [], setup.get(f"{field}_active") or []
    return list(zip(rows, [*ticks, *[True] * len(rows)], strict=False))


def write_setup(
    wanted: str, demands: Sequence[Key], methods: Mapping[Name, bool], spare: Collection[Name]
) -> str:
    """Make a set-up for one unit of each activity, or add to the one that we made before.

    Args:
        wanted: Its name, unless another set-up has that.
        demands: The activities.
        methods: Each method, and whether it may be ticked. One that the user unticked stays so.
        spare: Those of the methods that are not added, but only unticked if they are there.

    Returns:
        The name that it got.
    """
    name = _name_for(wanted)
    old = bd.calculation_setups.get(name, {})
    rows = _ticked(old, "inv")
    present = {_demanded(each) for demand, _ in rows for each in demand}
    rows += [({key: 1.0}, True) for key in demands if key not in present]

    ticks = {tuple(method): tick for method, tick in _ticked(old, "ia")}
    by_user = {method for method, tick in ticks.items() if not tick} - set(old.get(_UNTICKED, ()))
    methods = {each: may for each, may in methods.items() if each in ticks or each not in spare}
    ticks.update({method: may and method not in by_user for method, may in methods.items()})
    bd.calculation_setups[name] = {
        **old,
        "inv": [demand for demand, _ in rows],
        "inv_active": [tick for _, tick in rows],
        "ia": list(ticks),
        "ia_active": list(ticks.values()),
        _OWNER: name,
        _UNTICKED: [method for method, may in methods.items() if not may and method not in by_user],
    }
    return name


def _demanded(reference: Any) -> Any:
    """A set-up names an activity by key or id, or holds the activity itself."""
    return getattr(reference, "key", reference)


def _replace(setup: dict[str, Any], part: str, rows: list[Any]) -> None:
    """Keep the rows that are not empty. Activity Browser has a parallel list of their ticks."""
    if ticks := setup.get(f"{part}_active"):
        setup[f"{part}_active"] = [tick for tick, row in zip(ticks, rows, strict=False) if row]
    setup[part] = list(filter(None, rows))


def drop_demands(nodes: Iterable[Node]) -> list[str]:
    """Take deleted nodes out of the calculation set-ups, and give the names of these."""
    gone = {each for node in nodes for each in (node.key, node.matrix_id)}
    changed = []
    for name, setup in bd.calculation_setups.items() if gone else ():
        demands = list(setup.get("inv") or ())
        kept = [{k: x for k, x in each.items() if _demanded(k) not in gone} for each in demands]
        if list(map(len, kept)) != list(map(len, demands)):
            _replace(setup, "inv", kept)
            changed.append(str(name))
    if changed:
        bd.calculation_setups.flush()
    return changed


def drop_methods(names: Collection[Name]) -> None:
    """Take methods out of the calculation set-ups."""
    for setup in bd.calculation_setups.values():
        if any(tuple(name) in names for name in setup.get("ia") or ()):
            _replace(setup, "ia", [None if tuple(name) in names else name for name in setup["ia"]])
            bd.calculation_setups.flush()


def broken_setups() -> list[str]:
    """The calculation set-ups that name an activity which does not exist."""
    broken, filed = [], databases.in_files()
    for name, setup in bd.calculation_setups.items():
        demanded = {_demanded(each) for demand in setup.get("inv") or () for each in demand}
        keys = {each for each in demanded if isinstance(each, tuple) and each[0] not in filed}
        ids = {each for each in demanded if isinstance(each, int)}
        if keys - store.find_nodes(keys).keys() or ids - store.nodes_by_matrix_id(ids).keys():
            broken.append(str(name))
    return broken
