import { UserError } from '../../base/errors';
import { MAX_CASEMENT_BYTES } from '../../base/limits';
import type { Block, Drawing } from '../../model/document/drawing';
import type { EntityTable } from '../../model/document/entity-table';
import { entriesOf } from '../../model/document/entity-table';
import type { ForeignFile } from '../../model/document/foreign-file';
import { identified } from '../../model/document/handles';
import type { Sheet } from '../../model/document/sheet';
import { type Settings, settingsSchema } from '../../model/records/tables';

export const FORMAT_VERSION = 2;

// biome-ignore format: a list
const PLAIN_LISTS = [
  'dimensionStyles', 'images', 'layers', 'linetypes', 'patterns', 'textStyles', 'viewports', 'views',
] as const;

const CHUNK_CHARACTERS = 1 << 18;

function* listed<T>(items: Iterable<T>, write: (item: T) => Iterable<string>): Generator<string> {
  let separator = '\n';
  yield '[';
  for (const item of items) {
    yield separator;
    yield* write(item);
    separator = ',\n';
  }
  yield separator === '\n' ? ']' : '\n]';
}

const record = (item: unknown): string[] => [JSON.stringify(item)];

const numbered = (table: EntityTable): Iterable<string> =>
  listed(entriesOf(table), ([id, entity]) => [`{"id":${id},${JSON.stringify(entity).slice(1)}`]);

function* space({ entities, ...record }: Block | Sheet): Generator<string> {
  yield `${JSON.stringify(record).slice(0, -1)},"entities":`;
  yield* numbered(entities);
  yield '}';
}

function* foreignFile({ version, ...lists }: ForeignFile): Generator<string> {
  yield `,\n"foreign":{"version":${JSON.stringify(version)}`;
  for (const [name, value] of Object.entries(lists)) {
    yield `,\n"${name}":`;
    yield* Array.isArray(value) ? listed(value, record) : record(value);
  }
  yield '}';
}

/** The order in which settings were first given must not show in the file, or equal drawings would differ in their bytes. */
const inSchemaOrder = (settings: Settings): object =>
  Object.fromEntries(Object.keys(settingsSchema.entries).map((key) => [key, settings[key as keyof Settings]]));

function* pieces(drawing: Drawing): Generator<string> {
  yield `{"format":"casement","version":${FORMAT_VERSION},\n"nextHandle":${drawing.nextHandle},`;
  yield `\n"settings":${JSON.stringify(inSchemaOrder(drawing.settings))}`;
  for (const name of PLAIN_LISTS) {
    yield `,\n"${name}":`;
    yield* listed<unknown>(drawing[name], record);
  }
  for (const name of ['blocks', 'sheets'] as const) {
    yield `,\n"${name}":`;
    yield* listed<Block | Sheet>(drawing[name], space);
  }
  if (drawing.foreign) yield* foreignFile(drawing.foreign);
  yield ',\n"entities":';
  yield* numbered(drawing.entities);
  yield '}\n';
}

/** The `.casement` file in chunks: JSON with one record a line. It throws sooner than finish a file too long to read. */
export function* writeCasement(drawing: Drawing): Generator<Uint8Array<ArrayBuffer>> {
  let bytes = 0;
  for (const chunk of inChunks(pieces(identified(drawing)))) {
    bytes += chunk.length;
    if (bytes > MAX_CASEMENT_BYTES)
      throw new UserError('a .casement file cannot pass 500 MB; erase some of the drawing, or export it as DXF');
    yield chunk;
  }
}

export function* inChunks(texts: Iterable<string>): Generator<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  let text = '';
  for (const piece of texts) {
    text += piece;
    if (text.length < CHUNK_CHARACTERS) continue;
    yield encoder.encode(text);
    text = '';
  }
  yield encoder.encode(text);
}
