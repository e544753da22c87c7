/** What an older version lacks, made of what it has. */

import type { Report } from '../../../base/report';
import { exploded } from '../../../editing/explode';
import { distanceTo, spanOf } from '../../../geometry/along';
import type { Box } from '../../../geometry/box';
import { diagonalOf, middleOf } from '../../../geometry/box';
import { bulgeThrough } from '../../../geometry/circles';
import type { Curve } from '../../../geometry/curve';
import { bulgeCurve, lengthOfAll, pointAt, sampleParameters } from '../../../geometry/curve';
import { loopPolygon, nestingDepths, polygonContains } from '../../../geometry/loops';
import { normalOrNone, planeOf, pointIn } from '../../../geometry/plane';
import { touchAt, touches } from '../../../geometry/tolerance';
import { triangulate } from '../../../geometry/triangulate';
import type { Vec3 } from '../../../geometry/vector';
import { addScaled, distance, dot, normalize, subtract, Z_AXIS } from '../../../geometry/vector';
import { markupOf } from '../../../model/entities/dimension/text';
import type { Hatch } from '../../../model/entities/hatch';
import { hatchLoops } from '../../../model/entities/hatch';
import type { Polyline } from '../../../model/entities/polyline/record';
import type { Entity } from '../../../model/entities/registry';
import { appearanceOf } from '../../../model/records/appearance';
import type { Vertex } from '../../../model/records/curve-fields';
import { ellipseConic, splineCurve } from '../../../model/records/curve-fields';
import type { PlacedPattern } from '../../../model/records/patterns';
import { CONTINUOUS } from '../../../model/records/tables';
import { UNIT_MM } from '../../../model/records/units';
import { patternLines } from '../../../plot/flat/op-curves';
import { OpWriter } from '../../../render/scene/op-writer';
import { isAtLeast } from '../versions';
import { compoundPartsOf } from './compounds';
import type { WriteContext } from './context';
import { solidCornersOf } from './curves';
import { hasLinkedColumns } from './linked-columns';
import { toleranceValue } from './notation';
import { gridPartsOf, splinePartsOf } from './short-counts';
import { boxPartsOf, linesOf, splitText } from './simpler-texts';
import { fits } from './strings';
import { MOST_IN_16_BITS } from './tags';

/** The curves that stand for another are this near to it. */
const NEAR_MM = 0.002;
const MOST_HALVINGS = 12;

/** Arcs where the curves lie in the plane of `normal`, since cutting machines run those smoothly, and else lines. */
export function polylineNear(curves: readonly Curve[], normal: Vec3, tolerance: number): Omit<Polyline, 'layer'> {
  const start = pointAt(curves[0], 0);
  const flat = curves.every((curve) =>
    sampleParameters(curve).every((t) => Math.abs(dot(subtract(pointAt(curve, t), start), normal)) <= touchAt(start)),
  );
  function verticesOf(curve: Curve, from: number, to: number, halvings: number): Vertex[] {
    const at = (share: number): Vec3 => pointAt(curve, from + share * (to - from));
    const bulge = (flat && curve.type !== 'segment' && bulgeThrough(at(0), at(0.5), at(1), normal)) || 0;
    const piece = spanOf(bulgeCurve(at(0), at(1), bulge, normal));
    const near =
      Math.abs(bulge) <= 1 &&
      !touches(at(0), at(1)) &&
      [0.12, 0.3, 0.5, 0.7, 0.88].every((share) => distanceTo(piece, at(share)) <= 0.9 * tolerance);
    if (near || halvings === 0 || [0.3, 0.7, 1].every((share) => touches(at(0), at(share))))
      return [{ at: at(0), ...(near && bulge !== 0 && { bulge }) }];
    return [
      ...verticesOf(curve, from, (from + to) / 2, halvings - 1),
      ...verticesOf(curve, (from + to) / 2, to, halvings - 1),
    ];
  }
  const vertices = curves.flatMap((curve) => {
    const ts = curve.type === 'nurbs' ? sampleParameters(curve).filter((t, i) => i % 12 === 0 || t === 1) : [0, 1];
    return ts.slice(1).flatMap((to, i) => verticesOf(curve, ts[i], to, MOST_HALVINGS));
  });
  const end = pointAt(curves[curves.length - 1], 1);
  const closed = touches(start, end) && vertices.length > 1;
  return {
    kind: 'polyline',
    vertices: closed ? vertices : [...vertices, { at: end }],
    closed,
    dashesRunOn: true,
    normal: normalOrNone(normal),
  };
}

