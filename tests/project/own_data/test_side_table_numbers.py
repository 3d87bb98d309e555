"""Every number in the tables of install and add-sound is checked as a farm table's cell is."""

import pytest
from helpers import activity, write

import bw_marine_impacts as marine
from bw_marine_impacts.catalogue import built_in
from bw_marine_impacts.project.adding_sound.sound_rules import SoundRule, read_rules
from bw_marine_impacts.project.own_data.own_rows import NoiseFactorRow, RegionRow, SiteRow
from bw_marine_impacts.project.own_data.own_tables import read_definitions
from bw_marine_impacts.tables.options import ReadOptions

ROWS = {
    RegionRow: {
        "region": "Bay", "area_km2": 4e4, "species": "seal", "group": "seals", "threshold_db": 145,
        "abundance": 900, "density": 1,
    },
    SiteRow: {"site": "Ridge", "background_db": 90, "distance_m": 600, "people": 20},
    NoiseFactorRow: {"flow": "noise, octave 6, day time, urban", "factor": 5e5},
    SoundRule: {"activity": "*", "source": "turbines", "sound_power_dba": 105, "capacity_mw": 3},
}  # fmt: skip
NUMBERS = [
    pytest.param(model, column, id=f"{model.__name__}.{name}")
    for model in ROWS
    for name, column in model.columns().items()
    if column.numeric
]


def doubts(model, **cells):
    rows = [{**ROWS[model], **cells}]
    if model is SoundRule:
        return read_rules(rows, built_in(), ReadOptions()).diagnostics
    tables = [rows if model is each else None for each in (RegionRow, SiteRow, NoiseFactorRow)]
    return read_definitions(built_in(), *tables, ReadOptions())[1]


@pytest.mark.parametrize(("model", "column"), NUMBERS)
def test_impossible_numbers_are_refused_and_implausible_ones_doubted(model, column):
    assert not doubts(model)
    for cell in (float("inf"), -1e6, 1e30, "many", True):
        with pytest.raises(marine.TableError) as refused:
            doubts(model, **{column.name: cell})
        assert column.name in [each.column for each in refused.value.mistakes], cell
    low, high = column.plausible[:2]
    beyond = [x for x in (high * 1.01, low - abs(low) * 0.01) if x and column.allows(x)]
    found = doubts(model, **{column.name: beyond[0]})
    assert ("implausible", column.name) in [(each.code, each.column) for each in found]


def test_install_tells_of_a_doubt_and_both_read_another_encoding(project, tmp_path):
    sites, rules = tmp_path / "sites.csv", tmp_path / "rules.csv"
    sites.write_text("site,background_db,distance_m,people\nСело,90,2,20\n", encoding="cp1251")
    report = marine.install(sites=sites, encoding="cp1251")
    assert [each.column for each in report.diagnostics if each.rows] == ["distance_m"]
    assert "distance_m" in report.warnings[0] and "distance_m" in str(report)
    assert marine.status().own_definitions == ["Own sites: Село."]

    write("db", dig=activity("рытьё", unit="m3"))
    rules.write_text("activity,source\nрытьё,excavation\n", encoding="cp1251")
    assert marine.add_sound("db", rules=rules, encoding="cp1251", dry_run=True).exchanges == 1


def test_a_site_cannot_take_the_name_of_a_built_in_place_that_is_in_use(installed):
    write("db", wind={**activity("electricity, at wind farm"), "location": "DE"})
    marine.add_sound("db")
    with pytest.raises(marine.ProjectError, match="another name"):
        marine.install(sites=[{**ROWS[SiteRow], "site": "100 people per km2"}])
