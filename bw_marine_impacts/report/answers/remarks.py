"""What bears on a finding, in the sentences that the terminal and the page share.

A sentence is empty where there is nothing to say.
"""

from itertools import pairwise

import numpy as np

from ..._text import counted, number
from ..records import MOST_LISTED, ComparisonRecord, Sampling
from ..wording import joined, only_if, percent, roughly, span
from .differences import Pairs
from .naming import by_name, by_name_or_number, verb
from .rankings import AREA, PORPOISES, Ranking

GROUPS = "Farms that share a letter form a group: the samples cannot tell them apart."
_SHARED = {AREA: "the area disturbed", PORPOISES: "porpoises alone"}
_MOST_IN_A_CHAIN = 6
_WORTH_TYPING = 0.95  # the most that may be left of an interval's width


def without_samples(record: ComparisonRecord) -> str:
    """That no certainty is stated, and how to get it, in words that suit a command or a menu."""
    lack = only_if(len(record.names) > 1, ", so the ranking has no stated certainty")
    told = f"Nothing was sampled{lack}. For intervals, set samples to {record.advised_samples}."
    return only_if(not record.sampling, told)


def assumed_spreads(sampling: Sampling | None) -> str:
    """How many of the spreads that were sampled are our own choice."""
    spreads = sampling.spreads if sampling else []
    assumed = sum(each.assumed for each in spreads)
    return only_if(assumed, f"{assumed} of the {len(spreads)} sampled spreads are our assumption.")


def not_sampled(ranking: Ranking) -> list[str]:
    """What the intervals leave out."""
    sampling, category = ranking.record.sampling, ranking.indicator.category
    return list(sampling.not_sampled.get(category, ())) if sampling and ranking.has_impact else []


def caution(ranking: Ranking) -> str:
    """Why the scores do not compare like for like, if they do not."""
    found = ranking.record.cautions.get(ranking.indicator.category, ())
    return joined(*(each.summary for each in found))


def worth_typing(ranking: Ranking) -> str:
    """The input that would narrow the intervals most, and by how much."""
    record = ranking.record
    found = record.sampling and record.sampling.narrowing(ranking.position, ranking.weightiest)
    if not found or ranking.bounds is None:
        return ""
    if found.width_left > _WORTH_TYPING:
        return "no one input would narrow an interval by as much as 5 %."
    low, high = ranking.bounds[:, found.farm].tolist()
    whose = f"{by_name(record, [found.farm])}'s" if len(record.names) > 1 else "the"
    by = f"by about {percent(1 - found.width_left)}"
    if found.of_ratio:
        before, after = roughly(high / low), roughly((high / low) ** found.width_left)
        by = by if before == after else f"from {before}- to about {after}-fold"
    return f"{found.column}, to narrow {whose} interval {by}."


def _in_order(ranking: Ranking, letters: dict[int, str]) -> str:
    """A few farms from the lowest, with their groups if there are several; or the two ends."""
    record, unclear = ranking.record, only_if({*letters.values()} == {"a"}, "; none clearly")
    if len(ranking.order) > _MOST_IN_A_CHAIN and len(ranking.ties) == 1:
        return "all tie"
    if len(ranking.order) > _MOST_IN_A_CHAIN:
        low, high = (by_name_or_number(record, ranking.ties[end]) for end in (0, -1))
        return f"{low} lowest, and {high} highest{unclear}"
    groups = {} if unclear else {farm: f" ({each})" for farm, each in letters.items()}
    ranks = (" = ".join(record.names[x] + groups.get(x, "") for x in tie) for tie in ranking.ties)
    return " < ".join(ranks) + unclear


def _traffic_share(ranking: Ranking, alone: Ranking) -> str:
    if not ranking.traffic.any():
        return ""
    if len(ranking.scores) > MOST_LISTED:
        total = (ranking.traffic * ranking.weights)[ranking.built].sum()
        ours, theirs = (percent(x / (ranking.total or 1)) for x in (alone.total, total))
        return f"The turbines make {ours} of the total, and assumed traffic {theirs}."
    scored = ranking.scores > 0
    shares = ranking.traffic[scored] / ranking.scores[scored]
    least, most = percent(shares.min()), percent(shares.max())
    return f"Assumed traffic makes {least if '>' in least else span(least, most)} of a score."


