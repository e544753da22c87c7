/**
 * Loading, unloading, detaching and binding external references. A loaded reference is an ordinary block that holds a copy
 * of the other drawing's model, so nothing that draws, picks or snaps knows the difference.
 */

import { UserError } from '../base/errors';
import { ORIGIN, type Vec3 } from '../geometry/vector';
import { blockNameOf, blocksUsedBy } from '../model/document/blocks';
import type { Block, Drawing, NamedRecord } from '../model/document/drawing';
import { entitiesIn, entityAt, toPages } from '../model/document/entity-table';
import {
  dependentName,
  dependsOn,
  isBorrowed,
  isReference,
  prefixOf,
  type Reference,
} from '../model/document/external';
import { unlinked } from '../model/document/handles';
import { mapAllReferences, mapEntities, spacesOf } from '../model/document/spaces';
import { dimensionStyleOf } from '../model/entities/dimension/record';
import { shownText } from '../model/entities/dimension/text';
import { type Entity, mapReferences } from '../model/entities/registry';
import type { DimensionStyle } from '../model/records/dimension-style';
import { importedForeign, pairsOf } from '../model/records/foreign';
import type { Handle, HandleSource } from '../model/records/identity';
import { conversionFactor } from '../model/records/number-format';
import {
  mappingHandles,
  mappingNames,
  REFERRED_TABLE_NAMES,
  type ReferenceMap,
  type ReferredTable,
} from '../model/records/references';
import { mapDimensionStyleReferences, mapLayerReferences } from '../model/records/table-references';
import {
  BASE_LAYER,
  CONTINUOUS,
  findNamed,
  type Layer,
  type Linetype,
  nameKey,
  STANDARD_STYLE,
} from '../model/records/tables';
import { UNIT_MM } from '../model/records/units';
import { scaledLinetype } from './imports';
import { unusedIn, withoutRecords, withRecord, withUnits } from './tables';

/** A drawing that was read to be referred to, with its own references loaded. */
export interface LinkedDrawing {
  readonly drawing: Drawing;
  /** The path to store, which counts from the referring drawing's folder. */
  readonly path: string;
  readonly digest: number;
  readonly warnings: readonly string[];
}

/** What one unit of `source` measures in the units of `host`. A drawing with no unit takes the other's. */
export function unitFactor(source: Drawing, host: Drawing): number {
  const [from, to] = [source.settings.units, host.settings.units];
  return from === 'none' || to === 'none' ? 1 : UNIT_MM[from] / UNIT_MM[to];
}

/** The point by which a drawing is inserted, which is its header's `$INSBASE`. */
export function insertionBaseOf({ foreign }: Drawing): Vec3 {
  const variables = foreign?.header?.variables ?? [];
  const start = variables.indexOf('$INSBASE');
  if (start < 0) return ORIGIN;
  const base: [number, number, number] = [0, 0, 0];
  for (const [code, value] of pairsOf(variables.slice(start + 1, start + 7))) {
    if (code === 9) break;
    if (code === 10 || code === 20 || code === 30) base[code / 10 - 1] = Number(value) || 0;
  }
  return base;
}

/**
 * The source as it must be to look the same among the host's settings. A dimension that would read otherwise gets a factor
 * that puts it right, so that it still measures once it is bound. Where no factor does, it keeps its text.
 */
function adaptedTo(host: Drawing, source: Drawing): Drawing {
  const sized = host.settings.units === source.settings.units ? source : withUnits(source, host.settings.units);
  const inHost = { ...sized, settings: host.settings };
  const readings = new Map<Handle | undefined, string>();
  mapEntities(source, (entity) => {
    if (entity.kind === 'dimension' && entity.definition)
      readings.set(entity.handle, shownText(entity, entity.definition, source));
    return entity;
  });
  return mapEntities(sized, (entity) => {
    if (entity.kind === 'text' || entity.kind === 'mtext') return { ...entity, style: entity.style ?? STANDARD_STYLE };
    if (entity.kind !== 'dimension' || !entity.definition) return entity;
    const text = readings.get(entity.handle);
    if (shownText(entity, entity.definition, inHost) === text) return entity;
    const style = dimensionStyleOf(entity, inHost);
    const [own, other] = [source, host].map(({ settings }) => conversionFactor(style, settings.units));
    const lengthFactor = (style.lengthFactor * own) / other;
    const converted = { ...entity, overrides: { ...entity.overrides, lengthFactor } };
    if (shownText(converted, entity.definition, inHost) === text) return converted;
    return entity.picture ? entity : { ...entity, text };
  });
}

const SHARED_NAMES: Partial<Record<ReferredTable, readonly string[]>> = {
  layers: [BASE_LAYER, 'defpoints'],
  linetypes: [nameKey(CONTINUOUS)],
};

const isCopied = (table: ReferredTable): boolean => table === 'blocks' || table === 'images';

