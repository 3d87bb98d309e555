"""Source levels, laws, and areas by region, for rows with a site."""

import numpy as np
import pytest
from helpers import FARM, near, value
from piled_rows import by_region_km2, exposed, resolved

import bw_marine_impacts as marine
from bw_marine_impacts import sources
from bw_marine_impacts.models.water.footprint import at_loss
from bw_marine_impacts.models.water.waveguide import NEAR_BED
from bw_marine_impacts.underwater import SiteSound
from bw_marine_impacts.underwater.piling import CALM_AND_WINDY
from bw_marine_impacts.underwater.surroundings import Surroundings

PILED = {"piling_days": 10, "sel_750m_db": 172}
BORSSELE = {"latitude": 51.70, "longitude": 3.03}
GEMINI = {"latitude": 54.034, "longitude": 5.885}
BALTIC_2 = {"latitude": 54.98, "longitude": 13.16}
KOREA = {"latitude": 35.47, "longitude": 126.32}
PORPOISE_DAYS, PORPOISE_AREA = "porpoise disturbance days", "disturbed sea area, porpoises"


def porpoise_km2(*rows):
    """For each row, the area by region; and the diagnostics by their codes."""
    exposures, found = exposed(*rows)
    return [by_region_km2(exposures.groups["porpoises"], k) for k in range(len(rows))], found


def one(result, code):
    [found] = [each for each in result.diagnostics if each.code == code]
    return found


def test_the_source_comes_from_the_best_that_is_known():
    farm = {**BORSSELE, "capacity_mw": 400, "turbines": 50, "depth_m": 30, "mitigation_db": 0}
    piling = resolved(
        {**farm, "sel_750m_db": 171, "pile_diameter_m": 8, "mitigation_db": 5},
        {**farm, "hammer_kj": 1600, "pile_diameter_m": 8},
        {**farm, "pile_diameter_m": 8},
        farm,
        {**farm, "foundation": "jacket"},
    )
    by_turbine_kj = 800 * (1.43 * 8**0.364 * 30**0.293 / 4) ** 1.32
    energies_kj = np.array([1600, 800 * 2**1.32, by_turbine_kj, 800])
    assert piling.level_db == near([166, *(174.499 + 10 * np.log10(energies_kj / 800))])


def test_the_default_law_follows_the_site():
    piling = resolved(
        PILED,
        {**PILED, "depth_m": 20},
        {**PILED, **BORSSELE},
        {**PILED, **BORSSELE, "propagation": "spherical"},
        {**PILED, "depth_m": 900},
        {**PILED, "estimate": "yes"},
    )
    assert "".join(law[0] for law in piling.law) == "snnsss"
    assert exposed(PILED, {**PILED, "depth_m": 900})[1]["too-deep-for-modes"].rows == (2,)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ({"propagation": "normal modes"}, "column depth_m: is empty"),
        ({"propagation": "normal modes", "depth_m": 900}, "column depth_m: 900 m is deep water"),
        ({"depth_m": 0.03}, "column depth_m: is under 1 m"),
    ],
)
def test_normal_modes_refuse_what_they_cannot_do(row, message):
    with pytest.raises(marine.TableError, match=message):
        resolved({**PILED, **row})


def test_farms_without_piles_score_a_true_zero_and_old_tables_still_no_data():
    rows = [
        {**FARM, "name": "A", **KOREA, "foundation": "gravity"},
        {**FARM, "name": "B", "latitude": 52, "longitude": 10},
        {**FARM, "name": "C", "place": "rural"},
        {**FARM, "name": "D", **BORSSELE, "foundation": "floating", "piling_days": 3},
    ]
    result = marine.compare(rows)
    found = [value(result, PORPOISE_DAYS, name) for name in "ABCD"]
    assert found[:2] == [0, 0] and np.isnan(found[2]) and found[3] > 0
    assert one(result, "days-without-piles").names == ("D",)


def test_depth_changes_the_area_tenfold():
    # The figures of an independent trial of the same equations: 168 dB at 750 m, down to 140 dB.
    rows = [{"piling_days": 1, "sel_750m_db": 167, "depth_m": depth_m} for depth_m in (11, 44)]
    shallow, deep = (each["North Sea"] for each in porpoise_km2(*rows)[0])
    assert [shallow, deep] == near([110, 1150], 0.2)


