"""Sections as HTML. All that a user wrote is escaped, or travels as JSON and is set as text."""

from __future__ import annotations

import base64
import gzip
import hashlib
import json
import re
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import TYPE_CHECKING

from .._files import write_files
from .._text import cell
from .._types import FilePath
from .._version import __version__
from .sections import Page, Section, Tagged

if TYPE_CHECKING:
    from jinja2 import Environment
    from markupsafe import Markup

_MOST_NOTEBOOK_ROWS = 30
_MOST_WRITTEN_ROWS, _ROWS_AT_ONCE = 100, 15
_UNBROKEN = re.compile(r"(&[gl]t; )?[\d.]+(e[+-]\d+| (%|dB|k?m\b))")


def _data(value: object, packed: bool = False) -> str:
    """JSON that cannot close its element. Packed, it is gzip in base64, a quarter of the size."""
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c")
    if not packed:
        return text
    return base64.b64encode(gzip.compress(text.encode(errors="replace"), 6, mtime=0)).decode()


def _glued(text: str) -> Markup:
    """Escaped, with no line break inside "> 99 %" or "1.5e-16"."""
    from markupsafe import Markup, escape

    return Markup(_UNBROKEN.sub(r'<span class="n">\g<0></span>', str(escape(text))))


@cache
def _templates() -> Environment:
    from jinja2 import Environment, PackageLoader

    environment = Environment(
        loader=PackageLoader(__package__), autoescape=True, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters.update(cell=cell, data=_data, glued=_glued, pc="{:.2%}".format)
    environment.tests["tagged"] = lambda value: isinstance(value, Tagged)
    environment.globals.update(most_written=_MOST_WRITTEN_ROWS, at_once=_ROWS_AT_ONCE)
    return environment


def _inline(name: str) -> tuple[str, str]:
    """A style or script, and the hash by which the page's policy lets it, and it alone, run."""
    text = files(__package__).joinpath("templates").joinpath(name).read_text(encoding="utf-8")
    return text, f"sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}"


def as_html(sections: Sequence[Section]) -> str:
    """For a notebook: no style or script, and long tables are cut."""
    template = _templates().get_template("notebook.html")
    return template.render(sections=sections, most=_MOST_NOTEBOOK_ROWS)


def write_page(path: FilePath, page: Page) -> None:
    """Write a page that needs no other file, and can reach none."""
    template = _templates().get_template("page.html")
    style, script = _inline("page.css"), _inline("page.js")
    html = template.render(page=page, style=style, script=script, version=__version__)
    write_files({Path(path): html.encode(errors="replace")}, force=True)
