"""Intervals, shares of wins and ties."""

import numpy as np
import pytest
from helpers import FARM, KWH, near, value

import bw_marine_impacts as marine
from bw_marine_impacts.uncertainty import spreads

ONSHORE = {"name": "A", "capacity_mw": 120, "turbines": 30, "latitude": 52.5, "longitude": 10.0}


def interval(result, indicator, name="A"):
    scores = result.scores.set_index(["name", "indicator"])
    return scores.loc[(name, indicator), ["low", "median", "high"]].to_numpy(float)


@pytest.mark.parametrize(
    "cells",
    [
        {"co2_kg": "1e8 to 3e8"},
        {"co2_kg": "100 000 000 – 300 000 000 kg"},
        {"co2_kg": (1e8, 3e8)},
        {"co2_kg_low": 1e8, "co2_kg_high": 3e8},
    ],
)
def test_a_range_alone_is_uniform_about_its_middle(cells):
    result = marine.compare([{**FARM, **cells}], samples=2000, seed=1)
    assert value(result, "OAP") == near(2e8 / KWH)
    assert interval(result, "OAP") * KWH == near([1.05e8, 2e8, 2.95e8], 0.03)


@pytest.mark.parametrize(
    "farm",
    [
        {**FARM, "co2_kg": "2e8 ± 1e8"},
        {**FARM, "co2_kg": "2e8 +/- 50 %"},
        marine.Farm(**FARM, co2_kg=2e8, ranges={"co2_kg": (1e8, 3e8)}),
    ],
)
def test_a_range_about_a_value_is_triangular(farm):
    tail = 1e8 * np.sqrt(0.05)  # 2.5 % of a triangle lies within this of its end
    found = interval(marine.compare([farm], samples=2000, seed=1), "OAP") * KWH
    assert found == near([1e8 + tail, 2e8, 3e8 - tail], 0.04)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"co2_kg": "3 to 1"}, "column co2_kg: .*lower end first"),
        ({"co2_kg": 5, "co2_kg_low": 1, "co2_kg_high": 3}, "outside its range"),
        ({"co2_kg": 5, "co2_kg_low": 1}, "column co2_kg_high: .*both of its ends"),
        ({"full_load_hours": "3000 ± 6000"}, "impossible values"),
        ({"co2_kg": "1 to many"}, "no number and no range"),
        ({"co2_kg": ("", 3)}, "no number and no range"),
        ({"capacity_mw": "3..6"}, "is not a number"),
        ({"co2_kg": "5 ± -1"}, "negative margin"),
        ({"co2_kg": "1 to 3", "co2_kg_low": 2, "co2_kg_high": 4}, "Keep one"),
    ],
)
def test_a_bad_range_is_refused(cells, message):
    with pytest.raises(marine.TableError, match=f"row 1, .*{message}"):
        marine.compare([{**FARM, **cells}])


RANGES = {
    "capacity_mw": (300, 400, "OAP"), "turbines": (60, 80, "person-pressure"),
    "full_load_hours": (2500, 3500, "OAP"), "lifetime_years": (15, 25, "OAP"),
    "sound_power_dba": (104, 110, "person-pressure"), "sound_hours": (3e3, 5e3, "person-pressure"),
    "piling_days": (50, 90, "PDFpop"), "piling_days_summer": (10, 90, "PDFpop"),
    "hammer_kj": (500, 3000, "PDFpop"), "sel_750m_db": (160, 175, "PDFpop"),
    "mitigation_db": (2, 15, "PDFpop"), "shore_km": (1, 90, "PDFpop"),
    "nox_kg": (1e5, 9e6, "OAP"), "lorry_km": (1e6, 9e7, "person-pressure"),
    "rail_tkm": (1e7, 5e9, "person-pressure"),
}  # fmt: skip


@pytest.mark.parametrize("column", RANGES)
def test_any_typed_range_reaches_its_score(column):
    low, high, indicator = RANGES[column]
    farm = {**FARM, "sound_power_dba": 106, "piling_days": 70, "co2_kg": 2e8, column: (low, high)}
    drivers = marine.compare([farm]).sensitivity(indicator)
    assert column in list(drivers["input"])


def test_a_shared_factor_is_drawn_once_and_a_farms_own_range_for_each():
    rows = [{**FARM, "name": name, "nox_kg": 1e6, "co2_kg": "1e8 to 3e8"} for name in "AB"]
    rows += [{**rows[0], "name": "A again", "variant_of": "A"}]
    rows += [{**FARM, "name": name, "nox_kg": kg} for name, kg in (("C", 1e6), ("D", 2e6))]
    result = marine.compare(rows, samples=1000, seed=2)
    assert interval(result, "OAP", "D") == near(2 * interval(result, "OAP", "C"))
    assert interval(result, "OAP", "C") * KWH / 1.06e6 == near(np.exp([-0.98, 0, 0.98]), 0.12)
    wins, ties = result.wins("OAP"), result.ties("OAP")
    assert wins.loc["A", "B"] == pytest.approx(0.5, abs=0.05)
    assert wins.loc["A", "B"] + wins.loc["B", "A"] == near(1)
    assert ties.loc["A", "A again"] and np.isnan(wins.loc["A", "A again"])
    assert ties.to_numpy().sum() == 2


