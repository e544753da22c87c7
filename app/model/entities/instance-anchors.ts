/** The anchors of a block's members, where an insert shows them. Each name begins with the cell and the member's handle. */

import { transformEye } from '../../geometry/eye';
import { inverse, type Matrix, multiply, transformPoint, volumeFactor } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { transformCurve, translation } from '../../geometry/transforms';
import { ORIGIN, scale } from '../../geometry/vector';
import type { NamedCurve, NamedGeometry, NamedPoint } from '../records/anchor';
import { transformSurface } from '../solid/surfaces';
import type { AnchorContext } from './kind';

/** Nested arrays of blocks can show millions of curves, so only this many members and anchors of an insert are named. */
const MOST_ANCHORS = 50_000;

export function instanceAnchors(
  block: string,
  cells: Iterable<readonly [name: string, placement: Matrix]>,
  { viewpoint, baseOf, membersOf }: AnchorContext,
): NamedGeometry {
  const [points, curves]: [NamedPoint[], NamedCurve[]] = [[], []];
  const chordMakers: (() => NamedCurve[])[] = [];
  let visited = 0;
  const isFull = (): boolean => ++visited + points.length + curves.length > MOST_ANCHORS;
  for (const [cell, placement] of cells) {
    const toWorld = multiply(placement, translation(scale(baseOf(block) ?? ORIGIN, -1)));
    if (isFull() || volumeFactor(toWorld) === 0) break;
    const toBlock = inverse(toWorld);
    const inner = viewpoint && {
      eye: transformEye(viewpoint.eye, toBlock),
      sections: viewpoint.sections.map((plane) => {
        const { origin, normal } = transformSurface({ ...plane, type: 'plane' }, toBlock) as HalfSpace;
        return { origin, normal };
      }),
    };
    for (const [handle, member] of membersOf(block, inner)) {
      if (isFull()) break;
      const within = (name: string): string => name && `${cell} #${handle} ${name}`;
      for (const { name, at } of member.points) points.push({ name: within(name), at: transformPoint(toWorld, at) });
      const { chords } = member;
      if (chords)
        chordMakers.push(() =>
          chords().map(({ name, curve }) => ({ name: within(name), curve: transformCurve(curve, toWorld) })),
        );
      for (const { name, curve, ends, silhouette } of member.curves)
        curves.push({
          name: within(name),
          curve: transformCurve(curve, toWorld),
          ends,
          silhouette: silhouette && {
            chordError: silhouette.chordError * Math.cbrt(Math.abs(volumeFactor(toWorld))),
            isOnFace: (point) => silhouette.isOnFace(transformPoint(toBlock, point)),
          },
        });
    }
  }
  let chords: NamedCurve[] | undefined;
  function allChords(): NamedCurve[] {
    chords ??= chordMakers.reduce<NamedCurve[]>(
      (all, make) => (all.length > MOST_ANCHORS ? all : all.concat(make())),
      [],
    );
    return chords;
  }
  return { points, curves, ...(chordMakers.length > 0 && { chords: allChords }) };
}
