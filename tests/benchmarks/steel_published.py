"""Designs for the briefs of the frames of Elkady and Lignos (2014), and sets the results beside them.

    python tests/benchmarks/steel_published.py [STOREYS ...]

It needs `reference` and `records/far-field` in HINGEWORK_TEST_DATA. Every frame is verified with every fourth record,
and its adjusted collapse margin is under the other 33. Ours have the authors' family of columns.
"""

import sys
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from hingework.calc import steel
from hingework.calc.motions import Suite
from hingework.calc.records import read_record
from hingework.calc.steel.optimal import family_sections, frame_cost
from support.data import data_path
from support.published import published_checks, published_frame

HEADINGS = "Storeys | Frame | Steel, t | Doublers | Plates | Splices | Sizes | Cost, t | Ratio | Drift | ACMR | Checks"


def studies(count, records):
    """Yield the authors' frame, and ours."""
    frame, split = published_frame(count), steel.DesignOptions(steel.ProgrammeOptions(column_layout="split"))
    locks = {kind: tuple(getattr(storey, kind) for storey in frame.storeys) for kind in ("columns", "beams")}
    brief = steel.SteelBrief(frame=frame, method="optimal", checks=published_checks(), design=split, records=records)
    yield steel.steel_study(replace(brief, sizing=steel.SizingRules(**locks), verify=True))
    bare = frame.with_storeys([replace(storey, doubler=0.0) for storey in frame.storeys])
    ours = replace(brief, frame=bare, sizing=steel.SizingRules(column_families=family_sections(["W24"])))
    yield steel.steel_study(replace(ours, verify=True))


def row(count, name, tried, theirs, unseen):
    cost, tested = frame_cost(tried.trial.actions), tried.verification
    cells = [count, name, f"{cost.mass / 1e3:.1f}", *(item.number for item in cost.items[:3])]
    cells += [cost.further_sizes.number + 1, f"{cost.total / 1e3:.1f}", f"{cost.total / theirs:.2f}"]
    cells += [f"{tested.drifts.max():.3f}", f"{replace(tested.collapse, suite=unseen).adjusted_margin:.2f}"]
    failed = ", ".join(f"{check.name} {check.ratio:.2f}" for check in tested.verdict.failed)
    return f"| {' | '.join(map(str, [*cells, failed or tested.verdict.status]))} |"


def main():
    every = tuple(map(read_record, sorted(data_path("records/far-field").glob("*.AT2"))))
    records, unseen = Suite(every[::4]), Suite(tuple(each for place, each in enumerate(every) if place % 4))
    print(f"| {HEADINGS} |", "|---" * (HEADINGS.count("|") + 1) + "|", sep="\n")
    for count in [int(argument) for argument in sys.argv[1:]] or [2, 4, 8, 12]:
        published, ours = (study.design for study in studies(count, records))
        frames = {"Published": published.chosen, "Ours, before verification": ours.rounds[0], "Ours": ours.chosen}
        for name, tried in frames.items():
            print(row(count, name, tried, published.chosen.cost, unseen), flush=True)


if __name__ == "__main__":
    main()
