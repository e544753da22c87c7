/** Every kind of entity. A new kind is one file and one line here. */

import * as v from 'valibot';
import { bridged } from '../../geometry/loops';
import type { Appearance } from '../records/appearance';
import { circleConic } from '../records/curve-fields';
import type { ReferenceMap } from '../records/references';
import { mapAppearanceReferences, mapForeignReferences } from '../records/table-references';
import { arc } from './arc';
import { circle } from './circle';
import { dimension } from './dimension';
import { ellipse } from './ellipse';
import { ray, xline } from './endless';
import { foreign } from './foreign';
import { hatch, hatchLoops } from './hatch';
import { image } from './image';
import { insert } from './insert';
import type { EntityKind } from './kind';
import { leader } from './leader';
import { line } from './line';
import { mesh } from './mesh';
import { mtext } from './mtext';
import { multileader } from './multileader';
import { multiline } from './multiline';
import { point } from './point';
import { polyline } from './polyline';
import { polylineOutline } from './polyline/outline';
import { shape } from './shape';
import { solid } from './solid';
import { spline } from './spline';
import { table } from './table';
import { text } from './text';
import { withThickness } from './thickness';
import { tolerance } from './tolerance';
import { viewport } from './viewport';
import { wipeout } from './wipeout';

const KINDS = {
  line: withThickness(line),
  polyline: withThickness(polyline, (entity) =>
    entity.vertices.some(({ startWidth, endWidth }) => startWidth || endWidth)
      ? polylineOutline(entity).map(bridged)
      : undefined,
  ),
  circle: withThickness(circle, (entity) => [[circleConic(entity)]]),
  arc: withThickness(arc),
  ellipse,
  spline,
  point,
  xline,
  ray,
  text,
  mtext,
  hatch: withThickness(hatch, hatchLoops),
  wipeout,
  tolerance,
  shape,
  dimension,
  leader,
  multileader,
  multiline,
  table,
  insert,
  image,
  solid,
  mesh,
  viewport,
  foreign,
};

export type KindName = keyof typeof KINDS;
export type Entity = { [K in KindName]: v.InferOutput<(typeof KINDS)[K]['schema']> }[KindName];

type WithoutLayer<E> = E extends unknown ? Omit<E, 'layer'> & Partial<Appearance> : never;
/** An entity whose layer is optional, so that the workspace can supply the current layer and properties. */
export type Shape = WithoutLayer<Entity>;

export const KIND_NAMES = Object.keys(KINDS) as KindName[];

export function kindOf<E extends Entity>(entity: E): EntityKind<E> {
  return KINDS[entity.kind] as unknown as EntityKind<E>;
}

/** Maps all that an entity refers to. Where nothing changes it gives the same object. */
export function mapReferences<E extends Entity>(entity: E, map: ReferenceMap): E {
  return mapForeignReferences(mapAppearanceReferences(kindOf(entity).mapReferences(entity, map), map), map);
}

const unknownKind = v.looseObject({ kind: v.picklist(KIND_NAMES) }) as unknown as v.GenericSchema<Entity>;

export const entitySchema: v.GenericSchema<Entity> = v.lazy((input) => {
  const kind = (input as Partial<Entity> | null | undefined)?.kind;
  return kind && Object.hasOwn(KINDS, kind) ? (KINDS[kind].schema as v.GenericSchema<Entity>) : unknownKind;
});
