"""One bad row or cell costs only itself, and every row is accounted for."""

import csv
import random

import pytest
from made_registers import (
    DE,
    PPM,
    US,
    as_csv,
    as_xlsx,
    read,
    records,
    saved,
    told,
    turbines,
    warned,
)

import bw_marine_impacts as marine
from bw_marine_impacts.files import limits
from bw_marine_impacts.registers.sheets import wind_rows
from bw_marine_impacts.registers.sheets.values import level_in, year_of

LINES = as_csv(turbines(7)).splitlines()


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ("Mesa", '"Mesa', "quotation mark is not closed"),
        ("Mesa", "Mesa, West", "13 cells under 12 headings"),
        (",2015", "", "11 cells under 12 headings"),
        ("2000", "two", "t_cap 'two' is not a number"),
        ("2000", "2000000", "is no turbine's capacity"),
        ("2000", "0", "is no turbine's capacity"),
        ("2000", "1e999", "is not a number"),
        (LINES[4], LINES[1], "a duplicate of row 2"),
    ],
)
def test_a_bad_row_is_skipped(tmp_path, old, new, reason):
    lines = [*LINES[:4], LINES[4].replace(old, new), *LINES[5:]]
    register = read(tmp_path, "\n".join(lines))
    assert records(register, "turbines", "capacity_mw", "latitude") == [(6, 12, 33.03)]
    assert register.skipped.row.tolist() == [5]
    assert reason in register.skipped.reason[0]
    assert told(register, "rows-skipped") == [(5,)]


def test_two_stray_quotes_swallow_no_rows(tmp_path):
    lines = list(LINES)
    lines[2], lines[6] = lines[2].replace("Mesa", '"Mesa'), lines[6].replace("Mesa", 'Mesa"')
    register = read(tmp_path, "\n".join(lines))
    assert (register.counts["used"], register.skipped.row.tolist()) == (6, [3])


def test_a_stray_separator_before_an_empty_last_cell(tmp_path):
    text = as_csv([{**DE, "MaStR-Nr. der Einheit": i, "Ort": f"Aue{i}"} for i in range(4)], ";")
    assert read(tmp_path, text.replace("Aue2", "Aue;2")).skipped.row.tolist() == [4]


def test_rows_that_are_all_shifted_are_not_misread(tmp_path):
    text = "\n".join([LINES[0], *(f"{i},{line}" for i, line in enumerate(LINES[1:]))])
    with pytest.raises(marine.TableError, match="no farm is left.*13 cells under 12 headings"):
        read(tmp_path, text)


def test_rows_without_their_empty_last_cells(tmp_path):
    rows = [{**row, "note": "x" if i < 2 else ""} for i, row in enumerate(turbines(5))]
    assert read(tmp_path, as_csv(rows).replace(",\n", "\n")).counts["used"] == 5


def test_joined_exports_and_totals(tmp_path):
    total = "Total,,,,,,14000,,,,-700,231.21"
    register = read(tmp_path, "\n".join([*LINES[:3], ",,,", LINES[0], *LINES[3:], total]))
    assert register.filtered.reason.tolist() == ["a repeat of the header", "a row of totals"]
    assert register.counts == {"rows": 9, "used": 7, "filtered": 2, "skipped": 0}


@pytest.mark.parametrize(
    ("cells", "warning"),
    [
        ({"xlong": 100.0}, "coordinates were dropped"),
        ({"xlong": 33.03, "ylat": -100}, "coordinates were dropped"),
        ({"ylat": "north"}, "coordinates were dropped"),
        ({"ylat": ""}, "coordinates were dropped"),
        ({"xlong": 0, "ylat": 0}, "no coordinates"),
        ({"ylat": 33.15}, "left out of the farm's centre"),
        ({"ylat": 43.03}, "left out of the farm's centre"),
        ({"t_rd": 9000}, "column 't_rd': dropped, as it is no number from 1 to 350 m"),
        ({"t_rd": 9}, "does not fit the turbine's capacity"),
        ({"t_hh": 8}, "would strike the ground"),
        ({"t_hh": "tall"}, "(row 5: 'tall')"),
        ({"p_year": "soon"}, "no date or year"),
    ],
)
def test_a_bad_cell_is_dropped(tmp_path, cells, warning):
    rows = turbines(7)
    rows[3].update(cells)
    register = read(tmp_path, rows)
    columns = ("turbines", "latitude", "longitude", "rotor_m", "hub_m")
    assert records(register, *columns) == [(7, 33.03, -100, 90, 80)]
    assert len(register.warnings) == 1 and warned(register, warning)


