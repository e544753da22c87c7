import * as v from 'valibot';
import { quoted } from '../../../base/file-error';
import { Unusable } from '../../../base/report';
import { Region } from '../../../clip/region';
import { cosSin, toDegrees } from '../../../geometry/angle';
import { pointAt, reverseCurve } from '../../../geometry/curve';
import { loopThrough, polygonContains } from '../../../geometry/loops';
import { coordinatesIn, normalField, normalOf, type Plane, pointIn, vectorIn } from '../../../geometry/plane';
import { fineParameters } from '../../../geometry/projection';
import { samePoint } from '../../../geometry/tolerance';
import { distance, magnitude, type Vec3 } from '../../../geometry/vector';
import type { Gradient } from '../../../model/entities/gradient';
import type { Hatch } from '../../../model/entities/hatch';
import type { Colour } from '../../../model/records/colour';
import { AUTOMATIC, colourSchema, toRgba } from '../../../model/records/colour';
import { type CurveRecord, curvesOfRecord, recordOfCurve } from '../../../model/records/curve-record';
import { linesOfNamedPattern } from '../../../model/records/patterns';
import { isImperial } from '../../../model/records/scales';
import { UNIT_MM } from '../../../model/records/units';
import { BLACK, mix, toHex, WHITE } from '../../../raster/rgba';
import { HATCH_PATH } from '../group-codes';
import type { EntityReader, ReadContext } from './context';
import { splineOf, sweepBetween } from './curves';
import { vertexOf } from './polylines';
import type { DxfRecord } from './record';
import { positiveOr } from './record';
import { trueColour } from './tables';

const [LINE_EDGE, ARC_EDGE, ELLIPSE_EDGE, SPLINE_EDGE] = [1, 2, 3, 4];

/** A clockwise edge stores its angles mirrored. An ellipse's are true angles, where its entity has parameters. */
function sweepOf(edge: DxfRecord, ratio: number): { startDegrees: number; sweepDegrees: number } {
  const parameter = (degrees: number): number => {
    const [cos, sin] = cosSin(degrees);
    return ratio === 1 ? degrees : toDegrees(Math.atan2(sin / ratio, cos));
  };
  const [start, end] = [edge.number(50), edge.number(51, 360)];
  const sweep = sweepBetween(start, end) === 360 ? 360 : sweepBetween(parameter(start), parameter(end));
  const sign = edge.number(73, 1) ? 1 : -1;
  return { startDegrees: sign * parameter(start) + 0, sweepDegrees: sign * sweep };
}

/** An edge of no size gives nothing. */
function edgeOf(edge: DxfRecord, plane: Plane): CurveRecord[] {
  const toPoint = ([x, y]: Vec3): Vec3 => pointIn(plane, x, y);
  const toVector = ([x, y]: Vec3): Vec3 => vectorIn(plane, x, y);
  const [type, at, size] = [edge.number(72), toPoint(edge.point(10)), Math.abs(edge.number(40))];
  const normal = normalField(normalOf(plane));
  if (type === LINE_EDGE) return [{ kind: 'line', from: at, to: toPoint(edge.point(11)) }];
  if (type === ARC_EDGE)
    return size > 0 ? [{ kind: 'arc', centre: at, radius: size, ...sweepOf(edge, 1), ...normal }] : [];
  if (type === SPLINE_EDGE) return [splineOf(edge, { degree: 94, weight: 42, closed: false, toPoint, toVector })];
  if (type !== ELLIPSE_EDGE) throw new Unusable(`its boundary has an edge of unknown type ${type}`);
  const major = toVector(edge.point(11));
  return size * magnitude(major) > 0
    ? [{ kind: 'ellipse', centre: at, major, ratio: size, ...sweepOf(edge, size), ...normal }]
    : [];
}

/** Programs write a loop's edges in any order and direction. Each next one is that with the nearest end. */
function chained(edges: readonly CurveRecord[]): CurveRecord[] {
  const left = edges.map((edge) => ({ edge, ends: [0, 1].map((t) => pointAt(curvesOfRecord(edge)[0], t)) }));
  const chain: CurveRecord[] = [];
  for (let tip = left[0]?.ends[0]; left.length > 0; ) {
    let [best, bestEnd] = [0, 0];
    for (let i = 0; i < left.length && !samePoint(left[best].ends[bestEnd], tip); i++) {
      for (const end of [0, 1]) {
        if (distance(left[i].ends[end], tip) < distance(left[best].ends[bestEnd], tip)) [best, bestEnd] = [i, end];
      }
    }
    const [{ edge, ends }] = left.splice(best, 1);
    chain.push(bestEnd === 0 ? edge : recordOfCurve(reverseCurve(curvesOfRecord(edge)[0])));
    tip = ends[1 - bestEnd];
  }
  return chain;
}

