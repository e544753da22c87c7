import { anticlockwise, conicFields } from '../../../entities/conic-fields';
import { edgeCurves } from '../../../entities/edges';
import { ellipseConic } from '../../../entities/ellipse';
import { cosSin, toDegrees, toRadians, wrap } from '../../../geometry/angle';
import type { Curve } from '../../../geometry/curve';
import { isFullTurn, pointAt, segment } from '../../../geometry/curve';
import { nestingDepths } from '../../../geometry/loops';
import { inverse } from '../../../geometry/matrix';
import { frameOf, planeOf, WORLD_PLANE } from '../../../geometry/plane';
import { touchAt, touches } from '../../../geometry/tolerance';
import { transformCurve } from '../../../geometry/transforms';
import type { Vec2, Vec3 } from '../../../geometry/vector';
import { normalize, ORIGIN, unpack, Z_AXIS } from '../../../geometry/vector';
import { SOLID } from '../../../scene/patterns';
import { bodyOfPart } from '../../../solid/evaluate';
import { polygonsOf } from '../../../solid/polygons';
import type { EntityWriter } from './looks';
import { beginEntity, inObject } from './looks';
import type { TagWriter } from './tags';

const [CLOSED_LINE, IN_3D, DASHES_RUN_ON] = [1, 8, 128];

export const writeLine: EntityWriter<'line'> = (entity, owner, context) => {
  beginEntity('LINE', entity, owner, context);
  context.out.put(100, 'AcDbLine', 10, entity.from, 11, entity.to);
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
  context.out.put(100, 'AcDbCircle', 10, inObject(entity.centre, entity.normal), 40, entity.radius, 210, entity.normal);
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
  beginEntity('SPLINE', entity, owner, context);
  out.put(100, 'AcDbSpline', 70, weights ? 4 : 0, 71, degree, 72, knots.length, 73, points.length, 74, 0);
  for (const knot of knots) out.put(40, knot);
  for (const weight of weights ?? []) out.put(41, weight);
  for (const point of points) out.put(10, point);
};

export const writePolyline: EntityWriter<'polyline'> = (entity, owner, context) => {
  const { vertices, normal } = entity;
  const { out } = context;
  const points = vertices.map(({ at }) => inObject(at, normal));
  const flags = (entity.closed ? CLOSED_LINE : 0) + (entity.dashesRunOn ? DASHES_RUN_ON : 0);
  if (points.every((point) => Math.abs(point[2] - points[0][2]) <= touchAt(point))) {
    beginEntity('LWPOLYLINE', entity, owner, context);
    out.put(100, 'AcDbPolyline', 90, vertices.length, 70, flags, 38, points[0][2] || undefined);
    vertices.forEach(({ startWidth, endWidth, bulge }, i) => {
      out.put(10, [points[i][0], points[i][1]]);
      if (startWidth || endWidth) out.put(40, startWidth ?? 0, 41, endWidth ?? 0);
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
    beginEntity('VERTEX', entity, handle, context);
    out.put(100, 'AcDbVertex', 100, 'AcDb3dPolylineVertex', 10, at, 70, 32);
  }
  beginEntity('SEQEND', { layer: entity.layer }, handle, context);
};

/** In the hatch's own coordinates. A clockwise edge has its angles mirrored, and an ellipse's are true angles. */
function putEdge(out: TagWriter, curve: Curve): void {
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
    out.put(97, 0);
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

export const writeHatch: EntityWriter<'hatch'> = (entity, owner, context) => {
  const { pattern, normal } = entity;
  const { out } = context;
  const toObject = inverse(frameOf(planeOf(normal)));
  const loops = entity.loops.map((loop) => {
    const curves = loop.flatMap(edgeCurves).map((curve) => transformCurve(curve, toObject));
    return curves.flatMap((curve, i) => {
      const gap = segment(pointAt(curve, 1), pointAt(curves[(i + 1) % curves.length], 0));
      return touches(gap.from, gap.to) ? [curve] : [curve, gap];
    });
  });
  const depths = nestingDepths(loops, WORLD_PLANE);
  beginEntity('HATCH', entity, owner, context);
  out.put(100, 'AcDbHatch', 10, [0, 0, pointAt(loops[0][0], 0)[2]], 210, normal ?? Z_AXIS);
  out.put(2, pattern ? pattern.name || '_USER' : SOLID, 70, Number(!pattern), 71, 0, 91, loops.length);
  loops.forEach((loop, i) => {
    out.put(92, [1, 16][depths[i]] ?? 0, 93, loop.length);
    for (const curve of loop) putEdge(out, curve);
    out.put(97, 0);
  });
  out.put(75, [undefined, 'outer', 'ignore'].indexOf(entity.islands), 76, pattern ? 2 : 1);
  if (pattern) {
    const [x, y] = inObject(pattern.origin, normal);
    out.put(52, pattern.angleDegrees, 41, pattern.scale, 77, 0, 78, pattern.lines.length);
    for (const { angleDegrees, base, offset, dashes } of pattern.lines) {
      out.put(53, angleDegrees, 43, x + base[0], 44, y + base[1], 45, offset[0], 46, offset[1], 79, dashes.length);
      for (const dash of dashes) out.put(49, dash);
    }
  }
  out.put(98, 0);
};

export const writeMesh: EntityWriter<'solid' | 'mesh'> = (entity, owner, context) => {
  const { out, report } = context;
  const { points, faces } = entity.kind === 'mesh' ? entity : polygonsOf(bodyOfPart(entity));
  if (entity.kind === 'solid') report.note('Wrote {n} solids as meshes, without their recipes');
  else if (entity.colours) report.note('Wrote {n} meshes without the colours of their points');
  if (faces.length === 0) return;
  beginEntity('MESH', entity, owner, context);
  out.put(100, 'AcDbSubDMesh', 71, 2, 72, 0, 91, 0, 92, points.length / 3);
  for (let i = 0; 3 * i < points.length; i++) out.put(10, unpack(points, i));
  out.put(93, faces.length);
  for (const value of faces) out.put(90, value);
  out.put(94, 0, 95, 0, 90, 0);
};
