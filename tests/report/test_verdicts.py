"""The findings: which difference is named, how surely and why, and which farms form a group."""

import re

import pytest
from farm_tables import THREE, Page
from helpers import FARM, activity, flow, write

import bw_marine_impacts as marine

# Triangular from 1 to 9, likeliest at 1: it lies under x in 1 - ((9 - x) / 8)² of all draws.
SKEWED = {**FARM, "name": "Skewed", "co2_kg": 1e8, "co2_kg_low": 1e8, "co2_kg_high": 9e8}
ESTIMATED = {"name": "Sized", "capacity_mw": 350, "turbines": 70, "estimate": "yes"}
HEARD = {**FARM, "sound_power_dba": 107, "place": "rural"}


def exact(name, co2_kg):
    return {**FARM, "name": name, "co2_kg": co2_kg}


def even(name, low, high):
    """Its CO2 is anywhere between two bounds, in 100,000 t."""
    return {**FARM, "name": name, "co2_kg_low": low * 1e8, "co2_kg_high": high * 1e8}


@pytest.fixture
def told(tmp_path):
    """The terminal's text and the page's."""

    def both(*farms, samples=200):
        result = marine.compare(farms, samples=samples, seed=1)
        return " ".join(str(result).split()), Page(result, tmp_path).text

    return both


def test_the_largest_difference_comes_first_though_neighbours_are_too_close(told):
    farms = even("A", 0.9, 1.1), even("B", 0.92, 1.12), even("C", 19, 21), even("D", 19.4, 21.4)
    for text in told(*farms):
        # 20 / 1.02 and 20.4 / 1 both round to 20.
        assert "A and B are 20 times lower than C and D, mostly through direct gases." in text
        # No sample has less than 19 / 1.12 = 17, and half have less than 20.
        assert re.search(r"each gap is over 1[78]-fold", text)
        assert re.search(r"A a +0.*B a +0.*C b +0.*D b +0|a A 0.*a B 0.*b C 0.*b D 0", text)


def test_the_largest_gap_between_plain_scores_is_not_named_without_support(told):
    wide = {**SKEWED, "name": "Wide", "co2_kg": 50e8, "co2_kg_low": 0.01e8, "co2_kg_high": 50e8}
    terminal, _ = told(even("A", 19, 21), even("B", 29, 31), wide)  # under A in 16 % of draws
    assert "A is 33 % below B, mostly" in terminal and "Wide ab 0.238" in terminal


def test_a_farm_between_two_that_differ_belongs_to_both_groups(told):
    # Neighbours change places in 1/8 of all draws, and the two ends in none.
    terminal, _ = told(even("A", 1, 3), even("B", 2, 4), even("C", 3, 5), samples=1000)
    assert re.search(r"A a 0.*B ab 0.*C b 0", terminal) and "A is 50 % below C" in terminal


def test_a_likely_difference_is_not_called_clear(told):
    terminal, page = told(even("A", 1, 3), even("B", 2, 4), samples=1000)
    assert "No gap is clear. Most likely, A is 33 % below B" in terminal
    assert re.search(r"holds in 8[5-9] %", terminal) and "likely, not clear No gap" in page


def test_an_even_chance_names_no_winner(told):
    for text in told(SKEWED, exact("Exact", 3.3e8)):  # 49 %
        assert (
            "The samples cannot tell Skewed and Exact apart." in text and "times lower" not in text
        )


@pytest.mark.parametrize("co2_kg", [1e8, 1.001e8])
def test_samples_that_contradict_the_plain_scores(told, co2_kg):
    terminal, page = told(SKEWED, exact("Exact", co2_kg))
    assert "Exact is lower than Skewed in most samples, though its plain score is not." in terminal
    assert "samples disagree" in page and "Exact is lower than Skewed in > 99 %" in page


def test_twins_with_their_own_luck_still_tie(told):
    terminal, page = told(SKEWED, {**SKEWED, "name": "Twin"})
    assert "Skewed and Twin tie at 0.00476." in terminal and "samples disagree" not in page


