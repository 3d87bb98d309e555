"""The matrices that bw2calc builds, static or drawn at random, on either generation."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..catalogue.flows import Key
from ..errors import ProjectError
from ..models._arrays import Array
from .generation import LEGACY, bd
from .loading import quiet_import
from .storage import backends


@dataclass(frozen=True)
class Matrices:
    """The matrices that bw2calc builds, with the position of each matrix id."""

    technosphere: Any
    biosphere: Any
    products: dict[int, int]
    activities: dict[int, int]
    flows: dict[int, int]


def _loaded(demand: Iterable[Key], uncertain: bool = False) -> Any:
    amounts = dict.fromkeys(demand, 1)
    backends.require(name for name, _ in amounts)
    with quiet_import():
        import bw2calc

        try:
            if LEGACY:
                lca = bw2calc.LCA(amounts)
            else:
                ids, packages, _ = bd.prepare_lca_inputs(amounts, remapping=False)
                packages.sort(key=lambda package: package.metadata["name"])
                lca = bw2calc.LCA(ids, data_objs=packages, use_distributions=uncertain)
            lca.load_lci_data()
        except Exception as error:  # bw2calc, bw2data and stats_arrays share no base class
            raise ProjectError(
                f"bw2calc cannot build the matrices of {sorted({name for name, _ in amounts})}: "
                f"{error!r}. Mend the database until a plain "
                f"{'Monte Carlo run' if uncertain else 'LCA'} of it works."
            ) from error
    return lca


def load_matrices(demand: Iterable[Key]) -> Matrices:
    """The matrices of these activities' databases and of all that they depend on."""
    lca = _loaded(demand)
    if LEGACY:
        positions = (lca._product_dict, lca._activity_dict, lca._biosphere_dict)
    else:
        positions = (lca.dicts.product, lca.dicts.activity, lca.dicts.biosphere)
    return Matrices(lca.technosphere_matrix, lca.biosphere_matrix, *map(dict, positions))


def random_matrices(demand: Iterable[Key], rng: np.random.Generator) -> Iterator[tuple[Any, Any]]:
    """Endless draws of the technosphere and biosphere matrices."""
    from stats_arrays.errors import StatsArraysError

    try:
        yield from _draws(demand, rng)
    except StatsArraysError as error:
        raise ProjectError(
            f"An exchange has an uncertainty that cannot be sampled: {error!r}. Mend it until "
            "bw2calc's own Monte Carlo runs, or take no samples."
        ) from error


def _draws(demand: Iterable[Key], rng: np.random.Generator) -> Iterator[tuple[Any, Any]]:
    """Each array gets a seed of its own: with bw2calc's one seed, they would move together."""
    from stats_arrays import MCRandomNumberGenerator

    def generator(parameters: Array) -> Any:
        return MCRandomNumberGenerator(parameters, seed=int(rng.integers(1, 2**31)))

    lca = _loaded(demand, uncertain=True)
    if LEGACY:
        technosphere, biosphere = generator(lca.tech_params), generator(lca.bio_params)
        while True:
            lca.rebuild_technosphere_matrix(technosphere.next())
            lca.rebuild_biosphere_matrix(biosphere.next())
            yield lca.technosphere_matrix, lca.biosphere_matrix
    mapped = (lca.technosphere_mm, lca.biosphere_mm)
    for group in (group for matrix in mapped for group in matrix.groups):
        if group.vector and group.has_distributions:
            group.rng = generator(group.data_original)
    while True:
        for matrix in mapped:
            next(matrix)
        yield lca.technosphere_mm.matrix, lca.biosphere_mm.matrix
