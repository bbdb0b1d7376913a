"""Times regeneration against LibreOffice, on one core and on two, and measures a batch's memory.

`python tests/benchmarks/batch.py` regenerates 200 workbooks. With `--full`, the larger batch has 1,000 cases.
It needs Linux, LibreOffice and the `test` extra. Our times are those of the whole command, its start included.
LibreOffice's leave out its start and a first workbook, and come from a sample spread over the set. A machine's speed
drifts, so the two take turns: LibreOffice goes before and after each of our runs.
"""

import argparse
import os
import platform
import random
import resource
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import mean

import psutil

sys.path.insert(0, str(Path(__file__).parents[1]))

from hingework.addin.libreoffice.office import find_office
from hingework.addin.setup.libreoffice import LibreOfficeHost
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.new import new_workbook
from support.books import typed
from support.office import in_office, scratch_profile

HINGEWORK = [sys.executable, "-m", "hingework.addin"]
WORKBOOKS, OFFICE_TURN = 200, 5


def case_table(count):
    """Return different frames, of 3 to 6 storeys and 1 to 4 bays."""
    draw = random.Random(1)
    lines = ["velocity_index,bays,storeys.height,storeys.dead,storeys.live,storeys.mass,storeys.column,storeys.beam"]
    for _ in range(count):
        bays = ";".join(f"{draw.uniform(6, 9):.2f}" for _ in range(draw.randint(1, 4)))
        heights = ";".join(f"{draw.uniform(3.4, 4.4):.2f}" for _ in range(draw.randint(3, 6)))
        lines.append(f"{draw.uniform(10, 60):.2f},{bays},{heights},20,9,{draw.randint(40, 70)},W14X132,W24X76")
    return "\n".join(lines)


def batch_memory(folder, count):
    """Run a batch. Return the peak resident memory in MB of the command, and of it and its workers together."""
    (folder / "cases.csv").write_text(case_table(count))
    arguments = ["batch", folder / "base.xlsx", folder / "cases.csv", "--out", folder / str(count)]
    start, alone, together = time.perf_counter(), 0, 0
    process = psutil.Popen([*HINGEWORK, *arguments], stdout=subprocess.PIPE, text=True)
    while process.poll() is None:
        with suppress(psutil.Error):
            sizes = [each.memory_info().rss / 2**20 for each in (process, *process.children())]
            alone, together = max(alone, sizes[0]), max(together, sum(sizes))
        time.sleep(0.1)
    said = process.stdout.read().splitlines()
    assert process.returncode == 0, said
    print(f"batch, {said[-2]} {time.perf_counter() - start:.1f} s, {together:.0f} MB ({alone:.0f} MB in the command)")
    return together


def edited_copies(source, folder, count):
    """Copy workbooks with an input changed, so that every program has a new design to make and to save."""
    folder.mkdir()
    for path in sorted(source.glob("case-*.xlsx"))[:count]:
        index = Book(data := path.read_bytes()).named_value("velocity_index")
        (folder / path.name).write_bytes(typed(data, {"velocity_index": 1.2 * index}))
    return sorted(folder.iterdir())


def regenerate(folder, out, cores):
    """Return the wall time of the command, confined to these cores."""
    before, start = resource.getrusage(resource.RUSAGE_CHILDREN), time.perf_counter()
    line = [*HINGEWORK, "regenerate", folder, "--out", out]
    subprocess.run(line, check=True, capture_output=True, preexec_fn=lambda: os.sched_setaffinity(0, cores))
    wall, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
    print(f"regenerate on {len(cores)} core(s): {wall:.1f} s, with {sum(after[:2]) - sum(before[:2]):.1f} s of CPU")
    return wall


def office_seconds(books, warm_up, folder):
    """Return LibreOffice's time to open, recalculate, save and close one workbook. The extension recalculates."""
    session = [warm_up, *books]
    in_office([step for book in session for step in (["open", book], ["save", folder / book.name], ["close"])])
    seconds = ((folder / books[-1].name).stat().st_mtime - (folder / warm_up.name).stat().st_mtime) / len(books)
    print(f"LibreOffice: {seconds:.2f} s a workbook over {len(books)} of them")
    return seconds


def taking_turns(books, folder, cores, rounds):
    """Return our mean times on one core and on two, LibreOffice's for as many workbooks, and those that it did."""
    turns = 2 * rounds + 1
    sample = books[:: len(books) // (turns * OFFICE_TURN)][: turns * OFFICE_TURN]
    ours, office = {1: [], 2: []}, []
    (folder / "office").mkdir()
    with scratch_profile(folder / "office"):
        assert [finding.state for finding in LibreOfficeHost(find_office()).install()] == ["ok"]
        for turn in range(turns):
            if turn:
                count = 2 - turn % 2
                ours[count].append(regenerate(folder / "edited", folder / f"turn {turn}", cores[:count]))
            office.append(office_seconds(sample[turn::turns], folder / "base.xlsx", folder / "office"))
    return mean(ours[1]), mean(ours[2]), mean(office) * len(books), sample


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--full", action="store_true")
    parser.add_argument("--rounds", type=int, default=3, choices=range(1, 11), help="how often we take each turn")
    asked = parser.parse_args()
    few, many = (100, 1000) if asked.full else (20, WORKBOOKS)
    cores = sorted(os.sched_getaffinity(0))
    print(f"{platform.platform()}, Python {platform.python_version()}, {len(cores)} cores")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        new_workbook("steel-frame", folder / "base.xlsx")
        least, most = batch_memory(folder, few), batch_memory(folder, many)
        books = edited_copies(folder / str(many), folder / "edited", WORKBOOKS)
        one, two, office, sample = taking_turns(books, folder, cores, asked.rounds)
        for book in sample:
            ours, theirs = (Book((folder / by / book.name).read_bytes()) for by in ("turn 2", "office"))
            for result in ("verdict", "used_velocity_index"):
                a, b = ours.named_value(result), theirs.named_value(result)
                assert a == b or (isinstance(a, float) and abs(a - b) < 1e-9), (book.name, a, b)
    print(f"For {WORKBOOKS} workbooks: LibreOffice {office:.0f} s, we {one:.1f} s on one core and {two:.1f} s on two")
    print(f"Times LibreOffice's speed: {office / two:.1f} on two cores (aim 20), {office / one:.1f} on one (aim 10)")
    print(f"Gain from the second core: {one / two:.2f} (target 1.7)")
    print(f"Memory at {many} cases over that at {few}: {most / least:.2f}")


if __name__ == "__main__":
    main()
