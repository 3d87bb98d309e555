"""1,000 samples of 100 estimated farms at sea, against the plain run."""

import numpy as np
from harness import report, seconds

import bw_marine_impacts as marine


def farms_at_sea():
    """100 farms at random sites in the North Sea that suit a monopile."""
    rng = np.random.default_rng(1)
    farms = []
    while len(farms) < 100:
        latitude, longitude = rng.uniform(51.5, 57.5), rng.uniform(0, 8)
        site = marine.site(latitude, longitude)
        if site.at_sea and site.shore_km > 5 and 10 < site.depth_m < 55:
            turbines = int(rng.integers(30, 120))
            size = {"turbines": turbines, "capacity_mw": turbines * rng.uniform(4, 15)}
            farms.append(
                {"name": str(len(farms)), "latitude": latitude, "longitude": longitude, **size}
            )
    return farms


if __name__ == "__main__":
    farms = farms_at_sea()
    marine.compare(farms[:2], samples=10)
    plain = seconds(lambda: marine.compare(farms))
    sampled = seconds(lambda: marine.compare(farms, samples=1000, seed=1))
    report("1,000 samples of 100 farms at sea / the plain run", sampled, plain, 10)
