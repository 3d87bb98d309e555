"""The one worked example of Heinis & de Jong (2015), section 2.3.3, by each of our laws."""

import numpy as np

from ..catalogue import built_in
from ..data import constant
from ..farms.inputs.pile_rules import piling_of, strike_rules
from ..farms.steps import complete_farms
from ..farms.table.farm_table import FarmTable
from ..models._arrays import to_db
from ..models.hearing import exposure_range_km
from ..models.spreading import DAMPED, NORMAL_MODES, SPHERICAL, hammer_sel_750m_db, range_km, sel_db
from ..models.water.source_level import source_loss_750m_db
from ..tables.options import ReadOptions
from ..underwater import UNWEIGHTED, SiteSound
from .animals import REPORT, avoidance, criteria, habitats_of, sound_model
from .hearing import Hearing
from .settings import settings_of

HAMMER_KJ, AVOIDANCE_DB, SURFACE_REACH_KM = 1200, 136, 10


def _by_modes() -> tuple[float, float, float]:
    """At the report's own source level and wind, over a flat bed."""
    depth_m = constant("report_example_depth_m")
    source_db = constant("report_source_db") + to_db(HAMMER_KJ / constant("anchor_hammer_kj"))
    row = {"name": "", "depth_m": depth_m, "sel_750m_db": source_db - source_loss_750m_db(depth_m)}
    catalogue, settings = (
        built_in(),
        settings_of(ReadOptions(), wind_m_s=constant("piling_wind_m_s")),
    )
    inputs, _ = complete_farms(FarmTable.of_rows([row]), catalogue, strike_rules(settings.choices))
    habitats = {"porpoises": habitats_of("porpoises", catalogue, settings)}
    site = SiteSound(piling_of(inputs), 0, sound_model(habitats, catalogue, settings))
    reach_km = float(site.reach_km(UNWEIGHTED, AVOIDANCE_DB)[0])
    hearing = Hearing(np.array([False]), settings)
    hearing.add_by_modes(site, "porpoises", AVOIDANCE_DB)
    tts_km, injury_km = hearing.km["porpoises", REPORT][:, 0].tolist()
    return reach_km, tts_km, injury_km


def report_example() -> dict[str, tuple[float, float, float]]:
    """Avoidance, TTS and injury distances in km, for porpoises."""
    limits_db, damped = criteria("porpoises")[REPORT].limits_db, constant("alpha_db_per_km")
    speed, found = avoidance("porpoises", "swim_speed_m_per_s"), {NORMAL_MODES: _by_modes()}
    lowered_db = AVOIDANCE_DB - sel_db(0, SURFACE_REACH_KM, damped)
    for case, level_db, alpha in (
        (SPHERICAL, hammer_sel_750m_db(HAMMER_KJ), None),
        (DAMPED, hammer_sel_750m_db(HAMMER_KJ), damped),
        ("damped, at the report's surface level", lowered_db, damped),
    ):
        stop_km = range_km(level_db, AVOIDANCE_DB, alpha)
        tts_km, injury_km = exposure_range_km(level_db, limits_db, speed, None, alpha, stop_km)
        found[case] = (float(stop_km), float(tts_km), float(injury_km))
    return found