def test_no_share_of_wins_without_a_sampled_difference():
    gases = {"nox_kg": 9e5, "so2_kg": 7e5}
    rows = [{**FARM, **gases, "name": n, "co2_kg": kg} for n, kg in (("A", 2.6e8), ("B", 2.65e8))]
    result = marine.compare(rows, samples=300, seed=1)
    assert result.wins("OAP").isna().all(axis=None) and not result.ties("OAP").any(axis=None)
    assert "co2_kg" in result.not_sampled["ocean acidification"][0]
    assert "of samples" not in str(result)


def test_wins_follow_from_the_ranges():
    """Of two uniform ranges that overlap by half, the lower wins seven times in eight."""
    rows = [{**FARM, "co2_kg": "1e8 to 3e8"}, {**FARM, "name": "B", "co2_kg": "2e8 to 4e8"}]
    wins = marine.compare(rows, samples=3000, seed=1).wins("OAP")
    assert wins.loc["A", "B"] == pytest.approx(7 / 8, abs=0.02)


def test_an_estimated_farm_has_intervals_in_every_category_that_it_scores_in():
    at_sea = {**ONSHORE, "name": "B", "latitude": 54.04, "longitude": 5.96}
    result = marine.compare([ONSHORE, at_sea], samples=300, seed=3)
    for name, indicator in (("A", "OAP"), ("A", "person-pressure"), ("B", "OAP"), ("B", "PDFpop")):
        low, _, high = interval(result, indicator, name)
        assert 1.2 * low < value(result, indicator, name) < high / 1.2
    assert list(interval(result, "PDFpop")) == [0, 0, 0]
    assert result.wins("PDFpop").loc["A", "B"] == 1
    sampled = result.sampled.set_index("input")
    assert sampled.loc["noise factors", ["shared", "assumed"]].all()
    assert not sampled.loc["hours of sound", "shared"]
    again = marine.compare([ONSHORE, at_sea], samples=300, seed=3)
    assert again.scores.equals(result.scores)


def test_every_spread_has_a_source_and_a_remedy():
    assert len(spreads()) > 30
    assert all(each.sd > 0 and each.source and each.remedy for each in spreads().values())
    assert {name for each in spreads().values() for name in each.settled_by} < {
        *marine.Farm.model_fields
    }


def test_variants_that_share_every_draw_have_no_share_of_wins():
    first = {**FARM, "full_load_hours": "2800 to 3600", "nox_kg": 9e5, "co2_kg": 2.6e8}
    variant = {**first, "name": "B", "co2_kg": 2.65e8, "variant_of": "A"}
    ranged = {**variant, "name": "C", "co2_kg": "2.64e8 to 2.66e8"}
    wins = marine.compare([first, variant, ranged], samples=100, seed=1).wins("OAP")
    assert np.isnan(wins.loc["A", "B"]) and wins.loc["A", "C"] == 1


def test_drawn_piling_days_do_not_move_the_turbines_to_another_place():
    farm = {**FARM, "sound_power_dba": 106, "piling_days": 25}
    ranged = {**farm, "name": "B", "piling_days": 0, "piling_days_low": 0, "piling_days_high": 50}
    result = marine.compare([farm, ranged], samples=20, seed=1)
    assert result.ties("person-pressure").loc["A", "B"]


def test_what_has_no_spread_is_listed():
    farm = {**FARM, "piling_days": (60, 80), "hammer_kj": 2000, "shore_km": (30, 30)}
    assert marine.compare([farm]).not_sampled["underwater noise"][:3] == [
        "typed full_load_hours, hammer_kj, shore_km",
        "the default lifetime",
        "mitigation where no rule sets it",
    ]


def test_the_seed_that_is_reported_repeats_the_sensitivity():
    farm = {**FARM, "co2_kg": "1e8 to 3e8", "nox_kg": 5e7}
    first = marine.compare([farm], samples=10)
    again = marine.compare([farm], samples=10, seed=first.seed)
    assert first.sensitivity("OAP").equals(again.sensitivity("OAP"))


def test_the_factor_of_a_gas_that_no_farm_emits_is_not_listed():
    result = marine.compare([{**FARM, "co2_kg": 1e8, "nox_kg": 1e5}], samples=2)
    assert set(result.sampled["input"]) == {
        "acidification factor of Nitrogen oxides",
        "acidification damage factors",
    }


def test_the_default_lifetime_counts_in_noise_only_with_traffic():
    turbines = {**FARM, "sound_power_dba": 106}
    for farm, counts in ((turbines, False), ({**turbines, "lorry_km": 1e6}, True)):
        result, longer = (marine.compare([x]) for x in (farm, {**farm, "lifetime_years": 30}))
        assert (
            value(result, "person-pressure") != near(value(longer, "person-pressure"))
        ) == counts
        assert ("the default lifetime" in result.not_sampled["human noise"]) == counts
