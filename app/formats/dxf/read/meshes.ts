import { Unusable } from '../../../base/report';
import { OWN_APPLICATION } from '../group-codes';
import type { EntityReader } from './context';
import type { DxfRecord } from './record';

const [CLOSED_IN_M, SMOOTHED, CLOSED_IN_N] = [1, 4, 32];
const [SURFACE_FRAME, HAS_PLACE, OF_POLYFACE] = [16, 64, 128];

/** Other programs show every edge of a MESH. One that Casement wrote says where it is to show only the sharp ones. */
export const readMesh: EntityReader = (record, { report }) => {
  const points = record.points(10).flat();
  const first = record.codes.indexOf(93);
  const faces = Array.from(
    { length: Math.max(0, Math.min(record.number(93), record.codes.length - first - 1)) },
    (_, i) => record.numberAt(first + 1 + i),
  );
  if (faces.length === 0) throw new Unusable('it has no faces');
  if (record.number(91) > 0) report.note('Showed {n} meshes without their smoothing');
  return { kind: 'mesh', points, faces, ...(!record.extendedData(OWN_APPLICATION) && { undrawn: [] }) };
};

export const readFace: EntityReader = (record) => ({
  kind: 'mesh',
  points: [record.point(10), record.point(11), record.point(12), record.point(13, record.point(12))].flat(),
  faces: [4, 0, 1, 2, 3],
  undrawn: [1, 2, 3, 4].filter((place) => record.number(70) & (1 << (place - 1))),
});

/** A face counts its corners from 1, and the edge that leaves a negative one is not drawn. */
export const readPolyface: EntityReader = ({ children }, { report }) => {
  const isFace = (vertex: DxfRecord): boolean => (vertex.number(70) & (HAS_PLACE | OF_POLYFACE)) === OF_POLYFACE;
  const points = children.filter((vertex) => !isFace(vertex)).flatMap((vertex) => vertex.point(10));
  const [faces, undrawn]: number[][] = [[], []];
  for (const face of children.filter(isFace)) {
    const corners = [71, 72, 73, 74].map((code) => face.number(code)).filter((corner) => corner !== 0);
    if (corners.length < 2 || corners.some((corner) => 3 * Math.abs(corner) > points.length)) {
      report.note('Skipped {n} faces that have too few corners, or corners that are not there', face.place);
      continue;
    }
    faces.push(corners.length);
    for (const corner of corners) {
      if (corner < 0) undrawn.push(faces.length);
      faces.push(Math.abs(corner) - 1);
    }
  }
  if (faces.length === 0) throw new Unusable('it has no faces');
  return { kind: 'mesh', points, faces, undrawn };
};

export const readPolygonMesh: EntityReader = (record) => {
  const flags = record.number(70);
  const shown = record.children.filter((vertex) => !(vertex.number(70) & SURFACE_FRAME));
  const [rows, columns] = (flags & SMOOTHED ? [73, 74] : [71, 72]).map((code) => record.number(code));
  if (!(rows >= 2 && columns >= 2 && rows * columns === shown.length))
    throw new Unusable('its rows and columns do not match its vertices');
  const at = (row: number, column: number): number => (row % rows) * columns + (column % columns);
  const faces: number[] = [];
  for (let row = 0; row < rows - (flags & CLOSED_IN_M ? 0 : 1); row++)
    for (let column = 0; column < columns - (flags & CLOSED_IN_N ? 0 : 1); column++)
      faces.push(4, at(row, column), at(row + 1, column), at(row + 1, column + 1), at(row, column + 1));
  return { kind: 'mesh', points: shown.flatMap((vertex) => vertex.point(10)), faces, undrawn: [] };
};
