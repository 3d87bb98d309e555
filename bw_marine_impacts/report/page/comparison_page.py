"""A comparison as a page: the answer first, and then what stands behind it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..._text import counted, number
from .. import charts
from ..answers.rankings import MOST_LISTED, Ranking, map_of
from ..answers.sentences import GROUPS, Answer, answers, assumed_spreads, without_samples
from ..notices import folded_assumptions, warning_sections
from ..palette import UNKNOWN, colour_of
from ..provenance import (
    MOST_DETAILED,
    TOO_MANY,
    closing_sections,
    estimate_sections,
    inputs_section,
    register_line,
)
from ..records import ComparisonRecord, Sampling
from ..sections import Card, Page, Section
from ..tables import comparison_tables as tables
from ..wording import NO_VARIANTS, beside, energy, joined, only_if, percent
from .map_section import map_sections

_MOST_DRIVERS, _MOST_SHARES = 4, 7
_TOLD_ABOVE = ("Caution", "Not sampled")
_PARTS = {"stage": "life-cycle stage", "band": "octave band", "species": "species", "gas": "gas"}


def _bars(answer: Answer) -> charts.Bars:
    """A bar for each farm, the lowest first."""
    ranking, letters = answer.ranking, answer.pairs.letters
    farms = [*(farm for tied in ranking.ties for farm in tied), *ranking.missing]
    return charts.bars(
        [ranking.record.names[farm] for farm in farms],
        ranking.scores[farms],
        [colour_of(ranking.indicator.category)] * len(farms),
        asides=list(map(ranking.interval, farms)),
        bounds=None if ranking.bounds is None else ranking.bounds[:, farms],
        solid=ranking.turbines.scores[farms] if ranking.turbines else None,
        groups=[letters.get(farm, "") for farm in farms],
    )


def _end(answer: Answer, tied: list[int]) -> str:
    ranking = answer.ranking
    if len(tied) > 1:
        return f"{len(tied):,} {ranking.record.nouns[1]} tie at {number(ranking.scores[tied[0]])}."
    return f"{answer.names(tied)}, at {answer.score(tied[0])}."


def _fleet_facts(answer: Answer) -> Iterator[tuple[str, str]]:
    """What all come to, and the two ends."""
    ranking, record = answer.ranking, answer.ranking.record
    variants = only_if(ranking.has_variants, ", without variants")
    mean = beside(ranking.mean, ranking.fleet_interval("mean"))
    weighted = only_if(record.fleet, ", weighted by output")
    yield "Mean", joined(f"{mean}{weighted}{variants}.", answer.left_out)
    yield "Lowest", _end(answer, ranking.ties[0])
    if ranking.contest is not ranking:
        yield "Lowest above 0", _end(answer, ranking.contest.ties[0])
    yield "Highest", _end(answer, ranking.ties[-1])
    if record.fleet:
        total = beside(ranking.total, ranking.fleet_interval("total"))
        yield "Over their lives", f"{total} {ranking.indicator.unit}. {answer.concentration}"
    if (found := ranking.split("source", together=True)) and found.totals[0]:
        largest = int(np.abs(found.values[0]).argmax())
        share = percent(found.values[0, largest] / found.totals[0])
        yield "Largest source", f"{found.labels[largest]}, with {share}."


def _card(answer: Answer) -> Card:
    ranking, indicator = answer.ranking, answer.ranking.indicator
    few = len(ranking.scores) <= MOST_LISTED
    caption = ranking.unit + only_if(answer.meaning, f": {answer.meaning}") + "."
    chart: charts.Bars | charts.Histogram | None = None
    if few and ranking.order:
        chart = _bars(answer)
        caption += only_if(ranking.turbines, " The turbines' part is dark, and the rest pale.")
    elif ranking.order:
        colour = colour_of(indicator.category)
        chart = charts.histogram(ranking.scores, colour, ("mean", ranking.mean))
    facts = [
        ("How surely", joined(answer.certainty, answer.doubts)),
        ("Most worth typing", answer.worth_typing),
        *(_fleet_facts(answer) if ranking.has_impact and not few else ()),
        ("Turbines and traffic", answer.traffic),
        ("Caution", answer.caution),
        ("Not sampled", only_if(answer.not_sampled, f"{'; '.join(answer.not_sampled)}.")),
    ]
    caption = only_if(ranking.order, caption)
    sequel = joined(answer.why, answer.other_criterion, answer.zeros)
    return Card(indicator.title, answer.claim, answer.badge, caption, chart, facts, sequel)


def _answer_sections(record: ComparisonRecord, found: list[Answer]) -> Iterator[Section]:
    """A card for each headline, and for what stands in where one is not like for like."""
    few = len(record.names) <= MOST_LISTED
    notes = (
        "Brackets and whiskers hold 95 % of the samples. A whisker without an end runs on."
        if record.sampling
        else "",
        only_if(few and any(each.pairs.letters for each in found), GROUPS),
        only_if(not record.sampling, without_samples(record)),
        only_if(
            np.isnan(record.totals[:, record.headlines]).any(),
            '"No data" means that the inventory has nothing for that indicator, or that no factor '
            "is known for it. That is not the same as no impact.",
        ),
    )
    yield Section("The answer", cards=list(map(_card, found)), after=[joined(*notes)])
    yield from warning_sections(record.diagnostics, folding=True)
    if shared := [each for answer in found for each in answer.ranking.like_for_like]:
        note = "These rank the piling by what all seas share, whichever species live there."
        cards = [_card(Answer(each.contest)) for each in shared]
        cards = [replace(x, facts=[y for y in x.facts if y[0] not in _TOLD_ABOVE]) for x in cards]
        yield Section("Piling, like for like", note, cards=cards)


def _farms(record: ComparisonRecord, found: list[Answer]) -> Section:
    """Scores per kWh beside lifetime totals, and each farm's place among the others."""
    count, output = len(record.names), record.lifetime_kwh
    columns: list[tuple[str, list[object], object]] = [("name", [*record.names], "All together")]
    variants = record.variants.any()
    if output is not None:
        all_gwh = output[~record.variants].sum() / 1e6
        columns.append(("lifetime output\nGWh", (output / 1e6).tolist(), all_gwh))
    for answer in (x for x in found if x.ranking.order):
        each, letters = answer.ranking, answer.pairs.letters
        for name, own in ((each.indicator.name, each), ("turbines alone", each.turbines)):
            if own:
                columns.append((f"{name}\n{own.unit}", own.scores.tolist(), own.mean))
            if own and count > 1:
                columns.append((f"rank\nof {len(own.order):,}", [*own.ranks], ""))
            if own is each and letters and count > MOST_LISTED:
                columns.append(("group", [letters.get(farm, "") for farm in range(count)], ""))
            if own is each and output is not None:
                unit = each.indicator.unit
                columns.append((f"lifetime\n{unit}", each.lifetime.tolist(), each.total))
    header, cells, together = zip(*columns, strict=True)
    note = "Rank 1 is the lowest, and = marks a tie." if count > 1 else ""
    summed = output is not None and count > 1
    if summed:
        note += " The last row has totals, and means weighted by output"
        holds = ": it holds if all are built, and not for variants of one farm."
        note += f". {NO_VARIANTS}" if variants else holds
    note = joined(note, only_if("group" in header, GROUPS))
    return Section(
        record.nouns[count > 1].capitalize(),
        note,
        header,
        list(zip(*cells, strict=True)),
        footer=together if summed else (),
        parts=list(tables.ranking_sections(found)) if 1 < count <= MOST_DETAILED else [],
    )


