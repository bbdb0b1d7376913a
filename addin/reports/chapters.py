"""Setting blocks out as numbered chapters, with each paragraph and chart once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from string import ascii_uppercase

from hingework.addin.reports.charts import drawn_values
from hingework.addin.reports.model import Block, Chart, Figure, Heading, Paragraph, Table
from hingework.addin.reports.sheets import Placed
from hingework.workbook_templates.spec import Chapter

_APPENDICES = (Chapter.COMPARISON, Chapter.SETTINGS)
# A shorter paragraph, such as "None.", belongs to its place and may come again.
_LEAST_REPEAT = 50


class Outline:
    """The chapters of one report, as they are filled. `said` are the blocks that stand before them."""

    def __init__(self, said: Iterable[Block]) -> None:
        self._blocks: dict[Chapter, list[Block]] = {chapter: [] for chapter in Chapter}
        self._said: set[object] = {block.text for block in said if isinstance(block, Paragraph)}
        self._figures = self._chapters = self._appendices = 0

    def add(self, chapter: Chapter, blocks: Iterable[Block]) -> None:
        """Add to the end of a chapter."""
        self._blocks[chapter] += blocks

    def add_sheet(self, title: str, placed: Iterable[Placed]) -> None:
        """Add a sheet's blocks, under its title if it starts with no heading of its own."""
        for chapter, run in groupby(placed, key=lambda each: each.chapter):
            blocks = [each.block for each in run]
            if isinstance(blocks[0], Paragraph) and len(blocks) > 1 and isinstance(blocks[1], Heading):
                blocks[:2] = blocks[1], blocks[0]
            self.add(chapter, blocks if isinstance(blocks[0], Heading) else [Heading(title), *blocks])

    def chapters(self) -> Iterator[Block]:
        """Yield the chapters that hold anything, and then the appendices."""
        for chapter, blocks in self._blocks.items():
            if chapter is Chapter.COMPARISON:
                # Another frame's failures are no verdict on this one.
                blocks = list(map(_uncoloured, blocks))
            if chapter is not Chapter.OMITTED:
                yield from self.numbered(chapter.value, blocks, is_appendix=chapter in _APPENDICES)

    def numbered(self, title: str, blocks: Iterable[Block], *, is_appendix: bool) -> Iterator[Block]:
        """Yield the next chapter, unless it is empty."""
        kept = tidied([fresh for block in blocks if (fresh := self._fresh(block))])
        if not kept:
            return
        self._chapters, self._appendices = self._chapters + (not is_appendix), self._appendices + is_appendix
        number, sections = ascii_uppercase[self._appendices - 1] if is_appendix else str(self._chapters), 0
        yield Heading(f"Appendix: {title}" if is_appendix else title, 1, number)
        is_divided = sum(isinstance(block, Heading) and block.level == 2 for block in kept) > 1
        for place, block in enumerate(kept):
            if isinstance(block, Heading) and block.level == 2:
                sections += 1
                yield from [replace(block, number=f"{number}.{sections}")] * (is_divided or place > 0)
            elif isinstance(block, Figure):
                self._figures += 1
                caption = block.caption or " ".join(f"{chart.title}." for chart in block.charts)
                yield replace(block, caption=caption, number=self._figures)
            else:
                yield block

    def _fresh(self, block: Block) -> Block | None:
        """Return a block without what the report has shown already."""
        if isinstance(block, Paragraph) and len(block.text) >= _LEAST_REPEAT:
            # Two checks may well have one clause and one place.
            is_label = block.kind == "caption" or (block.kind == "aside" and block.leads_in)
            return block if is_label or self._is_new(block.text) else None
        if not isinstance(block, Figure):
            return block
        fresh = [each for each in block.charts if not isinstance(each, Chart) or self._is_new(drawn_values(each))]
        return replace(block, charts=fresh) if fresh else None

    def _is_new(self, content: object) -> bool:
        is_new = content not in self._said
        self._said.add(content)
        return is_new


def tidied(blocks: Sequence[Block]) -> list[Block]:
    """Drop each heading that has nothing under it, and keep a paragraph that opens a section with what follows."""
    kept: list[Block] = []
    for block in reversed(blocks):
        following = kept[-1] if kept else Heading("", 1)
        if not (isinstance(block, Heading) and isinstance(following, Heading) and following.level <= block.level):
            kept.append(block)
    kept.reverse()
    for place, (before, block, after) in enumerate(zip(kept, kept[1:], kept[2:], strict=False), 1):
        if isinstance(before, Heading) and isinstance(block, Paragraph) and not _starts_section(after):
            kept[place] = replace(block, leads_in=True)
    return kept


def _starts_section(block: Block) -> bool:
    return isinstance(block, Heading) and block.level < 3


def _uncoloured(block: Block) -> Block:
    if not isinstance(block, Table):
        return block
    return replace(block, rows=[[replace(entry, status=None) for entry in row] for row in block.rows])
