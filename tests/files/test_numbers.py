"""The one reader of numbers: marks, groups, units, and what settles "1.234"."""

import random

import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from bw_marine_impacts import Farm, TableError
from bw_marine_impacts.files.numbers import COMMA, POINT, readings, readings_in, unit_in
from bw_marine_impacts.tables.reader import read_table

MARKS = st.sampled_from([",.", ".,", " ,", "'.", "\xa0,", "\u202f.", "’."])


@seed(1)
@given(st.integers(-(10**12), 10**12), st.text("0123456789", min_size=1, max_size=6), MARKS)
def test_any_grouped_number_reads_back(whole, decimals, marks):
    text = f"{whole:,}".replace(",", marks[0]) + marks[1] + decimals
    found = readings(text)
    assert found[marks[1]] == float(f"{whole}.{decimals}")
    assert len(found) == (2 if len(decimals) == 3 and 0 < abs(whole) < 1000 else 1)


@seed(2)
@given(st.floats(allow_nan=False, allow_infinity=False), st.sampled_from([POINT, COMMA]))
def test_any_float_reads_back(value, mark):
    assert readings(repr(value).replace(".", mark))[mark] == value


@seed(3)
@given(st.text("0123456789.,' -+eEkMW_", max_size=10))
def test_a_reading_keeps_the_digits_of_its_text(text):
    for value in readings(text).values() if "e" not in text.lower() else ():
        digits = "".join(filter(str.isdigit, text)).strip("0")
        assert f"{abs(value):.10e}"[:12].replace(".", "").strip("0") == digits
    assert readings_in(text, "MW").keys() <= {POINT, COMMA}


@seed(4)
@given(st.integers(1, 10**6), st.sampled_from(["", " ", "\xa0"]), st.sampled_from([str.lower, str]))
def test_a_capacity_is_the_same_in_any_unit(kw, space, case):
    for number, unit in ((kw * 1000, "W"), (kw, "kW"), (kw / 1e3, "MW"), (kw / 1e6, "GW")):
        assert readings_in(f"{number}{space}{case(unit)}", "MW")[POINT] == kw / 1000


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("2 300 кВт", "MW", 2.3),
        ("4.95万千瓦", "MW", 49.5),
        ("２．３ＭＷ", "kW", 2300),
        ("2,3 (MWp)", "MW", 2.3),
        ("12,34,567 kW", "MW", 1234.567),
        ("٢٫٥", "MW", 2.5),
        ("100 feet", "m", 30.48),
        ("10 NM", "km", 18.52),
        ("90 GWh/a", "MWh", 90_000),
        ("36 km/h", "m/s", 10),
        ("105 dBA", "dB(A)", 105),
        ("630 MW[12][13]", "MW", 630),
        ("2 t", "kg", 2000),
        ("5 1/km2", "1/km2", 5),
    ],
)
def test_units_in_cells(text, unit, value):
    assert set(readings_in(text, unit).values()) == {value}


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        *((text, "MW") for text in ("2 MWh", "2 m", "3 x 2 MW", "MW", "2 MVA", "123,45,678")),
        *(("48 h", "days"), ("2 tons", "kg"), ("105 dB", "dB(A)"), ("2 MW", "")),
    ],
)
def test_a_unit_of_another_kind_is_no_number(text, unit):
    assert not readings_in(text, unit)


def test_the_unit_of_a_cell():
    assert list(map(unit_in, ("2.3 mw", "80 metres", "2.3", "1e5"))) == ["MW", "m", None, None]


def read(path, delimiter, **cells):
    """A table of one farm; None where the reader asks for the decimal mark."""
    cells = {"name": "A", "capacity_mw": "750", **cells}
    lines = (delimiter.join(f'"{x}"' for x in row) for row in (cells, cells.values()))
    path.write_text("\n".join(lines))
    try:
        return read_table(path, Farm)
    except TableError as error:
        assert "--decimal" in str(error)
        return None


def is_guessed(table):
    return "decimal-mark-assumed" in [each.code for each in table.diagnostics]


def test_one_cell_never_turns_another_column(tmp_path):
    rng, path, compared = random.Random(5), tmp_path / "farms.csv", 0
    choices = {
        "capacity_mw": ["750", "750.5", "750,5", "750.125", "12.125"],
        "full_load_hours": ["3000", "3.000", "3,000", "3000.5", "3000,5"],
        "hub_m": ["90", "90.5", "90,5", "90.125"],
        "sound_hours": ["", "4.000", "450.125", "4,000"],
    }
    for _ in range(200):
        delimiter, changed = rng.choice(",;\t"), rng.choice(list(choices))
        cells = {name: rng.choice([each[0], *each]) for name, each in choices.items()}
        cells["co2_kg"] = rng.choice(["1.250", "1,250"])
        plain, *others = (read(path, delimiter, **cells | {changed: x}) for x in choices[changed])
        tables = [each for each in others if each]
        # What is read without the cell is never read otherwise with it, and only guesses differ.
        values = {each.rows[0].co2_kg for each in tables if plain or not is_guessed(each)}
        values |= {plain.rows[0].co2_kg} if plain else set()
        assert len(values) <= 1, (delimiter, cells, changed)
        compared += len(values)
    assert compared > 50


@pytest.mark.parametrize(
    ("delimiter", "others", "expected", "guessed"),
    [
        (",", {}, 1.25, False),
        (",", {"sound_hours": "450.125"}, 1.25, False),
        (",", {"full_load_hours": "4.000"}, None, None),
        (",", {"hub_m": "90,5"}, None, None),
        (",", {"capacity_mw": "750,5", "hub_m": "90,5"}, 1250, False),
        (";", {}, None, None),
        (";", {"capacity_mw": "750,5"}, 1250, False),
        (";", {"capacity_mw": "750.5"}, 1.25, True),
        (";", {"capacity_mw": "750.5", "hub_m": "90.5"}, 1.25, False),
        (";", {"capacity_mw": "750.5", "hub_m": "90,5"}, None, None),
        ("\t", {"capacity_mw": "750,5"}, 1250, True),
        ("\t", {"full_load_hours": "4.000"}, 1250, True),
    ],
)
def test_what_settles_an_ambiguous_number(tmp_path, delimiter, others, expected, guessed):
    table = read(tmp_path / "farms.csv", delimiter, co2_kg="1.250", **others)
    assert (table and table.rows[0].co2_kg, table and is_guessed(table)) == (expected, guessed)


@pytest.mark.parametrize(
    ("delimiter", "cells", "expected"),
    [
        (",", {"shore_km": "1,200"}, 1200),
        (",", {"capacity_mw": "30,000", "hub_m": "90.5"}, 30_000),
        (",", {"hammer_kj": "2.000", "hub_m": "90,5"}, 2000),
        (";", {"full_load_hours": "6.500"}, 6500),
        (";", {"capacity_mw": "30.000"}, None),
    ],
)
def test_a_number_is_not_shrunk_to_make_it_plausible(tmp_path, delimiter, cells, expected):
    table = read(tmp_path / "farms.csv", delimiter, **cells)
    assert (table and table.cells[2][next(iter(cells))]) == expected


def test_a_guess_in_a_range_is_named(tmp_path):
    table = read(tmp_path / "farms.csv", ",", co2_kg="1,200 to 1,500")
    assert table.ranges[2]["co2_kg"][::2] == (1200, 1500) and is_guessed(table)
