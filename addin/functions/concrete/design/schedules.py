"""The tables from which a frame is built. Where no design was found, they have no members."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from hingework.addin.cells.results import Column, Table, columns_from, columns_over, numbered
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions.concrete.design.inputs import Outcome
from hingework.calc.concrete import ConcreteStudy
from hingework.calc.concrete.reinforced import Bars, ReinforcedFrame
from hingework.calc.concrete.reinforced.schedule import Entry, beam_schedule, column_schedule
from hingework.calc.errors import storey_list

NO_DESIGN = "no design"


def _listed(values: Iterable[object]) -> str:
    """Return the one value that all have, or else each from the left."""
    texts = list(map(str, values))
    return ", ".join(texts if len(set(texts)) > 1 else texts[:1])


def design_table(outcome: Outcome) -> Table:
    """Return each storey's members. An area is the least among its exterior columns, interior columns or beams."""
    study, frame, name = outcome.study, outcome.study.final, outcome.typed_name
    storeys = frame.analysis.concrete.frame.storeys
    sections = np.array([[name(s.name) for s in storey.columns] for storey in storeys])
    ring, hoops, beam_hoops = frame.grid("column_bars"), frame.grid("column_hoops"), frame.grid("beam_hoops")
    top, bottom, ends, inner = frame.grid("top_bars"), frame.grid("bottom_bars"), [0, -1], slice(1, -1)

    def words(heading: str, rows: Iterable[Iterable[object]]) -> Column:
        return Column(heading, map(_listed, rows))

    def area(heading: str, rows: Iterable[Iterable[Bars]]) -> Column:
        return Column(heading, [min((bars.area for bars in row), default=None) for row in rows], Q.AREA)

    columns = [
        words("column", sections[:, ends]),
        words("interior_column", sections[:, inner]),
        words("beam", ([name(s.name) for s in storey.beams] for storey in storeys)),
        *(area("column_steel_area", ring[:, ends]), area("interior_column_steel_area", ring[:, inner])),
        *(area("beam_top_area", top), area("beam_bottom_area", bottom)),
        *(words("column_bars", ring[:, ends]), words("column_hoops", hoops[:, ends])),
        *(words("interior_column_bars", ring[:, inner]), words("interior_column_hoops", hoops[:, inner])),
        *(words("beam_top_bars", top), words("beam_bottom_bars", bottom), words("beam_hoops", beam_hoops)),
    ]
    shown = columns if study.frame else [column._replace(values=[NO_DESIGN] * len(storeys)) for column in columns]
    return Table([numbered("storey", len(storeys)), *shown])


def _where(entries: Sequence[Entry], heading: str, count: int) -> list[Column]:
    def numbers(places: Sequence[int]) -> str:
        return storey_list(places).partition(" ")[2]

    return [
        numbered("number", len(entries)),
        Column("mark", [entry.mark for entry in entries]),
        Column("storeys", [numbers(entry.storeys) for entry in entries]),
        Column(heading, ["all" if len(entry.places) == count else numbers(entry.places) for entry in entries]),
        *columns_over([entry.drawing for entry in entries], width=Q.SIZE, depth=Q.SIZE),
    ]


def _hoops(entries: Sequence[Entry]) -> list[Column]:
    return [Column("hoops", [str(entry.hoops) for entry in entries]), *columns_over(entries, end_zone=Q.SIZE)]


def beams_table(study: ConcreteStudy) -> Table:
    """Return the beam schedule."""
    entries = beam_schedule(study.frame) if study.frame else []
    return Table(
        [
            *_where(entries, "bays", len(study.brief.frame.bays)),
            Column("top_bars", [str(entry.bars[0]) for entry in entries]),
            Column("through_bars", [str(entry.through) for entry in entries]),
            Column("top_reach", [entry.reach for entry in entries], Q.SIZE),
            Column("bottom_bars", [str(entry.bars[1]) for entry in entries]),
            *_hoops(entries),
        ]
    )


def columns_table(study: ConcreteStudy) -> Table:
    """Return the column schedule."""
    entries = column_schedule(study.frame) if study.frame else []
    return Table(
        [
            *_where(entries, "lines", len(study.brief.frame.bays) + 1),
            Column("bars", [str(entry.bars[0]) for entry in entries]),
            Column("steel_ratio", [e.bars[0].area / (e.drawing.width * e.drawing.depth) for e in entries]),
            *_hoops(entries),
            *columns_over(entries, lap_spacing=Q.SIZE),
        ]
    )


def quantities_table(frame: ReinforcedFrame | None) -> Table:
    """Return what each storey is made of."""
    both: Sequence[Any] = (frame.beam_quantities, frame.column_quantities) if frame else ()
    totals: Iterable[Any] = (
        np.transpose(sum(np.sum(np.broadcast_arrays(*own), axis=-1) for own in both)) if frame else []
    )
    rows = [[storey, *row] for storey, row in enumerate(totals, 1)]
    headings = {"concrete": Q.VOLUME, "bars": Q.MASS, "hoops": Q.MASS, "formwork": Q.FLOOR_AREA}
    return Table(columns_from(rows, storey=Q.NUMBER, **headings))


def bases_table(frame: ReinforcedFrame) -> Table:
    """Return what each column puts on its foundation."""
    columns, values, gravity = frame.analysis.columns, frame.column_values, frame.analysis.gravity.column_axial
    return Table(
        [
            numbered("line", columns.width.shape[1]),
            Column("dead_axial", gravity[0, 0], Q.FORCE),
            Column("live_axial", gravity[1, 0], Q.FORCE),
            Column("greatest_axial", columns.axial[0].max(axis=-1), Q.FORCE),
            Column("least_axial", columns.axial[0].min(axis=-1), Q.FORCE),
            Column("shear", columns.shear[0].max(axis=-1), Q.FORCE),
            Column("moment", np.abs(columns.foot[0]).max(axis=-1), Q.MOMENT),
            Column("capacity_shear", values["V"][0], Q.FORCE),
            Column("capacity_moment", values["M_foot"][0], Q.MOMENT),
        ]
    )
