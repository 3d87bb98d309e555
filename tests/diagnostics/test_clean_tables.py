"""A table of coordinates and sizes, with nothing wrong in it, gives two warnings at most."""

import numpy as np
import pytest

import bw_marine_impacts as marine
from bw_marine_impacts.diagnostics import Severity
from bw_marine_impacts.report.notices import warning_sections

SITES = {
    "southern North Sea": (51.70, 3.03, 1500),
    "Dogger Bank": (54.75, 1.92, 3600),
    "off Sunderland": (54.90, -1.35, 80),
    "off Teesside": (54.645, -1.095, 62),
    "Liverpool Bay": (53.49, -3.19, 90),
    "Irish Sea": (52.79, -5.95, 25),
    "the Sound": (55.51, 12.78, 110),
    "Great Belt": (55.34, 10.96, 21),
    "Baltic": (54.78, 14.12, 385),
    "IJsselmeer": (52.99, 5.27, 383),
    "Vänern": (59.26, 13.39, 30),
    "off Peterhead": (57.48, -1.35, 30),
    "Gulf of Lion": (42.85, 3.25, 30),
    "Gulf of Taranto": (40.49, 17.14, 30),
    "New England": (41.04, -70.49, 800),
    "Virginia": (36.91, -75.35, 2600),
    "Taiwan Strait": (24.10, 120.10, 900),
    "Yellow Sea": (33.00, 121.40, 300),
    "Mekong delta": (9.20, 105.82, 99),
    "Bass Strait": (-38.80, 147.00, 2000),
    "Arafura Sea": (-10.00, 136.50, 500),
    "Lake Turkana": (2.50, 36.80, 310),
    "Lower Saxony": (52.50, 10.00, 30),
}
FARMS = [
    {"name": name, "latitude": latitude, "longitude": longitude, "capacity_mw": capacity_mw}
    for name, (latitude, longitude, capacity_mw) in SITES.items()
]
OF_BOTH = {"near-shore", "in-a-lake", "taken-as-floating", "very-shallow", "no-data-on-animals"}


def doubts(result):
    return [each for each in result.diagnostics if each.severity != Severity.ASSUMPTION]


@pytest.mark.parametrize(
    ("command", "own"),
    [
        (marine.compare, {"different-species", "partly-without-data"}),
        (marine.piling, {"cornered", "no-data-on-seals", "not-north-sea"}),
    ],
)
def test_sites_in_many_seas_give_two_warnings_that_hide_nothing(command, own):
    result = command(FARMS)
    assert {each.code for each in doubts(result)} >= OF_BOTH | own
    assert len(result.warnings) == 2
    assert all(str(each) in " ".join(result.warnings) for each in doubts(result))


@pytest.mark.parametrize("command", [marine.compare, marine.piling])
def test_so_do_points_and_turbines_drawn_at_random_along_coasts(command):
    rng = np.random.default_rng(5)
    farms = [
        {
            "name": f"near {name}",
            "latitude": latitude + rng.normal(0, 0.3),
            "longitude": longitude + rng.normal(0, 0.3),
            "capacity_mw": 40 * rng.uniform(2, 20),
            "turbines": 40,
        }
        for name, (latitude, longitude, _) in SITES.items()
    ]
    assert len(command(farms).warnings) <= 2


def test_so_does_a_fleet_that_reaches_the_cap_of_the_population_model():
    result = marine.piling([{**FARMS[1], "name": name} for name in "ABCDE"])
    assert {each.code for each in doubts(result)} == {"reduction-capped", "no-data-on-seals"}
    assert len(result.warnings) == 1


def test_variants_do_not_add_up_to_a_capped_reduction():
    # 300 days × π 15² km² × 1.8 porpoises a km² × 0.01103 is 4,200 animals. Five times that is
    # over half of the 30,000 vulnerable ones.
    farm = {"name": "A", "region": "Dogger Bank", "sel_750m_db": 166, "piling_days": 300}
    others = [{**farm, "name": name} for name in "BCDE"]
    variants = [{**each, "variant_of": "A"} for each in others]
    assert "reduction-capped" in {each.code for each in marine.piling([farm, *others]).diagnostics}
    assert "reduction-capped" not in {x.code for x in marine.piling([farm, *variants]).diagnostics}


def test_a_page_shows_the_two_in_brief_and_folds_their_parts():
    result = marine.compare(FARMS)
    [section] = warning_sections(result.diagnostics, folding=True)
    [in_full] = section.parts
    assert in_full.items == [str(each) for each in doubts(result)]
    assert len(section.items) == 2
    assert not any(each in " ".join(section.items) for each in in_full.items)
