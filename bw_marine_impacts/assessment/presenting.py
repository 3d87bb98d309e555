"""From the stages to the record that the views take."""

import numpy as np
import pandas as pd

from .._text import number
from ..farms.checks.sound_checks import QUIET_DB
from ..farms.inputs.pile_rules import held_to_a_limit
from ..farms.inputs.provenance import defaults, provenance
from ..models._arrays import Array
from ..report.provenance import cited_for_sites
from ..report.records import Layer, MapRecord, PilingRecord, Provenance, as_rings
from ..report.tables.piling_tables import highest_first
from .example import report_example
from .stages import Stages


def _places(stages: Stages, table: pd.DataFrame) -> MapRecord:
    areas_km2 = {who: found.area_km2 for who, found in stages.disturbance.items()}

    def caption(row: int) -> str:
        return ", ".join(f"{who} {number(km2[row])} km²" for who, km2 in areas_km2.items())

    return MapRecord(
        names=list(stages.inputs.names),
        latitude=stages.inputs.numbers("latitude"),
        longitude=stages.inputs.numbers("longitude"),
        layers=[Layer("Area in which porpoises are disturbed", "km²", areas_km2["porpoises"])],
        piled=highest_first(table),
        contours=lambda row: as_rings(stages.site(row).contours()),
        caption=caption,
    )


def _cited(stages: Stages) -> list[str]:
    laws = [] if stages.piling.by_modes.all() else ["middel-2017"]
    return ["heinis-2015", "nmfs", *laws, *cited_for_sites(stages.inputs, stages.piling)]


def record(
    stages: Stages, table: pd.DataFrame, total: dict[str, float], settings: dict[str, str]
) -> PilingRecord:
    """All that a view may show."""
    inputs, piling = stages.inputs, stages.piling

    def levels_db(row: int, distance_km: Array) -> Array:
        return np.array(stages.site(row).unweighted_levels_db(np.asarray(distance_km, float)))

    return PilingRecord(
        table=table,
        total=total,
        shore_km=piling.shore_km,
        understated=stages.exposures.gain_750m_db < -QUIET_DB,
        by_rule=held_to_a_limit(inputs),
        samples=stages.intervals.samples if stages.intervals else 0,
        seed=stages.intervals.seed if stages.intervals else None,
        criteria={
            animals: [criteria for who, criteria in stages.hearing_km if who == animals]
            for animals in stages.disturbance
        },
        curves=list(stages.settings.curves),
        limit_db=stages.settings.numbers.limit_db,
        settings=settings,
        example=report_example,
        levels_db=levels_db,
        places=_places(stages, table),
        provenance=Provenance(
            inputs.table.records,
            lambda rows: provenance(inputs.take(rows)),
            defaults(inputs),
            inputs.table.register,
            _cited(stages),
        ),
        diagnostics=stages.diagnostics,
    )