/** A nested reference's layers and styles keep its name, as in AutoCAD, so that the host's settings for them apply. */
function namesWithin(reference: string): ReferenceMap {
  const keeps = (table: ReferredTable, name: string): boolean =>
    SHARED_NAMES[table]?.includes(nameKey(name)) || (!isCopied(table) && prefixOf(name) !== undefined);
  return {
    ...mappingNames((table, name) => (keeps(table, name) ? name : dependentName(reference, name))),
    foreign: importedForeign,
  };
}

/** Each member keeps the handle that it had when it was last loaded, so that the host's dimensions go on following it. */
function loadedMembers(
  members: readonly Entity[],
  old: Block | undefined,
  map: ReferenceMap,
  newHandle: HandleSource,
): Pick<Block, 'entities' | 'sources'> {
  const known = new Map(old?.sources?.map((source, id) => [source, entityAt(old.entities, id)?.handle]));
  return {
    entities: toPages(
      members.map((member) => ({
        ...mapReferences(unlinked(member), map),
        handle: known.get(member.handle as Handle) ?? newHandle(),
      })),
    ),
    sources: members.map(({ handle }) => handle as Handle),
  };
}

function dependentRecord(table: ReferredTable, given: NamedRecord, map: ReferenceMap, factor: number): NamedRecord {
  const { handle: _handle, foreign: _foreign, ...fields } = given;
  const record = { ...fields, name: map.name(table, given.name) as string };
  if (table === 'layers') return mapLayerReferences(record as Layer, map);
  if (table === 'dimensionStyles') return mapDimensionStyleReferences(record as DimensionStyle, map);
  return table === 'linetypes' ? scaledLinetype(record as Linetype, factor) : record;
}

/** Removes the blocks and images that a reference brought, but for those that the drawing itself has come to use. */
function withoutCopies(drawing: Drawing, name: string): Drawing {
  const isCopy = (record: NamedRecord): boolean => dependsOn(record.name, name);
  const own = [drawing, ...drawing.sheets, ...drawing.blocks.filter((block) => !isCopy(block))];
  const used = blocksUsedBy(
    own.flatMap(({ entities }) => entitiesIn(entities)),
    drawing.blocks,
  );
  const without = (from: Drawing, table: ReferredTable, records: readonly NamedRecord[]): Drawing =>
    records.length > 0 ? withoutRecords(from, table, records) : from;
  const rest = without(
    drawing,
    'blocks',
    drawing.blocks.filter((block) => isCopy(block) && !used.has(nameKey(block.name))),
  );
  return without(rest, 'images', rest.images.some(isCopy) ? unusedIn(rest, 'images').filter(isCopy) : []);
}

/** Empties a reference. Its layers stay, with their settings. */
export function withReferenceEmptied(drawing: Drawing, reference: Reference): Drawing {
  const { sources: _sources, external, ...block } = reference;
  const { digest: _digest, ...link } = external;
  const blocks = withRecord(drawing.blocks, { ...block, external: link, entities: [] });
  return withoutCopies({ ...drawing, blocks }, reference.name);
}

/** Fills a reference from its file, and adds the reference if it is new. The host's settings for its layers win. */
export function withReferenceLoaded(
  host: Drawing,
  { name, external }: Pick<Reference, 'name' | 'external'>,
  linked: LinkedDrawing,
  newHandle: HandleSource,
): Drawing {
  const source = adaptedTo(host, linked.drawing);
  const map = namesWithin(name);
  const old = findNamed(host.blocks, name);
  let drawing = old && isReference(old) ? withReferenceEmptied(host, old) : host;
  const put = (table: ReferredTable, records: readonly NamedRecord[]): void => {
    const known: readonly NamedRecord[] = drawing[table];
    const byKey = new Map(known.map((record) => [nameKey(record.name), record]));
    for (const record of records) {
      const own = byKey.get(nameKey(record.name)) ?? findNamed<NamedRecord>(host[table], record.name);
      const isSettled = own && (table === 'layers' || (!isCopied(table) && !dependsOn(record.name, name)));
      if (!isSettled)
        byKey.set(nameKey(record.name), {
          ...record,
          ...(own && { handle: own.handle }),
          ...(own?.foreign && { foreign: own.foreign }),
        });
    }
    drawing = { ...drawing, [table]: [...byKey.values()] };
  };
  const factor = unitFactor(linked.drawing, host);
  for (const table of REFERRED_TABLE_NAMES.filter((each) => each !== 'blocks'))
    put(
      table,
      source[table].map((record) => dependentRecord(table, record, map, factor)),
    );

  const conversion = factor === 1 ? {} : { unitFactor: factor };
  const model = entitiesIn(source.entities);
  const unused = new Set(unusedIn({ ...source, sheets: [] }, 'blocks'));
  const copies = source.blocks
    .filter((block) => !unused.has(block))
    .map((block): Block => {
      const copy = dependentName(name, block.name);
      const members = loadedMembers(entitiesIn(block.entities), findNamed(host.blocks, copy), map, newHandle);
      return { name: copy, base: block.base, ...conversion, ...members };
    });
  const nested = source.blocks
    .filter(isReference)
    .filter((block) => nameKey(block.name) !== nameKey(name) && !findNamed(host.blocks, block.name))
    .map(
      (block): Block => ({
        name: block.name,
        base: ORIGIN,
        external: { path: block.external.path, parent: name },
        entities: [],
      }),
    );
  const { isUnloaded: _, ...link } = external;
  const reference: Block = {
    name: old?.name ?? name,
    base: insertionBaseOf(linked.drawing),
    external: { ...link, digest: linked.digest },
    ...conversion,
    ...loadedMembers(model, old, map, newHandle),
  };
  put('blocks', [reference, ...nested, ...copies]);
  return drawing;
}