def test_a_gap_that_was_not_sampled_gets_no_certainty_and_no_groups(told):
    """The factor of NOx is drawn, but once for all, so it says nothing of who is lower."""
    terminal, page = told(*({**farm, "nox_kg": 1e5} for farm in THREE))
    assert "Low is 50 % below High and Twin" in terminal
    assert "That gap was not sampled." in terminal and "share a letter" not in terminal + page
    assert "certainty unknown" in page


def test_few_samples_support_nothing(told):
    terminal, page = told(even("A", 1, 2), even("B", 8, 9), samples=20)
    assert "20 of 20 samples, which are too few" in terminal and "share a letter" not in terminal
    assert "too few samples" in page


def test_typed_gases_do_not_avoid_the_parts_of_an_estimate(told):
    terminal, _ = told(exact("Typed", 1e7), ESTIMATED, samples=0)
    assert re.search(r"Typed is \d+ times lower than Sized\.", terminal)


def test_yield_is_named_where_it_makes_the_gap(told):
    windy = {**exact("Windy", 1e8), "full_load_hours": 4500}
    calm = {**exact("Calm", 1.1e8), "full_load_hours": 1500}
    terminal, _ = told(windy, calm, samples=0)
    assert "3.3 times lower than Calm, mostly through yield (4,500 against 1,500 full" in terminal


def test_an_input_that_works_against_the_gap_is_no_cause(told):
    terminal, _ = told({**exact("A", 1e8), "full_load_hours": 2000}, exact("B", 9e8), samples=0)
    assert "A is 6 times lower than B, mostly through direct gases." in terminal


def test_piling_differs_by_its_reach_or_by_its_animals(told):
    piled = {**FARM, "piling_days": 70, "region": "Netherlands"}
    terminal, _ = told(piled, {**piled, "name": "B", "mitigation_db": 10}, samples=0)
    assert "through the sea disturbed for a kWh (10 against 0 dB of mitigation)" in terminal
    terminal, _ = told(piled, {**piled, "name": "B", "region": "Denmark"}, samples=0)
    assert "through the animals that live there" in terminal


def test_leaving_out_the_lorries_is_no_clear_win(told):
    at_sea = {"foundation": "floating", "place": "offshore", "sound_power_dba": 107}
    terminal, page = told({**FARM, **at_sea}, {**ESTIMATED, **at_sea})
    assert (
        "than Sized, mostly through assumed traffic" in terminal and "mostly assumed A is" in page
    )


def test_the_turbines_get_their_own_order_where_it_differs(told):
    quiet = {**HEARD, "name": "Quiet", "sound_power_dba": 100}
    for text in told(HEARD, {**quiet, "lorry_km": 3e8}, samples=0):
        assert "By the turbines alone: Quiet < A." in text and "Assumed traffic" not in text
    for text in told({**HEARD, "lorry_km": 1e6}, quiet, samples=0):
        assert "The turbines alone give the same order." in text


def test_a_floating_farm_scores_0_for_lack_of_piling(told):
    floating = {**ESTIMATED, "foundation": "floating"}
    for text in told({**FARM, "piling_days": 70}, floating, samples=0):
        assert "Sized scores 0, without piling." in text


def test_a_gap_between_models_is_not_put_down_to_the_farms(told):
    piled = {**FARM, "piling_days": 70}
    terminal, page = told(piled, {**piled, "name": "B", "depth_m": 25}, samples=0)
    assert "differ in their propagation model" in terminal
    assert "normal modes against spherical propagation" in page


def test_a_fleet_at_0_is_not_certain_if_its_ranges_reach_higher(told):
    days = {"piling_days": 0, "piling_days_low": 0, "piling_days_high": 50}
    terminal, page = told(*({**FARM, **days, "name": f"F{i}"} for i in range(13)), samples=5)
    assert re.search(r"Over their lives: 0 \(\S+ to", terminal)
    assert "Not sampled typed full_load_hours" in page


