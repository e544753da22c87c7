/**
 * The recovery journal: JSON lines that build a drawing up from nothing, a finished command at a time. A line is a
 * place and its new value, or only a place where that is removed. The lines of a command count once its closing line
 * is there, so a record that a crash tore is skipped whole. Changes are found by identity, as the display list finds
 * them, so undo, sheets and block editing need no cases of their own.
 */

import { messageOf } from '../../base/errors';
import { FileError } from '../../base/file-error';
import type { Drawing } from '../../model/document/drawing';
import { type EntityTable, entriesOf } from '../../model/document/entity-table';
import { identified } from '../../model/document/handles';
import type { DrawingReader } from '../reader';
import { checkVersion, drawingFromJson } from './read';
import { FORMAT_VERSION, inChunks } from './write';

type Place = readonly (string | number)[];
type Holder = Record<string | number, unknown>;

export const JOURNAL_OPENING = '{"format":"casement-journal"';
const CLOSING_LINE = '"done"';

/** What may be large is written member by member. */
function isDivided(place: Place, before: unknown, after: unknown): after is Holder {
  if (typeof after !== 'object' || after === null) return false;
  const isPage = place.at(-2) === 'entities' && Array.isArray(before);
  return place.length < 2 || place.at(-1) === 'entities' || 'entities' in after || isPage;
}

function* changes(place: Place, before: unknown, after: unknown): Generator<string> {
  if (!isDivided(place, before, after)) {
    yield `${JSON.stringify(after === undefined ? [place] : [place, after])}\n`;
    return;
  }
  const old = (before ?? (Array.isArray(after) ? [] : {})) as Holder;
  if (!before && place.length > 0) yield `${JSON.stringify([place, old])}\n`;
  if (Array.isArray(after) && after.length < (old.length as number))
    yield* changes([...place, 'length'], 0, after.length);
  for (const key of Array.isArray(after) ? after.keys() : Object.keys({ ...old, ...after }))
    if (old[key] !== after[key]) yield* changes([...place, key], old[key], after[key]);
}

/** Turns each state of a drawing into the record that leads to it. */
export class JournalWriter {
  private last: Drawing | undefined;

  recordOf(drawing: Drawing): Generator<Uint8Array<ArrayBuffer>> {
    const [before, after] = [this.last, identified(drawing)];
    this.last = after;
    function* lines(): Generator<string> {
      if (!before) yield `${JOURNAL_OPENING},"version":${FORMAT_VERSION}}\n`;
      yield* changes([], before, after);
      yield `${CLOSING_LINE}\n`;
    }
    return inChunks(lines());
  }
}

function apply(root: Holder, [place, ...value]: [Place, unknown?]): void {
  const key = place[place.length - 1];
  const holder = place
    .slice(0, -1)
    .reduce((within, step) => (Object.hasOwn(within, step) ? within[step] : undefined) as Holder, root);
  const reach = key === 'length' ? value[0] : key;
  if (key === '__proto__' || (Array.isArray(holder) && !(Number(reach) <= holder.length)))
    throw new FileError(`there is no place ${JSON.stringify(place)}`);
  if (value.length > 0) holder[key] = value[0];
  else delete holder[key];
}

/** What a journal has built, as the JSON of a file of its version. In version 1 a block's members were a plain list. */
function asFile(root: Holder, version: number): Holder {
  const numbered = (holder: Holder): Holder => ({
    ...holder,
    entities: Array.from(entriesOf(holder.entities as EntityTable), ([id, entity]) => ({ id, ...entity })),
  });
  // Version 1 kept the state of its editor in the drawing.
  const { editing: _editing, onSheet: _sheet, paperUnits: _units, plotScale: _scale, ...drawing } = root;
  return {
    format: 'casement',
    version,
    ...numbered(drawing),
    sheets: (root.sheets as Holder[]).map(numbered),
    blocks: version === 1 ? root.blocks : (root.blocks as Holder[]).map(numbered),
  };
}

export class JournalReader implements DrawingReader {
  private readonly decoder = new TextDecoder();
  private readonly root: Holder = {};
  private rest = '';
  /** It is zero until the first line has been read. */
  private version = 0;
  private record: [Place, unknown?][] = [];
  private records = 0;
  /** From the first line that cannot be read, the records that closed all the same. */
  private lost: number | undefined;

  push(chunk: Uint8Array): void {
    const lines = this.decoder.decode(chunk, { stream: true }).split(/[\r\n]/);
    lines[0] = this.rest + lines[0];
    this.rest = lines.pop() as string;
    for (const line of lines) this.take(line.trim());
  }

  finish(): ReturnType<DrawingReader['finish']> {
    this.take(this.rest.trim());
    if (this.records === 0) throw new FileError('the journal ends before its first command');
    const read = drawingFromJson(guarded(() => asFile(this.root, this.version)));
    const damage = this.lost ? [`The journal is damaged, and its last ${this.lost} changes could not be read`] : [];
    return { ...read, warnings: [...damage, ...read.warnings] };
  }

  private take(line: string): void {
    if (this.lost !== undefined) this.lost += Number(line === CLOSING_LINE);
    else if (!this.version) this.begin(line);
    else if (line === CLOSING_LINE) this.close();
    else if (line) this.hold(line);
  }

  private begin(line: string): void {
    this.version = guarded(() => Number(JSON.parse(line).version)) || Infinity;
    checkVersion(this.version);
  }

  private hold(line: string): void {
    try {
      this.record.push(JSON.parse(line));
    } catch {
      this.lost = 0;
    }
  }

  private close(): void {
    for (const change of this.record) guarded(() => apply(this.root, change));
    this.record = [];
    this.records++;
  }
}

function guarded<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new FileError(`the journal is damaged: ${messageOf(error)}`);
  }
}
