import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { field, property } from '../document/property';
import { direction, normal, positive, vec3 } from '../document/values';
import { toRadians, wrap } from '../geometry/angle';
import { type Conic, curveLength, isFullTurn, quadrantsOf } from '../geometry/curve';
import { transformPoint, transformVector } from '../geometry/matrix';
import { normalOrNone, planeOf } from '../geometry/plane';
import { flatImage } from '../geometry/transforms';
import { cross, distance, magnitude, scale, type Vec3, Z_AXIS } from '../geometry/vector';
import { sweepFields, sweepProperties } from './arc';
import { type EntityKind, movingGrip } from './kind';

/** The angles are those of the circle that was squashed into the ellipse, counted from the major axis. */
export const ellipseFields = {
  kind: v.literal('ellipse'),
  centre: vec3,
  /** From the centre to an end of the major axis. */
  major: direction,
  /** The minor axis over the major. */
  ratio: positive,
  ...sweepFields,
  normal,
};
const schema = v.strictObject({ ...ellipseFields, ...appearanceFields });
export type Ellipse = Readonly<v.InferOutput<typeof schema>>;

export function ellipseConic(shape: Omit<Ellipse, 'layer'>): Conic {
  return {
    type: 'conic',
    centre: shape.centre,
    u: shape.major,
    v: scale(cross(shape.normal ?? Z_AXIS, shape.major), shape.ratio),
    start: toRadians(shape.startDegrees),
    sweep: toRadians(shape.sweepDegrees),
  };
}

const withMinor = (entity: Ellipse, radius: number): Ellipse => ({
  ...entity,
  ratio: radius / magnitude(entity.major),
});

function withMajor(entity: Ellipse, radius: number): Ellipse {
  const factor = radius / magnitude(entity.major);
  return { ...entity, major: scale(entity.major, factor), ratio: entity.ratio / factor };
}

export const ellipse: EntityKind<Ellipse> = {
  schema,
  curves: (entity) => [ellipseConic(entity)],
  describe(entity, sketch) {
    const conic = ellipseConic(entity);
    sketch.stroke([conic], isFullTurn(conic));
  },
  transform(entity, m) {
    const image = flatImage(m, planeOf(entity.normal));
    const startDegrees = image.mirrored ? wrap(-entity.startDegrees - entity.sweepDegrees, 360) : entity.startDegrees;
    return {
      ...entity,
      centre: transformPoint(m, entity.centre),
      major: transformVector(m, entity.major),
      startDegrees,
      normal: normalOrNone(image.normal),
    };
  },
  grips: (entity) => [
    movingGrip(ellipse, entity, entity.centre),
    ...quadrantsOf(ellipseConic(entity)).map((at, i) => ({
      at,
      move: (to: Vec3) => (i % 2 ? withMinor : withMajor)(entity, distance(entity.centre, to)),
    })),
  ],
  properties: [
    field('Centre', 'point', 'centre'),
    property('Major radius', 'length', ({ major }) => magnitude(major), withMajor),
    property('Minor radius', 'length', ({ major, ratio }) => magnitude(major) * ratio, withMinor),
    ...sweepProperties<Ellipse>(),
    property('Length', 'length', (entity) => curveLength(ellipseConic(entity))),
  ],
};
