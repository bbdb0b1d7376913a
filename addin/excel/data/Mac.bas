' On a Mac, a script outside the sandbox passes one line of text each way. addin/excel/mac/wire.py describes the line.
Private Function HwSend(ByVal moduleName As String, ByVal functionName As String, ByVal arguments As Variant) As Variant
    Dim items() As String, message As String, reply As String, place As Long
    ReDim items(0 To UBound(arguments) + 2)
    items(0) = HwItem(functionName)
    For place = 0 To UBound(arguments)
        items(place + 1) = HwItems(arguments(place))
    Next place
    items(UBound(items)) = "."
    message = Join(items, ",")
    If moduleName = HW_RIBBON And functionName <> "command" Then
        reply = AppleScriptTask(HW_SCRIPT, "Task", message)
    Else
        For place = 0 To Len(message) - 1 Step HW_PIECE
            reply = AppleScriptTask(HW_SCRIPT, "Relay", place & "/" & Len(message) & "/" & Mid(message, place + 1, HW_PIECE))
        Next place
    End If
    HwSend = HwDecoded(reply)
End Function

' A range or an array has two dimensions, but a constant such as {1,2} has one.
Private Function HwItems(ByVal given As Variant) As String
    Dim items() As String, down As Long, across As Long, filled As Long, wide As Long, tall As Long
    If Not IsArray(given) Then HwItems = HwItem(given): Exit Function
    tall = UBound(given) - LBound(given) + 1
    On Error Resume Next
    wide = UBound(given, 2) - LBound(given, 2) + 1
    On Error GoTo 0
    ReDim items(0 To tall * IIf(wide = 0, 1, wide))
    items(0) = IIf(wide = 0, "a1:" & tall, "a" & tall & ":" & wide)
    For down = LBound(given) To UBound(given)
        If wide = 0 Then
            filled = filled + 1
            items(filled) = HwItem(given(down))
        Else
            For across = LBound(given, 2) To UBound(given, 2)
                filled = filled + 1
                items(filled) = HwItem(given(down, across))
            Next across
        End If
    Next down
    HwItems = Join(items, ",")
End Function

Private Function HwItem(ByVal given As Variant) As String
    Select Case VarType(given)
        Case vbEmpty
            HwItem = "e"
        Case vbBoolean
            HwItem = IIf(given, "b1", "b0")
        Case vbError
            HwItem = "x" & Right(CStr(given), 4)
        Case vbString
            HwItem = "s" & HwEscaped(given)
        Case Else
            HwItem = "n" & HwExact(CDbl(given))
    End Select
End Function

' Log may be one out, so the whole number has two spare binary digits.
Private Function HwExact(ByVal amount As Double) As String
    Dim power As Long, whole As Double, high As Double
    If amount <> 0 Then power = Int(Log(Abs(amount)) / Log(2)) - 54
    If power < -1022 Then power = -1022
    whole = amount / 2 ^ power
    high = Fix(whole / HW_LOW)
    HwExact = CLng(high) & ":" & CLng(whole - high * HW_LOW) & ":" & power
End Function

Private Function HwEscaped(ByVal words As String) As String
    Dim letters() As String, place As Long
    If Not (words Like "*[!A-Za-z0-9 ._]*") Then HwEscaped = words: Exit Function
    ReDim letters(1 To Len(words))
    For place = 1 To Len(words)
        letters(place) = Mid(words, place, 1)
        If letters(place) Like "[!A-Za-z0-9 ._]" Then letters(place) = "%" & Right("000" & Hex(AscW(letters(place))), 4)
    Next place
    HwEscaped = Join(letters, "")
End Function

Private Function HwDecoded(ByVal reply As String) As Variant
    Dim items As Variant, sides As Variant, table() As Variant, place As Long, wide As Long
    If Right(reply, 2) <> ",." Then Err.Raise 1000, Description:="The answer was cut short."
    items = Split(reply, ",")
    If UBound(items) <= 2 Then HwDecoded = HwDecodedItem(items(UBound(items) - 1)): Exit Function
    sides = Split(Mid(items(0), 2), ":")
    wide = CLng(sides(1))
    ReDim table(1 To CLng(sides(0)), 1 To wide)
    For place = 0 To UBound(table) * wide - 1
        table(place \ wide + 1, place Mod wide + 1) = HwDecodedItem(items(place + 1))
    Next place
    HwDecoded = table
End Function

Private Function HwDecodedItem(ByVal item As String) As Variant
    Dim parts As Variant, place As Long
    If Left(item, 1) = "n" Then
        parts = Split(Mid(item, 2), ":")
        HwDecodedItem = (Val(parts(0)) * HW_LOW + Val(parts(1))) * 2 ^ Val(parts(2))
    Else
        parts = Split(item, "%")
        For place = 1 To UBound(parts)
            parts(place) = ChrW(CLng("&H" & Left(parts(place), 4))) & Mid(parts(place), 5)
        Next place
        HwDecodedItem = Mid(Join(parts, ""), 2)
    End If
End Function

' Only Excel may read its own temporary folder, so the report is made from the workbook's file.
Private Function HwStartReport(ByVal book As Object) As String
    Dim target As String
    If Not HwIsLocal(book) Then Exit Function
    target = InputBox("The workbook will be saved, and the report written beside it in place of any report of this name. End the name in .pdf, .docx or .xlsx.", "Hingework", HwReportName(book))
    If target = "" Then Exit Function
    book.Save
    HwStartReport = HwCall(HW_RIBBON, "report", Array(book.FullName, book.Path, book.Name, book.Path & "/" & target))
End Function

' The dialog takes no list of file types here.
Private Function HwNewName(ByVal template As String) As Variant
    HwNewName = Application.GetSaveAsFilename(template & ".xlsx")
End Function

Public Sub HwRunDoctor()
    Dim answer As String
    answer = HwCall(HW_FUNCTIONS, "HW_VERSION", Array(""))
    If Left(answer, 1) <> "#" Then answer = "The ribbon reaches Hingework " & answer & "."
    MsgBox answer & vbLf & "For every check, open Terminal and run: hingework doctor", vbInformation, "Hingework"
End Sub
