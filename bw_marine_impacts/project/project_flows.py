"""Which flows a project has: ours, and other people's that our factors belong on."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ..brightway import databases, generation
from ..brightway.storage import processed, store
from ..brightway.storage.store import Dataset, Node
from ..catalogue import Catalogue
from ..catalogue.flows import DATABASE, Flow, Key, code_of
from ..catalogue.gas_names import Miss, compartment
from ..catalogue.linking import Link, is_candidate, linker, own_links
from .search_words import comment_on


@dataclass
class ProjectFlows:
    """The result of looking through a project.

    Attributes:
        ids: Matrix ids of our flows that exist, and of the linked ones.
        missing: Our flows that the project lacks.
        altered: Our flows whose name, unit, categories or type were changed.
        undescribed: Our flows that lack only the comment by which a search finds them.
        obsolete: Flows that we once made for own definitions that are gone.
        foreign: Nodes that somebody else put in our database.
        matched: Links of other people's flows.
        near_misses: Flows that look like ours but get no factor, the doubtful ones first.
    """

    catalogue: Catalogue
    ids: dict[Key, int] = field(default_factory=dict)
    missing: list[Flow] = field(default_factory=list)
    altered: list[tuple[Node, Dataset]] = field(default_factory=list)
    undescribed: list[tuple[Node, Dataset]] = field(default_factory=list)
    obsolete: list[Node] = field(default_factory=list)
    foreign: list[Node] = field(default_factory=list)
    matched: list[Link] = field(default_factory=list)
    near_misses: list[tuple[Flow, Miss]] = field(default_factory=list)

    @property
    def links(self) -> list[Link]:
        """Every flow that gets a factor."""
        return own_links(self.catalogue) + self.matched


def as_stored(flow: Flow, present: Dataset | None = None) -> Dataset:
    """A flow of ours as a project holds it. Fields and comments that a user added stay."""
    ours, comment = comment_on(flow), str((present or {}).get("comment") or "")
    comment = comment if ours in comment else f"{comment}\n{ours}".strip()
    return {**(present or {}), **flow.dataset(), "comment": comment}


def _as_flow(key: Key, dataset: Dataset) -> Flow:
    categories: Any = dataset.get("categories") or dataset.get("context") or ()
    if isinstance(categories, str):
        categories = categories.split("::")
    name, unit, kind = (str(dataset.get(each) or "") for each in ("name", "unit", "type"))
    return Flow(name, tuple(str(level) for level in categories if level), unit, *key, kind)


def _candidates(
    names: list[str], ours: set[Key], among: Iterable[int] | None
) -> Iterator[tuple[Flow, int]]:
    """Flows with a likely name, in any database. A process called "methane" is not one."""
    is_likely = cache(is_candidate)
    if among is None:
        named = store.node_names(names)
        nodes = store.nodes_by_id(row_id for row_id, name in named.items() if is_likely(name))
    else:
        nodes = [x for x in store.nodes_by_matrix_id(among).values() if is_likely(x.name)]
    found = [node for node in nodes if node.key not in ours]

    # Brightway calls a node without a type a process, so the type alone does not settle it.
    unsure = {node.key for node in found if store.is_process(node.type)}
    emitted = {edge.input for edge in store.edges_of(unsure, "input", ("biosphere",))}
    idle = unsure - {edge.output for edge in store.edges_of(unsure)}
    for node in found:
        flow = _as_flow(node.key, node.data)
        plausible = node.key in idle and compartment(flow) is not None
        if store.is_flow(node.type) or node.key in emitted or plausible:
            yield flow, node.matrix_id

    for name in names:
        for key, dataset in store.filed_datasets(name).items():
            if is_candidate(dataset.get("name") or "") and not dataset.get("exchanges"):
                yield _as_flow(key, dataset), generation.matrix_id(key, -1)


def inspect_ours(catalogue: Catalogue) -> ProjectFlows:
    """Compare our database with the catalogue."""
    result = ProjectFlows(catalogue)
    present = {node.code: node for node in store.nodes([DATABASE])}
    for flow in catalogue.flows.values():
        node = present.pop(flow.code, None)
        if node is None:
            result.missing.append(flow)
            continue
        result.ids[flow.key] = node.matrix_id
        if _as_flow(flow.key, node.data) != flow:
            result.altered.append((node, as_stored(flow, node.data)))
        elif comment_on(flow) not in str(node.data.get("comment")):
            result.undescribed.append((node, as_stored(flow, node.data)))
    for node in present.values():
        (result.obsolete if node.code == code_of(node.name) else result.foreign).append(node)
    return result


def inspect(
    catalogue: Catalogue, names: list[str] | None = None, among: Iterable[int] | None = None
) -> ProjectFlows:
    """As `inspect_ours`, and link the flows of some databases, or of all.

    With ``among``, only the flows that have these matrix ids are looked at.
    """
    result = inspect_ours(catalogue)
    link = linker(catalogue)
    ours = {*result.ids, *(node.key for node in result.obsolete)}
    found = dict(_candidates(databases.names() if names is None else names, ours, among))
    for flow in sorted(found, key=lambda flow: (flow.name, flow.categories, flow.key)):
        outcome, matrix_id = link(flow), found[flow]
        if isinstance(outcome, Miss):
            result.near_misses.append((flow, outcome))
        elif matrix_id >= 0:
            result.matched.append(outcome)
            result.ids[flow.key] = matrix_id
    result.near_misses.sort(key=lambda pair: not pair[1].doubtful)
    return result


def outdated_databases(names: Iterable[str]) -> list[str]:
    """Those whose arrays name flow ids that no longer exist, and so silently score 0."""
    return [name for name, flows in processed.survey(names).outdated.items() if flows]
