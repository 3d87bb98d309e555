"""Tables as people save them."""

import datetime
import io

import openpyxl
import pytest
from helpers import FARM, KWH, near, value

import bw_marine_impacts as marine
from bw_marine_impacts.tables.reader import read_table

HEADER = "name,capacity_mw,turbines,full_load_hours,co2_kg,region"
CLEAN = f"{HEADER}\nRødsand,207.5,90,3800,1234567.5,Denmark\n"
EUROPEAN = f"{HEADER.replace(',', ';')}\r\nRødsand;207,5;90;3.800;1.234.567,5;Denmark\r\n"
EXPECTED = 1234567.5 / (207.5e3 * 3800 * 20)


@pytest.fixture
def read(tmp_path):
    def compare(content, **options):
        path = tmp_path / "farms.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return marine.compare(path, **options)

    return compare


def xlsx(*rows, change=lambda sheet: None):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(list(row))
    change(book.active)
    book.save(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252")),
        EUROPEAN.encode("cp1252"),
        f"sep=;\n{EUROPEAN}",
        EUROPEAN.replace(";", "\t").encode("utf-16"),
        EUROPEAN.replace(".", "\xa0"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", " , "),
        CLEAN.replace("1234567.5", '"1,234,567.5"').replace("3800", '"3,800"'),
        CLEAN.replace("1234567.5", "1'234'567.5").replace("207.5", "207.5 MW"),
        f"Farms, 2026; by name\n,,,\n\n{CLEAN}\n,,,,,\n# the end\n",
        CLEAN.replace(HEADER, "NAME,Capacity (MW),Turbines,Full load hours,CO2 kg,Region").replace(
            "Denmark", " DENMARK"
        ),
        CLEAN.replace("\n", "\n,[MW],-,h,(kg)\n", 1),
        CLEAN.replace("207.5", "２０７．５").replace("Denmark", "Ｄｅｎｍａｒｋ"),
        f",{HEADER},# id,Notes\n0,Rødsand,207.5,90,3800,1.2345675E+06,Denmark,7,fine\n",
        xlsx(
            ["Farms"], [], HEADER.split(","), ["Rødsand", 207.5, 90, "3800", 1234567.5, "denmark"]
        ),
    ],
    ids=lambda content: repr(content[:8]),
)
def test_saved_in_any_way(read, content):
    assert value(read(content), "OAP", "Rødsand") == near(EXPECTED, 1e-12)


def test_an_ambiguous_number_is_named_and_can_be_settled(read):
    text = "name;capacity_mw;turbines;full_load_hours;co2_kg\nA;1;1;1000;1.250\n"
    with pytest.raises(
        marine.TableError, match=r"row 2, column co2_kg: .* 1.25 or 1250.*--decimal"
    ):
        read(text)
    assert value(read(text, decimal="comma"), "OAP") == near(1250 / 2e7)
    assert value(read(text, decimal="point"), "OAP") == near(1.25 / 2e7)
    assert value(read(text.replace("1000", "1.000")), "OAP") == near(1250 / 2e7)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no header row"),
        (HEADER, "no rows follow"),
        ("name,turbines\nA,1", "capacity_mw: is required"),
        (f"{HEADER},Name\nA,1,1,1", "stands twice"),
        (f'{HEADER}\n"A,1,1,1\nB,1,1,1', "row 2: cannot be split"),
        (f"{HEADER}\nA\x1b[2J,1,1,1", "control character"),
        (f"{HEADER}\nA,1,1,1,1e999", "finite"),
        (f"{HEADER},alpha_db_per_km\nA,1,1,1,,,1", "has no effect"),
        (f"{HEADER},kind\nA,1,1,1,,,seismic survey", "no score per kWh"),
        (b"\xd0\xcf\x11\xe0old", "old .xls"),
        (b"PK\x03\x04broken", "not a readable workbook"),
        (bytes(range(256)), "not text|no header"),
        (xlsx(FARM, ["A", datetime.date(2026, 1, 4), 1, 1]), "capacity_mw: .* not a number"),
        (xlsx(FARM, ["A", True, 1, 1]), "not a number"),
        (xlsx([*FARM, "co2_kg"], ["A", 1, 1, 1, "=2*3"]), "formula with no saved result"),
        (xlsx([*FARM, "co2_kg"], ["A", 1, 1, 1, "#DIV/0!"]), "not a number"),
    ],
    ids=lambda x: x if isinstance(x, str) and len(x) < 30 else "",
)
def test_refusals(read, content, message):
    with pytest.raises(marine.TableError, match=message):
        read(content)


def test_merged_cells_belong_to_each_row(read):
    rows = [*FARM, "co2_kg"], [*FARM.values(), KWH], ["B", 350, 70, 3000]
    assert value(read(xlsx(*rows, change=lambda s: s.merge_cells("E2:E3"))), "OAP", "B") == near(1)


@pytest.mark.parametrize(
    ("number_format", "column", "expected"),
    [
        ('0.0,,"M"', "lorry_km", 2e6),
        ("0.0,,\\ \\m\\m", "lorry_km", 2e6),
        ('0.0,,,"G"', "co2_kg", 2e6),
        ('0, "t"', "co2_kg", 2e6),
        ('0 "m"', "lorry_km", 2e3),
    ],
)
def test_a_format_may_show_a_unit_or_only_millions(tmp_path, number_format, column, expected):
    def show(sheet):
        sheet["E2"].number_format = number_format

    path = tmp_path / "farms.xlsx"
    path.write_bytes(xlsx([*FARM, column], [*FARM.values(), 2e6], change=show))
    assert read_table(path, marine.Farm).cells[2][column] == expected


def test_two_sheets_that_fit(read):
    def second(sheet):
        sheet.parent.create_sheet("Read me", 0).append(["Our farms"])
        sheet.parent.copy_worksheet(sheet).cell(2, 1, "B")

    content = xlsx(FARM, FARM.values(), change=second)
    with pytest.raises(marine.TableError, match="--sheet"):
        read(content)
    assert list(read(content, sheet="sheet copy").table) == ["B"]


def test_limits(read):
    with pytest.raises(marine.TableError, match="200 columns"):
        read(HEADER + ",x" * 200)
    with pytest.raises(marine.InputError, match="at most 40,000 samples"):
        marine.compare([{**FARM, "name": str(i)} for i in range(50)], samples=50_000)
