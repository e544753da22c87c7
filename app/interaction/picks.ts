/** What commands make of a picked entity. */

import { leastBy } from '../base/collections';
import { UserError } from '../base/errors';
import { padWindow } from '../clip/window';
import type { Path } from '../editing/path';
import { pathOf, placeNear } from '../editing/path';
import type { Span } from '../geometry/along';
import type { Curve } from '../geometry/curve';
import { touchAt } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { pixelsPerUnit } from '../model/camera/camera';
import type { EntityId } from '../model/document/entity-table';
import type { Entity, Shape } from '../model/entities/registry';
import { kindOf } from '../model/entities/registry';
import { viewportAt } from '../render/frame/through';
import { PickRay, showsPoint } from '../render/picking/pick-ray';
import { faceUnder } from './faces';
import type { Click } from './prompt';
import type { SpanThrough } from './snap/through';
import { spansThrough } from './snap/through';
import type { Workspace } from './workspace';

const PICK_RADIUS_PX = 6;

export interface Picked {
  readonly id: EntityId;
  readonly entity: Entity;
  readonly at: Vec3;
  readonly shift: boolean;
  readonly locked: boolean;
  /** The edge or curve of it that is nearest the pointer. */
  readonly span?: Span;
}

/** Refuses a picked entity, so that the next one under the pointer is tried. */
export class WrongKind extends UserError {}

/** Where entities are dense, only this many of the nearest are tested exactly. */
const MOST_PICKED = 24;

/** On a sheet, a viewport is picked anywhere within it, with the model's curve that is nearest. */
function viewportsUnder(workspace: Workspace, click: Click): Pick<Picked, 'id' | 'at' | 'span'>[] {
  const [id] = (workspace.paper && viewportAt(workspace.paper, click.at)) ?? [];
  if (id === undefined || workspace.stateOf(id) === 'hidden') return [];
  const pickRay = new PickRay(click);
  const awayPx = ({ span }: SpanThrough): number => pickRay.distancePx(pickRay.nearest(span));
  const nearest = leastBy(
    spansThrough(workspace, click, PICK_RADIUS_PX).filter((each) => awayPx(each) <= PICK_RADIUS_PX),
    awayPx,
  );
  return [{ id, ...nearest, at: click.at }];
}

/** What a click may mean, the likeliest first: the lines that show near it, and then the face under it. */
export function picksAt(workspace: Workspace, click: Click): Pick<Picked, 'id' | 'at' | 'span'>[] {
  const { view, pixel, typed } = click;
  const [pickRay, picker, shows] = [new PickRay(click), workspace.pickerFor(view), showsPoint(workspace.list, view)];
  const window = padWindow({ minX: pixel[0], minY: pixel[1], maxX: pixel[0], maxY: pixel[1] }, PICK_RADIUS_PX);
  const lines = picker
    .near(pixel, PICK_RADIUS_PX)
    .slice(0, MOST_PICKED)
    .flatMap((id) => {
      const near = picker
        .strokes(window, [id])
        .map(({ span }) => {
          const point = pickRay.nearest(span);
          return { span, point, awayPx: pickRay.distancePx(point) };
        })
        .filter(({ awayPx }) => awayPx <= 2 * PICK_RADIUS_PX);
      // Where lines lie behind each other, a typed point picks the one that it is on, and a click picks the one in
      // front.
      const depthPx = (point: Vec3): number =>
        (typed ? Math.abs(pickRay.depthOf(point)) : pickRay.depthOf(point)) * pixelsPerUnit(view);
      const best = leastBy(
        near.filter(({ point }) => shows(point)),
        ({ point, awayPx }) => awayPx + 1e-6 * depthPx(point),
      );
      if (!best) return near.length === 0 && shows(click.at) ? [{ id, at: click.at, off: false }] : [];
      const level = Math.abs(pickRay.depthOf(best.point) - pickRay.depthOf(click.at)) <= touchAt(click.at);
      return [
        {
          id,
          at: level ? click.at : pickRay.beside(best.point),
          span: best.span,
          off: typed === true && depthPx(best.point) > PICK_RADIUS_PX,
        },
      ];
    });
  const face = typed || (view.style ?? 'wireframe') !== 'wireframe' ? faceUnder(workspace, click) : undefined;
  return [
    ...lines.filter(({ off }) => !off),
    ...lines.filter(({ off }) => off),
    ...(face ? [face] : []),
    ...viewportsUnder(workspace, click),
  ];
}

/** What `take` makes of the nearest entity under a click that it does not refuse as the wrong kind. */
export function pickedAt<T>(workspace: Workspace, click: Click, take: (picked: Picked) => T): T {
  let fault: unknown;
  for (const { id, at, span } of picksAt(workspace, click)) {
    const entity = workspace.entity(id) as Entity;
    try {
      return take({ id, entity, at, span, shift: click.shift === true, locked: workspace.stateOf(id) === 'locked' });
    } catch (error) {
      if (!(error instanceof WrongKind)) throw error;
      fault ??= error;
    }
  }
  throw fault ?? new UserError('There is nothing there');
}

export interface PickedPath extends Picked {
  readonly path: Path;
}

export function anyCurve(picked: Picked): PickedPath {
  const path = pathOf(picked.entity);
  if (!path)
    throw new WrongKind(
      picked.entity.kind === 'insert' ? 'That is a block; explode or edit it first' : 'Pick a line, arc or other curve',
    );
  return { ...picked, path };
}

/** The one piece of a curve that was picked, or the edge of a solid, a block, a multiline or what a viewport shows. */
export function curveAt(picked: Picked): Curve {
  const hasEdges = kindOf(picked.entity).body || ['viewport', 'insert', 'multiline'].includes(picked.entity.kind);
  if (picked.span && hasEdges) return picked.span.curve;
  const { path } = anyCurve(picked);
  return path.spans[placeNear(path, picked.at).index].curve;
}

export function unlocked<T extends Picked>(picked: T): T {
  if (picked.locked) throw new UserError(`Layer "${picked.entity.layer}" is locked`);
  return picked;
}

export const changeableCurve = (picked: Picked): PickedPath => unlocked(anyCurve(picked));

/** Colours entities for a preview, to show that they are about to be removed. */
export const removalPreview = (entities: readonly Entity[]): Shape[] =>
  entities.map((entity) => ({ ...entity, colour: '#f2554a', linetype: 'Continuous' }));

export function finiteCurve(picked: Picked): PickedPath {
  if (picked.entity.kind === 'ray' || picked.entity.kind === 'xline') throw new WrongKind('That has no end');
  return anyCurve(picked);
}
