/** The centre lines of a view's holes and shafts: a cross where the axis points at the eye, and a line where it lies flat. */

import { groupBy } from '../../base/collections';
import { Region } from '../../clip/region';
import type { Circular, Span } from '../../geometry/along';
import { isCircular } from '../../geometry/along';
import { diagonalOf, middleOf } from '../../geometry/box';
import type { Segment } from '../../geometry/curve';
import { pointAt, segment } from '../../geometry/curve';
import { loopPolygon } from '../../geometry/loops';
import { WORLD_PLANE } from '../../geometry/plane';
import { PointSet } from '../../geometry/point-set';
import { projectPoint } from '../../geometry/projection';
import { toleranceIn, touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  lerp,
  magnitude,
  normalize,
  scale,
  subtract,
  X_AXIS,
  Y_AXIS,
} from '../../geometry/vector';
import { axesOf } from '../../model/camera/camera';
import type { SheetViewport } from '../../model/entities/viewport';
import { boundaryOf } from '../../model/entities/viewport';
import { edgesOfBody } from '../../model/solid/body';
import { skewCylindersOf } from '../../model/solid/cylinders';
import type { DisplayList } from '../scene/display-list';
import type { Piece } from '../visibility/assembly';
import { assemblyOf, bodyInWorld } from '../visibility/assembly';
import { mergeFlat } from '../visibility/flat-merge';
import { solidsIn } from '../visibility/placements';
import { isHidden } from '../visibility/ray-cast';
import { modelToPaper } from './through';

const BEYOND_MM = 3;
const [LONG_MM, GAP_MM, DOT_MM] = [10, 1.2, 1.2];
const SMALLEST_RADIUS_MM = 0.6;

/** Long dashes and dots, fitted so that a long dash lies at each end and in the middle, where lines cross. */
export function chainDashes({ from, to }: Segment, mm: number): Segment[] {
  const length = distance(from, to) / mm;
  const between = 2 * GAP_MM + DOT_MM;
  const breaks = 2 * Math.round(length / (LONG_MM + between) / 2 + 0.1);
  if (breaks === 0 || breaks > 2000) return [segment(from, to)];
  const long = (length - breaks * between) / (breaks + 1);
  const part = (start: number, size: number): Segment =>
    segment(lerp(from, to, start / length), lerp(from, to, (start + size) / length));
  return Array.from({ length: breaks + 1 }, (_, i) => [
    part(i * (long + between), long),
    ...(i < breaks ? [part(i * (long + between) + long + GAP_MM, DOT_MM)] : []),
  ]).flat();
}

/** Groups a body's circular edges by their axis, keeping those that make at least half a turn. */
function circlesByAxis(piece: Piece): Circular[][] {
  const body = bodyInWorld(piece);
  const slack = 1000 * toleranceIn(body.box);
  const [feet, directions] = [new PointSet(slack), new PointSet(1e-6)];
  const ends = skewCylindersOf(body).flatMap((cylinder) => (cylinder.isWhole ? cylinder.ends : []));
  const circles = [...edgesOfBody(body), ...ends].filter(
    (curve) => isCircular(curve) && Math.abs(curve.sweep) > Math.PI - 1e-6,
  ) as Circular[];
  return [
    ...groupBy(circles, ({ centre, u, v }) => {
      const normal = normalize(cross(u, v));
      const axis = scale(normal, Math.sign(dot(normal, [1, 0.37, 0.11])));
      return `${directions.add(...axis)} ${feet.add(...addScaled(centre, axis, -dot(centre, axis)))}`;
    }).values(),
  ];
}

/** The endless lines through the axes of a view's holes and shafts, or through the middle of a solid that has none. */
export function axesOnPaper(viewport: SheetViewport, list: DisplayList): Span[] {
  const { camera, sections } = viewport;
  if (camera.focalLengthMm || camera.oblique) return [];
  const { back } = axesOf(camera);
  if (back.every((part) => Math.abs(part) > 1e-9)) return [];
  const toPaper = modelToPaper(viewport);
  function linesThrough(point: Vec3, axis: Vec3): Span[] {
    const [from, to] = [point, add(point, axis)].map((each) => projectPoint(toPaper, each));
    const facing = Math.abs(dot(axis, back));
    const directions = facing > 1 - 1e-9 ? [X_AXIS, Y_AXIS] : facing < 1e-9 ? [normalize(subtract(to, from))] : [];
    return directions.map((along) => ({ curve: segment(from, add(from, along)), from: -Infinity, to: Infinity }));
  }
  return assemblyOf(solidsIn(list), sections).pieces.flatMap((piece) => {
    const round = circlesByAxis(piece).flatMap(([{ centre, u, v }]) => linesThrough(centre, normalize(cross(u, v))));
    return round.length > 0 ? round : linesThrough(middleOf(bodyInWorld(piece).box), back);
  });
}

/** Makes a viewport's centre lines. `mm` is the length of a millimetre in the sheet's units. */
export function centreLinesOf(viewport: SheetViewport, list: DisplayList, mm: number): Segment[] {
  const { camera, style, sections, scale: size } = viewport;
  if (camera.focalLengthMm || camera.oblique) return [];
  const assembly = assemblyOf(solidsIn(list), sections);
  const toPaper = modelToPaper(viewport);
  const { back } = axesOf(camera);
  const shows = (point: Vec3): boolean =>
    (style !== 'hidden' && style !== 'shaded') ||
    !isHidden(
      assembly,
      { origin: point, direction: scale(back, -1), from: -Infinity },
      point,
      1e-3 * diagonalOf(assembly.box),
    );
  const lines = assembly.pieces.flatMap(circlesByAxis).flatMap((all): Segment[] => {
    const circles = all.filter(
      (circle) =>
        magnitude(circle.u) * size > SMALLEST_RADIUS_MM * mm &&
        [0.1, 0.35, 0.6, 0.85].some((t) => shows(pointAt(circle, t))),
    );
    if (circles.length === 0) return [];
    const axis = normalize(cross(circles[0].u, circles[0].v));
    const centres = circles
      .map(({ centre }) => centre)
      .sort((a, b) => dot(subtract(a, b), axis))
      .map((centre) => projectPoint(toPaper, centre));
    const [first, last] = [centres[0], centres[centres.length - 1]];
    if (Math.abs(dot(axis, back)) > 1 - 1e-9) {
      const reach = Math.max(...circles.map(({ u }) => magnitude(u))) * size + BEYOND_MM * mm;
      return [X_AXIS, Y_AXIS].map((along) => segment(addScaled(first, along, -reach), addScaled(first, along, reach)));
    }
    const beyond = scale(normalize(subtract(last, first)), BEYOND_MM * mm);
    return Math.abs(dot(axis, back)) < 1e-9 && !touches(first, last)
      ? [segment(subtract(first, beyond), add(last, beyond))]
      : [];
  });
  const merged = mergeFlat(
    lines.map((curve) => ({ curve, rank: 0 })),
    1e-6 * mm,
  ).flatMap(({ curves }) => curves as Segment[]);
  const region = new Region(loopPolygon(boundaryOf(viewport), WORLD_PLANE));
  return merged
    .flatMap((line) => chainDashes(line, mm))
    .flatMap(({ from, to }) =>
      region.rangesOf(from, to).map((range) => segment(lerp(from, to, range.from), lerp(from, to, range.to))),
    );
}
