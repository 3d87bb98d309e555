"""Install, status and uninstall, seen through plain bw2calc."""

from pathlib import Path

import bw2data as bd
import numpy as np
import pytest
from helpers import (
    FLOWS,
    KWH,
    LEGACY,
    NOISE,
    OAP,
    PDF,
    activity,
    contents,
    current_only,
    factors,
    flow,
    ids,
    method,
    monte_carlo,
    near,
    ours,
    score,
    write,
)  # fmt: skip

import bw_marine_impacts as marine
from bw_marine_impacts import sources

FARM = ("farms", "farm")
# Middel & Verones (2017), Table 2: local and regional midpoints, then endpoints.
TABLE_2 = {
    "minke whale": (49.964, 80.661, 9.93e-13, 1.60e-12),
    "bottlenose dolphin": (0.063, 0.030, 1.35e-14, 6.39e-15),
    "white-beaked dolphin": (0, 0.284, 0, 6.39e-15),
    "common dolphin": (0.793, 0.133, 3.84e-14, 6.39e-15),
    "harbour porpoise": (280.038, 288.518, 2.65e-13, 2.73e-13),
}


def write_farm():
    write("farms", farm=activity("my farm", sources.piling(290, shore_km=26), makes=KWH))


def problems():
    return " ".join(each.what for each in marine.status().problems)


def test_names_are_those_promised(project, capsys):
    report = marine.install()
    assert capsys.readouterr() == ("", "")
    flows = list(bd.Database(FLOWS))
    assert list(bd.databases) == [FLOWS]
    units = [each["unit"] for each in flows]
    assert [units.count(u) for u in ("joule", "square kilometer-day", "kilogram")] == [252, 120, 5]
    assert {each["type"] for each in flows} == {"emission"}
    assert ours("noise, unspecified octave, night time, offshore")["categories"] == (
        "air",
        "offshore",
    )
    assert ours("underwater noise, dolphins, winter, Hornsea")["categories"] == ("water", "ocean")
    assert len(bd.methods) == len(report.methods) == 19
    assert bd.methods[NOISE]["unit"] == "person·Pa·s"
    for name, metadata in bd.methods.items():
        assert metadata["version"] == marine.__version__ and "Source:" in metadata["description"]
        assert all(
            len(row) == 2 and type(row[1]) in (float, dict) for row in bd.Method(name).load()
        )
    assert bd.Database(FLOWS).search("hornsea")
    assert marine.status().ok


def test_codes_never_change(installed):
    # uuid5(uuid5(NAMESPACE_DNS, "bw_marine_impacts"), name), worked out apart from the package.
    assert ours("Methane, to ocean")["code"] == "fb01744e-a935-59d4-a26c-f4d9b516fe72"


@pytest.mark.parametrize(
    ("column", "region", "total"), [(0, "southern North Sea", 2.62e-13), (1, "North Sea", 3.79e-13)]
)
def test_table_2(installed, column, region, total):
    write(
        "farms",
        year=activity("a year", sources.piling(58, region=region, shore_km=26)),
        farm=activity("farm", sources.piling(290, region=region, shore_km=26), makes=KWH),
    )
    assert score(FARM, PDF) == near(total, 0.01)
    for species, cells in TABLE_2.items():
        midpoint = score(("farms", "year"), (*PDF[:2], f"affected animals, {species}"))
        assert midpoint == pytest.approx(cells[column], rel=0.01, abs=5e-4)
        assert score(FARM, (*PDF[:2], f"PDFpop, {species}")) == near(cells[2 + column], 0.01)
    animals = sum(cells[column] for cells in TABLE_2.values())
    assert score(("farms", "year"), (*PDF[:2], "affected animals")) == near(animals, 0.01)
    days = score(("farms", "year"), (*PDF[:2], "porpoise disturbance days"))
    assert days == near(365 * TABLE_2["harbour porpoise"][column], 0.01)


def test_turbine_check_values(installed):
    exchanges = sources.turbine(1 / 4100, sound_power_dba=107, place="rural")
    assert sum(each["amount"] for each in exchanges) == near(0.473, 1e-3)
    write("farms", farm=activity("farm", exchanges))
    assert score(FARM, NOISE) == near(3164, 1e-3)
    assert score(FARM, (*NOISE[:2], "noise potential")) == near(3164 / 448000, 1e-3)


