"""How a sentence names some farms, however many they are."""

import numpy as np

from ..._text import counted
from ..records import MOST_LISTED, ComparisonRecord
from ..wording import listed

_MOST_NAMED = 4


def by_name(record: ComparisonRecord, farms: list[int]) -> str:
    """The first few, and how many more there are."""
    return listed([record.names[farm] for farm in farms], _MOST_NAMED)


def by_name_or_number(record: ComparisonRecord, farms: list[int]) -> str:
    """For farms of which none stands out: a few by their names, and more by their number."""
    return (
        by_name(record, farms) if len(farms) <= _MOST_NAMED else counted(len(farms), *record.nouns)
    )


def by_place(record: ComparisonRecord, farms: list[int], article: str = "the") -> str:
    """As "the 3 farms at sea", if they are all that stand there and others do not; or nothing."""
    if len(farms) > 1 and record.at_sea.any() and record.on_land.any():
        for where, there in (("at sea", record.at_sea), ("on land", record.on_land)):
            if sorted(farms) == np.flatnonzero(there).tolist():
                return f"{article} {len(farms):,} farms {where}"
    return ""


def by_example(record: ComparisonRecord, farms: list[int]) -> str:
    """For a group that the first stands for: a few by their names, and more as its like."""
    if len(farms) <= (_MOST_NAMED if len(record.names) <= MOST_LISTED else 2):
        return by_name(record, farms)
    return f"{by_name(record, farms[:1])} and {len(farms) - 1} {record.nouns[1]} like it"


def verb(farms: list[int], one: str, several: str) -> str:
    """The form that agrees with them."""
    return one if len(farms) == 1 else several
