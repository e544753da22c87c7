import { cosSin, toDegrees, toRadians, wrap } from '../../../geometry/angle';
import type { Curve } from '../../../geometry/curve';
import { isFullTurn, pointAt } from '../../../geometry/curve';
import { bridged, nestingDepths } from '../../../geometry/loops';
import { inverse } from '../../../geometry/matrix';
import { frameOf, planeOf, WORLD_PLANE } from '../../../geometry/plane';
import { touchAt } from '../../../geometry/tolerance';
import { transformCurve } from '../../../geometry/transforms';
import type { Vec2, Vec3 } from '../../../geometry/vector';
import { dot, magnitude, normalize, ORIGIN, Z_AXIS } from '../../../geometry/vector';
import type { Gradient } from '../../../model/entities/gradient';
import type { Hatch } from '../../../model/entities/hatch';
import { clearingsOf } from '../../../model/entities/hatch';
import type { Colour } from '../../../model/records/colour';
import { toRgba } from '../../../model/records/colour';
import { anticlockwise, conicFields } from '../../../model/records/conic-fields';
import { ellipseConic } from '../../../model/records/curve-fields';
import { type CurveRecord, curvesOfRecord } from '../../../model/records/curve-record';
import { pairsOf } from '../../../model/records/foreign';
import { SOLID } from '../../../model/records/patterns';
import { toHex, WHITE } from '../../../raster/rgba';
import { valueIn } from '../foreign-rules';
import { HATCH_PATH, PATTERN_TYPES } from '../group-codes';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import type { EntityWriter } from './entity-properties';
import { beginEntity, colourIndex, inObject, thicknessAlong, trueColourCode } from './entity-properties';
import { groupsAsRead, hatchPathsOf } from './kept-groups';
import type { TagWriter } from './tags';

const [CLOSED_LINE, IN_3D, DASHES_RUN_ON] = [1, 8, 128];

export const writeLine: EntityWriter<'line'> = (entity, owner, context) => {
  const { thickness } = entity;
  beginEntity('LINE', entity, owner, context);
  context.out.put(
    100,
    'AcDbLine',
    39,
    thickness && magnitude(thickness),
    10,
    entity.from,
    11,
    entity.to,
    210,
    thickness && normalize(thickness),
  );
};

export const writePoint: EntityWriter<'point'> = (entity, owner, context) => {
  beginEntity('POINT', entity, owner, context);
  context.out.put(100, 'AcDbPoint', 10, entity.at);
};

export const writeEndless: EntityWriter<'ray' | 'xline'> = (entity, owner, context) => {
  beginEntity(entity.kind.toUpperCase(), entity, owner, context);
  context.out.put(
    100,
    entity.kind === 'ray' ? 'AcDbRay' : 'AcDbXline',
    10,
    entity.origin,
    11,
    normalize(entity.direction),
  );
};

export const writeRound: EntityWriter<'circle' | 'arc'> = (entity, owner, context) => {
  const arc = entity.kind === 'arc' && Math.abs(entity.sweepDegrees) < 360 ? anticlockwise(entity) : undefined;
  beginEntity(arc ? 'ARC' : 'CIRCLE', entity, owner, context);
  context.out.put(
    100,
    'AcDbCircle',
    ...thicknessAlong(entity.thickness, entity.normal),
    10,
    inObject(entity.centre, entity.normal),
    40,
    entity.radius,
    210,
    entity.normal,
  );
  if (arc) context.out.put(100, 'AcDbArc', 50, arc.startDegrees, 51, wrap(arc.startDegrees + arc.sweepDegrees, 360));
};

/** DXF's major axis must be the longer. */
export const writeEllipse: EntityWriter<'ellipse'> = (entity, owner, context) => {
  const { centre, major, ratio, startDegrees, sweepDegrees, normal } = anticlockwise(entity);
  const turned = ratio > 1;
  const start = sweepDegrees === 360 ? 0 : wrap(startDegrees - (turned ? 90 : 0), 360);
  beginEntity('ELLIPSE', entity, owner, context);
  context.out.put(100, 'AcDbEllipse', 10, centre, 11, turned ? ellipseConic(entity).v : major, 210, normal);
  context.out.put(
    40,
    Math.max(turned ? 1 / ratio : ratio, 1e-6),
    41,
    toRadians(start),
    42,
    toRadians(start + sweepDegrees),
  );
};

export const writeSpline: EntityWriter<'spline'> = (entity, owner, context) => {
  const { degree, points, knots, weights } = entity;
  const { out } = context;
  const asRead = groupsAsRead(entity);
  const flags = Number(valueIn(asRead, 70) ?? 0);
  // A DWG holds either kind of points, and only control points can be closed. Other programs fit a curve in their own way.
  const mayFit = !context.plan.isForDwg || (flags === 0 && valueIn(asRead, 73) === 0);
  const fit = asRead.length > 0 && mayFit ? entity.fit : undefined;
  beginEntity('SPLINE', entity, owner, context);
  out.put(100, 'AcDbSpline', 70, flags + (weights ? 4 : 0), 71, degree, 72, knots.length, 73, points.length);
  out.put(74, fit?.points.length ?? 0, 12, fit?.startTangent, 13, fit?.endTangent);
  for (const knot of knots) out.put(40, knot);
  for (const weight of weights ?? []) out.put(41, weight);
  for (const point of points) out.put(10, point);
  for (const point of fit?.points ?? []) out.put(11, point);
};

