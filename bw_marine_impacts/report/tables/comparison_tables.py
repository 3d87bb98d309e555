"""A comparison's full tables, which --all prints and the page folds away."""

from collections.abc import Iterator, Sequence

import numpy as np

from ..._text import plain
from ...catalogue.methods import UNDERWATER
from ...models._arrays import Array
from ..answers import remarks
from ..answers.finding import Answer
from ..answers.rankings import Ranking, rankings
from ..provenance import SIDE_BY_SIDE
from ..records import MOST_LISTED, ComparisonRecord, Indicator, Sampling
from ..sections import Section
from ..wording import NO_VARIANTS, NOT_SAMPLED, UNIT_MEANINGS, chance, joined, only_if, percent


def _units(units: Sequence[str]) -> list[str]:
    told = [f"{x}: {UNIT_MEANINGS[x]}." for x in dict.fromkeys(units) if x in UNIT_MEANINGS]
    return [" ".join(told)]


def _telling(record: ComparisonRecord) -> dict[int, Indicator]:
    """The indicators by position, without those of the species that no farm here can disturb."""
    scored = np.count_nonzero(np.nan_to_num(record.totals), axis=0)
    return {
        position: each
        for position, each in enumerate(record.indicators)
        if scored[position] or each.headline or each.category != UNDERWATER
    }


def score_sections(record: ComparisonRecord) -> Iterator[Section]:
    """Every indicator that says something: in one table, or in one for each category."""
    names, totals, title = record.names, record.totals, f"Scores per {record.per}"
    shown = _telling(record)
    explained = {record.indicators[i].unit for i in record.headlines}
    further = {i: x.unit for i, x in shown.items() if x.unit not in explained}
    if len(names) <= SIDE_BY_SIDE:
        rows = [
            [each.category, each.name, each.unit, *totals[:, position].tolist()]
            for position, each in shown.items()
        ]
        header = ["category", "indicator", "unit", *map(plain, names)]
        yield Section(title, header=header, rows=rows, after=_units(list(further.values())))
        return
    for category in dict.fromkeys(each.category for each in record.indicators):
        own = [i for i, each in shown.items() if each.category == category]
        known = [i for i in own if not np.isnan(totals[:, i]).all()]
        header = [f"{record.indicators[i].name}\n{record.indicators[i].unit}" for i in known]
        rows = [[name, *row] for name, row in zip(names, totals[:, known].tolist(), strict=True)]
        absent = "; ".join(record.indicators[i].name for i in own if i not in known)
        note = f"No data at all: {absent}." if absent else ""
        after, rows = _units([further[i] for i in known if i in further]), rows if known else []
        yield Section(f"{title}: {category}", note, ["name", *header], rows, after=after)


def _largest_sources(ranking: Ranking) -> dict[int, str]:
    own = ranking.record.contributions("source", ranking.position)
    own = own.loc[own["score"].abs().sort_values(kind="stable").index]
    own = own.drop_duplicates("farm", keep="last")
    columns = (own[name].tolist() for name in ("farm", "label", "share"))
    return {farm: f"{label} {percent(share)}" for farm, label, share in zip(*columns, strict=True)}


def _ranking_section(answer: Answer) -> Section:
    """All farms by one indicator, with their lifetime totals and their place in the fleet."""
    ranking, letters = answer.ranking, answer.pairs.letters
    record, scores, farms = ranking.record, ranking.scores, [*ranking.order, *ranking.missing]
    sources, known = _largest_sources(ranking), ~np.isnan(scores)

    def ratios(values: Array, to: float) -> list[float | None]:
        return [values[farm] / to if to > 0 and known[farm] else None for farm in farms]

    percentiles = ranking.percentiles[farms].tolist() if len(farms) > MOST_LISTED else []
    columns: dict[str, Sequence[object]] = {
        "name": [record.names[farm] for farm in farms],
        "rank": [ranking.ranks[farm] for farm in farms],
        "group": [letters.get(farm, "") for farm in farms],
        "score": scores[farms].tolist(),
        "95 % interval": [ranking.interval(farm) for farm in farms],
        "percentile": [f"{x:.0f}" if x == x else "" for x in percentiles],
        "times the mean": ratios(scores, ranking.mean),
    }
    if alone := ranking.turbines:
        columns["turbines\nalone"] = alone.scores[farms].tolist()
        columns["rank by\nturbines"] = [alone.ranks[farm] for farm in farms]
    if alone and ranking.traffic.any():
        columns["assumed\ntraffic"] = ranking.traffic[farms].tolist()
    if record.lifetime_kwh is not None:
        shares = ratios(np.where(record.variants, np.nan, ranking.lifetime), ranking.total)
        columns[f"lifetime total\n{ranking.indicator.unit}"] = ranking.lifetime[farms].tolist()
        columns["share of all"] = ["" if share is None else percent(share) for share in shares]
    columns["largest source"] = [sources.get(farm, "") for farm in farms]
    columns = {name: cells for name, cells in columns.items() if any(x or x == 0 for x in cells)}
    title = f"Ranking by {ranking.indicator.title}, in {ranking.unit}"
    rows = list(zip(*columns.values(), strict=True))
    return Section(title, only_if(letters, remarks.GROUPS), list(columns), rows)


def ranking_sections(found: Sequence[Answer]) -> Iterator[Section]:
    """For each headline that has scores, and for what stands in where it is not like for like."""
    for answer in found:
        for each in (answer, *map(Answer, answer.ranking.like_for_like)):
            if each.ranking.order:
                yield _ranking_section(each)


