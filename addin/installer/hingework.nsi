; The per-user installer. `build` gives it VERSION, PAYLOAD, KILOBYTES and OUT.
; It removes only what it put there, so a workbook that was saved in its folder stays.

Target amd64-unicode
RequestExecutionLevel user
ManifestDPIAware true
SetCompressor zlib
; On a full disk, a file that was skipped would let half of this version take the place of the earlier one.
AllowSkipFiles off

!include LogicLib.nsh
!include MUI2.nsh

!define LISTING "Software\Microsoft\Windows\CurrentVersion\Uninstall\Hingework"
!define MENU "$SMPROGRAMS\Hingework"
!define PYTHON "$INSTDIR\runtime\python.exe"
!define EXAMPLE "-E -P -m hingework.addin.setup.example"

Name "Hingework ${VERSION}"
OutFile "${OUT}"
InstallDir "$LOCALAPPDATA\Programs\Hingework"
InstallDirRegKey HKCU "${LISTING}" InstallLocation
ShowInstDetails show

!define MUI_FINISHPAGE_RUN "${PYTHON}"
!define MUI_FINISHPAGE_RUN_PARAMETERS "${EXAMPLE}"
!define MUI_FINISHPAGE_RUN_TEXT "Open the example"
!insertmacro MUI_PAGE_LICENSE "${PAYLOAD}/licences/README.txt"
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Windows lets nobody write to a program that is running. Excel also holds xlwings' DLL after Python has gone.
!macro WaitUntilFree
    retry:
    StrCpy $3 ""
    FindFirst $0 $1 "$INSTDIR\runtime\*.*"
    ${DoWhile} $1 != ""
        StrCpy $2 $1 7
        ${If} $1 == "python.exe"
        ${OrIf} $2 == "xlwings"
            ClearErrors
            FileOpen $2 "$INSTDIR\runtime\$1" a
            ${IfThen} ${Errors} ${|} StrCpy $3 "in use" ${|}
            FileClose $2
        ${EndIf}
        FindNext $0 $1
    ${Loop}
    FindClose $0
    ${If} $3 != ""
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Hingework is in use. Close Excel and LibreOffice, then click Retry." \
            /SD IDCANCEL IDRETRY retry
        SetErrorLevel 2
        Abort "Nothing was changed."
    ${EndIf}
!macroend

; An antivirus program holds a new file for a moment, and its folder cannot be renamed meanwhile.
!macro RenameFolder FROM TO
    ${For} $0 1 30
        ClearErrors
        Rename "$INSTDIR\${FROM}" "$INSTDIR\${TO}"
        ${IfNot} ${Errors}
            ${Break}
        ${EndIf}
        Sleep 1000
    ${Next}
!macroend

Section
    !insertmacro WaitUntilFree
    ; The earlier version goes only when the whole of this one is on the disk.
    DetailPrint "Copying Python and Hingework"
    SetDetailsPrint textonly
    RMDir /r "$INSTDIR\runtime.new"
    RMDir /r "$INSTDIR\runtime.old"
    SetOutPath "$INSTDIR\runtime.new"
    File /r "${PAYLOAD}/runtime/*"
    SetOutPath "$INSTDIR"
    ${If} ${FileExists} "$INSTDIR\runtime\*.*"
        !insertmacro RenameFolder runtime runtime.old
    ${EndIf}
    !insertmacro RenameFolder runtime.new runtime
    ${If} ${FileExists} "$INSTDIR\runtime.new\*.*"
        Rename "$INSTDIR\runtime.old" "$INSTDIR\runtime"
        RMDir /r "$INSTDIR\runtime.new"
        SetDetailsPrint both
        SetErrorLevel 2
        Abort "Another program holds a file in $INSTDIR. Close it, and run this again."
    ${EndIf}
    RMDir /r "$INSTDIR\runtime.old"
    RMDir /r "$INSTDIR\licences"
    File /r "${PAYLOAD}/licences"
    SetOutPath "$INSTDIR\commands"
    File "${PAYLOAD}/commands/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"

    ; A shortcut starts in the folder that was set last.
    SetOutPath "$DOCUMENTS"
    CreateDirectory "${MENU}"
    CreateShortcut "${MENU}\Hingework example.lnk" "${PYTHON}" "${EXAMPLE}"
    CreateShortcut "${MENU}\Hingework command prompt.lnk" "$SYSDIR\cmd.exe" '/S /K ""$INSTDIR\commands\hingework-prompt.cmd""'

    WriteRegStr HKCU "${LISTING}" DisplayName Hingework
    WriteRegStr HKCU "${LISTING}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${LISTING}" Publisher "The Hingework authors"
    WriteRegStr HKCU "${LISTING}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${LISTING}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${LISTING}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${LISTING}" EstimatedSize ${KILOBYTES}
    WriteRegDWORD HKCU "${LISTING}" NoModify 1
    WriteRegDWORD HKCU "${LISTING}" NoRepair 1

    SetDetailsPrint both
    DetailPrint "Trying every function, and adding Hingework to Excel and LibreOffice"
    nsExec::ExecToLog '"${PYTHON}" -E -P -m hingework.addin install'
    Pop $0
    ${If} $0 != 0
        SetErrorLevel 1
        Abort "Hingework is installed, but a step above failed. Mend it, and run this again."
    ${EndIf}
SectionEnd

Section Uninstall
    !insertmacro WaitUntilFree
    nsExec::ExecToLog '"${PYTHON}" -E -P -m hingework.addin uninstall'
    Pop $0
    ; The add-in must go even if Python no longer starts. Excel holds it while it is open.
    retry_addin:
    ClearErrors
    Delete "$APPDATA\Microsoft\Excel\XLSTART\hingework.xlam"
    ${If} ${Errors}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Close Excel, then click Retry." /SD IDCANCEL IDRETRY retry_addin
        SetErrorLevel 2
        Abort "Excel holds the add-in. Close Excel, and uninstall again."
    ${EndIf}

    SetDetailsPrint textonly
    SetOutPath "$TEMP"
    RMDir /r "$INSTDIR\runtime"
    RMDir /r "$INSTDIR\runtime.new"
    RMDir /r "$INSTDIR\runtime.old"
    RMDir /r "$INSTDIR\licences"
    Delete "$INSTDIR\commands\hingework*.cmd"
    RMDir "$INSTDIR\commands"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "${MENU}\Hingework *.lnk"
    RMDir "${MENU}"
    DeleteRegKey HKCU "${LISTING}"
SectionEnd
