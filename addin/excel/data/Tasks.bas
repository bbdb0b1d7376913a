' A task runs in the background, and is asked each second how it is going. addin/live/desk.py is the other side.
Private Function HwCommand(ByVal commandName As String) As String
    HwCommand = HwCall(HW_RIBBON, "command", Array(commandName))
End Function

' A new verification takes the place of one for earlier inputs.
Public Sub HwStartVerifying()
    If taskName <> "verify" Then If HwIsBusy() Then Exit Sub
    HwCommand "listen"
    If HwRecalculateAll() Then HwFollow "verify", HwCommand("verify"), ""
End Sub

' Calculates every open workbook, and tells whether cells reach Python. If not, a Mac has the file calculated instead.
Public Function HwRecalculateAll() As Boolean
    Dim book As Object
    Set book = ActiveWorkbook
    cutOff = False
    Application.CalculateFull
    If HwRebind(book) Then Application.CalculateFull
    HwRecalculateAll = Not cutOff
#If Mac Then
    If cutOff Then HwReplaceFile book, "regenerate", "Cells cannot reach Python. The workbook will be saved, calculated and opened again."
#Else
    If cutOff Then MsgBox fault, vbExclamation, "Hingework"
#End If
End Function

Public Sub HwCreate(ByVal template As String)
    Dim target As Variant
    If HwIsBusy() Then Exit Sub
    target = HwNewName(template)
    If VarType(target) <> vbBoolean Then HwFollow "create", HwCall(HW_RIBBON, "create", Array(template, CStr(target))), CStr(target)
End Sub

Public Sub HwWriteReport(ByVal book As Object)
    If HwIsBusy() Then Exit Sub
    On Error GoTo failed
    HwFollow "report", HwStartReport(book), ""
    Exit Sub
failed:
    MsgBox "No report was made. Is this a Hingework workbook?" & vbLf & Err.Description, vbExclamation, "Hingework"
End Sub

' Each workbook offers its own, so that one frame's report does not take the place of another's.
Private Function HwReportName(ByVal book As Object) As String
    HwReportName = Replace(book.Name, ".xlsx", "", , , vbTextCompare) & " report.pdf"
End Function

' Python replaces the file, so Excel must let go of it meanwhile.
Public Sub HwReplaceFile(ByVal book As Object, ByVal task As String, ByVal question As String)
    Dim target As String
    If HwIsBusy() Then Exit Sub
    If Not HwIsLocal(book) Then Exit Sub
    If MsgBox(question, vbOKCancel, "Hingework") <> vbOK Then Exit Sub
    target = book.FullName
    book.Close True
    HwFollow task, HwCall(HW_RIBBON, task, Array(target)), target
End Sub

Private Function HwIsLocal(ByVal book As Object) As Boolean
    HwIsLocal = book.Path <> "" And InStr(book.FullName, "://") = 0 And Not book.ReadOnly
    If Not HwIsLocal Then MsgBox "Save the workbook in a folder on this computer first.", vbExclamation, "Hingework"
End Function

Private Function HwIsBusy() As Boolean
    HwIsBusy = (taskName <> "")
    If HwIsBusy Then MsgBox "Hingework is still working. Wait for it, or press Cancel.", vbInformation, "Hingework"
End Function

' Takes a task's first answer. The workbook at target, if there is one, is opened at its end.
Private Sub HwFollow(ByVal task As String, ByVal answer As String, ByVal target As String)
    If answer = "" Then Exit Sub
    taskName = task
    taskTarget = target
    HwShow answer
End Sub

Public Sub HwPoll()
    due = 0
    If taskName <> "" Then HwShow HwCommand("progress")
End Sub

Public Sub HwStop()
    HwCommand "cancel"
    HwShow "cancelled" & vbTab
End Sub

Private Sub HwShow(ByVal answer As String)
    Dim state As String, words As String, task As String
    state = Left(answer, InStr(answer & vbTab, vbTab) - 1)
    words = IIf(state = answer, answer, Mid(answer, Len(state) + 2))
    HwUnschedule
    If state = "running" Then
        Application.StatusBar = words & "   (Cancel is on the Hingework tab.)"
        due = Now + TimeSerial(0, 0, 1)
        Application.OnTime due, HwTickName()
        Exit Sub
    End If
    task = taskName
    taskName = ""
    Application.StatusBar = False
    If task = "upgrade" Or task = "regenerate" Or (task = "create" And state = "done") Then
        keepStored = cutOff And state = "done"
        On Error Resume Next
        Workbooks.Open taskTarget
        If Err.Number <> 0 Then words = words & vbLf & Err.Description
        On Error GoTo 0
        keepStored = False
    ElseIf state = "done" And Not cutOff Then
        Application.CalculateFull
    End If
    ' The end of a verification must not take the keyboard from a user who has gone on working.
    If words <> "" And Not (task = "verify" And state = "done") Then MsgBox words, IIf(state = "done" Or state = "idle", vbInformation, vbExclamation), "Hingework"
End Sub

Private Sub HwUnschedule()
    On Error Resume Next
    If due <> 0 Then Application.OnTime due, HwTickName(), , False
    due = 0
End Sub

Private Function HwTickName() As String
    HwTickName = "'" & ThisWorkbook.Name & "'!HingeworkRibbon.HwTick"
End Function

' Excel does not see a record file change, and a verified result must not outlive its records.
Private Sub HwLookAtRecords(ByVal pause As Double)
    If Not inUse Or cutOff Or Abs(Timer - lookedAt) < pause Then Exit Sub
    lookedAt = Timer
    If HwCommand("records") = "changed" & vbTab Then Application.CalculateFull
End Sub
