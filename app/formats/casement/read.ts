import * as v from 'valibot';
import { messageOf } from '../../base/errors';
import { FileError, quoted } from '../../base/file-error';
import { MAX_PRIMITIVES } from '../../base/limits';
import { savedViewSchema, viewportSchema } from '../../model/camera/viewport';
import { blockSchema, type Drawing } from '../../model/document/drawing';
import { type EntityTable, entityAt, putEntity } from '../../model/document/entity-table';
import { sheetFields } from '../../model/document/sheet';
import { type Entity, entitySchema } from '../../model/entities/registry';
import { dimensionStyleSchema } from '../../model/records/dimension-style';
import {
  findNamed,
  imageFileSchema,
  layerSchema,
  linetypeSchema,
  type Named,
  nameKey,
  patternSchema,
  settingsSchema,
  textStyleSchema,
} from '../../model/records/tables';
import { listOf } from '../../model/records/values';
import { type DrawingReader, FOREIGN_FILE } from '../reader';
import { FORMAT_VERSION } from './write';

function tableOf<T extends Named>(item: v.GenericSchema<T>, atLeast = 0): v.GenericSchema<readonly T[]> {
  const distinct = (table: readonly T[]): boolean =>
    new Set(table.map(({ name }) => nameKey(name))).size === table.length;
  return v.pipe(listOf(item, atLeast), v.check(distinct, 'Invalid table: a name is used twice'));
}

const numbered = v.array(
  v.looseObject({ id: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(MAX_PRIMITIVES)) }),
);

const fileSchema = v.strictObject({
  format: v.literal('casement'),
  version: v.literal(FORMAT_VERSION),
  settings: settingsSchema,
  layers: tableOf(layerSchema, 1),
  linetypes: tableOf(linetypeSchema),
  textStyles: tableOf(textStyleSchema, 1),
  dimensionStyles: tableOf(dimensionStyleSchema, 1),
  patterns: tableOf(patternSchema),
  images: tableOf(imageFileSchema),
  viewports: v.pipe(
    listOf(viewportSchema),
    v.check(
      (viewports) => new Set(viewports.map(({ id }) => id)).size === viewports.length,
      'Invalid id: it is used twice',
    ),
  ),
  views: tableOf(savedViewSchema),
  blocks: tableOf(blockSchema),
  sheets: tableOf(v.strictObject({ ...sheetFields, entities: numbered })),
  entities: numbered,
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

function toDrawing(json: unknown): Drawing {
  if (!v.is(v.looseObject({ format: v.literal('casement'), version: v.number() }), json))
    throw new FileError(FOREIGN_FILE);
  checkVersion(json.version);
  const { format: _format, version: _version, entities: records, ...rest } = checked(fileSchema, json);
  const needLayer = (name: string, place: string): void => {
    if (!findNamed(rest.layers, name)) throw new FileError(`there is no layer ${quoted(name)}`, place);
  };
  needLayer(rest.settings.currentLayer, 'settings.currentLayer');
  function tableFrom(some: typeof records, where: string): EntityTable {
    const entities: EntityTable = [];
    for (const { id, ...fields } of some) {
      const place = `${where}entity ${id}`;
      if (entityAt(entities, id)) throw new FileError('two entities have this id', place);
      const entity = checked<Entity>(entitySchema, fields, place);
      needLayer(entity.layer, place);
      putEntity(entities, id, entity);
    }
    return entities;
  }
  const sheets = rest.sheets.map((sheet) => ({
    ...sheet,
    entities: tableFrom(sheet.entities, `sheet ${quoted(sheet.name)}, `),
  }));
  return { ...rest, sheets, entities: tableFrom(records, '') };
}

export class CasementReader implements DrawingReader {
  private readonly decoder = new TextDecoder('utf-8', { fatal: true });
  private text = '';

  push(chunk: Uint8Array): void {
    try {
      this.text += this.decoder.decode(chunk, { stream: true });
    } catch (error) {
      throw new FileError(
        error instanceof RangeError ? 'a .casement file cannot pass 512 MB' : 'the file is not UTF-8 text',
      );
    }
  }

  finish(): ReturnType<DrawingReader['finish']> {
    const json = parseJson(this.text);
    this.text = '';
    return { drawing: toDrawing(json), warnings: [] };
  }
}