function loopOf(loop: DxfRecord, plane: Plane): CurveRecord[] {
  if (!(loop.number(92) & HATCH_PATH.polyline)) return chained(loop.splitAt(72).flatMap((edge) => edgeOf(edge, plane)));
  const vertices = loop.splitAt(10).map((part) => vertexOf(part, pointIn(plane, part.number(10), part.number(20))));
  return vertices.length < 2 ? [] : [{ kind: 'polyline', vertices, closed: true, ...normalField(normalOf(plane)) }];
}

function patternOf(record: DxfRecord, plane: Plane, { tables, report }: ReadContext): Hatch['pattern'] {
  const placing = {
    name: record.name(2),
    scale: positiveOr(record.number(41), 1),
    angleDegrees: record.number(52),
    origin: plane.origin,
  };
  const lines = record.splitAt(53).map((line) => ({
    angleDegrees: line.number(53),
    base: [line.number(43), line.number(44)] as const,
    offset: [line.number(45), line.number(46)] as const,
    dashes: line.numbers(49),
  }));
  if (lines.length > 0) return { ...placing, lines };
  // This variable chooses between the patterns in millimetres and those in inches, whatever the drawing's unit.
  const isMetric = tables.variable('$MEASUREMENT', 70, Number(!isImperial(tables.units))) !== 0;
  const named = linesOfNamedPattern(placing.name, placing.scale / (isMetric ? 1 : UNIT_MM.in), placing.angleDegrees);
  if (named.isStandard) return { ...placing, lines: named.lines };
  report.noteName(
    `Showed {n} hatches ${named.lines.length > 0 ? 'in a like pattern' : 'as a light tone'}, since the file only names their pattern: {names}`,
    quoted(placing.name),
    record.place,
  );
  return { ...placing, lines: named.lines, isStandIn: true };
}

/** The box round a text is left clear, and is never filled where it sticks out of the hatch. So only its part within counts. */
function clearing(box: CurveRecord[], others: readonly CurveRecord[][], plane: Plane): CurveRecord[][] {
  const polygonOf = (loop: readonly CurveRecord[]): Vec3[] =>
    loop
      .flatMap(curvesOfRecord)
      .flatMap((curve) => fineParameters(curve).map((t) => coordinatesIn(plane, pointAt(curve, t))));
  const [corners, polygons] = [polygonOf(box), others.map(polygonOf)];
  const region = new Region(corners);
  if (!polygons.some((polygon) => loopThrough(polygon).some(({ from, to }) => region.rangesOf(from, to).length > 0)))
    return polygons.filter((polygon) => polygonContains(polygon, corners[0])).length % 2 ? [box] : [];
  return region.loopsWithin(polygons).map((ring) => [
    {
      kind: 'polyline',
      vertices: ring.map(([x, y]) => ({ at: pointIn(plane, x, y) })),
      closed: true,
      ...normalField(normalOf(plane)),
    },
  ]);
}

/** One colour runs to a tint of itself. */
function gradientOf(record: DxfRecord): Gradient {
  const name = record.name(470).toUpperCase();
  const [first = AUTOMATIC, second = first] = record
    .splitAt(463)
    .map((part): Colour => (part.has(421) ? trueColour(part.number(421)) : part.number(63, AUTOMATIC)));
  const tint = 2 * Math.max(0, Math.min(record.number(462), 1)) - 1;
  const other =
    record.number(452) === 1 && v.is(colourSchema, first)
      ? (toHex(mix(toRgba(first, WHITE), tint > 0 ? WHITE : BLACK, Math.abs(tint))) as Colour)
      : second;
  return {
    shape: /CYLINDER/.test(name) ? 'cylinder' : /SPHERICAL/.test(name) ? 'spherical' : 'linear',
    colours: name.startsWith('INV') ? [other, first] : [first, other],
    angleDegrees: toDegrees(record.number(460)),
  };
}

export const readHatch: EntityReader = (record, context) => {
  const { report } = context;
  const plane = record.plane(record.before(91).number(30));
  const boundary = record.before(75).before(98);
  const [bounding, boxes] = [0, HATCH_PATH.textBox].map((kind) =>
    boundary
      .splitAt(92)
      .filter((loop) => (loop.number(92) & HATCH_PATH.textBox) === kind)
      .map((loop) => loopOf(loop, plane))
      .filter((loop) => loop.length > 0),
  );
  if (boxes.length > 0 && !record.numbersInRange) throw new Unusable('a value is not a number, or is out of range');
  const loops = [...bounding, ...boxes.flatMap((box) => clearing(box, bounding, plane))];
  if (loops.length === 0) throw new Unusable('it has no boundary');
  const solid = record.number(70) === 1 || record.name(2).toUpperCase() === 'SOLID';
  const gradient = record.number(450) === 1;
  if (gradient && /HEMI|CURVED/i.test(record.name(470)))
    report.note('Gave {n} curved and hemispherical gradients a simpler shape');
  const islands = ([undefined, 'outer', 'ignore'] as const)[record.number(75)];
  return {
    kind: 'hatch',
    loops,
    ...(islands && { islands }),
    ...(!solid && { pattern: patternOf(record, plane, context) }),
    ...(gradient && { gradient: gradientOf(record) }),
    ...normalField(record.normal),
  };
};
