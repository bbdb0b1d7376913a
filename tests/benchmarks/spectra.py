"""Times response spectra beside other libraries, on one thread: `python tests/benchmarks/spectra.py RECORD.AT2`.

The peers come with the extra `benchmark`. The figures in the docs use Kobe 1995, Nishi-Akashi 090 (4096 samples).
Errors are the worst over the periods, against our own run with a step twenty times as fine as the default.
"""

import sys
import time
import tracemalloc

import eqsig
import gmspy
import numpy as np
import sdof
from esi_core.gmprocess.metrics.oscillators import calculate_spectrals

from hingework.addin import call
from hingework.calc.oscillators import Hysteresis, constant_ductility_spectrum, elastic_spectrum
from hingework.calc.records import Record, read_record

PATH = sys.argv[1]
RECORD = read_record(PATH)
GROUND, DT = np.array(RECORD.acceleration), RECORD.time_step
ELASTIC, YIELDING = np.geomspace(0.02, 5, 200), np.geomspace(0.05, 5, 100)
BILINEAR = Hysteresis(hardening=0.02)


def ours_elastic(steps, record=RECORD):
    spectrum = elastic_spectrum(record, ELASTIC, steps_per_period=steps)
    return spectrum.sd, spectrum.input_energy


def ours_yielding(steps, record=RECORD):
    spectrum = constant_ductility_spectrum(record, YIELDING, ductility=4, hysteresis=BILINEAR, steps_per_period=steps)
    return spectrum.yielding.yield_acceleration, spectrum.input_energy, spectrum.hysteretic_energy


def through_catalogue(periods, options, headings):
    """Each call gets a new damping, so that no spectrum comes from the cache. The file is looked up each time."""
    cells, calls = [[period] for period in periods.tolist()], iter(range(1, 10**6))

    def work():
        return call("HW_SPECTRUM", PATH, cells, f"{options}; damping={0.05 + next(calls) * 1e-12!r}")

    def values(rows):
        names = [heading.split(" [")[0] for heading in rows[0]]
        return [np.array([row[names.index(heading)] for row in rows[1:]]) for heading in headings]

    return work, values


def peer_elastic(history, steps):
    """Return Sd and input energy from a peer's histories, with the record resampled to `steps` a period."""
    resampled, results = {1: GROUND}, []
    for period in ELASTIC:
        parts = 2 ** max(0, int(np.ceil(np.log2(steps * DT / period) - 1e-9)))
        if parts not in resampled:
            resampled[parts] = np.interp(
                np.arange((GROUND.size - 1) * parts + 1) / parts, np.arange(GROUND.size), GROUND
            )
        u, v, a = history(resampled[parts], DT / parts, period)
        energy = abs(resampled[parts][-v.size :] @ v) * DT / parts
        results.append((max(u.max(), -u.min()), energy, max(a.max(), -a.min())))
    return np.transpose(results)[:2]


def gmspy_history(ground, dt, period):
    return gmspy.lida(dt, ground, 2 * np.pi / period)


def esi_history(ground, dt, period):
    """Its histories start at the second sample."""
    a, v, u = calculate_spectrals(ground, ground.size, dt, 1 / dt, period, 0.05)[:3]
    return u, v[:-1], a


def eqsig_elastic():
    u, v, a = eqsig.sdof.response_series(GROUND, DT, ELASTIC, 0.05)
    np.abs(a).max(axis=1)
    return np.abs(u).max(axis=1), np.abs(v @ GROUND) * DT


def gmspy_yielding():
    return [gmspy.const_duct_spec(DT, GROUND, YIELDING, harden_ratio=0.02, mu=4)[:, 3] * (2 * np.pi / YIELDING) ** 2]


def least_times(works, rounds, *, repeated=False):
    """Run the contenders in turn, so that a busy spell slows them all alike.

    Each finds the processor's caches filled by the others, unless it is `repeated`: timed five times running,
    as when a sheet holds several such formulas.
    """
    least = dict.fromkeys(works, np.inf)
    for _ in range(rounds):
        for name, work in works.items():
            for _ in range(5 if repeated else 1):
                start = time.process_time()
                work()
                least[name] = min(least[name], time.process_time() - start)
    return least


def compare(title, exact, ours, peers, rounds):
    contenders = {
        name: work if isinstance(work, tuple) else (work, lambda r: r) for name, work in (ours | peers).items()
    }
    results = {name: values(work()) for name, (work, values) in contenders.items()}
    works = {name: work for name, (work, _) in contenders.items()}
    times, again = least_times(works, rounds), least_times(works, rounds // 2, repeated=True)
    fastest, fastest_again = (min(least[name] for name in peers) for least in (times, again))
    print(f"\n{title}")
    for name, result in results.items():
        errors = ", ".join(f"{np.abs(a / b - 1).max():.2%}" for a, b in zip(result, exact, strict=False))
        ratios = f"{fastest / times[name]:5.1f} × the fastest peer, {fastest_again / again[name]:4.1f} × if repeated"
        print(f"  {name:<32}{times[name] * 1e3:8.2f} ms {ratios}   {errors}")


def growth():
    print("\nTen times the record: time ratio, and the most memory allocated")
    longer = Record(np.tile(GROUND, 10), DT)
    for name, work in (("elastic", ours_elastic), ("constant ductility", ours_yielding)):
        times = least_times({r: lambda r=r, work=work: work(20, r) for r in (RECORD, longer)}, 5)
        memory = []
        for record in times:
            tracemalloc.start()
            work(20, record)
            memory.append(f"{tracemalloc.get_traced_memory()[1] / 1e3:.0f} kB")
            tracemalloc.stop()
        print(f"  {name:<20}{times[longer] / times[RECORD]:5.1f}   {' then '.join(memory)}")


def main():
    exact, elastic_columns = ours_elastic(800), ["sd", "input_energy_per_mass"]
    for steps, title in ((2, "peaks at the samples"), (20, "20 steps a period"), (40, "the default 40 steps")):
        ours = {
            "Hingework": lambda steps=steps: ours_elastic(steps),
            "Hingework, through HW_SPECTRUM": through_catalogue(ELASTIC, f"steps_per_period={steps}", elastic_columns),
        }
        peers = {
            "gmspy": lambda steps=steps: peer_elastic(gmspy_history, steps),
            "esi-core": lambda steps=steps: peer_elastic(esi_history, steps),
        }
        if steps == 2:
            peers["eqsig"] = eqsig_elastic
            peers["sdof (even periods, no energy)"] = (
                lambda: sdof.spectrum(GROUND, DT, 0.05, periods=(0.02, 5, 200), threads=1),
                lambda _: [],
            )
        compare(f"Elastic, 200 periods, {title}. Errors: Sd, input energy", exact, ours, peers, 20)
    options = "target_ductility=4; hardening=0.02"
    columns = ["yield_acceleration", "input_energy_per_mass", "hysteretic_energy_per_mass"]
    ours = {
        "Hingework": lambda: ours_yielding(40),
        "Hingework, through HW_SPECTRUM": through_catalogue(YIELDING, options, columns),
        "Hingework, 20 steps a period": lambda: ours_yielding(20),
    }
    title = "Ductility 4, 100 periods, the default 40 steps a period. Errors: strength, input and hysteretic energy"
    compare(title, ours_yielding(800), ours, {"gmspy": gmspy_yielding}, 8)
    growth()


if __name__ == "__main__":
    main()
