"""Warnings and assumptions, in the room that a view has for them."""

from collections.abc import Sequence

from .._text import counted
from ..diagnostics import Diagnostic, Severity, assumed, to_act_on
from .sections import Section
from .wording import WIDTH, joined, listed, only_if

_LINES_FOR_WARNINGS, _ALWAYS_SHOWN = 8, 2
_OPEN_WARNINGS, _BRIEF_ASSUMPTIONS = 4, 3
_ASSUMED = "What we assumed"
_NEVER_HIDDEN = (Severity.ERROR, Severity.WRONG_SCORE)


def _height(warning: str) -> int:
    return -(-len(f"Warning: {warning}") // WIDTH)


def _in_brief(warning: Diagnostic) -> str:
    """What is the matter, what to do, and whom it concerns."""
    concerns = f"Concerns: {listed(warning.names)}." if warning.names else ""
    return joined(warning.summary, warning.remedy, concerns)


def on_one_screen(diagnostics: Sequence[Diagnostic]) -> list[str]:
    """The warnings for a few lines of a terminal, the gravest first.

    They lose their details, and doubts that find no room are counted in a last entry.
    The first two, and what says that a score is wrong, are always shown.
    """
    warnings = to_act_on(diagnostics)
    kept: list[str] = []
    for each in warnings:
        room = _LINES_FOR_WARNINGS - sum(map(_height, kept))
        may_go = len(kept) >= _ALWAYS_SHOWN and each.severity not in _NEVER_HIDDEN
        if may_go and _height(_in_brief(each)) > room:
            where = f"--all prints {counted(len(warnings), 'warning')} (in Python: .warnings)"
            return [*kept, f"{len(warnings) - len(kept):,} more not shown. {where}."]
        kept.append(_in_brief(each))
    return kept


def warning_sections(diagnostics: Sequence[Diagnostic], folding: bool = False) -> list[Section]:
    """One section that stands out, or none if there is nothing to warn of.

    A warning that stands for several is given in brief, and they follow one by one.
    """
    warnings = to_act_on(diagnostics)
    texts = [str(each) if each in diagnostics else _in_brief(each) for each in warnings]
    shown = max(_OPEN_WARNINGS, sum(each.severity in _NEVER_HIDDEN for each in warnings))
    shown = shown if folding and len(warnings) > shown + 1 else len(warnings)
    apart = {*warnings, *assumed(diagnostics)}
    merged = [str(each) for each in diagnostics if each not in apart]
    more = {counted(len(texts) - shown, "more warning"): texts[shown:], "In full": merged}
    parts = [Section(title, items=items) for title, items in more.items() if items]
    return [Section("Warnings", items=texts[:shown], parts=parts, alert=True)] if texts else []


def _summaries(diagnostics: Sequence[Diagnostic], rows: int) -> list[str]:
    """Each assumption, and whom it concerns if not all rows. Those of under a tenth come last."""
    found = []
    for each in sorted(assumed(diagnostics), key=lambda each: 0 < len(each.names) < rows / 10):
        count = len(each.names)
        whom = listed(each.names) if count <= 2 else counted(count, "row")
        some_only = only_if(0 < count < rows, f"{each.summary.removesuffix('.')} ({whom}).")
        found.append(some_only or each.summary)
    return list(dict.fromkeys(found))


def assumptions_in_brief(diagnostics: Sequence[Diagnostic], rows: int, *more: str) -> Section:
    """The end of a screen: the first few assumptions, ``more``, and where the rest is."""
    items = _summaries(diagnostics, rows)
    hidden = counted(len(items) - _BRIEF_ASSUMPTIONS, "more assumption")
    rest = f"{hidden} and every table" if len(items) > _BRIEF_ASSUMPTIONS else "every table"
    items = [*items[:_BRIEF_ASSUMPTIONS], *filter(None, more)]
    closing = f"--all (in Python, text(everything=True)) shows {rest}."
    return Section(only_if(items, _ASSUMED), items=items, after=[closing])


def assumptions_in_full(diagnostics: Sequence[Diagnostic], title: str = _ASSUMED) -> list[Section]:
    """Each with its reason and remedy, in one section; or none."""
    items = list(map(str, assumed(diagnostics)))
    return [Section(title, items=items)] if items else []


def assumptions_folded(diagnostics: Sequence[Diagnostic], rows: int, *more: str) -> list[Section]:
    """For a page: every summary and ``more``, with the rest folded away."""
    items = [*_summaries(diagnostics, rows), *filter(None, more)]
    parts = assumptions_in_full(diagnostics, "Why, and what to type instead")
    return [Section(_ASSUMED, items=items, parts=parts)] if items else []
