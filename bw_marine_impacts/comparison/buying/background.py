"""The part of a comparison that needs a project: activities, their supply chains, other methods."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from ..._controls import controls
from ..._text import counted, some
from ...brightway import lookup
from ...brightway.storage import method_store, store
from ...brightway.storage.store import Node
from ...brightway.supply_chain import SupplyChain
from ...catalogue import Catalogue
from ...catalogue.flows import Key, sea_flow
from ...catalogue.methods import FAMILY
from ...diagnostics import Diagnostic, comparison
from ...errors import InputError, ProjectError
from ...models.mammals import GROUPS, SEASONS
from ...project.installing.checking import unrecognised
from ...project.project_flows import inspect, outdated_databases
from ..factors import Factors, OtherMethod
from .upstream import Upstream


def named_activities(keys: Sequence[Key]) -> tuple[list[str], list[Node], list[dict[str, Any]]]:
    """A distinct name, the product and a description for each activity."""
    if len(set(keys)) < len(keys):
        twice = ["::".join(key) for key, count in Counter(keys).items() if count > 1]
        raise InputError(f"These activities are listed twice: {some(twice)}. List each once.")
    nodes = lookup.find_activities(keys)
    products = lookup.products_of(nodes)
    names = [node.name or node.code for node in nodes]
    for detail in ("location", "reference product", "database", "code"):
        counts = Counter(names)
        names = [
            f"{name} [{node.data[detail]}]" if counts[name] > 1 and node.data.get(detail) else name
            for name, node in zip(names, nodes, strict=True)
        ]
    described = [
        {"name": name, "activity": "::".join(key), "per": products[key].data.get("unit")}
        for name, key in zip(names, keys, strict=True)
    ]
    return names, [products[key] for key in keys], described


class Background:
    """The current project's side of a comparison.

    Our factors come from the catalogue and the project's flows as they are now, so a missing or
    stale install cannot give a silent zero here. Only flows that an activity uses are read.

    Attributes:
        factors: Ours, and those of the other methods.
        upstream: The scores of the products; None if there are none.
    """

    def __init__(
        self,
        catalogue: Catalogue,
        products: Sequence[Node],
        methods: Sequence[str | Sequence[str]],
    ) -> None:
        names = dict.fromkeys(map(lookup.find_method, methods))
        ours = {method.name for method in catalogue.methods}
        tables = {name: lookup.method_factors(name) for name in names if name not in ours}

        self._products = products
        self._chain = SupplyChain(products) if products else None
        if self._chain and (outdated := outdated_databases(self._chain.databases)):
            raise ProjectError(
                f"Database {outdated[0]!r} was processed before its flows got new ids, so they "
                f"would score 0. Run {controls.install} first."
            )
        in_use = self._chain.flow_ids if self._chain else []
        self._flows = inspect(catalogue, among=in_use)
        # The factors know our flows by their keys, and those of other methods by their matrix ids.
        keys = {matrix_id: key for key, matrix_id in self._flows.ids.items()}
        self._in_use: list[Hashable] = [keys.get(each, each) for each in in_use]
        others = [
            OtherMethod(name, each.unit, [(keys.get(flow, flow), x) for flow, x in each.rows])
            for name, each in tables.items()
        ]
        self._lost = {name: each.lost for name, each in tables.items() if each.lost}
        self.factors = Factors(catalogue, self._flows.links, others)
        self.upstream = (
            Upstream(products, self._chain, self.factors, self._in_use) if self._chain else None
        )

    def _is_installed(self, chain: SupplyChain) -> bool:
        """Whether the project's methods have our factors on every flow that is in use."""
        position = {matrix_id: i for i, matrix_id in enumerate(chain.flow_ids)}
        wanted = (self.factors.selector(self._in_use) @ self.factors.whole).toarray()
        for method, ours in zip(self._flows.catalogue.methods, wanted.T, strict=False):
            applied, theirs = method_store.applied_factors(method.name), np.zeros(len(ours))
            for matrix_id, amount in applied or ():
                if matrix_id in position:
                    theirs[position[matrix_id]] += amount
            if applied is None or not np.allclose(theirs, ours, rtol=1e-6, atol=1e-37):
                return False
        return True

    def _disturbing_elsewhere(self, chain: SupplyChain) -> list[Key]:
        """The products with piling in their supply chain where no densities are known."""
        region = self._flows.catalogue.elsewhere
        wanted = {sea_flow(group, season, region).key for group in GROUPS for season in SEASONS}
        there = np.array([each in wanted for each in self._in_use], dtype=float)
        if not there.any():
            return []
        flows = sparse.csr_matrix(there[:, None])
        found = (chain.reaches(flows) & (chain.scores(chain.direct(flows)) != 0))[chain.rows, 0]
        return [node.key for node, has in zip(self._products, found, strict=True) if has]

    def diagnostics(self, save: str | None) -> Iterator[Diagnostic]:
        """What in the project makes these scores incomplete, or unlike those of a plain LCA."""
        for name, count in self._lost.items():
            lost = counted(count, "factor")
            yield comparison.METHOD_LOST_FACTORS(method=repr("::".join(name)), factors=lost)
        if self._chain is None:
            return
        yield from unrecognised(self._flows)
        if wastes := [n.key for n, t in zip(self._products, self._chain.treated, strict=True) if t]:
            yield comparison.SCORED_AS_WASTE(activities=store.describe(wastes))
        if unsurveyed := self._disturbing_elsewhere(self._chain):
            yield comparison.SUPPLY_CHAIN_WITHOUT_DATA(
                activities=store.describe(unsurveyed), region=self._flows.catalogue.elsewhere
            )
        if self._flows.obsolete:
            yield comparison.BACKGROUND_WITHOUT_DEFINITIONS()
        if save in self._chain.databases:
            yield comparison.BACKGROUND_BEING_SAVED(database=repr(save))
        if save is None and not self._is_installed(self._chain):
            yield comparison.PLAIN_LCA_DIFFERS(family=FAMILY)
