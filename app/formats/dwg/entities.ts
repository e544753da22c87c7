/** The groups that each of acad-ts's entities would have in a DXF. Its angles are radians. */

import * as acad from '@node-projects/acad-ts';
import { toDegrees } from '../../geometry/angle';
import { tablePairs } from './acad-tables';
import { dimensionPairs } from './dimensions';
import { viewportPairs } from './layouts';
import { multileaderPairs } from './multileaders';
import { olePairs, proxyPairs } from './stored-pictures';
import type { DwgPairs } from './tags';
import { colourPairs, each, extendedPairs, hexOf, linkPairs } from './tags';
import { attributePairs, mtextPairs, textPairs } from './texts';

type Mapping = readonly [type: abstract new (...args: never[]) => acad.Entity, pairsOf: (entity: never) => DwgPairs];

const map = <E extends acad.Entity>(
  type: abstract new (...args: never[]) => E,
  pairsOf: (entity: E) => DwgPairs,
): Mapping => [type, pairsOf];

function edgePairs(edge: acad.HatchBoundaryPathEdge): DwgPairs {
  if (edge instanceof acad.HatchBoundaryPathLine) return [72, 1, 10, edge.start, 11, edge.end];
  if (edge instanceof acad.HatchBoundaryPathPolyline)
    return edge.vertices.flatMap(({ x, y, z }) => [10, { x, y }, 42, z]);
  if (edge instanceof acad.HatchBoundaryPathSpline) {
    const points = edge.controlPoints.flatMap(({ x, y, z }) => [10, { x, y }, 42, edge.isRational ? z : undefined]);
    return [72, 4, 94, edge.degree, ...each(40, edge.knots), ...points, ...each(11, edge.fitPoints)];
  }
  const round = edge as acad.HatchBoundaryPathArc | acad.HatchBoundaryPathEllipse;
  const shape =
    round instanceof acad.HatchBoundaryPathArc
      ? [72, 2, 40, round.radius]
      : [72, 3, 11, round.majorAxisEndPoint, 40, round.minorToMajorRatio];
  return [
    ...shape,
    10,
    round.center,
    50,
    toDegrees(round.startAngle),
    51,
    toDegrees(round.endAngle),
    73,
    round.counterClockWise,
  ];
}

// biome-ignore format: a group a few codes
function hatchPairs(hatch: acad.Hatch): DwgPairs {
  const { pattern, gradientColor: gradient, patternAngle, patternScale } = hatch;
  return [
    30, hatch.elevation, 2, pattern?.name, 70, hatch.isSolid, 71, hatch.isAssociative, 91, hatch.paths.length,
    ...hatch.paths.flatMap((path) => [92, path.flags, ...path.edges.flatMap(edgePairs), ...each(330, path.entities.map(hexOf))]),
    75, hatch.style, 76, hatch.patternType, 77, hatch.isDouble, 52, toDegrees(patternAngle), 41, patternScale,
    ...(pattern?.lines ?? []).flatMap(({ angle, basePoint, offset, dashLengths }) =>
      [53, toDegrees(angle), 43, basePoint.x, 44, basePoint.y, 45, offset.x, 46, offset.y, ...each(49, dashLengths)]),
    47, hatch.pixelSize, 98, hatch.seedPoints.length, ...each(10, hatch.seedPoints),
    450, gradient.enabled, 452, gradient.isSingleColorGradient, 460, gradient.angle, 462, gradient.colorTint,
    470, gradient.name, ...gradient.colors.flatMap(({ value, color }) => [463, value, ...colourPairs(color, 63, 421)]),
  ];
}

