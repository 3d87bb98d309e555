"""Lists whose MW, years or places could be misread without any cell being unreadable."""

import io

import openpyxl
import pytest
from made_registers import read, records, saved, told
from pytest import approx

import bw_marine_impacts as marine

FARMS = {"name": "N", "capacity_mw": "P", "rows": "farms"}
PLACED = FARMS | {"latitude": "lat", "longitude": "lon"}
GRID = FARMS | {"x": "x", "y": "y"}
TABLE = "name,capacity_mw,latitude,longitude"


def formatted(header, *cells):
    book = openpyxl.Workbook()
    book.active.append(header)
    for row, (value, number_format) in enumerate(cells, 2):
        book.active.append([f"farm {row}", value, 52, 9 + row / 10][: len(header)])
        book.active.cell(row, 2).number_format = number_format
    book.save(content := io.BytesIO())
    return content.getvalue()


def capacities(result):
    return result.estimates.query("input == 'capacity_mw'")["value"].tolist()


def test_a_unit_in_a_number_format_counts(tmp_path):
    cells = [(900, '#,##0\\ "kW"'), (900, '0" MW";-0'), (2345, "0.0,\\ \\M\\W"), (900, '0 "x"')]
    right = [0.9, 900, 2.345, 900]
    assert read(tmp_path, formatted(["N", "P"], *cells), mapping=FARMS).farms[
        "capacity_mw"
    ].tolist() == approx(right)
    table = saved(tmp_path, formatted(TABLE.split(","), *cells))
    assert capacities(marine.compare(table)) == approx(right)
    path = saved(tmp_path, formatted(["Name", "Leistung"], (900, '0 "kW"'), (600, '0 "kW"')))
    assert marine.suggest_mapping(path)["capacity_kw"] == "Leistung"


@pytest.mark.parametrize(
    ("heading", "below", "other"),
    [
        ("Leistung (kW)", "", True),
        ("PotenciaOutorgadaKw", "", True),
        ("capacity_k_w", "", True),
        ("装机容量(万千瓦)", "", True),
        ("Мощность кВт", "", True),
        ("Leistung", ",kW\n", True),
        ("Leistung", ",MW\n", False),
        ("Capacity (1000 kW)", "", False),
        ("Power MWe", "", False),
    ],
)
def test_a_heading_in_another_unit_than_its_field(tmp_path, heading, below, other):
    text = f"N,{heading}\n{below}A,900\n"
    register = read(tmp_path, text, mapping=FARMS | {"capacity_mw": heading})
    assert bool(told(register, "other-unit-stated")) == other
    assert register.skipped.empty


def test_a_lone_comma_is_told_of(tmp_path):
    text = 'N,P\nA,"12,125"\nB,40\n'
    assert told(read(tmp_path, text, mapping=FARMS), "thousands-assumed") == [(2,)]
    assert not told(read(tmp_path, text + "C,2.5\n", mapping=FARMS), "thousands-assumed")
    table = saved(tmp_path, f'{TABLE}\nA,"1,125",52,9\n')
    for decimal, capacity in ((None, 1125), ("point", 1125), ("comma", 1.125)):
        result = marine.compare(table, decimal=decimal)
        assert capacities(result) == [capacity]
        assert ("decimal-mark-assumed" in {x.code for x in result.diagnostics}) == (decimal is None)


@pytest.mark.parametrize(
    ("dates", "years", "doubted"),
    [
        (["98-05-04", "12-11-09"], [1998, 2012], False),
        (["04-05-98", "12-11-09"], [1998, 2009], False),
        (["04.05.10", "12.11.09"], [2010, 2009], False),
        (["04-05-10", "12-11-09"], [2010, 2009], True),
    ],
)
def test_a_column_shows_where_its_short_years_stand(tmp_path, dates, years, doubted):
    rows = [{"N": date, "P": 9, "S": date} for date in dates]
    register = read(tmp_path, rows, mapping=FARMS | {"start": "S"})
    assert register.farms["year"].tolist() == years
    assert bool(told(register, "year-last")) == doubted


