"""What is checked in a table's rows, and how mistakes are told."""

import pandas as pd
import pytest
from helpers import FARM, KWH, near, value

import bw_marine_impacts as marine

HEADER = "name,capacity_mw,turbines,full_load_hours,co2_kg,region"
CLEAN = f"{HEADER}\nRødsand,207.5,90,3800,1234567.5,Denmark\n"


@pytest.fixture
def read(tmp_path):
    def compare(content, **options):
        path = tmp_path / "farms.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return marine.compare(path, **options)

    return compare


def test_other_units_and_totals_are_refused(read):
    with pytest.raises(marine.TableError, match="row 2, column capacity_mw: 'kW' is not"):
        read(CLEAN.replace("\n", "\n,kW,,h,kg\n", 1))
    two = f"{HEADER}\nA,10,2,3000\nB,20,4,3000\n"
    with pytest.raises(marine.TableError, match="row 4, column name: is a row of totals"):
        read(f"{two}Total,30,6,6000")
    assert list(read(f"{two}Total,50,9,3000").table) == ["A", "B", "Total"]


def test_a_farm_may_be_the_total_of_two_others(read):
    result = read(f"{HEADER}\nPhase 1,10,2,3000\nPhase 2,20,4,3000\nBoth in total,30,6,3000")
    assert len(list(result.table)) == 3
    assert [each.rows for each in result.diagnostics if each.code == "maybe-totals"] == [(4,)]


def test_a_farm_has_a_json_schema():
    assert marine.Farm.model_json_schema()["properties"]["capacity_mw"]["unit"] == "MW"


def test_frames_and_records():
    row = {**FARM, "co2_kg": KWH}
    frame = pd.DataFrame([row, {**FARM, "name": "B"}])
    for farms in (
        frame,
        frame.set_index("name"),
        frame.convert_dtypes(),
        [row],
        row,
        iter([marine.Farm(**row)]),
        marine.Farm(**row),
    ):
        assert value(marine.compare(farms), "OAP") == near(1)
    with pytest.raises(ValueError, match="hammer_kj"):
        marine.Farm(**FARM, sel_750m_db=170, hammer_kj=800)
    with pytest.raises(marine.InputError, match="path, a DataFrame"):
        marine.compare(3)


def test_all_mistakes_are_listed_at_once(read):
    text = (
        "Title\nname,capacity_mw,turbines,full_load_hours,sel_750m_db,hammer_kj,region,shor_km,lwa_63\n"
        "A,-1,2.5,9000,170,800,Netherland\n\nA,NaN,,lots,,,,,90\nC,1,1,1,,,,,,5\n"
    )
    with pytest.raises(marine.TableError) as caught:
        read(text)
    places = {problem.split(":")[0] for problem in caught.value.problems}
    columns = {
        2: ["'shor_km'"],
        3: ["capacity_mw", "turbines", "full_load_hours", "sel_750m_db", "region"],
        5: ["name", "capacity_mw", "turbines", "full_load_hours", "lwa_125"],
        6: ["10"],
    }
    assert places == {f"row {row}, column {name}" for row in columns for name in columns[row]}
    for word in ("farms.csv", "Did you mean 'shore_km'", "Did you mean 'Netherlands'", "8,784"):
        assert word in str(caught.value)


def test_a_dash_is_empty_but_not_silently(read):
    result = read(f"{HEADER}\nA,1,1,1,-,n/a")
    assert pd.isna(value(result, "OAP")) and "row 2 co2_kg" in result.warnings[0]


@pytest.mark.parametrize(
    ("capacity", "limit"), [(0, "above 0."), (1e-12, "above 1e-09."), (2e6, "at most 1,000,000.")]
)
def test_a_limit_is_told_as_people_write_it(capacity, limit):
    with pytest.raises(marine.TableError, match="column capacity_mw") as refused:
        marine.compare([{**FARM, "capacity_mw": capacity}])
    assert f"It must be {limit}" in str(refused.value)


@pytest.mark.parametrize(
    ("cells", "remedy"),
    [
        ({"latitude": 120.7, "longitude": 24.0}, "may be swapped"),
        ({"latitude": 41, "longitude": 289.5}, "write -70.5"),
        ({"latitude": 41, "longitude": 10**400}, "not a longitude"),
        ({"depth_m": -25}, "counted down from the surface"),
    ],
)
def test_a_site_in_another_convention_gets_its_remedy(cells, remedy):
    with pytest.raises(marine.TableError, match=remedy):
        marine.compare([{**FARM, **cells}])
