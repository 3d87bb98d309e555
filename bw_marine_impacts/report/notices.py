"""Warnings and assumptions, in the room that a view has for them."""

from collections.abc import Sequence

from .._text import counted
from ..diagnostics import Diagnostic, Severity, assumed, to_act_on
from .sections import Section
from .wording import WIDTH, joined, listed

_LINES_FOR_WARNINGS = 8
_OPEN_WARNINGS, _BRIEF_ASSUMPTIONS = 4, 3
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
    What says that a score is wrong is always shown.
    """
    warnings = to_act_on(diagnostics)
    kept: list[str] = []
    for each in warnings:
        room = _LINES_FOR_WARNINGS - sum(map(_height, kept))
        if kept and _height(_in_brief(each)) > room and each.severity not in _NEVER_HIDDEN:
            where = f"--all prints {counted(len(warnings), 'warning')} (in Python: .warnings)"
            return [*kept, f"{len(warnings) - len(kept):,} more not shown. {where}."]
        kept.append(_in_brief(each))
    return kept


def warning_sections(diagnostics: Sequence[Diagnostic], folding: bool = False) -> list[Section]:
    """One section that stands out, or none if there is nothing to warn of."""
    warnings = to_act_on(diagnostics)
    shown = max(_OPEN_WARNINGS, sum(each.severity in _NEVER_HIDDEN for each in warnings))
    shown = shown if folding and len(warnings) > shown + 1 else len(warnings)
    first, rest = (list(map(str, part)) for part in (warnings[:shown], warnings[shown:]))
    parts = [Section(counted(len(rest), "more warning"), items=rest)] if rest else []
    return [Section("Warnings", items=first, parts=parts, alert=True)] if first else []


def _for_whom(assumption: Diagnostic, rows: int) -> str:
    """Its summary, and whom it concerns unless that is all the rows."""
    count = len(assumption.names)
    whom = listed(assumption.names) if count <= 2 else counted(count, "row")
    return (
        f"{assumption.summary.removesuffix('.')} ({whom})."
        if 0 < count < rows
        else assumption.summary
    )


def assumption_sections(
    diagnostics: Sequence[Diagnostic], more: Sequence[str] = (), brief_for: int = 0
) -> list[Section]:
    """One list of what we assumed, with ``more`` at its end; or none.

    Given the number of rows as ``brief_for``, it has only the first few summaries.
    """
    found = assumed(diagnostics)
    items, title = list(map(str, found)), "What we assumed"
    if brief_for:
        items = list(dict.fromkeys(_for_whom(each, brief_for) for each in found))
        if len(items) > _BRIEF_ASSUMPTIONS + 1:
            title += f" (and {len(items) - _BRIEF_ASSUMPTIONS} more; in Python: .assumptions)"
            del items[_BRIEF_ASSUMPTIONS:]
    items += filter(None, more)
    return [Section(title, items=items)] if items else []


def folded_assumptions(
    diagnostics: Sequence[Diagnostic], rows: int, more: Sequence[str] = ()
) -> list[Section]:
    """The same for a page: every summary, and the rest folded away."""
    found = assumed(diagnostics)
    items = [*dict.fromkeys(_for_whom(each, rows) for each in found), *filter(None, more)]
    parts = [Section("Why, and what to type instead", items=list(map(str, found)))] if found else []
    return [Section("What we assumed", items=items, parts=parts)] if items else []
