"""What emits an exchange that we wrote, in the format of any release.

Since 0.3.0 that is in a field of its own. 0.1.0 and 0.2.0 kept it only as the exchange's comment,
and this is the one place that reads a comment back.
"""

from collections.abc import Iterable, Iterator

from ..brightway.storage import store
from ..brightway.storage.store import Edge
from ..catalogue.national_fleets import TURBINES
from ..diagnostics import Diagnostic
from ..diagnostics.adding_sound import OLDER_SOUND
from .saved_marks import SOURCE, is_added_sound, is_saved_exchange


def _is_from_before_0_3(edge: Edge) -> bool:
    return SOURCE not in edge.data and (is_added_sound(edge) or is_saved_exchange(edge))


def source_of(edge: Edge) -> str:
    """Such as ``turbines`` or ``lorry``; empty for an exchange that a user entered."""
    return str(edge.data.get("comment" if _is_from_before_0_3(edge) else SOURCE) or "")


def older_sound(edges: Iterable[Edge]) -> Iterator[Diagnostic]:
    """The wind activities to which a release before 0.3.0 added sound."""
    older = (edge for edge in edges if is_added_sound(edge) and _is_from_before_0_3(edge))
    if wind := [edge.output for edge in older if source_of(edge) == TURBINES]:
        yield OLDER_SOUND(activities=store.describe(wind))
