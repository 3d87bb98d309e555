"""Diagnostics as records, and the table of their codes."""

import re
from collections import Counter

from bw_marine_impacts.diagnostics import Diagnosed, Kind, Severity, kinds_by_module, siting
from bw_marine_impacts.diagnostics.topics import TOPICS

SLIP = Kind(code="slip", severity=Severity.DOUBT, summary="{column} is {what}.", remedy="Look.")
TWICE = Kind(code="twice", severity=Severity.WRONG_SCORE, summary="Twice.", detail="It adds up.")
SAND = Kind(code="sand", severity=Severity.ASSUMPTION, summary="The bed is sand.")


def test_a_users_braces_stay_text():
    found = SLIP(column="depth_m", what="{odd}", rows=[3], names=["{a}"])
    assert str(found) == "depth_m is {odd}. Look. Concerns: {a}."
    assert (found.code, found.rows, found.column) == ("slip", (3,), "depth_m")


def test_warnings_come_gravest_first_and_apart_from_assumptions():
    result = Diagnosed()
    result.diagnostics = [SAND(), SLIP(column="x", what="odd"), TWICE(), TWICE()]
    assert result.warnings == ["Twice. It adds up.", "x is odd. Look."]
    assert result.assumptions == ["The bed is sand."]


def test_each_code_stands_once_and_is_plain():
    codes = Counter(kind.code for kinds in kinds_by_module().values() for kind in kinds)
    assert [code for code, count in codes.items() if count > 1] == []
    assert [code for code in codes if not re.fullmatch(r"[a-z0-9]+(-[a-z0-9]+)*", code)] == []


def test_doubts_about_sites_are_one_warning_that_loses_nothing():
    result = Diagnosed()
    shore = siting.NEAR_SHORE(places="row 2", names=["A"])
    lake = siting.IN_A_LAKE(places="rows 3 and 4", depth_m=10, names=["B", "C"])
    result.diagnostics = [shore, TWICE()]
    assert result.warnings == [str(TWICE()), str(shore)]
    result.diagnostics = [shore, TWICE(), lake]
    twice, sites = result.warnings
    assert twice == str(TWICE())
    assert sites.startswith("Check these sites: land or sea is a guess (A), in a lake (B; C).")
    assert str(shore) in sites and str(lake) in sites


def test_a_wrong_score_is_never_merged():
    merged = {kind.severity for kinds in TOPICS.values() for kind in kinds}
    assert merged == {Severity.DOUBT, Severity.NO_DATA}
