"""One workbook's upgrade, from the old bytes to the new, with a sentence on everything that it changed."""

import re
from itertools import count
from xml.sax.saxutils import escape

from lxml import etree

from hingework.addin.cells.grid import Cell, as_text, name_key
from hingework.addin.workbooks.addresses import Position
from hingework.addin.workbooks.book import Book
from hingework.addin.workbooks.empty import empty_template
from hingework.addin.workbooks.migration import attachments, grafting
from hingework.addin.workbooks.migration.cells import carry, rehoused, strays
from hingework.addin.workbooks.migration.formats import known_content, mark, unsafe_settings
from hingework.addin.workbooks.migration.formulas import Formulas
from hingework.addin.workbooks.migration.inputs import (
    SETTINGS,
    Pair,
    input_names,
    setting_pairs,
    table_pairs,
    with_room_for,
)
from hingework.addin.workbooks.migration.layout import Layout, Page
from hingework.addin.workbooks.migration.places import Places
from hingework.addin.workbooks.migration.references import quoted
from hingework.addin.workbooks.package import Package, as_transitional, serialise, sibling_tag
from hingework.addin.workbooks.parts import Parts
from hingework.addin.workbooks.prefixes import strip_office_prefix
from hingework.addin.workbooks.sheet import Sheet
from hingework.addin.workbooks.values import plain
from hingework.workbook_templates import FORMAT_VERSION
from hingework.workbook_templates.spec import INPUT_ROLES, Role

_LOG_SHEET = (
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView showGridLines="0" workbookViewId="0"/>'
    '</sheetViews><cols><col min="1" max="1" width="120" customWidth="1"/></cols><sheetData/>'
    '<pageSetup fitToHeight="0"/>'
)
_MOST_NAMED = 6


def upgraded(data: bytes, number: int) -> tuple[bytes, tuple[str, ...]]:
    """Return a workbook of the format `number` in the present one, not yet calculated, and what was changed."""
    package = Package(data)
    usual = {name: as_transitional(part) for name, part in package.parts.items() if name.endswith((".xml", ".rels"))}
    strip_office_prefix(book := Book(package.to_bytes(usual, compress=False)))
    upgrade = _Upgrade(Layout(Book(book.to_bytes())), number)
    return upgrade.run(), tuple(upgrade.said)


