"""What changed between two revisions of a workbook: its inputs, members, results, checks and verdict."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path
from typing import NamedTuple

from hingework.addin.cells.grid import Cell, as_text, name_key, split_heading
from hingework.addin.functions.record_files import RecordFiles
from hingework.addin.reports.cells import Pages
from hingework.addin.reports.stored import dossier_in, stored_outcome
from hingework.addin.workbooks.addresses import Position
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.files import read_file
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.regenerate import ISSUED_NAME, damage_reported, notes_in, regenerate_bytes
from hingework.addin.workbooks.results import check_ratios, result_cells
from hingework.addin.workbooks.sheet import Sheet
from hingework.addin.workbooks.targets import TITLE_BLOCK, Inputs, Target
from hingework.addin.workbooks.values import differ, plain
from hingework.workbook_templates.spec import FORMAT_NAME, FORMAT_VERSION, INPUT_ROLES, Role

# A row of these tables is known by its name, so that one inserted above it is no change.
_NAMING_COLUMNS = ("record", "name")


class Entry(NamedTuple):
    """A cell's value, and the unit that its heading states."""

    value: Cell = None
    unit: str | None = None


class Difference(NamedTuple):
    """One thing that is not the same in both."""

    name: str
    old: Entry
    new: Entry


@dataclass(frozen=True)
class Revision:
    """What a checker compares in one workbook.

    Attributes:
        parts: The entries under each heading, by name.
        remark: Where its results come from, unless they are stored and known to follow from its inputs.
    """

    verdict: str
    parts: Mapping[str, Mapping[str, Entry]]
    cautions: tuple[str, ...]
    remark: str = ""


def read_revision(path: Path) -> Revision:
    """Read a workbook, which is never changed.

    Results that are out of date are calculated again. Those of an issued copy or of another version stand as they were
    saved, since they are what somebody signed.
    """
    data, files, remark = read_file(path), RecordFiles(path.absolute().parent), ""
    with damage_reported():
        book = Book(data)
        if not {FORMAT_NAME, "verdict"} <= book.names.keys():
            raise WorkbookError(
                "It is not a Hingework workbook. Name one that hingework new wrote, or its issued copy."
            )
        saved_with = as_text(plain(book.named_value("hingework_version")))
        is_earlier = saved_with and (saved_with, book.named_value(FORMAT_NAME)) != (
            version("hingework"),
            FORMAT_VERSION,
        )
        if ISSUED_NAME in book.names:
            remark = "is an issued copy. Its results are as they were issued."
        elif is_earlier and not saved_with.startswith("#"):
            remark = f"has its results as Hingework {saved_with} saved them. To bring them up to date, regenerate it."
        elif stored_outcome(Pages(book), files) is None:
            book = Book(regenerate_bytes(data, files, {})[0])
            remark = "may hold results that are out of date, so a copy was recalculated."
        return Revision(as_text(plain(book.named_value("verdict"))), _parts(book), notes_in(book, "caution"), remark)


def differences(old: Revision, new: Revision) -> dict[str, list[Difference]]:
    """Return what differs under each heading. Of the checks, those that fail in either come first."""
    found = {}
    for heading, after in new.parts.items():
        before = old.parts[heading]
        pairs = (Difference(name, before.get(name, Entry()), after.get(name, Entry())) for name in {**after, **before})
        found[heading] = [pair for pair in pairs if _differs(pair.old, pair.new)]
    found["Check ratios"].sort(key=lambda pair: not (fails(pair.old) or fails(pair.new)))
    return found


def fails(ratio: Entry) -> bool:
    """Tell whether a check's ratio is a failure."""
    return isinstance(ratio.value, float) and ratio.value > 1


def _differs(old: Entry, new: Entry) -> bool:
    return differ(old.value, new.value) or (old.unit != new.unit and isinstance(new.value, float))


def _parts(book: Book) -> dict[str, dict[str, Entry]]:
    inputs, dossier = (_IssuedInputs if ISSUED_NAME in book.names else Inputs)(book), dossier_in(book)
    typed = dict(_typed(inputs))
    results = {name: Entry(value, unit) for name, value, unit in result_cells(inputs)}
    files = zip(dossier.paths, dossier.digests, strict=True) if dossier else ()
    members = [name for name in results if name.startswith("design.")]
    return {
        "Project": {name: typed.pop(name, Entry()) for name in TITLE_BLOCK}
        | {"Hingework": Entry(plain(book.named_value("hingework_version")))},
        "Inputs": typed,
        "Record files (SHA-256)": {path: Entry(digest) for path, digest in files if digest},
        "Members": {name.removeprefix("design."): results.pop(name) for name in members},
        "Results": results,
        "Check ratios": {title.removeprefix("ratio: "): Entry(ratio) for title, ratio in check_ratios(book).items()},
    }


def _typed(inputs: Inputs) -> Iterator[tuple[str, Entry]]:
    """Yield each input under the name that `--set` takes. One that is given as a formula counts by its value."""
    for name in inputs.book.names:
        if (target := inputs.plain(name)) and _is_input(inputs, target):
            for number, entry in enumerate(_entries(target), 1):
                yield (name if target.kind == "value" else f"{name}.{number}"), entry
    for table, columns in inputs.tables.items():
        if not any(column.field for column in columns.values()):
            continue
        naming = next((columns[key] for key in _NAMING_COLUMNS if key in columns), None)
        labels, seen = [], Counter[str]()
        for number, entry in enumerate(_entries(naming or next(iter(columns.values()))), 1):
            seen[text := as_text(entry.value) if naming else ""] += 1
            labels.append(f" of {text}" + f" ({seen[text]})" * (seen[text] > 1) if text else f".{number}")
        for column in columns.values():
            for label, entry in zip(labels, _entries(column), strict=True):
                yield (
                    (table + label.replace(" of", ":", 1) if column is naming else column.name + label),
                    (Entry("listed") if column is naming and entry.value is not None else entry),
                )


def _is_input(inputs: Inputs, target: Target) -> bool:
    """A named result may share its name with an option, so a formula is an input only beside its option's name."""
    row, column = target.cells[0]
    label = split_heading(as_text(plain(target.sheet.value((row, column - 1)))))[0]
    is_declared = target.kind == "list" or target.name in TITLE_BLOCK or name_key(label) == name_key(target.name)
    return is_declared if target.field else not inputs.is_calculated(target.sheet, (row, column))


class _IssuedInputs(Inputs):
    """The inputs of an issued copy, whose results are constants too, and are known only by their style."""

    def __init__(self, book: Book) -> None:
        super().__init__(book)
        self._pages = Pages(book).by_name

    def is_calculated(self, sheet: Sheet, at: Position) -> bool:
        page = self._pages[sheet.name]
        cell = page.cells.get(at)
        # A table is typed if the row under its headings takes inputs.
        cells = page.rows.get(at[0] + 1, []) if cell and cell.role is Role.COLUMN_HEADING else [cell]
        return not any(each and each.role in INPUT_ROLES for each in cells) or super().is_calculated(sheet, at)


def _entries(target: Target) -> list[Entry]:
    return [Entry(plain(target.sheet.value(at)), target.unit) for at in target.cells]
