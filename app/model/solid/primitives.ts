/**
 * The primitives that are one profile, extruded or revolved. Such a solid is drawn straight from its profile, so a preview
 * follows the pointer and a drawing of boxes loads no kernel. The kernel sweeps the same profile, and so gives the same names.
 */

import { memoize } from '../../base/memoize';
import { TURN } from '../../geometry/angle';
import { arcAbout } from '../../geometry/circles';
import { curveLength, reverseCurve, segment } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { loopThrough, signedArea } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import { fromAxes } from '../../geometry/matrix';
import { translation } from '../../geometry/transforms';
import type { Vec2, Vec3 } from '../../geometry/vector';
import { ORIGIN, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import { curvesOfRecord } from '../records/curve-record';
import type { NamedMesh } from './mesh';
import { transformMesh } from './mesh';
import { meshOfPolygons } from './polygons';
import type { PrimitiveOf, Profiled, Recipe } from './recipe';
import { recognized } from './recognition';
import { extruded, revolved } from './sweeps';

/** An outline that runs anticlockwise and its holes that run clockwise, with the number of each curve's face. */
export interface NumberedProfile {
  readonly loops: readonly Loop[];
  readonly sides: readonly number[];
}

export type ProfileSweep = NumberedProfile &
  ({ readonly height: number; readonly placement?: Matrix } | { readonly degrees: number });

export type SweptPrimitive = PrimitiveOf<
  'box' | 'wedge' | 'cylinder' | 'cone' | 'sphere' | 'torus' | 'extrusion' | 'revolution'
>;

const ringOf = (...corners: Vec2[]): Loop => loopThrough(corners.map(([x, y]): Vec3 => [x, y, 0]));
const circleAt = (x: number, radius: number): Loop => [arcAbout([x, 0, 0], [x + radius, 0, 0], TURN, Z_AXIS)];

function numbered(given: readonly Loop[], sides: readonly number[] = []): NumberedProfile {
  let place = 0;
  const rings = given.map((loop, i) => {
    const ring = loop.map((curve) => ({ curve, side: sides[place++] ?? place - 1 }));
    if (signedArea(loop, Z_AXIS) > 0 === (i === 0)) return ring.filter(({ curve }) => curveLength(curve) > 0);
    return ring.map(({ curve, side }) => ({ curve: reverseCurve(curve), side })).reverse();
  });
  return { loops: rings.map((ring) => ring.map(({ curve }) => curve)), sides: rings.flat().map(({ side }) => side) };
}

export const profileOf = ({ loops, sides }: Profiled): NumberedProfile =>
  numbered(
    loops.map((loop) => loop.flatMap(curvesOfRecord)),
    sides,
  );

export function sweepOf(recipe: SweptPrimitive): ProfileSweep {
  switch (recipe.type) {
    case 'box': {
      const { length, width, height } = recipe;
      return { ...numbered([ringOf([0, 0], [length, 0], [length, width], [0, width])]), height };
    }
    case 'wedge':
      return {
        ...numbered([ringOf([0, 0], [recipe.length, 0], [0, recipe.height])]),
        height: recipe.width,
        placement: fromAxes(X_AXIS, Z_AXIS, Y_AXIS, ORIGIN),
      };
    case 'cylinder':
      return { ...numbered([circleAt(0, recipe.radius)]), height: recipe.height };
    case 'cone': {
      const { radius, topRadius, height } = recipe;
      return { ...numbered([ringOf([0, 0], [radius, 0], [topRadius, height], [0, height])]), degrees: 360 };
    }
    case 'sphere': {
      const [top, bottom]: Vec3[] = [1, -1].map((sign) => [0, sign * recipe.radius, 0]);
      return { ...numbered([[arcAbout(ORIGIN, bottom, Math.PI, Z_AXIS), segment(top, bottom)]]), degrees: 360 };
    }
    case 'torus':
      return { ...numbered([circleAt(recipe.radius, recipe.tubeRadius)]), degrees: 360 };
    case 'extrusion': {
      const { height, bothSides } = recipe;
      return { ...profileOf(recipe), height, placement: bothSides ? translation([0, 0, -height / 2]) : undefined };
    }
    case 'revolution':
      return { ...profileOf(recipe), degrees: recipe.degrees };
  }
}

export type PlainRecipe = SweptPrimitive | PrimitiveOf<'mesh'>;

/** Whether a solid can be drawn without the kernel. */
export function isPlain(recipe: Recipe): boolean {
  if (recipe.type === 'extrusion') return !recipe.taperDegrees;
  return !['history', 'sweep', 'coil', 'loft', 'imported'].includes(recipe.type);
}

function build(recipe: PlainRecipe, fineness: number): NamedMesh {
  if (recipe.type === 'mesh') {
    const plain = meshOfPolygons(recipe);
    const mesh = recipe.precision === undefined ? plain : recognized(plain, recipe.precision);
    return { ...mesh, names: mesh.surfaces.map((_, side) => `1.${side}`) };
  }
  const sweep = sweepOf(recipe);
  const mesh =
    'height' in sweep ? extruded(sweep.loops, sweep.height, fineness) : revolved(sweep.loops, sweep.degrees, fineness);
  const names = [...sweep.sides, 'start', 'end'].slice(0, mesh.surfaces.length).map((side) => `1.${side}`);
  return { ...('height' in sweep && sweep.placement ? transformMesh(mesh, sweep.placement) : mesh), names };
}

const meshes = [1, 2].map(() => memoize<Recipe, NamedMesh>());

/** A fineness of 2 halves every chord. */
export const meshOfPlain = (recipe: PlainRecipe, fineness = 1): NamedMesh =>
  meshes[fineness - 1](recipe, () => build(recipe, fineness));
