"""Messages name a command or an option as the user meets it: on the command line, or in a menu."""

import ast
import re

from helpers import ROOT

from bw_marine_impacts._controls import Controls, controls
from bw_marine_impacts.diagnostics.projects import FLOWS_EDITED

PACKAGE = ROOT / "bw_marine_impacts"


def test_a_menus_name_is_used_and_a_users_text_stays(monkeypatch):
    theirs = "'`bw-marine install`' in 'db'"
    assert FLOWS_EDITED(flows=theirs).remedy == "Run `bw-marine install`."
    monkeypatch.setattr(controls, "install", "Menu > Install")
    found = FLOWS_EDITED(flows=theirs)
    assert found.remedy == "Run Menu > Install." and theirs in found.summary


def texts(path):
    """The strings of a module, but for its docstrings."""
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    docstrings = {id(node.value) for node in nodes if isinstance(node, ast.Expr)}
    constants = (x for x in nodes if isinstance(x, ast.Constant) and id(x) not in docstrings)
    return [node.value for node in constants if isinstance(node.value, str)]


def test_no_message_spells_out_a_name_that_the_menu_replaces():
    names = re.compile("|".join(rf"{re.escape(x)}(?![\w-])" for x in vars(Controls()).values()))
    paths = [x for x in PACKAGE.rglob("*.py") if "cli" not in x.parts and x.stem != "_controls"]
    assert [(x.name, text) for x in paths for text in texts(x) if names.search(text)] == []
