appId: app.casement.editor
productName: Casement
icon: renderer/public/icon.png
directories:
  output: release
# Everything is bundled into dist/, so no node_modules ship.
files:
  - dist/**
  - "!**/node_modules/**"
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
  - ext: dxf
    name: DXF drawing
    mimeType: image/vnd.dxf
    rank: Alternate
  - ext: dwg
    name: DWG drawing
    mimeType: image/vnd.dwg
    role: Viewer
    rank: Alternate
linux:
  target: [AppImage, deb]
  category: Graphics
  maintainer: The Casement authors
win:
  target: nsis
nsis:
  # File associations need it.
  perMachine: true
mac:
  target: dmg
  category: public.app-category.graphics-design
