/** Bringing entities from one drawing, or one state of a drawing, into another, with the records that they refer to. */

import type { Block, Drawing, NamedRecord } from '../model/document/drawing';
import { type EntityTable, entitiesIn, mapTable } from '../model/document/entity-table';
import { unlinked } from '../model/document/handles';
import { isMissing } from '../model/document/integrity';
import { mapReferences } from '../model/entities/registry';
import type { DimensionStyle } from '../model/records/dimension-style';
import { type Foreign, importedForeign } from '../model/records/foreign';
import { withoutIdentity } from '../model/records/identity';
import { mappingNames, type ReferenceMap, type ReferredTable } from '../model/records/references';
import {
  mapDimensionStyleReferences,
  mapForeignReferences,
  mapLayerReferences,
} from '../model/records/table-references';
import { findNamed, freshName, type Layer, type Linetype, nameKey } from '../model/records/tables';

const recordNamed = (drawing: Drawing, table: ReferredTable, name: string): NamedRecord | undefined =>
  findNamed<NamedRecord>(drawing[table], name);

/** The record that a name meant in an earlier state of a drawing, as it is now. */
function sameRecord(earlier: Drawing, now: Drawing, table: ReferredTable, name: string): NamedRecord | undefined {
  const handle = recordNamed(earlier, table, name)?.handle;
  return handle === undefined ? undefined : now[table].find((record) => record.handle === handle);
}

/**
 * Updates the references of an entity that was made from an earlier state of the drawing. A name that has gone since
 * follows its record to the new name, or is dropped.
 */
export const followingRenames = (earlier: Drawing, now: Drawing): ReferenceMap =>
  mappingNames((table, name) => (isMissing(now, table, name) ? sameRecord(earlier, now, table, name)?.name : name));

/** What makes two blocks, or two images, look the same. Numbers are compared as they are saved. */
function contentOf(record: NamedRecord): string {
  const { name: _, ...fields } = withoutIdentity(record);
  const content =
    'entities' in record ? { ...fields, entities: entitiesIn(record.entities as EntityTable).map(unlinked) } : fields;
  const byKey = (_key: string, value: unknown): unknown =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(
          Object.entries(value)
            .filter(([key]) => key !== 'foreign')
            .sort(([a], [b]) => (a < b ? -1 : 1)),
        )
      : value;
  return JSON.stringify(content, byKey);
}

export function scaledLinetype({ dashes, symbols, ...linetype }: Linetype, factor: number): Linetype {
  const scaled = symbols?.map(({ size, offset, ...symbol }) => ({
    ...symbol,
    size: size * factor,
    offset: [offset[0] * factor, offset[1] * factor] as const,
  }));
  return { ...linetype, dashes: dashes.map((dash) => dash * factor), ...(scaled && { symbols: scaled }) };
}

export interface ImportOptions {
  /** This factor converts the source's unit to the receiving drawing's. */
  readonly factor?: number;
  /** The source is an earlier state of the receiver, so a record that both have is the same one, whatever its name. */
  readonly isEarlierState?: boolean;
}

/**
 * A map of references that adds to `drawing` whatever the mapped entities need. The receiver's own layers, linetypes and
 * styles win. A block or image is compared once all that it holds has been brought in, so one that differs at any depth
 * comes under a new name.
 */
export class Importer implements ReferenceMap {
  private readonly names = new Map<string, string>();

  constructor(
    private readonly source: Drawing,
    public drawing: Drawing,
    private readonly options: ImportOptions = {},
  ) {}

  entity(handle: number): number {
    return handle;
  }

  /** Two states of one drawing share its foreign file, and the handles that the data points to. */
  foreign(data: Foreign): Foreign {
    const isSameDrawing =
      this.options.isEarlierState || (this.source.foreign && this.source.foreign === this.drawing.foreign);
    return isSameDrawing ? data : importedForeign(data);
  }

  name(table: ReferredTable, name: string): string {
    const key = `${table} ${nameKey(name)}`;
    if (!this.names.has(key)) {
      // A block that contains itself meets its own name while it is being brought in.
      this.names.set(key, name);
      this.names.set(key, this.imported(table, name));
    }
    return this.names.get(key) as string;
  }

  private imported(table: ReferredTable, name: string): string {
    const record = recordNamed(this.source, table, name);
    const isCompared = table === 'blocks' || table === 'images';
    const own =
      (this.options.isEarlierState ? sameRecord(this.source, this.drawing, table, name) : undefined) ??
      (isCompared && record ? undefined : recordNamed(this.drawing, table, name));
    if (own || !record) return own?.name ?? name;

    const mapped = this.withReferencesImported(table, record);
    const known: readonly NamedRecord[] = this.drawing[table];
    const namesakes = known.filter(
      (other) => nameKey(other.name).replace(/ \d+$/, '') === nameKey(name) || nameKey(other.name) === nameKey(name),
    );
    const content = namesakes.length > 0 && isCompared ? contentOf(mapped) : undefined;
    const equal =
      content && recordNamed(this.drawing, table, name) && namesakes.find((other) => contentOf(other) === content);
    if (equal) return equal.name;
    const added = { ...withoutIdentity(mapForeignReferences(mapped, this)), name: freshName(known, record.name) };
    this.drawing = { ...this.drawing, [table]: [...known, added] };
    return added.name;
  }

  private withReferencesImported(table: ReferredTable, record: NamedRecord): NamedRecord {
    switch (table) {
      case 'layers':
        return mapLayerReferences(record as Layer, this);
      case 'dimensionStyles':
        return mapDimensionStyleReferences(record as DimensionStyle, this);
      case 'linetypes':
        return scaledLinetype(record as Linetype, this.options.factor ?? 1);
      case 'blocks':
        return {
          ...record,
          entities: mapTable((record as Block).entities, (member) => mapReferences(member, this)),
        } as Block;
      default:
        return record;
    }
  }
}

/** The drawing with one block as it was in an earlier state. What that needs and has been purged since comes back too. */
export function withBlockRestored(drawing: Drawing, block: Block, earlier: Drawing): Drawing {
  const importer = new Importer(earlier, drawing, { isEarlierState: true });
  const original = earlier.blocks.find(({ handle }) => handle === block.handle) ?? block;
  const entities = mapTable(original.entities, (member) => mapReferences(member, importer));
  return {
    ...importer.drawing,
    blocks: importer.drawing.blocks.map((each) => (each === block ? { ...original, entities } : each)),
  };
}
