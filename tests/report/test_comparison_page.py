"""The page of a comparison, read as a file."""

import base64
import hashlib
import re

import numpy as np
import pytest
from farm_tables import HOSTILE, SITED, THREE, Page, fleet
from helpers import EVERYTHING, FARM, activity, ours, write

import bw_marine_impacts as marine
from bw_marine_impacts.report import charts


@pytest.fixture(scope="module")
def sited(tmp_path_factory):
    return Page(marine.compare(SITED, samples=200, seed=1), tmp_path_factory.mktemp("page"))


def test_the_answer_comes_first(sited):
    assert sited.headings == [
        "The answer", "Map", "Farms", "Contributions", "What drives the uncertainty",
        "What we assumed", "What was estimated", "Details",
    ]  # fmt: skip
    for words in ("How surely", "Most worth typing", "Not sampled", "Assumed traffic makes"):
        assert words in sited.text.split("The answer")[2].split("Map")[0]


def test_only_its_own_style_and_script_may_run(sited):
    policy = next(x["content"] for _, x in sited.tags if "http-equiv" in x)
    assert policy.startswith("default-src 'none'") and "unsafe" not in policy
    for tag in ("style", "script"):
        (text,) = re.findall(f"<{tag}>(.*?)</{tag}>", sited.html, re.DOTALL)
        assert base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() in policy
    for _, attributes in sited.tags:
        assert attributes.get("src", attributes.get("href", "#")).startswith(("data:", "#"))
        assert not any(name == "style" or name.startswith("on") for name in attributes)


def test_names_stay_text(sited):
    assert all(name in sited.text and name not in sited.html for name in HOSTILE)
    assert "<span" not in sited.text


def test_who_is_lower_by_how_much_and_why(tmp_path):
    text = Page(marine.compare(THREE), tmp_path).text
    assert "Low is 50 % below High and Twin, mostly through direct gases." in text
    assert "no stated certainty" in text and "No data, which is not the same as no impact" in text
    # Output in GWh, score, rank and lifetime total.
    assert "High 21,000 0.02 =2 4.20e+08" in text
    assert "All together 63,000 0.0167 1.05e+09" in text


def test_farms_without_impact_do_not_hide_how_the_others_rank(tmp_path):
    farms = [{**FARM, "name": "Clean", "co2_kg": 0}, *THREE[:2]]
    assert (
        "Low is 50 % below High, mostly through direct gases. Clean scores 0."
        in Page(marine.compare(farms), tmp_path).text
    )


def test_a_chart_of_one_colour_is_a_sentence(tmp_path):
    page = Page(marine.compare(THREE), tmp_path)
    assert "All ocean acidification is from direct gases" in page.text and not page.count(
        "svg", "tall"
    )
    assert Page(marine.compare([EVERYTHING, THREE[0]]), tmp_path).count("svg", "tall")


def test_only_what_a_run_used_is_cited(sited, tmp_path):
    gases = Page(marine.compare(THREE), tmp_path).text.split("Citations")[1]
    assert "Bach" in gases and not re.search("Middel|Cucurachi|ETOPO1|CNOSSOS|SCANS", gases)
    for source in ("Middel", "ETOPO1", "CNOSSOS", "SCANS-III", "Normal modes"):
        assert source in sited.text.split("Citations")[1]


def test_a_fleet_gets_distributions_and_keeps_every_row(tmp_path):
    farms = [{**farm, "latitude": None, "longitude": None} for farm in fleet(120)]
    result = marine.compare(farms, estimate=True)
    page = Page(result, tmp_path)
    assert page.count("svg", "histogram") == 2 and "Map" not in page.headings
    assert "The first 15 of 120 rows" in page.text and "Farm 117" in page.html
    assert HOSTILE[0] not in page.html
    heights = [bar.get_height() for bar in result.plot_scores("OAP").axes[0].patches]
    assert sum(heights) == 120 and len(heights) <= 30
    assert result.plot_contributions().axes[0].get_yticklabels()[0].get_text() == "all 120 farms"


