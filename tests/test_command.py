"""The command, run as a process."""

import csv
import io
import json
import subprocess
import sys

import bw2data as bd
import openpyxl
import pytest
from helpers import FLOWS, activity, near, run, write

import bw_marine_impacts as marine

TABLE = """name,capacity_mw,turbines,full_load_hours,piling_days,shore_km
=1+1,350,70,3000,290,26
風,1,1,1
"""


@pytest.fixture
def farms(tmp_path):
    (tmp_path / "farms.csv").write_text(TABLE, encoding="utf-8")
    return tmp_path / "farms.csv"


def test_importing_and_a_plain_table_need_no_brightway(farms):
    code = (
        "import sys, bw_marine_impacts as m;"
        "from bw_marine_impacts.cli import farm_commands, project_commands;"
        "assert 'numpy' not in sys.modules;"
        f"m.compare({str(farms)!r}); m.piling({str(farms)!r});"
        f"m.export('json', {str(farms)!r} + '.json');"
        "assert 'bw2data' not in sys.modules and callable(m.export)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_ctrl_c_while_the_command_starts(tmp_path):
    (tmp_path / "typer.py").write_text("raise KeyboardInterrupt")
    done = run("demo", ok=False, env={"PYTHONPATH": str(tmp_path)})
    assert done.returncode == 130 and done.stderr.startswith("Interrupted.")


def test_demo_leaves_no_trace_and_survives_ascii(tmp_path):
    done = run("demo", env={"BRIGHTWAY2_DIR": str(tmp_path), "PYTHONIOENCODING": "ascii"})
    line = next(line for line in done.stdout.splitlines() if " PDFpop  " in line).split()
    assert line[3:5] == ["PDFpop*yr", "3.79e-13"] and float(line[5]) == near(3.79e-13, 0.01)
    assert "illustrative" in done.stdout and not list(tmp_path.iterdir())


def test_a_project_from_start_to_end(project):
    done = run("install", "--project", f"{project}x", ok=False)
    assert f"Did you mean '{project}'" in done.stderr and f"{project}x" not in bd.projects
    assert run("install", "--project", f"{project}x", "--create").stdout.startswith("Project")
    assert "not installed" in run("status", "--project", project, "--check", ok=False).stdout
    write("db", a=activity("excavation, hydraulic digger", unit="cubic meter"))
    sound = ("add-sound", "--project", project, "--database", "db")
    assert run(*sound).stdout.startswith("Added 1 sound exchange")
    assert "No problems" in run("status", "--project", project).stdout
    assert "hydraulic digger" in run("uninstall", "--project", project, ok=False).stderr
    run(*sound, "--undo")
    run("uninstall", "--project", project)
    assert FLOWS not in bd.databases


def test_csv_output(farms):
    done = run("compare", farms, "--format", "csv", env={"PYTHONIOENCODING": "latin-1"})
    header, *rows = csv.reader(io.StringIO(done.stdout))
    assert header == ["name", "category", "indicator", "score", "unit"] and len(rows) == 38
    assert rows[2][0] == "'=1+1" and float(rows[2][3]) == marine.compare(farms).scores["score"][2]
    assert rows[19][0] == "風" and {row[3] for row in rows[19:]} == {""}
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


def test_piling_output(farms):
    rows = list(
        csv.DictReader(
            io.StringIO(run("piling", farms, "--format", "csv", "--threshold", 152).stdout)
        )
    )
    assert [row["name"] for row in rows] == ["'=1+1", "all together"]
    assert float(rows[0]["porpoise_radius_km"]) == near(10)
    assert (
        json.loads(run("piling", farms, "--format", "json").stdout)["total"]["piling_days"] == 290
    )
    assert "Stage 6" in run("piling", farms, env={"PYTHONIOENCODING": "ascii"}).stdout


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
    assert marine.compare(path).table.shape == (19, 3)
