"""Comparing farms and activities."""

import base64
import math
import re
from xml.etree import ElementTree

import bw2data as bd
import numpy as np
import pytest
from helpers import (
    FARM,
    FLOWS,
    KWH,
    LEGACY,
    NOISE,
    OAP,
    PAPER,
    activity,
    contents,
    current_only,
    flow,
    ids,
    method,
    near,
    score,
    value,
    write,
)  # fmt: skip
from hypothesis import given
from hypothesis import strategies as st

import bw_marine_impacts as marine
from bw_marine_impacts import sources

EVERYTHING = {
    **PAPER, "sound_power_dba": 108, "place": "rural", "piling_days_spring": 20,
    "region": "Denmark", "co2_kg": 1e8, "co_kg": 1e5, "ch4_kg": 2e5, "nox_kg": 3e5, "so2_kg": 4e5,
    "lorry_km": 1e6, "car_km": 2e6, "rail_tkm": 3e7, "excavation_m3": 4e4,
}  # fmt: skip
BANDS = (63, 125, 250, 500, 1000, 2000, 4000, 8000)


def assert_like_bw2calc(result, keys):
    for name, key in zip(result.table, keys, strict=True):
        for (category, indicator, _), ours in result.table[name].fillna(0).items():
            full = next(
                each for each in bd.methods if each[-2:] == (category.split("::")[-1], indicator)
            )
            assert ours == near(score(key, full)), (name, indicator)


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


def test_forwast_as_background(forwast):
    co2 = [
        (each.key, 1)
        for each in bd.Database("biosphere3")
        if each["name"] == "Carbon dioxide, fossil"
    ]
    method(("IPCC", "climate change", "GWP100"), co2)
    farms = [
        {**EVERYTHING, "activity": "::".join(forwast)},
        {**FARM, "name": "B", "activity": "::".join(forwast)},
    ]
    result = marine.compare(farms, methods=["ipcc::gwp100"], save="farms")
    assert value(result, "OAP", "B") == near(0.543693) and value(result, "GWP100") > 0
    assert_like_bw2calc(result, result.saved)
    some = sorted(each.key for each in bd.Database("forwast"))[::70]
    assert_like_bw2calc(marine.compare(some), some)


def test_a_background_needs_no_install_and_nothing_is_written(plant):
    mine = method(("IPCC", "GWP"), [(("bio", "co2"), 3)])
    farms = [{**FARM, "activity": "energy::plant", "co2_kg": KWH}, {**FARM, "name": "B"}]
    name = bd.projects.current
    bd.projects.set_current("default")
    result = marine.compare(farms, project=name, methods=mine)
    assert bd.projects.current == "default"
    assert (value(result, "OAP"), value(result, "GWP")) == near((3.0136, 6))
    assert result.table["B"].isna().all() and math.isnan(value(result, "PDFpop"))
    assert result.contributions("gas").query("indicator == 'OAP'")["score"].tolist() == near(
        [3, 0.0136]
    )
    for word in ("missing or stale", "added to those of the activity", "ocean acidification only"):
        assert word in " ".join(result.warnings)
    bd.projects.set_current(name)
    assert sorted(bd.databases) == ["bio", "energy"] and list(bd.methods) == [mine]


def test_unknown_activities_and_methods(plant):
    for year in ("20", "100"):
        method(("IPCC", f"GWP{year}"), [(("bio", "co2"), 1)])
    texts = ["enrgy::plant", "energy::power plant", "plant"]
    with pytest.raises(
        marine.TableError, match=r"(?s)3 problems.*mean 'energy'.*mean 'plant'.*database::code"
    ):
        marine.compare([{**FARM, "name": text, "activity": text} for text in texts], save="farms")
    with pytest.raises(marine.InputError, match="2 methods fit"):
        marine.compare([FARM], methods="IPCC")
    with pytest.raises(marine.InputError, match="mean 'IPCC::GWP100'"):
        marine.compare([FARM], methods="IPPC::GWP100")
    with pytest.raises(marine.ProjectError, match="not a product"):
        marine.compare([("bio", "co2"), plant])
    assert "farms" not in bd.databases


def test_activities(plant):
    marine.install()
    write(
        "mix",
        a=activity("mix", sources.car(1), buys={plant: 3, ("mix", "b"): 0.5}, makes=2),
        b=activity("grid", buys={("mix", "a"): 0.2}),
        c=activity("grid", buys={plant: 1}),
    )
    nodes = [bd.get_activity(("mix", code)) for code in "abc"]
    result = marine.compare(nodes)
    assert result.table.columns.is_unique
    assert value(result, "OAP", "mix") == near(3 * 2.0136 / 1.9)
    assert result.table.iloc[0].isna().tolist() == [False, False, True]
    assert_like_bw2calc(result, [node.key for node in nodes])
    shares = result.contributions("source").query("name == 'mix' and indicator == 'OAP'")
    assert dict(zip(shares["source"], shares["share"], strict=True)) == near(
        {"power plant": 0.95, "grid": 0.05}
    )


@pytest.mark.parametrize("returned", [0.9999, 2, -3])
def test_loops_that_do_not_settle_tier_by_tier(plant, returned):
    write(
        "loop",
        a=activity("a", buys={("loop", "b"): 1, plant: 1}),
        b=activity("b", buys={("loop", "a"): returned}),
    )
    assert value(marine.compare(("loop", "a")), "OAP", "a") == near(2.0136 / (1 - returned), 1e-3)


