"""Export BW2Packages from a project, and score with them under another Python.

python tests/across_generations.py OTHER_PYTHON
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
os.environ["BRIGHTWAY2_DIR"] = folder.name

import bw2data as bd
import bw2io
from helpers import LEGACY, OAP, PDF, activity, flow, near, score, write

import bw_marine_impacts as marine
from bw_marine_impacts import sources

bd.projects.set_current("packages")
write("bio", so2=flow("Sulfur dioxide"))
if sys.argv[1] == "--read":
    assert sys.argv[3] != str(LEGACY), "both are of one generation"
    for name in ("bw2package-flows", "bw2package"):
        bw2io.BW2Package.import_file(str(Path(sys.argv[2], name)))
    piling = sources.piling(290, shore_km=26)
    write("farms", farm=activity("farm", piling, emits={("bio", "so2"): 2.1e10}, makes=2.1e10))
    assert score(("farms", "farm"), PDF) == near(3.79e-13, 0.01)
    assert score(("farms", "farm"), OAP) == near(1.36)
    print("The scores are right.")
else:
    marine.install()
    for name in ("bw2package-flows", "bw2package"):
        marine.export(name, Path(folder.name, name), project="packages")
    subprocess.run([sys.argv[1], __file__, "--read", folder.name, str(LEGACY)], check=True)
