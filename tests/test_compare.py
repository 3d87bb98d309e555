"""Comparing the farms of a table."""

import math

import numpy as np
import pytest
from helpers import (
    EVERYTHING,
    FARM,
    KWH,
    PAPER,
    activity,
    assert_like_bw2calc,
    near,
    value,
    write,
)
from hypothesis import given
from hypothesis import strategies as st

import bw_marine_impacts as marine
from bw_marine_impacts import sources

BANDS = (63, 125, 250, 500, 1000, 2000, 4000, 8000)


def test_the_papers_case_as_one_row():
    result = marine.compare([PAPER, {**PAPER, "name": "B", "region": "southern North Sea"}])
    assert result.table.loc["underwater noise", "PDFpop"].iloc[0].tolist() == near(
        [3.79e-13, 2.62e-13], 0.01
    )
    assert any(
        "baleen whales is 126 km, outside the 1 to 10 km" in text for text in result.warnings
    )
    assert not any("dolphins" in text for text in result.warnings)  # theirs is 6.3 km
    assert ["hammer_kj", "800", ["A", "B"]] in result.defaults.to_numpy().tolist()


def test_three_ways_to_give_a_turbine():
    turbine = {"capacity_mw": 41, "turbines": 10, "full_load_hours": 2500, "place": "rural"}
    weighted = 107 + np.array([-17.6, -13.4, -9.8, -8.4, -6.0, -4.7, -10.3, -22.9])
    unweighted = weighted + [26.2, 16.1, 8.6, 3.2, 0, -1.2, -1.0, 1.1]
    result = marine.compare(
        [
            {"name": "total", **turbine, "sound_power_dba": 107},
            {
                "name": "lwa",
                **turbine,
                **{f"lwa_{hz}": x for hz, x in zip(BANDS, weighted, strict=True)},
            },
            {
                "name": "lw",
                **turbine,
                **{f"lw_{hz}": x for hz, x in zip(BANDS, unweighted, strict=True)},
            },
            {"name": "longer", **turbine, "sound_power_dba": 107, "sound_hours": 5000},
        ]
    )
    assert result.table.iloc[0].tolist() == near([3164, 3164, 3164, 6328], 1e-3)


def test_default_place_follows_piling():
    farms = [{**FARM, "sound_power_dba": 107}, {**PAPER, "name": "B", "sound_power_dba": 107}]
    places = marine.compare(farms).defaults.query("input == 'place'")
    assert places[["value", "farms"]].to_numpy().tolist() == [
        ["offshore", ["B"]],
        ["unspecified", ["A"]],
    ]


def test_sources_without_a_spectrum_by_hand():
    factor = (12 * 115000 + 4 * 220000 + 8 * 444000) / 24
    result = marine.compare([{**FARM, "rail_tkm": 3e6, "excavation_m3": 1e6}])
    assert value(result, "person-pressure") == near((3e6 * 20 / 30 + 906400) * factor / KWH)


def test_the_functions_give_what_the_table_gives(installed):
    piling = {
        "region": "Denmark",
        "shore_km": 26,
        "mitigation_db": 3,
        "propagation": "damped cylindrical",
    }
    exchanges = [
        *sources.turbine(70 * 3000 * 20, sound_power_dba=108, place="rural"),
        *sources.piling(290, **piling),
        *sources.piling(20, season="spring", **piling),
        *sources.gases(**{name: x for name, x in EVERYTHING.items() if name.endswith("_kg")}),
        *sources.lorry(1e6),
        *sources.car(2e6),
        *sources.freight_train(3e7),
        *sources.excavation(4e4),
    ]
    write("own", farm=activity("farm", exchanges, makes=KWH))
    assert_like_bw2calc(marine.compare([{**EVERYTHING, **piling}]), [("own", "farm")])


