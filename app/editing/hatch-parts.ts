/** The parts into which other curves cut a hatch: to trim one away, and to keep those under text blank. */

import { UserError } from '../base/errors';
import { memoize } from '../base/memoize';
import { tangentAt } from '../geometry/along';
import { Arrangement } from '../geometry/arrangement';
import { boxOfPoints } from '../geometry/box';
import type { Curve, Segment } from '../geometry/curve';
import { lengthOfAll, pointAt } from '../geometry/curve';
import type { Loop } from '../geometry/loops';
import { loopPolygon, polygonContains, rectangleIn } from '../geometry/loops';
import type { Plane } from '../geometry/plane';
import { coordinatesIn, normalOf, planeOf } from '../geometry/plane';
import { simplified } from '../geometry/simplify';
import { touchAt } from '../geometry/tolerance';
import type { Vec3 } from '../geometry/vector';
import { addScaled, cross } from '../geometry/vector';
import type { EntityId, Page } from '../model/document/entity-table';
import { entityAt, PAGE_SIZE } from '../model/document/entity-table';
import { layOutDimension } from '../model/entities/dimension/layout';
import type { Hatch } from '../model/entities/hatch';
import { hatchLoops } from '../model/entities/hatch';
import type { Resources } from '../model/entities/kind';
import { layOutMText } from '../model/entities/mtext';
import type { Entity } from '../model/entities/registry';
import { layOutText } from '../model/entities/text';
import type { CurveRecord } from '../model/records/curve-record';
import { recordOfCurve } from '../model/records/curve-record';
import type { Rectangle } from './finder';
import { type Finder, rectanglesMeet } from './finder';
import type { Step } from './links';
import type { Edges, Trimmed } from './trim';

interface Part {
  /** The part's outline, and then those of its holes. */
  readonly loops: readonly Loop[];
  readonly inner: Vec3;
  holds(point: Vec3): boolean;
}

function partsOf(hatch: Hatch, cutting: readonly Curve[]): Part[] {
  const own = hatchLoops(hatch);
  const plane = planeOf(hatch.normal, pointAt(own[0][0], 0));
  const arrangement = new Arrangement([...own.flat(), ...cutting], plane, 0);
  const polygons = own.map((loop) => loopPolygon(loop, plane));
  const isHatched = (point: Vec3): boolean =>
    polygons.filter((polygon) => polygonContains(polygon, coordinatesIn(plane, point))).length % 2 === 1;
  return arrangement.faces.flatMap((face): Part[] => {
    const islands = arrangement.islandsOf(face);
    const holes = islands.filter(
      (island) =>
        !islands.some(
          (other) =>
            other !== island && other.area > island.area && arrangement.holds(other, pointAt(island.loop[0], 0.37)),
        ),
    );
    const holds = (point: Vec3): boolean =>
      arrangement.holds(face, point) && !holes.some((hole) => arrangement.holds(hole, point));
    // A face runs anticlockwise, so it lies to the left of each of its pieces. A chord may pass a little inside an arc.
    const beside = (curve: Curve, share: number): Vec3 =>
      addScaled(
        pointAt(curve, 0.5),
        cross(normalOf(plane), tangentAt(curve, 0.5)),
        (share * face.area) / lengthOfAll(face.loop),
      );
    const inner = [0.5, 0.1, 0.001]
      .flatMap((share) => face.loop.slice(0, 12).map((curve) => beside(curve, share)))
      .find(holds);
    return inner && isHatched(inner) ? [{ loops: [face, ...holes].map(({ loop }) => loop), inner, holds }] : [];
  });
}

const recordsOf = (parts: readonly Part[], { normal }: Hatch): CurveRecord[][] =>
  parts.flatMap(({ loops }) =>
    loops.map((loop) => simplified({ curves: loop, closed: true }).curves.map((curve) => recordOfCurve(curve, normal))),
  );

