"""The inputs of all farms, with the origin of each, and how rules fill them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...catalogue import Catalogue, built_in
from ...models._arrays import Array
from ...models.turbines.bill_of_materials import foundation_masks
from ...uncertainty import NO_DRAWS, Draws, RandomDraws, Spread, within
from ..origins import DEFAULT, ESTIMATED, LOOKED_UP, TYPED, Filled, Origin
from ..siting import FarmSites
from ..table.columns import DAY_COLUMNS, GAS_COLUMNS, SURVEY
from ..table.farm_table import ByColumn, FarmTable, ReadOnlyArrays, is_filled

Rule = Callable[["FarmInputs", Draws], Iterable[Filled]]
"""Offers values for empty cells, from what is known so far. It never warns, and never refuses."""


@dataclass(frozen=True, eq=False)
class FarmInputs(ByColumn):
    """A farm table whose empty cells have been looked up, estimated or given their defaults.

    Attributes:
        table: What was typed.
        sites: Where the farms stand.
        values: An array for each input. In a batch of samples, a drawn one is by sample and farm.
        origins: For each input, the cells that we filled, and on what basis.
        catalogue: Has the regions and places that cells may name.
        rules: Those that filled them, in their order.
        drawn_from: In a batch of samples, the inputs of the plain run.
    """

    table: FarmTable
    sites: FarmSites
    values: Mapping[str, Array]
    origins: Mapping[str, tuple[Origin, ...]] = field(default_factory=dict)
    catalogue: Catalogue = field(default_factory=built_in)
    rules: Sequence[Rule] = ()
    drawn_from: FarmInputs | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "values", ReadOnlyArrays(self.values))

    @property
    def _arrays(self) -> Mapping[str, Array]:
        return self.values

    @property
    def plain(self) -> FarmInputs:
        """The inputs without any draws. Every either-or is decided by these, in samples too."""
        return self if self.drawn_from is None else self.drawn_from

    @property
    def estimating(self) -> Array:
        """The rows that are wind farms, and have estimates on."""
        return np.asarray(self.table.estimating & (self.texts("kind") != SURVEY))

    @cached_property
    def estimated(self) -> dict[str, Array]:
        """Those rows under the name of their foundation, and under ``sea`` and ``all``."""
        if self.drawn_from is not None:
            return self.drawn_from.estimated
        return foundation_masks(np.where(self.estimating, self.texts("foundation"), np.array(None)))

    @property
    def gases_estimated(self) -> Array:
        """The estimated farms that have neither a typed gas nor an activity."""
        own = self.table.given(*GAS_COLUMNS.values(), "activity")
        return np.asarray(self.estimated["all"] & ~own)

    @property
    def turbine_mw(self) -> Array:
        """The rated power of one turbine."""
        return np.asarray(self.numbers("capacity_mw") / self.numbers("turbines"))

    @property
    def driven(self) -> Array:
        """Whether each farm has any days of piling, if only within a range."""
        days = DAY_COLUMNS.values()
        return np.asarray(self.table.above_zero(*days) | (self.plain.numbers(*days) > 0).any(-1))

    def filled_as(self, name: str, *kinds: str) -> Array:
        """The farms whose value of an input has one of these origins."""
        found = np.zeros(len(self), dtype=bool)
        for origin in self.plain.origins.get(name, ()):
            if origin.kind in kinds:
                found |= origin.where
        return found

    def with_filled(self, offers: Iterable[Filled]) -> FarmInputs:
        """These inputs, with each offer in the cells that are still empty."""
        values, origins = dict(self.values), dict(self.origins)
        for offer in (each for each in offers if each.where.any()):
            name, new = offer.name, np.asarray(offer.values)
            textual = new.dtype.kind in "OU"
            new = new.astype(object if textual else float)
            new = np.broadcast_to(new, np.broadcast_shapes(new.shape, self.names.shape))
            old = values.get(name, np.full(len(self), None if textual else np.nan))
            if (taken := offer.where & ~is_filled(old) & is_filled(new)).any():
                values[name] = np.where(taken, new, old)
                origin = Origin(taken, offer.kind, offer.basis, offer.unit)
                origins[name] = (*origins.get(name, ()), origin)
        unchanged = all(each is self.values.get(name) for name, each in values.items())
        return self if unchanged else replace(self, values=values, origins=origins)

    def _with_rules(self, draws: Draws) -> FarmInputs:
        inputs = self
        for rule in self.rules:
            inputs = inputs.with_filled(rule(inputs, draws))
        return inputs

    def sampled(self, draws: RandomDraws) -> FarmInputs:
        """A batch of samples: typed ranges are drawn, and the rules estimate every number again."""
        values = dict(self.values)
        for name in self.origins:
            if values[name].dtype != object:
                ours = self.filled_as(name, ESTIMATED, DEFAULT)
                values[name] = np.where(ours, np.nan, values[name])
        for name, (low, likeliest, high) in self.table.ranges.items():
            remedy = f"Narrow the range of {name}."
            spread = Spread(name, "your range", False, remedy, TYPED, settled_by=(name,))
            drawn = within(low, likeliest, high, draws.normal(spread, high > low))
            values[name] = np.where(high > low, drawn, values[name])
        return replace(self, values=values, origins={}, drawn_from=self)._with_rules(draws)

    def take(self, rows: Array | Sequence[int] | None) -> FarmInputs:
        """Some farms of the plain run, by a mask or by position, in their order. None is all."""
        if rows is None:
            return self
        where = np.zeros(len(self), dtype=bool)
        where[np.asarray(rows) if len(rows) else []] = True
        origins = {
            name: tuple(replace(each, where=each.where[where]) for each in found)
            for name, found in self.origins.items()
        }
        values = {name: each[where] for name, each in self.values.items()}
        sites = FarmSites(self.sites.at_sea[where])
        return replace(
            self, table=self.table.take(where), sites=sites, values=values, origins=origins
        )

    def looked_up(self, name: str) -> Array:
        """The farms whose value of an input comes from a chart."""
        return self.filled_as(name, LOOKED_UP)


def complete(
    table: FarmTable, sites: FarmSites, catalogue: Catalogue, rules: Sequence[Rule]
) -> FarmInputs:
    """Fill a table's empty cells. Typed cells come first, then the charts, then the rules in order.

    The first value that a cell is offered stays.
    """
    typed = FarmInputs(table, sites, table.cells, {}, catalogue, rules)
    return typed.with_filled(sites.found)._with_rules(NO_DRAWS)
