appId: app.casement.editor
productName: Casement
icon: renderer/public/icon.png
directories:
  output: release
# Everything is bundled into dist/, so no node_modules ship.
files:
  - dist/**
  - "!**/node_modules/**"
# Open CASCADE is under the LGPL, so a user must be able to replace it.
asarUnpack:
  - dist/web/opencascade.*
extraResources:
  - LICENSE
  - from: dist/THIRD-PARTY-LICENCES.txt
    to: THIRD-PARTY-LICENCES.txt
npmRebuild: false
publish: null
electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true
fileAssociations:
  - ext: casement
    name: Casement drawing
    mimeType: application/x-casement
linux:
  target: [AppImage, deb]
  category: Graphics
  maintainer: The Casement authors
  # Other programs' files are listed for each system, since on Windows an association would take them over.
  fileAssociations: &otherDrawings
    - ext: dxf
      name: DXF drawing
      mimeType: image/vnd.dxf
      rank: Alternate
    - ext: dwg
      name: DWG drawing
      mimeType: image/vnd.dwg
      role: Viewer
      rank: Alternate
    - ext: step
      name: STEP file
      mimeType: model/step
      rank: Alternate
    - ext: stp
      name: STEP file
      mimeType: model/step
      rank: Alternate
appImage:
  # The default is --no-sandbox.
  executableArgs: []
win:
  target: nsis
nsis:
  # File associations need it.
  perMachine: true
  include: tools/installer.nsh
mac:
  target: dmg
  category: public.app-category.graphics-design
  fileAssociations: *otherDrawings
