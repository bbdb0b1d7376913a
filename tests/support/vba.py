"""The add-in's whole VBA in pyOpenVBA's interpreter. What that lacks of Excel is handed to Python functions."""

import re

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import _intrinsics, _preprocess, _values

from hingework.addin.excel.vba import standard_modules, workbook_module

_STAND_INS = {
    "WithEvents ": "",
    r"Application\.OnTime ": "OnTime ",
    r"Application\.CalculateFull": "CalculateFull",
    r"HwLocation\(Application\.Caller\.Worksheet\.Parent\)": "CallerFolder()",
    r"Application\.GetSaveAsFilename": "SaveAsName",
    r"Workbooks\.Open": "OpenBook",
    r"book\.ReadOnly|Wb\.IsAddin": "False",
    r"book\.Close": "CloseBook",
    r"book\.Save\b": "SaveBook",
    r"(sheet\.EnableCalculation) = (\w+)": r"EnableCalculation sheet.Name, \2",
    r"book\.SaveCopyAs|DeleteFileW StrPtr": "SaveBook",
    r"GetFileAttributesW\(StrPtr\((\w+)\)\)": r"Attributes(\1)",
    r"= HwTemporaryFolder\(\) &": "=",
    r"book\.LinkSources\(1\)": "Empty",
    r"HwServer\(\)\.CallUDF": "CallUDF",
    r", FormulaVersion:=1": "",
}


class Excel:
    """`done` lists the calls of the stand-ins, each as its name and arguments."""

    def __init__(self, monkeypatch, *, mac, book=None, test_code="", **stand_ins):
        self.done = []
        monkeypatch.setitem(_preprocess.DEFAULT_CONSTANTS, "Mac", mac)
        quiet = ("OnTime", "CalculateFull", "CallerFolder", "OpenBook", "CloseBook", "SaveBook", "EnableCalculation")
        for name, work in (dict.fromkeys(quiet, lambda *_: "") | stand_ins).items():
            monkeypatch.setitem(_intrinsics.INTRINSICS, name.lower(), self._intrinsic(name, work))
        self.application = ExcelApplication.open(book) if book else ExcelApplication()
        if not book:
            self.application.add_workbook()
        own = re.sub(r"(?m)^Private (?=Sub (host|Workbook)_)", "", workbook_module())
        for name, source in {"Own": own, **standard_modules(), "Tests": test_code}.items():
            for pattern, replacement in (_STAND_INS | {r"ThisWorkbook\.(?=Hw)": ""}).items():
                source = re.sub(pattern, replacement, source)
            self.application.add_module(source, name=name)
        self.run, self.evaluate = self.application.run, self.application.evaluate

    def _intrinsic(self, name, work):
        def dispatch(_interpreter, arguments, _named):
            plain = [value.elements() if isinstance(value, _values.VBAArray) else value for value in arguments]
            self.done.append((name, *plain))
            try:
                return work(*plain)
            except OSError as error:
                raise _values.error(5, str(error)) from error

        return dispatch

    def count(self, name):
        return sum(call[0] == name for call in self.done)

    @property
    def messages(self):
        return [dialog[1] for dialog in self.application.dialogs]

    @property
    def status_bar(self):
        return self.evaluate("Application.StatusBar")
