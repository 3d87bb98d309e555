"""Linking a bw2io import to our flows. bw2io itself looks in the default biosphere only."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from ..._text import Readable, counted, fold, frame, nearest, text_table
from ...brightway.opening import current_name
from ...catalogue.linking import looks_like_sound, unit_scale
from ...diagnostics import Diagnosed, Diagnostic
from ...diagnostics.exchanging import UNLINKED
from ...errors import InputError, ProjectError
from ..own_data.own_definitions import load_catalogue
from ..project_flows import inspect_ours

if TYPE_CHECKING:
    import pandas as pd

_COLUMNS = ["activity", "name", "reason", "nearest"]


@dataclass(frozen=True, repr=False)
class LinkReport(Diagnosed, Readable):
    """How many exchanges were linked, and which look like ours but were not.

    Attributes:
        linked: How many exchanges or factors now point to a flow of ours.
        diagnostics: One for each row of ``unlinked``.
    """

    linked: int
    _unlinked: list[list[str]]
    diagnostics: list[Diagnostic]

    @property
    def unlinked(self) -> pd.DataFrame:
        """The exchanges to correct, each with the nearest of our flows."""
        return frame(self._unlinked, _COLUMNS)

    def __str__(self) -> str:
        text = f"Linked {counted(self.linked, 'exchange')} to our flows."
        if self._unlinked:
            text += f" Correct these, and import again:\n{text_table(_COLUMNS, self._unlinked)}"
        return text


class Misnamed(NamedTuple):
    """An exchange that looks like one with a flow of ours, but cannot be linked."""

    name: str
    reason: str
    nearest: str

    def __str__(self) -> str:
        return f"{self.name!r}: {self.reason}. The nearest of ours is {self.nearest!r}."


class OurFlows:
    """Links exchanges, or factors, to our flows in the current project."""

    def __init__(self) -> None:
        catalogue = load_catalogue()
        if inspect_ours(catalogue).missing:
            raise ProjectError(f"Project {current_name()!r} lacks our flows. Run install() first.")
        self._by_name = {fold(name): flow for name, flow in catalogue.flows.items()}
        self._nearest = cache(partial(nearest, choices=catalogue.flows))

    def _meant(self, name: str, kind: str) -> str | None:
        """The flow that a misspelling means. An ordinary gas is no misspelt "to ocean" flow."""
        if looks_like_sound(name):
            return self._nearest(name)[0]
        if kind != "biosphere" or "fossil" in name:
            return None
        return next((x for x in self._nearest(name, cutoff=0.8) if len(name) >= len(x) - 4), None)

    def link(self, exchange: dict[str, Any]) -> Misnamed | None:
        """Give an exchange its input, if it names a flow of ours.

        Args:
            exchange: Its fields, which are changed in place.

        Returns:
            What is wrong with it, if it only nearly names one.
        """
        if exchange.get("type") == "production":
            return None
        name, unit = str(exchange.get("name") or ""), str(exchange.get("unit") or "")
        flow, kind = self._by_name.get(fold(name)), exchange.get("type") or "biosphere"
        if flow is None:
            meant = self._meant(name, kind)
            return Misnamed(name, "no such flow", meant) if meant else None
        if kind != "biosphere":
            return Misnamed(name, f"its type is {kind!r}, and must be 'biosphere'", flow.name)
        if unit and unit_scale(unit, flow.unit) != 1:
            return Misnamed(name, f"its unit is {unit!r}, and must be {flow.unit!r}", flow.name)
        exchange.update(input=flow.key, type="biosphere", unit=flow.unit)
        return None


def link(importer: Any) -> LinkReport:
    """Link the importer's exchanges, or factors, that name one of our flows.

    Args:
        importer: A bw2io importer, whose ``data`` is changed in place.

    Returns:
        How many were linked, and those that look like ours but were not.
    """
    if not isinstance(getattr(importer, "data", None), list):
        raise InputError("link() takes a bw2io importer, such as ExcelImporter or CSVImporter.")
    ours, linked, unlinked, found = OurFlows(), 0, [], []
    for dataset in importer.data:
        activity = str(dataset.get("name"))
        for exchange in (each for each in dataset.get("exchanges", ()) if not each.get("input")):
            if miss := ours.link(exchange):
                unlinked.append([activity, *miss])
                facts: dict[str, Any] = miss._asdict()
                found.append(UNLINKED(names=[activity], **facts))
            linked += bool(exchange.get("input"))
    return LinkReport(linked, unlinked, found)
