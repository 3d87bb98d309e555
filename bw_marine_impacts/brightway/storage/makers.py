"""Which activity makes which product, where the two are not one node.

Scores do not depend on it, but contributions do. The signs in the matrix cannot tell: a treatment
makes -1 of its waste, and whoever sends waste there has a positive entry for it.
"""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph

from ...catalogue.flows import Key
from ...errors import ProjectError
from ...models._arrays import Array
from ..generation import bd
from ..solver import SINGULAR
from . import store
from .store import PRODUCTION, Node

# What it costs to pair a product with an activity that has it as such an exchange.
_OWN, _OUTPUT, _BY_PRODUCT, _INPUT, _CREDIT = 1, 2, 4, 1000, 2000


def loaded_with(databases: Iterable[str]) -> set[str]:
    """These databases, and all that bw2calc loads with them."""
    return set().union(*(bd.Database(name).find_graph_dependents() for name in set(databases)))


def _outputs(activities: Iterable[Key]) -> dict[Key, set[Key]]:
    made: dict[Key, set[Key]] = {}
    for edge in store.edges_of(activities, types=PRODUCTION):
        made.setdefault(edge.output, set()).add(edge.input)
    return made


def _producers(products: Iterable[Key]) -> dict[Key, list[Key]]:
    """For each product, the activities that make it and nothing else."""
    wanted = set(products)
    edges = store.edges_of(wanted, "input", types=PRODUCTION)
    found: dict[Key, list[Key]] = {}
    for activity, made in _outputs(edge.output for edge in edges).items():
        if len(made) == 1:
            found.setdefault(made.pop(), []).append(activity)
    return found


def separate_products(activities: Iterable[Key]) -> dict[Key, Key]:
    """The product of each activity that makes just one, if that is another node."""
    outputs = _outputs(activities).items()
    separate = {key: each.pop() for key, each in outputs if len(each) == 1 and key not in each}
    producers = _producers(separate.values())
    for key, product in separate.items():
        rivals = [each for each in producers[product] if each[0] != key[0]]
        loaded = loaded_with([key[0], product[0]]) if rivals else set()
        if rivals := [each for each in rivals if each[0] in loaded]:
            raise ProjectError(
                f"{store.describe([key])} cannot be scored: its product is also made by "
                f"{store.describe(rivals)}. Give it a product of its own."
            )
    return separate


def distant_makers(products: Sequence[Node]) -> list[Key]:
    """The makers of those products whose own database does not lead to any."""
    producers = _producers(node.key for node in products if node.type == "product")
    loaded = {name: loaded_with([name]) for name in {key[0] for key in producers}}
    found = []
    for product, makers in producers.items():
        if not any(maker[0] in loaded[product[0]] for maker in makers):
            if len(makers) > 1:
                raise ProjectError(
                    f"{store.describe([product])} is made by {store.describe(makers)}, so it has "
                    "no one score. Give each a product of its own."
                )
            found += makers
    return found


def _stated_costs(
    products: Mapping[int, int], activities: Mapping[int, int]
) -> dict[tuple[int, int], int]:
    """The costs that the types of the exchanges give, by row and column."""
    nodes = store.nodes_by_matrix_id({*products, *activities})
    rows = {nodes[i].key: row for i, row in products.items() if i in nodes}
    columns = {nodes[i].key: column for i, column in activities.items() if i in nodes}
    edges = store.edges_of(columns, types=(*PRODUCTION, "substitution"))
    costs = {}
    for edge in sorted(edges, key=lambda edge: edge.type in PRODUCTION):
        if edge.input in rows:
            cost = _OUTPUT if edge.type in PRODUCTION else _CREDIT
            if cost == _OUTPUT and edge.data.get("functional") is False:
                cost = _BY_PRODUCT
            costs[rows[edge.input], columns[edge.output]] = cost
    return costs | {(row, activities[i]): _OWN for i, row in products.items() if i in activities}


def pair(
    technosphere: sparse.csr_matrix, products: Mapping[int, int], activities: Mapping[int, int]
) -> Array:
    """For each row of the matrix, the column of the activity that makes that product."""
    size = len(products)
    own = np.array(
        [activities.get(each, -1) for each in sorted(products, key=products.__getitem__)]
    )
    if (own >= 0).all() and technosphere[:, own].diagonal().all():
        return own

    present = sparse.csr_matrix(technosphere != 0, dtype=float)
    stated = _stated_costs(products, activities)
    cells = np.array(list(stated), dtype=int).reshape(-1, 2).T
    costs = sparse.csr_matrix((list(stated.values()), tuple(cells)), (size, size), dtype=float)
    costs = sparse.csr_matrix(costs.multiply(present))
    outputs = costs.copy()
    outputs.data[outputs.data >= _INPUT] = 0
    outputs.eliminate_zeros()
    if (outputs.getnnz(axis=0) == 1).all() and (outputs.getnnz(axis=1) == 1).all():
        return np.asarray(outputs.indices)

    # Some activity has several outputs, or none: a treatment may take its waste as an input.
    costs = costs + _INPUT * (present - sparse.csr_matrix(costs != 0, dtype=float))
    try:
        return np.asarray(csgraph.min_weight_full_bipartite_matching(costs)[1])
    except ValueError as error:
        raise ProjectError(SINGULAR) from error
