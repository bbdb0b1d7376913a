"""Page one, the order of the chapters, the drawings, and a project's own units and spelling."""

import re

import pytest
from lxml import etree

from hingework.addin.catalogue import call
from hingework.addin.cells.units import Units
from hingework.addin.functions.dossier.model import Joint, JointMember, from_pieces, to_pieces
from hingework.addin.functions.options import OPTIONS
from hingework.addin.reports.amounts import Amounts
from hingework.addin.reports.drawings import frames
from hingework.addin.reports.drawings.joints import joint_drawing
from hingework.addin.reports.drawings.sections import section_drawings
from hingework.addin.reports.maths import plain
from hingework.addin.reports.model import BODY, Heading, Paper, Paragraph, Table
from hingework.addin.reports.stored import dossier_in
from hingework.addin.reports.wording import Wording, american
from hingework.addin.workbooks.book import Book
from hingework.workbook_templates import TEMPLATES
from hingework.workbook_templates.spec import DOSSIER_ROWS
from support import books, reports


def answers(report):
    table = next(block for block in report.parts["part:first_page"] if isinstance(block, Table))
    return {label.text: " ".join(map(plain, said.inline)).replace("\u00a0", " ") for label, said in table.rows}


def entries(blocks):
    return [
        entry for block in blocks if isinstance(block, Table) for row in (block.headings, *block.rows) for entry in row
    ]


def test_page_one_gives_the_site_the_frame_and_what_governs():
    said = answers(reports.of_example())
    assert "3 storeys, 11.58 m tall" in said["Building"] and "1 bay of 7.315 m" in said["Frame"]
    # ASCE 7-16 Eqs. 11.4-1 to 11.4-4 and 12.8-7.
    assert "SDS = 1.2 g; SD1 = 0.56 g; seismic design category D" in said["Site"]
    assert f"Ta = {0.0724 * 11.583**0.8:.4f} s" in said["Frame"]
    assert (
        said["Governs"].startswith("Column flange slenderness, ratio 1.39") and "foundations" in said["Left to others"]
    )


def test_a_rule_that_is_met_to_the_letter_does_not_govern():
    governs = answers(reports.of_example("steel-verified"))["Governs"]
    assert "Different motions" not in governs and "slenderness" not in governs


def test_the_chapters_come_in_a_checkers_order_and_no_failure_of_the_paper_is_coloured():
    report = reports.of_example("steel-verified")
    blocks = [block for part in BODY for block in report.parts[part]]
    chapters = [
        f"{b.number} {b.text.split()[0]}" for b in blocks if isinstance(b, Heading) and b.number and b.level == 1
    ]
    assert chapters == [
        *("1 Basis", "2 Frame", "3 Spectrum", "4 Analysis", "5 Energy", "6 Checks", "7 Verification", "8 Results"),
        *("9 Schedules", "A Appendix:", "B Appendix:", "C Appendix:"),
    ]
    assert {entry.status for entry in entries(blocks)} == {None, "PASS"}
    (about,) = [n for n, b in enumerate(blocks) if isinstance(b, Paragraph) and "official copy" in b.text]
    assert blocks[about - 1].text == "About the software"


def test_the_settings_are_in_words_and_counts_are_whole():
    report = reports.of_example("steel-verified")
    settings = [entry.text for entry in entries(report.parts["sheet:settings"])]
    assert "ASCE 7-16" in settings and not {"asce_7_16", "s_s", "verify_scale"} & set(settings)
    row = next(row for row in report.parts["part:checks"][0].rows if row[1].text.startswith("Different motions"))
    assert [entry.text for entry in row[4:6]] == ["11", "≥ 11"]


def test_a_us_project_has_letter_paper_inches_and_american_spelling_but_for_what_was_typed():
    storeys = books.rows_into("storeys", [[14, 1.5, 0.7], [12, 1.5, 0.7], [12, 1.2, 0.3]], left=1)
    edits = {"units": "US", "project": "Two-storey centre", ("bays", 0, 0): 24, "beam_brace_spacing": 5}
    report = reports.read(
        books.regenerated(
            storeys | edits | {"elastic_modulus": None, "yield_stress": None, "gravity_acceleration": None}
        )
    )
    blocks = [block for part in BODY for block in report.parts[part]]
    texts = [block.text for block in blocks if isinstance(block, Paragraph | Heading)]
    texts += [text for entry in entries(blocks) for text in (entry.text, entry.remark, *map(plain, entry.inline))]
    assert report.paper is Paper.LETTER and "Two-storey centre. 3 stories, 38 ft tall" in answers(report)["Building"]
    assert not re.findall(r"\b[Ss]toreys?\b|\bcentre", " ".join(texts).replace("Two-storey centre", ""))
    assert any(re.fullmatch(r"A = [\d.]+\u00a0in²", text) for text in texts)
    assert "14′-0″" in report.parts["part:elevation"][1].charts[0].svg


def test_american_spelling_leaves_names_alone():
    assert (
        american("Storeys were analysed: the analyses of storey_count")
        == "Stories were analyzed: the analyses of storey_count"
    )


def test_the_elevation_is_to_scale_and_names_every_member():
    dossier = dossier_in(Book(reports.example("steel-verified")[0]))
    svg = etree.fromstring(frames.elevation(dossier, Amounts(Units())).svg)
    lines = [[tuple(map(float, p.split(","))) for p in line.get("points").split()] for line in svg.iter("{*}polyline")]
    widest = max(float(line.get("stroke-width")) for line in svg.iter("{*}polyline"))
    drawn = [
        ends
        for ends, line in zip(lines, svg.iter("{*}polyline"), strict=True)
        if float(line.get("stroke-width")) == widest
    ]
    lengths = [abs(x - far_x) + abs(y - far_y) for (x, y), (far_x, far_y) in drawn[: len(dossier.members)]]
    real = [dossier.heights[m.storey] if m.is_column else dossier.bays[m.place] for m in dossier.members]
    assert [length / lengths[0] for length in lengths] == pytest.approx([each / real[0] for each in real], rel=1e-3)
    names = [text.text for text in svg.iter("{*}text") if (text.text or "").startswith("W")]
    assert names == [member.section for member in dossier.members]


