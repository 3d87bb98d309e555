"""Timing, a scratch Brightway folder, and generated inputs. Import this before Brightway."""

import compileall
import contextlib
import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
import warnings
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

ROOT = Path(__file__).resolve().parents[1]
RELEASE_0_2_0 = "fc965d4"
_scratch = tempfile.TemporaryDirectory(prefix="bw-marine-benchmark-")
FOLDER = Path(_scratch.name)
os.environ["BRIGHTWAY2_DIR"] = str(FOLDER)
warnings.simplefilter("ignore")
# A child's peak memory starts at its parent's, so a small go-between starts the command.
_MEASURED = """import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.perf_counter() - start, used.ru_maxrss / 1024, used.ru_utime + used.ru_stime)
"""


class Cost(NamedTuple):
    """What a whole Python process took, imports included."""

    seconds: float
    megabytes: float
    cpu_seconds: float


@contextlib.contextmanager
def silent():
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        yield


def seconds(work, before=lambda: None, repeats=3):
    """The median time of a call."""
    times = []
    for _ in range(repeats):
        with silent():
            before()
            start = time.perf_counter()
            work()
            times.append(time.perf_counter() - start)
    return statistics.median(times)


def _cost(arguments, **options):
    command = [sys.executable, "-c", _MEASURED, sys.executable, *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, text=True, **options)
    if done.returncode:
        raise RuntimeError(done.stderr)
    return [float(each) for each in done.stdout.split()]


def process(*arguments, repeats=3):
    """Median seconds and peak megabytes of a whole Python process."""
    return tuple(np.median([_cost(arguments) for _ in range(repeats)], axis=0)[:2])


@cache
def code_of(commit):
    """A folder that holds the package as it was at a commit of this repository."""
    folder = FOLDER / f"code-{commit}"
    archive = subprocess.check_output(["git", "archive", commit, "bw_marine_impacts"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
    return folder


def now_and_then(script, *arguments, commit=RELEASE_0_2_0, repeats=3):
    """The median `Cost` of a script under today's code, and under that of an earlier commit.

    The script is Python source, and finds the arguments in ``sys.argv[1:]``. The two take turns,
    so that a busy machine slows both alike. What the earlier code imports must be installed.
    """
    sides = [
        {"cwd": FOLDER, "env": {**os.environ, "PYTHONPATH": str(code)}}
        for code in (ROOT, code_of(commit))
    ]
    for code in (ROOT, code_of(commit)):
        compileall.compile_dir(code / "bw_marine_impacts", quiet=1)
    runs = [[_cost(["-c", script, *arguments], **side) for side in sides] for _ in range(repeats)]
    now, then = np.median(runs, axis=0)
    return Cost(*now), Cost(*then)


def command(*arguments, repeats=3):
    return process("-m", "bw_marine_impacts", *arguments, repeats=repeats)


def report(what, ours, reference, goal, unit="s"):
    verdict = "met" if ours / reference <= goal else "MISSED"
    print(
        f"{what}: {ours:.3g} {unit} / {reference:.3g} {unit} = {ours / reference:.3g} "
        f"(goal {goal:g}, {verdict})",
        flush=True,
    )


def scorers(keys, methods):
    """Two calls that give scores by method and activity: `compare`, and bw2calc's quickest way."""
    import bw2calc as bc
    import bw2data as bd

    import bw_marine_impacts as marine

    ids = [bd.get_id(key) for key in keys]

    def ours():
        return marine.compare(keys).table.fillna(0).to_numpy()

    def adjoint():
        demands, config = {str(i): {i: 1} for i in ids}, {"impact_categories": methods}
        packages = bd.get_multilca_data_objs(demands, config)
        lca = bc.FastScoresOnlyMultiLCA(demands, config, data_objs=packages, direction="adjoint")
        return lca.calculate().sel(LCIA=[str(name) for name in methods]).to_numpy()

    return ours, adjoint


def farm_table(count, activities=()):
    """The path of a table of random farms, no two alike."""
    rng = np.random.default_rng(count)
    damped = rng.random(count) < 0.5
    table = {
        "name": [f"farm {i}" for i in range(count)],
        "capacity_mw": rng.uniform(50, 900, count).round(1),
        "turbines": rng.integers(10, 120, count),
        "full_load_hours": rng.integers(2000, 4500, count),
        "sound_power_dba": rng.uniform(100, 114, count).round(1),
        "region": rng.choice(["North Sea", "Netherlands", "Denmark", "Scotland"], count),
        "piling_days_spring": rng.integers(1, 80, count),
        "piling_days_autumn": rng.integers(1, 80, count),
        "sel_750m_db": rng.uniform(160, 182, count).round(2),
        "shore_km": rng.uniform(5, 120, count).round(1),
        "propagation": np.where(damped, "damped cylindrical", "spherical"),
        "alpha_db_per_km": np.where(damped, rng.uniform(0.6, 1.5, count).round(2), np.nan),
        "co2_kg": rng.uniform(1e7, 1e9, count).round(),
        "lorry_km": rng.uniform(1e4, 1e6, count).round(),
    }
    if len(activities):
        table["activity"] = rng.choice(activities, count)
    path = FOLDER / f"farms-{count}-{len(activities)}.csv"
    pd.DataFrame(table).to_csv(path, index=False)
    return path


def write_background(size=20_000):
    """A database "background" with about 11 inputs and 22 emissions an activity.

    Most inputs come from 1,000 markets, a few of them very popular, and the others from the
    activity's own sector. Markets buy anywhere, which makes loops. One in 50 fits a sound rule.
    """
    import bw2data as bd

    rng = np.random.default_rng(1)
    gases = ["Carbon dioxide, fossil", "Methane, fossil", "Nitrogen oxides", "Sulfur dioxide"]
    names = gases + [f"substance {i}" for i in range(2000)]
    flow = {"unit": "kilogram", "categories": ("air",), "type": "emission"}
    flows = {("biosphere3", str(i)): {"name": name, **flow} for i, name in enumerate(names)}
    loud = [
        ("transport, freight, lorry >32 metric ton, EURO6", "ton kilometer"),
        ("transport, passenger car, medium size, petrol, EURO 5", "kilometer"),
        ("electricity production, wind, >3MW turbine, onshore", "kilowatt hour"),
    ]
    data = {}
    for i in range(size):
        key = ("background", str(i))
        popular = (1000 ** rng.random(9)).astype(int) - 1
        nearby = rng.integers(0, size, 3) if i < 1000 else i - i % 40 + rng.integers(0, 40, 3)
        exchanges = [{"input": key, "amount": 1.0, "type": "production"}]
        exchanges += [
            {"input": ("background", str(j)), "amount": rng.uniform(0, 0.1), "type": "technosphere"}
            for j in {*popular, *nearby} - {i}
        ]
        exchanges += [
            {"input": ("biosphere3", str(j)), "amount": rng.random(), "type": "biosphere"}
            for j in set((len(names) ** rng.random(26)).astype(int) - 1)
        ]
        name, unit = loud[i % 3] if i % 50 == 49 else (f"activity {i}", "kilowatt hour")
        data[key] = {"name": name, "unit": unit, "location": "GLO", "exchanges": exchanges}
    with silent():
        bd.projects.set_current("benchmark")
        bd.Database("biosphere3").write(flows)
        bd.Database("background").write(data)
    return list(data)
