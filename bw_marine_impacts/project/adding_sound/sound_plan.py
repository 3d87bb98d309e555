"""Deciding which activities of a database get sound, so that none counts twice or goes unseen."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..._text import fold
from ...brightway.storage import backends, store
from ...brightway.storage.backends import Product
from ...brightway.storage.store import PRODUCTION, Edge, Node
from ...catalogue import Catalogue
from ...catalogue.activity_names import is_market, measure, plain_unit, readings
from ...catalogue.flows import AREA_TIME, DATABASE, JOULE, Key
from ..saved_marks import is_added_sound, is_saved_activity
from .sound_rules import UNITS_OF, AddedSound, Rules, SoundRule
from .sound_suspects import suspicion
from .wind_power import WindPower

_PRODUCTS = (*store.PRODUCTS, "readonly_process")
# BAFU splits rail transport into operation, vehicle and track, each of them in tkm.
_STANDING = re.compile(r"\b(?:fahrzeug|infrastruktur)\b", re.I)
_MOST_CARRIED = 100  # tonnes or people on a vehicle; assumed. Fewer km than that are incidental
_STEPS_TO_A_PILE = 3  # from a kWh: a market for the plant, its construction, and its foundation
_SAVED = "it belongs to a saved farm, whose sound comes from the farm table"


class Decision(NamedTuple):
    """An activity's sound and its source, or the reason why it gets none."""

    node: Node
    source: str
    sound: AddedSound | str


def _is_operation(name: str) -> bool:
    return any(each.startswith("operation ") for each in readings(name))


def _makers(nodes: Iterable[Node]) -> dict[Key, list[Node]]:
    """The activities that make each of those nodes that are only products."""
    products = (node.key for node in nodes if node.type in _PRODUCTS)
    edges = [e for e in store.edges_of(products, "input", PRODUCTION) if e.input != e.output]
    found, makers = store.find_nodes(edge.output for edge in edges), defaultdict(list)
    for edge in edges:
        if edge.output in found:
            makers[edge.input].append(found[edge.output])
    return makers


def _with_piling(catalogue: Catalogue) -> set[Key]:
    """The activities to which the user gave piling, and those that buy them as plant.

    The search stops at electricity, through which every activity would reach every other.
    """
    seas = [key for key, unit in catalogue.units.items() if unit == AREA_TIME]
    found = {edge.output for edge in store.edges_of(seas, "input") if not is_added_sound(edge)}
    for _ in range(_STEPS_TO_A_PILE):
        products = found | {edge.input for edge in store.edges_of(found, types=PRODUCTION)}
        nodes = store.find_nodes(products).values()
        plant = [node.key for node in nodes if measure(node.text("unit") or "kWh")[0] != "kWh"]
        found |= {edge.output for edge in store.edges_of(plant, "input", ("technosphere",))}
    return found


