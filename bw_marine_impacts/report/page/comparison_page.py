"""A comparison as a page: the answer first, and then what stands behind it."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from ..._text import counted
from ..answers import remarks
from ..answers.finding import Answer, answers
from ..answers.rankings import Ranking, map_of, rankings
from ..charts import Bar, Bars, Histogram
from ..notices import assumptions_folded, warning_sections
from ..palette import UNKNOWN
from ..provenance import MOST_DETAILED, details_sections, register_line
from ..records import MOST_LISTED, ComparisonRecord, Sampling
from ..sections import Card, Page, Section
from ..tables import comparison_tables as tables
from ..wording import NO_VARIANTS, energy, joined, only_if, percent
from .map_section import map_sections

_MOST_DRIVERS = 4
_PARTS = {"stage": "life-cycle stage", "band": "octave band", "species": "species", "gas": "gas"}
_WHISKERS = "Brackets and whiskers hold 95 % of the samples. A whisker without an end runs on."
_NO_DATA = (
    '"No data" means that the inventory has nothing for that indicator, or that no factor is '
    "known for it. That is not the same as no impact."
)


def _fleet_facts(ranking: Ranking) -> dict[str, str]:
    """Those that the terminal has too, and where most of the total comes from."""
    facts = remarks.fleet_facts(ranking)
    if facts and (found := ranking.split("source", together=True)) and found.totals[0]:
        largest = int(np.abs(found.values[0]).argmax())
        share = percent(found.values[0, largest] / found.totals[0])
        facts["Highest"] = joined(facts["Highest"], remarks.concentration(ranking))
        facts["Largest source"] = f"{found.labels[largest]}, with {share}."
    return facts


def _card(answer: Answer, caveats: bool = True) -> Card:
    """A finding over a bar for each farm, the lowest first, or over their distribution."""
    ranking, letters = answer.ranking, answer.pairs.letters
    caption = only_if(ranking.order, f"{ranking.unit}{answer.meaning and ': '}{answer.meaning}.")
    chart: Bars | Histogram | None
    if ranking.order and len(ranking.scores) <= MOST_LISTED:
        farms = [*(farm for tied in ranking.ties for farm in tied), *ranking.missing]
        chart = Bars([ranking.bar(farm, letters.get(farm, "")) for farm in farms])
        caption += only_if(ranking.turbines, " The turbines' part is dark, and the rest pale.")
    else:
        chart = ranking.histogram()
    fixed = "; ".join(remarks.not_sampled(ranking))
    facts = {
        "How surely": joined(answer.certainty, answer.doubts),
        "Most worth typing": remarks.worth_typing(ranking),
        **_fleet_facts(ranking),
        "Turbines and traffic": remarks.traffic(ranking),
        "Caution": only_if(caveats, remarks.caution(ranking)),
        "Not sampled": only_if(caveats and fixed, f"{fixed}."),
    }
    sequel = joined(answer.why, answer.other_criterion, answer.zeros)
    return Card(ranking.indicator.title, answer.claim, answer.badge, caption, chart, facts, sequel)


def _answer_sections(record: ComparisonRecord, found: list[Answer]) -> Iterator[Section]:
    """A card for each headline, and for what stands in where one is not like for like."""
    few = len(record.names) <= MOST_LISTED
    notes = (
        remarks.without_samples(record) or _WHISKERS,
        only_if(few and any(each.pairs.letters for each in found), remarks.GROUPS),
        only_if(np.isnan(record.totals[:, record.headlines]).any(), _NO_DATA),
    )
    yield Section("The answer", cards=list(map(_card, found)), after=[joined(*notes)])
    yield from warning_sections(record.diagnostics, folding=True)
    if shared := [each for answer in found for each in answer.ranking.like_for_like]:
        note = "These rank the piling by what all seas share, whichever species live there."
        cards = [_card(Answer(each), caveats=False) for each in shared]
        yield Section("Piling, like for like", note, cards=cards)


def _farms(record: ComparisonRecord, found: list[Answer]) -> Section:
    """Scores per kWh beside lifetime totals, and each farm's place among the others."""
    count, output = len(record.names), record.lifetime_kwh
    columns: list[tuple[str, list[object], object]] = [("name", [*record.names], "All together")]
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
    summed = output is not None and count > 1
    holds = ": it holds if all are built, and not for variants of one farm."
    holds = f". {NO_VARIANTS}" if record.variants.any() else holds
    note = joined(
        only_if(count > 1, "Rank 1 is the lowest, and = marks a tie."),
        only_if(summed, f"The last row has totals, and means weighted by output{holds}"),
        only_if("group" in header, remarks.GROUPS),
    )
    return Section(
        record.nouns[count > 1].capitalize(),
        note,
        header,
        list(zip(*cells, strict=True)),
        footer=together if summed else (),
        after=tables.left_out_of_means(record) if summed else (),
        parts=list(tables.ranking_sections(found)) if 1 < count <= MOST_DETAILED else [],
    )


