"""What install, status and uninstall return. Each reads well when printed or shown."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from .._text import Readable, counted, frame, some, text_table
from ..catalogue.flows import KILOGRAM, Flow
from ..catalogue.linking import Link
from ..diagnostics import Diagnosed, Diagnostic, Severity
from .project_flows import ProjectFlows

if TYPE_CHECKING:
    import pandas as pd

_FLOW_COLUMNS = ["database", "code", "name", "compartment", "unit"]
_NO_UNIT = "none; taken as ours"
_PROBLEMS = (Severity.ERROR, Severity.WRONG_SCORE)


def _flow_cells(flow: Flow) -> list[Any]:
    return [*flow.key, flow.name, "::".join(flow.categories), flow.unit]


def _counts_as(link: Link) -> tuple[str, str, float]:
    """Our gas or flow, the origin of a gas, and the scale."""
    origin = link.origin if link.ours.unit == KILOGRAM else ""
    return link.ours.name.removesuffix(", to ocean"), origin, link.scale


def _tally(header: list[str], rows: Sequence[tuple[Any, ...]], most: int | None) -> str:
    """Equal rows are counted, since one gas has many subcompartments."""
    lines = [(*row, count) for row, count in Counter(rows).items()]
    table = text_table([*header, "flows"], lines[:most])
    left = len(lines) - len(lines[:most])
    return f"{table}\n... and {left} more; --verbose lists all" if left else table


class _Examined(Diagnosed, Readable):
    """A result that sorts its diagnostics into problems and notes."""

    @property
    def problems(self) -> list[Diagnostic]:
        """Causes of a zero, a wrong score, a double count or a failing LCA."""
        return [each for each in self.diagnostics if each.severity in _PROBLEMS]

    @property
    def notes(self) -> list[Diagnostic]:
        """The other diagnostics: things that may be as intended."""
        return [each for each in self.diagnostics if each.severity not in _PROBLEMS]

    def _verdict(self, told: Sequence[Diagnostic] = ()) -> str:
        lines = [] if self.problems else ["No problems found."]
        for each in (*self.problems, *self.notes):
            if each not in told:
                lines.append(f"{'Problem' if each.severity in _PROBLEMS else 'Note'}: {each.what}")
                lines += [f"  Remedy: {each.remedy}"] if each.remedy else []
        return "\n".join(lines)


@dataclass(frozen=True, repr=False)
class InstallReport(_Examined):
    """What an install did, which of the project's flows got factors, and which nearly did.

    Attributes:
        project: The project's name.
        flows: How many flows of ours it now has.
        flows_added: How many of them are new.
        flows_mended: How many had been edited, and were put right.
        methods: The names of all our methods.
        methods_written: How many of them were new or out of date.
        processed: Your databases that were processed again, since their arrays held old ids.
        diagnostics: Doubts about your tables, any score that the install took away, and all that
            `status` would now find. ``problems`` and ``notes`` divide them by severity.
    """

    project: str
    flows: int
    flows_added: int
    flows_mended: int
    methods: list[tuple[str, str, str]]
    methods_written: int
    processed: list[str]
    diagnostics: list[Diagnostic]
    _found: ProjectFlows
    _of_tables: list[Diagnostic]

    @property
    def matched(self) -> pd.DataFrame:
        """The project's own flows that got factors. One unit counts as ``scale`` of ours."""
        rows = [[*_flow_cells(link.flow), *_counts_as(link)] for link in self._found.matched]
        return frame(rows, [*_FLOW_COLUMNS, "counts_as", "origin", "scale"])

    @property
    def near_misses(self) -> pd.DataFrame:
        """Flows that look like ours but got no factor, each with the reason."""
        rows = [[*_flow_cells(flow), miss.reason] for flow, miss in self._found.near_misses]
        return frame(rows, [*_FLOW_COLUMNS, "reason"])

    def _paragraphs(self, most: int | None) -> list[str]:
        """The headline, and then the lists."""
        parts = [
            f"Project {self.project!r} has {self.flows} flows ({self.flows_added} added, "
            f"{self.flows_mended} mended) and {len(self.methods)} methods "
            f"({self.methods_written} written)."
        ]
        if links := self._found.matched:
            rows = [(x.flow.name, x.flow.unit or _NO_UNIT, *_counts_as(x)) for x in links]
            header = ["name", "unit", "counts as", "origin", "scale"]
            title = f"Factors are on {counted(len(rows), 'flow')} that the project already had:"
            parts.append(f"{title}\n{_tally(header, rows, most)}")
        if misses := [(flow.name, miss.reason) for flow, miss in self._found.near_misses]:
            title = f"{counted(len(misses), 'flow')} nearly matched, and got no factor:"
            parts.append(f"{title}\n{_tally(['name', 'reason'], misses, most)}")
        if self.processed:
            names = some([repr(name) for name in self.processed])
            parts.append(f"Processed again, since their arrays held old ids: {names}.")
        return parts

    def text(self, most: int | None = 25, told: Sequence[Diagnostic] = ()) -> str:
        """Give the report as it is printed.

        Args:
            most: The most lines in each list of flows, or None for all.
            told: Diagnostics to leave out, because they were shown already.

        Returns:
            What was done, the flows that matched or nearly did, and the problems and notes.
        """
        return "\n\n".join([*self._paragraphs(most), self._verdict(told)])

    def __str__(self) -> str:
        return self.text()


@dataclass(frozen=True, repr=False)
class UninstallReport(Readable):
    """What an uninstall removed.

    Attributes:
        project: The project's name.
        flows: How many flows were removed.
        methods: How many methods were removed.
    """

    project: str
    flows: int
    methods: int

    def __str__(self) -> str:
        removed = f"{counted(self.flows, 'flow')} and {counted(self.methods, 'method')}"
        return f"Removed {removed} from project {self.project!r}."


@dataclass(frozen=True, repr=False)
class Status(_Examined):
    """What a project has installed, and what is wrong with it.

    Attributes:
        project: The project's name.
        flows: How many of our flows it has.
        methods: The names of those of our methods that it has.
        own_definitions: A sentence each on your own regions, sites and noise factors.
        diagnostics: All that was found. ``problems`` and ``notes`` divide them by severity.
    """

    project: str
    flows: int
    methods: list[tuple[str, ...]]
    own_definitions: list[str]
    diagnostics: list[Diagnostic]

    @property
    def installed(self) -> bool:
        """Whether the project has any flow or method of ours."""
        return bool(self.flows or self.methods)

    @property
    def ok(self) -> bool:
        """Whether no problem was found."""
        return not self.problems

    def _headline(self) -> str:
        has = f"{counted(self.flows, 'flow')} and {counted(len(self.methods), 'method')}"
        return "\n".join([f"Project {self.project!r} has {has} installed.", *self.own_definitions])

    def __str__(self) -> str:
        return f"{self._headline()}\n{self._verdict()}"