function trianglesOf(entity: Hatch): Entity[] {
  const loops = hatchLoops(entity);
  const plane = planeOf(entity.normal, pointAt(loops[0][0], 0));
  const polygons = loops.map((loop) => loopPolygon(loop, plane));
  const depths = nestingDepths(loops, plane);
  return polygons.flatMap((outer, i) => {
    const rings =
      depths[i] % 2
        ? []
        : [
            outer,
            ...polygons.filter(
              (hole, k) => depths[k] === depths[i] + 1 && hole.some((point) => polygonContains(outer, point)),
            ),
          ];
    const points = rings.flat();
    let next = 0;
    const corners =
      rings.length > 0
        ? triangulate(
            rings.map((ring) => ring.map(() => next++)),
            (point) => points[point],
          )
        : [];
    return Array.from({ length: corners.length / 3 }, (_, t): Entity => {
      const vertices = corners
        .slice(3 * t, 3 * t + 3)
        .map((point) => ({ at: pointIn(plane, points[point][0], points[point][1]) }));
      return {
        kind: 'hatch',
        ...appearanceOf(entity),
        loops: [[{ kind: 'polyline', vertices, closed: true }]],
        normal: entity.normal,
      };
    }).filter((triangle) => solidCornersOf(triangle as Hatch));
  });
}

function patternOf(entity: Hatch, { origin, lines }: PlacedPattern, report: Report): Entity[] {
  const writer = new OpWriter();
  writer.putPattern(hatchLoops(entity), planeOf(entity.normal, origin), lines);
  const segments = patternLines(writer.take(), 0);
  report.note(
    segments.length > 0
      ? 'Wrote {n} hatch patterns as lines'
      : 'Left out {n} hatches that are too fine or too coarse to write as lines',
  );
  return segments.map(({ from, to }) => ({ kind: 'line', ...appearanceOf(entity), linetype: CONTINUOUS, from, to }));
}

function forR12(entity: Entity, { drawing, fonts, report, resources }: WriteContext, reach: Box): Entity[] | undefined {
  const noted = (what: string, parts: Entity[]): Entity[] => {
    report.note(what);
    return parts;
  };
  if (entity.invisible && !(entity.kind === 'text' && entity.attribute))
    return noted('Left out {n} invisible entities, which R12 would show', []);
  switch (entity.kind) {
    case 'ellipse':
    case 'spline': {
      const curves = entity.kind === 'ellipse' ? [ellipseConic(entity)] : [splineCurve(entity)];
      const tolerance = Math.max(NEAR_MM / UNIT_MM[drawing.settings.units], 1e-8 * lengthOfAll(curves));
      const line = polylineNear(
        curves,
        (entity.kind === 'ellipse' && entity.normal) || Z_AXIS,
        Math.min(tolerance, 1e-4 * lengthOfAll(curves)),
      );
      return noted(`Wrote {n} ellipses and splines as polylines, to within ${NEAR_MM} mm`, [
        { ...line, ...appearanceOf(entity) },
      ]);
    }
    case 'ray':
    case 'xline': {
      const length = distance(entity.origin, middleOf(reach)) + (diagonalOf(reach) || 100);
      const [from, to] = [entity.kind === 'ray' ? 0 : -length, length].map((t) =>
        addScaled(entity.origin, normalize(entity.direction), t),
      );
      return noted('Wrote {n} rays and construction lines as long lines', [
        { kind: 'line', ...appearanceOf(entity), from, to },
      ]);
    }
    case 'mtext':
      return noted('Wrote {n} multi-line texts as single lines', linesOf(entity, resources));
    case 'leader':
    case 'tolerance':
      return noted('Wrote {n} leaders and tolerance frames as their parts', exploded(entity, drawing, fonts) ?? []);
    case 'hatch':
      if (entity.pattern) return patternOf(entity, entity.pattern, report);
      return solidCornersOf(entity) ? undefined : noted('Wrote {n} solid fills as triangles', trianglesOf(entity));
    case 'wipeout':
    case 'image': {
      const points =
        entity.kind === 'wipeout'
          ? entity.points
          : [0, 1, 3, 2].map((corner) => pointIn(entity, corner & 1, corner >> 1));
      return noted('Wrote only the frames of {n} images and wipeouts', [
        { kind: 'polyline', ...appearanceOf(entity), vertices: points.map((at) => ({ at })), closed: true },
      ]);
    }
    case 'insert':
      return entity.clip && noted('Wrote {n} clipped blocks whole', [{ ...entity, clip: undefined }]);
    default:
      return undefined;
  }
}

