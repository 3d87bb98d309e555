"""The factors of all indicators, as sparse matrices over flows."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np
from scipy import sparse

from ..catalogue import Catalogue, built_in
from ..catalogue.flows import Flow
from ..catalogue.linking import Link, linked_factors, own_links
from ..catalogue.methods import HUMAN, OCEAN, UNDERWATER, Factor, Method, amount_of
from ..models._arrays import Array
from ..models.animals.us_east_coast import US_EAST_COAST
from ..models.mammals import Estimate
from ..report.records import Indicator
from ..uncertainty import spreads

PART_OF = {HUMAN: "band", UNDERWATER: "species", OCEAN: "gas"}


@dataclass(frozen=True)
class OtherMethod:
    """A method of the project. A value is a number or one of Brightway's uncertainty dicts."""

    name: tuple[str, ...]
    unit: str
    rows: Sequence[tuple[Hashable, Any]]


@dataclass(frozen=True)
class ModelError:
    """The error of some factors: a row of the spreads, drawn apart for each ``instance``."""

    name: str
    instance: str = ""
    value = 1.0

    @property
    def sigma(self) -> float:
        """Standard deviation of the logarithm."""
        return spreads()[self.name].sd

    def draw(self, rng: np.random.Generator, samples: int) -> Array:
        """Random multipliers."""
        return rng.lognormal(0, self.sigma, samples)


Causes = tuple[Estimate, ...] | tuple[ModelError]
"""What a factor is proportional to the mean of."""


def _noise_causes(catalogue: Catalogue) -> dict[str, Causes]:
    """The error of each built-in noise factor, by its flow's name. A user's own have none.

    The places of even density are multiples of the rural one, and so share its error.
    """
    now, built = (
        next(method.factors for method in each.methods if method.category == HUMAN)
        for each in (catalogue, built_in())
    )
    even = dict(zip(catalogue.density_places, built_in().density_places, strict=True))
    causes: dict[str, Causes] = {}
    for name, factor in now.items():
        place = catalogue.flows[name].categories[-1]
        if factor == built.get(name.removesuffix(place) + even.get(place, place)):
            causes[name] = (ModelError("noise factors", "rural" if place in even else place),)
    return causes


def _causes(
    method: Method, ours: Flow, factor: Factor, part: str, noise: Mapping[str, Causes]
) -> Causes:
    if method.category == UNDERWATER:
        return factor.part_estimates.get(part, ())
    if method.category == HUMAN:
        return noise.get(ours.name, ())
    damage = method.indicator.startswith("ecosystem damage")
    name = "acidification damage factors" if damage else f"acidification factor of {part}"
    return (ModelError(name),) if name in spreads() else ()


def _matrix(entries: Any, values: Any, shape: tuple[int, int]) -> Any:
    rows, columns = np.array(entries, dtype=int).reshape(-1, 2).T
    return sparse.csr_matrix((np.broadcast_to(values, len(rows)), (rows, columns)), shape, float)


class Factors:
    """Rows are flows. Columns are the parts of the indicators: a band, a species or a gas.

    Attributes:
        rows: The row of each flow.
        parts: The position of each column's indicator, and the part's name.
        by_part: The factors.
        whole: The factors with a column for each indicator.
        listed: For each indicator, the flows whose presence means that there is data.
        amounts: The entries of ``by_part``.
        cells: The row of each entry, and the position of its indicator.
        columns: The column of each entry.
        causes: The entries that depend on each uncertain density, or on each error of a model.
        drawn_apart: Regions whose densities have random numbers of their own, so that a seed gives
            farms in other seas the same samples as in releases without these regions.
        uncertain: The uncertainty of those entries of other methods that have some.
    """

    def __init__(
        self, catalogue: Catalogue, links: Sequence[Link], others: Iterable[OtherMethod] = ()
    ) -> None:
        self.indicators: list[Indicator] = []
        self.causes: dict[Causes, list[int]] = {}
        self.drawn_apart = {name for name, r in catalogue.regions.items() if r.sea == US_EAST_COAST}
        self.uncertain: dict[int, dict[str, Any]] = {}
        self.rows: dict[Hashable, int] = {}
        self._columns: dict[tuple[int, str], int] = {}
        self._entries: list[tuple[int, int]] = []
        self._amounts: list[float] = []

        ours = {link.flow: link.ours for link in links}
        for flow in ours:
            self._row(flow.key)
        noise = _noise_causes(catalogue)
        # Any gas is data on OAP, even one that a variant leaves out.
        oap = next(method for method in catalogue.methods if method.category == OCEAN)
        listed = []
        for method in catalogue.methods:
            if method.category == OCEAN:
                gases = (oap if method.indicator.startswith(oap.indicator) else method).factors
                rows = (self.rows[flow.key] for flow, gas in ours.items() if gas.name in gases)
                listed += [(row, len(self.indicators)) for row in rows]
            part = PART_OF[method.category]
            self.indicators.append(Indicator(method.category, method.indicator, method.unit, part))
            for flow, factor in linked_factors(method, links):
                for part, amount in factor.parts.items():
                    if causes := _causes(method, ours[flow], factor, part, noise):
                        self.causes.setdefault(causes, []).append(len(self._amounts))
                    self._add(flow.key, part, amount)
        for other in others:
            self._add_other(other)

        self.parts = list(self._columns)
        flows, parts, indicators = len(self.rows), len(self.parts), len(self.indicators)
        self.by_part = _matrix(self._entries, self._amounts, (flows, parts))
        cells = [(row, self.parts[column][0]) for row, column in self._entries]
        self.amounts, self.cells = np.array(self._amounts), np.array(cells)
        self.columns = np.array([column for _, column in self._entries], dtype=int)
        self.whole = _matrix(self.cells, self.amounts, (flows, indicators))
        self.listed = _matrix(listed + cells, 1, (flows, indicators))

    def _row(self, flow: Hashable) -> int:
        return self.rows.setdefault(flow, len(self.rows))

    def _add(self, flow: Hashable, part: str, amount: float) -> None:
        column = self._columns.setdefault((len(self.indicators) - 1, part), len(self._columns))
        self._entries.append((self._row(flow), column))
        self._amounts.append(amount)

    def _add_other(self, other: OtherMethod) -> None:
        category = "::".join(other.name[:-1]) or other.name[0]
        self.indicators.append(Indicator(category, other.name[-1], other.unit))
        for flow, value in other.rows:
            amount = amount_of(value)
            if isinstance(value, dict) and value.get("uncertainty type", 0) > 1:
                self.uncertain[len(self._amounts)] = {"negative": amount < 0, **value}
            self._add(flow, "", amount)

    def within(self, category: str) -> Array:
        """Whether each indicator is of this category."""
        return np.array([each.category == category for each in self.indicators])

    def selector(self, flows: Sequence[Hashable]) -> Any:
        """The matrix that puts our rows in the order of these flows; zeros for unknown ones."""
        known = [(i, self.rows[flow]) for i, flow in enumerate(flows) if flow in self.rows]
        return _matrix(known, 1, (len(flows), len(self.rows)))


@cache
def _built_in_factors() -> Factors:
    return Factors(built_in(), own_links(built_in()))


def own_factors(catalogue: Catalogue) -> Factors:
    """The factors on our own flows alone, which is all that farms need without a project."""
    return (
        _built_in_factors() if catalogue is built_in() else Factors(catalogue, own_links(catalogue))
    )
