"""The work of the other benchmarks as whole commands, under today's code and under 0.2.0's.

Their own ratios also move when their references get faster. These show whether we got slower.
"""

import pandas as pd
from harness import FOLDER, farm_table, now_and_then, report, write_background
from registers import register
from sampling import farms_at_sea

COMMAND = "import runpy; runpy.run_module('bw_marine_impacts', run_name='__main__')"

at_sea = FOLDER / "at-sea.csv"
pd.DataFrame(farms_at_sea()).to_csv(at_sea, index=False)
turbines = register(100_000)
with_background = farm_table(10_000, ["::".join(key) for key in write_background()])

for what, arguments in {
    "1,000 samples of 100 farms at sea": ["compare", at_sea, "--samples", 1000, "--seed", 1],
    "compare of 100,000 turbines": ["compare", turbines],
    "import-register of them": ["import-register", turbines, "--out", "farms.csv", "--force"],
    "piling of 10,000 farms": ["piling", farm_table(10_000), "--seal-density", 0.2],
    "10,000 farms with a background": ["compare", with_background, "--project", "benchmark"],
}.items():
    now, then = now_and_then(COMMAND, *arguments, repeats=5)
    report(f"{what} / 0.2.0", now.seconds, then.seconds, 1)
