"""The package's exceptions. Every message says what is wrong and how to mend it."""

from collections.abc import Sequence

__all__ = ["InputError", "MarineImpactsError", "ProjectError", "TableError"]

_MOST_LISTED = 200


class MarineImpactsError(Exception):
    """Base of every error that this package raises on purpose."""


class InputError(MarineImpactsError, ValueError):
    """An argument or a file cannot be used. Nothing was written."""


class TableError(InputError):
    """A table has mistakes. ``problems`` holds all of them, each with its row and column."""

    def __init__(self, origin: str, problems: Sequence[str]) -> None:
        super().__init__(origin, problems)
        self.origin = origin
        self.problems = list(problems)

    def __str__(self) -> str:
        count = len(self.problems)
        if count == 1:
            return f"{self.origin}: {self.problems[0]}"
        lines = self.problems[:_MOST_LISTED]
        if count > _MOST_LISTED:
            lines.append(f"... and {count - _MOST_LISTED} more")
        return "\n  ".join([f"{self.origin} has {count} problems:", *lines])


class ProjectError(MarineImpactsError):
    """The state of a Brightway project does not allow what was asked."""
