"""Tables that we write."""

import io
from pathlib import Path

import openpyxl
import pytest

from bw_marine_impacts import InputError
from bw_marine_impacts._files import table_bytes

SHEETS = {"farms": [["name", "kind", "mw"], ["=1+1\x1b"]], "source": [["ours"]]}


def test_a_workbook_has_even_rows_menus_and_no_formulas():
    content = table_bytes(Path("a.XLSX"), SHEETS, {"kind": ["land", "sea"]})
    streamed = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    assert list(streamed["farms"].values) == [("name", "kind", "mw"), ("=1+1 ", None, None)]
    (menu,) = openpyxl.load_workbook(io.BytesIO(content))["farms"].data_validations.dataValidation
    assert (str(menu.sqref), menu.formula1) == ("B2:B1000", '"land,sea"')


def test_the_ending_tells_the_format():
    assert table_bytes(Path("a.csv"), SHEETS) == "\ufeffname,kind,mw\n'=1+1\x1b\n".encode()
    with pytest.raises(InputError, match="End its name in .csv or .xlsx"):
        table_bytes(Path("a.ods"), SHEETS)
