import { outdatedWarnings } from '../../app/editing/detached';
import { writeCasement } from '../../app/formats/casement/write';
import type { DxfVersion } from '../../app/formats/dxf/versions';
import { VERSION_CODES, versionHolding } from '../../app/formats/dxf/versions';
import {
  type DrawingFormat,
  drawingFormatOf,
  writeAnyModel,
  writeFlatDxf,
  writeFlatSheet,
  writeModel,
} from '../../app/formats/save';
import type { StepProtocol } from '../../app/formats/step/protocols';
import type { Bytes, Written } from '../../app/formats/written';
import type { ModelExport, StepExport } from '../../app/interaction/command';
import { isRewritten } from '../../app/interaction/prompt';
import { titleOf } from '../../app/model/camera/standard-views';
import { today } from '../../app/render/frame/page';
import { zoomToExtents } from '../../app/render/picking/navigation';
import type { Editor } from '../editor/editor';
import { dwgEncoder } from '../engine/dwg-encoder';
import { pause } from '../engine/loading';
import { platform } from '../platform';
import type { Destination } from '../platform/platform';
import { writeWithImages } from '../platform/platform';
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

/** Saves a drawing, and resolves to whether it succeeded. The user can keep working meanwhile. `newFormat` asks for a name. */
export function save(editor: Editor, newFormat?: DrawingFormat): Promise<boolean> {
  const saved = Promise.resolve(saving.get(editor)).then(() => write(editor, newFormat));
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

/** A DXF is saved in the version that the drawing came in. It is made whole first, since only then are its losses known. */
async function inOtherFormat({ workspace }: Editor, format: 'dxf' | 'dwg', signal: AbortSignal): Promise<Written> {
  const { drawing, compiler, title } = workspace;
  const came = drawing.foreign?.version;
  const options = { dxfVersion: came ? versionHolding(came) : undefined, facts: { title, date: today() } };
  const written = await writeAnyModel(drawing, format, compiler, options, dwgEncoder(signal));
  const chunks: Bytes[] = [];
  for (const chunk of until(signal, written.chunks)) chunks.push(await pause().then(() => chunk));
  const isOlder = format === 'dwg' && came !== undefined && came > VERSION_CODES[2000];
  return {
    ...written,
    chunks,
    warnings: () => [
      ...(isOlder ? ['Wrote version 2000, which is older than the file that was opened'] : []),
      ...written.warnings(),
    ],
  };
}

/** A loss is asked about once for each file, however many objects it comes to hit. */
const kindOfLoss = (file: string, line: string): string => `${file} ${line.replace(/: .*|[\d,]+/g, '')}`;

async function write(editor: Editor, newFormat: DrawingFormat | undefined): Promise<boolean> {
  const place = newFormat ? 'elsewhere' : ((await editor.destination?.confirm?.()) ?? 'here');
  if (place === 'cancel') return false;
  const offered = newFormat ?? drawingFormatOf(editor.name) ?? 'casement';
  const destination =
    (place === 'here' && editor.destination) ||
    (await platform.chooseToSave(offered === 'casement' ? 'drawing' : offered, `${editor.stem}.${offered}`, true));
  if (!destination || isOpenElsewhere(destination, editor)) return false;
  const format = drawingFormatOf(destination.name) ?? 'casement';
  const { store } = editor.workspace;
  const { drawing, revision } = store;
  const [title, failure] = [`Saving ${destination.name}`, 'The drawing was not saved'];
  const written =
    format === 'casement'
      ? { chunks: writeCasement(drawing), warnings: () => [] }
      : await runAside(title, failure, (_, signal) => inOtherFormat(editor, format, signal));
  if (!written) return false;
  const losses = written.warnings();
  const kinds = losses.map((line) => kindOfLoss(destination.token ?? destination.name, line));
  if (kinds.some((kind) => !editor.acceptedLosses.has(kind))) {
    const choice = await platform.askAboutLosses(destination.name, losses);
    if (choice !== 'here') return choice === 'elsewhere' && write(editor, 'casement');
    for (const kind of kinds) editor.acceptedLosses.add(kind);
    for (const line of losses) editor.say(line);
  }
  const ofImages = await runAside(title, failure, (_, signal) =>
    writeWithImages(destination, { ...written, chunks: until(signal, written.chunks) }),
  );
  if (!ofImages) return false;
  for (const warning of [...ofImages, ...(format === 'casement' ? [] : outdatedWarnings(drawing))])
    editor.say(warning, 'error');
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
  return inPlace !== undefined && isRewritten(inPlace, cursor.textOf(inPlace));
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

function reportExport(
  editor: Editor,
  { name }: Destination,
  lines: readonly string[],
  what: 'warnings' | 'changes',
): void {
  editor.say(`Exported ${name}`);
  const text = `${name} was written, with these ${what}.`;
  if (lines.length > 0) useApp.setState({ dialog: { type: 'message', title: 'Export report', text, lines } });
}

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
  const lostLinks = dxfVersion ? outdatedWarnings(editor.workspace.drawing) : [];
  for (const warning of lostLinks) editor.say(warning, 'error');
  const destination = await platform.chooseToSave(
    extension,
    `${editor.stem}${model ? '' : ` ${sheet ? 'sheet' : titleOf(shown.camera).toLowerCase()}`}.${extension}`,
  );
  if (!destination) return;
  await runAside(`Exporting ${destination.name}`, 'The file was not exported', async (_, signal) => {
    const view = shown.camera.focalLengthMm ? shown : { ...shown, camera: zoomToExtents(shown, list) };
    const written =
      model ??
      (sheet
        ? writeFlatSheet(drawing, sheet, compiler, facts, undefined, dxfVersion)
        : writeFlatDxf(drawing, compiler, { view, plotting: false }, dxfVersion));
    const ofImages = await writeWithImages(destination, { ...written, chunks: until(signal, written.chunks) });
    const lines = [...lostLinks, ...written.warnings(), ...ofImages];
    reportExport(editor, destination, lines, lostLinks.length > 0 ? 'warnings' : 'changes');
  });
}

/** The file is made before its name is asked for, so that a drawing without solids is refused first. */
export async function exportStep(editor: Editor, format: StepExport): Promise<void> {
  const { model, compiler, title } = editor.workspace;
  const options = { stepProtocol: format.replace('step', '') as StepProtocol, facts: { title, date: today() } };
  const failure = 'The file was not exported';
  const written = await runAside('Exporting STEP', failure, () =>
    writeAnyModel(model.drawing, 'step', compiler, options),
  );
  const destination = written && (await platform.chooseToSave('step', `${editor.stem}.step`));
  if (!destination) return;
  await runAside(`Exporting ${destination.name}`, failure, async (_, signal) => {
    await writeWithImages(destination, { ...written, chunks: until(signal, written.chunks) });
    reportExport(editor, destination, written.warnings(), 'changes');
  });
}