/** Removes the part of a hatch round a point, up to the edges that cross it. What is left no longer follows a boundary. */
export function trimmedHatch(id: EntityId, hatch: Hatch, at: Vec3, { finder, only }: Edges): Trimmed {
  const plane = planeOf(hatch.normal, pointAt(hatchLoops(hatch)[0][0], 0));
  const edges = finder.edges(plane, finder.extents(plane, [id]) ?? [0, 0, 0, 0], only);
  const parts = partsOf(
    hatch,
    edges.map(({ span }) => span.curve),
  );
  const gone = parts.filter((part) => part.holds(at));
  if (gone.length === 0 || parts.length === 1) throw new UserError('Nothing cuts the hatch there');
  const loose = { ...hatch, islands: undefined, regions: undefined, detached: undefined };
  return {
    kept: [
      {
        ...loose,
        loops: recordsOf(
          parts.filter((part) => !gone.includes(part)),
          hatch,
        ),
      },
    ],
    changed: [{ ...loose, loops: recordsOf(gone, hatch), ...(hatch.clearings && { clearings: [] }) }],
  };
}

/** A text is kept clear by this share of its height. */
const MARGIN = 0.35;

function boxOf(entity: Entity | null | undefined, resources: Resources): Segment[] | undefined {
  if (entity?.kind === 'text' && entity.text.trim()) {
    const { plane, width } = layOutText(entity, resources);
    const margin = MARGIN * entity.height;
    return rectangleIn(plane, -margin, -margin, width + margin, entity.height + margin);
  }
  if (entity?.kind === 'mtext' && entity.text.trim()) {
    const { plane, height, runs } = layOutMText(entity, resources);
    const margin = MARGIN * entity.height;
    const [left, right] = [
      runs.reduce((least, { x }) => Math.min(least, x), Infinity),
      runs.reduce((most, { x, run }) => Math.max(most, x + run.width), -Infinity),
    ];
    return right > left ? rectangleIn(plane, left - margin, -height - margin, right + margin, margin) : undefined;
  }
  if (entity?.kind !== 'dimension' || !entity.definition || entity.picture) return undefined;
  const { plane, width, height } = layOutDimension(entity, entity.definition, resources).textBox;
  return width > 0
    ? rectangleIn(plane, -width / 2 - MARGIN * height, -0.7 * height, width / 2 + MARGIN * height, 0.7 * height)
    : undefined;
}

function rectangleRound(loop: Loop, plane: Plane): Rectangle {
  const box = boxOfPoints(loopPolygon(loop, plane).flat());
  return [box[0], box[1], box[3], box[4]];
}

const clearingByPage = memoize<Page, number[]>();

/** Finds the clearings of each hatch again that has changed, or on which a text has. */
export function clearingChanges(step: Step, finderOf: () => Finder, resources: Resources): [EntityId, Entity][] {
  const ids = step.after.flatMap((page, index) =>
    clearingByPage(page, () =>
      [...page.keys()].filter((slot) => page[slot]?.kind === 'hatch' && page[slot].clearings && page[slot].pattern),
    ).map((slot) => index * PAGE_SIZE + slot),
  );
  if (ids.length === 0) return [];
  const changed = [...step.changed.values()]
    .flat()
    .flatMap((entity) => [boxOf(entity, resources) ?? []].filter((box) => box.length > 0));
  return ids.flatMap((id): [EntityId, Entity][] => {
    const hatch = entityAt(step.after, id) as Hatch;
    if (changed.length === 0 && !step.changed.has(hatch.handle)) return [];
    const loops = hatchLoops(hatch);
    const plane = planeOf(hatch.normal, pointAt(loops[0][0], 0));
    const whole = rectangleRound(loops.flat(), plane);
    const isOn = (box: Loop): boolean =>
      rectanglesMeet(whole, rectangleRound(box, plane)) &&
      Math.abs(coordinatesIn(plane, pointAt(box[0], 0))[2]) <= touchAt(plane.origin);
    if (!step.changed.has(hatch.handle) && !changed.some(isOn)) return [];
    const boxes = finderOf()
      .idsIn(plane, whole)
      .flatMap((other) =>
        [boxOf(entityAt(step.after, other), resources) ?? []].filter((box) => box.length > 0 && isOn(box)),
      );
    const polygons = boxes.map((box) => loopPolygon(box, plane));
    const blank =
      boxes.length === 0
        ? []
        : partsOf(hatch, boxes.flat()).filter(({ inner }) =>
            polygons.some((polygon) => polygonContains(polygon, coordinatesIn(plane, inner))),
          );
    const clearings = recordsOf(blank, hatch);
    return JSON.stringify(clearings) === JSON.stringify(hatch.clearings) ? [] : [[id, { ...hatch, clearings }]];
  });
}