def test_a_singular_background(plant):
    write(
        "loop",
        a=activity("a", buys={("loop", "b"): 1, plant: 1}),
        b=activity("b", buys={("loop", "a"): 1}),
    )
    with pytest.raises(marine.ProjectError, match="singular"):
        marine.compare(("loop", "a"))


def test_a_background_without_any_emission(project):
    write("empty", a=activity("a"))
    assert marine.compare([("empty", "a")], samples=3).table["a"].isna().all()


@current_only
def test_processes_with_separate_products(plant):
    output = {"input": ("split", "p"), "amount": 4, "type": "production"}
    process = {
        "name": "process",
        "type": "process",
        "exchanges": [output, {"input": plant, "amount": 2, "type": "technosphere"}],
    }
    write("split", a=process, p={"name": "product", "unit": "kWh", "type": "product"})
    assert marine.compare([("split", "a"), ("split", "p")]).table.loc[OAP[1:]].iloc[
        0
    ].tolist() == near([1.0068] * 2)
    saved = marine.compare([{**FARM, "activity": "split::a"}], save="farms").saved
    assert score(saved[0], OAP) == near(1.0068)


def test_the_background_is_sampled_too(project):
    def lognormal(key, kind):
        return {
            "input": key,
            "amount": 1,
            "type": kind,
            "uncertainty type": 2,
            "loc": 0,
            "scale": 0.3,
        }

    write("bio", co2=flow("Carbon dioxide"))
    write("one", a=activity("plant", [lognormal(("bio", "co2"), "biosphere")]))
    write("two", a=activity("grid", [lognormal(("one", "a"), "technosphere")]))
    mine = method(
        ("GWP",), [(("bio", "co2"), {"amount": 1, "uncertainty type": 2, "loc": 0, "scale": 0.3})]
    )
    farms = [
        {**FARM, "activity": "two::a"},
        {**FARM, "name": "B", "activity": "two::a", "co2_kg": 1e6},
    ]
    result = marine.compare(farms, methods=[mine], samples=600, seed=1)
    for indicator, independent in (("OAP", 2), ("GWP", 3)):
        row = result.scores[result.scores["indicator"] == indicator].iloc[0]
        assert math.log(row["high"] / row["low"]) == near(
            2 * 1.96 * 0.3 * math.sqrt(independent), 0.12
        )
    assert result.wins("OAP").loc["A", "B"] == 1
    assert marine.compare(farms, samples=9, seed=1).scores.equals(
        marine.compare(farms, samples=9, seed=1).scores
    )


def test_saving_twice_updates_in_place(plant):
    first = marine.compare(
        [{**EVERYTHING, "activity": "energy::plant"}, {**PAPER, "name": "B"}], save="farms"
    )
    assert_like_bw2calc(first, first.saved)
    assert {"A", "A, construction", "A, operation"} <= {
        each["name"] for each in bd.Database("farms")
    }
    write("study", a=activity("my study", buys={first.saved[0]: 1}))
    bd.get_activity(first.saved[0]).new_exchange(
        input=("bio", "co2"), amount=5, type="biosphere"
    ).save()
    mine = bd.get_activity(first.saved[1]).copy()
    next(iter(mine.technosphere())).delete()
    before = ids("farms")

    second = marine.compare([{**FARM, "co2_kg": KWH}], save="farms")
    assert second.saved == first.saved[:1] and ids("farms").items() <= before.items()
    assert len(bd.Database("farms")) == 3 and mine["code"] in ids("farms")
    assert score(("study", "a"), OAP) == near(6) and score(("study", "a"), NOISE) == 0
    with pytest.raises(marine.ProjectError, match="'my study'"):
        marine.compare([{**FARM, "name": "C"}], save="farms")
    assert score(("study", "a"), OAP) == near(6)


def test_saving_never_touches_other_databases(plant):
    marine.compare([PAPER], save="farms")
    bd.Database("farms").copy("my copy")
    for name in ("energy", FLOWS, "my copy"):
        before = contents(name)
        with pytest.raises(marine.ProjectError, match="another name"):
            marine.compare([FARM], save=name)
        assert contents(name) == before


@pytest.mark.skipif(not LEGACY, reason="only legacy has this backend")
def test_a_single_file_biosphere(project):
    database = bd.Database("old", backend="singlefile")
    database.register()
    database.write({("old", "x"): flow("Methane")})
    write("cows", a=activity("cow", emits={("old", "x"): 1}))
    marine.install()
    assert score(("cows", "a"), OAP) == near(0.84)


@pytest.mark.parametrize("count", [0, 3, 60])
def test_the_report_is_self_contained_and_keeps_text_as_text(tmp_path, count):
    names = [
        "<script>alert(1)</script>",
        r"$\frac{$ & 風車 {{7*7}}",
        *(f"farm {i}" for i in range(count)),
    ]
    farms = (
        [{**EVERYTHING, "name": name} for name in names] if count else [{**FARM, "name": names[0]}]
    )
    result = marine.compare(farms, samples=20)
    result.report(tmp_path / "page.html")
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert "<script" not in page + result._repr_html_() and "&lt;script&gt;alert" in page
    assert all(link.startswith("data:") for link in re.findall(r'(?:src|href)="([^"]*)', page))
    images = [base64.b64decode(each) for each in re.findall(r'base64,([^"]*)', page)]
    assert len(images) == (4 if count else 1)
    assert names[0] in "".join(ElementTree.fromstring(images[0]).itertext())
    for heading in (
        "Inputs",
        "Defaults that were applied",
        "Citations",
        *(["Warnings", "spreading law matters"] if count else []),
    ):
        assert heading in page
    assert result.plot_scores("OAP")._repr_png_().startswith(b"\x89PNG")
