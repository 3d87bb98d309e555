"""The user's table of materials."""

import csv

import pytest
from estimated_farms import (
    CO2,
    LAND,
    NO_GASES,
    SEA,
    total,
)

from bw_marine_impacts import TableError
from bw_marine_impacts.farms.table.materials import (
    materials_template,
    read_materials,
)


def test_the_template_read_back_changes_nothing(tmp_path):
    rows = materials_template()
    with (tmp_path / "materials.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    materials = read_materials(tmp_path / "materials.csv")
    assert (materials.own, materials.activities, materials.diagnostics) == ({}, (), ())


def test_own_factors_replace_only_their_material():
    own = [{"material": "Marine Gas Oil", **NO_GASES, "co2_kg": 1}]
    assert total(SEA, materials=own, name=CO2, part="installation") == pytest.approx(320 * 39_300)
    assert total(SEA, materials=own, name=CO2, part="cables") == total(SEA, name=CO2, part="cables")


@pytest.mark.parametrize("row", materials_template(), ids=lambda row: row["material"])
def test_a_mapped_material_is_bought_instead_of_emitted(row):
    farms = {**LAND, "rail_tkm": 1e5}, SEA
    mapped = [{"material": row["material"], "activity": "db::x"}]
    bought = total(*farms, materials=mapped, kind="purchase", name="db::x")
    assert bought.any()
    left = total(*farms, materials=mapped, name=CO2)
    assert left + bought * row["co2_kg"] == pytest.approx(total(*farms, name=CO2))


def test_mapped_materials_are_listed_with_row_and_units():
    rows = [{"material": "steel"}, {"material": "concrete", "activity": "db::c"}]
    (mapped,) = read_materials(rows).activities
    assert (mapped.material, mapped.activity, mapped.row, mapped.unit) == (
        "concrete",
        "db::c",
        2,
        "kg",
    )
    assert mapped.other_units == pytest.approx({"m3": 1 / 2400}, rel=1e-4)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"material": "stel"}, "column material: 'stel' is not a known material. Did you mean"),
        ({"material": "copper"}, "column material: 'copper' is a duplicate of row 1. Delete"),
        ({"co2_kg": 2}, "column co_kg: all five gases are needed"),
        ({**NO_GASES, "activity": "a::b"}, "column activity: given together with gases"),
        ({**NO_GASES, "unit": "t"}, "column unit: must be kg"),
        ({**NO_GASES, "co2_kg": -1}, "column co2_kg: -1 is impossible"),
        ({"activity": "market for steel"}, "column activity: must be written as database::code"),
    ],
)
def test_mistakes_in_the_materials_are_named(cells, message):
    with pytest.raises(TableError, match=f"row 2, {message}"):
        read_materials([{"material": "copper"}, {"material": "steel", **cells}])


def test_factors_in_grams_are_doubted():
    (warning,) = read_materials([{"material": "steel", **NO_GASES, "co2_kg": 1900}]).diagnostics
    assert "co2_kg of steel" in warning.summary


def test_a_factor_in_tonnes_gets_a_warning():
    gases = dict.fromkeys(("co_kg", "ch4_kg", "nox_kg", "so2_kg"), 0)
    (warning,) = read_materials([{"material": "steel", "co2_kg": 0.002, **gases}]).diagnostics
    assert "co2_kg of steel" in warning.summary and "tonnes" in warning.remedy
    assert not read_materials([{"material": "steel", "co2_kg": 0.4, **gases}]).diagnostics
