"""What to know before publishing an assessment."""

from collections.abc import Iterator

import numpy as np

from ..data import constant
from ..diagnostics import Diagnostic, piling
from ..diagnostics.farms import NO_EFFECT
from ..farms.checks.sound_checks import Animals, check_densities, check_sound
from ..models._arrays import Array
from .stages import Stages, is_survey

_WITHOUT_DATA = {"porpoises": piling.NO_DATA_ON_ANIMALS, "seals": piling.NO_DATA_ON_SEALS}


def _check_rows(stages: Stages) -> Iterator[Diagnostic]:
    table, survey, by_modes = stages.inputs.table, is_survey(stages.inputs), stages.piling.by_modes
    yield from table.flag(piling.VARIANTS_LEFT_OUT, table.given("variant_of"))
    yield from table.flag(piling.SURVEY_AS_FIXED_SOURCE, survey)
    if not stages.settings.bands:
        yield from table.flag(piling.SURVEY_WITH_PILE_SPECTRUM, survey & by_modes)
    if chosen := stages.settings.for_modes_only:
        yield from table.flag(
            NO_EFFECT,
            ~by_modes,
            what=f"{' or '.join(chosen)} has",
            reason="a spreading law is used",
            remedy="Normal modes use it, and need latitude and longitude, or depth_m.",
        )
    ranged = {name: high > low for name, (low, _, high) in table.ranges.items()}
    names = [name for name, where in ranged.items() if where.any()]
    if names and not stages.intervals:
        yield from table.flag(
            NO_EFFECT,
            np.any(list(ranged.values()), axis=0),
            what=f"The range of {' and '.join(names)} has",
            reason="no samples are drawn, and the middle or likeliest value is taken",
            remedy="Draw some with --samples, or samples=1000.",
        )


def _check_population(stages: Stages) -> Iterator[Diagnostic]:
    exposure, habitats = stages.exposures.groups["porpoises"], stages.habitats["porpoises"]
    porpoises, vulnerable = stages.disturbance["porpoises"], stages.settings.numbers.vulnerable
    others = exposure.within_km2(habitats.known & ~habitats.north_sea) > 0
    counted = ~np.isnan(porpoises.animals_per_day)
    yield from stages.inputs.table.flag(piling.NOT_NORTH_SEA, others & counted)
    # A variant counts alone, and not in the total.
    days = np.nan_to_num(porpoises.north_sea_days)
    days = max(days.max(), days[~stages.inputs.given("variant_of")].sum())
    if constant("reduction_per_disturbance_day") * days > 0.5 * vulnerable:
        yield piling.REDUCTION_CAPPED(vulnerable=f"{vulnerable:,.0f}")


def check_stages(stages: Stages, cornered: Array) -> Iterator[Diagnostic]:
    """Check all six stages. ``cornered`` is `Hearing.cornered`."""
    table, exposures, everyone = stages.inputs.table, stages.exposures, stages.piling.wanted
    yield from _check_rows(stages)
    yield from check_sound(table, exposures, everyone)
    farthest_km = np.max([km[0] for km in stages.hearing_km.values()], axis=0)
    far = ~stages.piling.by_modes & (farthest_km > constant("measured_to_km"))
    yield from table.flag(
        piling.HEARING_NOT_MEASURED, far, range_km=f"{constant('measured_to_km'):g}"
    )
    yield from table.flag(piling.CORNERED, cornered)
    for animals, habitats in stages.habitats.items():
        counted = Animals(animals, exposures.groups[animals], habitats.known)
        yield from check_densities(table, exposures, [counted], everyone, _WITHOUT_DATA[animals])
    yield from _check_population(stages)
