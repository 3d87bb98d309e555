"""The national fleets as an inventory workbook, for tools in which add-sound cannot run."""

from collections.abc import Iterator
from math import exp, log
from typing import Any

from .._files import workbook_bytes
from .._version import __version__
from ..catalogue.flows import DATABASE
from ..catalogue.methods import LOGNORMAL
from ..catalogue.national_fleets import (
    SURFACES,
    Fleet,
    mean_of,
    national_fleets,
    source_of_flow,
)
from ..diagnostics.exchanging import EXPORT_FLEETS
from ..sites.countries import two_letter_code
from .contents import Contents, Files, linkable_categories

_NAMES = {
    "land": "sound of wind electricity, onshore",
    "sea": "sound and piling of wind electricity, offshore",
}
_EXCHANGES = ["name", "amount", "unit", "type", "location", "database", "categories"]
_EXCHANGES += ["uncertainty type", "loc", "scale"]
_FLOWS = ["process", "location", "flow", "compartment", "amount per kWh", "unit"]
_FLOWS += ["geometric standard deviation", "flow id"]
_FLEETS = ["process", "location", "farms", "MW", "GWh a year", "share of piling without data"]
_KWH = "kilowatt hour"


def _location(fleet: Fleet) -> str:
    return two_letter_code(fleet.country) if fleet.country else "GLO"


def _activity(fleet: Fleet) -> Iterator[list[Any]]:
    """One section in Brightway's layout."""
    name, location = _NAMES[fleet.surface], _location(fleet)
    comment = (
        f"From {fleet.size}, scored with bw_marine_impacts {__version__}. Add one unit to each kWh "
        "of wind electricity. It has no transport, materials or gases."
    )
    yield from ([], ["Activity", name], ["location", location], ["unit", _KWH])
    yield from (["reference product", name], ["comment", comment], ["Exchanges"], _EXCHANGES)
    yield [name, 1, _KWH, "production", location]
    for flow, amount in fleet.amounts.items():
        sigma = fleet.spreads[source_of_flow(flow)]
        spread = [LOGNORMAL, log(amount), sigma] if sigma else []
        categories = "::".join(linkable_categories(flow))
        yield [flow.name, amount, flow.unit, "biosphere", None, DATABASE, categories, *spread]


def file(contents: Contents) -> Files:
    """The inventory in Brightway's layout, the same as a plain table, and what it rests on."""
    fleets = national_fleets(contents.catalogue)
    fleets += [mean_of([x for x in fleets if x.surface == surface]) for surface in SURFACES]
    inventory: list[list[Any]] = [["Database", "national wind fleets"]]
    flows: list[list[Any]] = [_FLOWS]
    about: list[list[Any]] = [_FLEETS]
    for fleet in fleets:
        inventory += _activity(fleet)
        process = [_NAMES[fleet.surface], _location(fleet)]
        share = fleet.share_without_data(contents.catalogue) if fleet.surface == "sea" else None
        about.append([*process, fleet.farms, fleet.capacity_mw, fleet.gwh_per_year, share])
        for flow, amount in fleet.amounts.items():
            spread, compartment = fleet.spreads[source_of_flow(flow)], "::".join(flow.categories)
            flows.append(
                [*process, flow.name, compartment, amount, flow.unit, exp(spread), flow.code]
            )
    contents.diagnostics.append(EXPORT_FLEETS())
    sheets = {"inventory": inventory, "flows": flows, "fleets": about}
    return {contents.path: workbook_bytes(sheets)}
