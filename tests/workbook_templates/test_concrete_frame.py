import re

import pytest

from hingework.addin.workbooks.book import Book
from hingework.calc.codes import SeismicBasis, Tsdc2007
from hingework.calc.concrete import BalanceOptions, ConcreteFrame, Earthquake, FrameStudy, Materials
from hingework.calc.frames import Frame, rectangle, regular_storey
from support import books, templates
from support.books import load, named_range, rows_into

TEMPLATE = "concrete-frame"

NOT_FITTED = dict.fromkeys(("ductility", "cumulative_ductility", "plastic_drift")) | {"overstrength": 1.5}
NO_CODE = dict.fromkeys(
    (
        "code",
        "seismic_zone",
        "site_class",
    )
)
TBDY = {
    "code": "tbdy_2018",
    "seismic_zone": None,
    "site_class": "ZD",
    "s_s": 1.1,
    "s_1": 0.35,
    "overstrength_factor": 3,
}


def frame(rows, bays):
    return rows_into("storeys", rows, left=1) | {("bays", 0, place): bay for place, bay in enumerate(bays)}


SIX_STOREYS = frame(
    [
        [height, "700x800", "800x900", beam, 30, 6, 60, 10, 100, 20]
        for height, beam in zip((4.5, 3.4, 3, 3, 3, 3.6), ["400x750"] * 3 + ["350x650"] * 3, strict=True)
    ],
    (6.5, 3.2, 5, 7),
)
CASES = {
    "the example, whose joints the code rejects": ({}, "FAIL"),
    "six irregular storeys under TSDC 2007, with the time history": (
        SIX_STOREYS | NOT_FITTED | {"ductility_source": None, "time_history": "yes", "p_delta": "yes"},
        "PASS",
    ),
    "the largest frame, in US units, too tall for the code's lateral forces": (
        frame([[11, "900x900", None, "500x900", 2, 0.5, 0, 0, 0, 0]] * 20, (20, 24) * 4)
        | NOT_FITTED
        | {"units": "US", "concrete_strength": 6, "bar_yield_stress": 60, "elastic_modulus": 4400}
        | {"ductility_source": "estimate", "damping_model": "dwairi", "energy_model": "fajfar_vidic"},
        "FAIL",
    ),
    "one storey, records alone, no answer from Kowalsky": (
        frame([[3, "500x500", None, "300x600"], *[[None] * 10] * 2], (5, None, None))
        | NO_CODE
        | {"post_yield_ratio": 0.4, "energy_model": "akiyama", "elastic_modulus": 30250},
        "INCOMPLETE",
    ),
    "TBDY 2018, with no time history": (SIX_STOREYS | TBDY | NOT_FITTED | {"ductility_source": None}, "INCOMPLETE"),
    "typed modes and a weak pasted curve": (
        rows_into("modes", [[0.71, 195.23], [0.22, 22.87]])
        | rows_into("curve", [[0, 0], [0.01, 200], [0.04, 500], [0.08, 600], [0.2, 650]])
        | {"ductility_source": "curve"},
        "FAIL",
    ),
    "typed energy and the paper's own beams": (
        {"input_energy": 93.081} | rows_into("storeys", [[209, 110]] * 3, left=12),
        "FAIL",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_every_sheet_is_complete_and_the_verdict_is_right(case):
    templates.assert_complete(TEMPLATE, *CASES[case], charts=9)


def test_the_example_is_the_papers_frame_with_its_fitted_values_labelled():
    def labels(data):
        return re.findall(r">(FITTED[^<]*)<", b"".join(books.parts(data).values()).decode(errors="ignore"))

    book = load(books.template_bytes(TEMPLATE))
    assert named_range(book, "design_base_shear") == pytest.approx(392.04, rel=0.01)
    assert named_range(book, "code_design_shear") == pytest.approx(1.1 * 274.41, rel=0.001)
    assert {label.split(".")[0] for label in labels(books.template_bytes(TEMPLATE))} == {
        "FITTED, not printed in the paper: ductility, cumulative_ductility, plastic_drift, overstrength"
    }
    assert not labels(books.regenerated(NOT_FITTED | {"ductility_source": "estimate"}, template=TEMPLATE)[0])


def test_python_gives_the_workbooks_answer():
    sizes = {
        "height": 3,
        "bays": 3,
        "column": rectangle(width=0.4, depth=0.4),
        "beam": rectangle(width=0.25, depth=0.5),
    }
    loads = {"dead": 24.63e3, "live": 8.9e3, "joint_dead": (52e3, 72.8e3, 72.8e3, 52e3)}
    floor = regular_storey(**sizes, **loads, joint_live=(17.5e3, 35e3, 35e3, 17.5e3))
    loads = {"dead": 19.13e3, "live": 7.1e3, "joint_dead": (45.2e3, 61.8e3, 61.8e3, 45.2e3)}
    roof = regular_storey(**sizes, **loads, joint_live=(14e3, 28e3, 28e3, 14e3))
    frame = Frame((floor, floor, roof), (5, 5, 5))
    materials = Materials(concrete_strength=25e6, bar_yield_stress=420e6)
    concrete = ConcreteFrame(frame=frame, materials=materials)
    earthquake = Earthquake(SeismicBasis(Tsdc2007(seismic_zone=1, site_class="Z3"), reduction_factor=8))
    fitted = {"ductility": 3.68, "cumulative_ductility": 2.83, "plastic_drift": 0.0175}
    balance = BalanceOptions(damping_model="gulkan_sozen", energy_model="benavent_climent", overstrength=2.17)
    study = FrameStudy(concrete=concrete, earthquake=earthquake, balance=balance, **fitted)

    book = load(books.template_bytes(TEMPLATE))
    found = study.design.shears.yield_shear / 1e3, study.code.yield_shear / 1e3, study.strength / 1e3
    names = "yield_base_shear", "code_yield_shear", "target_strength"
    assert found == pytest.approx([named_range(book, name) for name in names], rel=1e-9)
    assert named_range(book, "verdict").startswith(str(study.verdict))


def breakages():
    yield from templates.bad_numbers(("storeys", 2, 9))
    yield from [(("storeys", 2, column), "oops") for column in (1, 3, 8, 11, 13, 15)]
    yield from [(("storeys", 2, 2), "W14X90"), (("storeys", 2, 7), None), (("modes", 1, 0), 0.7)]
    yield from [(("bays", 0, 1), -1), ("ductility_source", "curve"), ("code", "table"), (("curve", 502, 0), 1)]
    yield from [(name, None) for name in ("ductility", "concrete_strength", "site_class")]
    yield from templates.bad_options(TEMPLATE)


def test_a_broken_input_is_an_error_that_explains_itself():
    templates.assert_each_is_an_explained_error(TEMPLATE, breakages())


def test_every_setting_reaches_the_function():
    book = Book(books.template_bytes(TEMPLATE))
    sheet, block = book.locate("options")
    for name, _ in templates.bad_options(TEMPLATE):
        home, cell = book.locate(name)
        assert home is sheet and block.top <= cell.top <= block.bottom and sheet.value((cell.top, block.left)) == name


def test_a_missing_record_is_an_error_once_the_time_history_is_on():
    templates.assert_explained_error(TEMPLATE, {("records", 2, 0): "gone.AT2", "time_history": "yes"})


@pytest.mark.parametrize(
    ("formula", "typed_over"),
    [(rb"1\.2/PI", b"1.3/PI"), (rb"0\.9\*\(mu_used", b"0.8*(mu_used"), (rb"first_height/2", b"first_height/3")],
)
def test_a_damaged_formula_is_an_error(formula, typed_over):
    templates.assert_damage_is_an_error(TEMPLATE, formula, typed_over)


@pytest.mark.usefixtures("extension")
def test_libreoffice_agrees_with_every_formula_after_each_edit(tmp_path):
    rounds = [{"ductility_source": "pushover", "post_yield_ratio": 0.45}, {"overstrength": "oops"}]
    templates.assert_live_edits_follow(TEMPLATE, rounds, tmp_path)