def test_the_largest_frame_leaves_its_dossier_room_to_spare():
    assert len(to_pieces(dossier_in(Book(reports.tall_book(20)[0])))) < 0.7 * DOSSIER_ROWS


def test_the_envelopes_hold_the_forces_that_were_checked():
    storeys = [["height", "dead", "live", "column", "beam"], *[[4, 25, 10, "W14X132", "W21X62"]] * 2]
    options = "code=asce_7_16; site_class=C; s_s=1.5; s_1=0.6; long_period=8; velocity_index=5"
    dossier = from_pieces(row[0] for row in call("HW_STEEL_DESIGN", storeys, [6, 8], options, "report"))
    checks = {each.check.name: each.check for each in dossier.findings}

    def member(name):
        place = checks[name].place
        at = place.bay is None, place.storey, place.line if place.bay is None else place.bay
        return next(member for member in dossier.members if member[:3] == at)

    assert member("beam_shear").shear.peak == pytest.approx(checks["beam_shear"].demand, rel=1e-3)
    assert member("column_shear").shear.peak == pytest.approx(checks["column_shear"].demand, rel=1e-3)
    assert member("column_compression").axial.greatest[0] == pytest.approx(
        checks["column_compression"].demand, rel=1e-3
    )
    beam = member("beam_bending").moment
    assert beam.peak == pytest.approx(checks["beam_bending"].demand, rel=1e-3)
    assert beam.least[0] < 0 < beam.least[4], "a loaded beam hogs at its ends, and always sags in the middle"


@pytest.mark.parametrize("template", TEMPLATES)
def test_no_setting_goes_by_its_raw_name_and_nobody_speaks(template):
    blocks = [block for part in BODY for block in reports.of_example(template).parts[part]]
    texts = [block.text for block in blocks if isinstance(block, Paragraph | Heading)]
    said = " ".join([*texts, *(text for entry in entries(blocks) for text in (entry.text, entry.remark))])
    assert not {name for name in re.findall(r"\w+_\w+", said) if name in OPTIONS}
    assert not re.findall(r"\b(?:[Yy]?[Oo]urs?|None\.|not to scale)\b", said)


def test_what_the_user_typed_is_not_reworded():
    typed = "Our storey, your p_delta"
    blocks = [Paragraph(f"{typed}: our storey needs p_delta, and records/p_delta.AT2.")]
    (made,) = Wording({typed, "p_delta", "storey"}, is_us=True).blocks(blocks)
    assert made.text == f"{typed}: Hingework's story needs P-Δ, and records/p_delta.AT2."


def test_page_one_says_that_records_are_samples():
    assert "not real earthquakes" in answers(reports.of_example("steel-verified"))["Records"]
    assert "Records" not in answers(reports.of_example())


def test_concrete_sections_are_to_scale_with_every_bar():
    sections = dossier_in(Book(reports.example("concrete-verified")[0])).sections
    svg = etree.fromstring(section_drawings(sections[:1], Amounts(Units()))[0].svg)
    xs, ys = zip(*(map(float, point.split(",")) for point in svg.find("{*}polygon").get("points").split()), strict=True)
    assert (max(xs) - min(xs)) / (max(ys) - min(ys)) == pytest.approx(sections[0].width / sections[0].depth, rel=1e-3)
    centres = [(float(bar.get("cx")), float(bar.get("cy"))) for bar in svg.iter("{*}circle")]
    assert len(set(centres)) == int(re.match(r"\d+", sections[0].remarks[0])[0])
    assert all(min(xs) < x < max(xs) and min(ys) < y < max(ys) for x, y in centres)


@pytest.mark.parametrize("depth_above", [None, 0.6, 0.9])
def test_every_bar_of_a_joint_lies_in_its_concrete(depth_above):
    beam, above = JointMember("beam", 0.6, 0.3), depth_above and JointMember("above", depth_above, depth_above)
    joint = Joint(0, 1, JointMember("below", 0.9, 0.9), above, beam, beam, bar_cover=0.05, hoop_spacing=0.1)
    svg = etree.fromstring(joint_drawing(joint, Amounts(Units())).svg)

    def points(shape):
        return [tuple(map(float, point.split(","))) for point in shape.get("points").split()]

    boxes = [(*min(corners), *max(corners)) for corners in map(points, svg.iter("{*}polygon"))]
    ends = [end for line in svg.iter("{*}polyline") if float(line.get("stroke-width")) == 1.2 for end in points(line)]
    assert len(ends) >= 12
    assert all(any(x0 <= x <= x1 and y0 <= y <= y1 for x0, y0, x1, y1 in boxes) for x, y in ends)


def test_a_report_with_rules_of_size_says_how_to_read_a_least_size():
    for template in ("concrete-verified", "concrete-frame", "steel-frame"):
        assert "what the frame has" in reports.of_example(template).parts["part:checks"][1].text
    assert len(reports.of_example("ground-motions").parts["part:checks"]) == 1


def test_a_concrete_report_says_which_earthquake_turns_the_hinges():
    # Eurocode 8 limits the rotations under the design earthquake.
    assert dossier_in(Book(reports.example("concrete-verified")[0])).hinges.endswith("of the design earthquake.")
