/** Brings back the drawings that a crash left unsaved. */

import type { RecoverableDrawing, Startup } from '../../main/desktop/bridge';
import { load } from '../engine/loading';
import { platform } from '../platform';
import type { ChosenFile } from '../platform/platform';
import { useApp } from '../state/state';
import { readAside } from '../state/tasks';
import { open, show } from './documents';

export type Recoverable = RecoverableDrawing<ChosenFile>;

function unlist(left: Recoverable): void {
  useApp.setState((state) => ({ left: state.left.filter((other) => other !== left) }));
}

export async function recover(left: Recoverable): Promise<void> {
  const { id, name, journal, file } = left;
  unlist(left);
  const loaded = await readAside(`Recovering ${name}`, 'The drawing was not recovered', (progress, signal) =>
    load({ name, content: journal.content }, progress, signal, file?.token),
  );
  if (!loaded) return useApp.setState((state) => ({ left: [...state.left, left] }));
  // The recovered drawing replaces an open copy of its file. If that copy has changes too, this one must be saved under
  // a new name.
  const twin = useApp.getState().editors.find(({ token }) => token && token === file?.token);
  const apart = twin?.workspace.store.modified;
  if (twin && !apart) {
    useApp.setState(({ editors }) => ({ editors: editors.filter((other) => other !== twin) }));
    void twin.journal?.discard();
  }
  const editor = show(loaded.drawing, {
    name,
    warnings: loaded.warnings,
    compiler: loaded.compiler,
    ...(!apart && { token: file?.token, destination: file?.destination }),
  });
  editor.journal?.supersede(id);
  editor.workspace.store.markUnsaved();
  editor.say(`Recovered ${name}`);
}

export async function discard(left: Recoverable): Promise<void> {
  if (!(await platform.journals?.askToDiscard(left.name))) return;
  unlist(left);
  await platform.journals?.drop(left.id);
}

export async function resume({ files, left, resuming }: Startup<ChosenFile>): Promise<void> {
  // Only this run's drawings are recovered unasked. Those that the user put off from an earlier run stay on offer.
  const crashed = left.filter(({ ofThisRun }) => resuming && ofThisRun);
  useApp.setState({ left, start: files.length + crashed.length === 0 });
  for (const file of files) if (!crashed.some((each) => each.file?.token === file.token)) await open(file);
  for (const each of crashed) await recover(each);
  if (resuming) useApp.getState().editor?.say('The window stopped, and was started again', 'error');
  else if (left.length > 0) useApp.setState(({ dialog }) => ({ dialog: dialog ?? { type: 'recovery' } }));
}
