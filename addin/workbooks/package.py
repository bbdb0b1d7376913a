"""An .xlsx as a zip of parts. Only the parts that are changed are written anew."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from typing import TypeAlias
from urllib.parse import unquote

from lxml import etree

Element: TypeAlias = etree._Element

MAX_UNPACKED_BYTES = 256 * 2**20
# To recalculate this many takes about 3 GB.
MAX_CELLS = 2_500_000

# Under half the time of zlib's default, for a file about an eighth larger.
_EFFORT = 2
# A filled cell is at most about this many elements and attributes, and those are what take memory.
_NODES_PER_CELL = 7
_CHUNK = 2**22
_MOST_PARTS = 20_000
_ALL_BUT_MARKUP = bytes(set(range(256)) - set(b"<="))
_DOCTYPES = tuple("<!DOCTYPE".encode(encoding) for encoding in ("utf-8", "utf-16-le"))
_NAMESPACES = {
    b"spreadsheetml/": b"spreadsheetml/2006/",
    b"drawingml/": b"drawingml/2006/",
    b"officeDocument/": b"officeDocument/2006/",
}
_OLE_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")


class WorkbookError(Exception):
    """A workbook cannot be read or written. The message gives the cause and the remedy."""


class NotAPackageError(WorkbookError):
    """A file is of another kind, or is damaged."""


def parse(name: str, content: bytes) -> Element:
    """Parse the part with this name. Entities are refused, so nothing outside the file is read."""
    parser = etree.XMLParser(resolve_entities=False, no_network=True, load_dtd=False)
    try:
        root = etree.fromstring(content, parser)
    except etree.XMLSyntaxError as error:
        raise NotAPackageError(f"It is damaged: the part {name} is not valid XML. Restore it from a backup.") from error
    if root.getroottree().docinfo.doctype:
        raise _entities_in(name)
    return root


def serialise(root: Element) -> bytes:
    """Return a part's XML."""
    return etree.tostring(root.getroottree(), xml_declaration=True, encoding="UTF-8", standalone=True)


def sibling_tag(element: Element, name: str) -> str:
    """Return the tag `name` in the element's own namespace."""
    namespace, brace, _ = str(element.tag).rpartition("}")
    return namespace + brace + name


def as_transitional(content: bytes) -> bytes:
    """Return XML that Excel saved as "Strict Open XML" in the usual namespaces, which alone some readers know."""
    for strict, usual in _NAMESPACES.items():
        content = content.replace(
            b"http://purl.oclc.org/ooxml/" + strict, b"http://schemas.openxmlformats.org/" + usual
        )
    return content


class Package:
    """The parts of a workbook or a Word document, by name. One that is too large is refused before it is parsed."""

    def __init__(self, data: bytes) -> None:
        if data.startswith(_OLE_SIGNATURE):
            raise NotAPackageError("It has a password, or is an old .xls file. Save it as an .xlsx without a password.")
        try:
            self.parts = _unpacked(data)
        except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError) as error:
            what = "is damaged or incomplete" if data.startswith(b"PK") else "is not an .xlsx workbook"
            raise NotAPackageError(f"It {what}. Open it in a spreadsheet program and save it as .xlsx.") from error
        # The calculation engine and python-docx parse some parts that we never do.
        for name, part in self.parts.items():
            if name.endswith((".xml", ".rels")) and any(doctype in part for doctype in _DOCTYPES):
                raise _entities_in(name)

    def xml(self, name: str) -> Element:
        """Parse a part."""
        return parse(name, self.content(name))

    def content(self, name: str) -> bytes:
        """Return a part that must be there."""
        if name not in self.parts:
            raise NotAPackageError(f"It is damaged: the part {name} is missing. Restore it from a backup.")
        return self.parts[name]

    def relations(self, source: str) -> Iterator[tuple[str, str, str]]:
        """Yield the id, kind and part of each link from the part `source` ("" is the package itself)."""
        folder, name = posixpath.split(source)
        listing = posixpath.join(folder, "_rels", f"{name}.rels")
        for link in self.xml(listing).iterfind("{*}Relationship") if listing in self.parts else ():
            if link.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", folder, unquote(link.get("Target", ""))))
                yield link.get("Id", ""), link.get("Type", "").rsplit("/", 1)[-1], target.lstrip("/")

    def to_bytes(self, changed: Mapping[str, bytes | None], *, compress: bool = True) -> bytes:
        """Return the file with these parts replaced or added; None removes one."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, content in (self.parts | dict(changed)).items():
                if content is not None:
                    entry = zipfile.ZipInfo(name)
                    archive.writestr(entry, content, zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED, _EFFORT)
        return buffer.getvalue()


def _unpacked(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = archive.infolist()
        size = sum(entry.file_size for entry in entries)
        if len(entries) > _MOST_PARTS or size > MAX_UNPACKED_BYTES:
            raise WorkbookError(
                f"It unpacks to over {MAX_UNPACKED_BYTES >> 20} MB, or to over {_MOST_PARTS:,} parts. "
                "Delete what is not needed."
            )
        parts, cells, nodes = {}, 0, 0
        for entry in entries:
            # A zip may understate a size. Only with these methods, and given a size, does reading stop in time.
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise NotImplementedError
            chunks = []
            with archive.open(entry) as file:
                while chunk := file.read(min(entry.file_size + 1, _CHUNK)):
                    chunks.append(chunk)
                    if size > 3 * MAX_CELLS:  # Less has no room for so many.
                        cells += chunk.count(b"</c>") + chunk.count(b":c>")
                        nodes += len(chunk.translate(None, _ALL_BUT_MARKUP)) - chunk.count(b"</")
                    if cells > MAX_CELLS or nodes > _NODES_PER_CELL * MAX_CELLS:
                        raise WorkbookError(f"It holds more than {MAX_CELLS:,} cells. Delete what is not needed.")
            parts[entry.filename.replace("\\", "/")] = b"".join(chunks)
        return parts


def _entities_in(name: str) -> WorkbookError:
    return WorkbookError(f"The part {name} declares XML entities, which no office program writes. Use another copy.")
