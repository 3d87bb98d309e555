"""Slips of unit get a warning, and only near names get a hint."""

import pytest
from helpers import EVERYTHING, FARM

import bw_marine_impacts as marine
from bw_marine_impacts._text import hint

SLIPS = [
    ("capacity_mw", 350_000, "kW"), ("capacity_mw", 5, "one turbine"), ("capacity_mw", 0.35, "GW"),
    ("full_load_hours", 0.46, "capacity factor"), ("full_load_hours", 46, "capacity factor"),
    ("lifetime_years", 180, "months"), ("shore_km", 10_000, "metres"), ("hammer_kj", 2, "MJ"),
    ("sound_power_dba", 45, "sound pressure"), ("sel_750m_db", 220, "source level"),
    ("mitigation_db", 90, "percentage"), ("piling_days", 1680, "hours"), ("co2_kg", 1e5, "tonnes"),
    ("co2_kg", 1e11, "grams"), ("nox_kg", 0.01, "one kWh"), ("lorry_km", 1e9, "metres"),
    ("rotor_m", 63, "radius"), ("wind_m_s", 30, "km/h"), ("sound_hours", 12, "hours a day"),
    ("full_load_hours", "0.4 to 3600", "capacity factor"), ("shore_km", "20 to 600", "metres"),
    ("hub_m", 320, "feet"),
]  # fmt: skip


def doubts(*rows):
    return [text for text in marine.compare(list(rows)).warnings if "implausible" in text]


@pytest.mark.parametrize(("column", "value", "slip"), SLIPS)
def test_a_slip_names_its_row_its_column_and_itself(column, value, slip):
    found = doubts(FARM, {**FARM, "name": "B", column: value})
    assert any(all(x in text for x in ("row 2 (B: ", f"column {column}", slip)) for text in found)
    assert not any("row 1" in text for text in found)


def test_real_farms_and_typed_zeros_get_none():
    small = {"name": "barn", "capacity_mw": 0.025, "turbines": 1, "full_load_hours": 1500}
    assert not doubts(EVERYTHING, small, {**FARM, "name": "B", "co2_kg": 0, "piling_days": 0})


def test_every_number_but_a_coordinate_has_a_plausible_range():
    columns = marine.Farm.columns().values()
    assert [c.name for c in columns if c.numeric and not c.plausible] == ["latitude", "longitude"]


NAMES = ["North Sea", "Belt Sea", "SCANS-III block C", "Netherlands", "capacity_mw", "turbines"]


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("Nort Sea", "North Sea"), ("North See", "North Sea"), ("Netherland", "Netherlands"),
        ("capacity", "capacity_mw"), ("capcity_mw", "capacity_mw"), ("turbnes", "turbines"),
        ("Baltic Sea", None), ("Irish Sea", None), ("Black Sea", None), ("Beaufort Sea", None),
        ("North Atlantic", None), ("SCANS-III block A", None), ("capacity_kw", None), ("", None),
    ],
)  # fmt: skip
def test_only_a_near_name_is_offered(typed, meant):
    assert hint(typed, NAMES) == (f"Did you mean {meant!r}? " if meant else "")


def test_an_unknown_sea_points_to_coordinates_and_own_regions():
    with pytest.raises(marine.TableError, match="latitude and longitude.*install --regions"):
        marine.compare([{**FARM, "region": "Baltic Sea"}])


def test_foreign_columns_can_be_ignored():
    row = {**FARM, "owner": "x", "shor_km": 3}
    with pytest.raises(marine.TableError, match="--ignore-unknown"):
        marine.compare([row])
    (warning,) = marine.compare([row], ignore_unknown=True).warnings
    assert "'owner'" in warning and "Did you mean 'shore_km'?" in warning
