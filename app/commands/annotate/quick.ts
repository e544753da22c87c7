/** DIM, which chooses a dimension's kind from what is picked, and QDIM, which dimensions many objects at once. */

import { leastBy } from '../../base/collections';
import { UserError, unlessRefused } from '../../base/errors';
import { carrierOf, isCircular, nearestOn, spanOf, tangentAt } from '../../geometry/along';
import { boxMax, boxMin, boxOfPoints, middleOf } from '../../geometry/box';
import { endsOf, lineCrossing } from '../../geometry/crossings';
import type { Conic, Curve, Segment } from '../../geometry/curve';
import { isFullTurn, pointAt, segment } from '../../geometry/curve';
import { coordinatesIn, normalOf, normalOrNone, planeOf, pointIn } from '../../geometry/plane';
import { samePoint, touchAt, touches } from '../../geometry/tolerance';
import { uprightNormal } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, cross, dot, lerp, magnitude, normalize, subtract, X_AXIS } from '../../geometry/vector';
import { defineCommand } from '../../interaction/command';
import { curveAt, pickedAt } from '../../interaction/picks';
import { notAt } from '../../interaction/refusals';
import { askToUse } from '../../interaction/selection';
import { ON_CURVES } from '../../interaction/snap/kinds';
import type { Workspace } from '../../interaction/workspace';
import type { EntityId } from '../../model/document/entity-table';
import type { Definition, Dimension } from '../../model/entities/dimension/record';
import { currentDimensionStyle, paperMillimetre } from '../../model/entities/dimension/record';
import type { Shape } from '../../model/entities/registry';
import { kindOf } from '../../model/entities/registry';
import { dimbaseline, dimcontinue, directionFor, planeFor } from './linear';
import type { Placing } from './placing';
import { addDimension, measuring, newDimension, placeDimension } from './placing';

interface PickedCurve {
  readonly id: EntityId;
  readonly curve: Curve;
}

/** The line or circle under a point. An end or another snapped feature means the point itself, and gives nothing. */
function curveUnder(workspace: Workspace, at: Vec3): PickedCurve | undefined {
  const { pointer } = workspace;
  const click = pointer && samePoint(pointer.at, at) ? pointer : workspace.clickAt(at);
  if (click.snap && ['end', 'intersection', 'centre', 'node', 'insertion'].includes(click.snap.kind)) return undefined;
  const found = unlessRefused(() =>
    pickedAt(workspace, click, (picked) => ({ id: picked.id, curve: curveAt(picked) })),
  );
  const isUsable = found && (found.curve.type === 'segment' || isCircular(found.curve));
  return isUsable && !endsOf(spanOf(found.curve)).some((end) => touches(end, at)) ? found : undefined;
}

/** Beside a slanting distance the dimension is aligned with it, and beyond its ends it is level or upright. */
function lengthPlacing(workspace: Workspace, points: readonly Vec3[], among?: readonly EntityId[]): Placing<never> {
  const plane = planeFor(workspace, points, false);
  const line = segment(points[0], points[1]);
  const slants = [plane.x, plane.y].every(
    (axis) => Math.abs(dot(subtract(line.to, line.from), axis)) > touchAt(line.from),
  );
  function definitionAt(location: Vec3): Definition {
    const t = nearestOn(carrierOf(line), location);
    return slants && t >= 0 && t <= 1
      ? { type: 'aligned', points, location }
      : { type: 'linear', points, location, along: directionFor(points, location, plane) };
  }
  return { plane, among, definitionAt };
}

function roundPlacing(
  { workNormal }: Workspace,
  id: EntityId,
  conic: Conic,
  type?: 'radius' | 'diameter' | 'arc',
): Placing<never> {
  const points = [conic.centre, ...(isFullTurn(conic) ? [0] : [0, 0.5, 1]).map((t) => pointAt(conic, t))];
  return {
    among: [id],
    plane: planeOf(uprightNormal(cross(conic.u, conic.v), workNormal), conic.centre),
    definitionAt: (location) => ({ type: type ?? (isFullTurn(conic) ? 'diameter' : 'radius'), points, location }),
  };
}

function placingFor(workspace: Workspace, { id, curve }: PickedCurve): Placing<string> {
  if (curve.type === 'conic') {
    let own = roundPlacing(workspace, id, curve);
    return {
      ...own,
      definitionAt: (location) => own.definitionAt(location),
      options: ['Radius', 'Diameter', ...(isFullTurn(curve) ? [] : ['Length'])],
      onOption(option) {
        own = roundPlacing(
          workspace,
          id,
          curve,
          option === 'Radius' ? 'radius' : option === 'Length' ? 'arc' : 'diameter',
        );
      },
    };
  }
  const line = curve as Segment;
  const own = lengthPlacing(workspace, [line.from, line.to], [id]);
  function divert(at: Vec3): Placing<never> | undefined {
    const other = curveUnder(workspace, at);
    if (other?.curve.type !== 'segment' || !lineCrossing(line, other.curve)) return undefined;
    const points = [line.from, line.to, other.curve.from, other.curve.to];
    return {
      plane: own.plane,
      among: [id, other.id],
      definitionAt: (location) => ({ type: 'angular', points, location }),
    };
  }
  return { ...own, divert };
}