def test_acidification_variants(installed):
    write(
        "farms",
        farm=activity("farm", sources.gases(co2_kg=1, co_kg=2, ch4_kg=3, nox_kg=4, so2_kg=5)),
    )
    assert score(FARM, OAP) == near(1 + 1.74 + 2.52 + 4.24 + 6.8)
    assert score(FARM, (*OAP[:2], "OAP, carbon gases only")) == near(5.26)
    corrected = 1 + 2 * 1.369 + 3 * 2.289 + 4 * 1.452 + 5 * 2.087
    assert score(FARM, (*OAP[:2], "OAP, mass-corrected")) == near(corrected, 3e-4)


def test_forwast(forwast):
    marine.install()
    assert score(forwast, OAP) == near(0.543693, 2e-6)
    assert marine.status().ok


@pytest.mark.parametrize(
    ("region", "low", "high"), [("Germany", 0.5, 2), ("Scotland", 0.2125 / 0.45, 0.6875 / 0.45)]
)
def test_monte_carlo(installed, region, low, high):
    write("farms", farm=activity("farm", sources.piling(1, region=region)))
    name = (*PDF[:2], "PDFpop, harbour porpoise")
    ratios = monte_carlo(FARM, name, 600) / score(FARM, name)
    assert np.quantile(ratios, [0.025, 0.5, 0.975]) == near([low, 1, high], 0.15)
    assert np.isfinite(monte_carlo(FARM, PDF, 5)).all()


def test_a_second_install_changes_nothing(plant):
    before = contents("energy"), contents("bio"), dict(bd.databases["energy"])
    marine.install()
    write_farm()
    known, first = ids(FLOWS), score(FARM, PDF)
    report = marine.install()
    assert (report.flows_added, report.flows_mended, report.methods_written) == (0, 0, 0)
    assert ids(FLOWS) == known and score(FARM, PDF) == first == near(3.79e-13, 0.01)
    for name in (FLOWS, "farms"):
        bd.Database(name).process()
    bd.Method(PDF).process()
    assert score(FARM, PDF) == first and marine.status().ok
    assert score(plant, OAP) == near(2.0136)
    assert before == (contents("energy"), contents("bio"), bd.databases["energy"])


def test_new_gas_flows_are_reported_and_picked_up(installed):
    write("late", x=flow("Methane, fossil"), a=activity("cow", emits={("late", "x"): 1}))
    assert "'Methane, fossil' in 'late'" in problems()
    marine.install()
    assert score(("late", "a"), OAP) == near(0.84) and marine.status().ok


@pytest.mark.parametrize("damage", ["flow", "database", "rewritten", "renamed"])
def test_lost_flows_are_mended_and_the_score_returns(installed, damage):
    write_farm()
    first, used = (
        score(FARM, PDF),
        ours("underwater noise, porpoises, unspecified season, North Sea"),
    )
    if damage == "flow":
        type(used._document).delete_by_id(used._document.id)  # delete() would take its users too
    elif damage == "database":
        del bd.databases[FLOWS]
    elif damage == "rewritten":
        bd.Database(FLOWS).write(bd.Database(FLOWS).load())
    else:
        used["name"] = "oops"
        used.save()
    assert not marine.status().ok or (LEGACY and damage == "rewritten")
    marine.install()
    assert score(FARM, PDF) == first and marine.status().ok


@pytest.mark.parametrize("damage", ["deleted", "edited", "unprocessed", "emptied", "old"])
def test_methods_are_checked_and_mended(plant, damage):
    marine.install()
    right = bd.Method(OAP).load()
    if damage == "deleted":
        del bd.methods[OAP]
    elif damage in ("edited", "unprocessed"):
        bd.Method(OAP).write(right + right)
        if damage == "unprocessed":
            bd.data_store.DataStore.write(bd.Method(OAP), right)
    elif damage == "emptied":
        Path(bd.Method(OAP).filepath_processed()).write_bytes(b"")
    else:
        bd.methods[OAP] = {**bd.methods[OAP], "version": "0.0.1"}
    assert "methods: OAP." in problems()
    assert marine.install().methods_written == 1
    assert score(plant, OAP) == near(2.0136) and marine.status().ok


@current_only
def test_a_rewritten_biosphere_is_found(plant):
    marine.install()
    bd.Database("bio").write(bd.Database("bio").load())
    marine.install()
    assert "'energy' was processed before its flows got new ids" in problems()
    with pytest.raises(marine.ProjectError, match="process"):
        marine.compare([plant])
    bd.Database("energy").process()
    assert score(plant, OAP) == near(2.0136) and marine.status().ok


