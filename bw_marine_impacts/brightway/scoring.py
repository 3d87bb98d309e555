"""Plain bw2calc, as any analyst would run it."""

from collections.abc import Sequence

from ..catalogue.flows import Key
from .loading import quiet_import


def plain_scores(activity: Key, methods: Sequence[tuple[str, ...]]) -> list[float]:
    """The score of one unit of an activity in each method."""
    with quiet_import():
        import bw2calc

        scores = []
        for method in methods:
            lca = bw2calc.LCA({activity: 1}, method)
            lca.lci()
            lca.lcia()
            scores.append(float(lca.score))
    return scores
