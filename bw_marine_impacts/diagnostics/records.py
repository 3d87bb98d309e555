"""The record of one diagnostic, and the kind that it is made from."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum

from .._controls import controls
from .._text import some

_NAMES_SHOWN = 5


class Severity(str, Enum):
    """How much a diagnostic matters, from the gravest to the mildest.

    Attributes:
        ERROR: Something that was asked for could not be done, such as scoring a row.
        WRONG_SCORE: A score is wrong, or is 0 for the wrong reason, until you act.
        DOUBT: An input looks like a slip, or a model is used beyond what it was checked on.
        NO_DATA: A score is missing, because we hold no data for it.
        ASSUMPTION: What we chose in your place. It is no warning, and needs no action.
    """

    ERROR = "error"
    WRONG_SCORE = "wrong score"
    DOUBT = "doubt"
    NO_DATA = "no data"
    ASSUMPTION = "assumption"

    def __str__(self) -> str:
        return self.value


@dataclass(frozen=True)
class Diagnostic:
    """One thing to know about a result. `str` gives it as a paragraph.

    Attributes:
        code: The lasting name of its kind, such as ``double-count``. The wording may change.
        severity: How much it matters.
        summary: What is the matter, in a sentence that can stand alone.
        remedy: What to do about it; empty if there is nothing to do.
        rows: The rows that it concerns, numbered as in the user's table or file.
        column: The column that it concerns, if there is one.
        names: The names of the farms or activities that it concerns.
        detail: Why it matters. One screen leaves this out.
    """

    code: str
    severity: Severity
    summary: str
    remedy: str = ""
    rows: tuple[int, ...] = ()
    column: str | None = None
    names: tuple[str, ...] = ()
    detail: str = ""

    @property
    def what(self) -> str:
        """The summary and its detail, without the remedy."""
        return f"{self.summary} {self.detail}".strip()

    def __str__(self) -> str:
        concerns = f"Concerns: {some(self.names, _NAMES_SHOWN)}." if self.names else ""
        return " ".join(filter(None, (self.what, self.remedy, concerns)))


@dataclass(frozen=True, kw_only=True)
class Kind:
    """A code with its wording. Calling it makes a `Diagnostic`.

    The three texts are templates for `str.format`. They may name ``{column}``, an option such as
    ``{controls.decimal}``, and any fact that the call passes. Facts are put in as they are, so
    braces in a user's text do no harm.
    """

    code: str
    severity: Severity
    summary: str
    detail: str = ""
    remedy: str = ""
    column: str | None = None

    def __call__(
        self,
        *,
        rows: Iterable[int] = (),
        names: Iterable[str] = (),
        column: str | None = None,
        **facts: object,
    ) -> Diagnostic:
        """Make a diagnostic of this kind.

        Args:
            rows: The numbers of the rows that it concerns.
            names: The names of their farms.
            column: The column that it concerns, if that is not always the same.
            **facts: What the wording names.

        Returns:
            The diagnostic, with its texts filled in.
        """
        column = column or self.column
        summary, detail, remedy = (
            text.format(column=column, controls=controls, **facts).strip()
            for text in (self.summary, self.detail, self.remedy)
        )
        numbers = tuple(map(int, rows))
        return Diagnostic(
            self.code, self.severity, summary, remedy, numbers, column, tuple(names), detail
        )
