"""What `print` shows."""

import re

import pytest
from farm_tables import SITED, THREE, Page, fleet, piling_rows
from helpers import EVERYTHING, FARM, SHARED, slow

import bw_marine_impacts as marine


def height(result):
    return sum(max(1, -(-len(each) // 100)) for each in str(result).splitlines())


def line(text, *words):
    return " ".join(next(x for x in text.splitlines() if all(w in x for w in words)).split())


@pytest.mark.parametrize("count", [3, slow(4), slow(12), 13, slow(300)])
def test_a_comparison_fits_one_screen(count):
    result = marine.compare(fleet(count), samples=20, seed=1)
    lines = str(result).splitlines()
    assert height(result) <= 45
    assert max(len(each) for each in lines if not each.startswith("Warning")) <= 100
    for words in ("person-pressure", "PDFpop", "OAP", "Not sampled", "our assumption", "--all"):
        assert words in str(result)


def test_ties_are_ties_and_no_samples_no_certainty():
    text = str(marine.compare(THREE))
    assert line(text, "Low ", "0.01") == "Low 1 0.01"
    assert line(text, "High ", "0.02") == "High =2 0.02"
    assert "no stated certainty" in text and "of samples" not in text


def test_no_share_of_wins_without_a_sampled_difference():
    """The factor of NOx is drawn, but once for all, so it says nothing of who is lower."""
    farms = [{**farm, "nox_kg": 1e5} for farm in THREE]
    result = marine.compare(farms, samples=200, seed=1)
    wins = result.text(everything=True).split("How often")[1].split("\n\n")[0]
    assert line(wins, "Twin", "not sampled") == "Twin not sampled tie"
    assert "%" not in wins and "fixed" not in result.text(everything=True)


def test_names_are_whole_in_every_view(tmp_path):
    names = [f"Offshore-Windpark Nordergründe Erweiterung, Bauabschnitt {x}" for x in "AB"]
    farms = [{**EVERYTHING, "name": name, "mitigation_db": 9 * i} for i, name in enumerate(names)]
    for result in (marine.compare(farms, samples=20, seed=1), marine.piling(farms)):
        table = str(result).split("-----\n")[1].splitlines()
        first_column = " ".join(re.split(r"\s{2,}", each)[0] for each in table if each[:1] != " ")
        for text in (first_column, result.text(everything=True), Page(result, tmp_path).text):
            assert all(name in text for name in names) and "…" not in text
        assert max(map(len, table[:4])) <= 100
    ticks = marine.compare(farms).plot_scores().axes[0].get_yticklabels()
    assert [each.get_text().replace("\n", " ") for each in ticks] == names


def test_a_fleet_has_totals_and_means_by_output():
    # 19 farms of 2.1e10 kWh at 0.01, and one of 21 times that output at 0.03.
    farms = [{**FARM, "name": f"F{i}", "co2_kg": 2.1e8} for i in range(19)]
    farms.append({**FARM, "name": "Big", "capacity_mw": 7350, "turbines": 1470, "co2_kg": 1.323e10})
    text = str(marine.compare(farms))
    assert "Mean: 0.0205, weighted by output. Over their lives: 1.72e+10 kg CO2-eq." in text
    assert "Lowest: 19 farms tie at 0.01. Highest: Big, at 0.03." in text


@pytest.mark.slow
def test_the_samples_that_are_advised_are_allowed():
    farms = [{**FARM, "name": str(index), "co2_kg": 1e8} for index in range(2500)]
    assert "set samples to 800." in str(marine.compare(farms))


def test_everything_has_every_indicator_and_the_lifetime_totals():
    result = marine.compare(THREE)
    text = result.text(everything=True)
    assert all(name in text for name in result.scores.dropna()["indicator"])
    assert "right whale" not in text
    assert line(text, "Low", "2.10e+08").startswith("Low 1 0.01 0.6 2.10e+08 20 %")


def test_farms_of_different_seas_get_a_caution():
    regions = ("Netherlands", "Denmark", "Belt Sea")
    farms = [{**EVERYTHING, "name": region, "region": region} for region in regions]
    assert "different species for North Sea and Belt Sea" in str(marine.compare(farms))
    assert "different species" not in str(marine.compare(farms[:2]))


def test_a_register_is_named_and_its_rows_accounted_for(tmp_path):
    path = SHARED / "registers" / "uswtdb_api_texas.csv"
    if not path.exists():
        pytest.skip("the sample of the register is absent")
    result = marine.compare(path)
    assert re.search(r"USWTDB, \d+ rows: \d+ used, 0 filtered out, \d+ skipped", str(result))
    page = Page(result, tmp_path)
    assert "The register" in page.text and str(path.parent) not in page.html


@pytest.mark.parametrize("count, told", [(3, "All 3 meet"), (200, "101 of 200 meet")])
def test_piling_fits_one_screen(count, told):
    result = marine.piling(piling_rows(count))
    assert height(result) <= 45 and told in str(result)
    assert "no stated certainty" in str(result) and "Stage 6" in result.text(everything=True)


def test_a_notebook_gets_text_and_no_markup():
    shown = marine.piling(piling_rows(3))._repr_html_()
    assert "&lt;script&gt;" in shown and "<script" not in shown and "<img" not in shown


def test_a_clean_table_gets_assumptions_and_hardly_a_warning():
    result = marine.compare(SITED, samples=20, seed=1)
    assert str(result).count("Warning:") <= 2 and "What we assumed" in str(result)
    whole = " ".join(result.text(everything=True).split())
    assert all(each in whole for each in [*result.warnings, *result.assumptions])


def test_a_limit_met_only_by_a_doubtful_model_is_not_called_met(tmp_path):
    row = {"name": "Flat", "piling_days": 1, "depth_m": 2}
    result = marine.piling([{**row, "hammer_kj": 800}])
    assert result.table["meets_limit"][0] and "That is in doubt" in str(result)
    assert "in doubt" in Page(result, tmp_path).text
    assert "in doubt" not in str(marine.piling([{**row, "sel_750m_db": 155}]))


def test_a_total_that_lacks_a_row_is_a_least_value():
    rows = [{**row, "region": "Netherlands"} for row in piling_rows(2)]
    assert ">" not in line(str(marine.piling(rows)), "all together")
    rows[1]["region"] = "unspecified sea"
    assert line(str(marine.piling(rows)), "all together").startswith("all together > ")


def test_a_farm_without_known_animals_shows_its_area(tmp_path):
    taiwan = {**SITED[0], "name": "Strait", "latitude": 24.75, "longitude": 120.73}
    result = marine.compare([taiwan])
    area = result.table.xs("disturbed sea area, porpoises", level=1).iloc[0, 0]
    assert f"Strait scores {area:.2e}" in line(str(result), "By the area disturbed")
    assert f"Strait scores {area:.2e}" in Page(result, tmp_path).text


def test_a_spreading_law_does_not_set_the_headline_on_hearing(tmp_path):
    row = {"piling_days": 1, "sel_750m_db": 175}
    result = marine.piling([{**row, "name": "Law"}, {**row, "name": "Modes", "depth_m": 25}])
    assert "* Law" in str(result) and "* A spreading law overstates" in str(result)
    assert "Left out here: Law." in Page(result, tmp_path).text


def test_totals_say_that_they_leave_out_variants(tmp_path):
    result = marine.compare([THREE[0], {**THREE[1], "variant_of": "Low"}])
    assert "variant_of" in line(result.text(everything=True), "Means are weighted")
    assert "Totals leave out" in Page(result, tmp_path).text


def test_a_piling_total_says_that_it_has_no_variants(tmp_path):
    row = {"name": "A", "piling_days": 10, "sel_750m_db": 170}
    result = marine.piling(
        [row, {**row, "name": "B", "variant_of": "A", "region": "unspecified sea"}]
    )
    days = f"{result.table['porpoise_disturbance_days'][0]:,.0f}"
    assert line(str(result), "all but variants") == f"all but variants {days}"
    assert "lost, without variants" in str(result) and "all are built" not in str(result)
    text = Page(result, tmp_path).text
    assert (
        "Totals leave out" in text
        and f"{days} disturbance days for A; no data for the rest." in text
    )
