"""What goes into an export, whatever its format."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..catalogue import Catalogue
from ..catalogue.flows import AREA_TIME, DATABASE, JOULE, KILOGRAM, Flow
from ..catalogue.linking import Link, linked_factors, unit_scale
from ..catalogue.methods import Factor, Method
from ..diagnostics import Diagnostic
from ..diagnostics.exchanging import EXPORT_FLOW_LEFT_OUT

FACTOR_FIELDS = ("amount", "uncertainty type", "loc", "scale", "shape", "minimum", "maximum")
_SYMBOLS: dict[str, dict[float, str]] = {
    KILOGRAM: {1: "kg", 1e-3: "g", 1e-6: "mg", 1e3: "t", 1e6: "kt"},
    JOULE: {1: "J", 1e3: "kJ", 1e6: "MJ"},
    AREA_TIME: {1: "km2*d"},
}
Files = dict[Path, bytes]


def _name_and_categories(flow: Flow) -> Hashable:
    """What bw2io and Activity Browser link by."""
    levels = [level.lower() for level in flow.categories]
    return (flow.name.lower(), *(level for level in levels if "unspecified" not in level))


@dataclass(frozen=True)
class Contents:
    """Methods, the flows that their factors go on, and where to write them."""

    path: Path
    catalogue: Catalogue
    methods: list[Method]
    links: list[Link]
    diagnostics: list[Diagnostic] = field(default_factory=list)

    def factors(self, method: Method) -> list[tuple[Flow, Factor]]:
        """A method's factors."""
        return linked_factors(method, self.links)

    def distinct(self, identity: Callable[[Flow], Hashable] = _name_and_categories) -> "Contents":
        """One flow for each identity by which the target links. It would sum two factors."""
        kept: dict[Hashable, Link] = {}
        for link in sorted(self.links, key=lambda link: link.scale != 1):
            first = kept.setdefault(identity(link.flow), link)
            if (first.scale, first.origin) != (link.scale, link.origin):
                self.diagnostics.append(
                    EXPORT_FLOW_LEFT_OUT(
                        flow=link.flow.name, unit=link.flow.unit, kept=first.flow.unit
                    )
                )
        unique = set(kept.values())
        return replace(self, links=[link for link in self.links if link in unique])

    def used_links(self) -> Iterator[Link]:
        """The links of the flows that have a factor in any of the methods."""
        return (link for link in self.links if any(linked_factors(m, [link]) for m in self.methods))


def symbol(link: Link) -> str:
    """The short name of a flow's unit."""
    return _SYMBOLS[link.ours.unit][unit_scale(link.flow.unit, link.ours.unit) or 1]


def factor_cells(factor: Factor) -> list[object]:
    """The cells of a factor, under `FACTOR_FIELDS`."""
    return list(map({"amount": factor.amount, **factor.uncertainty()}.get, FACTOR_FIELDS))


def linkable_categories(flow: Flow) -> list[str]:
    """Categories that survive bw2io's importers.

    They drop a final "unspecified", after which our flows of that place would not link. They
    leave "Unspecified" alone, and ignore case when they link.
    """
    ours = flow.database == DATABASE
    return ["Unspecified" if ours and each == "unspecified" else each for each in flow.categories]
