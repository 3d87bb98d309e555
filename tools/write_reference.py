"""Write the pages of docs/reference/ that follow from the code. Run it without arguments.

They are kept in the repository so that they can be read there. A test fails if one is stale.
"""

import ast
import inspect
import re
from enum import Enum
from importlib import import_module
from itertools import pairwise
from pathlib import Path
from pkgutil import iter_modules

import typer

import bw_marine_impacts as marine
from bw_marine_impacts import cli, diagnostics, models
from bw_marine_impacts._controls import controls
from bw_marine_impacts.catalogue import built_in
from bw_marine_impacts.diagnostics.topics import TOPICS
from bw_marine_impacts.farms.template import describe_columns

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "reference"
PACKAGE = Path(marine.__file__).parent
MARK = "<!-- Written by tools/write_reference.py. Change the code, and run it again. -->"
LONGEST_CELL = 100
# What stands in the lists of a result.
RECORDS = ("Diagnostic", "Severity")


def prose(text):
    """Plain text as one line of Markdown, with options and the names of columns as code."""
    parts = re.split(r"(`+[^`]+`+)", " ".join(text.split()))
    for i in range(0, len(parts), 2):
        escaped = re.sub(r"([*<\[])", r"\\\1", parts[i])
        parts[i] = re.sub(r"(?<![\w-])(--\w[\w-]*|\w*_\w+)", r"`\1`", escaped)
    return "".join(parts)


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(
        f"| {' | '.join(x.replace('|', chr(92) + '|') for x in row)} |" for row in lines
    )


def _option(parameter):
    default = parameter.default
    value = parameter.metavar or ("" if getattr(parameter, "is_flag", False) else "VALUE")
    meaning = prose(parameter.help or "")
    if isinstance(default, Enum):
        value, meaning = "|".join(type(default)), f"{meaning} The default is `{default.value}`."
    if parameter.param_type_name == "argument":
        return f"`{value}`", meaning
    names = " / ".join([*parameter.opts, *parameter.secondary_opts])
    return f"`{f'{names} {value}'.strip()}`", meaning + " Required." * parameter.required


def commands():
    for name in cli._COMMANDS:
        import_module(f".{name}", cli.__name__)
    application = typer.main.get_command(import_module(".app", cli.__name__).app)
    yield "# Commands"
    yield (
        "This is the help of every command, which `bw-marine COMMAND --help` prints too. "
        "[Command and API](../command-and-api.md) describes what they print."
    )
    for name, command in sorted(application.commands.items()):
        shown = [each for each in command.params if not each.hidden]
        arguments = [each.metavar for each in shown if each.param_type_name == "argument"]
        yield f"## {name}"
        yield " ".join(["    bw-marine", name, *arguments, "[OPTIONS]"])
        yield from map(prose, inspect.cleandoc(command.help).split("\n\n"))
        if shown:
            yield table(("Option", "Meaning"), map(_option, shown))


def columns():
    header, *rows = describe_columns(built_in())
    yield "# Columns"
    yield (
        "These are the columns of a [farm table](../farm-table.md), and the fields of "
        "`marine.Farm`. `bw-marine template FILE` writes the same list."
    )
    long = {name: allowed for name, *_, allowed in rows if len(allowed) > LONGEST_CELL}
    cells = (
        (f"`{name}`", unit, prose(meaning), "see below" if name in long else prose(allowed))
        for name, unit, meaning, allowed in rows
    )
    yield table([each.capitalize() for each in header], cells)
    for name, allowed in long.items():
        yield f"`{name}` is one of these, or one of your own: {allowed}."


def _wording(kind):
    text = " ".join((kind.summary, kind.detail, kind.remedy))
    text = re.sub(r"\{controls\.\w+\}", lambda x: x[0].format(controls=controls), text)
    if kind.column:
        text = text.replace("{column}", kind.column)
    return prose(re.sub(r"\{(\w+)[^{}]*\}", lambda x: f"⟨{x[1].replace('_', ' ')}⟩", text))


