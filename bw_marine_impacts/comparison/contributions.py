"""Scores split by stage, by source, or by the parts of their factors."""

import numpy as np
import pandas as pd

from .._text import choose
from ..models._arrays import Array
from .factors import PART_OF
from .findings import Findings
from .scores import Contribution

Split = tuple[Array, Array, Array, Array]
"""The farm, the indicator, the label and the value of each contribution that is not 0."""


def kind_of_split(by: str) -> str:
    """The one that the user means."""
    return choose(by, ("stage", "source", *PART_OF.values(), "part"), "kind of contribution")


def _by_part(found: Findings, by: str, asked: Array) -> Split:
    owners, labels = map(np.array, zip(*found.factors.parts, strict=True))
    wanted = np.array([found.indicators[owner].part == by for owner in owners])
    farms, parts = np.nonzero(found.by_part * (wanted & np.isin(owners, asked)))
    return farms, owners[parts], labels[parts], found.by_part[farms, parts]


def _by_line(found: Findings, by: str, asked: Array) -> Split:
    nothing = Contribution(np.zeros(0, dtype=int), "", [], np.zeros((0, len(asked))))
    shares = [nothing, *found.scores.shares(asked)]
    named = [x for s in shares for x in (s.sources if by != "stage" else [s.stage] * len(s.farms))]
    values = np.concatenate([share.values for share in shares])
    lines, columns = np.nonzero(values)
    farms = np.concatenate([share.farms for share in shares])[lines]
    return farms, asked[columns], np.array(named, dtype=object)[lines], values[lines, columns]


def contributions(found: Findings, by: str, position: int | None = None) -> pd.DataFrame:
    """As `Comparison.contributions`, by position, for all indicators or for one."""
    asked = np.arange(len(found.indicators)) if position is None else np.array([position])
    by = kind_of_split(by)
    split = (_by_part if by in PART_OF.values() else _by_line)(found, by, asked)
    known = ~np.isnan(found.totals[split[:2]])
    farms, positions, labels, values = (each[known] for each in split)
    codes, distinct = pd.factorize(labels)
    lines = pd.DataFrame({"farm": farms, "position": positions, "label": codes, "score": values})
    table = lines.groupby(["farm", "position", "label"], as_index=False).sum()
    totals = found.totals[table["farm"], table["position"]]
    share = table["score"] / np.where(totals == 0, np.nan, totals)
    return table.assign(label=distinct[table["label"]], share=share)
