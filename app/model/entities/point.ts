import * as v from 'valibot';
import { segmentsThrough } from '../../geometry/curve';
import { transformPoint } from '../../geometry/matrix';
import { add } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { circleConic } from '../records/curve-fields';
import { markerLines } from '../records/point-symbols';
import { field } from '../records/property';
import { noReferences } from '../records/references';
import { nameKey } from '../records/tables';
import { vec3 } from '../records/values';
import { type EntityKind, movingGrip } from './kind';

const schema = v.strictObject({ kind: v.literal('point'), at: vec3, ...entityFields });
export type Point = Readonly<v.InferOutput<typeof schema>>;

export const point: EntityKind<Point> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  describe({ at }, sink, { tables }) {
    const style = tables.settings.pointStyle;
    const half = tables.settings.pointSize / 2;
    if (half === 0 || style === 0) {
      sink.marker(at, style);
      return;
    }
    for (const line of markerLines(style & ~32)) {
      sink.stroke(segmentsThrough(line.map(([x, y]) => add(at, [x * half, y * half, 0]))), false);
    }
    if (style & 32) sink.stroke([circleConic({ centre: at, radius: half })], true);
  },
  anchors: ({ at }) => ({ points: [{ name: 'position', at }], curves: [] }),
  transform: (entity, m) => ({ ...entity, at: transformPoint(m, entity.at) }),
  // A dimension's picture keeps the points that define it on this layer.
  isHiddenInBlock: ({ layer }) => nameKey(layer) === 'defpoints',
  grips: (entity) => [movingGrip(point, entity, entity.at)],
  properties: [field('Position', 'point', 'at')],
};
