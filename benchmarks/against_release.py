"""The work of the other benchmarks as whole processes, under today's code and under 0.2.0's.

Their own ratios also move when their references get faster. These show whether we got slower.
"""

import pandas as pd
from harness import FOLDER, farm_table, now_and_then, report, write_background
from registers import register
from sampling import farms_at_sea

COMMAND = "import runpy; runpy.run_module('bw_marine_impacts', run_name='__main__')"
SAMPLING = "import sys, bw_marine_impacts as m; m.compare(sys.argv[1], samples=1000, seed=1)"
READING = "import sys, bw_marine_impacts as m; m.read_register(sys.argv[1])"

at_sea = FOLDER / "at-sea.csv"
pd.DataFrame(farms_at_sea()).to_csv(at_sea, index=False)
turbines = register(100_000)
with_background = farm_table(10_000, ["::".join(key) for key in write_background()])
as_csv = ["--project", "benchmark", "--format", "csv"]

for what, (script, *arguments) in {
    "1,000 samples of 100 farms at sea": [SAMPLING, at_sea],
    "read_register of 100,000 turbines": [READING, turbines],
    "compare of them": [COMMAND, "compare", turbines],
    "piling of 10,000 farms": [COMMAND, "piling", farm_table(10_000), "--seal-density", 0.2],
    "10,000 farms with a background": [COMMAND, "compare", with_background, *as_csv],
}.items():
    now, then = now_and_then(script, *arguments, repeats=5)
    report(f"{what} / 0.2.0", now.seconds, then.seconds, 1)
