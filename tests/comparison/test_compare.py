"""Comparing the farms of a table."""

import math

import numpy as np
import pytest
from helpers import (
    EVERYTHING,
    FARM,
    KWH,
    PAPER,
    near,
    value,
)

import bw_marine_impacts as marine


def test_the_papers_case_as_one_row():
    result = marine.compare([PAPER, {**PAPER, "name": "B", "region": "southern North Sea"}])
    assert result.table.loc["underwater noise", "PDFpop"].iloc[0].tolist() == near(
        [3.79e-13, 2.62e-13], 0.01
    )
    assert any("126 km for baleen whales" in text for text in result.warnings)
    assert not any("dolphins" in text for text in result.warnings)  # theirs is 6.3 km
    assert ["hammer_kj", "800", ["A", "B"]] in result.defaults.to_numpy().tolist()


def test_absent_is_not_zero():
    result = marine.compare([FARM, {**FARM, "name": "B", "nox_kg": 1, "piling_days": 0}])
    assert result.table["A"].isna().all() and "no data" in str(result)
    assert value(result, "OAP, carbon gases only", "B") == value(result, "PDFpop", "B") == 0
    assert math.isnan(value(result, "person-pressure", "B"))
    assert "no piling days" in marine.compare([{**FARM, "hammer_kj": 2000}]).warnings[0]


@pytest.mark.parametrize(
    ("by", "labels"), [("stage", 5), ("source", 7), ("band", 9), ("species", 8), ("gas", 5)]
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


def test_monte_carlo_shares_its_draws():
    dutch = {**FARM, "region": "Netherlands"}
    farms = [
        {**dutch, "piling_days_autumn": 100},
        {**dutch, "name": "B", "piling_days_winter": 101, "variant_of": "A"},
        {**dutch, "name": "C", "piling_days_summer": 100, "variant_of": "A"},
        {**FARM, "name": "D"},
    ]
    result = marine.compare(farms, samples=4000, seed=7)
    found = result._found
    days, area = map(found.position, ("porpoise disturbance days", "disturbed sea area, porpoises"))
    density = found.samples.scores[:, 0, days] / found.samples.scores[:, 0, area]
    assert np.quantile(density / 0.398, [0.025, 0.5, 0.975]).tolist() == near([0.5, 1, 2], 0.06)
    wins = result.wins("PDFpop")
    assert math.isnan(wins.loc["A", "B"])  # winter uses the autumn survey, so nothing differs
    z = math.log(0.48 / 0.398) / (math.sqrt(2) * math.log(2) / 1.96)
    assert wins.loc["A", "C"] == near((1 + math.erf(z / math.sqrt(2))) / 2, 0.04)
    assert wins["D"].isna().all()
    assert wins.loc["A"].equals(result.wins("porpoise disturbance days").loc["A"])
    first, again, other = (marine.compare(farms, samples=50, seed=x).scores for x in (7, 7, 8))
    assert first.equals(again) and not first.equals(other)
    with pytest.raises(marine.InputError, match="no Monte Carlo"):
        marine.compare(farms).wins("PDFpop")


def test_a_sea_without_piling_does_not_make_the_species_differ():
    north = {**FARM, "piling_days": 10}
    belt = {**FARM, "name": "B", "region": "Belt Sea"}
    for days, expected in ((10, True), (0, False)):
        result = marine.compare([north, {**belt, "piling_days": days}])
        assert ("different-species" in {each.code for each in result.diagnostics}) == expected


def test_a_score_without_data_has_no_contributions():
    """The pile stands north of the surveyed seas, and only the edge of its sound reaches them."""
    edge = {**FARM, "latitude": 62.1, "longitude": 1.5, "piling_days": 10, "sel_750m_db": 176}
    result = marine.compare([{**edge, "propagation": "spherical"}])
    assert math.isnan(value(result, "PDFpop"))
    indicators = set(result.contributions("species").indicator) | set(
        result.contributions().indicator
    )
    assert "disturbed sea area, porpoises" in indicators and "PDFpop" not in indicators