def _split_cards(record: ComparisonRecord, by: str) -> tuple[list[Card], list[str]]:
    """A chart for each headline; a sentence where it would have one colour."""
    cards, sentences, together = [], [], len(record.names) > MOST_LISTED
    for position in record.headlines:
        found = Ranking(record, position).split(by, together)
        if found and len(found.labels) == 1:
            indicator = record.indicators[position]
            name = indicator.category if indicator.part else f"of {found.title}"
            sentences.append(f"All {name} is from {found.labels[0]}.")
        elif found and len(found.names) > 1:
            chart = charts.stacks(found.names, found.labels, found.values, found.totals)
            cards.append(Card(found.title, chart=chart))
        elif found:
            shares = found.values[0] / (np.abs(found.values[0]).sum() or 1)
            order = np.argsort(-np.abs(shares), kind="stable")
            kept, rest = np.split(order, [_MOST_SHARES]) if len(order) > 8 else (order, order[:0])
            labels = [found.labels[i] for i in kept] + (
                [f"{len(rest)} others"] if len(rest) else []
            )
            values = np.append(shares[kept], shares[rest].sum())[: len(labels)]
            colours = [colour_of(record.indicators[position].category)] * len(labels)
            cards.append(Card(found.title, chart=charts.bars(labels, values, colours, shares=True)))
    return cards, sentences


