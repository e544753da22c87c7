/** The registry as menus, buttons and shortcuts see it: a command, or one variant of it. */

import { COMMANDS } from '../../app/commands/registry';
import { shortcutPressed } from '../../app/commands/shortcuts';
import type { Command, Group } from '../../app/interaction/command';
import type { Menu } from '../../main/desktop/bridge';
import { IS_MAC } from '../platform';
import { useApp } from '../state/state';

export interface Action {
  /** The id is what one would type, such as `zoom extents`. */
  readonly id: string;
  readonly title: string;
  readonly command: Command;
  readonly answers: readonly string[];
  readonly shortcut?: string;
}

export const ACTIONS: readonly Action[] = COMMANDS.flatMap((command) =>
  (command.variants ?? [{ title: command.title, answers: [], shortcut: command.shortcut }]).map((variant) => ({
    ...variant,
    id: [command.name, ...variant.answers].join(' ').trim().toLowerCase(),
    command,
  })),
);

export function actionOf(id: string): Action {
  const action = ACTIONS.find((candidate) => candidate.id === id);
  if (!action) throw new Error(`no action "${id}"`);
  return action;
}

export function run({ command, answers }: Pick<Action, 'command' | 'answers'>): void {
  const { editor, dialog } = useApp.getState();
  if (!editor || dialog || document.body.inert) return;
  useApp.setState({ mode: 'select' });
  if (!command.transparent) editor.cursor.type('');
  // Within a command that can take back its own last step, Undo does that.
  if (command.name === 'u' && editor.runner.prompt?.options.includes('Undo')) editor.runner.answer('undo');
  else editor.runner.start(command, answers);
}

export const shortcutLabel = (shortcut: string): string => shortcut.replace('CmdOrCtrl', IS_MAC ? '⌘' : 'Ctrl');

/** What to type for it, or the keys to press. */
export function hintOf({ command, answers, shortcut }: Action): string {
  const [alias = command.name] = command.aliases ?? [];
  const typed = [alias.length < command.name.length ? alias : command.name, ...answers].join(' ').trim().toUpperCase();
  return shortcut && command.group !== 'Modify' ? shortcutLabel(shortcut) : typed;
}

const OTHER_REDO = 'CmdOrCtrl+Shift+Z';
const SHORTCUTS = [OTHER_REDO, ...ACTIONS.flatMap(({ shortcut }) => shortcut ?? [])];

export function actionForKey(event: KeyboardEvent): Action | undefined {
  const pressed = shortcutPressed(event, SHORTCUTS, IS_MAC);
  if (!pressed) return undefined;
  return pressed === OTHER_REDO ? actionOf('redo') : ACTIONS.find(({ shortcut }) => shortcut === pressed);
}

const GROUPS: readonly Group[] = [
  'File',
  'Edit',
  'View',
  'Draw',
  'Modify',
  'Solid',
  'Annotate',
  'Sheet',
  'Format',
  'Tools',
  'Help',
];

/** A command with several variants gets a section of its menu to itself. */
export function menus(): Menu[] {
  return GROUPS.map((label) => {
    const groups: Action[][] = [];
    const sectionOf = (action: Action): Command | undefined =>
      (action.command.variants?.length ?? 0) > 2 ? action.command : undefined;
    for (const action of ACTIONS.filter(({ command }) => command.group === label)) {
      const last = groups.at(-1);
      if (last && sectionOf(last[0]) === sectionOf(action)) last.push(action);
      else groups.push([action]);
    }
    return {
      label,
      groups: groups.map((actions) => actions.map(({ id, title, shortcut }) => ({ id, label: title, shortcut }))),
    };
  });
}