class _Upgrade:
    def __init__(self, old: Layout, number: int) -> None:
        self._old, self._number, self._parts = old, number, Parts(old.book)
        self._known = known_content(number)[old.template]
        self._new = new = with_room_for(old, _fresh(old))
        shared = (name for name in new.book.names if mark(name) in self._known and not old.is_redefined(name))
        self._names = [name for name in shared if not (new.is_input(name) and old.is_result(name))]
        self._successors: dict[Page, Page] = {
            page: later for page in old.pages.values() for later in new.pages.values() if later.name == page.name
        }
        self.said = [
            f"It was upgraded from format {number} to {FORMAT_VERSION}. Hingework's sheets are laid out afresh, with "
            "their own formatting and print areas. Links from other workbooks to their cells need checking."
        ]

    def run(self) -> bytes:
        old, new = self._old, self._new
        grafting.adopt_styles(old.book, new.book)
        tables = [pair for name in input_names(old, new) for pair in table_pairs(old, new, name)]
        settings = list(setting_pairs(old, new))
        cells = [*tables, *(_beside(pair, step) for _, pair in settings for step in (0, 1))]
        shown = [_beside(pair, step) for _, pair in settings for step in (-2, -1, 2, 3, 4)]
        self._places = Places(old, new, [*shown, *cells], self._names)
        taken = {(pair.page, pair.at) for pair in cells}
        cells += [pair for page in old.pages.values() for pair in self._own_cells(page, taken)]
        formulas = Formulas(old, new, self._places, self._known, self._names)
        self._clear_example()
        for pair in cells:
            carry(pair, formulas.of_cell(pair))
        self._clear_unsafe(settings)
        self._keep_results()
        drawings = {sheet: attachments.drop_our_charts(self._parts, sheet, self._known) for sheet in old.pages}
        carried = {(pair.page, pair.at) for pair in cells}
        formulas.rewrite_the_rest()
        names = formulas.names()
        self.said += formulas.said
        active = _active(old.book)
        for page in old.pages.values():
            self._replace(page, drawings[page.sheet], carried)
        order = self._add_new_sheets()
        self._write_log(order)
        grafting.arrange(old.book, order, names, active)
        self._parts.remove(("calcChain",))
        return self._parts.to_bytes()

    def _own_cells(self, page: Page, taken: set[tuple[Page, Position]]) -> list[Pair]:
        """Find a place for all that the user added to a sheet, or changed there, apart from the inputs."""
        own = [at for at in self._old.added(page, self._known) if (page, at) not in taken]
        edits = [pair for at in own if (pair := self._edited(page, at))]
        self._say(edits, "Your own entry in {} takes the place of the template's, in {}.")
        own = [at for at in own if at not in {pair.at for pair in edits}]
        unread = list({pair.at: pair for pair in strays(self._old, self._new, page, own)}.values())
        self._say(unread, "Your entry in {} lay beside an input, and was never read. It is in {}.")
        own = [at for at in own if at not in {pair.at for pair in unread}]
        if own and page not in self._successors:
            self._successors[page] = Page(page.name, _blank_like(page.sheet), {})
        others = rehoused(page, self._successors[page], own, self._places) if own else []
        self._say([pair for pair in others if pair.at != pair.new_at], "Your entry in {} has moved to {}.")
        for pair in (*unread, *others):
            # A formula that read a result should go on doing so, and not read what was typed over that.
            if (page.sheet.name, pair.at) not in self._old.workings:
                self._places.cells[page, pair.at] = pair.new_page, pair.new_at
        return [*edits, *unread, *others]

    def _edited(self, page: Page, at: Position) -> Pair | None:
        """Return the place of a working formula that the user has rewritten, or of an input that has no name."""
        if (page, at) not in self._places.cells:
            return None
        pair = Pair(page, at, *self._places.cells[page, at])
        both = page.formulas.get(at), pair.new_page.formulas.get(pair.new_at)
        is_working = (page.sheet.name, at) in self._old.workings and page.roles.get(at) is Role.NATIVE
        is_rewritten = is_working and all(formula and formula.kind == "cell" for formula in both)
        is_typed = page.roles.get(at) in INPUT_ROLES and pair.new_page.roles.get(pair.new_at) in INPUT_ROLES
        return pair if is_rewritten or is_typed else None

    def _say(self, pairs: list[Pair], sentence: str) -> None:
        if pairs:
            cells = [(p.page.sheet.label(p.at), p.new_page.sheet.label(p.new_at)) for p in pairs[:_MOST_NAMED]]
            more = f" and {len(pairs) - _MOST_NAMED} more" * (len(pairs) > _MOST_NAMED)
            self.said.append(sentence.format(*(", ".join(side) + more for side in zip(*cells, strict=True))))

    def _clear_example(self) -> None:
        """Nothing of the new example may pass for the user's."""
        old, new = self._old, self._new
        for name in filter(new.is_input, new.book.names):
            page, area = new.locate(name) or (None, None)
            if page and area:
                is_table = name not in SETTINGS and area.shape[1] > 1
                for at in area.positions():
                    if page.roles.get(at) in INPUT_ROLES and not (is_table and at[0] == area.top < area.bottom):
                        page.sheet.store(at, None)
        added = [name for name in new.book.names if new.is_input(name) and name not in self._names]
        if added:
            self.said.append(f"These inputs are new, and blank: {', '.join(added)}.")
        for name in (name for name in self._names if new.is_input(name) and not old.locate(name)):
            self.said.append(f"The input {name} had been deleted or moved off its sheet, and is blank.")

    def _clear_unsafe(self, settings: list[tuple[str, Pair]]) -> None:
        cells = {name_key(name): _beside(pair, 1) for name, pair in settings}

        def holds(name: str, value: float | str) -> bool:
            pair = cells.get(name_key(name))
            return pair is not None and _same(plain(pair.page.sheet.value(pair.at)), value)

        for name, value, reason, where in unsafe_settings(self._old.template, self._number):
            is_left = holds(name, value) and all(holds(*other) for other in where.items())
            if is_left and (pair := cells[name_key(name)]).at not in pair.page.calculated:
                pair.new_page.sheet.store(pair.new_at, None)
                self.said.append(f"{name} held the old example's {value}, and has been cleared. {reason}")

    def _keep_results(self) -> None:
        """Store the old results in their new cells, so that the calculation can show what has changed."""
        for (page, at), (new_page, new_at) in self._places.cells.items():
            if at in page.calculated and new_at in new_page.calculated:
                new_page.sheet.store(new_at, page.sheet.value(at))

    def _replace(self, page: Page, drawing: attachments.Drawing, carried: set[tuple[Page, Position]]) -> None:
        """Put a sheet's successor in its part. One that has none goes, unless it holds something of the user's."""
        parts, sheet = self._parts, page.sheet
        has_comments = any(kind == "comments" for _, kind, _ in parts.book.package.relations(sheet.part))
        self.said += attachments.drop_what_cannot_move(parts, sheet)
        if page not in self._successors and not drawing and not has_comments:
            parts.remove_sheet(sheet)
            self.said.append(f"The template no longer has the sheet {sheet.name}.")
            return
        later = self._successors.get(page) or Page(page.name, _blank_like(sheet), {})

        def place(at: Position) -> Position | None:
            on, new_at = self._places.cells.get((page, at), (None, None))
            return new_at if on is later else None if at in page.roles else at

        self.said += attachments.move_comments(parts, sheet, place)
        attachments.keep_links(sheet, later.sheet, lambda at: place(at) if (page, at) in carried else None)
        attachments.keep_page_setup(sheet, later.sheet)
        attachments.add_drawing(parts, sheet.part, self._new.book, later.sheet, drawing)
        if drawing:
            self.said.append(f"Your pictures and charts on {sheet.name} are where they were; the cells may have moved.")
        sheet.root, sheet.changed = later.sheet.root, True

    def _add_new_sheets(self) -> list[str]:
        """Add the sheets that the template has gained, each after the one before it. Return all sheets' order."""
        order, previous = grafting.sheet_names(self._old.book), 0
        for page in self._new.pages.values():
            if page not in self._successors.values():
                sheet = self._parts.add_sheet(page.sheet.name, "<sheetData/>")
                attachments.keep_paper(next(iter(self._old.pages)), page.sheet)
                attachments.add_drawing(self._parts, sheet.part, self._new.book, page.sheet, None)
                sheet.root = page.sheet.root
                order.insert(previous + 1, sheet.name)
            previous = order.index(page.sheet.name)
        return order

    def _write_log(self, order: list[str]) -> None:
        log = self._parts.add_sheet("Upgrade", _LOG_SHEET)
        order.append(log.name)
        cover = next(iter(self._new.pages.values()))
        style = next(cover.sheet.cells[at].get("s", "0") for at, role in cover.roles.items() if role is Role.GUIDE)
        for row, sentence in enumerate(self.said, 1):
            log.store((row, 1), sentence, typed=True)
            log.cells[row, 1].set("s", style)


