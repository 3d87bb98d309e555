"""From the diagnostics of a result to its warnings and its assumptions."""

from collections.abc import Iterable, Sequence

from .._text import some
from .records import Diagnostic, Kind, Severity
from .topics import TOPICS


def gravest_first(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """Each diagnostic once, by severity, and otherwise in the order in which they were found."""
    order = list(Severity)
    return sorted(dict.fromkeys(diagnostics), key=lambda each: order.index(each.severity))


def without_assumptions(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """The diagnostics that call for action, gravest first, each as its own record."""
    return [each for each in gravest_first(diagnostics) if each.severity != Severity.ASSUMPTION]


def _as_one(topic: Kind, parts: list[Diagnostic]) -> Diagnostic:
    """One warning for several diagnostics of a topic. Its detail holds each of them in full."""
    words = {kind.code: few for kind, few in TOPICS[topic].items()}
    names: dict[str, dict[str, None]] = {}
    for each in parts:
        names.setdefault(words[each.code], {}).update(dict.fromkeys(each.names))
    briefly = (f"{few} ({some([*whom], 3)})" if whom else few for few, whom in names.items())
    return topic(
        parts=", ".join(briefly),
        in_full=" ".join(f"({number}) {each}" for number, each in enumerate(parts, 1)),
        columns=", ".join(dict.fromkeys(each.column for each in parts if each.column)),
    )


def to_act_on(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """The warnings, gravest first: all but the assumptions, with those of one topic as one."""
    found = without_assumptions(diagnostics)
    for topic, kinds in TOPICS.items():
        codes = {kind.code for kind in kinds}
        if len(parts := [each for each in found if each.code in codes]) > 1:
            found = [*(each for each in found if each.code not in codes), _as_one(topic, parts)]
    return gravest_first(found)


def assumed(diagnostics: Iterable[Diagnostic]) -> list[Diagnostic]:
    """The diagnostics that only say what we assumed."""
    return [each for each in dict.fromkeys(diagnostics) if each.severity is Severity.ASSUMPTION]


class Diagnosed:
    """A result that has ``diagnostics``, and gives them as texts too."""

    diagnostics: Sequence[Diagnostic]

    @property
    def warnings(self) -> list[str]:
        """What to act on before publishing the numbers, gravest first."""
        return [str(each) for each in to_act_on(self.diagnostics)]

    @property
    def assumptions(self) -> list[str]:
        """What we chose in your place, and which needs no action."""
        return [str(each) for each in assumed(self.diagnostics)]
