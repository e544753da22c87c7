import * as v from 'valibot';
import { UserError } from '../../base/errors';
import { memoize } from '../../base/memoize';
import { columnOf, inverse, transformPoint, volumeFactor } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { normalize } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import type { PropertyValue } from '../records/property';
import { property } from '../records/property';
import { noReferences } from '../records/references';
import { bodyOfPart, faceNamesOf, massOfPart } from '../solid/evaluate';
import { sizesOf } from '../solid/feature-tree';
import type { Mass } from '../solid/mesh';
import { namedGeometryOf } from '../solid/named-geometry';
import { isPlain } from '../solid/primitives';
import type { PlacedRecipe, Recipe } from '../solid/recipe';
import { partFields, placementOf, transformPart } from '../solid/recipe';
import { shapeSchema } from '../solid/shape';
import type { EditableSize } from '../solid/sizes';
import type { EntityKind } from './kind';
import { movingGrip } from './kind';

const schema = v.strictObject({
  kind: v.literal('solid'),
  ...partFields,
  ...entityFields,
  shape: v.optional(shapeSchema),
});

export type Solid = Readonly<v.InferOutput<typeof schema>>;

const withPart = (entity: Solid, { recipe, origin, axes }: PlacedRecipe): Solid => ({
  ...entity,
  recipe,
  origin,
  axes,
});

const sizeLists = memoize<Solid, EditableSize[]>();
const masses = memoize<Solid, Mass>();
const sizeNamed = (entity: Solid, label: string): EditableSize | undefined =>
  sizeLists(entity, () => sizesOf(entity)).find((size) => size.label === label);

export const massOfSolid = (entity: Solid): Mass => masses(entity, () => massOfPart(entity));

function resized(entity: Solid, label: string, value: PropertyValue): Solid {
  const next = withPart(entity, sizeNamed(entity, label)?.withValue(value) ?? entity);
  if (!v.is(schema, next)) throw new UserError(`${label} cannot have that value`);
  return next;
}

/** Lists the grips of a simple solid: the size that each changes, its place in the solid's own space, and its axis. */
function handlesOf(recipe: Recipe): [key: string, at: Vec3, axis: number][] {
  const {
    length = 0,
    width = 0,
    height,
    radius,
  } = recipe as Partial<Record<'length' | 'width' | 'height' | 'radius', number>>;
  const handles: [string, Vec3, number][] = [
    ['length', [length, width / 2, 0], 0],
    ['width', [length / 2, width, 0], 1],
    ['radius', [radius ?? 0, 0, 0], 0],
    ['height', [recipe.type === 'box' ? length / 2 : 0, width / 2, height ?? 0], 2],
  ];
  return 'bothSides' in recipe && recipe.bothSides ? [] : handles.filter(([key]) => key in recipe);
}

export const solid: EntityKind<Solid> = {
  schema,
  check: (entity) => void faceNamesOf(entity),
  role: 'geometry',
  mapReferences: noReferences,
  body: bodyOfPart,
  anchors(entity, { viewpoint }) {
    const features = entity.recipe.type === 'history' ? entity.recipe.nextId - 1 : 1;
    return {
      ...namedGeometryOf(bodyOfPart(entity), faceNamesOf(entity), volumeFactor(placementOf(entity)) < 0, viewpoint),
      features,
    };
  },
  describe: (entity, sink) => sink.body(bodyOfPart(entity)),
  transform: (entity, m) => withPart(entity, transformPart(entity, m)),
  grips: (entity) => [
    movingGrip(solid, entity, entity.origin),
    ...(isPlain(entity.recipe) ? handlesOf(entity.recipe) : []).map(([key, at, axis]) => ({
      at: transformPoint(placementOf(entity), at),
      axis: normalize(columnOf(placementOf(entity), axis)),
      move(to: Vec3) {
        const next = {
          ...entity,
          recipe: { ...entity.recipe, [key]: transformPoint(inverse(placementOf(entity)), to)[axis] },
        };
        return v.is(schema, next) ? next : undefined;
      },
    })),
  ],
  properties: [
    property('Volume', 'volume', (entity) => massOfSolid(entity).volume),
    property('Surface area', 'area', (entity) => massOfSolid(entity).area),
    property('Centroid', 'point', (entity) => massOfSolid(entity).centroid),
  ],
  // Any other solid has to be built again, so its sizes are changed through its features.
  ownProperties: (first) =>
    (isPlain(first.recipe) ? sizesOf(first) : [])
      .filter(({ needsKernel }) => !needsKernel)
      .map(({ label, type }) =>
        property<Solid, typeof type>(
          label,
          type,
          (entity) => (isPlain(entity.recipe) ? sizeNamed(entity, label)?.value : undefined),
          (entity, value) => resized(entity, label, value),
        ),
      ),
};
