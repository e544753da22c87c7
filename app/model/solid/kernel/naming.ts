/** Carries the names of faces through the kernel's operations. */

import type { BRepBuilderAPI_MakeShape } from 'replicad-opencascadejs';
import { leastBy } from '../../../base/collections';
import type { Matrix } from '../../../geometry/matrix';
import { identity } from '../../../geometry/matrix';
import type { Vec3 } from '../../../geometry/vector';
import { makerOf } from '../feature';
import { consume, oc } from './occt';
import type { Shape } from './topology';
import { distanceFrom, itemsOf, ShapeSet, usesIn } from './topology';

/** A boundary representation whose faces have names. */
export interface NamedShape {
  readonly shape: Shape;
  readonly faces: ShapeSet;
  /** Where flush faces have merged, one has all their names, the earliest first. */
  readonly names: readonly (readonly string[])[];
}

/** Some faces, and the names that they take. A shape that is no face of the result is passed over. */
export type Claim = readonly [faces: readonly Shape[], names: readonly string[]];

/** A face that nothing claims is called what `otherwise` says. */
export function named(
  shape: Shape,
  claims: Iterable<Claim>,
  otherwise: (face: Shape, i: number) => string,
): NamedShape {
  const faces = new ShapeSet(usesIn(shape, 'FACE'));
  const sets = faces.items.map(() => new Set<string>());
  for (const [images, names] of claims)
    for (const image of images) for (const name of names) sets[faces.indexOf(image)]?.add(name);
  const names = sets.map((set, i) =>
    set.size > 0 ? [...set].sort((a, b) => makerOf(a) - makerOf(b)) : [otherwise(faces.items[i], i)],
  );
  return { shape, faces, names };
}

/** Each face passes its names to itself, and to whatever an operation made of it. */
export const inherited = (operation: Pick<BRepBuilderAPI_MakeShape, 'Modified'>, from: NamedShape): Claim[] =>
  from.faces.items.map((face, i) => [[face, ...itemsOf(operation.Modified(face))], from.names[i]]);

export const renamed = (solid: NamedShape, rename: (name: string) => string): NamedShape => ({
  ...solid,
  names: solid.names.map((names) => names.map(rename)),
});

const UNMOVED = identity();

export function transformed(solid: NamedShape, m: Matrix): NamedShape {
  if (m.every((value, i) => value === UNMOVED[i])) return solid;
  const map = new oc.gp_Trsf();
  map.SetValues(m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8], m[9], m[10], m[11]);
  return consume(new oc.BRepBuilderAPI_Transform(solid.shape, map, true, false), (transform) =>
    named(
      transform.Shape(),
      solid.faces.items.map((face, i) => [[transform.ModifiedShape(face)], solid.names[i]]),
      () => '1.other',
    ),
  );
}

export const facesCalled = ({ names }: NamedShape, name: string): number[] =>
  [...names.keys()].filter((i) => names[i].includes(name));

export const nearestOf = <T>(candidates: readonly T[], shapeOf: (item: T) => Shape, at: Vec3): T | undefined =>
  candidates.length > 1 ? leastBy(candidates, (each) => distanceFrom(at, shapeOf(each))) : candidates[0];

export const faceCalled = (solid: NamedShape, name: string, at: Vec3): number | undefined =>
  nearestOf(facesCalled(solid, name), (i) => solid.faces.items[i], at);

/** The edges or vertices of a solid, each with the numbers of the faces that meet there. */
export function incidenceOf({ faces }: NamedShape, kind: 'EDGE' | 'VERTEX'): { set: ShapeSet; facesAt: number[][] } {
  const [set, facesAt]: [ShapeSet, number[][]] = [new ShapeSet(), []];
  faces.items.forEach((face, i) => {
    for (const index of new Set(usesIn(face, kind).map((use) => set.add(use))))
      facesAt[index] = [...(facesAt[index] ?? []), i];
  });
  return { set, facesAt };
}
