"""The parts of a parsed formula, and their values from what a workbook has stored."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import formualizer

from hingework.addin.reports.cells import Page, Pages
from hingework.addin.workbooks.addresses import Area, address
from hingework.addin.workbooks.values import ErrorValue, Stored

Node: TypeAlias = dict[str, Any]

_MOST_CELLS = 100_000


class UnreadableError(Exception):
    """The formula uses something that cannot be written out."""


class StoredValues:
    """Evaluates the parts of a formula that stands on one sheet."""

    def __init__(self, pages: Pages, page: Page) -> None:
        self._pages, self._page = pages, page

    def locate(self, node: Node) -> tuple[Page, Area]:
        """Return the cells of a reference."""
        found = self._pages.locate(node["reference"], self._page)
        if found is None or found[1].shape[0] * found[1].shape[1] > _MOST_CELLS:
            raise UnreadableError
        return found

    def values(self, node: Node) -> list[Stored]:
        """Return what a reference holds."""
        page, area = self.locate(node)
        return [page.sheet.value(at) for at in area.positions()]

    def number(self, node: Node) -> float:
        """Evaluate what must be a number."""
        if not isinstance(value := self.value(node), float):
            raise UnreadableError
        return value

    def value(self, node: Node) -> Stored:
        """Evaluate what must be one value, and no error."""
        value = self.evaluate(node)
        if not isinstance(value, int | float | str):
            raise UnreadableError
        return value if isinstance(value, bool | str) else float(value)

    def evaluate(self, node: Node) -> Any:
        """Evaluate part of the formula on a copy of the stored values that it reads."""
        engine = formualizer.Workbook()
        engine.add_sheet("s")
        free = 2

        def text(node: Node) -> str:
            nonlocal free
            match node["node_type"]:
                case "Literal":
                    value = node["value"]
                    return '"' + value.replace('"', '""') + '"' if isinstance(value, str) else str(value).upper()
                case "Reference":
                    (rows, columns), left = self.locate(node)[1].shape, free
                    values = [v.code if isinstance(v, ErrorValue) else v for v in self.values(node)]
                    engine.set_values_batch(
                        "s", 1, left, [values[r * columns : (r + 1) * columns] for r in range(rows)]
                    )
                    free += columns
                    return str(Area(1, left, rows, free - 1)) if rows * columns > 1 else address((1, left))
                case "UnaryOp":
                    sign, operand = node["operator"], text(node["operand"])
                    return f"({operand}%)" if sign == "%" else f"({sign}{operand})"
                case "BinaryOp" if node["operator"] != ":":
                    return f"({text(node['left'])}{node['operator']}{text(node['right'])})"
                case "Function" if call_of(node)[0] == "ABS":
                    # The engine's own takes no range.
                    inner = text(node["args"][0])
                    return f"({inner}*(1-2*({inner}<0)))"
                case "Function" if call_of(node)[0] not in ("ROW", "COLUMN", "OFFSET", "INDIRECT"):
                    return f"{node['name']}({','.join(map(text, node['args']))})"
            raise UnreadableError

        try:
            engine.set_formula("s", 1, 1, "=" + text(node))
            return engine.evaluate_cell("s", 1, 1)
        except formualizer.ExcelEvaluationError as error:
            raise UnreadableError from error


def call_of(node: Node) -> tuple[str, list[Node]]:
    """Return the name and arguments of a function; for anything else, neither."""
    if node["node_type"] != "Function":
        return "", []
    return node["name"].upper().removeprefix("_XLFN."), node["args"]


def references(node: Node) -> Iterator[Node]:
    """Yield every reference in an expression."""
    if node["node_type"] == "Reference":
        yield node
    for child in (*(node[side] for side in ("operand", "left", "right") if side in node), *node.get("args", ())):
        yield from references(child)
