/** These commands only ask the window to do something. */
import type { Command, WindowAction } from '../../interaction/command';

function inWindow(action: WindowAction, command: Omit<Command, 'run' | 'group'> & Partial<Command>): Command {
  return { group: 'File', keepsSelection: true, ...command, run: (context) => context.inWindow(action) };
}

export const WINDOW_COMMANDS: readonly Command[] = [
  inWindow('new', { name: 'new', title: 'New', summary: 'Start an empty drawing', shortcut: 'CmdOrCtrl+N' }),
  inWindow('newFromTemplate', {
    name: 'newfrom',
    title: 'New from a drawing…',
    summary: 'Start with a copy of any drawing, as a template',
  }),
  inWindow('open', {
    name: 'open',
    title: 'Open…',
    summary: 'Open a Casement, DXF or DWG drawing, a STEP file, or an STL or OBJ mesh',
    shortcut: 'CmdOrCtrl+O',
  }),
  inWindow('save', {
    name: 'qsave',
    aliases: ['save'],
    title: 'Save',
    summary: 'Save the drawing',
    shortcut: 'CmdOrCtrl+S',
  }),
  inWindow('saveAs', {
    name: 'saveas',
    title: 'Save as…',
    summary: 'Save under a new name',
    shortcut: 'CmdOrCtrl+Shift+S',
  }),
  inWindow('saveAsDxf', {
    name: 'saveasdxf',
    title: 'Save as DXF…',
    summary: 'Save as DXF, in the version that the drawing came in',
  }),
  inWindow('saveAsDwg', { name: 'saveasdwg', aliases: ['dwgout'], title: 'Save as DWG…', summary: 'Save as DWG 2000' }),
  inWindow('export', {
    name: 'export',
    aliases: ['pngout'],
    title: 'Export a picture…',
    summary: 'Export a view or a sheet as PNG, TIFF, BMP, JPEG, SVG or PDF',
    shortcut: 'CmdOrCtrl+E',
  }),
  inWindow('exportPdf', {
    name: 'exportpdf',
    aliases: ['epdf'],
    title: 'Export PDF…',
    summary: 'Export a view or sheets as PDF, true to scale',
  }),
  inWindow('print', {
    name: 'plot',
    aliases: ['print'],
    title: 'Print…',
    summary: 'Print a view or sheets',
    shortcut: 'CmdOrCtrl+P',
  }),
  inWindow('dxf', { name: 'dxfout', title: 'Export DXF…', summary: 'Export the model and the sheets as DXF 2018' }),
  inWindow('dxf2000', {
    name: 'dxf2000out',
    title: 'Export DXF 2000…',
    summary: 'Export as DXF 2000, for older programs',
  }),
  inWindow('dxfR12', {
    name: 'dxf12out',
    title: 'Export DXF R12…',
    summary: 'Export the model as DXF R12, in lines and arcs, for laser cutters and CNC',
  }),
  inWindow('flatDxf', {
    name: 'flatshot',
    title: 'Export view as flat DXF…',
    summary: "Export the active viewport's projection as a flat drawing at 1:1",
  }),
  inWindow('flatR12', {
    name: 'flatshot12',
    title: 'Export view as flat DXF R12…',
    summary: "Export the active viewport's projection at 1:1, for laser cutters and CNC",
  }),
  inWindow('step214', {
    name: 'stepout',
    title: 'Export STEP…',
    summary: 'Export the solids, with their names and colours, as STEP AP214',
  }),
  inWindow('step242', { name: 'step242out', title: 'Export STEP AP242…', summary: 'Export the solids as STEP AP242' }),
  inWindow('step203', { name: 'step203out', title: 'Export STEP AP203…', summary: 'Export the solids as STEP AP203' }),
  inWindow('stl', { name: 'stlout', title: 'Export STL…', summary: 'Export the solids and meshes as binary STL' }),
  inWindow('textStl', {
    name: 'stltextout',
    title: 'Export text STL…',
    summary: 'Export the solids and meshes as text STL',
  }),
  inWindow('obj', { name: 'objout', title: 'Export OBJ…', summary: 'Export the solids and meshes as OBJ' }),
  inWindow('report', {
    name: 'importreport',
    title: 'Import report…',
    summary: 'List what was skipped when the file was opened',
  }),
  inWindow('start', { name: 'start', title: 'Recent files and examples', summary: 'Show the start screen' }),
  inWindow('close', { name: 'close', title: 'Close drawing', summary: 'Close this drawing', shortcut: 'CmdOrCtrl+W' }),
  inWindow('quit', {
    name: 'quit',
    aliases: ['exit'],
    title: 'Quit',
    summary: 'Close Casement',
    shortcut: 'CmdOrCtrl+Q',
  }),
  ...(
    [
      ['grid', 'grid', 'Grid', 'Show or hide the grid', 'F7'],
      ['gridSnap', 'snap', 'Snap to grid', 'Keep points on the dots of the grid', 'F9'],
      ['objectSnap', 'osnap', 'Object snaps', 'Draw the pointer to ends, centres and crossings', 'F3'],
      ['ortho', 'ortho', 'Ortho', 'Keep to level and upright directions', 'F8'],
      ['polar', 'polar', 'Polar tracking', 'Draw the pointer to round angles', 'F10'],
      ['tracking', 'otrack', 'Snap tracking', 'Line up with points that the pointer has rested on', 'F11'],
      ['drawOnFaces', 'ducs', 'Draw on faces', 'Draw on the flat face that a tool is begun on', 'F6'],
    ] as const
  ).map(([action, name, title, summary, shortcut]) =>
    inWindow(action, { name, title, summary, shortcut, group: 'Tools', transparent: true }),
  ),
  inWindow('palette', {
    name: 'palette',
    title: 'Find a command…',
    summary: 'Search all commands',
    shortcut: 'CmdOrCtrl+K',
    group: 'Tools',
    transparent: true,
  }),
  inWindow('settings', {
    name: 'options',
    aliases: ['op', 'settings'],
    title: 'Settings…',
    summary: "Set the theme, the snaps and the drawing's units",
    shortcut: 'CmdOrCtrl+,',
    group: 'Tools',
  }),
  inWindow('styles', {
    name: 'styles',
    aliases: ['ddim', 'd'],
    title: 'Text and dimension styles…',
    summary: 'Edit and add styles',
    group: 'Format',
  }),
  inWindow('layers', {
    name: 'layerpalette',
    aliases: ['layers'],
    title: 'Layer table…',
    summary: 'Sort all the layers, and change many at once',
    group: 'Format',
  }),
  inWindow('blockLibrary', {
    name: 'blockspalette',
    aliases: ['adcenter', 'toolpalettes'],
    title: 'Block library…',
    summary: 'Choose among the supplied blocks, or those of a folder',
    group: 'Draw',
  }),
  inWindow('properties', {
    name: 'properties',
    aliases: ['pr'],
    title: 'Properties',
    summary: 'Go to the Properties panel',
    group: 'View',
  }),
  inWindow('help', {
    name: 'help',
    aliases: ['?'],
    title: 'Manual',
    summary: "Open the manual, at the running command's page",
    shortcut: 'F1',
    group: 'Help',
    transparent: true,
  }),
  inWindow('tutorial', {
    name: 'tutorial',
    title: 'Tutorial',
    summary: 'Open the tutorial',
    group: 'Help',
    transparent: true,
  }),
  inWindow('keys', { name: 'keys', title: 'Keys', summary: 'List the keys', group: 'Help', transparent: true }),
  inWindow('pipeline', {
    name: 'pipeline',
    title: 'Pipeline panel',
    summary: 'Show or hide the clippers and the rasterizer at work',
    group: 'View',
    transparent: true,
  }),
  inWindow('theme', {
    name: 'theme',
    title: 'Light or dark theme',
    summary: 'Change between the light and the dark theme',
    group: 'View',
    transparent: true,
  }),
  inWindow('nextTab', {
    name: 'nextdrawing',
    title: 'Next drawing',
    summary: 'Go to the next open drawing',
    // This is Ctrl on every system, because on macOS Cmd+Tab switches between programs.
    shortcut: 'Ctrl+Tab',
    group: 'View',
    transparent: true,
  }),
];
