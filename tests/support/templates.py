"""The checks that every template must pass."""

import re
from collections import defaultdict
from pathlib import Path

from hingework.addin.catalogue import FUNCTIONS, evaluate
from hingework.addin.cells.grid import ERROR_MARK
from hingework.addin.functions.options import OPTIONS
from hingework.addin.reports.stored import main_call
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.regenerate import regenerate_bytes
from hingework.addin.workbooks.values import ErrorValue
from support import books
from support.office import in_office, scratch_profile, typing


def assert_complete(template, edits, word, *, charts, folder="."):
    """Every sheet calculates, the verdict starts with `word`, and there are so many charts, full of numbers."""
    data, outcome = books.regenerated(edits, folder, template)
    assert outcome.verdict.startswith(word), outcome.verdict
    assert (outcome.calculated, outcome.errors, outcome.warnings) == (True, (), ()), outcome
    found = [content for name, content in books.parts(data).items() if "charts/chart" in name]
    assert len(found) >= charts, len(found)
    if charts:
        for cache in re.findall(rb"<numCache>.*?</numCache>", b"".join(found)):
            assert cache.count(b"<pt ") == int(re.search(rb'ptCount val="(\d+)"', cache)[1]) > 0, cache[:200]
    return data


def bad_numbers(*places):
    """Return edits that put text, a negative number and an error value in each place."""
    return [(place, value) for place in places for value in ("oops", -1, ErrorValue("#N/A"))]


def bad_options(template):
    """Return edits that put text in each of the template's settings."""
    return [(name, "oops") for name in sorted(OPTIONS.keys() & Book(books.template_bytes(template)).names.keys())]


def assert_each_is_an_explained_error(template, breakages):
    """Each of these edits makes the verdict an error that explains itself.

    Those that the template's main function refuses, one at a time, are then typed together, a workbook for each value.
    Any other gets a workbook of its own.
    """
    book, refused = Book(books.template_bytes(template)), defaultdict(dict)
    for place, value in breakages:
        if _is_refused(book, place, value):
            refused[value][place] = value
        else:
            assert_explained_error(template, {place: value})
    assert refused
    for edits in refused.values():
        assert_explained_error(template, edits)


def _is_refused(book, place, value):
    old = books.type_into(book, place, value)
    name, arguments = main_call(book)
    books.type_into(book, place, old)
    said = evaluate(name, [arguments.get(argument.name) for argument in FUNCTIONS[name].arguments], Path())[0][0]
    assert "could not calculate" not in str(said), (place, said)
    return str(said).startswith(ERROR_MARK)


def assert_explained_error(template, edits):
    _, outcome = books.regenerated(edits, template=template)
    assert outcome.verdict.startswith("ERROR") and not outcome.calculated, (edits, outcome.verdict)
    assert "overwritten" not in outcome.verdict and "add-in" not in outcome.verdict, outcome.verdict


def assert_damage_is_an_error(template, formula, typed_over):
    """`formula` is a regular expression, in bytes, for part of a formula."""
    data = books.template_bytes(template)
    damaged = books.with_sheets_edited(data, formula, typed_over)
    assert books.parts(damaged) != books.parts(data), f"No formula matches {formula}"
    verdict = regenerate_bytes(damaged, Path(), {})[1].verdict
    assert verdict.startswith("ERROR"), verdict


def assert_libreoffice_agrees(workbooks, folder, then=lambda number: ["calculate"]):
    """LibreOffice gives every native formula the stored value. Returns the results of the step `then` on each."""
    steps = []
    for number, data in enumerate(workbooks):
        (folder / f"{number}.xlsx").write_bytes(books.without_our_functions(data))
        steps += [["open", folder / f"{number}.xlsx"], ["calculate"], ["save", folder / f"{number} saved.xlsx"]]
        steps += [then(number), ["close"]]
    with scratch_profile(folder):
        results = in_office(steps)
    for number, data in enumerate(workbooks):
        theirs = books.all_values((folder / f"{number} saved.xlsx").read_bytes())
        differences = books.differences(books.all_values(data), theirs)
        assert not differences, (number, differences[:5])
    return results[3::5]


def assert_live_edits_follow(template, rounds, folder):
    """Each round of typing, added to those before, gives in LibreOffice what `regenerate` gives.

    That comes first, so LibreOffice must find any verification among the kept results. The test must use the fixture
    `extension`. A round of several edits is typed with AutoCalculate off. A setting that turns orange when blank needs
    a round of its own, since in that mode LibreOffice 7.4 misses its value in use until a hard recalculation.
    """
    data = books.template_bytes(template)
    (folder / "book.xlsx").write_bytes(data)
    steps = [["open", folder / "book.xlsx"], ["can_undo"]]
    expected = []
    for number, edits in enumerate(rounds):
        typed = typing(edits) if len(edits) == 1 else [["automatic", False], *typing(edits), ["automatic", True]]
        steps += [*typed, ["save", folder / f"{number}.xlsx"]]
        expected.append(data := regenerate_bytes(books.typed(data, edits), folder, {})[0])
    assert in_office([*steps, ["close"]])[1] is False
    for number, data in enumerate(expected):
        live = books.all_values((folder / f"{number}.xlsx").read_bytes())
        differences = books.differences(books.all_values(data), live)
        assert not differences, (number, differences[:5])
        assert not {"#NAME?", "#N/A", "#VALUE!"} & set(live.values())
