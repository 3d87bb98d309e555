"""The farms' piling scored again, under another spreading law or criterion of response."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from ..catalogue.methods import UNDERWATER
from ..models._arrays import Array
from ..models.animals.weighted_response import RESPONSES, WEIGHTED
from ..models.spreading import DAMPED, NORMAL_MODES, SPHERICAL
from ..underwater import Piling, expose
from .findings import Findings
from .scores import Scores, score_emissions


def _scores(found: Findings, piling: Piling | None = None) -> Scores:
    """Those of the farms' own piling alone: as it is, or as another."""
    assert found.inventory is not None
    plain = found.inventory.exposures
    exposures = plain if piling is None else expose(piling, plain.model)
    return score_emissions(found.inventory.piling_alone(exposures), found.factors)


def by_response(found: Findings, farms: Sequence[int]) -> dict[str, Array]:
    """Some farms' totals under each criterion of response; none without normal modes."""
    piling, rows = found.piling, list(farms)
    if piling is None or not piling.by_modes[rows].any():
        return {}
    wanted = piling.wanted & np.isin(np.arange(len(found.names)), rows)
    plain, totals = _scores(found).values[rows], {}
    for name in RESPONSES:
        totals[name], weighted = found.totals[rows], piling.by_modes & (name == WEIGHTED)
        if (weighted != piling.weighted)[rows].any():
            other = _scores(found, replace(piling, wanted=wanted, weighted=weighted))
            totals[name] = totals[name] - plain + other.values[rows]
    return totals


def propagation(found: Findings) -> pd.DataFrame:
    """As `Comparison.propagation`."""
    columns, piling = ["name", "used", SPHERICAL, DAMPED, "ratio"], found.piling
    if piling is None:
        return pd.DataFrame(columns=columns)
    position = found.position(f"{UNDERWATER}::PDFpop")
    spherical, damped = (
        _scores(found, piling.under(law)).totals[:, position] for law in (SPHERICAL, DAMPED)
    )
    ratio = damped / np.where(spherical == 0, np.nan, spherical)
    values = (found.names, piling.law, spherical, damped, ratio)
    table = pd.DataFrame(dict(zip(columns, values, strict=True)))
    if (by_modes := piling.by_modes & (spherical > 0)).any():
        table[NORMAL_MODES] = np.where(by_modes, _scores(found).totals[:, position], np.nan)
    return table[spherical > 0].reset_index(drop=True)
