"""Our methods in a project: writing them whole, checking them and removing them."""

import pickle
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from .._files import replacing
from ..catalogue.flows import Key
from ..catalogue.linking import Link, linked_factors
from ..catalogue.methods import FAMILY, Method, amount_of
from . import generation
from .generation import bd

Name = tuple[str, ...]


def wanted_rows(method: Method, links: Iterable[Link], ids: Mapping[Key, int]) -> list[Any]:
    """The rows that the project's method should have: two elements each, and no location."""
    return [
        (generation.method_reference(flow.key, ids[flow.key]), factor.stored())
        for flow, factor in linked_factors(method, links)
        if flow.key in ids
    ]


def _metadata(method: Method, rows: list[Any]) -> dict[str, Any]:
    return {
        **method.metadata(),
        **generation.method_extras(),
        "abbreviation": bd.ia_data_store.abbreviate(method.name),
        "num_cfs": len(rows),
    }


def stored_rows(name: Name) -> list[Any]:
    """The rows of any method; none if they cannot be read."""
    try:
        return list(bd.Method(name).load())
    except Exception:  # missing, or damaged in any of the ways that unpickling finds
        return []


def _same(found: Iterable[tuple[int, float]], wanted: list[tuple[int, float]]) -> bool:
    """Equal within float32, in which arrays are stored."""
    found = sorted(found)
    if [flow for flow, _ in found] != [flow for flow, _ in wanted]:
        return False
    return np.allclose([x for _, x in found], [x for _, x in wanted], rtol=1e-6, atol=1e-37)


def fault(method: Method, rows: list[Any]) -> str | None:
    """What is wrong with the project's copy of a method, if anything."""
    if method.name not in bd.methods:
        return "missing"
    stored = stored_rows(method.name)
    try:
        processed = generation.processed_factors(method.name)
    except Exception:  # as in stored_rows
        return "damaged"
    wanted = sorted((generation.referenced_id(flow), amount_of(value)) for flow, value in rows)
    if [tuple(row) for row in stored] != rows or not _same(processed, wanted):
        return "stale"
    if any(bd.methods[method.name].get(k) != v for k, v in _metadata(method, rows).items()):
        return "stale"
    return None


def write_methods(methods: list[tuple[Method, list[Any]]]) -> None:
    """Replace each file whole, and register last, so that no LCA ever meets half a method."""
    for method, rows in methods:
        rows_path, array_path = generation.method_files(method.name)
        with replacing(array_path) as scratch:
            generation.process_method(method.name, rows, scratch)
        with replacing(rows_path) as scratch:
            scratch.write_bytes(pickle.dumps(rows, protocol=4))
    if methods:
        bd.methods.data.update({method.name: _metadata(method, rows) for method, rows in methods})
        bd.methods.flush()


def installed_names(catalogued: Iterable[Method]) -> list[Name]:
    """The registered methods that are ours. A user's copy or namesake of the family is not."""
    ours = {method.name for method in catalogued}
    return [
        name
        for name, metadata in bd.methods.items()
        if name in ours or (name[0] == FAMILY and metadata.get("installed as") == list(name))
    ]


def remove_methods(names: Iterable[Name]) -> None:
    """Unregister methods, take them out of calculation set-ups, and delete their files."""
    gone = set(names)
    if not gone:
        return
    for setup in bd.calculation_setups.values():
        if any(tuple(name) in gone for name in setup.get("ia", ())):
            setup["ia"] = [name for name in setup["ia"] if tuple(name) not in gone]
            bd.calculation_setups.flush()
    for name in gone:
        bd.methods.data.pop(name, None)
    bd.methods.flush()
    for name in gone:
        for path in generation.method_files(name):
            path.unlink(missing_ok=True)
