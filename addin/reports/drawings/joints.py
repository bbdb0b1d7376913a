"""A beam-to-column joint to scale, in elevation and in plan."""

import math
from itertools import product

from hingework.addin.functions.dossier.model import Joint, JointMember
from hingework.addin.reports.amounts import Amounts
from hingework.addin.reports.drawings.canvas import WIDTH, Canvas, Point
from hingework.addin.reports.model import Drawing
from hingework.calc.findings import Measure
from hingework.workbook_templates.kit.style import BAND, INK, MUTED, SERIES

_PLATE, _DOUBLER = SERIES[1], "F8E3D0"
# What is shown of each beam and of each column, in depths of the deeper beam; and the most that depth may take.
_BEAM_STUB, _COLUMN_STUB, _DEEPEST = 1.75, 0.45, 92.0
_ARC_POINTS = 16


def joint_drawing(joint: Joint, amounts: Amounts) -> Drawing:
    """Return the joint with its sections, its plates and any cuts in the beams' flanges."""
    return _Detail(joint, amounts).drawn()


class _Detail:
    """Lengths are in m from the joint's centre, or in plan from the frame's plane, to the right and down."""

    def __init__(self, joint: Joint, amounts: Amounts) -> None:
        self._joint, self._amounts = joint, amounts
        self._beams = {way: beam for way, beam in ((-1, joint.left), (1, joint.right)) if beam}
        self._depth = max(beam.depth for beam in self._beams.values())
        self._face = joint.below.depth / 2
        self._reach = self._face + _BEAM_STUB * self._depth
        self._scale = scale = min((WIDTH / 2 - 30) / self._reach, _DEEPEST / self._depth)
        self._stub = (0.5 + _COLUMN_STUB) * self._depth
        widest = scale * max(member.width for member in (joint.below, *self._beams.values()))
        self._level = 14 + scale * self._stub
        self._plan = 2 * self._level + 26 + widest / 2
        self._canvas = Canvas(WIDTH, self._plan + widest / 2 + 18 + 11 * len(joint.remarks))

    def drawn(self) -> Drawing:
        for way, beam in self._beams.items():
            self._beam(way, beam)
            self._flange(way, beam)
        self._columns()
        self._plates()
        self._bars()
        self._column_in_plan()
        canvas = self._canvas
        canvas.text((0, 6), "Elevation", 8.5, anchor="start", bold=True)
        canvas.text((0, 2 * self._level + 8), "Plan", 8.5, anchor="start", bold=True)
        for number, remark in enumerate(reversed(self._joint.remarks)):
            canvas.text((WIDTH / 2, canvas.height - 6 - 11 * number), remark)
        return canvas.finished("Joint")

    def _at(self, x: float, y: float) -> Point:
        return WIDTH / 2 + self._scale * x, self._level + self._scale * y

    def _in_plan(self, x: float, y: float) -> Point:
        return WIDTH / 2 + self._scale * x, self._plan + self._scale * y

    def _size(self, length: float) -> str:
        return self._amounts.number(length, Measure.SIZE, 3)

    def _beam(self, way: int, beam: JointMember) -> None:
        canvas, near, far, top = self._canvas, way * self._face, way * self._reach, -self._depth / 2
        bottom = top + beam.depth
        canvas.box(self._at(near, top), self._at(far, bottom), BAND)
        for edge, inwards in ((top, 1), (bottom, -1)) if beam.flange_thickness else ():
            canvas.box(self._at(near, edge), self._at(far, edge + inwards * beam.flange_thickness), INK)
        canvas.text(self._at(near + 0.62 * (far - near), (top + bottom) / 2), beam.section, 9, bold=True)
        x = self._at(far, 0)[0] + (16 if way > 0 else -8)
        canvas.dimension((x, self._at(0, top)[1]), (x, self._at(0, bottom)[1]), self._size(beam.depth))

    def _columns(self) -> None:
        canvas, below, above, top = self._canvas, self._joint.below, self._joint.above, -self._depth / 2
        for column, start, end in ((below, top, self._stub), (above, top, -self._stub)):
            if column:
                half = column.depth / 2
                canvas.box(self._at(-half, start), self._at(half, end), BAND)
                for way in (-1, 1) if column.flange_thickness else ():
                    inner = way * (half - column.flange_thickness)
                    canvas.box(self._at(way * half, start), self._at(inner, end), INK)
                x, y = self._at(half, 0.85 * end)
                canvas.text((x + 5, y), column.section, 9, anchor="start", bold=True)
        y = self._at(0, self._stub)[1] + 14
        canvas.dimension((self._at(-self._face, 0)[0], y), (self._at(self._face, 0)[0], y), self._size(below.depth))
        if not below.flange_thickness:
            canvas.line([self._at(-self._face, -top), self._at(self._face, -top)], MUTED, dashed=True)

    def _plates(self) -> None:
        canvas, joint, top = self._canvas, self._joint, -self._depth / 2
        inner = self._face - joint.below.flange_thickness
        if joint.doubler:
            canvas.box(self._at(-inner, top), self._at(inner, -top), _DOUBLER, _PLATE)
            self._call_out(f"Doubler, {self._thickness(joint.doubler)} in all", (0, -top / 2), 0.78 * self._stub)
        for beam in self._beams.values() if joint.continuity_plate else ():
            for level in (top + beam.flange_thickness / 2, top + beam.depth - beam.flange_thickness / 2):
                half = joint.continuity_plate / 2
                canvas.box(self._at(-inner, level - half), self._at(inner, level + half), _PLATE, _PLATE)
        if joint.continuity_plate:
            self._call_out(
                f"Continuity plates, {self._thickness(joint.continuity_plate)}", (0, top), -0.78 * self._stub
            )

    def _bars(self) -> None:
        """Draw the outer long bars, hooked where a member ends at the joint, and the hoops between the beams' bars."""
        joint, cover, top = self._joint, self._joint.bar_cover, -self._depth / 2
        if not cover:
            return
        core, clear = self._face - cover, self._depth - 2 * cover
        count = max(math.ceil(clear / joint.hoop_spacing - 1e-6) - 1, 1)
        hoops = [(n - (count - 1) / 2) * joint.hoop_spacing for n in range(count)]
        for level in hoops:
            self._canvas.line([self._at(-core - cover / 4, level), self._at(core + cover / 4, level)], _PLATE, 0.9)
        self._call_out(
            f"Hoops at {self._amounts.text(joint.hoop_spacing, Measure.SIZE, 3)}", (0, hoops[-1]), 0.8 * self._stub
        )
        upper = joint.above.depth / 2 - cover if joint.above else None
        if upper is None:
            bars = [[(core / 3, top + cover / 2), (core, top + cover / 2), (core, self._stub)]]
        elif math.isclose(upper, core):
            bars = [[(core, -self._stub), (core, self._stub)]]
        else:
            # How the bars pass from one size to the other is left to the detailer, so each column shows its own.
            bars = [[(core, top + cover / 2), (core, self._stub)], [(upper, -self._stub), (upper, top)]]
        for way, bar in product((-1, 1), bars):
            self._canvas.line([self._at(way * x, y) for x, y in bar], INK, 1.2)
        for way, beam in self._beams.items():
            for level, inwards in ((top + cover, 1), (top + beam.depth - cover, -1)):
                far = -way * (core - cover / 3)
                end = [(far, level)] if -way in self._beams else [(far, level), (far, level + inwards * 0.4 * clear)]
                self._canvas.line([self._at(*point) for point in ((way * self._reach, level), *end)], INK, 1.2)

    def _thickness(self, length: float) -> str:
        return f"at least {self._amounts.text(length, Measure.SIZE, 3)}"

    def _call_out(self, text: str, target: Point, level: float) -> None:
        x, y = self._at(-self._face, level)
        self._canvas.line([self._at(*target), (x - 8, y), (x - 14, y)], width=0.35)
        self._canvas.text((x - 16, y), text, anchor="end")

    def _column_in_plan(self) -> None:
        canvas, column, face = self._canvas, self._joint.below, self._face
        half, flange = column.width / 2, column.flange_thickness
        if not flange:
            canvas.box(self._in_plan(-face, -half), self._in_plan(face, half), BAND)
            return
        if self._joint.continuity_plate:
            canvas.box(self._in_plan(-face, -0.9 * half), self._in_plan(face, 0.9 * half), _DOUBLER, _PLATE)
        canvas.line([self._in_plan(-face, 0), self._in_plan(face, 0)], width=2.2)
        for way in (-1, 1):
            canvas.box(self._in_plan(way * face, -half), self._in_plan(way * (face - flange), half), INK)

    def _flange(self, way: int, beam: JointMember) -> None:
        canvas, half, face = self._canvas, beam.width / 2, self._face
        edge = [(face, half), *((face + x, half - y) for x, y in _arc(*beam.cut)), (self._reach, half)]
        outline = [*edge, *((x, -y) for x, y in reversed(edge))]
        canvas.shape([self._in_plan(way * x, y) for x, y in outline], BAND)
        (x, top), (_, bottom) = (self._in_plan(way * self._reach, side * half) for side in (-1, 1))
        x += 16 if way > 0 else -8
        canvas.dimension((x, top), (x, bottom), self._size(beam.width))
        if beam.cut:
            a, b, c = beam.cut
            xs = [self._in_plan(way * (face + length), 0)[0] for length in (0, a, a + b)]
            y = self._in_plan(0, -max(half, self._joint.below.width / 2))[1] - 6
            canvas.dimension((xs[0], y), (xs[1], y), self._size(a))
            canvas.dimension((xs[1], y), (xs[2], y), self._size(b))
            text = f"cut {self._size(c)} deep, radius {self._size((4 * c**2 + b**2) / (8 * c))}"
            canvas.text(((xs[1] + xs[2]) / 2, bottom + 7), text, 7.5)


def _arc(start: float = 0.0, length: float = 0.0, depth: float = 0.0) -> list[Point]:
    """Return a circular cut: the distance from the column's face, and the depth there."""
    if not depth:
        return []
    radius = (4 * depth**2 + length**2) / (8 * depth)
    offsets = (length * (n / _ARC_POINTS - 0.5) for n in range(_ARC_POINTS + 1))
    return [(start + length / 2 + x, depth - radius + math.sqrt(radius**2 - x**2)) for x in offsets]
