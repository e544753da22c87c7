import { lostLinkWarnings } from '../../app/editing/detached';
import { writeCasement } from '../../app/formats/casement/write';
import type { DxfVersion } from '../../app/formats/dxf/versions';
import { writeFlatDxf, writeFlatSheet, writeModel } from '../../app/formats/save';
import type { Bytes } from '../../app/formats/written';
import type { ModelExport } from '../../app/interaction/command';
import { titleOf } from '../../app/model/camera/standard-views';
import { today } from '../../app/render/frame/page';
import { zoomToExtents } from '../../app/render/picking/navigation';
import type { Editor } from '../editor/editor';
import { platform } from '../platform';
import type { Destination } from '../platform/platform';
import { useApp } from '../state/state';
import { runAside } from '../state/tasks';

function* until(signal: AbortSignal, chunks: Iterable<Bytes>): Generator<Bytes> {
  for (const chunk of chunks) {
    signal.throwIfAborted();
    yield chunk;
  }
}

/** This holds each drawing's running save. The next save waits for it, so that the newest version is written last. */
const saving = new Map<Editor, Promise<boolean>>();

/** Returns the running saves, each of which resolves to whether it succeeded. */
export const savesUnderWay = (): Promise<boolean>[] => [...saving.values()];

/** Saves a drawing, and resolves to whether it succeeded. The user can keep working meanwhile. */
export function save(editor: Editor, underNewName = false): Promise<boolean> {
  const saved = Promise.resolve(saving.get(editor)).then(() => write(editor, underNewName));
  const ended: Promise<boolean> = saved
    .catch(() => false)
    .finally(() => saving.get(editor) === ended && saving.delete(editor));
  saving.set(editor, ended);
  return saved;
}

/** Two tabs with one file would each save over the other's work, so this is refused, and the user is told. */
function isOpenElsewhere({ name, token }: Destination, editor: Editor): boolean {
  if (!token || !useApp.getState().editors.some((other) => other !== editor && other.token === token)) return false;
  const text = `${name} is open in another tab. Close that first, or choose another name.`;
  useApp.setState({ dialog: { type: 'message', title: 'The drawing was not saved', text } });
  return true;
}

async function write(editor: Editor, underNewName: boolean): Promise<boolean> {
  const place = underNewName ? 'elsewhere' : ((await editor.destination?.confirm?.()) ?? 'here');
  if (place === 'cancel') return false;
  const destination =
    (place === 'here' && editor.destination) || (await platform.chooseToSave('drawing', `${editor.stem}.casement`));
  if (!destination || isOpenElsewhere(destination, editor)) return false;
  const { store } = editor.workspace;
  const { drawing, revision } = store;
  const saved = await runAside(`Saving ${destination.name}`, 'The drawing was not saved', async (_, signal) => {
    await destination.write(until(signal, writeCasement(drawing)));
    return true;
  });
  if (!saved) return false;
  editor.name = destination.name;
  editor.destination = destination;
  editor.token = destination.token;
  if (destination.token) platform.remember(destination.token);
  store.markSaved(revision);
  editor.say(`Saved ${destination.name}`);
  return true;
}

/** Tests whether the in-place text editor holds typing that is not yet in the drawing. */
export function hasUnfinishedText({ runner, cursor }: Editor): boolean {
  const inPlace = runner.prompt?.inPlace;
  return inPlace !== undefined && cursor.textOf(inPlace) !== inPlace.initial;
}

/** Asks about unsaved changes, and resolves to whether the drawing may be closed. */
export async function settleChanges(editor: Editor): Promise<boolean> {
  await saving.get(editor);
  // Cancelling the command commits the typed text. If the text is refused, the reason is shown and the drawing stays
  // open.
  if (hasUnfinishedText(editor)) await editor.runner.cancelAll();
  if (hasUnfinishedText(editor)) return false;
  const { store } = editor.workspace;
  if (!store.modified) return true;
  const { revision } = store;
  const choice = await platform.askAboutChanges(editor.name);
  if (choice === 'cancel' || (choice === 'save' && !(await save(editor)))) return false;
  // The drawing may have changed again while the question or the save was pending.
  return (choice === 'discard' && store.revision === revision) || settleChanges(editor);
}

const VERSIONS: Partial<Record<ModelExport, DxfVersion>> = {
  dxf: '2018',
  dxf2000: '2000',
  dxfR12: 'r12',
  flatDxf: '2018',
  flatR12: 'r12',
};

export async function exportModel(editor: Editor, format: ModelExport): Promise<void> {
  const { compiler, viewports, list, sheet, title } = editor.workspace;
  // A full DXF holds the whole drawing. The other formats hold what is shown, which may be the block that is being
  // edited.
  const { drawing } = format.startsWith('dxf') ? editor.workspace : editor.workspace.model;
  const [dxfVersion, facts] = [VERSIONS[format], { title, date: today() }];
  const extension = dxfVersion ? 'dxf' : format === 'obj' ? 'obj' : 'stl';
  const shown = viewports.viewOf();
  // A mesh format refuses a drawing that has no faces, and that is said before a name is asked for.
  const model = format.startsWith('flat')
    ? undefined
    : writeModel(drawing, format === 'textStl' ? format : extension, compiler, { dxfVersion, facts });
  const lostLinks = dxfVersion ? lostLinkWarnings(editor.workspace.drawing) : [];
  for (const warning of lostLinks) editor.say(warning, 'error');
  const destination = await platform.chooseToSave(
    extension,
    `${editor.stem}${model ? '' : ` ${sheet ? 'sheet' : titleOf(shown.camera).toLowerCase()}`}.${extension}`,
  );
  if (!destination) return;
  await runAside(`Exporting ${destination.name}`, 'The file was not exported', async (_, signal) => {
    const view = shown.camera.focalLengthMm ? shown : { ...shown, camera: zoomToExtents(shown, list) };
    const { chunks, warnings } =
      model ??
      (sheet
        ? writeFlatSheet(drawing, sheet, compiler, facts, undefined, dxfVersion)
        : writeFlatDxf(drawing, compiler, { view, plotting: false }, dxfVersion));
    await destination.write(until(signal, chunks));
    editor.say(`Exported ${destination.name}`);
    const lines = [...lostLinks, ...warnings()];
    if (lines.length > 0)
      useApp.setState({
        dialog: {
          type: 'message',
          title: 'Export report',
          text: `${destination.name} was written, with these ${lostLinks.length > 0 ? 'warnings' : 'changes'}.`,
          lines,
        },
      });
  });
}
