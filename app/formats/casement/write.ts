import { withBlockClosed } from '../../model/document/blocks';
import type { Drawing } from '../../model/document/drawing';
import type { EntityTable } from '../../model/document/entity-table';
import { entriesOf } from '../../model/document/entity-table';
import { withSheetClosed } from '../../model/document/sheet';

export const FORMAT_VERSION = 1;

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

function* pieces({
  settings,
  blocks,
  sheets,
  entities,
  editing: _,
  onSheet: _sheet,
  paperUnits: _units,
  ...tables
}: Drawing): Generator<string> {
  yield `{"format":"casement","version":${FORMAT_VERSION},\n"settings":${JSON.stringify(settings)}`;
  for (const name of Object.keys(tables).sort() as (keyof typeof tables)[]) {
    yield `,\n"${name}":`;
    yield* listed<unknown>(tables[name], record);
  }
  yield ',\n"blocks":';
  yield* listed(blocks, function* ({ entities: members, ...block }) {
    yield `${JSON.stringify(block).slice(0, -1)},"entities":`;
    yield* listed(members, record);
    yield '}';
  });
  yield ',\n"sheets":';
  yield* listed(sheets, function* ({ entities: own, ...sheet }) {
    yield `${JSON.stringify(sheet).slice(0, -1)},"entities":`;
    yield* numbered(own);
    yield '}';
  });
  yield ',\n"entities":';
  yield* numbered(entities);
  yield '}\n';
}

/** The `.casement` file in chunks: JSON with one record a line. */
export function writeCasement(drawing: Drawing): Generator<Uint8Array<ArrayBuffer>> {
  return inChunks(pieces(withBlockClosed(withSheetClosed(drawing), true)));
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