def test_subtotals_are_no_farms(tmp_path):
    text = "N;P\nA;30\nB;40\nTotal Galicia;70\nTotal Eren;5\nC;9\nD;1\nZwischensumme;15\n"
    assert records(read(tmp_path, text, mapping=FARMS), "capacity_mw") == [
        (mw,) for mw in (30, 40, 5, 9, 1)
    ]
    table = f"{TABLE}\nA,30,52,9\nB,4,52,8\nSumme Nord,34,52,8\n"
    assert "maybe-totals" in {x.code for x in marine.compare(saved(tmp_path, table)).diagnostics}
    with pytest.raises(marine.InputError, match="row of totals"):
        marine.compare(saved(tmp_path, table.replace(" Nord", "")))


def test_a_denied_word_does_not_count(tmp_path):
    text = "N;P;F;O\nA;30;non-wind;\nB;40;wind;not offshore\n"
    register = read(tmp_path, text, mapping=FARMS | {"fuel": "F", "offshore": "O"})
    assert records(register, "name", "place") == [("B", None)]
    assert told(register, "fuel-not-understood") == [(2,)]


def test_no_status_and_no_dates_is_a_warning(tmp_path):
    register = read(tmp_path, "N,P\nA,30\n", mapping=FARMS)
    (found,) = (each for each in register.diagnostics if each.code == "register-all-operating")
    assert str(found) in register.warnings and "30 MW" in str(found)


def test_longitudes_to_360(tmp_path):
    text = "N,P,lat,lon\nA,30,41.1,288.5\nB,40,54,7\nC,5,52,9\n"
    register = read(tmp_path, text, mapping=PLACED)
    assert records(register, "longitude") == [(-71.5,), (7,), (9,)]
    assert told(register, "eastward-to-360") == [(2,)]
    assert told(read(tmp_path, text + "D,5,40,-3\n", mapping=PLACED), "coordinates-dropped")


@pytest.mark.parametrize(
    ("country", "point", "slip"),
    [
        ("Germany", "8.5,53.1", True),
        ("United States", "32.1,100.5", True),
        ("Australia", "33.3,138.7", True),
        ("Brazil", "5.9,36.3", True),
        ("Germany", "53.1,8.5", False),
        ("Germany", "53.1,6.9", False),  # just across the border
    ],
)
def test_a_point_that_fits_its_country_only_mirrored(tmp_path, country, point, slip):
    mapping = PLACED | {"country": f"all: {country}"}
    register = read(tmp_path, f"N,P,lat,lon\nA,30,{point}\n", mapping=mapping)
    assert bool(told(register, "mirrored")) == slip == register.farms["latitude"].isna().all()


@pytest.mark.parametrize(("crs", "doubted"), [(2180, True), (25833, False)])
def test_a_grid_whose_x_is_north(tmp_path, crs, doubted):
    text = f"N,P,x,y\nA,30,{'727600,363700' if doubted else '400000,6000000'}\n"
    assert bool(told(read(tmp_path, text, mapping=GRID, crs=crs), "x-as-east")) == doubted


@pytest.mark.parametrize("crs", [32624, 32724])
def test_the_letter_of_a_zone_tells_the_hemisphere(tmp_path, crs):
    # On the central meridian, 5° of latitude are 552,885 m of arc, times a scale of 0.9996.
    rows = (("24M", 10**7 - 552_664), ("24S", 10**7 - 552_664), ("20N", 552_664))
    text = "N,P,x,y,z\n" + "".join(f"{zone},9,500000,{y},{zone}\n" for zone, y in rows)
    register = read(tmp_path, text, mapping=GRID | {"zone": "z"}, crs=crs)
    right = [(-5, -39), (-5, -39), (5, -63)]
    assert records(register, "latitude", "longitude") == [approx(x, abs=1e-3) for x in right]


def test_sides_in_other_languages(tmp_path):
    text = "N;P;lat;lon\nA;3;42°30' Norte;8°12' Oeste\nB;3;56°N;9°Ø\nC;3;5,5 Sul;36 oeste\n"
    found = records(read(tmp_path, text, mapping=PLACED), "latitude", "longitude")
    assert found == [(42.5, -8.2), (56, 9), (-5.5, -36)]


