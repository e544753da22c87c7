/** What the STL and OBJ readers share. They take the whole file at once. */

import { decodeText } from '../../base/encoding';
import { FileError, quoted } from '../../base/file-error';
import { MAX_MAGNITUDE } from '../../base/limits';
import { newDrawing } from '../../model/document/drawing';
import { toPages } from '../../model/document/entity-table';
import type { Entity, Shape } from '../../model/entities/registry';
import { BASE_LAYER, nameKey, newLayer } from '../../model/records/tables';
import type { DrawingReader } from '../reader';

export interface MeshFile {
  /** Each object with a name goes on a layer of that name. */
  readonly objects: readonly { readonly name?: string; readonly shapes: readonly Shape[] }[];
  readonly warnings: readonly string[];
}

const LARGEST_TEXT_BYTES = 500e6;

/** Yields the words and the number of each line that is not blank. A trailing backslash continues a line. */
export function* wordsByLine(bytes: Uint8Array): Generator<[words: string[], line: number]> {
  if (bytes.length > LARGEST_TEXT_BYTES) throw new FileError('a mesh in text cannot pass 500 MB');
  const text = decodeText(bytes);
  let continued = '';
  for (let [from, line] = [0, 1]; from < text.length; line++) {
    const end = text.indexOf('\n', from) + 1 || text.length;
    // DOS ended a file with Ctrl-Z, and some writers pad with zeros.
    const content = `${continued} ${text.slice(from, end)}`.replace(/\p{Cc}/gu, ' ').trim();
    from = end;
    continued = content.endsWith('\\') && from < text.length ? content.slice(0, -1) : '';
    if (content !== '' && !continued) yield [content.split(/\s+/), line];
  }
}

/** A comma is taken for a decimal point, as some programs write it. */
export function numberIn(word: string | undefined, line: number): number {
  const value = Number(word?.replace(',', '.'));
  if (Math.abs(value) <= MAX_MAGNITUDE) return value;
  throw new FileError(
    `expected a number, found ${word === undefined ? 'the end of the line' : quoted(word)}`,
    `line ${line}`,
  );
}

export class MeshReader implements DrawingReader {
  private readonly chunks: Uint8Array[] = [];

  constructor(private readonly read: (bytes: Uint8Array) => MeshFile) {}

  push(chunk: Uint8Array): void {
    this.chunks.push(chunk);
  }

  finish(): ReturnType<DrawingReader['finish']> {
    const bytes = new Uint8Array(this.chunks.reduce((sum, { length }) => sum + length, 0));
    let at = 0;
    for (const chunk of this.chunks.splice(0)) {
      bytes.set(chunk, at);
      at += chunk.length;
    }
    const { objects, warnings } = this.read(bytes);
    const empty = newDrawing();
    const layers = new Map(empty.layers.map((layer) => [nameKey(layer.name), layer]));
    const entities = objects.flatMap(({ name, shapes }) => {
      const layer = layers.get(nameKey(name || BASE_LAYER)) ?? newLayer(name as string);
      if (shapes.length > 0) layers.set(nameKey(layer.name), layer);
      return shapes.map((shape) => ({ ...shape, layer: layer.name }) as Entity);
    });
    if (entities.length === 0) throw new FileError('the file holds no faces');

    const settings = { ...empty.settings, units: 'none' } as const;
    return { drawing: { ...empty, settings, layers: [...layers.values()], entities: toPages(entities) }, warnings };
  }
}
