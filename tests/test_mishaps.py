"""Kills, Ctrl-C, full disks, read-only projects and two processes at once."""

import os
import signal
import subprocess
import sys
from itertools import count

import bw2data as bd
import pytest
from helpers import (
    FARM,
    FLOWS,
    LEGACY,
    NOISE,
    OAP,
    activity,
    command,
    contents,
    flow,
    method,
    near,
    run,
    score,
    write,
)  # fmt: skip

import bw_marine_impacts as marine
from bw_marine_impacts import sources

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
# CI stops at every step; a developer's run samples them.
STRIDE = 1 if os.environ.get("CI") else 9
LASTING = {"replace", "rename", "unlink", "commit", "rmdir"}


def after_a_write(frame, event, function):
    if event != "c_return":
        return False
    if function.__name__ == "execute":
        sql = str(frame.f_locals.get("sql", ""))
        return sql.startswith(("INSERT", "UPDATE", "DELETE", "COMMIT", "DROP", "CREATE VIRTUAL"))
    is_text = isinstance(getattr(function, "__self__", None), str | bytes)
    return function.__name__ in LASTING and not is_text


def inside_a_metadata_write(frame, event, _):
    return event == "call" and frame.f_code.co_name == "pack"


def stopped_at(step, work, interrupt, is_step):
    """Run work in a child that dies at its nth step. False if it finished."""
    steps = count()

    def watch(*event):
        if is_step(*event) and next(steps) == step:
            if interrupt:
                raise KeyboardInterrupt
            os.kill(os.getpid(), signal.SIGKILL)

    if (child := os.fork()) == 0:
        code = 1
        try:
            bd.projects.set_current(bd.projects.current)
            sys.setprofile(watch)
            work()
            code = 0
        except KeyboardInterrupt:
            code = 130
        finally:
            os._exit(code)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    assert code in (0, 130, -signal.SIGKILL)
    bd.projects.set_current(bd.projects.current)
    return code != 0


def every_step(work, interrupt=False, stride=STRIDE, is_step=after_a_write):
    """Yield in a fresh copy of the project after each possible stop."""
    base = bd.projects.current
    for step in count(0, stride):
        bd.projects.set_current(base)
        bd.projects.copy_project(f"{base} {step}")
        if not stopped_at(step, work, interrupt, is_step):
            assert step >= 4
            return
        yield


@pytest.mark.parametrize("interrupt", [False, True])
def test_a_stopped_first_install(plant, interrupt):
    mine, before = method(("mine",), [(("bio", "co2"), 3)]), contents("energy")
    for _ in every_step(marine.install, interrupt, STRIDE * (1 + 2 * interrupt)):
        assert score(plant, mine) == 6 and contents("energy") == before
        assert OAP not in bd.methods or score(plant, OAP) == near(2.0136)
        marine.install()
        assert marine.status().ok and len(bd.Database(FLOWS)) == 377
        assert score(plant, OAP) == near(2.0136) and bd.Database(FLOWS).search("hornsea")


def test_ctrl_c_while_brightway_writes_its_metadata(plant):
    mine = method(("mine",), [(("bio", "co2"), 3)])
    for _ in every_step(marine.install, True, 1, inside_a_metadata_write):
        assert score(plant, mine) == 6


def test_a_killed_second_install(plant):
    marine.install()
    write("farms", x=flow("Methane"), a=activity("farm", sources.excavation(1), buys={plant: 1}))
    noise = score(("farms", "a"), NOISE)
    sites = [{"site": "Farmyard", "background_db": 90, "distance_m": 99, "people": 4}]
    for _ in every_step(lambda: marine.install(sites=sites)):
        assert score(("farms", "a"), NOISE) == noise and score(("farms", "a"), OAP) == near(2.0136)
        marine.install()
        assert marine.status().ok and len(bd.Database(FLOWS)) == 377 + 36


def test_a_killed_uninstall(plant):
    marine.install()
    mine = method(("mine",), [(("bio", "co2"), 3)])
    for _ in every_step(marine.uninstall, stride=3 * STRIDE):
        assert score(plant, mine) == 6
        marine.install()
        assert marine.status().ok and score(plant, OAP) == near(2.0136)


@pytest.mark.parametrize("interrupt", [False, True])
def test_a_stopped_add_sound_is_all_or_nothing(plant, interrupt):
    marine.install()
    cars = {
        f"c{i}": activity("transport, passenger car", buys={plant: 1}, unit="km") for i in range(30)
    }
    write("cars", **cars, fleet=activity("fleet", buys={("cars", code): 1 for code in cars}))
    write("check", all=activity("fleet", sources.car(30)))
    whole = score(("check", "all"), NOISE)
    for _ in every_step(lambda: marine.add_sound("cars"), interrupt, stride=1):
        added = sum(len(each["exchanges"]) - 2 for each in contents("cars").values()) - 29
        assert added in (0, 240) and score(("cars", "fleet"), NOISE) == near(whole * added / 240)
        assert score(("cars", "fleet"), OAP) == near(30 * 2.0136)


def test_a_killed_save_is_old_or_new(project):
    key = marine.compare([{**FARM, "co2_kg": 2.1e10}], save="farms").saved[0]
    for _ in every_step(
        lambda: marine.compare([{**FARM, "co2_kg": 4.2e10}], save="farms"), stride=1
    ):
        assert score(key, OAP) in (1, 2)


@pytest.mark.parametrize("most_bytes", [10, 5_000, 150_000])
def test_a_full_disk(plant, most_bytes):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (most_bytes, most_bytes))

    mine = method(("mine",), [(("bio", "co2"), 3)])
    done = run("install", "--project", bd.projects.current, ok=False, preexec_fn=limit)
    assert "space" in done.stderr
    assert score(plant, mine) == 6
    marine.install()
    assert marine.status().ok


def test_two_installs_at_once(plant):
    arguments = command("install", "--project", bd.projects.current)
    both = [subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True) for _ in range(2)]
    outputs = [each.communicate()[0] for each in both]
    assert [each.returncode for each in both] == [0, 0]
    assert sorted("(377 added" in output for output in outputs) == [False, True]
    assert marine.status().ok and score(plant, OAP) == near(2.0136)


def test_a_forked_worker_can_install_after_its_parent(installed):
    assert not stopped_at(0, marine.install, False, lambda *_: False)


def test_a_read_only_project(plant):
    marine.install()
    bd.projects.read_only = True
    for change in (marine.install, marine.uninstall, lambda: marine.compare([FARM], save="x")):
        with pytest.raises(marine.ProjectError, match="read-only"):
            change()
    assert marine.status().ok and marine.compare([plant]).table.max().item() > 2


def test_a_project_of_the_other_generation_is_not_opened(project):
    row = next(each for each in bd.projects if each.name == project)
    row.data = {"25": True} if LEGACY else {}
    row.save()
    with pytest.raises(marine.ProjectError, match="was made with bw2data"):
        marine.install()
    assert not bd.databases
