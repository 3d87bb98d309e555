"""An estimated farm's life cycle, against published farms and arithmetic by hand."""

import numpy as np
import pytest
from estimated_farms import (
    CO2,
    LAND,
    NO_GASES,
    SEA,
    draws_for,
    farm,
    filled,
    g_co2_eq_per_kwh,
    items_of,
    summed,
    total,
    warned,
)

from bw_marine_impacts.farms.inventory.life_cycle import Supplies, with_totals
from bw_marine_impacts.farms.table.columns import FOUNDATIONS, GAS_COLUMNS
from bw_marine_impacts.uncertainty import spreads


def test_the_v162_is_within_a_quarter_of_vestas_own_figure():
    v162 = farm(16, 6.2, "land", rotor_m=162, hub_m=149, full_load_hours=21_568 / 6.2)
    assert g_co2_eq_per_kwh(v162) == pytest.approx(9.4, rel=0.25)


@pytest.mark.parametrize(
    ("row", "low", "high"),
    [
        (farm(10, 2, "land"), 5.84, 16.71),
        (farm(10, 3, "land"), 5.84, 16.71),
        (farm(10, 5, "land", wind_m_s=7), 5.84, 16.71),
        (farm(80, 4, "monopile", depth_m=20, shore_km=25), 13.30, 29.45),
        (farm(60, 8, "monopile", depth_m=30, shore_km=50), 13.30, 29.45),
        (farm(60, 15, "floating", depth_m=100, shore_km=80, wind_m_s=10), 17.4, 26.3),
    ],
)
def test_typical_farms_lie_within_the_published_ranges(row, low, high):
    """Feng & Zhang (2023) for land and fixed farms, and Energies 16, 7739 for floating ones."""
    assert low < g_co2_eq_per_kwh(row) < high


def test_the_gap_that_remains_for_large_fixed_turbines():
    row = farm(60, 15, "monopile", depth_m=40, shore_km=80, wind_m_s=10)
    assert 0.85 * 13.30 < g_co2_eq_per_kwh(row) < 13.30


def test_fuel_and_traffic_by_hand():
    row = {**SEA, "service_fuel_t": 10, "lifetime_years": 25}
    assert total(row, name=CO2, part="service") == pytest.approx(80 * 25 * 10_000 * 3.621)
    assert total(row, name=CO2, stage="construction") == pytest.approx(320 * 39_300 * 3.621)
    assert total(row, name=CO2, stage="removal") == pytest.approx(160 * 39_300 * 3.621)
    assert total(row, name="car_km") == 80 * 25 * 400
    made = total(row, name=CO2, part="turbine parts")
    assert total(row, name=CO2, part="spare parts") == pytest.approx(0.05 * made)
    land = {**LAND, "service_fuel_t": 1}
    assert total(land, LAND, name=CO2, part="service") == pytest.approx([200_000 * 3.604, 0])


def test_excavation_by_hand_and_only_on_land():
    row = {**LAND, "rotor_m": 100, "hub_m": 100}
    expected_m3 = 10 * (973.7 / 2.4 + 800 * 0.935)
    assert total(row, SEA, name="excavation_m3") == pytest.approx([expected_m3, 0], rel=1e-4)


@pytest.mark.parametrize("typed", [NO_GASES, {"ch4_kg": 5}, {"activity": "mine::kwh"}])
def test_typed_gases_or_an_activity_replace_all_gases_and_purchases(typed):
    columns = filled({**SEA, **typed}, SEA)
    items = items_of(columns, [{"material": "steel", "activity": "db::steel"}])
    assert {item.kind for item in items if 0 in item.farms} == {"sound"}
    assert {item.kind for item in items if 1 in item.farms} == {"sound", "gas", "purchase"}
    partly = ["farm 0"] if typed == {"ch4_kg": 5} else []
    assert warned(columns, "some-gases-typed") == partly


@pytest.mark.parametrize("name", ["lorry_km", "car_km", "excavation_m3"])
def test_typed_traffic_replaces_its_estimate(name):
    found = total({**LAND, name: 5}, LAND, kind="sound", name=name)
    assert found[0] == 0 < found[1]


def test_typed_freight_gives_the_gases_and_rail_takes_from_the_road():
    assert total({**LAND, "lorry_km": 1000}, name=CO2, part="lorry") == pytest.approx(1431.3, 1e-4)
    by_rail = {**LAND, "rail_tkm": 15_960}
    plain_km, less_km, none_km = total(LAND, by_rail, {**LAND, "rail_tkm": 1e9}, name="lorry_km")
    assert (plain_km - less_km, none_km) == pytest.approx((1000, 0))
    assert total(by_rail, name=CO2, part="freight train") == pytest.approx(15_960 * 0.02128)


def test_recorded_totals_equal_the_items():
    columns = filled(LAND, SEA)
    items = items_of(columns)
    columns = with_totals(columns, Supplies())
    for gas, name in {**GAS_COLUMNS, "lorry_km": "lorry_km"}.items():
        assert columns.numbers(name) == pytest.approx(summed(columns, items, name=gas))
    assert columns.numbers("fuel_t") == pytest.approx([51, 320 * 39.3 * 1.5 + 1600 * 16.4])


def test_a_farm_does_not_depend_on_its_neighbours_and_doubles_with_its_size():
    rng = np.random.default_rng(2)
    rows = [
        farm(int(n), mw, str(rng.choice(FOUNDATIONS)), depth_m=depth, shore_km=shore)
        for n, mw, depth, shore in rng.uniform((1, 0.01, 1, 0), (99, 20, 300, 200), (20, 4))
    ]
    for row in (each for each in rows if each["foundation"] == "land"):
        del row["depth_m"]
    together = total(*rows, name=CO2)
    assert (together > 0).all()
    for row, expected in zip(rows, together, strict=True):
        doubled = {**row, "turbines": 2 * row["turbines"], "capacity_mw": 2 * row["capacity_mw"]}
        assert total(doubled, name=CO2) == pytest.approx(2 * expected)


def test_the_use_of_lorries_is_less_certain_at_sea():
    inputs = filled(LAND, SEA)
    items_of(inputs, draws=(draws := draws_for(inputs, 10)))
    wider = spreads()["use of lorries for farms at sea"]
    assert draws.used[wider].tolist() == [False, True]
