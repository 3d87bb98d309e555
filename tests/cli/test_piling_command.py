"""The command `piling`."""

import csv
import io
import json

import pytest
from helpers import near, run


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
    assert "km2" in run("piling", farms, env={"PYTHONIOENCODING": "ascii"}).stdout


def test_only_the_text_is_sampled_unasked(farms):
    assert "500 samples (seed 0)" in run("piling", farms).stdout
    assert "_low" not in run("piling", farms, "--format", "csv").stdout
    done = run("piling", farms, "--format", "json", "--samples", 20, "--response", "unweighted")
    assert (
        "porpoise_area_km2_low" in json.loads(done.stdout)["farms"][0] and "--seed" in done.stderr
    )


@pytest.mark.parametrize("output", ["csv", "json"])
def test_a_page_beside_data_has_intervals_and_leaves_the_data_alone(farms, output):
    page, asked = farms.with_suffix(".html"), ("piling", farms, "--format", output)
    assert run(*asked, "--report", page).stdout == run(*asked).stdout
    assert "500 samples" in page.read_text(encoding="utf-8")
