Option Explicit

#If Mac Then
    Private Const HW_SCRIPT As String = "hingework.applescript"
    Private Const HW_PIECE As Long = 60000
    Private Const HW_LOW As Double = 268435456
#Else
#If Win64 Then
    Private Const HW_DLL As String = "xlwings64-{xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{xlwings}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#Else
    Private Const HW_DLL As String = "xlwings32-{xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{xlwings}.dll" (ByRef Result As Variant, Optional ByVal Config As String = "", Optional ByVal mode As Long = 1) As Long
#End If
    ' VBA's Shell, Kill and Environ, and any String given to a DLL, lose the letters that the system's code page lacks.
    ' A user's folder may have such letters, so paths go through the wide calls.
    Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr
    Private Declare PtrSafe Function GetCurrentDirectoryW Lib "kernel32" (ByVal capacity As Long, ByVal buffer As LongPtr) As Long
    Private Declare PtrSafe Function SetCurrentDirectoryW Lib "kernel32" (ByVal folder As LongPtr) As Long
    Private Declare PtrSafe Function GetTempPathW Lib "kernel32" (ByVal capacity As Long, ByVal buffer As LongPtr) As Long
    Private Declare PtrSafe Function GetFileAttributesW Lib "kernel32" (ByVal fileName As LongPtr) As Long
    Private Declare PtrSafe Function DeleteFileW Lib "kernel32" (ByVal fileName As LongPtr) As Long
    Private Declare PtrSafe Function ShellExecuteW Lib "shell32" (ByVal owner As LongPtr, ByVal verb As LongPtr, ByVal program As LongPtr, ByVal parameters As LongPtr, ByVal folder As LongPtr, ByVal showAs As Long) As LongPtr
    Private Const HW_LONGEST_PATH As Long = 32767
#End If

Private Const HW_FUNCTIONS As String = "hingework.addin.excel.udfs"
Private Const HW_RIBBON As String = "hingework.addin.excel.ribbon"
Private Const HW_OFFICE_PREFIX As String = "{service}."
Private Const HW_ANY_RESULT As Long = 23
Private WithEvents host As Application
Private described As Boolean
' Whether a cell has called, whether the last one failed to reach Python, and the same of the last call of any kind.
Private inUse As Boolean, cutOff As Boolean, unreached As Boolean
Private cutOffAt As Double, lookedAt As Double, fault As String
' The task that is running, the workbook to open at its end, and when it is next asked.
Private taskName As String, taskTarget As String, due As Date
' Set while a file is opened whose results Python has just stored, and whose cells could not calculate them.
Private keepStored As Boolean

Private Sub Workbook_Open()
    Dim book As Workbook
    Set host = Application
    For Each book In Application.Workbooks
        HwMend book
    Next book
    Describe
End Sub

' Excel would open the add-in again for an appointment that is left.
Private Sub Workbook_BeforeClose(Cancel As Boolean)
    If taskName <> "" Then HwUnschedule: taskName = ""
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    If Not Wb.IsAddin And Not keepStored Then HwMend Wb
End Sub

Private Sub host_SheetSelectionChange(ByVal Sh As Object, ByVal Target As Range)
    HwLookAtRecords 2
End Sub

Private Sub host_WorkbookBeforeSave(ByVal Wb As Workbook, ByVal SaveAsUI As Boolean, Cancel As Boolean)
    HwLookAtRecords 0
End Sub

Private Sub host_WorkbookBeforePrint(ByVal Wb As Workbook, Cancel As Boolean)
    HwLookAtRecords 0
End Sub

Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    Describe
End Sub

' Excel refuses help text while no workbook is visible, so this is tried until it works.
Private Sub Describe()
    If described Then Exit Sub
    On Error Resume Next
#If Mac Then
#Else
    HwDescribeFunctions
#End If
    described = (Err.Number = 0)
    ThisWorkbook.Saved = True
End Sub

Private Function HwIsOurLink(ByVal link As String, ByVal ownPath As String) As Boolean
    Dim fileName As String
    fileName = Mid(link, InStrRev(Replace(link, "/", "\"), "\") + 1)
    HwIsOurLink = (LCase(fileName) = "hingework.xlam") And (LCase(link) <> LCase(ownPath))
End Function

' Excel stores the add-in's path in each workbook. A stored result may be of other records, or of another Hingework.
Private Sub HwMend(ByVal book As Object)
    Dim links As Variant, link As Variant, wasSaved As Boolean, isOurs As Boolean
    On Error Resume Next
    wasSaved = book.Saved
    isOurs = Len(book.Names("hingework_format").Name) > 0
    links = book.LinkSources(1)
    If IsArray(links) Then
        For Each link In links
            If HwIsOurLink(CStr(link), "") Then isOurs = True
            If HwIsOurLink(CStr(link), ThisWorkbook.FullName) Then book.ChangeLink CStr(link), ThisWorkbook.FullName, 1
        Next link
    End If
    If isOurs Then
        HwCalculate book
        If HwRebind(book) Then HwCalculate book
    End If
    book.Saved = wasSaved
End Sub

' Turning a sheet's calculation back on calculates all of it.
Private Sub HwCalculate(ByVal book As Object)
    Dim sheet As Object
    On Error Resume Next
    For Each sheet In book.Worksheets
        sheet.EnableCalculation = False
        sheet.EnableCalculation = True
    Next sheet
    Application.Calculate
End Sub

' A name that another program wrote, bare or behind LibreOffice's prefix, can stay #NAME? until it is entered again.
' Replacing text by itself does that (Microsoft's article 945828), for arrays too. Returns whether there was any need.
Private Function HwRebind(ByVal book As Object) As Boolean
    Dim sheet As Object, formulas As Object
    If Not HwIsUnbound(book) Then Exit Function
    For Each sheet In book.Worksheets
        Set formulas = HwFormulas(sheet, HW_ANY_RESULT)
        If Not formulas Is Nothing Then
            HwReplace formulas, HW_OFFICE_PREFIX & "HW_"
            HwReplace formulas, "HW_"
        End If
    Next sheet
    HwRebind = True
End Function

Private Function HwIsUnbound(ByVal book As Object) As Boolean
    Dim sheet As Object, failures As Object, cell As Object
    For Each sheet In book.Worksheets
        Set failures = HwFormulas(sheet, xlErrors)
        If Not failures Is Nothing Then
            For Each cell In failures.Cells
                If InStr(1, cell.Formula, "HW_", vbTextCompare) > 0 And Right(CStr(cell.Value2), 4) = CStr(xlErrName) Then HwIsUnbound = True: Exit Function
            Next cell
        End If
    Next sheet
End Function

' Excel raises an error where there are none.
Private Function HwFormulas(ByVal sheet As Object, ByVal kinds As Long) As Object
    On Error Resume Next
    Set HwFormulas = sheet.Cells.SpecialCells(xlCellTypeFormulas, kinds)
End Function

' Without FormulaVersion, which an Excel from before spilling refuses, a formula that spills would stop doing so.
Private Sub HwReplace(ByVal formulas As Object, ByVal sought As String)
    On Error Resume Next
    formulas.Replace What:=sought, Replacement:="HW_", LookAt:=xlPart, MatchCase:=False, FormulaVersion:=1
    If Err.Number <> 0 Then formulas.Replace What:=sought, Replacement:="HW_", LookAt:=xlPart, MatchCase:=False
End Sub
