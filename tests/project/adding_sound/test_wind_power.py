"""Wind electricity gets the sound and the piling of its own country's fleet."""

import math
import runpy
from collections import Counter

import bw2data as bd
import bw2io
import pandas as pd
import pytest
from helpers import (
    FLOWS,
    NOISE,
    OAP,
    PDF,
    ROOT,
    activity,
    contents,
    near,
    run,
    score,
    value,
    write,
    write_migrations,
)

import bw_marine_impacts as marine
from bw_marine_impacts import data, sources
from bw_marine_impacts.catalogue import built_in
from bw_marine_impacts.catalogue.national_fleets import national_fleets

AREA = ("Marine Impacts", "underwater noise", "disturbed sea area, porpoises")
LAND, SEA = (f"electricity production, wind, 1-3MW turbine, {x}shore" for x in ("on", "off"))
TYPED = {"capacity_mw": 4, "turbines": 2, "full_load_hours": 2000, "country": "DK"}


def wind(name, location, **more):
    return {**activity(name, **more), "location": location}


def emitted(code, database="db"):
    found = Counter()
    for exchange in bd.get_activity((database, code)).biosphere():
        found[exchange["name"]] += exchange["amount"]
    return dict(found)


def in_the_table(surface, *countries):
    """The mean by output of some rows, or of all, straight from the two files."""
    rows = pd.DataFrame(data.rows("national-fleets")).query("surface == @surface")
    output = rows.set_index("country")["gwh_per_year"].astype(float)
    output = output[list(countries)] if countries else output
    flows = pd.DataFrame(data.rows("national-fleet-flows")).query("surface == @surface")
    shares = flows["per_kwh"].astype(float) * flows["country"].map(output / output.sum())
    return shares.dropna().groupby(flows["flow"]).sum().to_dict()


def codes(report):
    return {each.code: each for each in report.diagnostics}


@pytest.fixture(scope="module")
def tool():
    return runpy.run_path(str(ROOT / "tools" / "score_national_fleets.py"))


@pytest.fixture(scope="module")
def farm_tables(tool, shared):
    return tool["farms"](shared)


def test_each_activity_gets_the_row_of_its_location(installed):
    cases = {
        "de": (LAND, "DE", "Germany on land", in_the_table("land", "DEU")),
        "gb": (SEA, "GB", "United Kingdom at sea", in_the_table("sea", "GBR")),
        "quebec": (LAND, "CA-QC", "Canada on land", in_the_table("land", "CAN")),
        "rna": (LAND, "RNA", "2 countries of RNA", in_the_table("land", "CAN", "USA")),
        "iran": (LAND, "IR", "mean of all", in_the_table("land")),
        "japan": (SEA, "JP", "mean of all", in_the_table("sea")),
        "row": (SEA, "RoW", "mean of all", in_the_table("sea")),
        "odd": (LAND, "Atlantis", "mean of all", in_the_table("land")),
    }
    write("db", **{code: wind(*case[:2]) for code, case in cases.items()})
    report = marine.add_sound("db")
    basis = report.changed.set_index("code")["basis"]
    for code, (_, _, words, expected) in cases.items():
        assert emitted(code) == near(expected, 1e-9) and words in basis[code], code
    found = codes(report)
    assert (
        "JP" in found["fleet-piling-borrowed"].summary and "IR" in found["fleet-borrowed"].summary
    )
    assert "RoW" not in found["fleet-piling-borrowed"].summary
    assert "Atlantis" in found["location-unknown"].summary
    assert score(("db", "gb"), PDF) > 0 == score(("db", "de"), PDF)
    assert score(("db", "gb"), OAP) == 0 and marine.status().ok


