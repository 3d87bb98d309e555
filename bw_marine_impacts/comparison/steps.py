"""The steps of a comparison, in order."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from .._types import Progress, no_progress
from ..catalogue import Catalogue
from ..catalogue.flows import Key
from ..diagnostics import Diagnostic
from ..diagnostics.comparison import NO_INTERVALS, UNITS_DIFFER
from ..errors import InputError, ProjectError
from ..farms.inventory import Inventory, build_inventory
from ..farms.inventory.lognormals import with_spreads
from ..farms.steps import prepare
from ..farms.table.reading import read_farms
from ..project.current import catalogue_in_use, in_project
from ..uncertainty import batches
from . import checks
from .buying.suppliers import find_suppliers, read_own_materials, with_activity_check
from .findings import Findings
from .monte_carlo.sampling import Samples, sample_activities, sample_farms
from .request import Request, as_activities
from .scores import score_farms, with_true_zeros

_SAMPLES_FOR_SAVING = 300


def _compare_farms(source: Any, catalogue: Catalogue, request: Request) -> Findings:
    request.progress("Reading the table", 0, 1)
    table, found = read_farms(source, catalogue, with_activity_check(request))
    materials = read_own_materials(request, table)
    request.sampling.check_size(len(table))

    inputs, exposures, of_farms = prepare(table, catalogue, request.choices, request.progress)
    suppliers = find_suppliers(inputs.table, materials, catalogue, request)
    own = build_inventory(inputs, exposures, suppliers.supplies, request.progress)
    inventory = own.buying(suppliers.backgrounds())
    factors, upstream = suppliers.factors, suppliers.upstream
    scores = score_farms(inventory, factors, upstream)
    found += [*of_farms, *suppliers.diagnostics, *checks.check(inventory, suppliers, scores)]

    def sample(count: int, progress: Progress = no_progress) -> Samples:
        return sample_farms(inventory, scores, factors, upstream, (count, seed), progress)

    samples, seed = None, request.sampling.chosen_seed()
    try:
        if count := request.sampling.count(len(inputs), with_background=upstream is not None):
            samples = sample(count, request.progress)
    except ProjectError as error:
        if request.sampling.samples:
            raise
        found.append(NO_INTERVALS(reason=error))  # unasked samples must not cost the scores
    saved: list[Key] = []
    if request.save is not None:
        saved, of_saving = _save(request.save, own, suppliers.activities, request.progress)
        found += [*checks.check_saved_gaps(inventory, catalogue, factors, scores), *of_saving]
    return Findings(
        names=list(inputs.names),
        per="kWh",
        factors=factors,
        scores=scores,
        diagnostics=found,
        samples=samples,
        inventory=inventory,
        sample_later=None if upstream else sample,
        saved=saved,
    )


def _save(
    database: str, inventory: Inventory, activities: Sequence[Key | None], progress: Progress
) -> tuple[list[Key], list[Diagnostic]]:
    from ..project.saving.steps import save_farms

    progress("Saving", 0, 1)
    draws = batches(inventory.inputs.table.originals, _SAMPLES_FOR_SAVING, seed=0)
    return save_farms(database, with_spreads(inventory, draws), activities)


def _compare_activities(keys: list[Key], catalogue: Catalogue, request: Request) -> Findings:
    from ..project.saved_marks import without_piles
    from .buying.background import Background, named_activities

    if request.save is not None:
        raise InputError("Only farms can be saved. These activities are in the project already.")
    if request.materials is not None or request.reading.estimate:
        raise InputError("Only farms are estimated. For activities, leave out that argument.")
    request.sampling.check_size(len(keys))
    names, products, described = named_activities(keys)
    request.progress("Solving the background", 0, 1)
    background = Background(catalogue, products, request.methods)
    factors, upstream = background.factors, background.upstream
    assert upstream is not None
    scores = with_true_zeros(upstream.by_supplier(), factors, np.array(without_piles(products)))
    found = list(background.diagnostics(save=None))
    units = sorted({str(each["per"] or "unit") for each in described})
    if len(units) > 1:
        found.append(UNITS_DIFFER(units=", ".join(units)))
    samples = None
    if request.sampling.samples:
        size = request.sampling.samples, request.sampling.chosen_seed()
        samples = sample_activities(scores, factors, upstream, size, request.progress)
    per = units[0] if len(units) == 1 else "unit"
    return Findings(names, per, factors, scores, found, samples, activities=described)


def compare(source: Any, request: Request) -> Findings:
    """Compare a farm table, a register, or activities."""
    source, keys = as_activities(source)
    needed = bool(keys or request.methods or request.save is not None)
    if needed and not request.may_use_project:
        raise InputError("--method and --save need a Brightway project. Name one with --project.")
    with in_project(request.project, needed):
        if request.save is not None:
            from ..project.saving.steps import check_target

            check_target(request.save)
        if keys:
            return _compare_activities(keys, catalogue_in_use(), request)
        return _compare_farms(source, catalogue_in_use(), request)
