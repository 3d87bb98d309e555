"""Farms whose turbines or piling count twice: as their own, and as those of their ``activity``."""

from collections.abc import Collection, Iterable, Iterator

from ..brightway.storage import store
from ..brightway.storage.store import PRODUCTION, Edge
from ..catalogue.flows import AREA_TIME, DATABASE, Key
from ..catalogue.national_fleets import PILING, TURBINES
from ..diagnostics import Diagnostic
from ..diagnostics.projects import SAVED_FARM_TWICE
from .exchange_sources import source_of
from .saved_marks import is_saved_exchange

_SWITCHES = {TURBINES: "sound_hours", PILING: "piling_days"}
"""Each source, and the column of the farm table that silences it."""


def _emitters(source: str, edges: Iterable[Edge]) -> set[Key]:
    """Piling has flows of its own, so it is found whoever entered it. Turbines share theirs."""
    ours = [edge for edge in edges if edge.data.get("amount")]
    if source == TURBINES:
        return {edge.output for edge in ours if source_of(edge) == TURBINES}
    flows = store.find_nodes(edge.input for edge in ours)
    seas = {key for key, flow in flows.items() if flow.text("unit") == AREA_TIME}
    return {edge.output for edge in ours if edge.input in seas}


def made_with(source: str, products: Collection[Key]) -> set[Key]:
    """Those of the products whose maker has the sound of ``turbines``, or has ``piling``."""
    if not store.is_used(DATABASE):
        return set()  # the search for the makers goes through every use of each product
    made = {(key, key) for key in products}
    made |= {(edge.output, edge.input) for edge in store.edges_of(products, "input", PRODUCTION)}
    loud = _emitters(source, store.our_emissions(maker for maker, _ in made))
    return {product for maker, product in made if maker in loud}


def problems(uses: Iterable[Edge]) -> Iterator[Diagnostic]:
    """The saved farms that count twice, given all exchanges with our flows."""
    saved = list(filter(is_saved_exchange, uses))
    for source, switch in _SWITCHES.items():
        stages = _emitters(source, saved)
        farms = {edge.output for edge in store.edges_of(stages, "input", ("technosphere",))}
        bought = store.edges_of(farms, types=("technosphere",))
        named = [e for e in bought if e.input[0] != e.output[0] and is_saved_exchange(e)]
        loud = made_with(source, {edge.input for edge in named})
        if twice := [edge.output for edge in named if edge.input in loud]:
            yield SAVED_FARM_TWICE(
                farms=store.describe(twice),
                source=source,
                activities=store.describe(loud),
                switch=switch,
            )
