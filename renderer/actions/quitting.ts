/** Quitting, which loses no change, save or export without asking. */

import type { Revision } from '../../app/model/document/store';
import type { Editor } from '../editor/editor';
import { platform } from '../platform';
import { useApp } from '../state/state';
import { writingTasks } from '../state/tasks';
import { hasUnfinishedText, savesUnderWay, settleChanges } from './saving';

/**
 * Resolves every unsaved change before closing. The user can keep working while a save is awaited, so all is checked
 * again after each wait, and `close` is called in the same turn as the last check.
 */
async function settleAll(show: (editor: Editor) => void, close: () => Promise<void>): Promise<void> {
  const givenUp = new Map<Editor, Revision>();
  const isUnsettled = (editor: Editor): boolean => {
    const { modified, revision } = editor.workspace.store;
    return hasUnfinishedText(editor) || (modified && givenUp.get(editor) !== revision);
  };
  for (;;) {
    const saves = savesUnderWay();
    const editor = useApp.getState().editors.find(isUnsettled);
    const [task] = writingTasks();
    if (saves.length > 0) {
      if ((await Promise.all(saves)).includes(false)) return;
    } else if (editor) {
      show(editor);
      if (!(await settleChanges(editor))) return;
      givenUp.set(editor, editor.workspace.store.revision);
    } else if (task) {
      if (!(await platform.askToStop(task.title))) return;
      task.cancel();
      await task.ended;
    } else return close();
  }
}

let quitting: Promise<void> | undefined;

/** `show` brings a drawing to the front before it is asked about. */
export function quit(show: (editor: Editor) => void): Promise<void> {
  quitting ??= settleAll(show, async () => {
    // Input is blocked, because a change made while the journals are being deleted would be lost.
    document.body.inert = true;
    await Promise.all(useApp.getState().editors.map(({ journal }) => journal?.discard()));
    platform.close();
  }).finally(() => {
    quitting = undefined;
  });
  return quitting;
}