def _fresh(old: Layout) -> Layout:
    """Lay the template out, with the user's names for its sheets, and none that a sheet of the user's has."""
    book = Book(empty_template(old.template))
    names = {page.name: page.sheet.name for page in old.pages.values()}
    taken = {name.casefold() for name in grafting.sheet_names(old.book)}
    for entry in book.root.iterfind("{*}sheets/{*}sheet"):
        name = entry.get("name", "")
        free = next(each for n in count(1) if (each := name + f" {n}" * (n > 1)).casefold() not in taken)
        entry.set("name", names.setdefault(name, free))

    def renamed(found: re.Match[bytes]) -> bytes:
        name = found[1].decode()
        return escape(quoted(names.get(name, name)), {'"': "&quot;"}).encode()

    parts = book.package.parts | {book.part: serialise(book.root)}
    changed = {name: re.sub(rb"'(\w+)'!", renamed, part) for name, part in parts.items()}
    return Layout(Book(book.package.to_bytes(changed, compress=False)))


def _beside(pair: Pair, step: int) -> Pair:
    return pair._replace(at=(pair.at[0], pair.at[1] + step), new_at=(pair.new_at[0], pair.new_at[1] + step))


def _same(stored: Cell, value: float | str) -> bool:
    return as_text(stored).strip().replace(",", ".").casefold() == str(value)


def _blank_like(sheet: Sheet) -> Sheet:
    root = etree.Element(sheet.root.tag, nsmap=sheet.root.nsmap)
    etree.SubElement(root, sibling_tag(root, "sheetData"))
    return Sheet(sheet.name, "", root, ())


def _active(book: Book) -> str:
    view, names = book.root.find("{*}bookViews/{*}workbookView"), grafting.sheet_names(book)
    return names[min(int(view.get("activeTab", 0)) if view is not None else 0, len(names) - 1)]
