"""From a call's frame, records and options to its time histories, which are cached by content."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from hingework.addin.cells.results import NamedValues
from hingework.addin.functions import options
from hingework.addin.functions.cache import by_content
from hingework.addin.functions.declaration import Call
from hingework.addin.functions.frames.inputs import read_real_frame
from hingework.addin.functions.options.history import SHAKING
from hingework.calc.findings import Note
from hingework.calc.frames import Frame, HistoryOptions, HistorySuite, time_history_suite
from hingework.calc.records import Record

# The fields of `HistoryOptions`.
HISTORY = (
    options.DAMPING,
    options.P_DELTA,
    options.GRAVITY_LOAD,
    options.OPTIONS["hysteresis"],
    options.OPTIONS["tail"],
    *SHAKING,
)


@dataclass(frozen=True)
class SuiteRun:
    """A frame, its scaled records with their names, and the runs. `suite` is None while `time_history` is off."""

    frame: Frame
    names: Sequence[str]
    records: Sequence[Record]
    options: HistoryOptions
    suite: HistorySuite | None


def read_history_options(call: Call, **defaults: Any) -> HistoryOptions:
    """Return the options that were typed, over these `defaults`, over those of `HistoryOptions`."""
    typed = {field.name: call.given(field.name) for field in HISTORY}
    return HistoryOptions(**defaults | {name: value for name, value in typed.items() if value is not None})


def history_settings(call: Call, frame: Frame, **defaults: Any) -> NamedValues:
    """Return every option as a time history of this frame uses it, with these `defaults` for the blank ones."""
    chosen = read_history_options(call, **defaults)
    in_use = {name: getattr(frame, name) for name in ("elastic_modulus", "live_fraction", "poisson_ratio")}
    modelled = chosen.modelled(frame).options
    in_use |= {"panel_zones": bool(modelled.panel_zones), "hinge_flexibility": modelled.hinge_flexibility}
    in_use["yield_stress"] = frame.yield_stress
    is_mixed = len(frame.kinds) > 1
    by_kind = {
        "shear_strain": "not own sections" if is_mixed else "own" not in frame.kinds,
        "rigid_joints": "rectangle" in frame.kinds and ("rectangles only" if is_mixed else True),
    }
    in_use |= {name: default for name, default in by_kind.items() if call.given(name) is None}
    return call.settings(**asdict(chosen) | in_use | {"hysteresis": chosen.rule_for(frame)})


def read_shaken_frame(call: Call) -> Frame:
    """Return the call's frame. It must give its dead load if the call asks for gravity in so many words."""
    return read_real_frame(call, needs_loads=bool(call.given("gravity_load")))


def run_suite(frame: Frame, records: Sequence[Record], chosen: HistoryOptions) -> HistorySuite:
    """Return the frame's time histories under these scaled records, from the cache if they are there."""
    return _suite(frame, replace(chosen, hysteresis=chosen.rule_for(frame)), *records)


def run_named(call: Call, frame: Frame, names: Sequence[str], records: Sequence[Record]) -> SuiteRun:
    """Run these scaled records as the call's options say, unless `time_history` is off, and note the cautions."""
    chosen = read_history_options(call)
    if not call.option("time_history"):
        call.note(Note("history_off", "time_history is off, so no record was run."))
        return SuiteRun(frame, names, records, chosen, None)
    suite = run_suite(frame, records, chosen)
    call.note(*suite.notes(names))
    return SuiteRun(frame, names, records, chosen, suite)


@by_content
def _suite(frame: Frame, chosen: HistoryOptions, *records: Record) -> HistorySuite:
    return time_history_suite(frame, records, chosen)