def test_a_flat_bed_has_a_straight_coast():
    flat = {**PILED, "depth_m": 25}
    open_sea, at_coast = (
        each["North Sea"] for each in porpoise_km2(flat, {**flat, "shore_km": 0})[0]
    )
    assert at_coast == near(open_sea / 2)


def test_softer_beds_and_shallower_piles_disturb_less():
    beds = [{**PILED, **BORSSELE, "seabed": s} for s in ("silt", "fine sand", None, "gravel")]
    depths = [{**PILED, **BORSSELE, "depth_m": depth_m} for depth_m in (12, None, 35)]
    found = [sum(each.values()) for each in porpoise_km2(*beds, *depths)[0]]
    assert (np.diff(found[:4]) > 0).all() and (np.diff(found[4:]) > 0).all()


def test_a_typed_depth_holds_at_the_pile_and_fades_into_the_chart():
    piling = resolved({**PILED, **GEMINI, "depth_m": 20}, {**PILED, **GEMINI})
    typed, charted = (Surroundings.of(piling, row).bed_m() for row in (0, 1))
    assert typed[:, 0] == near(20, 0.002) and charted[0, 0] > 30
    np.testing.assert_array_equal(typed[:, 50:], charted[:, 50:])


def test_an_area_is_shared_among_blocks_unless_the_region_is_typed():
    row = {**PILED, **GEMINI}
    spherical = {**row, "propagation": "spherical"}
    (shared, typed, circle), warnings = porpoise_km2(row, {**row, "region": "Germany"}, spherical)
    assert set(shared) == set(circle) == {"SCANS-III block M", "SCANS-III block N"}
    assert typed == {"Germany": near(sum(shared.values()))}
    assert sum(circle.values()) == near(np.pi * (0.75 * 10 ** (33 / 20)) ** 2)
    assert "block M; SCANS-III block N" in warnings["surveyed-densities"].summary


def test_outside_the_blocks_there_is_area_but_no_data():
    rows = [{**FARM, **PILED, **KOREA}, {**FARM, **PILED, **BALTIC_2, "name": "B"}]
    result = marine.compare(rows)
    assert value(result, PORPOISE_AREA) > 0 and np.isnan(value(result, PORPOISE_DAYS))
    parts = porpoise_km2({**PILED, **BALTIC_2})[0][0]
    known = parts["Belt Sea"] / sum(parts.values())
    assert value(result, PORPOISE_DAYS, "B") == near(
        0.41 * known * value(result, PORPOISE_AREA, "B")
    )
    assert f"{100 * (1 - known):.0f} % for porpoises" in one(result, "partly-without-data").summary


def test_a_fringe_with_data_on_a_species_does_not_pass_for_its_score():
    # Only porpoises were counted in the Belt Sea. North of 56.95 N, no minke whale was seen.
    sites = {"A": (56.75, 11.9), "North": (57.05, 11.9), "Borssele": (51.7, 3.03)}
    result = marine.compare(
        [{**FARM, **PILED, "name": n, "latitude": y, "longitude": x} for n, (y, x) in sites.items()]
    )
    minke = "affected animals, minke whale"
    assert np.isnan(value(result, minke)) and value(result, minke, "North") == 0
    assert value(result, "disturbed sea area, baleen whales") > 0
    assert value(result, PORPOISE_DAYS) >= 0.41 * value(result, PORPOISE_AREA)
    missing, partly = one(result, "no-data-on-animals"), one(result, "partly-without-data")
    assert "minke whale" in missing.summary and missing.names == ("A",)
    assert "Belt Sea" in partly.summary and "North" in partly.names


