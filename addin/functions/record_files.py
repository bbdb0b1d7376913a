"""Where a calculation gets its record files: from the disk, or from what was sent along with the workbook."""

import hashlib
import os
import re
import threading
import time
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path, PurePosixPath
from typing import Any, Literal, TypeAlias

from cachetools import LRUCache, TTLCache

from hingework.addin.cells.grid import shown
from hingework.calc.errors import InputError
from hingework.calc.findings import Note
from hingework.calc.records.archives import MAX_FILE_BYTES, archive_of, record_bytes
from hingework.calc.records.listing import listing_at
from hingework.calc.records.peer_search import TargetSpectrum, parse_target_spectrum

# The coarsest clock of any file system, FAT's, ticks every 2 s.
_TICK_SECONDS = 2
# Parsing a path anew for each formula costs as much as asking the disk about it.
as_path = lru_cache(maxsize=1024)(Path)
_SAMPLE = re.compile(r"synthetic-\d+", re.IGNORECASE)
_WEB_ADDRESS = re.compile(r"[A-Za-z][A-Za-z0-9+.-]+://")


@dataclass(frozen=True)
class Found:
    """What lies at a path: a file's content, the names in a folder or pattern, or why neither can be had.

    `scales` holds the factor that a PEER download gives each of the `members`.
    """

    kind: Literal["file", "folder", "pattern"]
    name: str = ""
    content: bytes = b""
    members: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    problem: str = ""
    scales: tuple[float | None, ...] = ()

    @cached_property
    def digest(self) -> str:
        """The SHA-256 of a file, or of whatever else was found."""
        return hashlib.sha256(
            self.content or repr((self.members, self.notes, self.problem, self.scales)).encode()
        ).hexdigest()


def is_sample(text: str) -> bool:
    """Tell whether a record's name is that of a sample."""
    return _SAMPLE.fullmatch(text) is not None


def plain_path(text: str) -> str:
    """Return a path without its quotes, and with the slashes that every system reads."""
    return text.strip("\"'").replace("\\", "/")


def is_relative(text: str) -> bool:
    """Tell whether a record's name is a path that starts at the workbook's folder, on any system."""
    return not is_sample(text) and not re.match(r"[/~]|[A-Za-z][A-Za-z0-9+.-]*:/", plain_path(text))


