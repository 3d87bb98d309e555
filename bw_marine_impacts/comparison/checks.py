"""What to know before publishing a comparison of farms, beyond what concerns each alone."""

from collections.abc import Iterator

import numpy as np

from .._controls import controls
from .._text import some
from ..catalogue import Catalogue
from ..catalogue.flows import KILOGRAM
from ..catalogue.methods import UNDERWATER
from ..diagnostics import Diagnostic, comparison
from ..farms.inventory import Inventory
from ..farms.table.columns import GAS_COLUMNS
from ..models._arrays import Array
from ..models.mammals import Region
from ..report.wording import listed
from .buying.suppliers import Suppliers
from .factors import Factors
from .scores import Scores


def _emitting(inventory: Inventory, *, source: str = "", unit: str = "") -> Array:
    """The farms that emit anything from a source, or in a unit."""
    found = np.zeros(len(inventory.inputs), dtype=bool)
    for each in inventory.emissions:
        if each.source == source or each.flow.unit == unit:
            found[each.farms[each.amounts > 0]] = True
    return found


def _check_other_methods(inventory: Inventory) -> Iterator[Diagnostic]:
    """Other methods do not see the gases that farms emit themselves."""
    table = inventory.inputs.table
    typed = table.given(*GAS_COLUMNS.values())
    remedy = "Put those gases in the farm's activity."
    yield from table.flag(comparison.GASES_UNSEEN, typed, gases="The gas columns", remedy=remedy)
    estimated = inventory.inputs.gases_estimated & _emitting(inventory, unit=KILOGRAM)
    remedy = f"Map all materials and fuels to activities, with {controls.materials}."
    yield from table.flag(
        comparison.GASES_UNSEEN, estimated, gases="Estimated gases", remedy=remedy
    )


def _check_double_counts(inventory: Inventory, suppliers: Suppliers) -> Iterator[Diagnostic]:
    from ..project.turbines_twice import made_with

    for source, what, column in (
        ("turbines", "the turbines' sound", "sound_hours"),
        ("piling", "the farm's piling", "piling_days"),
    ):
        loud = made_with(source, {key for key in suppliers.activities if key})
        twice = _emitting(inventory, source=source) & [key in loud for key in suppliers.activities]
        yield from inventory.inputs.table.flag(
            comparison.DOUBLE_COUNT, twice, what=what, column=column
        )


def _check_like_for_like(inventory: Inventory, scored: Array) -> Iterator[Diagnostic]:
    """Why the PDFpop of the farms that are ``scored`` does not compare, if it does not."""
    piling, driven = inventory.exposures.piling, inventory.inputs.driven
    reached = set(piling.region[driven & scored])
    seas: dict[frozenset[str], Region] = {}
    for region in inventory.exposures.model.regions.regions:
        species = frozenset(each.species for each in region.populations if each.in_mean)
        if species and region.name in reached:
            seas.setdefault(species, region)
    named = [f"the {each.sea}" for each in seas.values() if each.sea]
    if len(set(named)) < len(seas):
        named = ["North Sea" if each.north_sea else each.name for each in seas.values()]
    if len(named) > 1:
        yield comparison.DIFFERENT_SPECIES(seas=listed(named))
    if len(set(piling.law[driven])) > 1:
        yield comparison.DIFFERENT_PROPAGATION()


def check(inventory: Inventory, suppliers: Suppliers, scores: Scores) -> Iterator[Diagnostic]:
    """Check farms against their activities, against other methods, and against each other."""
    if any(indicator.part is None for indicator in suppliers.factors.indicators):
        yield from _check_other_methods(inventory)
    if any(suppliers.activities):
        yield from _check_double_counts(inventory, suppliers)
    names = [(each.category, each.name) for each in suppliers.factors.indicators]
    pdf_pop = scores.totals[:, names.index((UNDERWATER, "PDFpop"))]
    yield from _check_like_for_like(inventory, pdf_pop > 0)


def check_saved_gaps(
    inventory: Inventory, catalogue: Catalogue, factors: Factors, scores: Scores
) -> Iterator[Diagnostic]:
    """A saved farm scores 0 where these scores have no data, which is right for another ocean."""
    gaps = inventory.inputs.driven[:, None] & factors.within(UNDERWATER) & ~scores.has_data
    seas = np.array([catalogue.regions[name].sea for name in inventory.exposures.piling.region])
    for position, method in enumerate(catalogue.methods):
        gaps[:, position] &= np.isin(seas, ["", *method.seas])
    names = [repr(factors.indicators[i].name) for i in np.flatnonzero(gaps.any(axis=0))]
    yield from inventory.inputs.table.flag(
        comparison.SAVED_WITHOUT_DATA, np.asarray(gaps.any(axis=1)), methods=some(names, 3)
    )