def test_amounts_follow_the_unit_and_have_the_fleets_spread(installed):
    write("db", kwh=wind(SEA, "DE"), mj=wind(SEA, "DE", unit="MJ", makes=7.2))
    changed = marine.add_sound("db").changed.set_index("code")
    assert emitted("mj") == near({name: 2 * x for name, x in emitted("kwh").items()})
    piling = sum(x for name, x in emitted("kwh").items() if name.startswith("underwater"))
    assert changed.at["kwh", "piling_km2_days"] == near(piling) != 0
    row = next(x for x in data.rows("national-fleets") if x["country"] + x["surface"] == "DEUsea")
    for exchange in bd.get_activity(("db", "mj")).biosphere():
        assert math.exp(exchange["loc"]) == near(exchange["amount"])
        assert exchange["scale"] == float(row[f"{exchange['comment']}_spread"]) > 0.1


def test_piling_in_seas_without_data_is_named(project):
    write("db", china=wind(SEA, "CN-JS"), belgium=wind(SEA, "BE"))
    said = codes(marine.add_sound("db", dry_run=True))["fleet-piling-without-data"].summary
    assert "China at sea (100%)" in said and "Belgium" not in said


def test_a_second_run_adds_nothing_and_undo_removes_all(installed):
    market = wind("market for electricity, high voltage", "DE", buys={("db", "sea"): 0.25})
    write("db", sea=wind(SEA, "DE"), market=market)
    before = contents("db")
    added = marine.add_sound("db")
    assert score(("db", "market"), PDF) == near(0.25 * score(("db", "sea"), PDF))
    assert marine.add_sound("db").exchanges == 0
    removed = marine.add_sound("db", undo=True)
    assert removed.exchanges == added.exchanges and contents("db") == before
    for column in ("joules", "piling_km2_days"):
        assert removed.changed[column].tolist() == near(added.changed[column].tolist())


def test_piling_that_the_user_gave_is_not_added_again(installed):
    piles = sources.piling(10, region="North Sea")
    write(
        "db",
        own=wind(SEA, "DE", exchanges=piles),
        plant=activity("wind power plant construction, offshore", piles, unit="unit"),
        market=activity("market for wind power plant", buys={("db", "plant"): 1}, unit="unit"),
        builds=wind(SEA, "GB", buys={("db", "market"): 1e-8}),
        cable=activity("cable production", buys={("db", "builds"): 1}, unit="kilogram"),
        other=wind(SEA, "DK", buys={("db", "cable"): 1e-6}),
    )
    changed = marine.add_sound("db", dry_run=True).changed.set_index("code")
    assert (changed["piling_km2_days"] > 0).to_dict() == {"own": 0, "builds": 0, "other": 1}
    assert (changed["joules"] > 0).all() and "its piling already" in changed.at["builds", "basis"]


def test_a_saved_farm_that_piles_and_buys_piling_is_a_double_count(installed):
    write("db", sea=wind(SEA, "DE"))
    marine.compare([{**TYPED, "name": "A", "piling_days": 9, "activity": "db::sea"}], save="farms")
    assert "piling" in codes(marine.add_sound("db"))["double-count-saved-farm"].summary


def test_own_rules_and_generic_give_one_turbine(project):
    write("db", sea=wind(SEA, "DE"), land=wind(LAND, "AU"))
    generic = marine.add_sound("db", generic=True, dry_run=True).changed
    assert generic["joules"].tolist() == near([0.473, 0.473], 1e-3)
    rule = {
        "activity": "*offshore",
        "source": "turbines",
        "sound_power_dba": 117,
        "capacity_mw": 4.1,
    }
    changed = marine.add_sound("db", rules=[rule], dry_run=True).changed.set_index("code")
    assert (
        changed.at["sea", "joules"] == near(4.73, 1e-3)
        and "Australia" in changed.at["land", "basis"]
    )
    assert not generic["piling_km2_days"].any() and not changed["piling_km2_days"].any()
    with pytest.raises(marine.InputError, match="--generic"):
        marine.add_sound("db", generic=True, fleet=[TYPED])


