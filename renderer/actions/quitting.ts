/** Quitting, which loses no change, save or export without asking. */

import type { Revision } from '../../app/model/document/store';
import type { Editor } from '../editor/editor';
import { platform } from '../platform';
import { useApp } from '../state/state';
import { writingTasks } from '../state/tasks';
import { hasUnfinishedText, savesUnderWay, settleChanges } from './saving';

/**
 * The window can be worked in while a save is awaited, so everything is looked at afresh after each wait. It calls
 * `close` in the same turn as it finds nothing left to ask about.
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
    // Nothing may change once the journals are going.
    document.body.inert = true;
    await Promise.all(useApp.getState().editors.map(({ journal }) => journal?.discard()));
    platform.close();
  }).finally(() => {
    quitting = undefined;
  });
  return quitting;
}
