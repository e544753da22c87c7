; Offers Casement under "Open with" for DXF, DWG and STEP files. electron-builder's own file associations would write the
; extension's default value, which takes these files from the user's CAD program and is not undone on uninstalling.

!macro offerToOpen EXTENSION DESCRIPTION
  WriteRegStr SHELL_CONTEXT "Software\Classes\Casement.${EXTENSION}" "" "${DESCRIPTION}"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Casement.${EXTENSION}\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\Casement.${EXTENSION}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" "%1"'
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "Casement.${EXTENSION}" ""
!macroend

!macro withdrawOffer EXTENSION
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXTENSION}\OpenWithProgids" "Casement.${EXTENSION}"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Casement.${EXTENSION}"
!macroend

; Explorer keeps its list of programs until it is sent SHCNE_ASSOCCHANGED.
!macro tellExplorer
  System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
!macroend

!macro customInstall
  !insertmacro offerToOpen dxf "DXF drawing"
  !insertmacro offerToOpen dwg "DWG drawing"
  !insertmacro offerToOpen step "STEP file"
  !insertmacro offerToOpen stp "STEP file"
  !insertmacro tellExplorer
!macroend

!macro customUnInstall
  !insertmacro withdrawOffer dxf
  !insertmacro withdrawOffer dwg
  !insertmacro withdrawOffer step
  !insertmacro withdrawOffer stp
  !insertmacro tellExplorer
!macroend
