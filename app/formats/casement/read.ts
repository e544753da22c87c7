import * as v from 'valibot';
import { messageOf } from '../../base/errors';
import { FileError, quoted } from '../../base/file-error';
import { MAX_PRIMITIVES } from '../../base/limits';
import { Report } from '../../base/report';
import { savedViewSchema, viewportSchema } from '../../model/camera/viewport';
import { type Block, type Drawing, TABLE_NAMES } from '../../model/document/drawing';
import { type EntityTable, entityAt, nextId, putEntity } from '../../model/document/entity-table';
import { foreignFileSchema } from '../../model/document/foreign-file';
import { RECORD_SCHEMAS } from '../../model/document/record-schemas';
import type { Sheet } from '../../model/document/sheet';
import { type Entity, entitySchema } from '../../model/entities/registry';
import { SUPPLIED_DIMENSION_STYLES } from '../../model/records/dimension-style';
import { handle } from '../../model/records/identity';
import { settingsSchema } from '../../model/records/tables';
import { type DrawingReader, FOREIGN_FILE } from '../reader';
import { upgradedFromVersion1, withVersion1Corrected } from './version-1';
import { FORMAT_VERSION } from './write';

const numbered = v.array(
  v.looseObject({ id: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MAX_PRIMITIVES)) }),
);

const tableSchemas = Object.fromEntries(TABLE_NAMES.map((name) => [name, v.array(RECORD_SCHEMAS[name])]));

/** Its entities, windows and saved views are checked one by one afterwards. */
const fileSchema = v.strictObject({
  format: v.literal('casement'),
  version: v.literal(FORMAT_VERSION),
  nextHandle: v.optional(handle),
  settings: settingsSchema,
  ...tableSchemas,
  viewports: v.array(v.unknown()),
  views: v.array(v.unknown()),
  entities: v.unknown(),
  foreign: v.optional(foreignFileSchema),
});

/** Checks a value and keeps it as it is, so that a file that is opened and saved does not change. */
function checked<T>(schema: v.GenericSchema<T>, value: unknown, place = ''): T {
  const [issue] = v.safeParse(schema, value, { abortEarly: true }).issues ?? [];
  if (!issue) return value as T;
  const where = [place, v.getDotPath(issue)].filter(Boolean).join(', ');
  throw new FileError(issue.message.replace(/^I/, 'i').replace(/\s+/g, ' ').slice(0, 200), where || undefined);
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!/"format"\s*:\s*"casement"/.test(text.slice(0, 200))) throw new FileError(FOREIGN_FILE);
    const position = /end of JSON/.test(messageOf(error))
      ? text.length
      : Number(/position (\d+)/.exec(messageOf(error))?.[1]);
    if (Number.isNaN(position)) throw new FileError('the file is damaged: it is not valid JSON');
    const cause =
      position >= text.trimEnd().length ? 'the file is cut off' : 'the file is damaged: it is not valid JSON here';
    throw new FileError(cause, `line ${text.slice(0, position).split('\n').length}`);
  }
}

export function checkVersion(version: number): void {
  if (version > FORMAT_VERSION)
    throw new FileError(
      `it has format version ${version}, and this Casement reads up to ${FORMAT_VERSION}; open it with a newer one`,
    );
}

/** An entity whose place another has taken goes after the rest. */
function tableFrom(records: unknown, where: string, report: Report): EntityTable {
  const entities: EntityTable = [];
  const displaced: Entity[] = [];
  for (const { id, ...fields } of checked(numbered, records, `${where}entities`)) {
    const entity = checked<Entity>(entitySchema, fields, `${where}entity ${id}`);
    if (entityAt(entities, id)) displaced.push(entity);
    else putEntity(entities, id, entity);
  }
  for (const entity of displaced) {
    report.note('Objects that have the id of another, and may be duplicates, are drawn last: {n}');
    putEntity(entities, nextId(entities), entity);
  }
  return entities;
}

/** A camera holds nothing that was drawn, so one that cannot be used does not keep the drawing from opening. */
function usable<T>(records: readonly unknown[], schema: v.GenericSchema<T>, what: string, report: Report): T[] {
  return records.filter((record): record is T => {
    if (!v.is(schema, record)) report.note(`Left out {n} ${what}, whose cameras are out of range`);
    return v.is(schema, record);
  });
}

/** From the JSON of a file of any version. What it gives has still to be audited. */
export function drawingFromJson(given: unknown): ReturnType<DrawingReader['finish']> {
  if (!v.is(v.looseObject({ format: v.literal('casement'), version: v.number() }), given))
    throw new FileError(FOREIGN_FILE);
  checkVersion(given.version);
  const json = given.version === 1 ? upgradedFromVersion1(given) : given;
  const { format: _format, version: _version, ...file } = checked(fileSchema, json);
  const read = file as unknown as Drawing;
  const report = new Report();
  const spaces = <T extends Block | Sheet>(records: readonly T[], what: string): T[] =>
    records.map((record) => ({
      ...record,
      entities: tableFrom(record.entities, `${what} ${quoted(record.name)}, `, report),
    }));
  const viewports = usable(file.viewports, viewportSchema, 'windows', report);
  const drawing = {
    ...read,
    nextHandle: file.nextHandle ?? 0,
    dimensionStyles: read.dimensionStyles.length > 0 ? read.dimensionStyles : SUPPLIED_DIMENSION_STYLES,
    viewports:
      new Set(viewports.map(({ id }) => id)).size === viewports.length
        ? viewports
        : viewports.map((viewport, i) => ({ ...viewport, id: i + 1 })),
    views: usable(file.views, savedViewSchema, 'saved views', report),
    blocks: spaces(read.blocks, 'block'),
    sheets: spaces(read.sheets, 'sheet'),
    entities: tableFrom(file.entities, '', report),
  };
  return {
    drawing: given.version === 1 ? withVersion1Corrected(drawing) : drawing,
    warnings: report.lines,
    isVersion1: given.version === 1,
  };
}

export class CasementReader implements DrawingReader {
  private readonly decoder = new TextDecoder('utf-8', { fatal: true });
  private text = '';

  push(chunk: Uint8Array): void {
    try {
      this.text += this.decoder.decode(chunk, { stream: true });
    } catch (error) {
      throw new FileError(
        error instanceof RangeError ? 'a .casement file cannot pass 500 MB' : 'the file is not UTF-8 text',
      );
    }
  }

  finish(): ReturnType<DrawingReader['finish']> {
    const json = parseJson(this.text);
    this.text = '';
    return drawingFromJson(json);
  }
}
