/** Pushes or pulls a flat face, or the part of it that curves drawn on it enclose. */

import { leastBy } from '../../base/collections';
import { UserError } from '../../base/errors';
import { Arrangement } from '../../geometry/arrangement';
import type { Curve } from '../../geometry/curve';
import { curveLength, lengthOfAll, pointAt } from '../../geometry/curve';
import { nestingDepths } from '../../geometry/loops';
import { inverse, transformPoint, transformVector } from '../../geometry/matrix';
import type { Plane } from '../../geometry/plane';
import { coordinatesIn, normalOf, planeOf } from '../../geometry/plane';
import { toleranceIn, touchAt } from '../../geometry/tolerance';
import { transformCurve, translation } from '../../geometry/transforms';
import { dot, magnitude, ORIGIN, scale, unpack } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import type { PickedFace } from '../../interaction/faces';
import { outlineOfFace, traced } from '../../interaction/faces';
import type { Click } from '../../interaction/prompt';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import type { Shape } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import { loadBooleans } from '../../model/solid/booleans';
import { bodyOfPart, needSubstance } from '../../model/solid/evaluate';
import { cornersOf } from '../../model/solid/mesh';
import type { Profile } from '../../model/solid/profiles';
import { extrusionOf } from '../../model/solid/profiles';
import { distanceToTriangle } from '../../model/solid/pull';
import type { PlacedRecipe, Recipe } from '../../model/solid/recipe';
import { combination, placementOf } from '../../model/solid/recipe';
import type { Stroke } from '../../render/picking/picking';
import { asSolid, partOfEntity } from './booleans';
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

/** The face is found again on the solid's own mesh, since a section may have cut the one that was picked. */
function pulledPart(part: PlacedRecipe, { at, normal }: PickedFace, by: number): PlacedRecipe {
  const body = bodyOfPart(part);
  const away = (t: number): number =>
    dot(unpack(body.facets, t), normal) > 1 - 1e-9 ? distanceToTriangle(cornersOf(body, t), at) : Infinity;
  const triangle = leastBy(body.surfaceIds.keys(), away) ?? 0;
  if (away(triangle) > 1000 * toleranceIn(body.box)) throw new UserError('That face is only the cut of a section');
  const toLocal = inverse(placementOf(part));
  const recipe: Recipe = {
    type: 'pull',
    parts: [{ recipe: part.recipe, origin: ORIGIN }],
    surface: body.surfaceIds[triangle],
    at: transformPoint(toLocal, at),
    distance: Math.sign(by) * magnitude(transformVector(toLocal, scale(normal, by))),
  };
  return { ...part, recipe };
}

export const presspull = defineCommand({
  name: 'presspull',
  aliases: ['pp'],
  title: 'Push or pull',
  summary: 'Move a flat face, or an area drawn on it: outwards adds, and inwards cuts',
  group: 'Solid',
  async run({ ask, workspace, add }) {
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
    const entity = face && workspace.entity(face.id);
    const part = entity && partOfEntity(entity);
    if (entity && !part) throw new UserError('That is a block; explode or edit it first');
    if (face && workspace.stateOf(face.id) === 'locked') throw new UserError(`Layer "${entity?.layer}" is locked`);
    const by = await ask.height('Distance, outwards', { from: plane.origin, axis: normal, preview: prism });
    // As with EXTRUDE, a curve that lies wholly on the boundary is deleted.
    const used = workspace.entries(profile?.bounds.keys() ?? []).filter(([id, bound]) => {
      const curves = workspace.stateOf(id) === 'free' ? kindOf(bound).curves?.(bound) : undefined;
      return curves && lengthOfAll(curves) <= (profile?.bounds.get(id) ?? 0) * (1 + 1e-9);
    });
    workspace.put(used.map(([id]) => [id, null]));
    if (!face || !entity || !part) return add(...prism(by));
    await loadBooleans();
    const result = profile
      ? combination(by > 0 ? 'union' : 'subtract', [part, extrusionOf(profile, by)])
      : pulledPart(part, face, by);
    workspace.put([[face.id, asSolid(entity, needSubstance(result))]]);
  },
});
