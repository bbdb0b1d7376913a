"""The last appendix: a statement about the software, and the fingerprint of the workbook."""

from collections.abc import Iterator, Mapping, Sequence
from importlib.metadata import version

from hingework.addin.reports.fingerprint import SHORT
from hingework.addin.reports.model import Block, Entry, Heading, Paragraph, Table

TITLE = "The software and the workbook"


def identity(digest: str, formulas: str, records: Mapping[str, str], left_out: Sequence[str]) -> Iterator[Block]:
    """Yield the appendix, from the digests of the workbook, of its formulas and of each record file."""
    yield Heading("About the software")
    yield Paragraph(
        f"Hingework {version('hingework')} made these calculations. This statement is the software's, and not the "
        "engineer's. No official copy of any standard was at hand when the software was written. Its manual lists "
        "the published examples and independent programs that it has been compared with, and the rules that are not "
        "confirmed. Check each cited clause against an official copy.",
        leads_in=True,
    )
    yield Heading("Fingerprint")
    yield Paragraph(
        "The fingerprint is the SHA-256 of the workbook's inputs, its formulas and the bytes of its record files, so "
        "it changes if any of them does.",
        leads_in=True,
    )
    yield Paragraph(digest, "aside", lead="In full", leads_in=True)
    yield Paragraph(
        f"{formulas[:SHORT]}. If none has been edited, this is the same as in the report of a new workbook, "
        "from the template and version that this one was made with.",
        lead="Formulas alone",
        leads_in=bool(left_out or records),
    )
    if left_out:
        yield Paragraph(f"Sheets that this report leaves out: {', '.join(left_out)}.", "aside", leads_in=bool(records))
    if records:
        rows = [[Entry(path), Entry(each)] for path, each in sorted(records.items())]
        yield Table([Entry("record"), Entry("SHA-256")], rows, frozenset({0, 1}), (0.36, 0.64), "ending")