def test_an_own_fleet_is_the_mean_of_its_farms_by_output(installed):
    quiet = {**TYPED, "name": "A", "sound_power_dba": 100, "place": "rural"}
    loud = {**quiet, "name": "B", "sound_power_dba": 110, "full_load_hours": 6000}
    piled = {**TYPED, "name": "C", "piling_days": 4, "region": "Denmark"}
    others = [
        {**TYPED, "name": "no level"},
        {**loud, "name": "variant", "variant_of": "B", "sound_power_dba": 115},
        {**loud, "name": "nowhere", "country": None},
        {**loud, "name": "unused", "country": "Kenya"},
    ]
    write("db", land=wind(LAND, "DK"), sea=wind(SEA, "DK"), de=wind(LAND, "DE"))
    report = marine.add_sound("db", fleet=[quiet, loud, piled, *others])

    alone = marine.compare([quiet, piled])
    # B has ten times the sound for each kWh, and three times the output.
    assert score(("db", "land"), NOISE) == near(value(alone, NOISE[2]) * (1 + 3 * 10) / 4)
    assert score(("db", "sea"), PDF) == near(value(alone, PDF[2], "C"))
    heard = {name: x for name, x in in_the_table("sea", "DNK").items() if name[:5] == "noise"}
    assert {name: x for name, x in emitted("sea").items() if name[:5] == "noise"} == near(heard)
    assert emitted("de") == near(in_the_table("land", "DEU"))
    found = codes(report)
    assert found["fleet-without-country"].names == ("nowhere",)
    assert found["fleet-without-source"].names == ("C", "no level")
    assert "Kenya" in found["fleet-idle"].summary


def test_a_fleet_without_countries_changes_nothing(project):
    write("db", land=wind(LAND, "DK"))
    with pytest.raises(marine.InputError, match="no farm has a country"):
        marine.add_sound("db", fleet=[{**TYPED, "name": "A", "country": None}])
    assert FLOWS not in bd.databases


def test_the_command_takes_a_fleet_in_another_encoding(installed, tmp_path):
    write("db", land=wind(LAND, "CN-NM"))
    path = tmp_path / "farms.csv"
    path.write_text("name,capacity_mw,latitude,longitude\n风电场,50,41.1,112.6\n", encoding="gbk")
    options = ("--project", installed, "--database", "db", "--fleet", path, "--encoding", "gbk")
    assert "your farms in China on land: 1 farm, 50 MW" in run("add-sound", *options).stdout
    turbines = marine.compare(path, encoding="gbk").contributions("source")
    heard = turbines[(turbines["source"] == "turbines") & (turbines["indicator"] == NOISE[2])]
    assert score(("db", "land"), NOISE) == near(heard["score"].item())


def test_an_own_region_of_a_built_in_name_loses_no_piling(project):
    seals = {"species": "grey seal", "group": "seals", "threshold_db": 145, "abundance": 900}
    names = {flow.split(", ", 3)[3] for flow in in_the_table("sea", "BEL") if flow[:5] == "under"}
    regions = [{**seals, "region": x.upper(), "area_km2": 9000, "density": 1} for x in names]
    marine.install(regions=[each for each in regions if "SCANS" in each["region"]])
    write("db", sea=wind(SEA, "BE"))
    assert "fleet-piling-without-data" in codes(marine.add_sound("db"))
    area = sum(x for name, x in in_the_table("sea", "BEL").items() if ", porpoises, " in name)
    assert score(("db", "sea"), AREA) == near(area) and marine.status().ok


@pytest.mark.slow
def test_the_exported_workbook_scores_as_add_sound_does(installed, tmp_path):
    marine.export("national-fleets", tmp_path / "fleets.xlsx")
    write_migrations()
    importer = bw2io.ExcelImporter(str(tmp_path / "fleets.xlsx"))
    importer.apply_strategies()
    importer.match_database(fields=["name", "location"])
    assert not marine.link(importer).diagnostics
    importer.write_database()
    write("db", sea=wind(SEA, "GB"))
    marine.add_sound("db")
    exported = next(
        each.key
        for each in bd.Database("national wind fleets")
        if each["location"] == "GB" and "offshore" in each["name"]
    )
    for method in (NOISE, PDF):
        assert score(exported, method) == near(score(("db", "sea"), method)) != 0
    flows = pd.read_excel(tmp_path / "fleets.xlsx", "flows").query("location == 'AU'")
    assert flows.set_index("flow")["amount per kWh"].to_dict() == near(in_the_table("land", "AUS"))


