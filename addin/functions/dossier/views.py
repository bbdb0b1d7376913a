"""The two tables that serve a template's report and its drawing of the frame."""

from collections.abc import Callable
from itertools import accumulate, groupby
from typing import Protocol, TypeVar

from hingework.addin.cells.results import Column, Table, columns_from
from hingework.addin.cells.units import Quantity as Q
from hingework.addin.functions.declaration import Call, View
from hingework.addin.functions.dossier.model import Dossier, Member, input_digest, to_pieces
from hingework.workbook_templates.spec import DOSSIER_ROWS


class _Outcome(Protocol):
    @property
    def call(self) -> Call: ...


T = TypeVar("T", bound=_Outcome)

# A storey's columns and its beams each get at most this many labels.
_MOST_LABELS = 2
_DIGEST_SHOWN = 12


def report_views(dossier_of: Callable[[T], Dossier], *, has_frame: bool = True) -> list[View[T]]:
    """Return the table `report`, and for a frame the table `labels`."""

    def shared(outcome: T) -> Dossier:
        kept = outcome.call.kept
        if dossier_of not in kept:
            kept[dossier_of] = dossier_of(outcome)
        dossier: Dossier = kept[dossier_of]
        return dossier

    def stored(outcome: T) -> Table:
        dossier, call = shared(outcome), outcome.call
        paths = tuple(sorted(call.files.seen))
        files = [call.files.look(path) for path in paths]
        digests = tuple(found.digest[:_DIGEST_SHOWN] if found.content else "" for found in files)
        pieces = to_pieces(dossier._replace(inputs=input_digest(call.grids, files), paths=paths, digests=digests))
        # What was given in a hurry is not the answer to these inputs, and thousands of paths would not fit.
        return Table([Column("text", to_pieces(dossier) if call.postponed or len(pieces) > DOSSIER_ROWS else pieces)])

    report = View("report", "Text from which hingework report takes its workings and drawings.", stored)
    labels = View[T]("labels", "Where to name the sections on a chart.", lambda o: _labels(shared(o)))
    return [report, labels] if has_frame else [report]


def _labels(dossier: Dossier) -> Table:
    """Name each storey's first column and first beam, and the next that differs. A blank label ends the table."""
    lines, levels = [0.0, *accumulate(dossier.bays)], [0.0, *accumulate(dossier.heights)]
    rows = []
    for (storey, is_column), members in groupby(dossier.members, key=lambda m: (m.storey, m.is_column)):
        firsts: dict[str, Member] = {}
        for member in members:
            firsts.setdefault(member.section, member)
        for member in list(firsts.values())[:_MOST_LABELS]:
            left, top, height = lines[member.place], levels[storey + 1], dossier.heights[storey]
            bay = dossier.bays[min(member.place, len(dossier.bays) - 1)]
            at = (left, top - 0.6 * height) if is_column else (left + bay / 4, top - 0.18 * height)
            rows.append((*at, member.section))
    return Table(columns_from([*rows, (0.0, 0.0, "·")], distance=Q.LENGTH, elevation=Q.LENGTH, label=Q.NUMBER))
