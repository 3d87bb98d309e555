"""Small databases, plain bw2calc, and the command, as a user would use them."""

import copy
import os
import subprocess
import sys
from pathlib import Path

import bw2calc as bc
import bw2data as bd
import numpy as np
import pytest

ROOT = Path(__file__).parents[1]
SHARED = ROOT.parent / "shared" / "data"
LEGACY = not hasattr(bd, "get_node")
FLOWS = "marine impacts flows"
NOISE = ("Marine Impacts", "human noise", "person-pressure")
PDF = ("Marine Impacts", "underwater noise", "PDFpop")
OAP = ("Marine Impacts", "ocean acidification", "OAP")
FARM = {"name": "A", "capacity_mw": 350, "turbines": 70, "full_load_hours": 3000}
PAPER = {**FARM, "piling_days": 290, "shore_km": 26}
EVERYTHING = {
    **PAPER, "sound_power_dba": 108, "place": "rural", "piling_days_spring": 20,
    "region": "Denmark", "co2_kg": 1e8, "co_kg": 1e5, "ch4_kg": 2e5, "nox_kg": 3e5, "so2_kg": 4e5,
    "lorry_km": 1e6, "car_km": 2e6, "rail_tkm": 3e7, "excavation_m3": 4e4,
}  # fmt: skip
KWH = 2.1e10
current_only = pytest.mark.skipif(LEGACY, reason="legacy has no such thing")


def near(expected, rel=1e-5):
    """Without pytest's absolute tolerance, under which every PDFpop would equal 0."""
    return pytest.approx(expected, rel=rel, abs=0, nan_ok=True)


def flow(name, categories=("air",), unit="kilogram", type="emission"):
    return {"name": name, "categories": categories, "unit": unit, "type": type}


def activity(name, exchanges=(), emits=None, buys=None, unit="kilowatt hour", makes=1.0):
    listed = [*exchanges, {"input": None, "amount": makes, "type": "production"}]
    for kind, amounts in (("biosphere", emits), ("technosphere", buys)):
        listed += [{"input": k, "amount": x, "type": kind} for k, x in (amounts or {}).items()]
    return {"name": name, "unit": unit, "location": "GLO", "type": "process", "exchanges": listed}


def write(database, **datasets):
    data = {(database, code): copy.deepcopy(each) for code, each in datasets.items()}
    for key, dataset in data.items():
        for exchange in dataset.get("exchanges", ()):
            exchange["input"] = exchange["input"] or key
    bd.Database(database).write(data)


def method(name, rows, unit="kg CO2-eq"):
    bd.Method(name).register(unit=unit)
    bd.Method(name).write(rows)
    return name


def ours(name):
    return next(each for each in bd.Database(FLOWS) if each["name"] == name)


def score(key, name):
    lca = bc.LCA({key: 1}, name)
    lca.lci()
    lca.lcia()
    return lca.score


def monte_carlo(key, name, samples):
    if LEGACY:
        lca = bc.MonteCarloLCA({key: 1}, name, seed=1)
        return np.array([next(lca) for _ in range(samples)])
    lca = bc.LCA({key: 1}, name, use_distributions=True, seed_override=1)
    lca.lci()
    lca.lcia()
    return np.array([(next(lca), lca.score)[1] for _ in range(samples)])


def factors(name):
    """A method's amounts by flow key."""
    keys = {}
    if not LEGACY:
        keys = {node.id: node.key for database in bd.databases for node in bd.Database(database)}
    rows = bd.Method(name).load()
    amounts = {keys.get(k, k): x["amount"] if isinstance(x, dict) else x for k, x in rows}
    assert len(amounts) == len(rows), "a flow has two factors"
    return amounts


def ids(database):
    return {n["code"]: bd.mapping[n.key] if LEGACY else n.id for n in bd.Database(database)}


def contents(database):
    return copy.deepcopy(bd.Database(database).load())


def value(result, indicator, name="A"):
    """One score of a comparison."""
    scores = result.scores
    return scores[(scores["name"] == name) & (scores["indicator"] == indicator)]["score"].item()


def assert_like_bw2calc(result, keys):
    for name, key in zip(result.table, keys, strict=True):
        for (category, indicator, _), ours in result.table[name].fillna(0).items():
            full = next(
                each for each in bd.methods if each[-2:] == (category.split("::")[-1], indicator)
            )
            assert ours == near(score(key, full)), (name, indicator)


def command(*arguments):
    return [sys.executable, "-m", "bw_marine_impacts", *map(str, arguments)]


def run(*arguments, ok=True, env=None, **options):
    """Run the command, and see the project as it left it."""
    done = subprocess.run(
        command(*arguments),
        capture_output=True,
        encoding="utf-8",
        env={**os.environ, "PYTHONIOENCODING": "utf-8", **(env or {})},
        **options,
    )
    assert (done.returncode == 0) == ok, done.stderr
    assert "Traceback" not in done.stderr
    bd.projects.set_current(bd.projects.current)
    return done
