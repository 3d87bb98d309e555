"""Imports after which acidification scores too low. The checks are quick enough for a window."""

from collections.abc import Collection, Iterable, Iterator

from ..._text import counted, some
from ...brightway import databases
from ...brightway.storage import method_store, store
from ...catalogue.flows import DATABASE
from ...catalogue.linking import linked_factors
from ...catalogue.methods import FAMILY, OCEAN, Method
from ...diagnostics import Diagnostic
from ...diagnostics import projects as kinds
from ..own_data.own_definitions import load_catalogue
from ..project_flows import ProjectFlows, inspect


def halved_methods() -> Iterator[Diagnostic]:
    """Methods that Activity Browser imported with factors on only our flows, or only the others."""
    imported = [name for name in method_store.not_installed() if name[-3:-1] == (FAMILY, OCEAN)]
    ours = {node.matrix_id for node in store.nodes([DATABASE])} if imported else set()
    flows = {"::".join(name): method_store.stored_ids(name) for name in imported if ours}
    if names := [name for name, ids in flows.items() if ids and not ids & ours]:
        yield kinds.METHODS_HALF_IMPORTED(
            flows="the 'to ocean' flows", methods=some(names, 3), affected="Saved farms"
        )
    if names := [name for name, ids in flows.items() if ids and ids <= ours]:
        yield kinds.METHODS_HALF_IMPORTED(
            flows="a biosphere's gases", methods=some(names, 3), affected="Databases"
        )


def without_factors(flows: ProjectFlows, methods: Iterable[Method]) -> Iterator[Diagnostic]:
    """The flows that should have a factor in one of these installed methods, and have none."""
    links, uncovered = flows.links, set()
    for method in methods:
        covered = method_store.stored_ids(method.name)
        wanted = (flow.key for flow, _ in linked_factors(method, links) if flow.key in flows.ids)
        uncovered |= {key for key in wanted if flows.ids[key] not in covered}
    if uncovered:
        count = counted(len(uncovered), "flow")
        yield kinds.FLOWS_WITHOUT_FACTORS(count=count, flows=store.describe(uncovered))


def new_gases(written: Collection[str]) -> Iterator[Diagnostic]:
    """Gas flows of these databases that came after the install, and so have no factor yet."""
    present = set(databases.names())
    if DATABASE in present and (names := present.intersection(written) - {DATABASE}):
        flows = inspect(load_catalogue(), sorted(names))
        oap = [each for each in flows.catalogue.methods if each.name[1:] == (OCEAN, "OAP")]
        yield from without_factors(flows, oap)
