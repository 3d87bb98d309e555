"""What a piling assessment says, in the figures and sentences that all its views share."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from ..._text import cell, counted, number
from ...models.spreading import NORMAL_MODES
from ..records import TOTAL, PilingRecord, hearing_column
from ..wording import interval, joined, listed, only_if

LEVEL, AREA, DAYS = "mitigated_sel_750m_db", "porpoise_area_km2", "porpoise_disturbance_days"
MAIN_COLUMNS = {
    "level": "dB at\n750 m",
    "missing": "dB\nmissing",
    AREA: "porpoises\nkm²",
    "days": "disturbance\ndays",
    "tts_km": "TTS\nkm",
    "injury_km": "injury\nkm",
    "seal_area_km2": "seals\nkm²",
}
TERMS = (
    "Disturbance days are porpoises disturbed, times days. Porpoises that start within the TTS or "
    "injury distance lose hearing for a while, or for good, under the strictest criteria."
)
OVERSTATED = "A spreading law overstates hearing distances many times; normal modes do better."
_WORDED = {"level": LEVEL, "days": DAYS}


def bounds_of(cells: Mapping[str, Any], column: str) -> str:
    """The 95 % interval of a figure in a row or in the total, if it has one."""
    low, high = (float(cells.get(f"{column}_{end}", np.nan)) for end in ("low", "high"))
    if column == LEVEL:
        return only_if(high - low >= 0.1, f"{low:.1f}–{high:.1f}")
    return only_if(high - low > 1e-9 * abs(high), interval(low, high, brief=True))


def _over_bounds(cells: Mapping[str, Any], column: str) -> object:
    """A cell, with its interval on a second line if it has one."""
    bounds = bounds_of(cells, _WORDED.get(column, column))
    return f"{cell(cells[column])}\n({bounds})" if bounds else cells.get(column)


@dataclass(frozen=True)
class PilingAnswer:
    """A piling assessment in words. A sentence is empty where there is nothing to say."""

    record: PilingRecord

    @cached_property
    def table(self) -> pd.DataFrame:
        """The assessment's table, with the marks and words that views add."""
        record, table = self.record, self.record.table
        meets, limit_db = table["meets_limit"], record.limit_db
        low, high = (table.get(f"{LEVEL}_{end}", table[LEVEL]) for end in ("low", "high"))
        # Rounded up, so that adding the printed figure does meet the limit.
        missing_db = np.ceil(np.round(10 * table["missing_mitigation_db"], 6)) / 10
        partly = table[DAYS].notna() & (table.get("porpoise_area_without_density_km2", 0) > 0)
        injury_km = self._farthest_km("injury")
        return table.assign(
            understated=meets & record.understated,
            spanning=(low <= limit_db) & (limit_db + 1e-6 < high),
            meets=np.where(meets, np.where(record.understated, "in doubt", "yes"), "no"),
            level=table[LEVEL].map("{:.1f}".format) + np.where(record.by_rule, " rule", ""),
            missing=missing_db.map("{:.1f}".format),
            over_db=(table[LEVEL] - limit_db).round(1).where(meets, missing_db),
            over_db_low=low - limit_db if record.samples else np.nan,
            over_db_high=high - limit_db if record.samples else np.nan,
            undercounted=partly,
            days=[only_if(x, "> ") + cell(y) for x, y in zip(partly, table[DAYS], strict=True)],
            tts_km=self._farthest_km("tts"),
            injury_km=injury_km,
            by_law=(table["propagation"] != NORMAL_MODES) & injury_km.notna(),
        )

    def _farthest_km(self, effect: str) -> "pd.Series[float]":
        """The porpoises' hearing distance under the strictest criteria."""
        names = [hearing_column("porpoises", effect, x) for x in self.record.criteria["porpoises"]]
        return self.record.table[names].max(axis=1)

    def names(self, where: Any) -> list[str]:
        """Those of the rows that a mask picks."""
        return list(self.table.loc[where, "name"])

    def rows(self, columns: Iterable[str], which: Any = slice(None)) -> list[list[object]]:
        """The name and some columns of each row, or of some, with their intervals."""
        names, table = ["name", *columns], self.table.iloc[which]
        if not self.record.samples:
            return list(map(list, zip(*(table[name].tolist() for name in names), strict=True)))
        return [[_over_bounds(cells, name) for name in names] for cells in table.to_dict("records")]

    def total_row(self, columns: Iterable[str]) -> list[object]:
        """The same for all rows together, if there are several."""
        totals = {**self.record.total, "days": self.total_days}
        name = "all but variants" if self.record.variants.any() else TOTAL
        return [name, *(_over_bounds(totals, x) for x in columns)] if len(self.table) > 1 else []

    @property
    def total_days(self) -> str:
        """The disturbance days of all rows. It is a least value if an area has no density."""
        days, built = self.record.total[DAYS], self.table[~self.record.variants]
        lacking = built["undercounted"] | built[DAYS].isna()
        return only_if(days == days and lacking.any(), "> ") + cell(days)

    @property
    def by_rule(self) -> str:
        """What the mark on some levels means."""
        told = "A level marked 'rule' is what the country's rule allows, and is not a prediction."
        return only_if(self.record.by_rule.any(), told)

    @property
    def about_samples(self) -> str:
        """What the intervals are, or that there are none."""
        if not self.record.samples:
            return "Nothing was sampled, so these figures have no stated certainty."
        samples = f"{self.record.samples:,} samples (seed {self.record.seed})"
        return f"Brackets hold 95 % of {samples}. Hearing distances are not sampled."

    @property
    def meeting(self) -> str:
        """How many rows meet the limit."""
        count, met = len(self.table), int(self.table["meets_limit"].sum())
        limit = f"the limit of {self.record.limit_db:g} dB at 750 m."
        if count == 1:
            return f"The piling {'meets' if met else 'exceeds'} {limit}"
        if met in (0, count):
            who = "Both" if count == 2 else f"All {count:,}"
            return f"{who} {'meet' if met else 'exceed'} {limit}"
        return f"{met:,} of {count:,} {'meets' if met == 1 else 'meet'} {limit}"

    @property
    def doubts(self) -> str:
        """Which rows meet it by a rule, and for which that is uncertain."""
        table = self.table

        def of(where: Any, sentence: str) -> str:
            names = self.names(where)
            who = listed(names) if len(names) <= 2 else counted(len(names), "row")
            return only_if(names, sentence.format(only_if(len(table) > 1, f" for {who}")))

        return joined(
            of(self.record.by_rule, "The level{} is a national rule's, and not a prediction."),
            of(table["understated"], "That is in doubt{}: the model may be much too quiet there."),
            of(table["spanning"], "The interval{} lies on both sides of the limit."),
        )

    @property
    def population(self) -> str:
        """Stage 5 in a sentence."""
        total, variants = self.record.total, self.record.variants
        lost, bounds = total["population_reduction"], bounds_of(total, "population_reduction")
        if lost != lost:
            return ""
        whom = only_if((~variants).sum() > 1, " if all are built")
        whom += only_if(variants.any(), ", without variants")
        return (
            f"North Sea porpoises lost{whom}: {number(lost)}{bounds and f' ({bounds})'}, or "
            f"{number(total['population_percent'])} %, by a cautious 2015 model."
        )
