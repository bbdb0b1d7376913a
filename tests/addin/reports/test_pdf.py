import re
from dataclasses import replace
from pathlib import Path

import pytest
from pypdfium2 import PdfDocument

from hingework.addin.reports.identity import identity
from hingework.addin.reports.model import BODY, Entry, Figure, Heading, Paper, Paragraph, Table
from hingework.addin.reports.pdf import pdf_report
from hingework.addin.reports.word_template import default_template
from hingework.addin.workbooks.package import WorkbookError
from support import books, reports
from support.office import programs
from support.reports import PROJECT

MARKUP = '#panic("x") *b* _i_ $a^2$ `c` @ref <l> \\n // c ] #"q" --- {{verdict}}'


def pages_of(data):
    return [page.get_textpage().get_text_range() for page in PdfDocument(data)]


def squeezed(text):
    return re.sub(r"[\s\u200b\ufffe-]", "", text)


def words(block):
    if isinstance(block, Table):
        texts = [text for row in (block.headings, *block.rows) for entry in row for text in (entry.text, entry.remark)]
    elif isinstance(block, Figure):
        texts = [block.caption]
    else:
        texts = [block.text] if isinstance(block, Paragraph | Heading) else []
    return set(re.findall(r"[\d.,]*\d|[A-Za-z]{4,}", " ".join(texts)))


@pytest.fixture(autouse=True)
def _no_office(request, monkeypatch, tmp_path):
    if "libreoffice_prints" not in request.node.name:
        monkeypatch.setenv("HINGEWORK_SOFFICE", str(tmp_path / "soffice"))


def test_every_word_and_number_is_printed_and_page_one_ends_with_the_seal():
    report = replace(reports.tall(20), paper=(paper := Paper.LETTER))
    pages = pages_of(data := pdf_report(report))
    assert PdfDocument(data)[0].get_size() == pytest.approx((paper.width, paper.height), abs=1)
    for question in ("Building", "Site", "Frame", "Result", "Governs", "Left to others", "Seal", "Engineer of record"):
        assert question in pages[0]
    assert pages[1].startswith("Contents")
    assert all(PROJECT in page and report.values["fingerprint"] in page and len(page) > 200 for page in pages)
    printed = squeezed("".join(pages))
    assert not [word for part in BODY for block in report.parts[part] for word in words(block) if word not in printed]


def test_users_text_is_never_read_as_markup_or_code():
    report = reports.read(reports.tiny(books.typed(reports.tiny_book(), {"project": MARKUP, "checker": MARKUP})))
    cells = [Entry(MARKUP), Entry(remark=MARKUP)]
    report.parts["part:sheets"] = [Heading(MARKUP, 2, "1"), Paragraph(MARKUP, lead=MARKUP), Table(cells, [cells])]
    # The title block, the seal, two footers, the heading and its line in the contents, the paragraph and the table.
    assert squeezed("".join(pages_of(pdf_report(report)))).count(squeezed(MARKUP)) == 2 + 2 + 2 + 2 + 4


@pytest.mark.parametrize("count", [48, 52, 56])
def test_the_list_of_records_leaves_no_last_page_nearly_blank(count):
    report = reports.read(reports.tiny())
    ending = list(identity("0" * 64, "0" * 64, {f"record-{n}.AT2": "0" * 64 for n in range(count)}, ["Matching"]))
    report.parts |= {part: [] for part in BODY[1:]} | {"part:fingerprint": ending}
    assert pages_of(pdf_report(report))[-1].count(".AT2") >= 14


def test_any_script_is_kept_and_a_letter_that_no_font_has_is_warned_of(caplog):
    def first_page(project):
        return pages_of(reports.written(reports.tiny(books.typed(reports.tiny_book(), {"project": project})), ".pdf"))[
            0
        ]

    assert (name := "İğdır Şişli Ελληνικά Київ") in first_page(name) and not caplog.text
    # No font has a letter at the end of the last plane for private use.
    first_page("東京 \U0010fffd")
    assert "No font on this computer has all of 東京" in caplog.text


def test_only_a_word_template_needs_libreoffice_and_the_error_says_how_to_get_it():
    with pytest.raises(WorkbookError, match=r"libreoffice\.org.*\.docx"):
        reports.written(reports.tiny(), ".pdf", default_template())
    assert reports.written(reports.tiny(), ".docx").startswith(b"PK")


def test_libreoffice_prints_a_word_template():
    if not any(Path(programs()[0]).resolve().parents[1].rglob("writer.xcd")):
        pytest.skip("needs LibreOffice Writer")
    first, *_ = pages_of(reports.written(reports.tiny(), ".pdf", default_template()))
    assert "PASS: low." in first and "Shed" in first and "Seal" in first
