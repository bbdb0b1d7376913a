import pytest

from hingework.addin.functions.cache import by_content, with_refusals
from hingework.calc import AnalysisError
from hingework.calc.findings import Measure, Note


def test_a_design_that_fails_is_not_tried_again_for_each_table():
    tried = []

    @with_refusals
    def design(brief):
        tried.append(brief)
        raise AnalysisError("The pushover did not converge.")

    for _ in range(3):
        with pytest.raises(AnalysisError, match="did not converge"):
            design("office")
    assert tried == ["office"]


def test_a_result_with_an_amount_in_its_note_is_kept():
    note = by_content(lambda height: Note("tall", "It is {} tall.", amounts=((height, Measure.LENGTH),)))
    assert note(52.0) is note(52.0)
