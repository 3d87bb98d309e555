"""A register of 10,000 and of 100,000 turbines on land, read and scored, as whole commands.

The reference is what pandas needs to read the file, plus the `compare` of one farm.
"""

import numpy as np
import pandas as pd
from harness import FOLDER, command, process, report, seconds


def register(count):
    """The path of a file like the USWTDB's download: farms of about 40, on the Great Plains."""
    rng = np.random.default_rng(count)
    farms = count // 40
    farm = np.sort(rng.choice(farms, count, p=rng.dirichlet(np.full(farms, 0.7))))
    kw = rng.choice([660, 1500, 2000, 2300, 3000, 3450, 4200], farms)[farm]
    rotor_m = (60 * (kw / 1000) ** 0.55).round()
    turbines = np.bincount(farm)[farm]
    ids = np.arange(count)
    table = {
        "case_id": 3_000_000 + ids,
        "faa_ors": [f"48-{each:06}" for each in ids],
        "faa_asn": [f"2015-WTW-{each}-OE" for each in ids],
        "usgs_pr_id": np.where(rng.random(count) < 0.5, ids, np.nan),
        "eia_id": 50_000 + farm,
        "t_state": rng.choice(["TX", "OK", "KS", "NE"], farms)[farm],
        "t_county": [f"County {each % 300}" for each in farm],
        "t_fips": 48_000 + farm % 300,
        "p_name": [f"Prairie Wind {each}" for each in farm],
        "p_year": rng.integers(1995, 2025, farms)[farm],
        "p_tnum": turbines,
        "p_cap": turbines * kw / 1000,
        "t_manu": "Maker",
        "t_model": [f"M{each:.0f}" for each in rotor_m],
        "t_cap": np.where(rng.random(count) < 0.02, -9999, kw),
        "t_hh": (rotor_m * 0.5 + 35).round(),
        "t_rd": rotor_m,
        "t_rsa": (np.pi / 4 * rotor_m**2).round(2),
        "t_ttlh": rotor_m + 35,
        "t_retrofit": 0,
        "t_retro_yr": np.nan,
        "t_offshore": 0,
        "t_conf_atr": 3,
        "t_conf_loc": 3,
        "t_img_date": "5/8/2018",
        "t_img_src": "Satellite",
        "xlong": (rng.uniform(-104, -96, farms)[farm] + rng.normal(0, 0.04, count)).round(5),
        "ylat": (rng.uniform(31, 43, farms)[farm] + rng.normal(0, 0.03, count)).round(5),
    }
    path = FOLDER / f"register-{count}.csv"
    pd.DataFrame(table).to_csv(path, index=False)
    return path


if __name__ == "__main__":
    from bw_marine_impacts import read_register

    one_farm = FOLDER / "one-farm.csv"
    one_farm.write_text("name,latitude,longitude,capacity_mw,turbines\nA,35,-100,120,40\n")
    one = command("compare", one_farm)[0]
    for count in (10_000, 100_000):
        path = register(count)
        reading = seconds(lambda path=path: pd.read_csv(path))
        whole, peak_mb = command("compare", path)
        report(f"compare, {count:,} turbines / (read_csv + 1 farm)", whole, reading + one, 5)
        report(f"compare, {count:,} turbines, memory", peak_mb, 1000, 1, "MB")
        imported = command("import-register", path, "--out", FOLDER / "farms.csv", "--force")[0]
        pandas = process("-c", f"import pandas; pandas.read_csv({str(path)!r})")[0]
        report(f"import-register, {count:,} turbines / a process of read_csv", imported, pandas, 3)
    ours = seconds(lambda: read_register(path))
    report(f"read_register, {count:,} turbines / read_csv", ours, reading, 3)
