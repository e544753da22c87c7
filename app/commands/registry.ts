/** Every command. The command line, scripts, menus and toolbar all read this list. */
import type { Command } from './command';
import { circle } from './draw/circle';
import { line } from './draw/line';
import { rectangle } from './draw/rectangle';
import { WINDOW_COMMANDS } from './file/window-commands';
import { erase } from './modify/erase';
import { redo, u, undo } from './modify/history';
import { select } from './modify/select';
import { lwdisplay, view, vports } from './view/windows';
import { zoom } from './view/zoom';

export const COMMANDS: readonly Command[] = [
  u,
  undo,
  redo,
  select,
  zoom,
  view,
  vports,
  lwdisplay,
  line,
  rectangle,
  circle,
  erase,
  ...WINDOW_COMMANDS,
];

const BY_NAME = new Map(
  COMMANDS.flatMap((command) => [command.name, ...(command.aliases ?? [])].map((name) => [name, command] as const)),
);

/** By name or alias in any letter case. AutoCAD's prefixes, as in `_.line` or `-view`, are allowed. */
export function findCommand(name: string): Command | undefined {
  return BY_NAME.get(name.toLowerCase().replace(/^['_.-]+/, ''));
}