def test_the_input_most_worth_typing_and_what_it_would_leave(told):
    # 95 % of an even range from 1 to 100 span 28-fold, and of one from 2,000 to 4,000 1.9-fold.
    hours = {"full_load_hours": "2000 to 4000"}
    terminal, _ = told({**even("A", 1, 100), **hours}, samples=4000)
    found = re.search(
        r"typing: co2_kg, to narrow the interval from (\S+)- to about (\S+)-", terminal
    )
    assert float(found[1]) == pytest.approx(30, rel=0.2)
    assert float(found[2]) == pytest.approx(1.9, rel=0.25)


def test_a_mean_says_what_it_leaves_out(told):
    farms = [exact(f"F{index}", 1e8 + index) for index in range(12)]
    unknown = {**FARM, "name": "Unknown", "capacity_mw": 4 * 350, "turbines": 280}
    for text in told(*farms, unknown, samples=0):
        assert "The mean leaves out 1 farm without data, with 25 % of the output: Unknown." in text


def test_a_short_tables_mean_says_so_too(tmp_path):
    result = marine.compare([exact("A", 1e8), {**FARM, "name": "Unknown"}])
    for text in (Page(result, tmp_path).text, result.text(everything=True)):
        assert "OAP leaves out 1 farm without data, with 50 % of the output: Unknown." in text


def test_turbines_that_only_tie_some_farms_give_no_other_order(told):
    at_sea = {**HEARD, "place": "offshore"}
    farms = [{**at_sea, "name": name, "lorry_km": km} for name, km in (("B", 1e3), ("C", 2e3))]
    for text in told(HEARD, *farms, samples=0):
        assert "The turbines alone keep the order, with ties." in text


def test_many_kinds_of_listeners_are_not_listed_as_a_cause(told):
    """One typed place must not turn the densities of a group into a list of names."""
    quiet = {**FARM, "sound_power_dba": "106 to 108"}
    farms = [{**quiet, "name": f"F{x}", "people_per_km2": 1 + x / 100} for x in range(3)]
    terminal, _ = told(*farms, {**quiet, "name": "Town", "place": "urban"})
    assert "than Town, mostly through the turbines." in terminal


def test_across_seas_the_farms_are_also_ranked_on_what_the_seas_share(told):
    piled = {**FARM, "piling_days_summer": 70}
    us = {**piled, "name": "US", "region": "Southern New England", "mitigation_db": 6}
    terminal, page = told({**piled, "region": "Netherlands"}, us, samples=0)
    assert "averages different species" in terminal and "averages different species" in page
    assert "By the area disturbed: US < A." in terminal and "By porpoises alone:" in terminal
    assert "Piling, like for like" in page


def test_the_mean_on_what_the_seas_share_counts_the_farms_at_0(tmp_path):
    """Of 13 farms with the same output, 2 disturb the same area."""
    piled = {**FARM, "piling_days_summer": 70}
    farms = [{**piled, "name": x, "region": x} for x in ("Netherlands", "Southern New England")]
    farms += [{**FARM, "name": f"F{index}", "piling_days": 0} for index in range(11)]
    result = marine.compare(farms)
    area = result.table.xs("disturbed sea area, porpoises", level=1).iloc[0, 0]
    card = Page(result, tmp_path).text.split("whichever species live there")[1]
    assert float(re.search(r"Mean (\S+),", card)[1]) == pytest.approx(2 / 13 * area, rel=0.01)