export const writePolyline: EntityWriter<'polyline'> = (entity, owner, context) => {
  const { vertices, normal } = entity;
  const { out } = context;
  const points = vertices.map(({ at }) => inObject(at, normal));
  const flags = (entity.closed ? CLOSED_LINE : 0) + (entity.dashesRunOn ? DASHES_RUN_ON : 0);
  const flat = points.every((point) => Math.abs(point[2] - points[0][2]) <= touchAt(point));
  const thickness = thicknessAlong(entity.thickness, normal);
  if (flat && (context.version === 'r12' || entity.foreign?.type === 'POLYLINE')) {
    const handle = beginEntity('POLYLINE', entity, owner, context);
    out.put(100, 'AcDb2dPolyline', 66, 1, 10, [0, 0, points[0][2]], ...thickness, 70, flags, 210, normal);
    for (const [i, { startWidth, endWidth, bulge }] of vertices.entries()) {
      beginEntity('VERTEX', { layer: entity.layer }, handle, context);
      out.put(100, 'AcDbVertex', 100, 'AcDb2dVertex', 10, points[i], 40, startWidth, 41, endWidth, 42, bulge);
    }
    return void beginEntity('SEQEND', { layer: entity.layer }, handle, context);
  }
  if (flat) {
    beginEntity('LWPOLYLINE', entity, owner, context);
    const width = vertices[0].startWidth;
    const isConstant = vertices.every(({ startWidth, endWidth }) => startWidth === width && endWidth === width);
    out.put(100, 'AcDbPolyline', 90, vertices.length, 70, flags, 43, isConstant ? width : undefined);
    out.put(38, points[0][2] || undefined, ...thickness);
    vertices.forEach(({ startWidth, endWidth, bulge }, i) => {
      out.put(10, [points[i][0], points[i][1]]);
      if (!isConstant && (startWidth || endWidth)) out.put(40, startWidth ?? 0, 41, endWidth ?? 0);
      out.put(42, bulge);
    });
    out.put(210, normal);
    return;
  }
  if (vertices.some(({ bulge, startWidth, endWidth }) => bulge || startWidth || endWidth))
    context.report.note('Wrote {n} polylines that are not flat without their arcs and widths');
  const handle = beginEntity('POLYLINE', entity, owner, context);
  out.put(100, 'AcDb3dPolyline', 66, 1, 10, ORIGIN, 70, flags + IN_3D);
  for (const { at } of vertices) {
    beginEntity('VERTEX', { layer: entity.layer }, handle, context);
    out.put(100, 'AcDbVertex', 100, 'AcDb3dPolylineVertex', 10, at, 70, 32);
  }
  beginEntity('SEQEND', { layer: entity.layer }, handle, context);
};

/** In the hatch's own coordinates. A clockwise edge has its angles mirrored, and an ellipse's are true angles. */
function putEdge({ out, version }: WriteContext, curve: Curve): void {
  const flat = ([x, y]: Vec3): Vec2 => [x, y];
  if (curve.type === 'segment') out.put(72, 1, 10, flat(curve.from), 11, flat(curve.to));
  else if (curve.type === 'nurbs') {
    out.put(
      72,
      4,
      94,
      curve.degree,
      73,
      Number(curve.weights !== undefined),
      74,
      0,
      95,
      curve.knots.length,
      96,
      curve.points.length,
    );
    for (const knot of curve.knots) out.put(40, knot);
    for (const [i, point] of curve.points.entries()) out.put(10, flat(point), 42, curve.weights?.[i]);
    // The count of fit points came with 2010. In an older file it would be taken for the end of the loop.
    if (isAtLeast(version, '2010')) out.put(97, 0);
  } else {
    const fields = conicFields(curve);
    const ratio = fields.kind === 'arc' ? 1 : fields.ratio;
    const sign = Math.sign(fields.sweepDegrees);
    const angle = (degrees: number): number => {
      const [cos, sin] = cosSin(sign * degrees);
      return wrap(ratio === 1 ? sign * degrees : toDegrees(Math.atan2(ratio * sin, cos)), 360);
    };
    if (fields.kind === 'arc') out.put(72, 2, 10, flat(fields.centre), 40, fields.radius);
    else out.put(72, 3, 10, flat(fields.centre), 11, flat(fields.major), 40, ratio);
    const start = angle(fields.startDegrees);
    out.put(
      50,
      start,
      51,
      isFullTurn(curve) ? start + 360 : angle(fields.startDegrees + fields.sweepDegrees),
      73,
      Number(sign > 0),
    );
  }
}