def fleet_section(record: ComparisonRecord) -> Section:
    """The total and the mean of each indicator, and how much of the fleet they cover."""
    every = [Ranking(record, position) for position in _telling(record)]
    output = every[0].weights[~record.variants].sum()
    header = ["indicator", "unit", "lifetime total", "mean per kWh"]
    header += ["farms with data", "their share of the output"]
    rows = [
        [x.indicator.name, x.indicator.unit, x.total, x.mean]
        + [len(x.built), percent(x.weights[x.built].sum() / output)]
        for x in every
    ]
    note = joined("Means are weighted by output.", only_if(record.variants.any(), NO_VARIANTS))
    return Section("All farms together", note, header, rows, after=left_out_of_means(record))


def left_out_of_means(record: ComparisonRecord) -> list[str]:
    """For each headline, the farms that its mean leaves out for lack of data."""
    return [remarks.left_out(x, f"The mean of {x.indicator.name}") for x in rankings(record)]


def _wins_sections(found: Sequence[Answer], sampling: Sampling) -> Iterator[Section]:
    """Each farm against each, or in a longer table against the lowest."""
    note = (
        f"Share of {sampling.samples:,} samples in which the row scores lower than the column. "
        f'"{NOT_SAMPLED.capitalize()}": nothing that sets the two apart was sampled.'
    )
    for answer in found:
        ranking, record = answer.ranking, answer.ranking.record
        farms = sorted(ranking.order)
        if len(farms) < 2:
            continue
        rivals = farms if len(farms) <= MOST_LISTED else ranking.order[:1]
        shares = sampling.wins(ranking.position, farms, rivals)
        ties, rows = sampling.ties(ranking.position, rivals), []
        for farm, own in zip(farms, shares.tolist(), strict=True):
            cells = [
                "tie" if tie else NOT_SAMPLED if share != share else chance(share, sampling.samples)
                for share, tie in zip(own, ties[farm].tolist(), strict=True)
            ]
            others = ("" if x == farm else text for x, text in zip(rivals, cells, strict=True))
            rows.append([record.names[farm], *others])
        title = f"How often one beats another in {ranking.indicator.title}"
        header = ["name", *(plain(record.names[x]) for x in rivals)]
        yield Section(title, note, header, rows, after=[answer.doubts])


def _spread_sections(found: Sequence[Answer], sampling: Sampling) -> Iterator[Section]:
    """What the intervals hold, and what they do not."""
    rows = [
        [x.input, x.size, "once for all" if x.shared else "for each", x.source]
        for x in sorted(sampling.spreads, key=lambda each: not each.assumed)
    ]
    note = remarks.assumed_spreads(sampling) if rows else "Nothing."
    yield Section("What was sampled", note, ["input", "spread", "drawn", "source"], rows)
    left_out = {x.ranking.indicator.category: remarks.not_sampled(x.ranking) for x in found}
    if items := [
        f"{category}: {'; '.join(texts)}." for category, texts in left_out.items() if texts
    ]:
        yield Section("What was not sampled", items=items)


def no_drivers(sampling: Sampling) -> str:
    """Why no input is named."""
    if sampling.samples < sampling.fewest_samples:
        return f"It takes at least {sampling.fewest_samples} samples to tell the inputs apart."
    return "No sampled input moves these scores."


def _sensitivity_section(record: ComparisonRecord, sampling: Sampling) -> Section:
    """The three inputs that make most of each interval."""
    rows = []
    for ranking in rankings(record):
        if farms := ranking.weightiest:
            found = sampling.sensitivity(ranking.position, farms)
            found = found[(found["share"] >= 0.01) & ~found["input"].isin(sampling.remainders)]
            found = found.sort_values(["farm", "share"], ascending=[1, 0])
            rows += [
                [record.names[x.farm], ranking.indicator.name, x.input, percent(x.share)]
                + ["assumed" if x.assumed else "", x.remedy]
                for x in found.groupby("farm").head(3).itertuples()
            ]
    note = only_if(len(record.names) > MOST_LISTED, f"For the {MOST_LISTED} with most impact.")
    header = ["name", "indicator", "input", "share of variance", "spread", "to narrow it"]
    return Section("What makes each interval", note if rows else no_drivers(sampling), header, rows)


def sampling_sections(found: Sequence[Answer], sampling: Sampling) -> list[Section]:
    """Who beats whom how often, what makes the intervals, and what was sampled."""
    return [
        *_wins_sections(found, sampling),
        _sensitivity_section(found[0].ranking.record, sampling),
        *_spread_sections(found, sampling),
    ]


def contribution_section(record: ComparisonRecord, by: str) -> Section:
    """The headline indicators, split one way."""
    lines = [
        (farm, record.indicators[position].title, label, score, percent(share))
        for position in record.headlines
        for farm, label, score, share in record.contributions(by, position).itertuples(index=False)
    ]
    rows = [[record.names[farm], *rest] for farm, *rest in sorted(lines, key=lambda x: x[0])]
    header = ["name", "indicator", by, "score", "share"]
    return Section(f"Contributions by {by}", "" if rows else "None.", header, rows)


def propagation_sections(record: ComparisonRecord) -> Iterator[Section]:
    """Piling under both spreading laws, where one of them was used."""
    table = record.propagation()
    if len(table):
        note = (
            "PDFpop·yr per kWh from each farm's own piling, under each model. The ratio is damped "
            "cylindrical over spherical. Spherical is the published law; the damped law is a fit."
        )
        rows = table.values.tolist()
        yield Section("How much the spreading law matters", note, list(table), rows)