def _contributions(record: ComparisonRecord) -> Iterator[Section]:
    cards, sentences = _split_cards(record, "source")
    parts = []
    for by, title in _PARTS.items():
        more, words = _split_cards(record, by)
        if more:
            parts.append(Section(f"By {title}", cards=more, after=[" ".join(words)]))
    note = "Each score by its sources."
    if len(record.names) > MOST_LISTED:
        note = f"The sources of all {record.nouns[1]} together"
        note += ", without variants." if record.variants.any() else "."
    if cards or sentences:
        note = " ".join([only_if(cards, note), *sentences]).strip()
        yield Section("Contributions", note, cards=cards, parts=parts)


def _drivers(ranking: Ranking, sampling: Sampling) -> Iterator[Card]:
    """The inputs with the largest shares, and last whatever they leave."""
    found = sampling.sensitivity(ranking.position, ranking.weightiest)
    if not len(found):
        return
    table = found.groupby("input").agg({"share": "sum", "assumed": "any", "remedy": "first"})
    table["share"] /= found["farm"].nunique()
    table = table[(table["share"] >= 0.01) & ~table.index.isin(sampling.remainders)]
    table = table.nlargest(_MOST_DRIVERS, "share")
    labels = [x.Index + only_if(x.assumed, " (assumed spread)") for x in table.itertuples()]
    shares, remedies = table["share"].tolist(), table["remedy"].tolist()
    colours, rest = [colour_of(ranking.indicator.category)] * len(table), 1 - sum(shares)
    if len(table) == 1 and rest < 0.05:
        facts = [("Nearly all of it", labels[0]), ("To narrow it", remedies[0])]
        yield Card(ranking.indicator.title, facts=facts)
        return
    if rest >= 0.01:
        remainder = next(iter(found.loc[found["input"].isin(sampling.remainders), "input"]), "")
        labels.append("the rest")
        remedies.append(", and ".join(filter(None, ["smaller inputs", remainder])))
        shares.append(rest)
    chart = charts.bars(labels, np.array(shares), [*colours, UNKNOWN], asides=remedies, shares=True)
    yield Card(ranking.indicator.title, chart=replace(chart, wordy=True))


def _uncertainty(record: ComparisonRecord, found: list[Answer], sampling: Sampling) -> Section:
    count = len(record.names)
    over = f"the {MOST_LISTED} with the largest impact" if count > MOST_LISTED else "all"
    note = (
        "Each input's share of the variance of a score"
        + (f", as a mean over {over}" if count > 1 else "")
        + ", and what would narrow it. An input that all share can widen the intervals without "
        "moving the ranking. Errors multiply, so where they are wide, much of the variance belongs "
        "to no one input; that part shrinks with each input that is narrowed."
    )
    parts = tables.sampling_sections(found, sampling)
    cards = [card for each in found for card in _drivers(each.ranking, sampling)]
    note = note if cards else tables.no_drivers(sampling)
    return Section("What drives the uncertainty", note, cards=cards, parts=parts)


def page(record: ComparisonRecord) -> Page:
    """The whole comparison."""
    found, sampling, count = answers(record), record.sampling, len(record.names)
    provenance, detailed = record.provenance, count <= MOST_DETAILED
    details = closing_sections(provenance, count)
    if detailed:
        details[:0] = [
            *tables.score_sections(record),
            *tables.propagation_sections(record),
            inputs_section(provenance),
        ]
    sections = [
        *_answer_sections(record, found),
        *map_sections(map_of(record)),
        _farms(record, found),
        *_contributions(record),
        *([_uncertainty(record, found, sampling)] if sampling else []),
        *folded_assumptions(record.diagnostics, count, [assumed_spreads(record)]),
        *estimate_sections(provenance, record.names, detailed),
        Section("Details", only_if(not detailed, TOO_MANY), parts=details),
    ]
    output = record.lifetime_kwh
    about = (
        f"Scores per {record.per}; lower is better.",
        output is not None and f"Lifetime output: {energy(float(output[~record.variants].sum()))}.",
        sampling and f"{sampling.samples:,} samples, seed {sampling.seed}.",
        register_line(provenance),
    )
    nouns = record.nouns if output is None else ("wind farm", "wind farms")
    title = record.names[0] if count == 1 else f"{counted(count, *nouns)} compared"
    return Page(title, " ".join(each for each in about if each), sections)
