"""A piling assessment's full tables, which --all prints and the page folds away."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from ...models.animals.weighted_response import WEIGHTED
from ...models.mammals import YEAR
from ..answers.piling import AREA, DAYS, PilingAnswer
from ..records import PilingRecord, hearing_column
from ..sections import Section
from ..wording import joined, only_if

_POPULATION_NOTE = (
    "The loss of North Sea porpoises after six years that is not exceeded with 95 % certainty, of "
    "a population of 227,298. The formula approximates a 2015 model that rests on experts; "
    "later elicitations give much smaller effects, and its exponent is our fit. Reductions do not "
    "add. The total holds if all rows are built, and leaves out any variant_of another."
)
_HEARING_NOTE = (
    "Starting distance in km within which an animal that flees gets a temporary threshold shift "
    "(TTS) or injury (PTS) from one pile. It flees only as far as it is disturbed, and stays if it "
    "starts farther out. With normal modes it flees 1 m below the surface, on the worst route. "
    "0 means less than 1 m, or 10 m with normal modes."
)
_EXAMPLE_NOTE = (
    "Porpoises, 1,200 kJ, 3,500 strikes, avoidance at 136 dB. The report's animals flee 1 m below "
    "the surface, where it is much quieter. So do ours with normal modes, here at the report's "
    "source level and over a flat bed at 25 m. Our wind takes less from the sound than the "
    "report's, so our distances are cautious, that of injury most. The two spreading laws have no "
    "depth. The last row lowers the level until it gives the report's avoidance at the surface."
)


def highest_first(table: pd.DataFrame) -> list[int]:
    """The rows by porpoise disturbance days; those without data follow, by area."""
    keys = table[[AREA, DAYS]].fillna(-1).to_numpy()
    return list(np.lexsort(-keys.T).tolist())


def stage_sections(answer: PilingAnswer) -> Iterator[Section]:
    """The six stages, and the settings."""
    record, table = answer.record, answer.table

    def section_of(title: str, note: str, columns: Mapping[str, str]) -> Section:
        return Section(title, note, ["name", *columns.values()], answer.rows(columns))

    columns = {"level": "dB at 750 m", "meets": "meets it", "missing": "dB missing"}
    title = f"Stage 1: level after mitigation, against a limit of {record.limit_db:g} dB"
    yield section_of(title, answer.by_rule, {"propagation": "spreading", **columns})

    if "regions_covered" in table:
        columns = {
            "depth_m": "depth m",
            "regions_covered": "regions",
            "porpoise_area_without_density_km2": "km² without density",
        }
        note = "How the area in which porpoises are disturbed is shared among the regions."
        yield section_of("Sites and regions", note, columns)

    for animals in record.criteria:
        one = animals.removesuffix("s")
        columns = {
            f"{one}_threshold_db": "threshold dB",
            f"{one}_radius_km": "radius km",
            f"{one}_area_km2": "area km²",
            f"{animals}_per_day": "animals a day",
            f"{one}_disturbance_days": "disturbance days",
        }
        weighted = animals == "porpoises" and WEIGHTED in set(table.get("response", ()))
        sited = "regions_covered" in table
        note = joined(
            only_if(weighted, "With the weighted response, the threshold is a weighted level."),
            only_if(animals in record.curves, "The area follows your dose-response curve."),
            only_if(sited, "At a real site, the radius is the farthest reach."),
        )
        yield section_of(f"Stages 2 to 4: {animals} disturbed", note, columns)
        if not table[f"{one}_disturbance_days"].isna().all():
            columns = {f"{one}_disturbance_days_if_{season}": season for season in YEAR}
            title = f"Disturbance days of {animals} if all piling fell in one season"
            yield section_of(title, "", {f"{one}_disturbance_days": "as planned", **columns})

    columns = {
        "days": "disturbance days",
        "population_reduction": "porpoises",
        "population_percent": "% of population",
    }
    section = section_of("Stage 5: population reduction", _POPULATION_NOTE, columns)
    yield replace(section, footer=answer.total_row(columns))

    for animals in record.criteria:
        columns = {
            hearing_column(animals, effect, criteria): f"{criteria} {effect}"
            for criteria in record.criteria[animals]
            for effect in ("TTS", "injury")
        }
        note = _HEARING_NOTE if animals == "porpoises" else ""
        yield section_of(f"Stage 6: hearing of {animals}", note, columns)
    yield Section("Settings", "", ["setting", "value"], list(record.settings.items()))


def example_section(record: PilingRecord) -> Section:
    """Our distances for the example in Heinis & de Jong."""
    rows: list[list[object]] = [
        ["the report, section 2.3.3.2", "27 at the seabed, 10 at the surface", "16", "0.5"],
        *([f"ours, {case}", *distances] for case, distances in record.example().items()),
    ]
    header = ["case", "avoidance km", "TTS km", "injury km"]
    return Section("Beside the report's own example", _EXAMPLE_NOTE, header, rows)
