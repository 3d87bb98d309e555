"""A comparison for a terminal or a notebook: on one screen, or in full."""

from dataclasses import replace

import numpy as np

from ..._text import cell, counted, number
from ..answers.rankings import MOST_LISTED
from ..answers.sentences import GROUPS, Answer, answers, assumed_spreads, without_samples
from ..notices import assumption_sections
from ..provenance import estimate_sections, register_line, register_sections
from ..records import ComparisonRecord
from ..sections import Section
from ..tables import comparison_tables as tables
from ..wording import SEE_ALL, beside, capitalised, joined, listed, only_if

_ACROSS = 3
_SCALED_BELOW = 1e-3


def _finding(answer: Answer, advice: bool = True) -> Section:
    """The indicator with its unit in words, the finding, and what bears on that."""
    ranking, indicator = answer.ranking, answer.ranking.indicator
    title = f"{capitalised(indicator.title)}, in {indicator.unit}"
    title += only_if(answer.meaning, f" ({answer.meaning})")
    life = f"Over its life: {cell(ranking.total)} {indicator.unit}."
    alone = len(ranking.scores) == 1 and ranking.record.fleet and ranking.has_impact
    typing = only_if(advice and answer.worth_typing, f"Most worth typing: {answer.worth_typing}")
    items = [typing, answer.traffic, answer.doubts, answer.caution, *answer.like_for_like]
    note = joined(
        answer.claim + answer.why,
        answer.certainty,
        answer.other_criterion,
        answer.zeros,
        only_if(alone, life),
    )
    return Section(title, note, items=list(filter(None, items)))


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
    return joined(only_if(any(lettered), GROUPS), only_if(not all(lettered), ranks))


def _fleet(answer: Answer) -> Section:
    """The finding, what all come to, and the two ends."""
    ranking, section = answer.ranking, _finding(answer)
    if not ranking.has_impact:
        return section
    record, rows = ranking.record, []
    variants = only_if(ranking.has_variants, ", without variants")
    if record.fleet:
        what = f"total over their lives{variants}"
        rows.append([what, beside(ranking.total, ranking.fleet_interval("total"))])
    what = f"mean{only_if(record.fleet, ', weighted by output')}{variants}"
    rows.append([what, beside(ranking.mean, ranking.fleet_interval("mean"))])
    for end, (farm, *others) in (("lowest", ranking.ties[0]), ("highest", ranking.ties[-1])):
        who = f"{len(others) + 1:,} {record.nouns[1]} tie" if others else record.names[farm]
        rows.append([f"{end}: {who}", cell(ranking.scores[farm]) if others else answer.score(farm)])
    items = list(filter(None, [answer.left_out, *section.items]))
    return replace(section, rows=rows, items=items, fitted=True)


def _limits(record: ComparisonRecord) -> list[str]:
    """What the intervals rest on and leave out."""
    left_out = list(dict.fromkeys(text for each in answers(record) for text in each.not_sampled))
    return [assumed_spreads(record), only_if(left_out, f"Not sampled: {listed(left_out, 4)}.")]


def _opening(record: ComparisonRecord) -> str:
    opening, sampling = counted(len(record.names), *record.nouns), record.sampling
    opening += f", per {record.per}; lower is better."
    if sampling:
        opening += f" Intervals hold 95 % of {sampling.samples:,} samples (seed {sampling.seed})."
    return opening


def findings(record: ComparisonRecord, advice: bool = True) -> list[Section]:
    """A finding for each headline, perhaps with what to type, and the scores."""
    found, count = answers(record), len(record.names)
    sections = [Section("", _opening(record), after=[register_line(record.provenance)])]
    sections += [_fleet(x) if count > MOST_LISTED else _finding(x, advice) for x in found]
    scored = [each for each in found if each.ranking.order]
    if 1 < count <= MOST_LISTED and scored:
        starts = range(0, len(scored), _ACROSS)
        sections += [_side_by_side(record, scored[start : start + _ACROSS]) for start in starts]
        sections[-1] = replace(sections[-1], after=[_legend(scored)])
    return sections


def summary(record: ComparisonRecord) -> list[Section]:
    """The findings and scores, and what was assumed."""
    closing = [only_if(not record.sampling, without_samples(record)), SEE_ALL]
    assumed = assumption_sections(record.diagnostics, _limits(record), brief_for=len(record.names))
    last = assumed[0] if assumed else Section("")
    return [*findings(record), replace(last, after=closing)]


def everything(record: ComparisonRecord) -> list[Section]:
    """The findings, and all indicators, rankings, shares of wins, spreads and estimates."""
    found, sampling = answers(record), record.sampling
    sections = [
        Section("", _opening(record)),
        *map(_finding, found),
        *register_sections(record.provenance),
        *tables.score_sections(record),
        *tables.ranking_sections(found),
    ]
    if len(record.names) > 1 and record.fleet:
        sections.append(tables.fleet_section(record))
    if sampling is None:
        sections.append(Section("", without_samples(record)))
    else:
        sections += tables.sampling_sections(found, sampling)
    return [
        *sections,
        *estimate_sections(record.provenance, record.names),
        *assumption_sections(record.diagnostics),
    ]