def test_one_odd_number_does_not_turn_the_decimal_mark(tmp_path):
    rows = turbines(30, t_cap="2,000")
    rows[3]["t_hh"] = "80,5"
    assert records(read(tmp_path, rows), "capacity_mw") == [(60,)]


def test_the_quick_and_the_careful_way_agree(tmp_path, monkeypatch):
    """Over many blocks of lines, with faults at random, and against the csv module's writing."""
    rng = random.Random(1)
    monkeypatch.setattr("bw_marine_impacts.files.open._BLOCK_BYTES", 600)
    monkeypatch.setattr("bw_marine_impacts.files.csv._LOOK_AHEAD_LINES", 4)
    names = ["Hill"] * 20 + ["Ås", 'The "Hill"', "Hill, North", " NA ", "Hill\nSouth", "#1"]
    for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL):
        rows = [
            {**PPM, "id": i, "Name": rng.choice(names), "Capacity": i + 1, "lat": 40 + i / 100}
            | {"Fueltype": rng.choice(["Wind", "Wind", "Solar"])}
            for i in range(200)
        ]
        broken = rng.sample(range(200), 4)
        texts = [as_csv([row], quoting=quoting).split("\n", 1) for row in rows]
        body = [("x," if i in broken else "") + text[1] for i, text in enumerate(texts)]
        path = saved(tmp_path, texts[0][0] + "\n" + "".join(body))
        quick = marine.read_register(path)
        with monkeypatch.context() as patch:
            patch.setattr(wind_rows, "read_regular", lambda *_: None)
            careful = marine.read_register(path)
        good = [i for i, row in enumerate(rows) if row["Fueltype"] == "Wind" and i not in broken]
        assert quick.farms.capacity_mw.tolist() == [i + 1 for i in good]
        assert quick.used.row.tolist() == [i + 2 for i in good]
        assert quick.skipped.row.tolist() == sorted(i + 2 for i in broken)
        assert quick.farms.equals(careful.farms) and quick.filtered.equals(careful.filtered)


@pytest.mark.parametrize(
    "cell", ["9.11.2012", "11/9/2012", "2012-11-09 00:00", "2012.0", 41222, "20121109", "09-Nov-12"]
)
def test_the_year_of_any_date(cell):
    assert year_of(cell) == 2012


@pytest.mark.parametrize(
    ("text", "level"),
    [
        ("103/103,4/102,3", 103.4),
        ("106,5 dB(A) / 101,0 dB(A)", 106.5),
        ("HZ /dB(A) | 63/82,9 | 125/89,1 | SLP=101,2 dB(A) für N117-3.6", 101.2),
        ("63/82,9 125/89,1", float("inf")),
        ("see permit 2104", float("inf")),
    ],
)
def test_sound_power_in_free_text(text, level):
    assert level_in(text) == level


@pytest.mark.parametrize(
    ("limit", "most", "message"),
    [
        ("MOST_REGISTER_WIND_ROWS", 6, "6 wind rows"),
        ("MOST_REGISTER_LINES", 7, "7 lines"),
        ("MOST_REGISTER_COLUMNS", 11, "11 columns"),
        ("MOST_REGISTER_CSV_MB", 0, "0 MB"),
        ("MOST_ROWS", 6, "6 farms"),
    ],
)
def test_limits_of_a_register(tmp_path, monkeypatch, limit, most, message):
    rows = [{**US, "p_name": f"Farm {i}"} for i in range(7)]
    monkeypatch.setattr(limits, limit, most)
    with pytest.raises(marine.TableError, match=f"limit of {message}"):
        read(tmp_path, rows)
    monkeypatch.setattr(limits, limit, most + 1)
    assert len(read(tmp_path, rows).farms) == 7


def test_joined_releases_never_count_twice_in_silence(tmp_path):
    resaved = read(tmp_path, turbines(3) + turbines(3, t_cap="2000.0", p_year="2015.0"))
    assert records(resaved, "capacity_mw") == [(6,)] and resaved.skipped.row.tolist() == [5, 6, 7]
    revised = read(tmp_path, turbines(3) + turbines(1, t_hh=81))
    assert warned(revised, "may count twice, in 2 rows with 4 MW (row 2: '0'; row 5: '0')")
    rows = [{k: v for k, v in row.items() if k != "case_id"} for row in turbines(3) + turbines(1)]
    assert warned(read(tmp_path, rows), "may be one, in 2 rows with 4 MW (row 2; row 5)")
    sheets = read(tmp_path, as_xlsx({"all": turbines(3), "pick": turbines(1)}))
    assert warned(sheets, "row 2 of 'pick': a duplicate of row 2 of 'all'")
