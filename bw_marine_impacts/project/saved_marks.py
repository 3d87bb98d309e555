"""The marks by which saved farms and added sound are told from a user's own data."""

import math
from collections.abc import Sequence

from ..brightway import databases
from ..brightway.storage.store import ADDED_BY, Dataset, Edge, Node
from ..catalogue.methods import LOGNORMAL

MARK = "bw_marine_impacts compare"
OWNER = "bw_marine_impacts saved as"
NO_PILES = "bw_marine_impacts no piles"
SOURCE = "bw_marine_impacts source"
ADDED_SOUND = "bw_marine_impacts add-sound"


def lognormal(amount: float, sigma: float) -> Dataset:
    """Brightway's fields for a median and the standard deviation of its logarithm, if any."""
    if not (amount and sigma > 0):
        return {}
    fields = {"uncertainty type": LOGNORMAL, "loc": math.log(abs(amount)), "scale": float(sigma)}
    return {**fields, "negative": amount < 0}


def is_saved_database(database: str) -> bool:
    """A user's copy of one of ours has another name in its mark."""
    return bool(databases.recorded(database, OWNER) == database)


def is_saved_activity(node: Node) -> bool:
    """A user's copy of one of our activities has its mark, but not its code."""
    return bool(node.data.get(ADDED_BY) == f"{MARK} {node.code}")


def is_saved_exchange(edge: Edge) -> bool:
    """Whether a save wrote an exchange."""
    return bool(edge.data.get(ADDED_BY) == MARK)


def is_added_sound(edge: Edge) -> bool:
    """Whether add-sound wrote an exchange."""
    return bool(edge.data.get(ADDED_BY) == ADDED_SOUND)


def without_piles(nodes: Sequence[Node]) -> list[bool]:
    """Which of the nodes are saved farms that drive no piles, or copies of them."""
    return [bool(node.data.get(NO_PILES)) for node in nodes]