def _split_cards(record: ComparisonRecord, by: str) -> tuple[list[Card], str]:
    """A chart for each headline; a sentence where it would have one colour."""
    cards, sentences = [], []
    for ranking in rankings(record):
        found = ranking.split(by, together=len(record.names) > MOST_LISTED)
        indicator = ranking.indicator
        if found and len(found.labels) == 1:
            name = indicator.category if indicator.part else f"of {indicator.title}"
            sentences.append(f"All {name} is from {found.labels[0]}.")
        elif found and len(found.names) > 1:
            cards.append(Card(indicator.title, chart=found))
        elif found:
            bars = [Bar(name, share, ranking.colour) for name, (share,) in found.shares.items()]
            bars.sort(key=lambda bar: (bar.label == "other", -abs(bar.value)))
            cards.append(Card(indicator.title, chart=Bars(bars, shares=True)))
    return cards, joined(*sentences)


def _contributions(record: ComparisonRecord) -> Iterator[Section]:
    cards, sentences = _split_cards(record, "source")
    parts = []
    for by, title in _PARTS.items():
        more, words = _split_cards(record, by)
        if more:
            parts.append(Section(f"By {title}", cards=more, after=[words]))
    note = "Each score by its sources."
    if len(record.names) > MOST_LISTED:
        note = f"The sources of all {record.nouns[1]} together"
        note += ", without variants." if record.variants.any() else "."
    if cards or sentences:
        note = joined(only_if(cards, note), sentences)
        yield Section("Contributions", note, cards=cards, parts=parts)


def _drivers(ranking: Ranking, sampling: Sampling) -> Card | None:
    """The inputs with the largest shares, and last whatever they leave."""
    found = sampling.sensitivity(ranking.position, ranking.weightiest)
    if not len(found):
        return None
    table = found.groupby("input").agg({"share": "sum", "assumed": "any", "remedy": "first"})
    table["share"] /= found["farm"].nunique()
    table = table[(table["share"] >= 0.01) & ~table.index.isin(sampling.remainders)]
    table = table.nlargest(_MOST_DRIVERS, "share")
    bars = [
        Bar(name + only_if(assumed, " (assumed spread)"), share, ranking.colour, remedy)
        for name, share, assumed, remedy in table.itertuples()
    ]
    rest = 1 - table["share"].sum()
    if len(bars) == 1 and rest < 0.05:
        facts = {"Nearly all of it": bars[0].label, "To narrow it": bars[0].aside}
        return Card(ranking.indicator.title, facts=facts)
    if rest >= 0.01:
        remainder = found.loc[found["input"].isin(sampling.remainders), "input"][:1]
        bars.append(Bar("the rest", rest, UNKNOWN, ", and ".join(["smaller inputs", *remainder])))
    return Card(ranking.indicator.title, chart=Bars(bars, shares=True, wordy=True))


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
    cards = [card for each in found if (card := _drivers(each.ranking, sampling))]
    note = note if cards else tables.no_drivers(sampling)
    return Section("What drives the uncertainty", note, cards=cards, parts=parts)


def page(record: ComparisonRecord) -> Page:
    """The whole comparison."""
    found, sampling, count = answers(record), record.sampling, len(record.names)
    long_tables = chain(tables.score_sections(record), tables.propagation_sections(record))
    sections = [
        *_answer_sections(record, found),
        *map_sections(map_of(record)),
        _farms(record, found),
        *_contributions(record),
        *([_uncertainty(record, found, sampling)] if sampling else []),
        *assumptions_folded(record.diagnostics, count, remarks.assumed_spreads(sampling)),
        *details_sections(record.provenance, record.names, long_tables),
    ]
    output = record.lifetime_kwh
    about = (
        f"Scores per {record.per}; lower is better.",
        output is not None and f"Lifetime output: {energy(float(output[~record.variants].sum()))}.",
        sampling and f"{sampling.samples:,} samples, seed {sampling.seed}.",
        register_line(record.provenance),
    )
    nouns = record.nouns if output is None else ("wind farm", "wind farms")
    title = record.names[0] if count == 1 else f"{counted(count, *nouns)} compared"
    return Page(title, " ".join(each for each in about if each), sections)