def traffic(ranking: Ranking) -> str:
    """The turbines' noise apart from the assumed traffic's, and their own ranking."""
    if (alone := ranking.turbines) is None:
        return ""
    if len(ranking.scores) == 1:
        rest = only_if(ranking.traffic[0], f", and assumed traffic {number(ranking.traffic[0])}")
        return f"The turbines make {number(alone.scores[0])}{rest}."
    places = [alone.places[tie] for tie in ranking.ties]
    if np.array_equal(alone.places, ranking.places, equal_nan=True):
        order = "The turbines alone give the same order."
    elif len(alone.ties) == 1:
        order = "By the turbines alone, all tie."
    elif all(x.min() == x.max() for x in places) and all(x[0] <= y[0] for x, y in pairwise(places)):
        order = "The turbines alone keep the order, with ties."
    else:
        order = f"By the turbines alone: {_in_order(alone, {})}."
    return joined(_traffic_share(ranking, alone), order)


def like_for_like(ranking: Ranking) -> list[str]:
    """The order by each indicator that all seas share."""
    found = []
    for each in ranking.like_for_like:
        contest, what = each.contest, _SHARED[each.indicator.name]
        if len(contest.order) == 1:
            who, score = by_name(each.record, contest.order), each.score(contest.order[0])
            found.append(f"By {what}, {who} scores {score} {each.unit}.")
        else:
            found.append(f"By {what}: {_in_order(contest, Pairs(contest).letters)}.")
    return found


def left_out(ranking: Ranking, of: str = "The mean") -> str:
    """The farms that the mean and the total leave out for lack of data."""
    record = ranking.record
    farms = [farm for farm in ranking.missing if not record.variants[farm]]
    if not (farms and ranking.order):
        return ""
    farms.sort(key=lambda farm: -ranking.weights[farm])
    share = ranking.weights[farms].sum() / ranking.weights[~record.variants].sum()
    output = only_if(record.lifetime_kwh is not None, f", with {percent(share)} of the output")
    count = counted(len(farms), *record.nouns)
    return f"{of} leaves out {count} without data{output}: {by_name(record, farms)}."


def concentration(ranking: Ranking) -> str:
    """How much of a fleet's impact the farms that are highest per kWh account for."""
    output, order = ranking.record.lifetime_kwh, ranking.built
    if output is None or len(order) < 10 or ranking.scores[order[0]] < 0 or not ranking.total:
        return ""
    top = [farm for farm in order[-(len(order) // 10) :] if ranking.scores[farm]]
    return (
        f"The {verb(top, 'highest has', f'{len(top):,} highest have')} "
        f"{percent(ranking.lifetime[top].sum() / ranking.total)} of the impact and "
        f"{percent(output[top].sum() / output[order].sum())} of the output."
    )


def _end(ranking: Ranking, tied: list[int]) -> str:
    if len(tied) > 1:
        return f"{len(tied):,} {ranking.record.nouns[1]} tie at {number(ranking.scores[tied[0]])}."
    return f"{by_name(ranking.record, tied)}, at {ranking.score(tied[0])}."


def fleet_facts(ranking: Ranking) -> dict[str, str]:
    """What a long table comes to, and its two ends, each under a label; nothing for a short one."""
    record, contest = ranking.record, ranking.contest
    if len(record.names) <= MOST_LISTED or not ranking.has_impact:
        return {}
    variants = only_if(len(ranking.built) < len(ranking.order), ", without variants")
    weighted = only_if(record.fleet, ", weighted by output")
    total = f"{ranking.of_all('total')} {ranking.indicator.unit}{variants}."
    return {
        "Mean": joined(f"{ranking.of_all('mean')}{weighted}{variants}.", left_out(ranking)),
        "Over their lives": only_if(record.fleet, total),
        "Lowest": _end(ranking, ranking.ties[0]),
        "Lowest above 0": only_if(contest is not ranking, _end(ranking, contest.ties[0])),
        "Highest": _end(ranking, ranking.ties[-1]),
    }
