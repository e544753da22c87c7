/** Copies of entities, within a drawing or from one to another. */

import type { Matrix } from '../geometry/matrix';
import type { Vec3 } from '../geometry/vector';
import { blockNameOf } from '../model/document/block-limits';
import { blocksUsedBy, inDrawingOrder } from '../model/document/blocks';
import type { Drawing } from '../model/document/drawing';
import type { EntityId } from '../model/document/entity-table';
import { type Entity, kindOf } from '../model/entities/registry';
import { findNamed, freshName, type Named, nameKey, unitsOf } from '../model/records/tables';
import { UNIT_MM } from '../model/records/units';
import { relinked } from './associativity';

export type Entries = readonly (readonly [EntityId, Entity])[];

/** One set of copies for each map, as they should be where the first gets `firstId`. */
export function copiesOf(entries: Entries, maps: readonly Matrix[], firstId: EntityId): Entity[] {
  const ordered = inDrawingOrder(entries);
  return maps.flatMap((m, set) => {
    const newIds = new Map(ordered.map(([id], i) => [id, firstId + set * ordered.length + i]));
    return ordered.map(([, entity]) => relinked(kindOf(entity).transform(entity, m), newIds));
  });
}

/** What was cut or copied, with the drawing that it came from, for the layers and blocks that it needs. */
export interface Clipping {
  readonly source: Drawing;
  readonly entries: Entries;
  readonly base: Vec3;
}

export interface Adopted {
  /** The receiving drawing, with the records that it lacked. */
  readonly drawing: Drawing;
  readonly entries: Entries;
  /** From the source's unit to the receiver's. */
  readonly factor: number;
}

/** The receiver's own layers and styles win. A block or image of the same name and other content comes under a new one. */
export function adopted({ source, entries }: Clipping, target: Drawing): Adopted {
  const factor =
    unitsOf(source) === 'none' || unitsOf(target) === 'none' ? 1 : UNIT_MM[unitsOf(source)] / UNIT_MM[unitsOf(target)];
  const used = blocksUsedBy(
    entries.map(([, entity]) => entity),
    source,
  );
  const blocks = source.blocks.filter((block) => used.has(nameKey(block.name)));
  const all = [...entries.map(([, entity]) => entity), ...blocks.flatMap((block) => block.entities)].flatMap(
    (entity): Entity[] => [
      entity,
      ...(entity.kind === 'insert' ? (entity.attributes ?? []).map(({ value }) => value) : []),
    ],
  );
  const images = source.images.filter(({ name }) =>
    all.some((entity) => entity.kind === 'image' && entity.file === name),
  );

  const newNames = <T extends Named>(records: readonly T[], table: readonly T[]): Map<string, string> => {
    const clashes = (record: T): boolean =>
      JSON.stringify(findNamed(table, record.name) ?? record) !== JSON.stringify(record);
    return new Map(records.filter(clashes).map(({ name }) => [nameKey(name), freshName([...table, ...records], name)]));
  };
  const [blockNames, imageNames] = [newNames(blocks, target.blocks), newNames(images, target.images)];
  const renamed = (entity: Entity): Entity => {
    const block = blockNames.get(nameKey(blockNameOf(entity) ?? ''));
    const own = { ...entity, layer: findNamed(target.layers, entity.layer)?.name ?? entity.layer };
    if (own.kind === 'image') return { ...own, file: imageNames.get(nameKey(own.file)) ?? own.file };
    if (own.kind === 'insert' && block) return { ...own, block };
    return own.kind === 'dimension' && own.picture && block ? { ...own, picture: { ...own.picture, block } } : own;
  };
  const withMissing = <T extends Named>(
    table: readonly T[],
    offered: readonly T[],
    wanted?: readonly (string | undefined)[],
  ): readonly T[] => {
    const keys = wanted && new Set(wanted.map((name) => nameKey(name ?? '')));
    const missing = offered.filter(({ name }) => keys?.has(nameKey(name)) !== false && !findNamed(table, name));
    return missing.length > 0 ? [...table, ...missing] : table;
  };
  const layers = withMissing(
    target.layers,
    source.layers,
    all.map((entity) => entity.layer),
  );
  const styles = all.map((entity) =>
    entity.kind === 'leader' ? entity.note?.style : 'style' in entity ? entity.style : undefined,
  );
  const dimensionStyles = withMissing(target.dimensionStyles, source.dimensionStyles, styles);
  const linetypes = source.linetypes.map((linetype) => ({
    ...linetype,
    dashes: linetype.dashes.map((dash) => dash * factor),
    symbols: linetype.symbols?.map((symbol) => ({
      ...symbol,
      size: symbol.size * factor,
      offset: [symbol.offset[0] * factor, symbol.offset[1] * factor] as const,
    })),
  }));
  const drawing = {
    ...target,
    layers,
    dimensionStyles,
    linetypes: withMissing(
      target.linetypes,
      linetypes,
      [...all, ...layers].map((record) => record.linetype),
    ),
    textStyles: withMissing(target.textStyles, source.textStyles, [
      ...styles,
      ...dimensionStyles.map((style) => style.textStyle),
    ]),
    blocks: withMissing(
      target.blocks,
      blocks.map((block) => ({
        ...block,
        name: blockNames.get(nameKey(block.name)) ?? block.name,
        entities: block.entities.map(renamed),
      })),
    ),
    images: withMissing(
      target.images,
      images.map((file) => ({ ...file, name: imageNames.get(nameKey(file.name)) ?? file.name })),
    ),
  };
  return { drawing, entries: entries.map(([id, entity]) => [id, renamed(entity)]), factor };
}
