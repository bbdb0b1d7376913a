"""The sheets of the linear frame, after Ucar (2020): the suite's energies, and one record's sum over the modes."""

from hingework.workbook_templates.input_energy.common import ENERGY_AXIS, MODE, energy
from hingework.workbook_templates.kit import common
from hingework.workbook_templates.kit.charts import Axis, Chart, Line, add_charts
from hingework.workbook_templates.kit.common import MAX_RECORDS, MAX_STOREYS, NUMBER, RECORD, RECORD_AXIS, TIME_AXIS
from hingework.workbook_templates.kit.page import Document, Page
from hingework.workbook_templates.kit.rows import Equation, Row, calculation_rows
from hingework.workbook_templates.kit.style import FOUR_PLACES, ONE_PLACE, TWO_PLACES, WHOLE
from hingework.workbook_templates.kit.tables import Block, Fetched, Native, Remark, margin_table, result_table

_CHART_POINTS = 600


def modes_page(document: Document) -> None:
    """Lay out the modes, and the chosen record's sum beside the direct integration."""
    page = Page(document, "Modes", "Input energy, mode by mode", (10.5,) * 12)
    page.heading("The linear frame under one record (Ucar 2020)")
    page.prose(
        "Each mode is an oscillator of unit mass, into which the ground puts e = −∫ag·Ḋ dt. The frame's relative input "
        "energy is the sum of M*·e. The frame has its stiffness factors, the same damping in every mode, and no P-Δ. "
        "The first chart, the last five columns and the sum below are for the chosen record."
    )
    columns = "time; input energy; direct energy; mode 1; mode 2; mode 3"
    line = margin_table(page, "History chart", energy("history_line"), columns, _CHART_POINTS)
    times = line.column("time")
    lines = [
        Line("Sum", times, line.column("input_energy")),
        Line("Direct", times, line.column("direct_energy"), 3, "dashed"),
        *(Line(f"Mode {n}", times, line.column(f"mode_{n}"), n, "thin") for n in (1, 2, 3)),
    ]
    shares = margin_table(page, "Share chart", energy("modes"), "mode; share mean; mass fraction", MAX_STOREYS)
    by_mode = [
        Line("Energy, mean of the records", shares.column("mode"), shares.column("share_mean"), 0, "marked"),
        Line("Mass", shares.column("mode"), shares.column("mass_fraction"), 1, "marked"),
    ]
    charts = [
        Chart("Elastic input energy", TIME_AXIS, ENERGY_AXIS, lines),
        Chart("Each mode's share", Axis("Mode", "0", 1, step=1), Axis("Share"), by_mode),
    ]
    add_charts(page, charts, height=290)
    frame = [
        MODE,
        Fetched("period", "T", FOUR_PLACES),
        Fetched("uncracked period", Remark("gross sections"), FOUR_PLACES),
        Fetched("effective mass", "M*", TWO_PLACES),
        Fetched("mass fraction", "", FOUR_PLACES),
        Fetched("input energy end mean", Remark("of the suite"), TWO_PLACES),
        Fetched("share mean", Remark("of the suite"), FOUR_PLACES),
    ]
    chosen = [
        Fetched("input energy peak", Remark("greatest M*·e"), TWO_PLACES),
        Fetched("oscillator peak", Remark("greatest e"), FOUR_PLACES),
        Fetched("oscillator end", "e", FOUR_PLACES),
    ]
    parts: list[Block | Native] = [
        Block(energy("modes"), frame),
        Block(energy("record_modes"), chosen),
        Native(
            "energy end",
            "En = M*·e",
            "{effective_mass}*{oscillator_end}/mass_divisor",
            TWO_PLACES,
            "unit_energy",
            reference="Ucar (2020), Eq. 9",
        ),
        Native("share", "En/ΣEn", "{energy_end}/SUM({energy_end:all})", FOUR_PLACES),
    ]
    table = result_table(page, parts, rows=MAX_STOREYS, count="modes_summed", heading_lines=4)
    table.name("effective_mass")
    page.heading("The sum, and the direct integration")
    total = f"=SUM({table.column('energy_end')})"
    rows = [
        common.MASS_DIVISOR,
        Row("Sum at the end", "E", total, TWO_PLACES, Equation("Σ M*·e"), "Eq. 10", "summed_end", "=unit_energy"),
        Row("The same, from the function", "E", "input_energy_end", TWO_PLACES, name="function_end"),
        Row(
            "The same, by direct integration", "E", "direct_energy_end", TWO_PLACES, Equation("−∫ag·Σ m·u̇ dt"), "Eq. 12"
        ),
        Row(
            "Peak of the sum over time",
            "Emax",
            "input_energy_peak",
            TWO_PLACES,
            "the frame can give energy back",
            name="_peak",
        ),
        Row(
            "The peak over the whole mass",
            "",
            "input_energy_peak_per_mass",
            FOUR_PLACES,
            Equation("Emax/M"),
            "Table 5",
            working="_peak/SUM(_effective_mass)",
        ),
        Row("Largest gap between the two, over the peak", "", "direct_gap", "0.000%"),
        Row("Modes in the sum", "", "mode_count", WHOLE, name="modes_summed"),
    ]
    calculation_rows(page, rows, energy("record_summary"), needs="modes_summed")
    page.require_close("summed_end", "function_end")
    page.finish("Modes, their shares, and their sum beside the direct integration", when_valid=common.SHOWING_RECORD)


def elastic_page(document: Document) -> None:
    """Lay out each record's elastic input energy, and the statistics."""
    page = Page(document, "Elastic", "Elastic input energy of the suite", (8, 38, *(13,) * 6))
    page.heading("Statistics over the records")
    columns = [
        Fetched("input energy end", "E", ONE_PLACE),
        Fetched("input energy peak", "Emax", ONE_PLACE),
        Fetched("input energy end per mass", "E/M", FOUR_PLACES),
        Fetched("input energy peak per mass", "Emax/M", FOUR_PLACES),
        Fetched("first mode peak", "", ONE_PLACE),
        Fetched("first mode share", Remark("at the end"), FOUR_PLACES),
    ]
    # The first column is of words, so none of its rows counts as a number.
    block = Block(energy("statistics"), [Fetched("statistic"), *columns])
    statistics = result_table(page, [block], rows=6, count="0", left=2)
    points = margin_table(page, "Record chart", energy("records"), "number; input energy peak", MAX_RECORDS)
    line = Line("Peak", points.column("number"), points.column("input_energy_peak"), kind="points")
    add_charts(page, [Chart("Peak elastic input energy of each record", RECORD_AXIS, ENERGY_AXIS, [line])], height=190)
    block = Block(energy("records"), [NUMBER, RECORD, *columns])
    table = result_table(page, [block], rows=MAX_RECORDS, count="record_count")
    page.require_close(f"AVERAGE({table.column('input_energy_peak')})", statistics.cell("input_energy_peak", 0))
    page.finish("Elastic input energy of each record, with statistics")
