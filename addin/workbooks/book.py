"""A workbook's sheets and names, read from its package."""

import hashlib
from functools import lru_cache

from hingework.addin.workbooks.addresses import Area, parse_reference
from hingework.addin.workbooks.known_rows import SHARED_SHEETS, KnownRows
from hingework.addin.workbooks.package import Package, WorkbookError, parse
from hingework.addin.workbooks.sheet import Row, Sheet
from hingework.addin.workbooks.values import Stored, rich_text

_parse_shared = lru_cache(SHARED_SHEETS)(parse)


class Book:
    """An open .xlsx or .xlsm file.

    Attributes:
        sheets: By name, ignoring case.
        names: The formula of each workbook-wide name, ignoring case.
        replaced: Parts other than sheets that have been changed; None for one removed.
    """

    def __init__(self, data: bytes) -> None:
        self.package = package = Package(data)
        self.part = next((part for _, kind, part in package.relations("") if kind == "officeDocument"), "")
        if not self.part.endswith(".xml") or (root := package.xml(self.part)).find("{*}sheets") is None:
            raise WorkbookError("It is not an .xlsx workbook. Open it in a spreadsheet program and save it as .xlsx.")
        self.root = root
        links = {identity: (kind, part) for identity, kind, part in package.relations(self.part)}
        shared = [part for kind, part in links.values() if kind == "sharedStrings"]
        strings = [rich_text(item) for part in shared for item in package.xml(part).iterfind("{*}si")]
        digest = hashlib.sha256(b"".join(package.parts[part] for part in shared)).digest()
        self.sheets: dict[str, Sheet] = {}
        for entry in self.root.iterfind("{*}sheets/{*}sheet"):
            identity = next((value for key, value in entry.items() if key.endswith("}id")), "")
            kind, part = links.get(identity, ("", ""))
            if any(sheet.part == part for sheet in self.sheets.values()):
                raise WorkbookError(f"It is damaged: two sheets share the part {part}. Restore it from a backup.")
            if kind == "worksheet":
                name = entry.get("name", "")
                known: KnownRows[Row] = KnownRows(package.content(part), context=(part, digest))
                rest = (_parse_shared if known.is_bare else parse)(part, known.rest)
                self.sheets[name.casefold()] = Sheet(name, part, rest, strings, known)
        self.names = {
            name.get("name", "").casefold(): name.text or ""
            for name in self.root.iterfind("{*}definedNames/{*}definedName")
            if name.get("localSheetId") is None
        }
        self.replaced: dict[str, bytes | None] = {}

    def locate(self, reference: str) -> tuple[Sheet, Area] | None:
        """Return the cells of `Sheet!A1:B2` or of a name for such a range; None for anything else."""
        found = parse_reference(self.names.get(reference.casefold(), reference))
        if found is None or found[0].casefold() not in self.sheets:
            return None
        return self.sheets[found[0].casefold()], found[1]

    def named_value(self, name: str) -> Stored:
        """Return the value stored in the first cell of a named range; None if there is no such name."""
        found = self.locate(name)
        return found[0].value((found[1].top, found[1].left)) if found else None

    def to_bytes(self) -> bytes:
        """Return the file with its changes."""
        sheets = {sheet.part: sheet.to_bytes() for sheet in self.sheets.values() if sheet.changed}
        return self.package.to_bytes(self.replaced | sheets)
