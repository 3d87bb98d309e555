"""The page of a piling assessment, read as a file."""

from farm_tables import HOSTILE, Page, piling_rows

import bw_marine_impacts as marine

# 160 dB falls to 140 dB at 7.5 km.
ROW = {"name": "A", "sel_750m_db": 160, "region": "Netherlands", "piling_days_spring": 10}


def test_the_answer_and_the_stages(tmp_path):
    rows = [ROW, {**ROW, "name": HOSTILE[1], "sel_750m_db": 166.04}]
    page = Page(marine.piling(rows), tmp_path)
    assert page.headings[0] == "The answer" and page.count("img") == 2
    assert HOSTILE[1] in page.text and HOSTILE[1] not in page.html
    for words in (
        "1 of 2 meets the limit of 160 dB at 750 m.",
        "6.1 dB more of mitigation",
        "Least for A:",
        "Stage 6: hearing of seals",
        "all together",
        "own example",
        "2015 model",
    ):
        assert words in page.text
    assert "ETOPO1" not in page.text and "Lippert" not in page.text


def test_plots_show_the_rows_that_disturb_most():
    (legend,) = marine.piling(piling_rows(40)).plot_levels().legends
    assert [text.get_text().strip() for text in legend.get_texts()][:2] == ["Site 31", "Site 32"]


def test_a_long_name_stays_inside_the_plot_of_areas():
    rows = [{**ROW, "name": name} for name in ("A", "B", "Offshore wind farm " * 8)]
    figure = marine.piling(rows).plot_areas()
    figure.draw_without_rendering()
    assert figure.axes[2].title.get_window_extent().y1 <= figure.bbox.y1


def test_an_area_that_leaves_the_survey_is_a_lower_bound():
    baltic = {"name": "Baltic", "latitude": 54.98, "longitude": 13.16, "piling_days": 80}
    baltic["mitigation_db"] = 0
    row = next(x for x in str(marine.piling([baltic])).splitlines() if x.startswith("Baltic"))
    assert " > " in row


def test_the_least_of_several_is_marked_if_it_is_a_lower_bound(tmp_path):
    baltic = {"name": "Baltic", "latitude": 54.98, "longitude": 13.16, "piling_days": 1}
    rows = [{**baltic, "mitigation_db": 0}, {**ROW, "sel_750m_db": 175}]
    assert "Least for Baltic: > " in Page(marine.piling(rows), tmp_path).text


def test_samples_give_intervals_and_a_rule_is_no_prediction(tmp_path):
    german = {"name": "G", "latitude": 54.44, "longitude": 6.33, "capacity_mw": 497, "turbines": 71}
    result = marine.piling([german], samples=50, seed=1)
    low, high = result.table.loc[0, ["mitigated_sel_750m_db_low", "mitigated_sel_750m_db_high"]]
    page = Page(result, tmp_path).text
    for text in (" ".join(str(result).split()), page):
        assert "160.0 rule" in text and f"({low:.1f}–{high:.1f})" in text
        assert "a national rule's, and not a prediction" in text and "50 samples (seed 1)" in text
    assert "met by rule" in page and "All piling in low" not in page


def test_a_weighted_threshold_is_not_drawn_against_unweighted_levels():
    result = marine.piling([{**ROW, "depth_m": 25}], response="weighted")
    assert [text.get_text() for text in result.plot_levels().axes[0].texts] == ["seals, 145 dB"]