export const dim = defineCommand({
  name: 'dim',
  title: 'Dimension',
  summary: 'Dimension what is under the pointer: a line, two lines, an arc, a circle or two points',
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const marks: number[] = [];
    function preview(at: Vec3): Shape[] {
      const picked = curveUnder(workspace, at);
      if (!picked) return [];
      const { definitionAt, plane } = placingFor(workspace, picked);
      const aside = cross(normalOf(plane), tangentAt(picked.curve, nearestOn(spanOf(picked.curve), at)));
      const location = addScaled(at, aside, -3 * paperMillimetre(workspace.tables));
      return [
        measuring(
          workspace,
          newDimension(workspace, { ...definitionAt(location), normal: normalOrNone(normalOf(plane)) }),
          [picked.id],
        ),
      ];
    }
    for (;;) {
      const first = await ask.point('Object, or first point', {
        options: ['Continue', 'Baseline', ...(marks.length > 0 ? (['Undo'] as const) : [])],
        ends: true,
        preview,
      });
      if (!first) return;
      if (first === 'Undo') workspace.store.rollBack(marks.pop());
      else marks.push(workspace.store.mark);
      if (first === 'Continue' || first === 'Baseline')
        await (first === 'Continue' ? dimcontinue : dimbaseline).run(context);
      else if (first !== 'Undo') {
        const picked = curveUnder(workspace, first);
        const second = (): Promise<Vec3> =>
          ask.point('Second point', { from: first, refuse: notAt(first), attraction: ON_CURVES });
        await placeDimension(
          context,
          picked ? placingFor(workspace, picked) : lengthPlacing(workspace, [first, await second()]),
        );
      }
      context.keep();
    }
  },
});

const WAYS = ['Continuous', 'Baseline', 'Ordinate', 'Radius', 'Diameter'] as const;
const MOST_AT_ONCE = 500;

/** The dimensions of a row of points. Of points in line with each other, the one nearest to the row is measured. */
function rowAt(
  workspace: Workspace,
  points: readonly Vec3[],
  at: Vec3,
  way: 'Continuous' | 'Baseline' | 'Ordinate',
): Definition[] {
  const plane = workspace.workPlane;
  const box = boxOfPoints(points.flatMap((point) => coordinatesIn(plane, point)));
  const along = directionFor([pointIn(plane, ...boxMin(box)), pointIn(plane, ...boxMax(box))], at, plane);
  const across = cross(workspace.workNormal, along);
  const offset = (point: Vec3): number => dot(subtract(at, point), across);
  const lines: Vec3[][] = [];
  for (const point of [...points].sort((a, b) => dot(subtract(a, b), along))) {
    const last = lines.at(-1);
    if (last && dot(subtract(point, last[0]), along) <= touchAt(point)) last.push(point);
    else lines.push([point]);
  }
  const stops = lines.map((line) => leastBy(line, (point) => Math.abs(offset(point))) as Vec3);
  if (stops.length > MOST_AT_ONCE) throw new UserError(`That would be more than ${MOST_AT_ONCE} dimensions`);
  const onRow = (point: Vec3, further = 0): Vec3 => addScaled(point, across, offset(point) + further);
  if (way === 'Ordinate')
    return stops.map((point) => ({
      type: 'ordinate',
      points: [workspace.memory.datum ?? plane.origin, point],
      location: onRow(point),
      along,
    }));
  const step =
    currentDimensionStyle(workspace.tables).baselineSpacingMm *
    paperMillimetre(workspace.tables) *
    (offset(stops[0]) < 0 ? -1 : 1);
  return stops.slice(1).map((to, i) => {
    const from = stops[way === 'Baseline' ? 0 : i];
    return {
      type: 'linear',
      points: [from, to],
      location: onRow(lerp(from, to, 0.5), way === 'Baseline' ? i * step : 0),
      along,
    };
  });
}

export const qdim = defineCommand({
  name: 'qdim',
  title: 'Quick dimensions',
  summary: 'Dimension the ends and centres of many objects at once: in a chain, from a baseline or as ordinates',
  group: 'Annotate',
  async run(context) {
    const { ask, workspace } = context;
    const curves = workspace
      .entries(await askToUse(context, 'Select what to dimension'))
      .flatMap(([id, entity]) => (kindOf(entity).curves?.(entity) ?? []).map((curve) => ({ id, curve })));
    if (curves.length === 0) throw new UserError('There is no line, arc or other curve among those');
    const points = curves.flatMap(({ curve }) =>
      curve.type === 'conic' && isFullTurn(curve) ? [curve.centre] : [pointAt(curve, 0), pointAt(curve, 1)],
    );
    const middle = middleOf(boxOfPoints(points.flat()));
    let way: (typeof WAYS)[number] = 'Continuous';
    function definitionsAt(at: Vec3): Definition[] {
      if (way !== 'Radius' && way !== 'Diameter') return rowAt(workspace, points, at, way);
      return curves.slice(0, MOST_AT_ONCE).flatMap(({ id, curve }) => {
        if (!isCircular(curve)) return [];
        const heading = isFullTurn(curve) ? subtract(at, middle) : subtract(pointAt(curve, 0.5), curve.centre);
        const location = addScaled(
          curve.centre,
          normalize(heading, X_AXIS),
          magnitude(curve.u) + 6 * paperMillimetre(workspace.tables),
        );
        return roundPlacing(workspace, id, curve, way === 'Radius' ? 'radius' : 'diameter').definitionAt(location);
      });
    }
    function make(at: Vec3): Omit<Dimension, 'layer'>[] {
      const made = definitionsAt(at).map((definition) =>
        measuring(
          workspace,
          newDimension(workspace, definition),
          curves.map(({ id }) => id),
        ),
      );
      if (made.length === 0) throw new UserError('There is nothing to measure that way');
      return made;
    }
    for (;;) {
      const answer: Vec3 | (typeof WAYS)[number] = await ask.point(`Place of the dimensions (${way.toLowerCase()})`, {
        options: WAYS,
        preview: make,
      });
      if (typeof answer === 'string') way = answer;
      else return void make(answer).map((dimension) => addDimension(context, dimension));
    }
  },
});
