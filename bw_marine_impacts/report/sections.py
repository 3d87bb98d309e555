"""Results as sections, which print in a terminal, show in a notebook, or make a page."""

import base64
import textwrap
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Any

from .._files import write_files
from .._text import cell, some, text_table
from .._version import __version__

_MOST_NOTEBOOK_ROWS = 30


@dataclass(frozen=True)
class Section:
    """A heading with any of a paragraph, a table, a list and a figure."""

    title: str
    note: str = ""
    header: Sequence[str] = ()
    rows: Sequence[Sequence[Any]] = ()
    items: Sequence[str] = ()
    figure: Any = None
    alert: bool = False

    def text(self) -> str:
        """All but the figure, as plain text."""
        table = text_table(self.header, self.rows) if self.header else ""
        note = textwrap.fill(self.note, 100)
        return "\n".join(filter(None, [self.title, note, table, *self.items]))


def warning_sections(warnings: Sequence[str]) -> list[Section]:
    """One section that stands out, or none if there is nothing to warn of."""
    return [Section("Warnings", items=warnings, alert=True)] if warnings else []


def as_text(sections: Sequence[Section]) -> str:
    """For a terminal."""
    return "\n\n".join(section.text() for section in sections)


def _image(figure: Any) -> str:
    from .canvas import svg

    return f"data:image/svg+xml;base64,{base64.b64encode(svg(figure)).decode()}"


@cache
def _templates() -> Any:
    from jinja2 import Environment, PackageLoader

    environment = Environment(loader=PackageLoader(__package__, "."), autoescape=True)
    environment.filters.update(cell=cell, image=_image)
    return environment


def as_html(sections: Sequence[Section]) -> str:
    """For a notebook: long tables are cut."""
    template = _templates().get_template("sections.html")
    return str(template.render(sections=sections, heading="h4", most=_MOST_NOTEBOOK_ROWS))


def write_page(path: str | PathLike[str], title: str, sections: Sequence[Section]) -> None:
    """Write a page that needs no other file and runs no script."""
    page = _templates().get_template("page.html")
    html = page.render(title=title, sections=sections, heading="h2", most=None, version=__version__)
    write_files({Path(path): html.encode()}, force=True)


def closing_sections(
    inputs: Sequence[Mapping[str, Any]],
    defaults: Mapping[tuple[str, str], Sequence[str]],
    references: Sequence[str],
) -> list[Section]:
    """Inputs, applied defaults and citations: what a reader needs to repeat the work."""

    def typed(value: Any) -> Any:
        return f"{value:.12g}" if isinstance(value, float) else value

    header = sorted(dict.fromkeys(k for row in inputs for k in row), key=lambda k: k == "comment")
    rows = [[typed(row.get(name)) for name in header] for row in inputs]
    applied = [
        [name, value, "all" if len(names) == len(inputs) else some(names)]
        for (name, value), names in defaults.items()
    ]
    return [
        Section("Inputs", header=header, rows=rows),
        Section("Defaults that were applied", "", ["input", "default", "rows"], applied)
        if applied
        else Section("Defaults that were applied", "None."),
        Section("Citations", items=references),
    ]
