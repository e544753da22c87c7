/** Opens a drawing in whichever format its bytes turn out to be. Its name counts only where they do not tell. */

import { joinBytes, markedEncoding } from '../base/encoding';
import { FileError, inFile } from '../base/file-error';
import { MAX_FILE_BYTES } from '../base/limits';
import type { StoredView } from '../model/camera/viewport';
import { audit } from '../model/document/audit';
import { checkExpansion } from '../model/document/blocks';
import type { Drawing } from '../model/document/drawing';
import { warningsAbout } from '../render/scene/textures';
import { JOURNAL_OPENING, JournalReader } from './casement/journal';
import { CasementReader } from './casement/read';
import { withSolidsBuilt } from './casement/solids';
import { withAnchorsNamed } from './casement/version-1-anchors';
import { isBinaryDxf } from './dxf/read/binary-tags';
import { DxfReader } from './dxf/read/reader';
import { withLinkedImages } from './image/linked';
import { ReferenceLoader } from './linked-drawings';
import type { ReadBeside } from './linked-paths';
import { readObj } from './mesh/obj';
import { MeshReader } from './mesh/read';
import { isBinaryStl, readBinaryStl, readTextStl } from './mesh/stl';
import { withLinkedPlotStyles } from './plot-style/linked';
import type { DrawingReader } from './reader';
import { isDwg, isStep } from './signatures';
import { StepReader } from './step/reader';

export interface Opened {
  readonly drawing: Drawing;
  readonly format: 'casement' | 'dxf' | 'dwg' | 'mesh' | 'step';
  /** What was skipped or changed on the way in. */
  readonly warnings: readonly string[];
  /** Only the window opens on it. A script's points must not depend on where the file's author last looked. */
  readonly storedView?: StoredView;
}

export interface FileSource {
  readonly name: string;
  readonly sizeBytes: number;
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
  readonly beside?: ReadBeside;
}

const HEAD_BYTES = 4096;

/** The chunks with UTF-16 turned into UTF-8 and the byte-order mark gone. The first is long enough to judge by. */
async function* normalized(source: FileSource): AsyncGenerator<[chunk: Uint8Array, isUnicode: boolean]> {
  let head: Uint8Array | undefined = new Uint8Array();
  let decoder: TextDecoder | undefined;
  const convert = (chunk: Uint8Array): [Uint8Array, boolean] => {
    const encoding = head && !isBinaryStl(chunk, source.sizeBytes) && markedEncoding(chunk);
    if (encoding) decoder = new TextDecoder(encoding);
    head = undefined;
    return decoder ? [new TextEncoder().encode(decoder.decode(chunk, { stream: true })), true] : [chunk, false];
  };
  for await (const chunk of source.chunks) {
    if (head) head = joinBytes(head, chunk);
    if (!head || head.length >= HEAD_BYTES) yield convert(head ?? chunk);
  }
  if (head) yield convert(head);
}

function readerFor(head: Uint8Array, isUnicode: boolean, { name, sizeBytes }: FileSource): DrawingReader | StepReader {
  const text = String.fromCharCode(...head.subarray(0, HEAD_BYTES));
  if (head.length < HEAD_BYTES && text.trim() === '') throw new FileError('the file is empty');

  if (isBinaryStl(head, sizeBytes)) return new MeshReader(readBinaryStl);
  if (isStep(text)) return new StepReader();
  if (text.startsWith(JOURNAL_OPENING)) return new JournalReader();
  if (text.trimStart().startsWith('{')) return new CasementReader();
  if (isBinaryDxf(head) || /(^|\s)0\s+SECTION\s/i.test(text)) return new DxfReader(isUnicode);
  const textStl = /^\s*(solid\b|facet\s)/i.test(text) && !text.slice(80, 84).includes('\0');
  if (textStl || /\sfacet\s+normal\s/i.test(text)) return new MeshReader(readTextStl);
  if (/\.obj$/i.test(name) || /(^|[\r\n])\s*v(\s+[-+.,\de]+){3}/.test(text)) return new MeshReader(readObj);
  if (/\.ste?p$/i.test(name)) throw new FileError('this is not a STEP file: it does not begin with ISO-10303-21');
  return /\.stl$/i.test(name)
    ? new MeshReader(text.includes('\0') ? readBinaryStl : readTextStl)
    : new DxfReader(isUnicode);
}

async function openAlone(source: FileSource): Promise<Opened & { readonly isJournal: boolean }> {
  try {
    if (source.sizeBytes > MAX_FILE_BYTES) throw new FileError('the file is past the limit of 1 GB');
    let reader: DrawingReader | StepReader | undefined;
    let dwg = false;
    for await (const [chunk, isUnicode] of normalized(source)) {
      dwg ||= !reader && isDwg(chunk);
      reader ??= dwg ? new (await import('./dwg/reader')).DwgReader() : readerFor(chunk, isUnicode, source);
      reader.push(chunk);
    }
    const read = await (reader as DrawingReader | StepReader).finish();
    const own = reader instanceof CasementReader || reader instanceof JournalReader;
    const ofModel = reader instanceof MeshReader ? 'mesh' : reader instanceof StepReader && 'step';
    const format = own ? 'casement' : ofModel || (dwg ? 'dwg' : 'dxf');
    const { drawing: whole, warnings } = own
      ? { ...read, warnings: [] }
      : await withLinkedImages(read.drawing, source.beside);
    const styled = own ? { drawing: whole, warnings: [] } : await withLinkedPlotStyles(whole, source.beside);
    // The first release could save a drawing that is past the limit. Another program's is refused.
    const solids = own ? await withSolidsBuilt(styled.drawing, read.isVersion1 === true) : { ...styled, warnings: [] };
    const { drawing, findings } = audit(solids.drawing, { isFresh: true, hidesExcess: own });
    checkExpansion(drawing);
    return {
      drawing: read.isVersion1 ? withAnchorsNamed(drawing) : drawing,
      format,
      isJournal: reader instanceof JournalReader,
      storedView: read.storedView,
      warnings: [
        ...read.warnings,
        ...warnings,
        ...styled.warnings,
        ...solids.warnings,
        ...findings,
        ...drawing.images.flatMap(warningsAbout),
      ],
    };
  } catch (error) {
    throw inFile(source.name, error);
  }
}

/** Reads the drawings that lie beside the one with this name or path. */
export const referenceLoaderFor = ({ name, beside }: Pick<FileSource, 'name' | 'beside'>): ReferenceLoader =>
  new ReferenceLoader(name.replace(/.*[\\/]/, ''), beside, (place, bytes, besideIt) =>
    openAlone({ name: place, sizeBytes: bytes.length, chunks: [bytes], beside: besideIt }),
  );

export async function openDrawing(source: FileSource): Promise<Opened> {
  const { isJournal, ...opened } = await openAlone(source);
  if (isJournal) return opened;
  const { drawing, warnings } = await referenceLoaderFor(source).loadInto(opened.drawing, undefined, true);
  return { ...opened, drawing, warnings: [...opened.warnings, ...warnings] };
}