def _explanations(module):
    """The docstring that follows a kind, by its code. One that is mostly facts needs it."""
    body = ast.parse(inspect.getsource(module)).body
    return {
        getattr(getattr(module, kind.targets[0].id), "code", None): after.value.value
        for kind, after in pairwise(body)
        if isinstance(kind, ast.Assign) and isinstance(after, ast.Expr)
    }


def codes():
    yield "# Diagnostics"
    yield (
        "A diagnostic is one thing to know about a result. `result.diagnostics` lists them as "
        "records, whose `code` lasts while the wording may change. Below, ⟨brackets⟩ stand for "
        "a figure or a name. The severity says how much it matters:"
    )
    severities = re.findall(r"^ +([A-Z_]+): (.+)", diagnostics.Severity.__doc__, re.M)
    yield table(
        ("Severity", "Meaning"), [(diagnostics.Severity[k].value, x) for k, x in severities]
    )
    for topic, kinds in diagnostics.kinds_by_module().items():
        yield f"## {topic.replace('_', ' ').capitalize()}"
        module = import_module(f".{topic}", diagnostics.__name__)
        explanations = _explanations(module)
        yield prose(module.__doc__.split("\n\n")[0])
        for kind in kinds:
            yield f"### {kind.code}"
            yield f"Severity: {kind.severity}. {prose(explanations.get(kind.code, ''))}".strip()
            yield f"> {_wording(kind)}"
            if kind in TOPICS:
                codes = ", ".join(f"`{each.code}`" for each in TOPICS[kind])
                yield f"In `warnings`, it stands for two or more of these: {codes}."


def _autodoc(kind, name, *options):
    return "\n".join(
        ["```{eval-rst}", f".. auto{kind}:: {name}", *(f"   {x}" for x in options), "```"]
    )


def _class(name, *options):
    """No class name stands twice in the package, so a name is enough to find one."""
    for path in PACKAGE.rglob("*.py"):
        if re.search(rf"^class {name}\b", path.read_text(encoding="utf-8"), re.M):
            module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
            return _autodoc("class", f"{module}.{name}()", *options)
    raise LookupError(name)


def api():
    public = {name: getattr(marine, name) for name in marine.__all__}
    functions = {name: each for name, each in public.items() if inspect.isfunction(each)}
    errors = [name for name in public if name.endswith("Error")]
    returned = [str(each.__annotations__["return"]) for each in functions.values()]
    yield "# Python API"
    yield (
        "These are the docstrings, which the built manual and `help()` show in full. "
        "After `import bw_marine_impacts as marine`, each function is `marine.NAME`."
    )
    yield "## Functions"
    yield from (_autodoc("function", f"bw_marine_impacts.{name}") for name in functions)
    yield "## Results"
    for name in dict.fromkeys(each for each in returned if re.fullmatch(r"[A-Z]\w+", each)):
        yield _class(name, ":members:", ":inherited-members: dict")
    yield "## Records"
    yield from map(_class, RECORDS)
    yield "## Errors"
    yield from (_autodoc("exception", f"bw_marine_impacts.{name}") for name in errors)
    yield "## Exchanges for your own activities"
    yield _autodoc("module", "bw_marine_impacts.sources", ":members:")


def equations():
    yield "# Equations as functions"
    yield (
        "The equations are pure functions on numbers and arrays, in `bw_marine_impacts.models`. "
        "The built manual and `help()` show their docstrings in full."
    )
    for each in iter_modules(models.__path__):
        module = import_module(f".{each.name}", models.__name__)
        if not each.ispkg and hasattr(module, "__all__"):
            yield f"## {each.name}"
            yield _autodoc("module", module.__name__, ":members:")


def pages():
    """The text of each page, by its path."""
    writers = {
        "api": api,
        "columns": columns,
        "commands": commands,
        "diagnostics": codes,
        "equations": equations,
    }
    return {
        FOLDER / f"{name}.md": "\n\n".join([MARK, *write()]) + "\n"
        for name, write in writers.items()
    }


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