/** Undefined where the version has the entity as it is. `reach` is what a line without ends has to cross. */
export function simplerFor(entity: Entity, context: WriteContext, reach: Box): Entity[] | undefined {
  const { version, report, resources, drawing, fonts } = context;
  const pieces = entity.kind === 'text' ? splitText(entity, context) : compoundPartsOf(entity, context);
  if (pieces) return pieces;
  const value =
    entity.kind === 'tolerance'
      ? toleranceValue(entity)
      : entity.kind === 'dimension' && entity.definition && markupOf(entity);
  if (value && !fits(value, version)) {
    report.note('Wrote {n} dimensions and tolerance frames as their parts, since their text is too long for this DXF');
    return exploded(entity, { ...drawing, paperUnits: context.paperUnits, plotScale: context.plotScale }, fonts);
  }
  if (entity.kind === 'dimension' && entity.definition?.type === 'arc' && version === 'r12') {
    report.note('Wrote {n} arc-length dimensions as their parts, since R12 has no such');
    return exploded(entity, { ...drawing, paperUnits: context.paperUnits, plotScale: context.plotScale }, fonts);
  }
  if (entity.kind === 'insert' && entity.grid && Math.max(entity.grid.columns, entity.grid.rows) > MOST_IN_16_BITS) {
    report.note('Wrote {n} arrays of blocks in parts, since DXF allows 32,767 rows and columns in each');
    return gridPartsOf(entity, entity.grid);
  }
  if (entity.kind === 'spline' && entity.knots.length > MOST_IN_16_BITS && version !== 'r12') {
    report.note('Wrote {n} splines in parts, since DXF allows 32,767 knots in each');
    return splinePartsOf(entity);
  }
  if (version === '2018') return undefined;
  if (entity.kind === 'hatch' && entity.gradient && !isAtLeast(version, '2004')) {
    report.note('Filled {n} gradients with their first colour');
    return [{ ...entity, colour: entity.gradient.colours[0], gradient: undefined }];
  }
  if (entity.kind === 'mtext' && entity.box && !context.hasTextMasks)
    return [...boxPartsOf(entity, context), { ...entity, box: undefined }];
  if (entity.kind === 'mtext' && entity.box?.frame) {
    const { frame: _frame, ...mask } = entity.box;
    const framed = { ...entity, box: { margin: mask.margin, frame: true as const } };
    return [{ ...entity, box: mask }, ...boxPartsOf(framed, context)];
  }
  if (version === 'r12') return forR12(entity, context, reach);
  if (entity.kind !== 'mtext' || !entity.columns || hasLinkedColumns(entity, version)) return undefined;
  report.note('Wrote {n} texts in columns as single lines');
  return linesOf(entity, resources);
}
