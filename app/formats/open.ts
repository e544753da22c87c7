/** Opens a drawing in whichever format its bytes turn out to be. The name is only for messages. */

import { checkBlocks } from '../document/block-limits';
import type { Drawing } from '../document/drawing';
import { MAX_FILE_BYTES } from '../limits';
import { textureOf } from '../scene/textures';
import { CasementReader } from './casement/read';
import { DxfReader } from './dxf/read/reader';
import { joinBytes, markedEncoding } from './encoding';
import { FileError, inFile } from './file-error';
import type { DrawingReader } from './reader';

export interface Opened {
  readonly drawing: Drawing;
  readonly format: 'casement' | 'dxf';
  /** What was skipped or changed on the way in. */
  readonly warnings: readonly string[];
}

export interface FileSource {
  readonly name: string;
  readonly sizeBytes: number;
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const HEAD_BYTES = 4096;

/** The chunks with UTF-16 turned into UTF-8 and the byte-order mark gone. The first is long enough to judge by. */
async function* normalized(source: FileSource): AsyncGenerator<[chunk: Uint8Array, isUnicode: boolean]> {
  let head: Uint8Array | undefined = new Uint8Array();
  let decoder: TextDecoder | undefined;
  const convert = (chunk: Uint8Array): [Uint8Array, boolean] => {
    const encoding = head && markedEncoding(chunk);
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

function readerFor(head: Uint8Array, isUnicode: boolean): DrawingReader {
  const text = String.fromCharCode(...head.subarray(0, HEAD_BYTES));
  if (head.length < HEAD_BYTES && text.trim() === '') throw new FileError('the file is empty');
  if (/^AC10\d\d\0/.test(text)) throw new FileError('this is a DWG file, which Casement cannot read; save it as DXF');
  return text.trimStart().startsWith('{') ? new CasementReader() : new DxfReader(isUnicode);
}

export async function openDrawing(source: FileSource): Promise<Opened> {
  try {
    if (source.sizeBytes > MAX_FILE_BYTES) throw new FileError('the file is past the limit of 1 GB');
    let reader: DrawingReader | undefined;
    for await (const [chunk, isUnicode] of normalized(source)) {
      reader ??= readerFor(chunk, isUnicode);
      reader.push(chunk);
    }
    const { drawing, warnings } = (reader as DrawingReader).finish();
    const damaged = drawing.images.filter((file) => !textureOf(file));
    const format = reader instanceof CasementReader ? 'casement' : 'dxf';
    return {
      drawing,
      format,
      warnings: [
        ...warnings,
        ...checkBlocks(drawing),
        ...damaged.map(({ name }) => `Image "${name}" is damaged, and only its frame is shown`),
      ],
    };
  } catch (error) {
    throw inFile(source.name, error);
  }
}
