"""From a call's cells to the study of a concrete design."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from hingework.addin.cells.tables import InputTable
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions import options
from hingework.addin.functions.cache import with_refusals
from hingework.addin.functions.codes.inputs import BASIS_OPTIONS, read_basis
from hingework.addin.functions.collapse.inputs import VERIFICATION_OPTIONS, read_verification
from hingework.addin.functions.concrete.inputs import Rectangles, read_materials, read_named
from hingework.addin.functions.declaration import Call
from hingework.addin.functions.dossier.sizes import size_names, verdict_with_names
from hingework.addin.functions.frames.inputs import REINFORCED_LAYOUT, STOREYS_ARGUMENT, read_frame, read_wind
from hingework.addin.functions.frames.members import is_locked, member_cells, read_locks
from hingework.addin.functions.motions.record_input import SuiteEntry, read_suite
from hingework.addin.functions.motions.suite_input import read_listed_suite
from hingework.addin.functions.options import concrete as own
from hingework.addin.functions.options.motions import SCALING
from hingework.calc.concrete import (
    BalanceOptions,
    ConcreteBrief,
    ConcreteStudy,
    Locks,
    Prices,
    SizingRules,
    concrete_study,
)
from hingework.calc.concrete.frame import sides
from hingework.calc.concrete.reinforced import (
    STOCKS,
    Bars,
    ConcreteOptions,
    Slab,
    Stock,
    read_bars,
    read_hoops,
    read_sizes,
)
from hingework.calc.concrete.rules import FrameRules, frame_rules_for
from hingework.calc.errors import InputError, storey_list
from hingework.calc.findings import Verdict, warning
from hingework.calc.frames import rectangle


def _column_bars(text: str) -> Bars:
    bars = read_bars(text)
    bars.require_ring()
    return bars


def _beam_bars(text: str) -> Bars:
    if (bars := read_bars(text)).per_face:
        raise InputError(f"{text} has bars to a face, as a column does. For a beam, write only counts and sizes.")
    return bars


# Each field of `Locks`, with its heading in storeys and its reader.
_REINFORCEMENT: dict[str, tuple[str, Callable[[str], Any]]] = {
    "column_bars": ("column_bars", _column_bars),
    "column_hoops": ("column_hoops", read_hoops),
    "top_bars": ("beam_top_bars", _beam_bars),
    "bottom_bars": ("beam_bottom_bars", _beam_bars),
    "beam_hoops": ("beam_hoops", read_hoops),
}
# What a design finds for itself, or has no use for.
_NOT_TAKEN = ("_moment", "doubler", "rbs_", "_rotation", "_ratio", "hysteretic_energy")

DESIGN_STOREYS = replace(
    STOREYS_ARGUMENT,
    help="Table with headings, ground up: height, dead and live unless there is a plan, and any sizes and bars to keep",
    layout=REINFORCED_LAYOUT,
)
_SHARED = ("analysis", "wind_drift_limit", "live_load_factor", "column_depth_limit", "beam_depth_limit", "locked")
DESIGN_OPTIONS = (
    *(own.CONCRETE_STRENGTH, own.BAR_YIELD_STRESS, own.BAR_COVER, *own.MEMBER_RULES, *own.DETAILING),
    *(options.OPTIONS[name] for name in _SHARED),
    *(own.TARGET_DRIFT, own.DAMPING_MODEL, own.ENERGY_MODEL, own.MODAL_ENERGY[0]),
    *(*BASIS_OPTIONS, *VERIFICATION_OPTIONS, *options.RECORD, *SCALING, *options.MODEL),
)

_study = with_refusals(concrete_study)
_ANY_SIZE = rectangle(width=0.4, depth=0.4)


@dataclass(frozen=True)
class Outcome:
    """A study, with the rows of `records` as they were listed."""

    call: Call
    study: ConcreteStudy
    listed: list[SuiteEntry]

    @cached_property
    def section_names(self) -> dict[str, str]:
        """Each section's width by depth in the call's unit of size, by its name in mm."""
        return size_names(self.study.final.analysis.concrete.frame, self.call.units)

    def typed_name(self, section: str) -> str:
        """Return a section's name as a cell takes it, which is with its unit unless that is mm."""
        unit = self.call.units.of(Q.SIZE).label
        return self.section_names[section] + f" {unit}" * (unit != "mm")

    @property
    def verdict(self) -> Verdict:
        """The study's, with its sections so named."""
        return verdict_with_names(self.study.verdict, self.section_names)