@pytest.mark.parametrize(("surface", "name"), [("land", LAND), ("sea", SEA)])
def test_belgiums_row_is_what_compare_gives_for_its_farms(installed, farm_tables, surface, name):
    farms = farm_tables["BEL", surface]
    result = marine.compare(farms)
    estimates = result.estimates.query("input == 'full_load_hours'").set_index("name")["value"]
    output = estimates.astype(float) * farms.set_index("name")["capacity_mw"]
    parts = result.contributions("source")
    write("db", wind=wind(name, "BE"))
    marine.add_sound("db")
    for method, source in ((NOISE, "turbines"), (PDF, "piling"), (AREA, "piling")):
        scores = parts[(parts["source"] == source) & (parts["indicator"] == method[2])]
        mean = (scores["score"] * scores["name"].map(output)).sum() / output.sum()
        assert score(("db", "wind"), method) == near(mean, 1e-4), method


@pytest.mark.parametrize(
    "chosen",
    [
        pytest.param([("KEN", "land"), ("EST", "land"), ("SWE", "sea"), ("USA", "sea")], id="some"),
        pytest.param(None, id="all", marks=pytest.mark.slow),
    ],
)
def test_the_table_is_not_stale(tool, farm_tables, chosen):
    """If this fails after a change to a model, run tools/score_national_fleets.py."""
    stored = {(each.country, each.surface): each for each in national_fleets(built_in())}
    assert stored.keys() == farm_tables.keys()
    for key in chosen or stored:
        fresh = tool["score"](farm_tables[key], tool["SAMPLES"] if key[0] == "EST" else 0)
        assert dict(fresh.amounts) == near(dict(stored[key].amounts), 1e-4), key
        assert fresh.gwh_per_year == near(stored[key].gwh_per_year, 1e-4), key
        if key[0] == "EST":
            assert fresh.spreads == pytest.approx(stored[key].spreads, abs=0.006)


def test_a_fleet_with_piling_alone_is_not_added_twice(installed):
    write("db", sea=wind(SEA, "DK"))
    fleet = [{**TYPED, "name": "A", "piling_days": 9, "sound_power_dba": 107, "sound_hours": 0}]
    (first,) = marine.add_sound("db", fleet=fleet).changed.itertuples()
    assert first.joules == 0 < first.piling_km2_days
    assert marine.add_sound("db", fleet=fleet).exchanges == 0


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"loc": 5000.0}, "uncertainty-left-behind"),
        ({"loc": None}, "uncertainty-left-behind"),
        ({"amount": "3,6"}, "amounts-not-numbers"),
        ({"unit": 3.6}, "exchange-units"),
    ],
)
def test_status_names_any_slip_in_an_added_exchange(installed, fields, code):
    write("db", land=wind(LAND, "DK"))
    marine.add_sound("db")
    exchange = next(iter(bd.get_activity(("db", "land")).biosphere()))
    exchange._document.data = {**exchange.as_dict(), **fields}  # Brightway's save refuses some
    exchange._document.save()
    bd.databases.set_dirty("db")
    assert code in codes(marine.status())
    assert marine.add_sound("db", undo=True).exchanges and marine.status().ok


def test_a_production_amount_that_is_no_number_is_named(installed):
    write("db", land=wind(LAND, "DK"))
    made = next(iter(bd.get_activity(("db", "land")).production()))
    made._document.data = {**made.as_dict(), "amount": "1 kWh"}
    made._document.save()
    with pytest.raises(marine.ProjectError, match="onshore' in 'db' has the amount '1 kWh'"):
        marine.add_sound("db", dry_run=True)


def test_a_fleet_in_which_only_a_variant_has_a_country_is_refused(project):
    write("db", land=wind(LAND, "DK"))
    fleet = [{**TYPED, "name": "A", "country": None}, {**TYPED, "name": "B", "variant_of": "A"}]
    with pytest.raises(marine.InputError, match="no farm has a country"):
        marine.add_sound("db", fleet=fleet, dry_run=True)
