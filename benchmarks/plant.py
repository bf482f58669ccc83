"""The time that replace takes on a long plant list, beside select on the same drives.

python benchmarks/plant.py [ROWS]
"""

import random
import sys
import time
from collections.abc import Callable

from shaftmate import Axis, load_catalog, replace, select

MACHINES = ("centrifugal pump", "belt conveyor", "lobe blower", None)


def plant(count: int) -> list[Axis]:
    """Industrial models of the catalog, each running at a tenth to all of its rating."""
    rng = random.Random(1)
    rows = [r for r in load_catalog() if "power" in r.sold_for and r.rated_torque < 20_000]
    return [
        Axis(
            installed=f"{row.maker} {row.model}",
            torque=row.rated_torque * rng.uniform(0.1, 1),
            speed=1480,
            driver_shaft=round(0.8 * (row.bore_max or 50)),
            driven_shaft=round(0.7 * (row.bore_max or 50)),
            application=rng.choice(MACHINES),
        )
        for row in rng.choices(rows, k=count)
    ]


def seconds(work: Callable[[list[Axis]], object], axes: list[Axis]) -> float:
    """Of processor time, after a first call has loaded what it needs."""
    work(axes[:5])
    start = time.process_time()
    work(axes)
    return time.process_time() - start


if __name__ == "__main__":
    axes = plant(int(sys.argv[1]) if sys.argv[1:] else 1000)
    ours, peer = seconds(replace, axes), seconds(select, axes)
    print(f"{len(axes):,} rows: replace {ours:.1f} s, select {peer:.1f} s, ratio {ours / peer:.2f}")