def test_absent_is_not_zero():
    result = marine.compare([FARM, {**FARM, "name": "B", "nox_kg": 1, "piling_days": 0}])
    assert result.table["A"].isna().all() and "no data" in str(result)
    assert value(result, "OAP, carbon gases only", "B") == value(result, "PDFpop", "B") == 0
    assert math.isnan(value(result, "person-pressure", "B"))
    assert "no piling days" in marine.compare([{**FARM, "hammer_kj": 2000}]).warnings[0]


@pytest.mark.parametrize(
    ("by", "labels"), [("stage", 5), ("source", 7), ("band", 9), ("species", 5), ("gas", 5)]
)
def test_contributions_add_up(by, labels):
    result = marine.compare([EVERYTHING, {**PAPER, "name": "B"}])
    found = result.contributions(by)
    assert found[by].nunique() == labels
    for (name, indicator), rows in found.groupby(["name", "indicator"]):
        assert rows["score"].sum() == near(value(result, indicator, name), 1e-12)
        assert rows["share"].sum() == near(1)
    if by == "gas":
        assert found.query("indicator == 'OAP' and gas == 'Methane'")["score"].item() == near(
            0.84 * 2e5 / KWH
        )


@given(
    st.floats(150, 200),
    st.floats(0, 20),
    st.floats(0, 20),
    st.floats(0, 100),
    st.sampled_from(["spherical", "damped cylindrical"]),
)
def test_more_mitigation_never_raises_a_score(level, some, more, shore, law):
    farm = {**EVERYTHING, "sel_750m_db": level, "shore_km": shore, "propagation": law}
    table = marine.compare(
        [{**farm, "mitigation_db": some}, {**farm, "name": "B", "mitigation_db": some + more}]
    ).table
    assert (table["B"] <= table["A"] * (1 + 1e-12)).all()


def test_the_spreading_law_and_how_much_it_matters():
    farm = {**PAPER, "sel_750m_db": 171, "propagation": "Damped Cylindrical", "region": "Germany"}
    result = marine.compare([farm, {**farm, "name": "B", "propagation": None}])
    # 171 dB over 139 dB is the 168 dB over 136 dB for which the fit gives 1.08 × 769 km².
    assert value(result, "porpoise disturbance days") == near(1.08 * 769 * 0.98 * 290 / KWH, 0.005)
    both = [value(result, "PDFpop", name) for name in "BA"]
    assert (
        result.propagation[["spherical", "damped cylindrical"]].to_numpy().tolist()
        == [near(both)] * 2
    )


def test_monte_carlo_shares_its_draws():
    dutch = {**FARM, "region": "Netherlands"}
    farms = [
        {**dutch, "piling_days_autumn": 100},
        {**dutch, "name": "B", "piling_days_winter": 101},
        {**dutch, "name": "C", "piling_days_summer": 100},
        {**FARM, "name": "D"},
    ]
    result = marine.compare(farms, samples=4000, seed=7)
    days = result.scores.query("indicator == 'porpoise disturbance days'").iloc[0]
    assert (days[["low", "median", "high"]] / days["score"]).tolist() == near([0.5, 1, 2], 0.06)
    wins = result.wins("PDFpop")
    assert (wins.loc["A", "B"], wins.loc["B", "A"]) == (1, 0)  # winter uses the autumn survey
    z = math.log(0.48 / 0.398) / (math.sqrt(2) * math.log(2) / 1.96)
    assert wins.loc["A", "C"] == near((1 + math.erf(z / math.sqrt(2))) / 2, 0.04)
    assert wins["D"].isna().all()
    assert wins.loc["A"].equals(result.wins("porpoise disturbance days").loc["A"])
    assert result.scores.equals(marine.compare(farms, samples=4000, seed=7).scores)
    assert not result.scores.equals(marine.compare(farms, samples=4000, seed=8).scores)
    with pytest.raises(marine.InputError, match="no Monte Carlo"):
        marine.compare(farms).wins("PDFpop")