/** A loop that came as one polyline goes back as one. `curves` are in the hatch's own coordinates. */
function putPath(
  context: WriteContext,
  curves: readonly Curve[],
  flags: number,
  [first, ...others]: readonly CurveRecord[] = [],
  normal: Vec3 = Z_AXIS,
): void {
  const { out } = context;
  if (first?.kind !== 'polyline' || !first.closed || others.length > 0 || dot(first.normal ?? Z_AXIS, normal) <= 0) {
    out.put(92, flags & ~HATCH_PATH.polyline, 93, curves.length);
    for (const curve of curves) putEdge(context, curve);
    return;
  }
  const hasBulges = first.vertices.some(({ bulge }) => bulge);
  out.put(92, flags | HATCH_PATH.polyline, 72, Number(hasBulges), 73, 1, 93, first.vertices.length);
  for (const { at, bulge = 0 } of first.vertices) {
    const [x, y] = inObject(at, normal);
    out.put(10, [x, y], 42, hasBulges ? bulge : undefined);
  }
}

/** The corners of a plain fill that a SOLID can hold. */
export function solidCornersOf({ loops, pattern, gradient }: Hatch): Vec3[] | undefined {
  const curves = loops.length === 1 && !pattern && !gradient ? bridged(loops[0].flatMap(curvesOfRecord)) : [];
  return [3, 4].includes(curves.length) && curves.every(({ type }) => type === 'segment')
    ? curves.map((curve) => pointAt(curve, 0))
    : undefined;
}

function putGradient({ shape, colours, angleDegrees }: Gradient, out: TagWriter): void {
  out.put(450, 1, 451, 0, 460, toRadians(angleDegrees), 461, 0, 452, 0, 462, 0, 453, 2);
  for (const [i, colour] of colours.entries())
    out.put(463, i, 63, colourIndex(colour), 421, trueColourCode(toHex(toRgba(colour, WHITE)) as Colour));
  out.put(470, shape.toUpperCase());
}

export const writeHatch: EntityWriter<'hatch'> = (entity, owner, context) => {
  const { pattern, normal, gradient } = entity;
  const { out } = context;
  const given = entity.foreign?.type;
  const wasSolid = given === 'SOLID' || given === 'TRACE';
  const corners = wasSolid || entity.thickness || context.version === 'r12' ? solidCornersOf(entity) : undefined;
  if (corners) {
    const [a, b, c, d = c] = corners.map((corner) => inObject(corner, normal));
    beginEntity(wasSolid ? given : 'SOLID', entity, owner, context);
    return out.put(
      100,
      'AcDbTrace',
      10,
      a,
      11,
      b,
      12,
      d,
      13,
      c,
      ...thicknessAlong(entity.thickness, normal),
      210,
      normal,
    );
  }
  const toObject = inverse(frameOf(planeOf(normal)));
  const loops = entity.loops.map((loop) =>
    bridged(loop.flatMap(curvesOfRecord).map((curve) => transformCurve(curve, toObject))),
  );
  const depths = nestingDepths(loops, WORLD_PLANE);
  for (const loop of clearingsOf(entity)) loops.push(bridged(loop.map((curve) => transformCurve(curve, toObject))));
  beginEntity('HATCH', entity, owner, context);
  out.put(100, 'AcDbHatch', 10, [0, 0, pointAt(loops[0][0], 0)[2]], 210, normal ?? Z_AXIS);
  out.put(2, pattern ? pattern.name || '_USER' : SOLID, 70, Number(!pattern));
  const paths = context.plan.keepsLinksOf(entity) ? hatchPathsOf(entity) : undefined;
  out.put(71, Number(paths !== undefined), 91, loops.length);
  loops.forEach((loop, i) => {
    const { flags, sources } = paths?.[i] ?? { flags: [1, 16][depths[i]] ?? 0, sources: [] };
    putPath(context, loop, flags, entity.foreign ? entity.loops[i] : undefined, normal);
    out.put(97, sources.length);
    for (const source of sources) out.put(330, source);
  });
  const { groups = [] } = entity.foreign ?? {};
  const ofPattern = pattern && valueIn(groups, 2) === pattern.name ? groups : [];
  const type = valueIn(ofPattern, 76) ?? (pattern ? PATTERN_TYPES.custom : PATTERN_TYPES.predefined);
  out.put(75, [undefined, 'outer', 'ignore'].indexOf(entity.islands), 76, type);
  if (pattern) {
    const [x, y] = inObject(pattern.origin, normal);
    const lines = pattern.isStandIn ? [] : pattern.lines;
    out.put(52, pattern.angleDegrees, 41, pattern.scale, 77, valueIn(ofPattern, 77) ?? 0, 78, lines.length);
    for (const { angleDegrees, base, offset, dashes } of lines) {
      out.put(53, angleDegrees, 43, x + base[0], 44, y + base[1], 45, offset[0], 46, offset[1], 79, dashes.length);
      for (const dash of dashes) out.put(49, dash);
    }
  }
  if (paths?.some(({ flags }) => flags & HATCH_PATH.derived)) out.put(47, valueIn(groups, 47) ?? 1);
  const seeds = paths ? [...pairsOf(groups)].filter(([code]) => code === 10 || code === 20) : [];
  out.put(98, seeds.filter(([code]) => code === 10).length);
  for (const seed of seeds) out.put(...seed);
  if (gradient) putGradient(gradient, out);
};
