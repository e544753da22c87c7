import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { direction, normal, positive, vec3 } from '../document/values';
import { toRadians } from '../geometry/angle';
import { type Conic, isFullTurn } from '../geometry/curve';
import { cross, scale, Z_AXIS } from '../geometry/vector';
import { sweepFields } from './arc';
import type { EntityKind } from './kind';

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

export const ellipse: EntityKind<Ellipse> = {
  schema,
  curves: (entity) => [ellipseConic(entity)],
  describe(entity, sketch) {
    const conic = ellipseConic(entity);
    sketch.stroke([conic], isFullTurn(conic));
  },
};
