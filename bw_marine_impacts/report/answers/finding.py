"""The finding for one indicator: the largest difference, its cause, and how surely it holds."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..._text import counted, number
from ...catalogue.methods import UNDERWATER
from ..records import TURBINES, ComparisonRecord
from ..sections import Tagged
from ..wording import UNIT_MEANINGS, chance, joined, only_if, percent, roughly, span
from .causes import cause, rests_on_assumed_traffic, without_piling
from .differences import MOST_PAIRED, Difference, Pairs, Verdict
from .naming import by_example, by_name, by_name_or_number, by_place, verb
from .rankings import Ranking, rankings

_WITH_A_SIZE = (Verdict.CLEAR, Verdict.LIKELY, Verdict.TOO_FEW_SAMPLES, Verdict.UNKNOWN)
_SHADES = dict(zip(_WITH_A_SIZE, ("clear", "likely", "unknown", "unknown"), strict=True))
_MUCH_SMALLER = 1.5


def _rounded_down(value: float) -> str:
    step = 10 ** (np.floor(np.log10(value)) - 1)
    return roughly(np.floor(value / step) * step)


def _size(lower: np.ndarray, higher: np.ndarray) -> str:
    """How far some positive scores lie below some others."""
    least, most = higher.min() / lower.max(), higher.max() / lower.min()
    if most > 2.95 and least >= 1.05:
        return f"{span(roughly(least), roughly(most))} times lower than"
    shares = (percent(1 - 1 / ratio) for ratio in (least, most))
    return f"{span(*shares).replace('<', 'less than').replace('>', 'over')} below"


@dataclass(frozen=True)
class Answer:
    """What a ranking says. A sentence is empty where there is nothing to say."""

    ranking: Ranking

    @cached_property
    def pairs(self) -> Pairs:
        """What the samples say of the farms that do not simply score 0."""
        return Pairs(self.ranking.contest)

    @property
    def meaning(self) -> str:
        """The unit in a few words, if the method is ours."""
        indicator = self.ranking.indicator
        return only_if(indicator.part, UNIT_MEANINGS.get(indicator.unit, ""))

    def _names(self, farms: list[int]) -> str:
        return by_name(self.ranking.record, farms)

    def _who(self, farms: list[int], article: str = "the", tied: bool = True) -> str:
        """Some farms, by where they stand if that sets them apart."""
        record, otherwise = self.ranking.record, by_name_or_number if tied else by_example
        return by_place(record, farms, article) or otherwise(record, farms)

    def _gap(self, found: Difference) -> str:
        """A difference with its size."""
        lower, higher = (self.ranking.scores[side] for side in (found.lower, found.higher))
        opening = only_if(found.verdict is Verdict.LIKELY, "No gap is clear. Most likely, ")
        opening += only_if(not self.ranking.record.sampling, "Without samples, ")
        tied = found.verdict is Verdict.UNKNOWN
        who = self._who(found.lower, "the" if opening else "The", tied)
        others = self._who(found.higher[::-1] if len(found.higher) > 2 else found.higher, tied=tied)
        told = f"{opening}{who} {verb(found.lower, 'is', 'are')}"
        if lower.min() > 0:
            return f"{told} {_size(lower, higher)} {others}"
        ends = (span(number(x.min()), number(x.max())) for x in (lower, higher))
        return f"{told} lower than {others}, at {' against '.join(ends)}"

    def _told(self, found: Difference) -> str:
        """A difference, or why there is none, without a full stop."""
        low, high, record = self._names(found.lower), self._names(found.higher), self.ranking.record
        if found.verdict is Verdict.SAMPLES_DISAGREE:
            return f"{low} is lower than {high} in most samples, though its plain score is not"
        if found.verdict is Verdict.CRITERIA_DISAGREE:
            pair = [*found.lower, *found.higher]
            cases = (
                f"{self._names([pair[scores.argmin()]])} is lower if it is {criterion}"
                for criterion, scores in self.ranking.by_response(pair).items()
            )
            return f"It depends on the sound that porpoises respond to: {', and '.join(cases)}"
        if found.verdict is not Verdict.TOO_CLOSE:
            return self._gap(found)
        farms = self.pairs.ranking.order
        if len(farms) > MOST_PAIRED:
            return f"The samples cannot tell the lowest {record.nouns[1]} from the highest"
        everyone = len(farms) == len(record.names) > 2
        who = f"the {len(farms)} {record.nouns[1]}" if everyone else self._who(farms)
        return f"The samples cannot tell {who} apart"

    @cached_property
    def claim(self) -> str:
        """The largest difference that the samples support, and its size. `why` ends it."""
        ranking, record, farms = self.ranking, self.ranking.record, self.pairs.ranking.order
        if not farms:
            return "No data"
        if self.pairs.largest:
            return self._told(self.pairs.largest)
        score, bounds = number(ranking.scores[farms[0]]), ranking.interval(farms[0])
        if len(farms) == 1:
            unit = only_if(ranking.has_impact, f" {ranking.unit}")
            return f"{self._names(farms)} scores {score}{unit}{bounds and f' ({bounds})'}"
        if len(farms) == len(record.names) > 2:
            return f"All {len(farms):,} {record.nouns[1]} tie at {score}"
        return f"{self._who(farms, 'The')} tie at {score}"

    @cached_property
    def why(self) -> str:
        """The rest of that sentence: the cause of the difference, or a lone score's source."""
        ranking, found, farms = self.ranking, self.pairs.largest, self.pairs.ranking.order
        if not farms:
            return ", which is not the same as no impact."
        if found:
            return f"{only_if(found.verdict in _WITH_A_SIZE, cause(ranking, found))}."
        if len(farms) > 1 or not ranking.scores[farms[0]]:
            return f"{self._without_piling(farms)}."
        source, score = max(ranking.sources(farms).items(), key=lambda each: abs(each[1]))
        share = percent(score / ranking.scores[farms[0]]).replace("100 %", "all")
        return f", {share} of it from {only_if(source == TURBINES, 'the ')}{source}."

    @property
    def zeros(self) -> str:
        """The farms that the claim leaves aside, because they score 0."""
        ranking = self.ranking
        if ranking.contest is ranking:
            return ""
        farms = np.flatnonzero(ranking.zeros).tolist()
        who = self._who(farms, "The")
        return f"{who} {verb(farms, 'scores', 'score')} 0{self._without_piling(farms)}."

    def _without_piling(self, farms: list[int]) -> str:
        ranking = self.ranking
        at_zero = ranking.indicator.category == UNDERWATER and ranking.zeros[farms].all()
        return only_if(at_zero and without_piling(ranking.record, farms), ", without piling")

    @property
    def badge(self) -> Tagged | None:
        """How surely the finding holds, in a word or two."""
        if (found := self.pairs.largest) is None:
            return Tagged("tie", "unknown") if len(self.pairs.farms) > 1 else None
        favoured = found.verdict in (Verdict.CLEAR, Verdict.LIKELY)
        if favoured and rests_on_assumed_traffic(self.ranking, found):
            return Tagged("mostly assumed", "close")
        return Tagged(found.verdict.value, _SHADES.get(found.verdict, "close"))

    @property
    def certainty(self) -> str:
        """How surely the finding holds, and where the samples speak against the plain scores."""
        found, sampling = self.pairs.largest, self.ranking.record.sampling
        if found is None or sampling is None:
            return ""
        if found.share != found.share:
            return only_if(found.verdict is Verdict.UNKNOWN, "That gap was not sampled.")
        share = chance(found.share, sampling.samples)
        if found.verdict is Verdict.TOO_FEW_SAMPLES:
            return f"The order holds in {share} samples, which are too few to judge by."
        if found.verdict not in _WITH_A_SIZE:
            best = found.verdict is Verdict.TOO_CLOSE and len(self.pairs.farms) > 2
            pair = f"{self._names(found.lower)} is lower than {self._names(found.higher)}"
            return f"{only_if(best, 'At best, ')}{pair} in {share} of samples."
        several = len(found.lower) + len(found.higher) > 2
        if found.factor >= 1.5:
            gap = f"{'each' if several else 'the'} gap is over {_rounded_down(found.factor)}-fold"
            return f"In 95 % of samples, {gap}."
        whose = "Each pair's" if several else "The"
        return f"{whose} order holds in {share} of samples."

    @property
    def other_criterion(self) -> str:
        """What becomes of the claim's widest gap under the other criterion, if it changes much."""
        found = self.pairs.largest
        if found is None or found.verdict not in _WITH_A_SIZE:
            return ""
        pair = [found.lower[0], found.higher[-1]]
        low, high = self.ranking.scores[pair].tolist()
        for criterion, (ours, theirs) in self.ranking.by_response(pair).items():
            opening = f"If porpoises respond to {criterion} sound, {self._names(pair[:1])} is"
            if ours > theirs:
                return f"{opening} higher than {self._names(pair[1:])}."
            if min(low, ours) > 0 and theirs / ours < high / low / _MUCH_SMALLER:
                size = _size(np.array([ours]), np.array([theirs]))
                return f"{opening} {size} {self._names(pair[1:])}."
        return ""

    @property
    def doubts(self) -> str:
        """Further pairs whose order is not what the plain scores suggest."""
        found, flip, against = self.pairs.largest, self.pairs.flip, self.pairs.contradiction
        flipped = ""
        if flip and flip != found:
            others = int(self.pairs.flips.sum()) // 2 - 1
            more = only_if(others, f", as do {counted(others, 'more pair')}")
            pair = self._names([*flip.lower, *flip.higher])
            flipped = f"{pair} change places under the other criterion of response{more}."
        return joined(flipped, f"{self._told(against)}." if against and against != found else "")


def answers(record: ComparisonRecord) -> list[Answer]:
    """For each headline."""
    return [Answer(each) for each in rankings(record)]
