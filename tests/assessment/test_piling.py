"""The six stages on tables, under the spreading laws."""

import math

import numpy as np
import pytest
from helpers import FARM, near
from hypothesis import given
from hypothesis import strategies as st

import bw_marine_impacts as marine
from bw_marine_impacts.assessment.example import report_example

# 160 dB falls to 140 dB at 7.5 km.
ROW = {"name": "A", "sel_750m_db": 160, "region": "Netherlands", "piling_days_spring": 10}
AREA = math.pi * 7.5**2


def first(*rows, **settings):
    return marine.piling(list(rows or [ROW]), **settings).table.iloc[0]


def test_stages_by_hand():
    row = first({**ROW, "piling_days_summer": 30}, seal_density=0.5)
    days = AREA * (1.42 * 10 + 0.48 * 30)
    assert row[["porpoise_radius_km", "porpoise_area_km2"]].tolist() == near([7.5, AREA])
    assert row[["porpoises_per_day", "porpoise_disturbance_days"]].tolist() == near(
        [days / 40, days]
    )
    assert row["population_reduction"] == near(0.01103 * days)
    assert row["population_percent"] == near(100 * 0.01103 * days / 227298)
    assert row["seal_disturbance_days"] == near(AREA / 10**0.5 * 0.5 * 40, 1e-3)
    assert row["porpoise_disturbance_days_if_autumn"] == near(AREA * 0.398 * 40)


@pytest.mark.parametrize(
    ("settings", "ratio"),
    [
        ({"disturbance_hours": 8}, 1 / 3),
        ({"disturbance_hours": 48}, 2),
        ({"threshold_db": 136}, 10**0.4),
        ({"dose_response": [{"sel_db": 150, "response_percent": 50}]}, 0.05),
    ],
)
def test_choices(settings, ratio):
    assert first(**settings)["porpoise_disturbance_days"] == near(AREA * 14.2 * ratio)


def test_the_limit():
    assert first({**ROW, "sel_750m_db": 174.3, "mitigation_db": 14.3})["meets_limit"]
    row = first({**ROW, "sel_750m_db": 174, "mitigation_db": 6}, limit_db=165)
    assert not row["meets_limit"] and row["missing_mitigation_db"] == near(3)


def test_seasons_and_total():
    big = {**ROW, "piling_days_spring": 10_000}
    result = marine.piling([big, {**big, "name": "B"}, {**FARM, "name": "onshore"}])
    changes = result.seasons.query("name == 'A' and animals == 'porpoises'")["change_percent"]
    assert (1 + changes / 100).tolist() == near([1, 0.48 / 1.42, 0.398 / 1.42, 0.398 / 1.42])
    days = 2 * AREA * 14200
    assert result.total["population_reduction"] == near(
        ((0.01103 * days) ** -3 + 24000**-3) ** (-1 / 3)
    )
    assert math.isnan(result.total["seal_disturbance_days"])
    names = {each.code: each.names for each in result.diagnostics}
    assert (names["without-piling"], names["no-data-on-seals"]) == (("onshore",), ("A", "B"))
    assert "reduction-capped" in names


def test_hearing_of_one_strike_by_hand():
    one = [{"strikes": 1, "energy_percent": 100, "interval_s": 1}]
    found = marine.piling([{**ROW, "sel_750m_db": 190}], strikes=one, frequency_khz=1).hearing
    # Threshold less weighting at 1 kHz, for TTS and injury.
    unweighted = [
        [164, 179],
        [177.55, 192.55],
        [177.84, 192.84],
        [171.03, 186.03],
        [175.9, 190.9],
        [171.29, 186.29],
    ]
    assert found[["tts_km", "injury_km"]].to_numpy() == near(
        0.75 * 10 ** ((190 - np.array(unweighted)) / 20), 2e-3
    )
    spectrum = [{"frequency_hz": 1000, "level_db": 12}]
    assert marine.piling([{**ROW, "sel_750m_db": 190}], strikes=one, spectrum=spectrum).hearing[
        "tts_km"
    ].tolist() == near(found["tts_km"].tolist())


def test_the_reports_example():
    found = report_example()
    # Beyond the avoidance radius nobody flees, and 3,100 full strikes' worth must fall to 164 dB.
    assert found["spherical"][1] == near(math.sqrt(1.5 * 3100) * 10 ** (8 / 20), 1e-3)
    assert 16 < found["damped cylindrical"][1] < found["spherical"][1]


def test_alpha_is_set_or_fitted():
    points = [
        {"distance_m": 750, "sel_db": 170},
        {"distance_m": 7500, "sel_db": 170 - 10 - 0.8 * 6.75},
    ]
    assert first(measurements=points)["alpha_db_per_km"] == near(0.8, 1e-4)
    assert first({**ROW, "sel_750m_db": 156.75}, alpha_db_per_km=1)["porpoise_radius_km"] == near(
        7.5
    )
    assert first({**ROW, "propagation": "spherical"}, alpha_db_per_km=1)[
        "porpoise_radius_km"
    ] == near(7.5)


def test_a_seismic_survey():
    row = first({**ROW, "kind": "Seismic survey"}, disturbance_hours=48)
    assert row["porpoise_disturbance_days"] == near(AREA * 14.2)
    assert math.isnan(row["porpoise_tts_km_heinis_2015"])
    with pytest.raises(marine.TableError, match="no hammer"):
        first({"name": "A", "kind": "seismic survey", "piling_days": 3})


@pytest.mark.parametrize(
    "settings",
    [
        {"disturbance_hours": 12},
        {"threshold_db": float("nan")},
        {"seal_density": -1},
        {"propagation": "spherical", "alpha_db_per_km": 1},
        {"frequency_khz": 2, "spectrum": [{"frequency_hz": 100, "level_db": 1}]},
        {"dose_response": [{"sel_db": 140, "response_percent": 0.9}]},
        {
            "dose_response": [
                {"sel_db": 140, "response_percent": 50},
                {"sel_db": 150, "response_percent": 40},
            ]
        },
        {"strikes": [{"strikes": 60_000, "energy_percent": 100, "interval_s": 1}] * 2},
    ],
)
def test_refusals(settings):
    with pytest.raises(marine.InputError):
        first(**settings)


@given(
    st.floats(150, 195),
    st.floats(0, 25),
    st.floats(0, 80),
    st.sampled_from(["spherical", "damped cylindrical"]),
)
def test_more_mitigation_never_raises_anything(level, mitigation, shore, law):
    row = {**ROW, "sel_750m_db": level, "shore_km": shore, "propagation": law}
    table = marine.piling(
        [row, {**row, "name": "B", "mitigation_db": mitigation}], seal_density=1
    ).table
    loud, quiet = table.select_dtypes(float).fillna(0).to_numpy()
    assert (quiet <= loud * 1.001).all()
