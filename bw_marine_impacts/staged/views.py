"""A piling assessment as tables, plots and a page."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from os import PathLike
from typing import TYPE_CHECKING, Any

import numpy as np

from ..data import citations
from ..models.mammals import YEAR
from ..report.sections import (
    Section,
    as_html,
    as_text,
    closing_sections,
    warning_sections,
    write_page,
)
from .procedure import Stages, report_example
from .result import TOTAL, PilingAssessment, hearing_column

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_POPULATION_NOTE = (
    "The loss of North Sea porpoises after six years that is not exceeded with 95 % certainty, of "
    "a population of 227,298. The formula approximates a 2015 model that rests on experts; "
    "later elicitations give much smaller effects, and its exponent is our fit. Reductions do not "
    "add, and the total only makes sense if the rows are all built, and are not variants."
)
_HEARING_NOTE = (
    "Starting distance in km within which an animal that flees gets a temporary threshold shift "
    "(TTS) or injury (PTS) from one pile. It flees only as far as the disturbance radius, and "
    "stays if it starts farther out. 0 means less than 1 m."
)
_EXAMPLE_NOTE = (
    "Porpoises, 1,200 kJ, 3,500 strikes, avoidance at 136 dB. The report's animals flee 1 m below "
    "the surface, where its model gives much lower levels. Ours have no depth and stay in the loud "
    "part of the water, so our distances are cautious. The last row lowers our level until it "
    "gives the report's avoidance distance at the surface."
)


def _section(title: str, note: str, table: Any, columns: Mapping[str, str]) -> Section:
    values = [table[column].tolist() for column in ("name", *columns)]
    return Section(title, note, ["name", *columns.values()], list(zip(*values, strict=True)))


def _sections(result: PilingAssessment) -> Iterator[Section]:
    table, total, stages = result.table, result.total, result._stages
    table["meets_limit"] = np.where(table["meets_limit"], "yes", "no")
    table["level"] = [f"{level:.1f}" for level in table["mitigated_sel_750m_db"]]
    # Rounded up, so that adding the printed figure does meet the limit.
    table["missing"] = [
        f"{db:.1f}" for db in np.ceil(np.round(10 * table["missing_mitigation_db"], 6)) / 10
    ]
    columns = {"level": "dB at 750 m", "meets_limit": "meets it", "missing": "dB missing"}
    title = f"Stage 1: level after mitigation, against a limit of {stages.settings.limit_db:g} dB"
    yield _section(title, "", table, {"propagation": "spreading", **columns})

    for animals, found in stages.disturbance.items():
        one = animals.removesuffix("s")
        columns = {
            f"{one}_threshold_db": "threshold dB",
            f"{one}_radius_km": "radius km",
            f"{one}_area_km2": "area km²",
            f"{animals}_per_day": "animals a day",
            f"{one}_disturbance_days": "disturbance days",
        }
        curve = (
            "The area follows your dose-response curve."
            if animals in stages.settings.curves
            else ""
        )
        yield _section(f"Stages 2 to 4: {animals} disturbed", curve, table, columns)
        if not np.isnan(found.days).all():
            columns = {f"{one}_disturbance_days_if_{season}": season for season in YEAR}
            title = f"Disturbance days of {animals} if all piling fell in one season"
            yield _section(title, "", table, {f"{one}_disturbance_days": "as planned", **columns})

    columns = {
        "porpoise_disturbance_days": "disturbance days",
        "population_reduction": "porpoises",
        "population_percent": "% of population",
    }
    section = _section("Stage 5: population reduction", _POPULATION_NOTE, table, columns)
    yield replace(section, rows=[*section.rows, [TOTAL, *(total[name] for name in columns)]])

    for animals in stages.disturbance:
        columns = {
            hearing_column(animals, effect, criteria): f"{criteria} {effect}"
            for who, criteria in stages.hearing_km
            for effect in ("TTS", "injury")
            if who == animals
        }
        note = _HEARING_NOTE if animals == "porpoises" else ""
        yield _section(f"Stage 6: hearing of {animals}", note, table, columns)
    yield Section("Settings", "", ["setting", "value"], list(result.settings.items()))


def summary_text(result: PilingAssessment) -> str:
    """For a terminal."""
    return as_text(list(_sections(result)))


def summary_html(result: PilingAssessment) -> str:
    """For a notebook."""
    return as_html([*_sections(result), *warning_sections(result.warnings)])


def _sites(stages: Stages) -> list[Any]:
    from ..report.piling_plots import MOST_PLOTTED, Site

    piling, found = stages.piling, stages.disturbance
    return [
        Site(
            name,
            piling.level_db[row],
            piling.alpha[row],
            piling.shore_km[row],
            {animals: each.radius_km[row] for animals, each in found.items()},
            {animals: each.area_km2[row] for animals, each in found.items()},
        )
        for row, name in enumerate(stages.columns.names[:MOST_PLOTTED])
    ]


def levels_figure(stages: Stages) -> Figure:
    """Level against range."""
    from ..report.piling_plots import level_curves

    sites = _sites(stages)
    thresholds_db = {
        f"{animals}, {db:g} dB": db
        for animals, found in stages.disturbance.items()
        for db in np.unique(found.threshold_db[: len(sites)])
    }
    return level_curves(sites, len(stages.survey), thresholds_db, stages.settings.limit_db)


def areas_figure(stages: Stages) -> Figure:
    """Disturbed areas against the coast."""
    from ..report.piling_plots import area_maps

    return area_maps(_sites(stages), len(stages.survey))


def write_report(result: PilingAssessment, path: str | PathLike[str]) -> None:
    """The whole assessment as a page."""
    stages = result._stages
    example: list[list[Any]] = [
        ["the report, section 2.3.3.2", "27 at the seabed, 10 at the surface", "16", "0.5"],
        *([f"ours, {case}", *distances] for case, distances in report_example().items()),
    ]
    references = citations("heinis-2015", "middel-2017", "lippert-2018", "nmfs")
    sections = [
        Section("Level against range", figure=levels_figure(stages)),
        Section("Disturbed area against the coast", figure=areas_figure(stages)),
        *warning_sections(result.warnings),
        *_sections(result),
        Section(
            "Beside the report's own example",
            _EXAMPLE_NOTE,
            ["", "avoidance km", "TTS km", "injury km"],
            example,
        ),
        *closing_sections(stages.columns.inputs(), stages.columns.defaults, references),
    ]
    write_page(path, "Marine Impacts: piling by the staged procedure", sections)
