"""The tables of ``install``: a user's own regions, sites and noise factors."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...catalogue import Catalogue, built_in
from ...catalogue.definitions import Definitions
from ...catalogue.flows import JOULE, sound_flow
from ...diagnostics import Diagnostic
from ...models.human_noise import PLACES, REFERENCE
from ...tables.options import ReadOptions
from ...tables.reader import Problem, repeats
from .own_regions import read_regions
from .own_rows import NoiseFactorRow, SiteRow
from .row_checks import Draft, agree, required, respell, reviewed

_BACKGROUNDS = ("background_db", "background_evening_db", "background_night_db")


def _review_sites(rows: Draft, known: Catalogue) -> Iterator[Problem]:
    yield from respell(rows, "site", set(known.places) - set(known.density_places))
    yield from required(rows, "site", "background_db")
    yield from agree(rows, ["site"], *_BACKGROUNDS, "temperature_c", "humidity_percent")
    for number, values in rows.items():
        if values.get("site") in PLACES:
            yield number, "site", "is a built-in place. Give it a name of your own."


def _review_factors(rows: Draft) -> Iterator[Problem]:
    yield from repeats(rows, "flow")
    for number, values in rows.items():
        if values.get("flow") == sound_flow(*REFERENCE).name and values.get("factor") == 0:
            yield number, "factor", "is the reference of noise potential. Give one above 0."


def read_definitions(
    known: Catalogue, regions: Any, sites: Any, noise_factors: Any, options: ReadOptions
) -> tuple[Definitions, list[Diagnostic]]:
    """Check the tables that are given. ``known`` is what the project has now."""
    new, doubts = (Definitions(), []) if regions is None else read_regions(regions, known, options)
    if sites is not None:
        rows, found = reviewed(sites, SiteRow, options, {}, lambda x: _review_sites(x, known))
        new, doubts = replace(new, sites=tuple(rows)), doubts + found
    if noise_factors is not None:
        sound = {"flow": [name for name, flow in built_in().flows.items() if flow.unit == JOULE]}
        rows, found = reviewed(noise_factors, NoiseFactorRow, options, sound, _review_factors)
        new, doubts = replace(new, noise_factors=tuple(rows)), doubts + found
    return new, doubts
