/** What the start screen offers. Templates and examples alike are scripts. */

import { runScript } from '../../app/commands/registry';
import { Workspace } from '../../app/interaction/workspace';
import { newDrawing } from '../../app/model/document/drawing';
import { freshName } from '../../app/model/records/tables';
import { newFonts } from '../engine/fonts';
import { useApp } from '../state/state';
import { show } from './documents';

const FILES = import.meta.glob<string>('../../examples/*.scr', { query: '?raw', import: 'default', eager: true });

/** An example's first line is a comment with its title. */
export const EXAMPLES = Object.values(FILES).map((script) => ({
  title: script.slice(1, script.indexOf('\n')).trim(),
  script,
}));

export async function drawnBy(script: string): Promise<Workspace> {
  const workspace = new Workspace(newDrawing(), newFonts());
  await runScript(script.replaceAll('\r', ''), workspace, () => {});
  return workspace;
}

export async function startFrom(script: string, name = 'Untitled'): Promise<void> {
  const editor = show((await drawnBy(script)).drawing, { name });
  editor.name = freshName(
    useApp.getState().editors.filter((other) => other !== editor),
    name,
  );
  editor.workspace.store.notify();
}