/** A class comes before those that it extends. */
// biome-ignore format: an entity a few lines
const MAPPINGS: readonly Mapping[] = [
  map(acad.Line, (line) => [10, line.startPoint, 11, line.endPoint]),
  map(acad.Arc, (arc) => [10, arc.center, 40, arc.radius, 50, toDegrees(arc.startAngle), 51, toDegrees(arc.endAngle)]),
  map(acad.Circle, (circle) => [10, circle.center, 40, circle.radius]),
  map(acad.Point, (point) => [10, point.location]),
  map(acad.Ray, (ray) => [10, ray.startPoint, 11, ray.direction]),
  map(acad.XLine, (line) => [10, line.firstPoint, 11, line.direction]),
  map(acad.Ellipse, (ellipse) => [
    10, ellipse.center, 11, ellipse.majorAxisEndPoint, 40, ellipse.radiusRatio, 41, ellipse.startParameter, 42, ellipse.endParameter,
  ]),
  map(acad.Spline, (spline) => [
    70, spline.isClosed, 71, spline.degree, 12, spline.startTangent, 13, spline.endTangent, ...each(40, spline.knots),
    ...each(41, spline.weights), ...each(10, spline.controlPoints), ...each(11, spline.fitPoints),
  ]),
  map(acad.LwPolyline, (line) => [
    70, line.flags, 38, line.elevation, 43, line.constantWidth,
    ...line.vertices.flatMap(({ location, startWidth, endWidth, bulge }) => [10, location, 40, startWidth, 41, endWidth, 42, bulge]),
  ]),
  map(acad.PolyfaceMesh, () => [70, 64]),
  map(acad.PolygonMesh, (mesh) => [
    70, mesh.flags | 16, 71, mesh.mVertexCount, 72, mesh.nVertexCount, 73, mesh.mSmoothSurfaceDensity, 74, mesh.nSmoothSurfaceDensity,
  ]),
  map(acad.Polyline3D, (line) => [70, line.flags | 8]),
  map(acad.Polyline, (line) => [70, line.flags, 30, line.elevation]),
  map(acad.VertexFaceRecord, (face) => [70, 128, 71, face.index1, 72, face.index2, 73, face.index3, 74, face.index4]),
  map(acad.Vertex, (vertex) => [
    70, vertex.flags | (vertex instanceof acad.VertexFaceMesh ? 192 : 0), 10, vertex.location,
    40, vertex.startWidth, 41, vertex.endWidth, 42, vertex.bulge,
  ]),
  map(acad.Solid, (solid) => [10, solid.firstCorner, 11, solid.secondCorner, 12, solid.thirdCorner, 13, solid.fourthCorner]),
  map(acad.Face3D, (face) => [10, face.firstCorner, 11, face.secondCorner, 12, face.thirdCorner, 13, face.fourthCorner, 70, face.flags]),
  map(acad.Mesh, (mesh) => {
    const faces = mesh.faces.flatMap((face) => [face.length, ...face]);
    return [91, mesh.subdivisionLevel, ...each(10, mesh.vertices), 93, faces.length, ...each(90, faces)];
  }),
  map(acad.AttributeBase, attributePairs),
  map(acad.TextEntity, (text) => textPairs(text, 73)),
  map(acad.MText, mtextPairs),
  map(acad.Hatch, hatchPairs),
  map(acad.TableEntity, tablePairs),
  map(acad.Insert, (insert) => [
    2, insert.block?.name, 10, insert.insertPoint, 41, insert.xScale, 42, insert.yScale, 43, insert.zScale,
    50, toDegrees(insert.rotation), 70, insert.columnCount, 71, insert.rowCount, 44, insert.columnSpacing,
    45, insert.rowSpacing,
  ]),
  [acad.Dimension as unknown as Mapping[0], dimensionPairs],
  map(acad.Leader, (leader) => [
    3, leader.style?.name, 71, leader.arrowHeadEnabled, 72, leader.pathType, 73, leader.creationType,
    74, leader.hookLineDirection, 75, leader.hasHookline, 40, leader.textHeight, 41, leader.textWidth, ...each(10, leader.vertices),
    211, leader.horizontalDirection, 212, leader.blockOffset, 213, leader.annotationOffset, 340, hexOf(leader.associatedAnnotation),
  ]),
  map(acad.MultiLeader, multileaderPairs),
  map(acad.Tolerance, (frame) => [3, frame.style?.name, 1, frame.text, 10, frame.insertionPoint, 11, frame.direction]),
  map(acad.MLine, (line) => [
    2, line.style?.name, 340, hexOf(line.style), 40, line.scaleFactor, 70, line.justification, 71, line.flags,
    ...line.vertices.flatMap(({ position, miter, segments }) => [
      11, position, 13, miter,
      ...segments.flatMap(({ parameters, areaFillParameters }) => [74, parameters.length, ...each(41, parameters), ...each(42, areaFillParameters)]),
    ]),
  ]),
  map(acad.CadWipeoutBase, (image) => [
    10, image.insertPoint, 11, image.uVector, 12, image.vVector, 13, image.size, 340, hexOf(image.definition),
    70, image.flags, 280, image.clippingState, 283, image.fade, 290, image.clipMode, ...each(14, image.clipBoundaryVertices),
  ]),
  map(acad.Shape, (shape) => [
    10, shape.insertionPoint, 40, shape.size, 41, shape.relativeXScale, 50, toDegrees(shape.rotation), 51, toDegrees(shape.obliqueAngle),
    75, shape.shapeIndex, 340, hexOf(shape.shapeStyle),
  ]),
  map(acad.Viewport, viewportPairs),
  map(acad.Ole2Frame, olePairs),
];

const [TRANSPARENCY_BY_BLOCK, HAS_ALPHA] = [0x1000000, 0x2000000];

// biome-ignore format: a group a few codes
function ownPairs(entity: acad.Entity): DwgPairs {
  const { normal, thickness, transparency } = entity as acad.Line;
  const alpha = transparency.isByBlock ? TRANSPARENCY_BY_BLOCK : HAS_ALPHA + Math.round(255 - 2.55 * transparency.value);
  const [, pairsOf] = MAPPINGS.find(([type]) => entity instanceof type) ?? [];
  return [
    0, entity.objectName, 5, hexOf(entity), ...linkPairs(entity), 8, entity.layer?.name, 6, entity.lineType?.name,
    ...colourPairs(entity.bookColor?.color ?? entity.color), 370, entity.lineWeight, 48, entity.lineTypeScale,
    60, entity.isInvisible, 440, transparency.isByLayer ? undefined : alpha, 39, thickness, 210, normal,
    ...(pairsOf ? pairsOf(entity as never) : proxyPairs(entity)), ...extendedPairs(entity),
  ];
}

/** With its vertices or attributes after it. */
export function entityPairs(entity: acad.Entity): DwgPairs {
  const children = [
    ...(entity instanceof acad.Polyline ? entity.vertices : entity instanceof acad.Insert ? entity.attributes : []),
    ...(entity instanceof acad.PolyfaceMesh ? entity.faces : []),
  ];
  return [entity, ...children].flatMap(ownPairs);
}
