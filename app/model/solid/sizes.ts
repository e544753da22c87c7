/** The numbers of a recipe that can be edited, as they measure in the world. */

import { UserError } from '../../base/errors';
import type { Matrix } from '../../geometry/matrix';
import { columnOf, identity, inverse, multiply, transformPoint, volumeFactor } from '../../geometry/matrix';
import type { Vec3 } from '../../geometry/vector';
import { Z_AXIS } from '../../geometry/vector';
import { curvesOfRecord } from '../records/curve-record';
import { profilesOf } from './profiles';
import type { PlacedRecipe, Recipe } from './recipe';
import { placementOf } from './recipe';

export interface EditableSize {
  readonly label: string;
  readonly type: 'length' | 'number' | 'angle' | 'point';
  readonly value: number | Vec3;
  withValue(value: number | Vec3): PlacedRecipe;
}

const LABELS = {
  length: 'length',
  width: 'width',
  radius: 'radius',
  topRadius: 'top radius',
  tubeRadius: 'tube radius',
  height: 'height',
  degrees: 'angle',
  distance: 'distance',
};

/** A part of a compound is named by its type and its number among those, such as `Cylinder 2`. */
function sizesIn(part: PlacedRecipe, outer: Matrix, nameFor: (recipe: Recipe) => string): EditableSize[] {
  const { recipe } = part;
  const toWorld = multiply(outer, placementOf(part));
  const factor = Math.cbrt(Math.abs(volumeFactor(toWorld)));
  const inner =
    'parts' in recipe
      ? recipe.parts.flatMap((member, i) =>
          sizesIn(member, toWorld, nameFor).map((size) => ({
            ...size,
            withValue: (value: number | Vec3): PlacedRecipe => ({
              ...part,
              recipe: {
                ...recipe,
                parts: recipe.parts.map((each, k) => (k === i ? size.withValue(value) : each)),
              } as Recipe,
            }),
          })),
        )
      : [];
  const name = nameFor(recipe);
  const labelled = (word: string): string => `${name} ${word}`.trim().replace(/^./, (letter) => letter.toUpperCase());
  const own = Object.entries(LABELS)
    .filter(([key]) => key in recipe)
    .map(([key, word]): EditableSize => {
      const unit = key === 'degrees' ? 1 : factor;
      return {
        label: labelled(word),
        type: key === 'degrees' ? 'angle' : key === 'distance' ? 'number' : 'length',
        value: Reflect.get(recipe, key) * unit,
        withValue: (value) => ({ ...part, recipe: { ...recipe, [key]: Number(value) / unit } }),
      };
    });
  const circles = (recipe.type === 'extrusion' ? recipe.loops : []).flatMap(
    ([edge, ...more], i, loops): EditableSize[] => {
      if (edge.kind !== 'arc' || more.length > 0) return [];
      function withValue(value: number | Vec3): PlacedRecipe {
        const next = loops.map((loop, k) => (k === i ? [{ ...edge, radius: Number(value) / factor }] : loop));
        if (
          profilesOf(
            next.map((loop) => loop.flatMap(curvesOfRecord)),
            Z_AXIS,
          ).length > 1
        )
          throw new UserError('A hole would break out of the outline');
        return { ...part, recipe: { ...recipe, loops: next } as Recipe };
      }
      return [
        {
          label: labelled(i === 0 ? 'radius' : `hole ${i} radius`),
          type: 'length',
          value: edge.radius * factor,
          withValue,
        },
      ];
    },
  );
  const place: EditableSize = {
    label: labelled('position'),
    type: 'point',
    value: columnOf(toWorld, 3),
    withValue: (value) => ({ ...part, origin: transformPoint(inverse(outer), value as Vec3) }),
  };
  return [...inner, ...('parts' in recipe ? [] : [place]), ...own, ...circles];
}

export function sizesOf(part: PlacedRecipe): EditableSize[] {
  const counts = new Map<string, number>();
  return sizesIn(part, identity(), ({ type }) => {
    const count = (counts.get(type) ?? 0) + 1;
    counts.set(type, count);
    return 'parts' in part.recipe ? `${type}${count > 1 ? ` ${count}` : ''}` : '';
  });
}