class Planner:
    """Looks through a database. Without ``wind``, all wind power gets the rules' one turbine."""

    def __init__(
        self, database: str, rules: Rules, catalogue: Catalogue, wind: WindPower | None
    ) -> None:
        self._rules, self._wind = rules, wind
        self._piled = _with_piling(catalogue) if wind else set()
        self._sounds = {fold(name) for name, flow in catalogue.flows.items() if flow.unit == JOULE}
        self._activities = backends.activities(database)
        self._products = [node for node in store.nodes([database]) if node.type in _PRODUCTS]

        self._edges: dict[Key, list[Edge]] = defaultdict(list)
        edges = store.edges_of(node.key for node in self._activities if rules.find(node.name))
        for edge in edges:
            self._edges[edge.output].append(edge)
        self._inputs = store.find_nodes(edge.input for edge in edges)
        self._makers = _makers([*self._inputs.values(), *self._products])

    def _passes_on(self, node: Node, source: str, product: Product) -> str | None:
        """A market or a mix only passes on what others make, and they get the sound."""
        (unit, multiple), market = measure(product.unit), is_market(node.name)
        made, bought, suppliers, operated = product.amount * multiple, 0.0, set(), False
        for edge in self._edges[node.key]:
            supplier = self._inputs.get(edge.input)
            if edge.type != "technosphere" or supplier is None or edge.input == product.key:
                continue
            names = [each.name for each in (supplier, *self._makers.get(edge.input, ()))]
            alike = any(rule and rule.source == source for rule in map(self._rules.find, names))
            their_unit, their_multiple = measure(supplier.text("unit"))
            same_work = alike and their_unit in UNITS_OF[source]
            if same_work or (market and (alike or their_unit == unit)):
                amount = edge.amount * their_multiple
                # A vehicle-km that buys half a tkm is that freight, and no delivery of its fuel.
                bought += amount
                # A tkm or a person-km buys vehicle-km, which ecoinvent 2 calls the operation.
                drives = unit != their_unit == "km" and amount * _MOST_CARRIED >= made
                operated |= same_work and (drives or amount > 0 and any(map(_is_operation, names)))
                suppliers.add(edge.input[0])
        if not suppliers or not (market or operated or bought >= made / 2):
            return None
        what = "it buys its vehicle's operation" if operated else "a market or mix"
        if elsewhere := sorted(suppliers - {node.database}):
            return f"{what}: add sound to its suppliers in {elsewhere[0]!r}"
        return f"{what}: the sound belongs to its suppliers"

    def _is_sound(self, edge: Edge) -> bool:
        """Sound in air from anybody; or piling of ours, which is all that a silent fleet leaves."""
        flow = self._inputs.get(edge.input)
        ours = edge.input[0] == DATABASE and is_added_sound(edge)
        return ours or (flow is not None and fold(flow.name) in self._sounds)

    def _sound(self, node: Node, rule: SoundRule) -> AddedSound | str:
        edges = self._edges[node.key]
        if any(self._is_sound(edge) for edge in edges if edge.type == "biosphere"):
            return "it already has sound"
        if _STANDING.search(node.name) and not rule.is_own:
            return "it is the vehicle or the track: the sound belongs to the operation"
        outputs = backends.outputs(node, edges, self._inputs)
        if len(outputs) > 1:
            # Beside electricity in kWh, a product in MJ is heat.
            usable = [each for each in outputs if measure(each.unit)[0] in UNITS_OF[rule.source]]
            outputs = [each for each in usable if plain_unit(each.unit) in UNITS_OF[rule.source]]
            outputs = outputs or usable
        if len(outputs) != 1:
            return f"it has no single product in {' or '.join(UNITS_OF[rule.source])}"
        product = outputs[0]
        if product.amount <= 0:
            return "its production amount is not above 0"
        if reason := self._passes_on(node, rule.source, product):
            return reason
        sound = rule.sound(product.amount, product.unit)
        if isinstance(sound, str) or rule.source != "turbines" or rule.is_own or not self._wind:
            return sound
        kwh = product.amount * measure(product.unit)[1]
        return self._wind.sound(node.name, node.text("location"), kwh, node.key in self._piled)

    def _suspicions(self) -> dict[Key, str]:
        """What an activity's name and unit suggest, or else those of its separate products."""
        found: dict[Key, str] = {}
        for product in self._products:
            reason = suspicion(product.name, product.text("unit"))
            if self._rules.find(product.name):
                reason = "only its product's name fits a rule: give one for the activity's name"
            found |= {maker.key: reason for maker in self._makers.get(product.key, ()) if reason}
        for node in self._activities:
            if reason := suspicion(node.name, node.text("unit")):
                found[node.key] = reason
        return found

    def decisions(self) -> Iterator[Decision]:
        """One for each activity that fits a rule, or looks as if it should."""
        suspicions = self._suspicions()
        for node in sorted(self._activities, key=lambda node: (node.name, node.code)):
            rule = self._rules.find(node.name)
            if (rule or node.key in suspicions) and is_saved_activity(node):
                yield Decision(node, "", _SAVED)
            elif rule:
                yield Decision(node, rule.source, self._sound(node, rule))
            elif node.key in suspicions:
                yield Decision(node, "", suspicions[node.key])
