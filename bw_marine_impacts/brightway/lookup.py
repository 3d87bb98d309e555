"""Finding the activities and methods that a user names."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from .._text import fold, some, suggest
from ..catalogue.flows import Key
from ..errors import InputError, ProjectError
from . import generation
from .generation import Name, bd
from .storage import makers, method_store, processed, store
from .storage.store import Node


def parse_key(text: str) -> Key:
    """``database::code``. Either part may itself hold "::"."""
    for database in sorted(bd.databases, key=len, reverse=True):
        if text.startswith(f"{database}::"):
            return (database, text[len(database) + 2 :].strip())
    database, _, code = text.partition("::")
    return (database.strip(), code.strip())


def why_missing(key: Key, thorough: bool = True) -> str:
    """What is wrong with a key that does not exist, with the nearest one if ``thorough``."""
    database, code = key
    if not code:
        return f"{database!r} is not of the form database::code. Write it so."
    if database not in bd.databases:
        return f"the project has no database {database!r}. {suggest(database, bd.databases)}"
    remedy = "Check the code."
    if thorough:
        nodes = store.nodes([database])
        named = [node.code for node in nodes if fold(node.name) == fold(code)]
        remedy = f"Did you mean {named[0]!r}?" if named else suggest(code, [n.code for n in nodes])
    return f"{database!r} has no activity with the code {code!r}. {remedy}"


def products_of(activities: Iterable[Node]) -> dict[Key, Node]:
    """What to demand for each node: itself, or the separate product that it makes."""
    found = {node.key: node for node in activities}
    separate = makers.separate_products(found)
    products = store.find_nodes(separate.values())
    return {key: products.get(separate.get(key, key), node) for key, node in found.items()}


def find_activities(keys: Sequence[Key]) -> list[Node]:
    """The nodes of these keys, which must all exist."""
    found = store.find_nodes(keys)
    if missing := [key for key in keys if key not in found]:
        raise InputError(f"Cannot compare {'::'.join(missing[0])}: {why_missing(missing[0])}")
    return [found[key] for key in keys]


def find_method(wanted: str | Sequence[str]) -> Name:
    """A method by its tuple, by its parts joined in any way, or by parts that only one has."""
    names = {"::".join(name): name for name in bd.methods}
    if not isinstance(wanted, str):
        wanted = "::".join(wanted)
    parts = [fold(part) for part in wanted.split("::")]
    fits = (
        [text for text in names if text == wanted]
        or [text for text in names if fold(text) == fold(wanted)]
        or [text for text in names if any(parts) and all(part in fold(text) for part in parts)]
    )
    if len(fits) == 1:
        return tuple(names[fits[0]])
    if fits:
        raise InputError(f"{len(fits)} methods fit {wanted!r}. Name one of: {some(fits)}.")
    raise InputError(f"The project has no method {wanted!r}. {suggest(wanted, names, 3)}")


class MethodFactors(NamedTuple):
    """What a plain LCA applies of a method.

    Attributes:
        rows: The matrix id of each flow, with a number or an uncertainty dict.
        lost: How many more factors are for flows that no longer exist.
    """

    unit: str
    rows: list[tuple[int, Any]]
    lost: int


def _as_sampled(value: Any) -> Any:
    """A factor with the uncertainty fields that Brightway fills in when it processes a method."""
    if not isinstance(value, dict):
        return value
    kind = value.get("uncertainty type", 0)
    if not generation.LEGACY:
        kind = value.get("uncertainty_type", kind)
    fields = {name: x for name, x in value.items() if name != "uncertainty_type" and x is not None}
    return {"loc": value["amount"], **fields, "uncertainty type": int(kind or 0)}


def method_factors(name: Name) -> MethodFactors:
    """The factors of any method of the project."""
    rows = [
        (generation.referenced_id(row[0]), _as_sampled(row[1]))
        for row in method_store.stored_rows(name)
        if len(row) == 2 or row[2] == bd.config.global_location
    ]
    if not rows:
        raise ProjectError(
            f"Method {'::'.join(name)!r} has no factors that a plain LCA can use. Import it again."
        )
    dead = {-1, *processed.dead_references(flow for flow, _ in rows)}
    living = [row for row in rows if row[0] not in dead]
    if not living:
        raise ProjectError(
            f"The flows of method {'::'.join(name)!r} were deleted or written again, so it would "
            "score 0. Import it again."
        )
    return MethodFactors(str(bd.methods[name].get("unit", "")), living, len(rows) - len(living))
