"""The steps of a piling assessment, in order."""

from dataclasses import replace
from typing import Any

import numpy as np

from .._types import Progress, no_progress
from ..catalogue import Catalogue
from ..diagnostics.piling import WITHOUT_PILES, WITHOUT_PILING
from ..errors import InputError
from ..farms.checks import check_piling, sound_refusals
from ..farms.inputs import FarmInputs, piling_of, piling_rules
from ..farms.inputs.pile_rules import described, without_piles
from ..farms.steps import complete_farms, leaving_out_refused
from ..farms.table.columns import PilingRow
from ..farms.table.farm_table import FarmTable
from ..farms.table.reading import Reading, read_farms
from ..models._arrays import Array
from ..uncertainty import SampleRequest
from ..underwater import expose
from .animals import habitats_of, sound_model
from .checks import check_stages
from .hearing import Hearing
from .option_tables import ANIMALS
from .settings import Settings
from .stages import Disturbance, Stages, is_survey


def _with_piling(inputs: FarmInputs) -> Array:
    """The rows that have piling, of which there must be some."""
    if (rows := described(inputs)).any():
        return rows
    why = (
        ". Add piling_days, and a level if known; or, to have them estimated for a farm on piles "
        "at sea, its coordinates and capacity_mw."
    )
    if inputs.table.register:
        why = (
            ", since none of the farms that were kept stands on piles at sea. Try another status, "
            "country or name; `compare` scores farms on land."
        )
    elif without_piles(inputs).all():
        why = (
            ", since each is on land, or on a foundation without driven piles, as is assumed in "
            "deep water. Check the coordinates; or give foundation monopile or jacket, or "
            "piling_days."
        )
    raise InputError(f"{inputs.table.origin}: no row has piling{why}")


def _stages(
    table: FarmTable,
    catalogue: Catalogue,
    settings: Settings,
    sampling: SampleRequest,
    progress: Progress,
) -> Stages:
    everyone, found = complete_farms(table, catalogue, piling_rules(settings.choices))
    piled = _with_piling(everyone)
    found += check_piling(everyone, settings.choices)
    found += table.flag(WITHOUT_PILES, without_piles(everyone))
    found += table.flag(WITHOUT_PILING, ~piled & ~without_piles(everyone))
    inputs = everyone.take(piled)
    sampling.check_size(len(inputs))

    habitats = {animals: habitats_of(animals, catalogue, settings) for animals in ANIMALS}
    model = sound_model(habitats, catalogue, settings)
    hearing = Hearing(is_survey(inputs), settings)
    piling = piling_of(inputs, wanted=np.full(len(inputs), True))
    exposures = expose(piling, model, progress, hearing.add_site)
    table.refuse(sound_refusals(inputs.table, exposures))
    hearing.add_spreading_laws(exposures)

    disturbance = {
        animals: Disturbance.of(inputs, exposure, exposure, habitats[animals], settings.hours)
        for animals, exposure in exposures.groups.items()
    }
    stages = Stages(inputs, exposures, settings, habitats, disturbance, hearing.km)
    if samples := sampling.count(len(inputs)):
        from .sampling import sample_stages

        size = samples, sampling.chosen_seed()
        stages = replace(
            stages, intervals=sample_stages(stages, table.originals, piled, size, progress)
        )
    return replace(stages, diagnostics=[*found, *check_stages(stages, hearing.cornered)])


def assess(
    source: Any,
    catalogue: Catalogue,
    settings: Settings,
    reading: Reading,
    sampling: SampleRequest,
    progress: Progress = no_progress,
) -> Stages:
    """Read a farm table or a register, and take its rows through all six stages."""
    reading = replace(reading, model=PilingRow, law=settings.choices.law)
    table, found = read_farms(source, catalogue, reading)
    stages, left_out = leaving_out_refused(
        table,
        lambda kept: _stages(kept, catalogue, settings, sampling, progress),
        forgiving=table.register is not None,
    )
    diagnostics = [*settings.diagnostics, *found, *left_out, *stages.diagnostics]
    return replace(stages, diagnostics=diagnostics)