@pytest.mark.parametrize("response", [None, "unweighted", "weighted"])
def test_an_order_that_flips_between_the_criteria_is_never_clear(response, tmp_path):
    """Shallow water cuts off low bands, which count only in the unweighted level."""
    piled = {**FARM, "piling_days": 70, "region": "Netherlands", "hammer_kj": 2000}
    piled["seabed"] = "medium sand"
    farms = [
        {**piled, "name": "Shallow", "depth_m": 10},
        {**piled, "name": "Deep", "depth_m": 40, "mitigation_db": 14, "variant_of": "Shallow"},
    ]
    plain = (marine.compare(farms, response=each).table for each in ("unweighted", "weighted"))
    assert [x.xs("PDFpop", level=1).iloc[0].idxmin() for x in plain] == ["Shallow", "Deep"]
    unsampled = " ".join(str(marine.compare(farms, response=response)).split())
    assert re.search(
        r"Without samples, (\w+) is .* weighted sound, \1 is higher than",
        unsampled.replace("unweighted", "weighted"),
    )
    page = Page(marine.compare(farms, response=response, samples=200, seed=1), tmp_path)
    assert "Shallow is lower if it is unweighted, and Deep is lower if it is weighted" in page.text
    assert "criteria disagree" in page.text and not page.count("span", "badge clear")


@pytest.mark.parametrize(
    "farm, indicator, column, value",
    [
        ({**ESTIMATED, "foundation": "floating"}, "person-pressure", "lorry_km", 5e6),
        ({**FARM, "piling_days": 40, "region": "Netherlands"}, "PDFpop", "sel_750m_db", 174),
    ],
)
def test_typing_the_input_narrows_the_interval_about_as_promised(farm, indicator, column, value):
    before, after = (
        marine.compare([x], samples=1000, seed=1) for x in (farm, {**farm, column: value})
    )
    promised = re.search(rf"typing: {column}, .*? about (\S+)-fold", " ".join(str(before).split()))
    row = after.scores.set_index("indicator").loc[indicator]
    assert float(promised[1]) == pytest.approx(row["high"] / row["low"], rel=0.3)


def test_an_input_too_small_for_the_gap_is_not_its_cause(told):
    settled = {**FARM, "name": "B", "sound_power_dba": 107, "people_per_km2": 60}
    terminal, _ = told(
        {**HEARD, "place": "offshore"}, {**settled, "full_load_hours": 2600}, samples=0
    )
    assert "through the turbines (offshore against 60 people per km²)" in terminal


def test_yield_and_foundation_do_not_explain_a_background(told, project):
    """An activity is bought for each kWh, whatever the farm's yield and foundation."""
    write("bio", co2=flow("Carbon dioxide, fossil"))
    write(
        "grid",
        **{
            name: activity(name, emits={("bio", "co2"): x})
            for name, x in zip("ab", (2, 3), strict=True)
        },
    )
    windy = {**FARM, "name": "Windy", "full_load_hours": 4500, "foundation": "floating"}
    calm = {**FARM, "name": "Calm", "full_load_hours": 1500, "foundation": "land"}
    terminal, _ = told({**windy, "activity": "grid::a"}, {**calm, "activity": "grid::b"}, samples=0)
    assert "Windy is 33 % below Calm, mostly through background." in terminal


def test_a_foundation_does_not_explain_typed_gases(told):
    farms = {**exact("A", 1e8), "foundation": "floating"}, {**exact("B", 2e8), "foundation": "land"}
    assert "A is 50 % below B, mostly through direct gases." in told(*farms, samples=0)[0]


def test_a_season_works_through_the_animals(told):
    dutch = {**FARM, "region": "Netherlands"}
    spring = {**dutch, "name": "Spring", "piling_days_spring": 70}
    autumn = {**dutch, "name": "Autumn", "piling_days_autumn": 70}
    terminal, _ = told(spring, autumn, samples=0)
    assert "mostly through the animals that live there (autumn against spring)" in terminal


def test_a_group_with_two_causes_is_not_given_one(told):
    windy = {**exact("Windy", 3e8), "full_load_hours": 4500}
    terminal, _ = told(windy, exact("Lean", 2e8), exact("High", 3e8), samples=0)
    assert "Lean are 33 % below High; between Windy and High mostly through yield" in terminal