class RecordFiles:
    """The record files of one calculation. Each path is read once, so every formula sees the same bytes.

    Attributes:
        folder: Where relative paths start; or, as text, why there is no such folder.
        seen: What each path that was asked for gave.
        moved: For paths that were retyped to suit a copy of the workbook, the same path from `folder`.
    """

    def __init__(self, folder: Path | str) -> None:
        self.folder = folder
        self.seen: dict[str, Found] = {}
        self.moved: dict[str, str] = {}

    @cached_property
    def outcomes(self) -> LRUCache[bytes, Any]:
        """What the last few calls made of these files, for the other tables of those calls."""
        return LRUCache(8)

    def look(self, text: str) -> Found:
        """Return what lies at a path."""
        if text not in self.seen:
            self.seen[text] = self._fetch(self.moved.get(text, text))
        return self.seen[text]

    def members(self, text: str) -> list[str]:
        """Return the files of a folder or pattern, spelt as `text` is."""
        found = self.look(text)

        def spelt(listing: str) -> list[str]:
            typed = PurePosixPath(plain_path(listing))
            return [str((typed if found.kind == "folder" else typed.parent) / name) for name in found.members]

        if text in self.moved:
            self.moved.update(zip(spelt(text), spelt(self.moved[text]), strict=True))
        return spelt(text)

    def next_to(self, text: str, name: str) -> str:
        """Return a path that starts in the folder of a file, spelt as `text` is."""
        return self._joined(text, "..", name)

    def inside(self, text: str, name: str) -> str:
        """Return a path that starts in a folder, spelt as `text` is."""
        return self._joined(text, ".", name)

    def beside(self, text: str, pattern: str) -> list[Found]:
        """Return the files that match a pattern in the folder of a file."""
        return [self.look(member) for member in self.members(self.next_to(text, pattern))]

    def target_spectrum(self, text: str, gravity_acceleration: float) -> TargetSpectrum:
        """Return the target in a file, or that of a PEER download in a folder or a zip file."""
        found = [self.look(text)]
        if found[0].kind == "folder":
            found = [self.look(member) for member in self.members(self.inside(text, "*SearchResults*.csv"))]
        if len(found) != 1 or found[0].kind != "file":
            raise InputError(f"spectrum is {shown(text)}, which has no single _SearchResults.csv. Name one file.")
        if found[0].problem:
            raise InputError(found[0].problem.replace("The record file", "The spectrum's file"))
        return parse_target_spectrum(found[0].content, gravity_acceleration)

    def digests(self) -> dict[str, str]:
        """Return the SHA-256 of each file that was read."""
        return {plain_path(text): found.digest for text, found in self.seen.items() if found.content}

    def _joined(self, text: str, way: Literal[".", ".."], name: str) -> str:
        def joined(start: str) -> str:
            path = PurePosixPath(plain_path(start))
            return str((path if way == "." else path.parent) / plain_path(name))

        if not is_relative(name):
            return name
        if text in self.moved:
            self.moved[joined(text)] = joined(self.moved[text])
        return joined(text)

    def _fetch(self, text: str) -> Found:
        is_pattern = re.search(r"[*?][^/\\]*$", text) is not None
        try:
            path = self._path(text)
        except InputError as error:
            return Found("pattern" if is_pattern else "file", problem=str(error))
        is_folder = os.path.isdir(path) or archive_of(path) == path  # noqa: PTH112 (never raises)
        return _recent(path, "folder" if is_folder else "pattern" if is_pattern else "file")

    def _path(self, text: str) -> Path:
        text = text.strip("\"'")
        if _WEB_ADDRESS.match(text):
            raise InputError(f"The record {shown(text)} is a web address. Download the file, and give its path.")
        if "\0" in text:
            raise InputError(f"The record {shown(text)} is not a file name. Correct the path.")
        # A workbook written on Windows must find its records on any other system.
        path = as_path(os.path.expanduser(plain_path(text)))  # noqa: PTH111 (never raises)
        if path.is_absolute():
            return path
        if isinstance(self.folder, str):
            raise InputError(f"The record path {shown(text)} is relative, but {self.folder}")
        return self.folder / path


class SentFiles(RecordFiles):
    """Record files that came with the workbook, for a machine that lacks the disk. `missing` holds those not sent."""

    def __init__(self, sent: Mapping[str, Found]) -> None:
        super().__init__("the workbook is calculated on another machine.")
        self._sent = sent
        self.missing: set[str] = set()

    def _fetch(self, text: str) -> Found:
        if text not in self._sent:
            self.missing.add(text)
        return self._sent.get(text, Found("file", problem=f"The record {shown(text)} was not sent."))


Folder: TypeAlias = Path | str | RecordFiles

# A spreadsheet program calls once for each formula, so what was read is kept for one burst of calls.
_RECENT: TTLCache[Hashable, Found] = TTLCache(
    2 * MAX_FILE_BYTES, _TICK_SECONDS, getsizeof=lambda found: len(found.content) + 4096
)
_LOCK = threading.Lock()


def _recent(path: Path, kind: Literal["file", "folder", "pattern"]) -> Found:
    stamp = _stamp(path, kind)
    with _LOCK:
        if stamp and (found := _RECENT.get(stamp)):
            return found
    try:
        if kind == "file":
            found = Found(kind, path.name, record_bytes(path))
        else:
            files, notes, scales = listing_at(path)
            names = tuple(file.relative_to(path if kind == "folder" else path.parent).as_posix() for file in files)
            found = Found(kind, members=names, notes=notes, scales=tuple(map(scales.get, files)))
    except InputError as error:
        return Found(kind, problem=str(error))
    if stamp:
        with _LOCK:
            _RECENT[stamp] = found
    return found


def _stamp(path: Path, kind: str) -> Hashable:
    """Return what any change to the files would alter; None if they are so new that a second change might not."""
    try:
        whole = archive_of(path) or (path if kind == "file" else None)
        files = [whole] if whole else (path if kind == "folder" else path.parent).iterdir()
        states = [(file.name, file.stat()) for file in files]
    except OSError:
        return None
    if any(max(state.st_mtime, state.st_ctime) > time.time() - _TICK_SECONDS for _, state in states):
        return None
    return path, *((name, s.st_ino, s.st_size, s.st_mtime_ns, s.st_ctime_ns) for name, s in states)