def test_the_people_at_an_approximate_point_are_not_counted(tmp_path):
    rows = ("41.65,-0.89,approximate", "41.65,-0.88,exact", "54.5,6.5,approximate")
    text = "N,P,lat,lon,A\n" + "".join(f"farm {n},50,{row}\n" for n, row in enumerate(rows))
    register = read(tmp_path, text, mapping=PLACED | {"accuracy": "A"})
    assert records(register, "place") == [("rural",), (None,), (None,)]
    assert told(register, "approximate") == [(2, 4)]


def test_statuses_that_stand_aside_in_known_registers(tmp_path):
    head = "generator:source,generator:output:electricity,operational_status,hub:height\n"
    register = read(tmp_path, head + "wind,2 MW,,80\nwind,3 MW,closed,90\n")
    assert records(register, "capacity_mw", "hub_m") == [(2, 80)]
    head = "Project Name,Turbine Rated Capacity (kW),Turbine Identifier,Notes\n"
    register = read(tmp_path, head + "A,600,A1,\nA,600,A2,Decommissioning in 2024\n")
    assert told(register, "status-not-understood") == [(3,)]


@pytest.mark.parametrize("astray", ["0 0", "54.2 3", "32 54.2"])
def test_an_outline_with_a_corner_astray_gives_no_position(tmp_path, astray):
    shape = "POLYGON ((3 54, 3.2 54, 3.2 54.2, {}, 3 54))".format
    rows = [{"N": x, "P": 9, "G": shape(x)} for x in ("3 54.2", astray)]
    register = read(tmp_path, rows, mapping=FARMS | {"geometry": "G"})
    assert records(register, "latitude", "longitude") == [(54.1, 3.1), (None, None)]
    assert told(register, "coordinates-dropped") == [(3,)]


def test_esri_json_whose_geometry_comes_first(tmp_path):
    text = '{"features": [{"geometry": {"x": 1, "y": 2}, "attributes": {"N": "A", "P": 3}}]}'
    with pytest.raises(marine.InputError, match="Esri JSON"):
        read(tmp_path, text, mapping=FARMS)


def test_a_rule_of_dashes_is_no_farm(tmp_path):
    assert capacities(marine.compare(saved(tmp_path, f"{TABLE}\n,-,---,-\nA,30,52,9\n"))) == [30]


def test_a_count_of_turbines_that_is_not_used_is_told_of(tmp_path):
    mapping = {"name": "N", "turbine_mw": "P", "turbines": "n", "rows": "turbines"}
    register = read(tmp_path, "N,P,n\nA,3,10\nB,2,2\nB,2,2\nC,4,1\n", mapping=mapping)
    assert records(register, "capacity_mw") == [(3,), (4,), (4,)]
    assert told(register, "turbines-unlisted") == [(2,)]


def test_a_farm_given_by_its_turbines_is_skipped_for_the_cell_that_is_wrong(tmp_path):
    mapping = {"name": "N", "turbine_mw": "P", "turbines": "n", "rows": "farms"}
    register = read(tmp_path, "N,P,n\nA,3,10\nB,3,\nC,3000,5\nD,,5\n", mapping=mapping)
    assert records(register, "capacity_mw") == [(30,)]
    assert register.skipped.reason.tolist() == [
        "no number of turbines",
        "P '3000' is no turbine's capacity (0.0001 to 30 MW)",
        "no capacity in P",
    ]


def test_a_decimal_mark_that_only_the_size_suggests_is_told_of(tmp_path):
    text, mapping = 'N,P,S\nA,10,"1,200"\nB,20,"1,100"\n', FARMS | {"shore_km": "S"}
    register = read(tmp_path, text, mapping=mapping)
    assert records(register, "shore_km") == [(1.2,), (1.1,)]
    assert told(register, "mark-from-size") == [(2, 3)]
    assert not told(read(tmp_path, text, mapping=mapping, decimal="comma"), "mark-from-size")
    assert not told(read(tmp_path, text + 'C,5,"2,5"\n', mapping=mapping), "mark-from-size")