def design_outcome(call: Call) -> Outcome:
    """Design the call's frame."""
    table, bays = call.table("storeys"), len(call.values("bays"))
    members = [(_ANY_SIZE,) * (bays + 1)] * len(table), [(_ANY_SIZE,) * bays] * len(table)
    frame = read_frame(call, Rectangles(), needs_loads=True, members=members, covers=["joint_loads"])
    gross = [replace(s, column_stiffness_factor=1.0, beam_stiffness_factor=1.0) for s in frame.storeys]
    if unused := next((n for n in table.names if any(w in n for w in _NOT_TAKEN) and table.is_filled(n)), None):
        raise InputError(f"storeys has {unused}, but a concrete design takes its hinges from the bars. Clear it.")
    listed = read_suite(call) if len(call.table("records")) else []
    brief = ConcreteBrief(
        frame=frame.with_storeys(gross),
        checks=_check_options(call),
        locks=_locks(call, table, bays),
        sizing=SizingRules(**call.typed_for(SizingRules)),
        prices=Prices(**call.typed_for(Prices)),
        balance=BalanceOptions(**{name: call.option(name) for name in ("damping_model", "energy_model")}),
        records=read_listed_suite(call, listed) if listed else None,
        verification=read_verification(call, listed),
        postponed=call.postponed,
        **{name: value for name in ("target_drift", "energy_source", "verify") if (value := call.given(name))},
    )
    study = _study(brief)
    call.note_on_demand(lambda: study.notes)
    return Outcome(call, study, listed)


def _check_options(call: Call) -> ConcreteOptions:
    basis, table = read_basis(call), call.table("storeys")
    rules = frame_rules_for(basis.site)
    return ConcreteOptions(
        materials=read_materials(call, bar_cover=rules.usual_bar_cover),
        basis=basis,
        slab=Slab(**call.typed_for(Slab)),
        stock=_stock(call, rules),
        wind=read_wind(call),
        column_factors=tuple(table.optional("column_stiffness_factor")),
        beam_factors=tuple(table.optional("beam_stiffness_factor")),
        **call.typed_for(ConcreteOptions),
    )


def _stock(call: Call, rules: FrameRules) -> Stock:
    stock = STOCKS[call.option("bar_stock") or rules.usual_stock]
    bars, hoops = (
        read_named(n, read_sizes, call.option(n)) if call.option(n) else () for n in ("bar_sizes", "hoop_sizes")
    )
    if bars and bars[0].is_us != stock.is_us and not call.option("bar_stock"):
        stock = STOCKS["us" if bars[0].is_us else "europe"]
    return replace(stock, bars=bars or stock.bars, hoops=hoops or stock.hoops)


def _locks(call: Call, table: InputTable, bays: int) -> Locks:
    """Return what is kept: all bars and hoops that are typed, and each size that is locked or has them."""
    counts, grids = {"column": bays + 1, "beam": bays}, {}
    for name, (heading, read) in _REINFORCEMENT.items():
        grids[name] = tuple(
            tuple(cell and read_named(table.where(row, cell[0]), read, cell[1]) for cell in cells)
            for row, cells in enumerate(member_cells(table, heading, counts[heading.partition("_")[0]]))
        )
    for kind, count in counts.items():
        own_grids = {heading: grids[name] for name, (heading, _) in _REINFORCEMENT.items() if heading.startswith(kind)}
        has_bars = [[any(g[i][j] for g in own_grids.values()) for j in range(count)] for i in range(len(table))]
        grids[f"{kind}_sizes"] = _sizes(call, table, kind, has_bars)
        for heading, grid in own_grids.items():
            if blank := [
                i for i, row in enumerate(grid) if any(t and not v for t, v in zip(has_bars[i], row, strict=True))
            ]:
                text = f"{heading} is blank in {storey_list(blank)}, so the design chose them."
                call.note(warning("chosen_bars", f"{text} To check a frame that exists, type what it has."))
    return Locks(**grids)


def _sizes(call: Call, table: InputTable, kind: str, has_bars: list[list[bool]]) -> tuple[Any, ...]:
    count, locks = len(has_bars[0]), read_locks(table, call.option("locked"), len(call.values("bays")))
    rows, replaced = [], []
    for i, cells in enumerate(member_cells(table, kind, count)):
        row = []
        for j, cell in enumerate(cells):
            heading, text = cell or (kind, "")
            locked = is_locked(locks[i], heading, kind, j, count)
            if locked and not text:
                raise InputError(f"{table.where(i, heading)} is blank, but it is locked. Give its size, or unlock it.")
            size = sides(read_named(table.where(i, heading), Rectangles().find, text)) if text else None
            row.append(size and tuple(round(side, 9) for side in size) if locked or has_bars[i][j] else None)
            replaced += [i] * bool(size and not row[-1])
        rows.append(tuple(row))
    if replaced:
        text = f"The {kind}s typed in {storey_list(replaced)} are not locked, so the design chose their sizes."
        call.note(warning("unlocked_sizes", f"{text} To keep them, set locked or type their bars."))
    return tuple(rows)
