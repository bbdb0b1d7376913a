"""The list, kept in an output folder, of what has been done there and from what. A rerun leaves that out."""

import hashlib
import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from hingework.addin.workbooks.files import read_file, write_file
from hingework.addin.workbooks.package import WorkbookError
from hingework.addin.workbooks.regenerate import Outcome
from hingework.addin.workbooks.results import Change


def digest(data: bytes) -> str:
    """Return the SHA-256 of some bytes."""
    return hashlib.sha256(data).hexdigest()


def file_digest(path: Path) -> str | None:
    """Return the SHA-256 of a file; None if it cannot be read."""
    try:
        return digest(read_file(path))
    except WorkbookError:
        return None


@dataclass(frozen=True)
class Entry:
    """One workbook's making. It counts only while the files still have these digests.

    Attributes:
        recipe: A digest of the program, the source workbook and the settings; empty if the work is to be redone.
        records: The digest of what lay at each record path.
        reports: The digest of each report, by suffix.
    """

    name: str
    recipe: str
    records: dict[str, str]
    workbook: str
    reports: dict[str, str]
    outcome: Outcome


class Journal:
    """One line of JSON for each entry. A line that is lost or torn costs only its workbook's recalculation."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.entries: dict[str, Entry] = {}
        with suppress(OSError), path.open("rb") as lines:
            for line in lines:
                with suppress(ValueError, TypeError, KeyError, AttributeError):
                    entry = _entry(line)
                    self.entries[entry.name] = entry

    def add(self, entry: Entry) -> None:
        """Note an entry. This comes before its files are written, so that none is ever done but not noted."""
        self.entries[entry.name] = entry
        with suppress(OSError):
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("ab") as file:
                file.write(_line(entry))

    def compact(self) -> None:
        """Drop the lines that later ones have replaced."""
        with suppress(WorkbookError):
            write_file(self.path, b"".join(map(_line, self.entries.values())), overwrite=True)

    def remove(self) -> None:
        """Delete the file."""
        with suppress(OSError):
            self.path.unlink()


def _line(entry: Entry) -> bytes:
    # The break comes first, to end a line that a full disk cut short.
    return b"\n" + json.dumps(entry, default=vars).encode()


def _entry(line: bytes) -> Entry:
    fields = json.loads(line)
    outcome: dict[str, Any] = {
        name: tuple(value) if isinstance(value, list) else value for name, value in fields["outcome"].items()
    }
    outcome["changes"] = tuple(Change(*change) for change in outcome["changes"])
    return Entry(**fields | {"outcome": Outcome(**outcome)})