def test_a_few_farms_are_plotted_as_bars():
    figure = marine.compare([{**THREE[0], "name": HOSTILE[1]}, THREE[1]]).plot_scores("OAP")
    assert [bar.get_width() for bar in figure.axes[0].patches] == pytest.approx([0.01, 0.02])
    assert figure._repr_png_().startswith(b"\x89PNG")


@pytest.mark.slow
def test_a_very_long_table_keeps_its_main_table_only(tmp_path):
    farms = [{**FARM, "name": f"F{index}", "co2_kg": 1e8 + index} for index in range(20_001)]
    page = Page(marine.compare(farms), tmp_path)
    assert '"F20000"' in page.html and "leaves out the long tables" in page.text
    assert "Ranking by" not in page.text and len(page.html) < 1.5e6


def test_credits_lie_left_of_zero():
    found = charts.Stacks(["A"], ["burden", "credit"], np.array([[3.0, -1.0]]), np.array([2.0]))
    assert found.at(0) == 0.25 and found.text(0) == "burden 75 %"
    assert [(str(part), found.at(part.start)) for part in found.stacks[0]] == [
        ("credit -25 %", 0),
        ("burden 75 %", 0.25),
    ]


@pytest.mark.slow
def test_activities_have_a_page_without_lifetimes(installed, tmp_path):
    gas = ours("Carbon dioxide, to ocean").key
    write("db", a=activity("Sink", emits={gas: -2}), b=activity("Plant", emits={gas: 1}))
    result = marine.compare([("db", "a"), ("db", "b")], samples=20)
    page = Page(result, tmp_path)
    assert (
        "2 activities compared" in page.text
        and "Sink is lower than Plant, at -2 against 1" in page.text
    )
    assert "That gap was not sampled." in page.text
    assert "lifetime" not in page.text + result.text(everything=True)


def test_a_registers_values_are_not_called_typed(tmp_path):
    path = tmp_path / "list.csv"
    path.write_text("farm,mw,units,hours\nA,30,10,2500\nB,40,10,2400\n")
    mapping = {"name": "farm", "capacity_mw": "mw", "turbines": "units", "full_load_hours": "hours"}
    result = marine.compare(marine.read_register(path, mapping=mapping), samples=2)
    text = Page(result, tmp_path).text
    assert "Not sampled the register's full_load_hours" in text
    assert "T: taken from the register" in text and "typed full_load_hours" not in text


def test_a_variant_is_no_part_of_the_fleet(tmp_path):
    """Twelve farms of 2.1e10 kWh and 1e8 kg; the variant would have half of all."""
    farms = [{**FARM, "name": f"F{index}", "co2_kg": 1e8} for index in range(12)]
    variant = {**FARM, "name": "V", "variant_of": "F0", "co2_kg": 1e8, "nox_kg": 1.1e9}
    result = marine.compare([*farms, variant])
    text = Page(result, tmp_path).text
    assert "The highest has 8 % of the impact and 8 % of the output." in text
    assert "Lifetime output: 252 TWh." in text and "All together 252,000" in text
    assert "Nitrogen oxides" not in text.split("Details")[-2]
    row = next(x for x in result.text(everything=True).splitlines() if re.match("V +13", x))
    assert row.count("%") == 1  # that of its largest source


@pytest.mark.parametrize(
    "ends, ticks", [((0.4, 8.6), ["2.5", "5", "7.5"]), ((2, 80), ["3", "10", "30"])]
)
def test_a_histogram_has_a_scale(ends, ticks):
    assert [text for text, _ in charts.histogram(np.array(ends), "red").ticks] == ticks


def test_no_line_breaks_inside_an_exponent(tmp_path):
    page = Page(marine.compare([{**FARM, "co2_kg": 21}]), tmp_path)
    assert 'A scores <span class="n">1.00e-09</span>' in page.html
