import * as v from 'valibot';
import { loopThrough } from '../../geometry/loops';
import { transformPoint, transformVector } from '../../geometry/matrix';
import { degreesOf, pointIn } from '../../geometry/plane';
import { rotation, scaling } from '../../geometry/transforms';
import { cross, distance, magnitude, normalize, type Vec3 } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { field, property } from '../records/property';
import { withField } from '../records/references';
import { direction, listOf, name, vec2, vec3 } from '../records/values';
import { type EntityKind, movingGrip } from './kind';

const schema = v.strictObject({
  kind: v.literal('image'),
  /** This is the image's name in the drawing's table of images. */
  file: name,
  /** The lower left corner, and the two sides from there. */
  origin: vec3,
  x: direction,
  y: direction,
  /** Only the part inside this polygon shows. Its coordinates are fractions of the two sides. */
  clip: v.optional(listOf(vec2, 3)),
  /** The picture's size where its file is missing, for writing the reference back. */
  missingSizePx: v.optional(vec2),
  ...entityFields,
});
export type Image = Readonly<v.InferOutput<typeof schema>>;

const cornersOf = (entity: Image): Vec3[] => [0, 1, 3, 2].map((corner) => pointIn(entity, corner & 1, corner >> 1));
const resized = (entity: Image, factor: number): Image => image.transform(entity, scaling(entity.origin, factor));

export const image: EntityKind<Image> = {
  schema,
  role: 'geometry',
  mapReferences: (entity, map) => withField(entity, 'file', map.name('images', entity.file) ?? entity.file),
  describe(entity, sink) {
    sink.image(entity.file, entity, entity.clip);
    sink.stroke(loopThrough(entity.clip?.map(([x, y]) => pointIn(entity, x, y)) ?? cornersOf(entity)), true);
  },
  transform: (entity, m) => ({
    ...entity,
    origin: transformPoint(m, entity.origin),
    x: transformVector(m, entity.x),
    y: transformVector(m, entity.y),
  }),
  grips: (entity) => [
    movingGrip(image, entity, entity.origin),
    ...cornersOf(entity)
      .slice(1)
      .map((at) => ({
        at,
        move: (to: Vec3) => resized(entity, distance(entity.origin, to) / distance(entity.origin, at)),
      })),
  ],
  properties: [
    property('File', 'text', ({ file }) => file),
    field('Position', 'point', 'origin'),
    property(
      'Width',
      'length',
      ({ x }) => magnitude(x),
      (entity, width) => resized(entity, width / magnitude(entity.x)),
    ),
    property(
      'Height',
      'length',
      ({ y }) => magnitude(y),
      (entity, height) => resized(entity, height / magnitude(entity.y)),
    ),
    property(
      'Rotation',
      'angle',
      ({ x }) => degreesOf(x, undefined),
      (entity, degrees) =>
        image.transform(
          entity,
          rotation(entity.origin, normalize(cross(entity.x, entity.y)), degrees - degreesOf(entity.x, undefined)),
        ),
    ),
  ],
};
