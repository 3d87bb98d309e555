"""From findings to the record that the views take. What is costly is worked out when shown."""

from functools import cache, partial

import numpy as np
import pandas as pd

from .._text import number
from ..catalogue.methods import CITED, HUMAN, UNDERWATER
from ..diagnostics.comparison import DIFFERENT_PROPAGATION, DIFFERENT_SPECIES
from ..farms.inputs.yield_rules import GRID_WIND
from ..models._arrays import Array
from ..models.neighbours import farm_radius_km
from ..models.turbines.bill_of_materials import LAND
from ..report.provenance import cited_for_sites
from ..report.records import (
    ComparisonRecord,
    MapRecord,
    Narrowing,
    Provenance,
    Sampling,
    as_rings,
)
from ..report.wording import roughly
from ..uncertainty import MOST_DRAWS
from ..underwater import SiteSound
from . import alternatives, fleets
from .contributions import contributions
from .findings import Findings
from .monte_carlo.narrowing import most_worth_typing
from .monte_carlo.sensitivity import FEWEST_SAMPLES, REST, REST_WITH_PROJECT

_ADVISED_SAMPLES = 1000
_TRAFFIC = {"lorry": "lorry_km", "car": "car_km", "freight train": "rail_tkm"}


def _sampling(found: Findings) -> Sampling | None:
    if (drawn := found.samples) is None:
        return None
    samples = len(drawn.scores)

    @cache
    def sensitivity(position: int, rows: tuple[int, ...]) -> pd.DataFrame:
        # Findings would draw other samples, which are not those behind the intervals shown.
        if samples < FEWEST_SAMPLES or not rows:
            return pd.DataFrame(columns=["farm", "input", "share", "assumed", "remedy"])
        return found.sensitivity(position, rows)

    def narrowing(position: int, rows: list[int]) -> Narrowing | None:
        return most_worth_typing(drawn, position, rows) if samples >= FEWEST_SAMPLES else None

    return Sampling(
        samples=samples,
        seed=drawn.seed,
        scores=drawn.scores,
        narrowing=narrowing,
        quantiles=drawn.quantiles,
        wins=drawn.wins,
        ties=found.ties,
        sensitivity=lambda position, rows: sensitivity(position, tuple(rows)),
        fewest_samples=FEWEST_SAMPLES,
        remainders=(REST.input, REST_WITH_PROJECT.input),
        spreads=found.sampled,
        not_sampled=found.not_sampled,
    )


def _places(found: Findings) -> MapRecord:
    at_sea = [i for i, each in enumerate(found.indicators) if each.category == UNDERWATER]
    # Outside the surveyed seas only the disturbed area has a score, so any indicator will do.
    scores = np.nan_to_num(found.totals[:, at_sea])
    order = np.lexsort(-scores.T[::-1])
    number_of, on_land = found.inputs.numbers, found.inputs.texts("foundation") == LAND
    depth_m, mitigation_db = number_of("depth_m"), number_of("mitigation_db")
    people_per_km2 = number_of("people_per_km2")
    noise = [i for i, each in enumerate(found.indicators) if each.category == HUMAN][:1]
    loudest = np.argsort(-np.nan_to_num(found.totals[:, noise]).sum(axis=1), kind="stable")

    def extent_km(row: int) -> float:
        turbines, rotor_m = number_of("turbines")[row], number_of("rotor_m")[row]
        return float(farm_radius_km(turbines, rotor_m)) if turbines * rotor_m > 0 else 0.0

    def contours(row: int) -> dict[str, Array]:
        exposures = found.inventory.exposures if found.inventory else None
        if exposures is None or not exposures.piling.wanted[row]:
            return {}
        return as_rings(SiteSound(exposures.piling, row, exposures.model).contours())

    def caption(row: int) -> str:
        if on_land[row] and people_per_km2[row] >= 0:
            return f"counts as {roughly(people_per_km2[row])} people per km²"
        if on_land[row]:
            return f"scored as a {found.inputs.texts('place')[row] or 'default'} place"
        mitigation = f"{mitigation_db[row]:.0f} dB of" if mitigation_db[row] > 0 else "no"
        depth = f"{number(round(depth_m[row]))} m deep, " if depth_m[row] > 0 else ""
        return f"{depth}{mitigation} mitigation"

    return MapRecord(
        names=found.names,
        latitude=number_of("latitude"),
        longitude=number_of("longitude"),
        piled=order[scores[order].any(axis=1)].tolist(),
        contours=contours,
        caption=caption,
        heard=loudest[on_land[loudest]].tolist(),
        extent_km=extent_km,
        sizes=found.lifetime_kwh,
    )


def _cited(found: Findings) -> list[str]:
    """The sources of the scores, and of the models and figures that these rows needed."""
    inputs, piling = found.inputs, found.piling
    sources = {each.source for each in found.inventory.emissions} if found.inventory else set()
    scored = np.count_nonzero(~np.isnan(found.totals), axis=0)
    categories = [each.category for each, has in zip(found.indicators, scored, strict=True) if has]
    of_methods = [key for each in dict.fromkeys(categories) for key in CITED.get(each, ())]
    used = {
        "degurba": inputs.given("latitude").any(),
        "wind-atlas": inputs.given(GRID_WIND).any(),
        "estimates": inputs.estimating.any(),
        "cnossos": bool(sources & {"lorry", "car"}),
        "cucurachi-2014": "excavation" in sources,
        "impact-world-plus": "bach-2016" in of_methods,
    }
    return [*of_methods, *cited_for_sites(inputs, piling), *(key for key in used if used[key])]


def record(found: Findings) -> ComparisonRecord:
    """All that a view may show."""
    inputs, foundations = found.inputs, found.inputs.texts("foundation")
    unlike = (DIFFERENT_SPECIES.code, DIFFERENT_PROPAGATION.code)
    cautions = [each for each in found.diagnostics if each.code in unlike]
    return ComparisonRecord(
        names=found.names,
        per=found.per,
        indicators=found.indicators,
        headlines=found.positions(()),
        totals=found.totals,
        lifetime_kwh=found.lifetime_kwh,
        variants=found.inputs.given("variant_of"),
        at_sea=pd.notna(foundations) & (foundations != LAND),
        on_land=foundations == LAND,
        assumed_traffic={source: ~inputs.table.given(name) for source, name in _TRAFFIC.items()},
        by_response=cache(partial(alternatives.by_response, found)),
        standing=fleets.standing,
        fleet=None if found.lifetime_kwh is None else cache(found.fleet),
        sampling=_sampling(found),
        advised_samples=min(_ADVISED_SAMPLES, MOST_DRAWS // len(found.names) // 10 * 10),
        across_seas=any(each.code == DIFFERENT_SPECIES.code for each in cautions),
        cautions={UNDERWATER: cautions},
        contributions=cache(lambda *asked: contributions(found, *asked).drop(columns="position")),
        propagation=partial(alternatives.propagation, found),
        places=_places(found),
        provenance=Provenance(
            lambda: found.activities or inputs.table.records(),
            found.estimates,
            found.defaults,
            inputs.table.register,
            _cited(found),
        ),
        diagnostics=found.diagnostics,
    )
