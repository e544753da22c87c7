/** Ways to ask for a closed outline of straight sides, as clip boundaries and wipeouts have. */

import { UserError } from '../../base/errors';
import { pointAt } from '../../geometry/curve';
import { loopPolygon } from '../../geometry/loops';
import { areaVector, normalField, pointIn } from '../../geometry/plane';
import { touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import type { CommandContext } from '../../interaction/command';
import { notAt } from '../../interaction/refusals';
import type { EntityId } from '../../model/document/entity-table';
import { kindOf, type Shape } from '../../model/entities/registry';
import { makeRectangle } from './rectangle';

function checked(corners: readonly Vec3[]): readonly Vec3[] {
  if (corners.length < 3 || Math.hypot(...areaVector(corners)) === 0)
    throw new UserError('The boundary encloses nothing');
  return corners;
}

export async function askForCorners({ ask, workspace }: CommandContext, first?: Vec3): Promise<readonly Vec3[]> {
  const corners = [first ?? (await ask.point('First corner'))];
  const outline = (at: Vec3): Shape[] => [
    {
      kind: 'polyline',
      vertices: [...corners, at].map((corner) => ({ at: corner })),
      closed: corners.length > 1,
      ...normalField(workspace.workNormal),
    },
  ];
  for (;;) {
    const from = corners[corners.length - 1];
    const isEnough = corners.length > 2;
    const next = await ask.point('Next corner', {
      from,
      options: [...(isEnough ? (['Close'] as const) : []), ...(corners.length > 1 ? (['Undo'] as const) : [])],
      optional: isEnough,
      refuse: notAt(from),
      preview: outline,
    });
    if (next === 'Undo') corners.pop();
    else if (!next || next === 'Close' || (isEnough && touches(next, corners[0]))) return checked(corners);
    else corners.push(next);
  }
}

export async function askForRectangleCorners({ ask, workspace }: CommandContext): Promise<readonly Vec3[]> {
  const origin = await ask.point('First corner');
  const make = (corner: Vec3): Shape[] => makeRectangle({ ...workspace.workPlane, origin }, corner);
  const refuse = (corner: Vec3): string | false => make(corner).length === 0 && 'The rectangle would have no area';
  const [made] = make(await ask.point('Opposite corner', { from: origin, measures: 'sides', preview: make, refuse }));
  return made.kind === 'polyline' ? made.vertices.map(({ at }) => at) : [];
}

/** Asks for a closed curve. Its arcs become chords. */
export const askForOutline = async (context: CommandContext): Promise<readonly Vec3[]> =>
  (await askForPickedOutline(context)).corners;

export function askForPickedOutline({
  ask,
  workspace,
}: CommandContext): Promise<{ id: EntityId; corners: readonly Vec3[] }> {
  return ask.entity('Closed polyline', ({ id, entity }) => {
    const curves = kindOf(entity).curves?.(entity) ?? [];
    if (curves.length === 0 || !touches(pointAt(curves[0], 0), pointAt(curves[curves.length - 1], 1)))
      throw new UserError('That is not a closed curve');
    const plane = { ...workspace.workPlane, origin: pointAt(curves[0], 0) };
    const points = loopPolygon(curves, plane).map(([x, y]) => pointIn(plane, x, y));
    return { id, corners: checked(points.filter((at, i) => !touches(at, points[(i + 1) % points.length]))) };
  });
}
