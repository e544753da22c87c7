import * as v from 'valibot';
import { loopThrough } from '../../geometry/loops';
import { transformPoint } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { field } from '../records/property';
import { noReferences } from '../records/references';
import { flag, listOf, vec3 } from '../records/values';
import type { EntityKind } from './kind';

const schema = v.strictObject({
  kind: v.literal('wipeout'),
  points: listOf(vec3, 3),
  frame: flag,
  ...entityFields,
});

/** An area that hides what was drawn before it. */
export type Wipeout = Readonly<v.InferOutput<typeof schema>>;

const withPoints = (entity: Wipeout, moved: (point: Vec3, index: number) => Vec3): Wipeout => ({
  ...entity,
  points: entity.points.map(moved),
});

export const wipeout: EntityKind<Wipeout> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  describe({ points, frame }, sink) {
    sink.fill([loopThrough(points)], 'mask');
    if (frame) sink.stroke(loopThrough(points), true);
  },
  transform: (entity, m) => withPoints(entity, (point) => transformPoint(m, point)),
  stretch: withPoints,
  grips: (entity) =>
    entity.points.map((at, i) => ({ at, move: (to) => withPoints(entity, (point, k) => (k === i ? to : point)) })),
  properties: [field('Frame', 'flag', 'frame', false)],
};