/** The references that the drawing itself inserts, as against those that only other references do. */
export function insertedReferences(drawing: Drawing): Reference[] {
  const references = drawing.blocks.filter(isReference);
  if (references.length === 0) return [];
  const inserted = new Set<string>();
  for (const { entities } of [drawing, ...drawing.sheets, ...drawing.blocks])
    for (const page of entities)
      for (const entity of page) inserted.add(nameKey((entity && blockNameOf(entity)) ?? ''));
  return references.filter(({ name }) => inserted.has(nameKey(name)));
}

/** Whether a dimension or a hatch of the drawing is attached to something that the reference shows. */
export function isFollowed(drawing: Drawing, { name }: Reference): boolean {
  const followed = new Set<Handle | undefined>();
  const noting = mappingHandles((handle) => {
    followed.add(handle);
    return handle;
  });
  const entities = spacesOf(drawing).flatMap((space) => entitiesIn(space.entities));
  for (const entity of entities) mapReferences(entity, noting);
  return blocksUsedBy(
    entities.filter(({ handle }) => followed.has(handle)),
    drawing.blocks,
  ).has(nameKey(name));
}

/** A reference, and those that are in the drawing only because it refers to them. */
function familyOf(drawing: Drawing, reference: Reference): Reference[] {
  const inserted = insertedReferences(drawing);
  const isChild = (block: Reference): boolean =>
    nameKey(block.external.parent ?? '') === nameKey(reference.name) && !inserted.includes(block);
  return [reference, ...drawing.blocks.filter(isReference).filter(isChild)];
}

/** Removes a reference, its inserts, and all that came with it and is not otherwise used. */
export function withoutReference(given: Drawing, reference: Reference): Drawing {
  const family = familyOf(given, reference);
  const isInsert = (entity: Entity): boolean => nameKey(blockNameOf(entity) ?? '') === nameKey(reference.name);
  let drawing = mapEntities(withReferenceEmptied(given, reference), (entity) => (isInsert(entity) ? null : entity));
  drawing = { ...drawing, blocks: drawing.blocks.filter((block) => !findNamed(family, block.name)) };
  const cameWithIt = ({ name }: NamedRecord): boolean => family.some((each) => dependsOn(name, each.name));
  // Styles and layers go before the records that they refer to.
  for (const table of ['dimensionStyles', 'blocks', 'layers', 'linetypes', 'textStyles'] as const)
    drawing = withoutRecords(drawing, table, unusedIn(drawing, table).filter(cameWithIt));
  return drawing;
}

/** Makes a reference a block of the drawing's own. Its records are renamed `reference$0$name`, as in AutoCAD. */
export function withReferenceBound(given: Drawing, reference: Reference): Drawing {
  const [, ...children] = familyOf(given, reference);
  const isBound = (name: string): boolean => [reference, ...children].some((each) => dependsOn(name, each.name));
  const names = new Map<string, string>();
  let drawing: Drawing = {
    ...given,
    blocks: given.blocks
      .filter((block) => !findNamed(children, block.name))
      .map((block) => {
        if (block !== reference && !isBound(block.name)) return block;
        const { external: _external, sources: _sources, ...own } = block;
        return own;
      }),
  };
  for (const table of REFERRED_TABLE_NAMES) {
    const records: readonly NamedRecord[] = drawing[table];
    const renamed = records.map((record) => {
      if (!isBound(record.name)) return record;
      const numbered = (n: number): string => record.name.replaceAll('|', () => `$${n}$`);
      let n = 0;
      while (findNamed(records, numbered(n))) n++;
      names.set(`${table} ${nameKey(record.name)}`, numbered(n));
      return { ...record, name: numbered(n) };
    });
    drawing = { ...drawing, [table]: renamed };
  }
  return mapAllReferences(
    drawing,
    mappingNames((table, name) => names.get(`${table} ${nameKey(name)}`) ?? name),
  );
}

/** The drawing as DXF and DWG hold it, where a reference is only a name and a path. */
export const withReferencesEmptied = (drawing: Drawing): Drawing =>
  drawing.blocks.filter(isReference).reduce(withReferenceEmptied, drawing);

/** Refuses to edit, redefine or explode a block whose members belong to another drawing. */
export function checkIsOwn(block: Block | undefined, blocks: readonly Block[]): void {
  if (block && isBorrowed(block, blocks))
    throw new UserError(
      `"${block.name}" belongs to another drawing. Change it there, or make it this drawing's own with XREF Bind`,
    );
}
