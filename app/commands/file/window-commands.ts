/** The commands that only hand over to the window. */
import type { Command, WindowAction } from '../command';

function inWindow(action: WindowAction, command: Omit<Command, 'run' | 'group'> & Partial<Command>): Command {
  return { group: 'File', keepsSelection: true, ...command, run: (context) => context.inWindow(action) };
}

export const WINDOW_COMMANDS: readonly Command[] = [
  inWindow('new', { name: 'new', title: 'New', summary: 'Start an empty drawing', shortcut: 'CmdOrCtrl+N' }),
  inWindow('open', {
    name: 'open',
    title: 'Open…',
    summary: 'Open a Casement or DXF drawing',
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
  inWindow('export', {
    name: 'export',
    aliases: ['pngout'],
    title: 'Export PNG…',
    summary: 'Export the active viewport as a picture',
    shortcut: 'CmdOrCtrl+E',
  }),
  inWindow('report', {
    name: 'importreport',
    title: 'Import report…',
    summary: 'List what was skipped when the file was opened',
  }),
  inWindow('quit', {
    name: 'quit',
    aliases: ['exit'],
    title: 'Quit',
    summary: 'Close Casement',
    shortcut: 'CmdOrCtrl+Q',
  }),
  inWindow('grid', {
    name: 'grid',
    title: 'Show or hide grid',
    summary: 'Show or hide the grid',
    group: 'View',
    shortcut: 'F7',
    transparent: true,
  }),
];
