"""The methods of a project: writing them whole, checking them and removing them."""

import pickle
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._files import discard, replacing
from ...catalogue.flows import Key
from ...catalogue.linking import Link, linked_factors
from ...catalogue.methods import FAMILY, Method, amount_of
from .. import generation
from ..generation import Name, bd
from . import processed, setups


class Faulty(NamedTuple):
    """A method that is missing, damaged or stale, and the rows that it should have."""

    method: Method
    fault: str
    rows: list[Any]


def _metadata(method: Method, rows: list[Any]) -> dict[str, Any]:
    return {
        **method.metadata(),
        **generation.method_extras(),
        "abbreviation": bd.ia_data_store.abbreviate(method.name),
        "num_cfs": len(rows),
    }


def _rows(stored: Any) -> list[Any]:
    try:
        return list(stored.load())
    except Exception:  # missing, or damaged in any of the ways that unpickling finds
        return []


def stored_rows(name: Name) -> list[Any]:
    """The rows of any method; none if they cannot be read."""
    return _rows(bd.Method(name))


def stored_ids(name: Name) -> set[int]:
    """The matrix ids of the flows in the rows of any method."""
    return {generation.referenced_id(row[0]) for row in stored_rows(name)}


def applied_factors(name: Name) -> list[tuple[int, float]] | None:
    """Matrix id and amount of each factor that a plain LCA applies; None if that would fail."""
    if name not in bd.methods:
        return None
    try:
        return generation.processed_factors(name)
    except Exception:  # as in _rows
        return None


def users_of(ids: set[int], ours: Iterable[Name]) -> Iterator[Name]:
    """Other people's methods and normalisations whose rows name any of these flows."""
    known = set(ours)
    for names, kind in ((bd.methods, bd.Method), (bd.normalizations, bd.Normalization)):
        for name in names if ids else ():
            if name not in known and any(
                generation.referenced_id(row[0]) in ids for row in _rows(kind(name))
            ):
                yield name


def flows_of_others(ours: Iterable[Name]) -> dict[Name, set[int]]:
    """The matrix ids on which each method of other people's has a factor in a plain LCA."""
    others = sorted(set(bd.methods) - set(ours))
    return {name: {flow for flow, _ in applied_factors(name) or ()} for name in others}


def _same(found: Iterable[tuple[int, float]], wanted: list[tuple[int, float]]) -> bool:
    """Equal within float32, in which arrays are stored."""
    found = sorted(found)
    if [flow for flow, _ in found] != [flow for flow, _ in wanted]:
        return False
    return np.allclose([x for _, x in found], [x for _, x in wanted], rtol=1e-6, atol=1e-37)


def _fault(method: Method, rows: list[Any]) -> str | None:
    """What is wrong with the project's copy of a method, if anything."""
    if method.name not in bd.methods:
        return "missing"
    stored, applied = stored_rows(method.name), applied_factors(method.name)
    if applied is None:
        return "damaged"
    wanted = sorted((generation.referenced_id(flow), amount_of(value)) for flow, value in rows)
    kept = processed.dead_references({flow for flow, _ in applied} - {flow for flow, _ in wanted})
    applied = [pair for pair in applied if pair[0] not in kept]
    if [tuple(row) for row in stored] != rows or not _same(applied, wanted):
        return "stale"
    if any(bd.methods[method.name].get(k) != v for k, v in _metadata(method, rows).items()):
        return "stale"
    return None


def faulty(methods: Iterable[Method], links: list[Link], ids: Mapping[Key, int]) -> list[Faulty]:
    """Compare the project's methods with ours, whose rows have two elements and no location."""
    found = []
    for method in methods:
        rows = [
            (generation.method_reference(flow.key, ids[flow.key]), factor.stored())
            for flow, factor in linked_factors(method, links)
            if flow.key in ids
        ]
        if fault := _fault(method, rows):
            found.append(Faulty(method, fault, rows))
    return found


def write_methods(methods: list[Faulty]) -> set[int]:
    """Replace each file whole, and register last, so that no LCA ever meets half a method.

    An array keeps its factors on ids that no longer have a node: databases that were processed
    before those flows were deleted or written again still need them.

    Returns:
        The matrix ids of the existing flows that lost a factor.
    """
    lost: set[int] = set()
    for method, _, rows in methods:
        wanted = {generation.referenced_id(flow) for flow, _ in rows}
        left = [(i, x) for i, x in applied_factors(method.name) or () if x and i not in wanted]
        dead = processed.dead_references(flow for flow, _ in left)
        lost |= {flow for flow, _ in left if flow not in dead}
        kept = [(dead[flow], amount) for flow, amount in left if flow in dead]
        rows_path, array_path = generation.method_files(method.name)
        with replacing(array_path, even_if_open=True) as scratch:
            generation.process_method(method.name, rows + kept, scratch)
        with replacing(rows_path, even_if_open=True) as scratch:
            scratch.write_bytes(pickle.dumps(rows, protocol=4))
    if methods:
        bd.methods.data.update({x.method.name: _metadata(x.method, x.rows) for x in methods})
        bd.methods.flush()
    return lost


def installed_names(catalogued: Iterable[Method]) -> list[Name]:
    """The registered methods that are ours. A user's copy or namesake of the family is not."""
    ours = {method.name for method in catalogued}
    return [
        name
        for name, metadata in bd.methods.items()
        if name in ours or (name[:1] == (FAMILY,) and metadata.get("installed as") == list(name))
    ]


def remove_methods(names: Iterable[Name]) -> None:
    """Unregister methods, take them out of calculation set-ups, and delete their files."""
    gone = set(names)
    if not gone:
        return
    setups.drop_methods(gone)
    for name in gone:
        bd.methods.data.pop(name, None)
    bd.methods.flush()
    for name in gone:
        for path in generation.method_files(name):
            discard(path)


def exists(name: Name) -> bool:
    """Whether the project has a method of this name."""
    return name in bd.methods


def not_installed() -> list[Name]:
    """The methods that neither come from an install, nor are copies of one that does."""
    return [name for name, metadata in bd.methods.items() if "installed as" not in metadata]


def write_others(methods: Mapping[Name, tuple[Mapping[str, str], Sequence[Any]]]) -> None:
    """Write new methods that are not ours, each with its metadata and rows: all, or none."""
    try:
        for name, (metadata, rows) in methods.items():
            bd.Method(name).register(**metadata)
            bd.Method(name).write(list(rows))
    except BaseException:
        remove_methods(methods)
        raise
