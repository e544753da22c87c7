/** Copies of entities, within a drawing or from one to another. */

import type { Matrix } from '../geometry/matrix';
import { scaling } from '../geometry/transforms';
import type { Vec2, Vec3 } from '../geometry/vector';
import { ORIGIN, scale } from '../geometry/vector';
import type { Block, Drawing } from '../model/document/drawing';
import { type Entry, entityWithHandle, inDrawingOrder, mapTable } from '../model/document/entity-table';
import { clonesOf } from '../model/document/handles';
import { type Entity, kindOf, mapReferences } from '../model/entities/registry';
import type { HandleSource } from '../model/records/identity';
import { mappingHandles } from '../model/records/references';
import { findNamed } from '../model/records/tables';
import { UNIT_MM, type Unit } from '../model/records/units';
import { Importer } from './imports';

export type Entries = readonly Entry[];

/** Makes one set of copies for each matrix, and gives the copies new handles. */
export function copiesOf(entries: Entries, maps: readonly Matrix[], newHandle: HandleSource): Entity[] {
  const ordered = inDrawingOrder(entries);
  return maps.flatMap((m) =>
    clonesOf(
      ordered.map(([, entity]) => kindOf(entity).transform(entity, m)),
      newHandle,
    ),
  );
}

/** What was cut or copied, with the drawing that it came from, for the layers and blocks that it needs. */
export interface Clipping {
  readonly source: Drawing;
  /** These are the units of the space that the entities were copied from. */
  readonly units: Unit;
  readonly entries: Entries;
  readonly base: Vec3;
}

export interface Adopted {
  /** The receiving drawing, with the records that it lacked. */
  readonly drawing: Drawing;
  readonly entries: Entries;
  /** This factor converts the source's unit to the receiving drawing's. */
  readonly factor: number;
}

/**
 * Converts the inserted blocks themselves, since an insert's scale would leave their dimensions, and every later insert,
 * in the other unit. The entries are still to be scaled by `factor`. A dimension keeps its size under a style of the same
 * name that has another scale.
 */
function preparedFor(
  { source, entries }: Clipping,
  target: Drawing,
  factor: number,
): Pick<Clipping, 'source' | 'entries'> {
  const converted = new Map<Block, Block>();
  function prepared(entity: Entity): Entity {
    if (entity.kind === 'dimension' && entity.overrides?.scale === undefined) {
      const [own, other] = [source, target].map(({ dimensionStyles }) =>
        findNamed(dimensionStyles, entity.style ?? ''),
      );
      return own && other && own.scale !== other.scale
        ? { ...entity, overrides: { ...entity.overrides, scale: own.scale } }
        : entity;
    }
    const block = entity.kind === 'insert' && findNamed(source.blocks, entity.block);
    if (!block || block.external) return entity;
    if (!converted.has(block)) {
      converted.set(block, block);
      const entities = mapTable(block.entities, (member) =>
        factor === 1 ? prepared(member) : kindOf(member).transform(prepared(member), scaling(ORIGIN, factor)),
      );
      converted.set(block, { ...block, base: scale(block.base, factor), entities });
    }
    if (factor === 1) return entity;
    const clip = entity.clip && {
      ...entity.clip,
      points: entity.clip.points.map(([x, y]): Vec2 => [x * factor, y * factor]),
    };
    return { ...entity, scale: scale(entity.scale ?? [1, 1, 1], 1 / factor), ...(clip && { clip }) };
  }
  if (source.dimensionStyles === target.dimensionStyles && factor === 1) return { source, entries };
  const taken = entries.map(([id, entity]): Entry => [id, prepared(entity)]);
  return { source: { ...source, blocks: source.blocks.map((block) => converted.get(block) ?? block) }, entries: taken };
}

/** Prepares copied entities for pasting into a space whose unit is `units`, and imports the records that they need. */
export function adopted(clipping: Clipping, target: Drawing, units: Unit): Adopted {
  const from = clipping.units;
  const factor = from === 'none' || units === 'none' ? 1 : UNIT_MM[from] / UNIT_MM[units];
  const { source, entries } = preparedFor(clipping, target, factor);
  const importer = new Importer(source, target, { factor });
  // A handle of another drawing's model would name some other entity here.
  const inThisModel = mappingHandles((handle, space) =>
    space === 'own' || entityWithHandle(source.entities, handle) === entityWithHandle(target.entities, handle)
      ? handle
      : undefined,
  );
  const taken = entries.map(([id, entity]): Entry => [id, mapReferences(mapReferences(entity, importer), inThisModel)]);
  return { drawing: importer.drawing, entries: taken, factor };
}