def test_an_own_outline_without_some_animals_loses_none_of_their_area(project):
    before = marine.compare([{**FARM, **PILED, **BORSSELE}])
    ring = [[2.9, 51.6], [3.2, 51.6], [3.2, 51.8], [2.9, 51.8], [2.9, 51.6]]
    seals = {"species": "grey seal", "group": "seals", "threshold_db": 145, "abundance": 900}
    properties = {"region": "Banks", **seals, "density": 1}
    geometry = {"type": "Polygon", "coordinates": [ring]}
    marine.install(regions={"type": "Feature", "geometry": geometry, "properties": properties})
    beside = {**FARM, **PILED, **BORSSELE, "name": "B", "longitude": 2.85}
    after = marine.compare([{**FARM, **PILED, **BORSSELE}, beside])
    assert value(after, PORPOISE_AREA) == near(value(before, PORPOISE_AREA))
    assert 0 < value(after, PORPOISE_DAYS, "B") < 0.9 * 0.607 * value(after, PORPOISE_AREA, "B")
    # The first pile, and most of its area, lie where only seals are known.
    assert np.isnan(value(after, PORPOISE_DAYS))
    assert "harbour porpoise" in one(after, "no-data-on-animals").summary
    counted = marine.piling([{**FARM, **PILED, **BORSSELE}, beside]).table["porpoises_per_day"]
    assert counted.isna().tolist() == [True, False]


def test_sound_over_the_shelf_edge_is_said():
    _, warnings = porpoise_km2({**PILED, "latitude": 59.0, "longitude": 2.8, "sel_750m_db": 180})
    assert "area-in-deep-water" in warnings


def test_what_may_mislead_at_a_site_is_said():
    _, warnings = porpoise_km2({**PILED, "depth_m": 3}, {**PILED, **GEMINI, "shore_km": 5})
    assert warnings["very-shallow"].rows == (1,) and warnings["no-effect"].column == "shore_km"
    _, warnings = porpoise_km2({"piling_days": 1, "depth_m": 10, "seabed": "silt"})
    assert "quiet-at-750m" in warnings


def test_36_routes_are_enough_near_a_coast():
    piling = resolved({**PILED, "latitude": 53.46, "longitude": -3.59})
    found = []
    for routes in (36, 180):
        sea = Surroundings.of(piling, 0, bearings_deg=np.arange(routes) * 360 / routes)
        loss_db = sea.losses_db(CALM_AND_WINDY, NEAR_BED)[0, 0]
        found.append(at_loss(sea.footprint(loss_db).area_curves()[0], np.array([16, 33, 42])))
    assert found[0] == near(found[1], 0.03)


@pytest.mark.parametrize("site", [GEMINI, {"latitude": 64.2, "longitude": 179.9}])
def test_a_contour_encloses_its_area(site):
    found, _ = exposed({**PILED, **site, "foundation": "monopile"}, {**PILED, "depth_m": 20})
    latitude, longitude = SiteSound(found.piling, 0, found.model).contours()["porpoises"]
    y = 111.2 * (latitude - site["latitude"])
    x = 111.2 * (longitude - site["longitude"]) * np.cos(np.radians(latitude))
    enclosed_km2 = abs(x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2
    assert enclosed_km2 == near(sum(by_region_km2(found.groups["porpoises"], 0).values()), 0.03)
    assert SiteSound(found.piling, 1, found.model).contours() == {}


def test_sources_give_the_areas_of_a_table():
    with pytest.warns(UserWarning) as caught:
        exchanges = sources.piling(10, **GEMINI, turbine_mw=8, mitigation_db=6)
    assert any("our approximation" in str(each.message) for each in caught)
    row = {**GEMINI, "piling_days": 1, "capacity_mw": 8, "turbines": 1, "mitigation_db": 6}
    areas_km2 = np.concatenate([each.area_km2 for each in exposed(row)[0].groups.values()])
    assert [each["amount"] for each in exchanges] == near(10 * areas_km2)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"latitude": 52}, "longitude"),
        ({"latitude": 52, "longitude": 10}, "on land"),
        ({"depth_m": -4}, "depth_m"),
        ({"depth_m": 20, "seabed": "mud"}, "seabed"),
        ({"turbine_mw": 8}, "needs depth_m"),
        ({"propagation": "normal modes"}, "depth_m"),
    ],
)
def test_sources_refuse_a_bad_site(arguments, message):
    with pytest.raises(marine.InputError, match=message):
        sources.piling(1, **arguments)
