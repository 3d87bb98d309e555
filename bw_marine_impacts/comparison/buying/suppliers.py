"""What farms buy from the user's project, and the factors that score it all.

Brightway is imported only if something is bought, or another method is asked for.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

import numpy as np

from ..._controls import controls
from ...catalogue import Catalogue
from ...catalogue.flows import Key
from ...catalogue.methods import HUMAN
from ...diagnostics import Diagnostic
from ...diagnostics.farms import NO_EFFECT
from ...errors import InputError
from ...farms.emissions import BACKGROUND, Purchase
from ...farms.inventory import Supplies
from ...farms.table.farm_table import FarmTable
from ...farms.table.materials import Materials, read_materials
from ...farms.table.reading import Reading
from ...tables.reader import Numbered, Problem
from ..factors import Factors, own_factors
from ..request import Request

if TYPE_CHECKING:
    from .upstream import Upstream

_NEEDS_PROJECT = "needs a Brightway project. Name one with --project."


@dataclass(frozen=True)
class Suppliers:
    """The side of a comparison that a project may have a say in.

    Attributes:
        factors: Ours, and those of any other methods.
        supplies: What materials and fuels come from.
        activities: For each farm, the product that it takes 1 kWh of, or None.
        upstream: The scores of all that is bought; None if nothing is.
        diagnostics: What to know of these.
    """

    factors: Factors
    supplies: Supplies
    activities: list[Key | None]
    upstream: Upstream | None = None
    diagnostics: list[Diagnostic] = field(default_factory=list)

    def backgrounds(self) -> list[Purchase]:
        """A kWh of each farm's own ``activity``."""
        buyers: dict[Key, list[int]] = {}
        for farm, key in enumerate(self.activities):
            if key:
                buyers.setdefault(key, []).append(farm)
        return [
            Purchase(BACKGROUND, BACKGROUND, key, "", np.array(farms), np.ones(len(farms)))
            for key, farms in buyers.items()
        ]


def with_activity_check(request: Request) -> Reading:
    """The request's way of reading, which then lists a missing activity with the other mistakes."""

    def check(rows: Numbered) -> Iterator[Problem]:
        named = [number for number, values in rows.items() if "activity" in values]
        if named and request.may_use_project:
            from .products import check_activity_column

            yield from check_activity_column(rows, request.save)
        elif named:
            yield named[0], "activity", _NEEDS_PROJECT

    return replace(request.reading, more_checks=check)


def read_own_materials(request: Request, table: FarmTable) -> Materials:
    """The user's table of materials, if there is one."""
    options = replace(request.reading.options, sheet=None, ignore_unknown=False)
    materials = read_materials(request.materials, options)
    if materials.activities and not request.may_use_project:
        place = f"{materials.origin}: row {materials.activities[0].row}, column activity"
        raise InputError(f"{place}: {_NEEDS_PROJECT}")
    if request.materials is None or table.estimating.any():
        return materials
    remedy = f"Switch them on ({controls.estimate}, or estimate=True)."
    idle = NO_EFFECT(what="The table of materials has", reason="estimates are off", remedy=remedy)
    return replace(materials, diagnostics=(*materials.diagnostics, idle))


def find_suppliers(
    table: FarmTable, materials: Materials, catalogue: Catalogue, request: Request
) -> Suppliers:
    """Find the products that the farms buy, and solve their supply chains."""
    found = list(materials.diagnostics)
    if not (table.given("activity").any() or materials.activities or request.methods):
        factors = own_factors(catalogue)
        return Suppliers(factors, Supplies(materials), [None] * len(table), diagnostics=found)
    from .background import Background
    from .products import farm_products, material_products

    bought = material_products(materials, request.save)
    activities, of_activities = farm_products(table)
    nodes = {node.key: node for node in [*activities, *(n for n, _ in bought.values())] if node}
    request.progress("Solving the background", 0, 1)
    background = Background(catalogue, list(nodes.values()), request.methods)
    factors, upstream = background.factors, background.upstream
    found += [*of_activities, *background.diagnostics(request.save)]

    products = {material: (node.key, scale) for material, (node, scale) in bought.items()}
    with_sound = tuple(
        material
        for material, (key, _) in products.items()
        if upstream and upstream.listed[upstream.rows[key], factors.within(HUMAN)].any()
    )
    keys = [node.key if node else None for node in activities]
    return Suppliers(factors, Supplies(materials, products, with_sound), keys, upstream, found)
