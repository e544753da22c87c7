/** Pushes or pulls a flat face, or the part of it that curves drawn on it enclose. */

import { UserError } from '../../base/errors';
import { Arrangement } from '../../geometry/arrangement';
import type { Curve } from '../../geometry/curve';
import { curveLength, lengthOfAll, pointAt } from '../../geometry/curve';
import { nestingDepths } from '../../geometry/loops';
import type { Plane } from '../../geometry/plane';
import { coordinatesIn, heightAbove, normalOf, planeOf } from '../../geometry/plane';
import { toleranceIn, touchAt } from '../../geometry/tolerance';
import { transformCurve, translation } from '../../geometry/transforms';
import { scale, unpack } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import type { PickedFace } from '../../interaction/faces';
import { outlineOfFace, traced } from '../../interaction/faces';
import type { Click } from '../../interaction/prompt';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import type { Shape } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import type { Part } from '../../model/solid/evaluate';
import { bodyOfPart } from '../../model/solid/evaluate';
import type { NewFeature } from '../../model/solid/history';
import { lengthIn, toolFor, withFeatures } from '../../model/solid/history';
import type { Profile } from '../../model/solid/profiles';
import { extrusionOf } from '../../model/solid/profiles';
import type { Stroke } from '../../render/picking/picking';
import { builtWithNew, putPart, targetOf } from './building';
import { faceReferenceOf, surfaceUnder } from './picking';
import { solidOf } from './primitives';

interface DrawnArea extends Profile {
  /** This maps each entity on the area's boundary to the length of boundary that it supplies. */
  readonly bounds: ReadonlyMap<EntityId, number>;
}

interface Target {
  readonly plane: Plane;
  readonly outline: readonly Curve[];
  readonly face?: PickedFace;
  /** Without a profile, the whole face moves. */
  readonly profile?: DrawnArea;
}

/**
 * Finds the region round the plane's origin. On a face, the region counts only if a drawn curve forms part of its
 * boundary.
 */
function regionAt({ finder }: Workspace, plane: Plane, face: PickedFace | undefined): DrawnArea | undefined {
  const extents = finder.extents(plane, face && [face.id]);
  const inPlane = ({ span: { curve, from, to } }: Stroke): boolean =>
    to - from < Infinity &&
    curveLength(curve) > touchAt(plane.origin) &&
    [0, 0.3, 0.6, 1].every((t) => Math.abs(coordinatesIn(plane, pointAt(curve, t))[2]) <= 100 * touchAt(plane.origin));
  const strokes = extents ? finder.bounding(finder.strokes(plane, extents)).filter(inPlane) : [];
  if (strokes.every(({ id }) => id === face?.id)) return undefined;
  // Where a drawn curve lies on the face's own edge, the edge is the one that is kept.
  strokes.sort((a, b) => Number(b.id === face?.id) - Number(a.id === face?.id));
  const arrangement = new Arrangement(
    strokes.map(({ span }) => span.curve),
    plane,
    0,
  );
  const outline = arrangement.faceAt(plane.origin);
  if (!outline) return undefined;
  const islands = arrangement.islandsOf(outline);
  const depths = nestingDepths(
    islands.map(({ loop }) => loop),
    plane,
  );
  const outlines = [outline, ...islands.filter((_, i) => depths[i] === 0)];
  const bounds = new Map<EntityId, number>();
  for (const { loop, sources } of outlines)
    for (const [i, source] of sources.entries())
      bounds.set(strokes[source].id, (bounds.get(strokes[source].id) ?? 0) + curveLength(loop[i]));
  return [...bounds.keys()].some((id) => id !== face?.id)
    ? { plane, loops: outlines.map(({ loop }) => loop), bounds }
    : undefined;
}

function targetAt(workspace: Workspace, face: PickedFace | undefined, { at }: Click): Target {
  const edges = face && outlineOfFace(face);
  const plane = face ? planeOf(face.normal, face.at) : { ...workspace.workPlane, origin: at };
  const profile = regionAt(workspace, plane, face);
  if (!profile && !edges) throw new UserError('There is no face or closed area there');
  return { plane, face, profile, outline: profile?.loops.flat() ?? edges ?? [] };
}

/** An area moves with the face that it was drawn on. One that is pushed out of the far side of the solid goes through all. */
function featureFor(part: Part, face: PickedFace, profile: Profile | undefined, by: number): NewFeature {
  const reference = faceReferenceOf(part, face);
  if (!profile) return { type: 'pull', ...reference, distance: lengthIn(part, by) };
  const { positions, box, surfaces } = bodyOfPart(part);
  const plane = { origin: face.at, normal: face.normal };
  const isBeyond = (point: number): boolean =>
    heightAbove(plane, unpack(positions, point)) < by - 100 * toleranceIn(box);
  const goesThrough = by < 0 && !Array.from({ length: positions.length / 3 }, (_, point) => point).some(isBeyond);
  return {
    type: by > 0 ? 'union' : 'subtract',
    tool: toolFor(part, extrusionOf(profile, by)),
    on: surfaces[surfaceUnder(part, face)].type === 'plane' ? reference.face : undefined,
    through: goesThrough ? 'ahead' : undefined,
  };
}

export const presspull = defineCommand({
  name: 'presspull',
  aliases: ['pp'],
  title: 'Push or pull',
  summary: 'Move a flat face, or an area drawn on it: outwards adds, and inwards cuts',
  group: 'Solid',
  async run(context) {
    const { ask, workspace, add } = context;
    const { plane, face, profile, outline } = await ask.face(
      'Face, or point in a closed area',
      (picked, click) => targetAt(workspace, picked, click),
      {
        preview: (target) => traced(target.outline),
      },
    );
    const normal = normalOf(plane);
    const prism = (by: number): Shape[] =>
      profile
        ? [solidOf(extrusionOf(profile, by))]
        : traced(outline.map((curve) => transformCurve(curve, translation(scale(normal, by)))));
    const solid = face && targetOf(workspace, face.id);
    const by = await ask.height('Distance, outwards', { from: plane.origin, axis: normal, preview: prism });
    // As with EXTRUDE, a curve that lies wholly on the boundary is deleted.
    const used = workspace.entries(profile?.bounds.keys() ?? []).filter(([id, bound]) => {
      const curves = workspace.stateOf(id) === 'free' ? kindOf(bound).curves?.(bound) : undefined;
      return curves && lengthOfAll(curves) <= (profile?.bounds.get(id) ?? 0) * (1 + 1e-9);
    });
    workspace.put(used.map(([id]) => [id, null]));
    if (!face || !solid) return add(...prism(by));
    const changed = withFeatures(solid.part, [featureFor(solid.part, face, profile, by)]);
    putPart(workspace, solid, await builtWithNew(context, solid.part, changed));
  },
});
