"""How we know what emits an exchange: by its field or its flow, and by its comment only if old."""

import bw2data as bd
import pytest
from helpers import FARM, FLOWS, activity, write

import bw_marine_impacts as marine
from bw_marine_impacts import sources

SOURCE = "bw_marine_impacts source"
WIND = {**activity("electricity production, wind, offshore"), "location": "DK"}
ROW = {**FARM, "piling_days": 9, "sound_power_dba": 107, "activity": "db::wind"}


def double_counts():
    found = marine.compare([ROW]).diagnostics
    return [each.column for each in found if each.code == "double-count"]


def codes():
    return [each.code for each in marine.status().diagnostics]


def edit(change):
    for exchange in bd.get_activity(("db", "wind")).biosphere():
        change(exchange)
        exchange.save()


@pytest.fixture
def audible(installed):
    write("db", wind=WIND)
    marine.add_sound("db", generic=True)


def test_a_users_comment_changes_nothing(audible):
    edit(lambda exchange: exchange.update(comment="piling"))
    assert double_counts() == ["sound_hours"] and "older-sound" not in codes()
    (row,) = marine.add_sound("db", undo=True).changed.itertuples()
    assert (row.source, row.piling_km2_days) == ("turbines", 0)


def test_an_exchange_of_an_older_release_is_known_by_its_comment(audible):
    edit(lambda exchange: exchange.pop(SOURCE))
    assert double_counts() == ["sound_hours"] and "older-sound" in codes()
    assert marine.add_sound("db", undo=True).changed["source"].tolist() == ["turbines"]


def test_the_comment_on_a_users_own_exchange_is_not_read(installed):
    lorries = [{**each, "comment": "turbines"} for each in sources.lorry(1)]
    write("db", wind=activity("wind", lorries))
    assert double_counts() == []


def test_piling_that_a_user_entered_counts_twice_too(installed):
    sea = next(each for each in bd.Database(FLOWS) if each["name"].startswith("underwater"))
    write("db", wind=activity("wind", emits={sea.key: 1e-6}))
    assert double_counts() == ["piling_days"]
    marine.compare([ROW], save="farms")
    assert "double-count-saved-farm" in codes()
