' No workbook is handed over, so xlwings reads no settings or code from one.
Private Function HwSend(ByVal moduleName As String, ByVal functionName As String, ByVal arguments As Variant) As Variant
    HwSend = HwServer().CallUDF(moduleName, functionName, arguments)
End Function

' The report is made from a copy, so that it has the edits that are not saved yet.
Private Function HwStartReport(ByVal book As Object) As String
    Dim target As Variant, chosen As String, copyPath As String
    target = Application.GetSaveAsFilename(HwReportName(book), "PDF (*.pdf), *.pdf, Word (*.docx), *.docx, Issued workbook (*.xlsx), *.xlsx")
    If VarType(target) = vbBoolean Then Exit Function
    ' That dialog does not ask before a file is replaced, and the file may be a signed report.
    chosen = CStr(target)
    If GetFileAttributesW(StrPtr(chosen)) <> -1 Then
        If MsgBox(chosen & vbLf & "exists already. Replace it?", vbYesNo + vbDefaultButton2, "Hingework") <> vbYes Then Exit Function
    End If
    copyPath = HwTemporaryFolder() & "hingework-" & CStr(CLng(Timer * 100)) & ".xlsx"
    book.SaveCopyAs copyPath
    HwStartReport = HwCall(HW_RIBBON, "report", Array(copyPath, HwLocation(book), book.Name, chosen))
    DeleteFileW StrPtr(copyPath)
End Function

Private Function HwNewName(ByVal template As String) As Variant
    HwNewName = Application.GetSaveAsFilename(template & ".xlsx", "Excel workbook (*.xlsx), *.xlsx")
End Function

' In a console of its own, which stays open, because the fault may be in the link to Python.
Public Sub HwRunDoctor()
    Dim program As String, parameters As String
    program = Environ("ComSpec")
    parameters = "/S /K """ & HwPython("hingework.addin") & " doctor"""
    ShellExecuteW 0, 0, StrPtr(program), StrPtr(parameters), 0, vbNormalFocus
End Sub

' xlwings' DLL finds Python running (mode 0), or starts it (mode 1). The DLL lies beside the interpreter, or one folder up.
' Its command is in the system's code page, so it names no folder: Python's own is made the current one meanwhile.
' addin/excel/com_client.py takes the same steps, for `doctor` and the tests.
Private Function HwServer() As Object
    Dim folder As String, dllPath As String, current As String, server As Variant, failure As Long
    folder = HwParentFolder(HwInterpreter())
    dllPath = folder & "\" & HW_DLL
    If LoadLibraryW(StrPtr(dllPath)) = 0 Then
        dllPath = HwParentFolder(folder) & "\" & HW_DLL
        If LoadLibraryW(StrPtr(dllPath)) = 0 Then Err.Raise 1000, Description:=HW_DLL & " was not found."
    End If
    If XLPyDLLActivateAuto(server, HwServerCommand(), 0) <> 0 Then Err.Raise 1000, Description:=server
    If server Is Nothing Then
        current = String(HW_LONGEST_PATH, vbNullChar)
        current = Left(current, GetCurrentDirectoryW(HW_LONGEST_PATH, StrPtr(current)))
        If SetCurrentDirectoryW(StrPtr(folder)) = 0 Then Err.Raise 1000, Description:=folder & " was not found."
        failure = XLPyDLLActivateAuto(server, HwServerCommand(), 1)
        SetCurrentDirectoryW StrPtr(current)
        If failure <> 0 Then Err.Raise 1000, Description:=server
    End If
    Set HwServer = server
End Function

' With its closing backslash.
Private Function HwTemporaryFolder() As String
    Dim buffer As String
    buffer = String(HW_LONGEST_PATH, vbNullChar)
    HwTemporaryFolder = Left(buffer, GetTempPathW(HW_LONGEST_PATH, StrPtr(buffer)))
End Function

Private Function HwParentFolder(ByVal place As String) As String
    HwParentFolder = Left(place, InStrRev(place, "\") - 1)
End Function
