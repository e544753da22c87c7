import * as v from 'valibot';
import { UserError } from '../../base/errors';
import { memoize } from '../../base/memoize';
import { columnOf, inverse, transformPoint, volumeFactor } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { normalize } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { property } from '../records/property';
import { noReferences } from '../records/references';
import { bodyOfPart, massOfPart, needSubstance } from '../solid/evaluate';
import { faceNamesOf } from '../solid/face-names';
import type { Mass } from '../solid/mesh';
import { namedGeometryOf } from '../solid/named-geometry';
import type { PlacedRecipe, Recipe } from '../solid/recipe';
import { partFields, placementOf, transformPart } from '../solid/recipe';
import type { EditableSize } from '../solid/sizes';
import { sizesOf } from '../solid/sizes';
import type { EntityKind } from './kind';
import { movingGrip } from './kind';

const schema = v.strictObject({ kind: v.literal('solid'), ...partFields, ...entityFields });

export type Solid = Readonly<v.InferOutput<typeof schema>>;

const withPart = (entity: Solid, { recipe, origin, axes }: PlacedRecipe): Solid => ({
  ...entity,
  recipe,
  origin,
  axes,
});

/** At most this many of a solid's sizes are listed, since a panel could not usefully show more. */
const MOST_SIZES = 150;

const sizeLists = memoize<Solid, EditableSize[]>();
const masses = memoize<Solid, Mass>();
const sizeNamed = (entity: Solid, label: string): EditableSize | undefined =>
  sizeLists(entity, () => sizesOf(entity)).find((size) => size.label === label);

export const massOfSolid = (entity: Solid): Mass => masses(entity, () => massOfPart(entity));

function resized(entity: Solid, label: string, value: number | Vec3): Solid {
  const next = withPart(entity, sizeNamed(entity, label)?.withValue(value) ?? entity);
  if (!v.is(schema, next)) throw new UserError(`${label} cannot have that value`);
  return needSubstance(next);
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
  return handles.filter(([key]) => key in recipe);
}

export const solid: EntityKind<Solid> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  body: bodyOfPart,
  anchors(entity, { viewpoint }) {
    const { names, features } = faceNamesOf(entity.recipe);
    return {
      ...namedGeometryOf(bodyOfPart(entity), names, volumeFactor(placementOf(entity)) < 0, viewpoint),
      features,
    };
  },
  describe: (entity, sink) => sink.body(bodyOfPart(entity)),
  transform: (entity, m) => withPart(entity, transformPart(entity, m)),
  grips: (entity) => [
    movingGrip(solid, entity, entity.origin),
    ...handlesOf(entity.recipe).map(([key, at, axis]) => ({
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
  ownProperties: (first) =>
    sizesOf(first)
      .slice(0, MOST_SIZES)
      .map(({ label, type }) =>
        property<Solid, typeof type>(
          label,
          type,
          (entity) => sizeNamed(entity, label)?.value,
          (entity, value) => resized(entity, label, value),
        ),
      ),
};
