/** Keeps sections and details on their part when the model changes, or tells that they no longer are. */

import { isCircular } from '../../geometry/along';
import { pointAt } from '../../geometry/curve';
import { type HalfSpace, heightAbove } from '../../geometry/plane';
import { add, cross, dot, normalize, ORIGIN, subtract, type Vec3 } from '../../geometry/vector';
import { handleAt } from '../../model/document/entity-table';
import { anchorTolerance, coincide } from '../../model/entities/anchors';
import { kindOf } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import type { NamedGeometry } from '../../model/records/anchor';
import type { Handle } from '../../model/records/identity';
import { solidsIn } from '../../render/visibility/placements';
import { geometryOf } from '../anchors';
import type { Step } from '../links';
import type { ModelSource } from './measuring';

function geometriesOf(step: Step, handle: Handle): NamedGeometry[] {
  return step.statesOf(handle).map((entity, i) => geometryOf(entity, { blocks: step.blocks[i] }));
}

/** The vector by which an entity was moved, where nothing else about its shape changed. */
function translationOf(step: Step, handle: Handle): Vec3 | undefined {
  const [was, now] = geometriesOf(step, handle).map(({ points, curves }) => [
    ...points.map(({ at }) => at),
    ...curves.flatMap(({ curve }) => [pointAt(curve, 0), pointAt(curve, 0.5)]),
  ]);
  if (was.length === 0 || was.length !== now.length) return undefined;
  const shift = subtract(now[0], was[0]);
  return was.every((point, i) => coincide(add(point, shift), now[i])) ? shift : undefined;
}

/** The handles of the solids, meshes and inserts that a step changed and did not erase. */
const changedBodiesIn = (step: Step): Handle[] =>
  [...step.changed].flatMap(([handle, [was, now]]) =>
    handle && was && now && (kindOf(now).body || kindOf(now).instances) ? [handle] : [],
  );

/** The vector by which a step moved all of the model's solids, if that is what it did to them. */
export function translationOfSolids(step: Step, source: () => ModelSource): Vec3 | undefined {
  if (changedBodiesIn(step).length === 0) return undefined;
  const handles = [...new Set(solidsIn(source().list).placements.map(({ id }) => handleAt(step.after, id)))];
  if (handles.length === 0 || !handles.every((handle) => step.changed.has(handle))) return undefined;
  const [first, ...rest] = handles.map((handle) => translationOf(step, handle));
  return first && !coincide(first, ORIGIN) && rest.every((shift) => shift && coincide(shift, first))
    ? first
    : undefined;
}

/** A view of a model that has been moved. It keeps its place on the paper. */
export function translatedView(view: SheetViewport, shift: Vec3): SheetViewport {
  const { marker, sections, camera, fitted } = view;
  const moved = {
    ...view,
    ...((fitted || marker) && { camera: { ...camera, target: add(camera.target, shift) } }),
    ...(sections && { sections: sections.map((plane) => ({ ...plane, origin: add(plane.origin, shift) })) }),
  };
  if (marker?.type === 'section')
    return { ...moved, marker: { ...marker, from: add(marker.from, shift), to: add(marker.to, shift) } };
  if (!marker) return moved;
  return {
    ...moved,
    marker: { ...marker, centre: add(marker.centre, shift) },
  };
}

/** For each circle by its name, whether its axis lies in a plane. */
function axesIn({ curves }: NamedGeometry, plane: HalfSpace): Map<string, boolean> {
  return new Map(
    curves.flatMap(({ name, curve }) => {
      if (!isCircular(curve)) return [];
      const isAlong = Math.abs(dot(normalize(cross(curve.u, curve.v)), plane.normal)) < 1e-9;
      return [[name, isAlong && Math.abs(heightAbove(plane, curve.centre)) <= anchorTolerance(curve.centre)] as const];
    }),
  );
}

/** Whether a step took a hole or shaft off a cutting plane that held its axis, so that its diameter now shows as a chord. */
export function hasLeftAxis({ sections = [] }: SheetViewport, step: Step): boolean {
  return sections.some((plane) =>
    changedBodiesIn(step).some((handle) => {
      const [was, now] = geometriesOf(step, handle).map((geometry) => axesIn(geometry, plane));
      return [...was].some(([name, isHeld]) => isHeld && now.get(name) === false);
    }),
  );
}
