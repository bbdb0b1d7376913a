"""Assesses the two published frames under the far-field set, tries the allowance for few records, and times a frame.

    python tests/benchmarks/collapse.py [time]

With `time`, it only times nine storeys. It needs `records/far-field` and `reference` in HINGEWORK_TEST_DATA.
"""

import sys
import time
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

import numpy as np

from hingework.addin import call
from hingework.calc.assessment import CollapseStudy
from hingework.calc.assessment.fragility import telling_rank
from hingework.calc.assessment.record_set import RecordSet
from hingework.calc.codes import SeismicBasis
from hingework.calc.motions import Suite
from hingework.calc.records import read_record
from support.cells import named
from support.data import data_path, reference
from support.frames import published_frame
from support.optimal import SITE

DRAWS = 200
COLUMNS = ["W14X398"] * 3 + ["W14X342"] * 2 + ["W14X283"] * 2 + ["W14X233"] * 2
BEAMS = ["W36X160"] * 3 + ["W36X135"] * 2 + ["W33X130"] * 2 + ["W30X99", "W24X68"]


def overstated(study):
    """Return how often the median, and the bound, of 11 lone components is above the median of the whole set."""
    scales = np.array([ending.intensity for ending in study.analysis.endings]) * study.records.factors
    rng, found = np.random.default_rng(0), []
    for _ in range(DRAWS):
        places = 2 * rng.choice(22, 11, replace=False) + rng.integers(0, 2, 11)
        drawn = RecordSet(Suite(tuple(study.suite.records[n] for n in places)), study.period, study.first_period)
        ranked = np.sort(scales[places] / drawn.factors)
        found.append([ranked[5], ranked[telling_rank(11) - 1] / drawn.mildness])
    return (np.array(found) > study.median.intensity).mean(axis=0)


def step_effect(study):
    """Describe how the records' collapse intensities change with the shorter step of a whole time history."""
    finer = replace(study.analysis, standing=study.standing)
    own, fine = (np.array([ending.intensity for ending in each.endings]) for each in (study.analysis, finer))
    half = (len(own) - 1) // 2
    worst, median = np.abs(own / fine - 1).max(), np.sort(own)[half] / np.sort(fine)[half] - 1
    return f"At the full step, {(own != fine).sum()} records differ, by up to {worst:.1%}; the median by {median:.1%}."


def published():
    suite = Suite(tuple(map(read_record, sorted(data_path("records/far-field").glob("*.AT2")))))
    print("| Storeys | T, s | T1, s | μT | CMR | Shape factor | ACMR | Probability | 11 overstate: median, bound |")
    for data in reference("published-steel-frames")["frames"]:
        study = CollapseStudy(frame=published_frame(data), suite=suite, basis=SeismicBasis(SITE))
        numbers = study.period, study.first_period, study.ductility, study.margin, study.shape_factor
        cells = [len(data["storeys"]), *(f"{value:.2f}" for value in (*numbers, study.adjusted_margin))]
        cells += [f"{study.probability:.1%}", ", ".join(f"{share:.1%}" for share in overstated(study))]
        print(f"| {' | '.join(map(str, cells))} |", flush=True)
        print(step_effect(study), flush=True)


def timed():
    storeys = [["height", "dead", "live", "mass", "column", "beam"]]
    storeys += [[3.96, 20, 10, 500, *sections] for sections in zip(COLUMNS, BEAMS, strict=True)]
    options = "code=asce_7_22; s_ms=1.5; s_m1=0.9; long_period=8; connection=rbs"
    call("HW_TIME_HISTORY", storeys, [9.15] * 5, "synthetic-1", options)
    wall, cpu = time.perf_counter(), time.process_time()
    arguments = storeys, [9.15] * 5, [["record"], [str(data_path("records/far-field"))]], options
    found = named(call("HW_COLLAPSE", *arguments))
    print(f"Nine storeys and five bays, {found['record_count']} records: ACMR {found['adjusted_collapse_margin']:.2f}")
    print(f"{time.perf_counter() - wall:.1f} s, or {time.process_time() - cpu:.1f} s of CPU time")
    call("HW_COLLAPSE", *arguments, "records")
    print(f"{time.perf_counter() - wall:.1f} s with every record's own collapse intensity and mechanism")
    if sys.platform == "linux":
        import resource

        print(f"Peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    timed()
    if "time" not in sys.argv[1:]:
        published()