def test_double_counts_and_odd_exchanges(plant):
    marine.install()
    assert [each.what for each in marine.status().notes][0].startswith(
        "No activity has flows of human"
    )
    write("ok", a=activity("two gases", sources.gases(nox_kg=1), emits={("bio", "co2"): 1}))
    assert marine.status().ok
    kilojoules = {**sources.excavation(1)[0], "unit": "kilojoule"}
    write(
        "odd",
        puff=flow("Methane, from the moon"),
        a=activity("twice", sources.gases(co2_kg=1), emits={("bio", "co2"): 1}),
        b=activity("wrong unit", [kilojoules], emits={("odd", "puff"): 1}),
        c=activity("wrong type", [{**sources.gases(co_kg=1)[0], "type": "technosphere"}]),
        d=activity("market for digging", sources.excavation(1), buys={("odd", "b"): 1}),
    )
    found = marine.status()
    assert len(found.problems) == 5 and all(each.remedy for each in found.problems)
    for word in (
        "'twice'",
        "'wrong unit'",
        "'wrong type'",
        "from the moon",
        "'market for digging'",
    ):
        assert word in str(found)


def test_uninstall_leaves_nothing(plant):
    def files():
        return {path for path in Path(bd.projects.dir).rglob("*") if path.is_file()}

    mine = method(("Marine Impacts", "mine", "CO2"), [(("bio", "co2"), 1)])
    bd.calculation_setups["study"] = {"inv": [{plant: 1}], "ia": [mine]}
    before = files()
    marine.install(sites=[{"site": "Farmyard", "background_db": 90, "distance_m": 99, "people": 4}])
    bd.calculation_setups["study"] = {"inv": [{plant: 1}], "ia": [mine, OAP]}
    report = marine.uninstall()
    assert (report.flows, report.methods) == (377 + 36, 19)
    assert files() == before and list(bd.methods) == [mine] and FLOWS not in bd.databases
    assert bd.calculation_setups["study"]["ia"] == [mine] and score(plant, mine) == 2
    assert not marine.status().installed and marine.uninstall().flows == 0
    marine.install()
    assert score(plant, OAP) == near(2.0136)


def test_uninstall_refuses_while_our_flows_are_used(installed):
    write_farm()
    with pytest.raises(marine.ProjectError, match="'my farm' in 'farms'"):
        marine.uninstall()
    assert score(FARM, PDF) == near(3.79e-13, 0.01)
    del bd.databases["farms"]
    bd.Method(NOISE).copy()
    bd.Database(FLOWS).new_activity("x", name="my flow", type="emission", unit="kg").save()
    with pytest.raises(marine.ProjectError, match=r"(?s)'my flow'.*Copy of person-pressure"):
        marine.uninstall()
    marine.install()
    assert len(bd.methods) == 20 and len(bd.Database(FLOWS)) == 378


def test_uninstall_after_the_last_exchange_was_deleted(plant):
    marine.install()
    mine = method(("mine",), [(("bio", "co2"), 1)])
    bd.get_activity(plant).new_exchange(**sources.excavation(1)[0]).save()
    assert score(plant, NOISE) > 0
    next(e for e in bd.get_activity(plant).biosphere() if e["input"][0] == FLOWS).delete()
    marine.uninstall()
    assert score(plant, mine) == 2


def test_a_copied_project_works(installed):
    marine.install(noise_factors=[{"flow": "noise, octave 1, day time, urban", "factor": 7}])
    write_farm()
    bd.projects.copy_project(f"{installed} copy")
    assert marine.status().ok and marine.install().methods_written == 0
    assert factors(NOISE)[ours("noise, octave 1, day time, urban").key] == 7
    assert score(FARM, PDF) == near(3.79e-13, 0.01)


@current_only
def test_a_project_that_records_its_history_records_our_flows(project):
    bd.projects.dataset.set_sourced()
    marine.install()
    logged = "".join(path.read_text() for path in (bd.projects.dir / "revisions").glob("*.rev"))
    assert "Methane, to ocean" in logged and marine.status().ok


@pytest.mark.parametrize(
    "call",
    [
        lambda: sources.lorry(-1),
        lambda: sources.car(float("nan")),
        lambda: sources.car(1, speed_kmh=0),
        lambda: sources.excavation(1, place="rurall"),
        lambda: sources.turbine(1),
        lambda: sources.turbine(1, sound_power_db=[100] * 7),
        lambda: sources.piling(1, sel_750m_db=170, hammer_kj=800),
        lambda: sources.piling(1, alpha_db_per_km=1),
        lambda: sources.gases(co2_kg=float("inf")),
    ],
)
def test_sources_refuse_nonsense(call):
    with pytest.raises(marine.InputError):
        call()
