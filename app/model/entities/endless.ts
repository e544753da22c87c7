/** Rays and construction lines. */

import * as v from 'valibot';
import { cosSin } from '../../geometry/angle';
import { transformPoint, transformVector } from '../../geometry/matrix';
import { degreesOf } from '../../geometry/plane';
import { normalize } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { field, property } from '../records/property';
import { noReferences } from '../records/references';
import { direction, vec3 } from '../records/values';
import type { EntityKind } from './kind';
import { movingGrip } from './kind';

const fields = { origin: vec3, direction, ...entityFields };
const raySchema = v.strictObject({ kind: v.literal('ray'), ...fields });
const xlineSchema = v.strictObject({ kind: v.literal('xline'), ...fields });
export type Ray = Readonly<v.InferOutput<typeof raySchema>>;
export type Xline = Readonly<v.InferOutput<typeof xlineSchema>>;

function endlessKind<E extends Ray | Xline>(schema: v.GenericSchema<E>): EntityKind<E> {
  const kind: EntityKind<E> = {
    schema,
    role: 'geometry',
    mapReferences: noReferences,
    describe: (entity, sink) => sink.endless(entity.origin, entity.direction, entity.kind === 'xline'),
    transform: (entity, m) => ({
      ...entity,
      origin: transformPoint(m, entity.origin),
      direction: normalize(transformVector(m, entity.direction)),
    }),
    grips: (entity) => [movingGrip(kind, entity, entity.origin)],
    properties: [
      field('Through', 'point', 'origin'),
      property(
        'Angle',
        'angle',
        (entity) => degreesOf(entity.direction, undefined),
        (entity, degrees) => ({ ...entity, direction: [...cosSin(degrees), 0] }),
      ),
    ],
  };
  return kind;
}

export const ray: EntityKind<Ray> = endlessKind(raySchema);
export const xline: EntityKind<Xline> = endlessKind(xlineSchema);
