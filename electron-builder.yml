appId: app.casement.editor
productName: Casement
directories:
  output: release
# Everything is bundled into dist/, so no node_modules ship.
files:
  - dist/**
  - LICENSE
npmRebuild: false
fileAssociations:
  - ext: casement
    name: Casement drawing
    mimeType: application/x-casement
  - ext: dxf
    name: DXF drawing
    mimeType: image/vnd.dxf
linux:
  target: AppImage
  category: Graphics
  icon: renderer/public/icon.svg
win:
  target: nsis
mac:
  target: dmg
  category: public.app-category.graphics-design
