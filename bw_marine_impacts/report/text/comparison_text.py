"""A comparison for a terminal or a notebook: on one screen, or in full."""

from dataclasses import replace

import numpy as np

from ..._text import cell, counted, number
from ..answers import remarks
from ..answers.finding import Answer, answers
from ..answers.rankings import rankings
from ..notices import assumptions_in_brief, assumptions_in_full
from ..provenance import estimate_sections, register_line, register_sections
from ..records import MOST_LISTED, ComparisonRecord
from ..sections import Section
from ..tables import comparison_tables as tables
from ..wording import beside, capitalised, joined, listed, only_if

_ACROSS = 3
_FLEET_LINES = (("Mean", "Over their lives"), ("Lowest", "Highest"))
_SCALED_BELOW = 1e-3


def _finding(answer: Answer, advice: bool = True) -> Section:
    """The indicator with its unit in words, the finding, and what bears on that."""
    ranking, indicator = answer.ranking, answer.ranking.indicator
    title = f"{capitalised(indicator.title)}, in {indicator.unit}"
    title += only_if(answer.meaning, f" ({answer.meaning})")
    life = f"Over its life: {cell(ranking.total)} {indicator.unit}."
    alone = len(ranking.scores) == 1 and ranking.record.fleet and ranking.has_impact
    typing = advice and remarks.worth_typing(ranking)
    fleet = {
        name: text and f"{name}: {text}" for name, text in remarks.fleet_facts(ranking).items()
    }
    items = [
        only_if(typing, f"Most worth typing: {typing}"),
        *(joined(*(fleet.get(name, "") for name in line)) for line in _FLEET_LINES),
        remarks.traffic(ranking),
        answer.doubts,
        remarks.caution(ranking),
        *remarks.like_for_like(ranking),
    ]
    found = answer.claim + answer.why, answer.certainty, answer.other_criterion, answer.zeros
    return Section(title, joined(*found, only_if(alone, life)), items=list(filter(None, items)))


def _columns(answer: Answer) -> dict[str, list[str]]:
    """Each farm's score, after its group or else its rank; and the turbines' part of it."""
    ranking, letters = answer.ranking, answer.pairs.letters
    indicator, farms = ranking.indicator, range(len(ranking.scores))
    # Beside intervals, there is no room for an exponent on every number.
    largest, scale = np.abs(ranking.scores[ranking.order]).max(), 1.0
    if ranking.bounds is not None and 0 < largest < _SCALED_BELOW:
        scale = 1000 ** np.floor(np.log10(largest) / 3)
    name = indicator.category if answer.meaning else indicator.name
    head = f"{name}\n{only_if(scale != 1, f'{scale:.0e} ')}{indicator.unit}"
    marks = [letters.get(farm, "") for farm in farms] if letters else ranking.ranks
    size = max(map(len, marks))
    scores = (beside(ranking.scores[x] / scale, ranking.interval(x, True, scale)) for x in farms)
    columns = {head: [f"{mark:{size}}  {x}" for mark, x in zip(marks, scores, strict=True)]}
    if ranking.turbines:
        columns["turbines\nalone"] = list(map(number, ranking.turbines.scores))
    return columns


def _side_by_side(record: ComparisonRecord, shown: list[Answer]) -> Section:
    columns = [each for answer in shown for each in _columns(answer).items()]
    header, cells = zip(("name", record.names), *columns, strict=True)
    return Section("", header=header, rows=list(zip(*cells, strict=True)), fitted=True)


def _legend(scored: list[Answer]) -> str:
    lettered = [bool(each.pairs.letters) for each in scored]
    ranks = "A number before a score is its rank, and = marks a tie."
    return joined(only_if(any(lettered), remarks.GROUPS), only_if(not all(lettered), ranks))


def _opening(record: ComparisonRecord) -> str:
    opening, sampling = counted(len(record.names), *record.nouns), record.sampling
    opening += f", per {record.per}; lower is better."
    if sampling:
        opening += f" Intervals hold 95 % of {sampling.samples:,} samples (seed {sampling.seed})."
    return joined(opening, remarks.without_samples(record))


def findings(record: ComparisonRecord, advice: bool = True) -> list[Section]:
    """A finding for each headline, perhaps with what to type, and the scores."""
    found, count = answers(record), len(record.names)
    sections = [Section("", _opening(record), after=[register_line(record.provenance)])]
    sections += [_finding(each, advice) for each in found]
    scored = [each for each in found if each.ranking.has_impact]
    if 1 < count <= MOST_LISTED and scored:
        starts = range(0, len(scored), _ACROSS)
        sections += [_side_by_side(record, scored[start : start + _ACROSS]) for start in starts]
        sections[-1] = replace(sections[-1], after=[_legend(scored)])
    return sections


def summary(record: ComparisonRecord) -> list[Section]:
    """The findings and scores, and what was assumed."""
    fixed = list(dict.fromkeys(x for each in rankings(record) for x in remarks.not_sampled(each)))
    spreads = remarks.assumed_spreads(record.sampling)
    limits = joined(spreads, only_if(fixed, f"Not sampled: {listed(fixed, 2)}."))
    return [*findings(record), assumptions_in_brief(record.diagnostics, len(record.names), limits)]


def everything(record: ComparisonRecord) -> list[Section]:
    """The findings, and all indicators, rankings, shares of wins, spreads and estimates."""
    found, sampling = answers(record), record.sampling
    return [
        Section("", _opening(record)),
        *map(_finding, found),
        *register_sections(record.provenance),
        *tables.score_sections(record),
        *tables.ranking_sections(found),
        *([tables.fleet_section(record)] if len(record.names) > 1 and record.fleet else []),
        *(tables.sampling_sections(found, sampling) if sampling else []),
        *estimate_sections(record.provenance, record.names),
        *assumptions_in_full(record.diagnostics),
    ]
