/** Copies of entities, within a drawing or from one to another. */

import type { Matrix } from '../geometry/matrix';
import type { Vec3 } from '../geometry/vector';
import type { Drawing } from '../model/document/drawing';
import { type Entry, entityWithHandle, inDrawingOrder } from '../model/document/entity-table';
import { clonesOf } from '../model/document/handles';
import { type Entity, kindOf, mapReferences } from '../model/entities/registry';
import type { HandleSource } from '../model/records/identity';
import { mappingHandles } from '../model/records/references';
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

/** Prepares copied entities for pasting into a space whose unit is `units`, and imports the records that they need. */
export function adopted({ source, entries, units: from }: Clipping, target: Drawing, units: Unit): Adopted {
  const factor = from === 'none' || units === 'none' ? 1 : UNIT_MM[from] / UNIT_MM[units];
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
