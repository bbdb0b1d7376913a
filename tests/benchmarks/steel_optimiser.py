"""Times the optimiser with its verification: `python tests/benchmarks/steel_optimiser.py [CASE ...]`.

It uses every fourth far-field record of HINGEWORK_TEST_DATA if they are there, and the synthetic samples if not. The
serial time is the CPU time of the main thread. The threaded time is that of the others, which the cores share.
"""

import os
import platform
import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from steel_design import peak_memory

from hingework.addin import call
from support.cells import named
from support.data import DATA
from support.optimal import OFFICE_SITE, SAMPLES

# Storeys, bays of 9.15 m, the mass that a floor braces in t, further options, and the aim in s.
CASES = {
    "nine": (9, 3, 265, "", 60),
    "twenty": (20, 8, 600, "", 180),
    "none": (20, 8, 600, "beam_depth_limit=0.45", 180),
    "unverifiable": (9, 3, 265, "verify_drift_limit=0.005", 60),
    "tall_unverifiable": (20, 8, 600, "verify_drift_limit=0.005", 180),
}


def clocks():
    return time.perf_counter(), time.thread_time(), time.process_time() - time.thread_time()


def summary(count, bays, mass, options):
    storeys = [["height", "dead", "live", "mass"], *([3.96 if i else 4.57, 20, 10, mass] for i in range(count))]
    files = [[str(file)] for file in sorted(DATA.glob("records/far-field/*.AT2"))[::4]]
    options = f"method=optimal; verify=yes; {OFFICE_SITE}; {options}"
    records = [["record"], *files] if files else SAMPLES
    return named(call("HW_STEEL_DESIGN", storeys, [9.15] * bays, options, "summary", None, records))


def main():
    print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
    summary(1, 1, 40, "")
    for name in sys.argv[1:] or CASES:
        (*case, aim), before = CASES[name], clocks()
        found = summary(*case)
        wall, serial, threaded = (now - then for now, then in zip(clocks(), before, strict=True))
        print(
            f"{name}, {case[0]} storeys by {case[1]} bays: {wall:.0f} s (aim: {aim}); CPU {serial:.0f} s serial and "
            f"{threaded:.0f} s threaded; {found['round_count']} rounds; {found['verdict'][:60]}",
            flush=True,
        )
    print(f"Peak memory (aim: 1 GB): {peak_memory()}")


if __name__ == "__main__":
    main()
