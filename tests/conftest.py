"""Every test works on real Brightway projects, in a folder that is deleted afterwards."""

import atexit
import os
import shutil
import tempfile
import uuid

# Before Brightway is imported, or it would open the user's own projects.
FOLDER = tempfile.mkdtemp(prefix="bw-marine-tests-")
os.environ["BRIGHTWAY2_DIR"] = FOLDER
atexit.register(shutil.rmtree, FOLDER, ignore_errors=True)

import bw2data as bd
import bw2io
import pytest
from helpers import SHARED, activity, flow, write
from hypothesis import settings

import bw_marine_impacts as marine

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def _no_project_left_over():
    yield
    if bd.projects.current != "default":
        bd.projects.set_current("default")


@pytest.fixture
def project():
    """The name of a new, empty, current project."""
    name = f"test {uuid.uuid4().hex[:8]}"
    bd.projects.set_current(name)
    return name


@pytest.fixture
def installed(project):
    marine.install()
    return project


@pytest.fixture
def plant(project):
    """The key of a power plant with 2 kg of CO2 and 10 g of SO2, which has an OAP of 2.0136."""
    write("bio", co2=flow("Carbon dioxide, fossil"), so2=flow("Sulfur dioxide", unit="g"))
    write("energy", plant=activity("power plant", emits={("bio", "co2"): 2, ("bio", "so2"): 10}))
    return ("energy", "plant")


@pytest.fixture(scope="session")
def _with_biosphere():
    bd.projects.set_current("with biosphere")
    bw2io.create_default_biosphere3()
    return "with biosphere"


@pytest.fixture
def biosphere(_with_biosphere):
    """The name of a new current project with bw2io's default biosphere."""
    bd.projects.set_current(_with_biosphere)
    bd.projects.copy_project(f"test {uuid.uuid4().hex[:8]}")
    return bd.projects.current


@pytest.fixture(scope="session")
def shared():
    """Other people's files, which are not part of the project."""
    if not SHARED.is_dir():
        pytest.skip("the folder of third-party data is absent")
    return SHARED


@pytest.fixture
def forwast(shared, biosphere):
    """The key of a kWh of Danish electricity in FORWAST."""
    bw2io.BW2Package.import_file(str(shared / "inventories" / "forwast.bw2package"))
    name = "_66 Electricity, steam and hot water, DK"
    return next(each.key for each in bd.Database("forwast") if each["name"] == name)
