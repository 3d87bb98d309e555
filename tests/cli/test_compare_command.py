"""The commands `compare` and `template`."""

import csv
import io
import json
import re

import bw2data as bd
import openpyxl
import pytest
from helpers import METHOD_COUNT, activity, flow, run, write

import bw_marine_impacts as marine


def test_csv_output(farms):
    done = run("compare", farms, "--format", "csv", env={"PYTHONIOENCODING": "latin-1"})
    header, *rows = csv.reader(io.StringIO(done.stdout))
    assert (
        header == ["name", "category", "indicator", "score", "unit"]
        and len(rows) == 2 * METHOD_COUNT
    )
    assert rows[2][0] == "'=1+1" and float(rows[2][3]) == marine.compare(farms).scores["score"][2]
    assert rows[METHOD_COUNT][0] == "風" and {row[3] for row in rows[METHOD_COUNT:]} == {""}
    assert "Warning: The radius" in done.stderr


def test_json_output_saving_and_report(farms, project):
    page = farms.with_suffix(".html")
    options = (
        "--project",
        project,
        "--save",
        "farms",
        "--report",
        page,
        "--samples",
        20,
        "--by",
        "species",
    )
    found = json.loads(run("compare", farms, "--format", "json", *options).stdout)
    assert found["scores"][0]["name"] == "=1+1" and found["scores"][0]["score"] is None
    assert (
        found["scores"][2]["low"] < found["scores"][2]["high"] and found["contributions"]["species"]
    )
    assert page.exists() and len(bd.Database("farms")) == 3


def test_text_has_intervals_unasked_and_data_has_none(farms):
    text = run("compare", farms).stdout
    assert "500 samples (seed 0)" in text and text == run("compare", farms).stdout
    assert "Nothing was sampled" in run("compare", farms, "--samples", 0).stdout
    assert "low" not in json.loads(run("compare", farms, "--format", "json").stdout)["scores"][0]


@pytest.mark.parametrize(
    ("by", "label"), [("stage", "construction"), ("source", "piling"), ("species", "minke whale")]
)
def test_the_text_splits_scores_as_asked(farms, by, label):
    plain = run("compare", farms, "--samples", 0).stdout
    split = run("compare", farms, "--samples", 0, "--by", by).stdout
    assert label in split.removeprefix(plain.rstrip())


def _farm_with_background(tmp_path, **uncertainty):
    """A farm whose only flow is the 2 kg of CO2 of its activity, which has this uncertainty."""
    write("bio", co2=flow("Carbon dioxide, fossil"))
    co2 = {"input": ("bio", "co2"), "type": "biosphere", "amount": 2.0, **uncertainty}
    write("energy", plant=activity("plant", [co2]))
    path = tmp_path / "farm.csv"
    path.write_text("name,capacity_mw,turbines,full_load_hours,activity\nA,9,3,2000,energy::plant")
    return path


def test_a_background_is_sampled_unasked(project, tmp_path):
    """95 % of a uniform distribution from 1.2 to 2.8 lie between 1.24 and 2.76."""
    path = _farm_with_background(tmp_path, **{"uncertainty type": 4}, minimum=1.2, maximum=2.8)
    text = run("compare", path, "--project", project).stdout
    assert "200 samples (seed 0)" in text
    assert re.search(r"1\.2\d* to 2\.7\d*", text)
    assert text == run("compare", path, "--project", project).stdout


def test_a_background_that_cannot_be_sampled_keeps_its_scores(project, tmp_path):
    path = _farm_with_background(tmp_path, **{"uncertainty type": 3}, loc=2.0, scale=-1.0)
    done = run("compare", path, "--project", project)
    assert "There are no intervals" in done.stderr and "Ocean acidification" in done.stdout
    asked = run("compare", path, "--project", project, "--samples", 10, ok=False)
    assert "Mend" in asked.stderr and not asked.stdout


def test_a_table_in_another_encoding(tmp_path):
    path = tmp_path / "farms.csv"
    path.write_bytes("name,capacity_mw,turbines,full_load_hours\nВетер,9,3,2000\n".encode("cp1251"))
    assert "Ветер" in run("compare", path, "--encoding", "cp1251", "--format", "csv").stdout


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--save", "x"], "--project"),
        (["--report", "farms.csv"], ".html"),
        (["--samples", "-1"], "samples"),
        (["--by", "gass"], "'gas'"),
    ],
)
def test_one_clear_message(farms, options, message):
    done = run("compare", farms, *options, ok=False, cwd=farms.parent)
    assert message in done.stderr and len(done.stderr.splitlines()) == 1 and not done.stdout


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_template_and_example(tmp_path, suffix):
    path = tmp_path / f"farms.{suffix}"
    run("template", path)
    if suffix == "csv":
        assert "Dogger Bank" in path.read_text(encoding="utf-8")
        with path.open("a") as file:
            file.write("A,1,1,1\n")
    else:
        book = openpyxl.load_workbook(path)
        assert ("capacity_mw", "MW") in [row[:2] for row in book["columns"].values]
        book["farms"].append(["A", 1, 1, 1])
        book.save(path)
    assert list(marine.compare(path).table) == ["A"]
    run("template", path, "--example", ok=False)
    run("template", path, "--example", "--force")
    assert marine.compare(path).table.shape == (METHOD_COUNT, 3)


@pytest.mark.parametrize("output", ["csv", "json"])
def test_a_page_beside_data_has_intervals_and_leaves_the_data_alone(farms, output):
    page, asked = farms.with_suffix(".html"), ("compare", farms, "--format", output)
    assert run(*asked, "--report", page).stdout == run(*asked).stdout
    assert "500 samples" in page.read_text(encoding="utf-8")
