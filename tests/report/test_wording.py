"""Words that claim no more than the numbers do."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bw_marine_impacts._text import text_table
from bw_marine_impacts.diagnostics import Diagnostic, Severity
from bw_marine_impacts.report.notices import assumptions_in_full, on_one_screen
from bw_marine_impacts.report.wording import chance, interval, percent


@pytest.mark.parametrize(
    "share, samples, told",
    [(1, 1000, "> 99 %"), (0.996, 1000, "> 99 %"), (0, 1000, "< 1 %"), (0.5, 100, "50 %")]
    + [(1, 20, "20 of 20"), (0.25, 20, "5 of 20")],
)
def test_samples_never_give_certainty(share, samples, told):
    assert chance(share, samples) == told


def test_only_the_whole_is_100_percent():
    shares = [0, 0.001, 0.997, 1, -0.001, float("nan")]
    assert list(map(percent, shares)) == ["0 %", "< 1 %", "> 99 %", "100 %", "0 %", ""]


def test_an_interval_has_two_ends_or_was_not_sampled():
    assert interval(0.0125, 0.0125) == "not sampled"
    assert interval(0.012501, 0.012503) == "0.012501 to 0.012503"
    assert interval(8.14e-15, 1.104e-14, brief=True) == "8.1e-15–1.1e-14"


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(st.integers(1, 90), max_size=30))
def test_no_warning_vanishes_unannounced(lengths):
    found = [
        Diagnostic("a", Severity.DOUBT, f"W{i}" + " Words." * n) for i, n in enumerate(lengths)
    ]
    short = on_one_screen(found)
    assert short[:2] == list(map(str, found[:2]))
    assert len(short) <= 3 or sum(-(-len(f"Warning: {text}") // 100) for text in short) <= 9
    assert short == list(map(str, found)) or f"--all prints {len(found)} warning" in short[-1]


def test_a_wrong_score_is_never_hidden_and_an_assumption_is_no_warning():
    wrong = [Diagnostic("a", Severity.WRONG_SCORE, f"Wrong {i}.", "Mend it.") for i in range(12)]
    found = [Diagnostic("b", Severity.DOUBT, "Odd."), Diagnostic("c", Severity.ASSUMPTION, "Calm.")]
    *shown, last = on_one_screen([*found, *wrong])
    assert shown == [f"Wrong {i}. Mend it." for i in range(12)]
    assert last.startswith("1 more not shown. --all prints 13 warnings")
    assert assumptions_in_full([*found, *wrong])[0].items == ["Calm."]


def test_columns_line_up_whatever_a_name_holds():
    table = text_table(["name", "n"], [["風車", "1"], ["a\x1b\nb", "20"]], [False, True])
    assert table.splitlines() == ["name   n", "----  --", "風車   1", "a  b  20"]


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.text("ab 風-", min_size=1, max_size=150))
def test_a_wrapped_name_loses_no_letter_and_fits(name):
    lines = text_table([], [[name, "1\n(2)"]], width=30).splitlines()
    assert "".join(x for x in "".join(lines) if x in "ab風-") == name.replace(" ", "")
    assert max(len(line) + line.count("風") for line in lines) <= 30
