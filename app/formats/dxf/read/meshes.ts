import { Unusable } from '../../report';
import type { EntityReader } from './context';

export const readMesh: EntityReader = (record, { report }) => {
  const points = record.points(10).flat();
  const first = record.codes.indexOf(93);
  const faces = Array.from(
    { length: Math.max(0, Math.min(record.number(93), record.codes.length - first - 1)) },
    (_, i) => record.numberAt(first + 1 + i),
  );
  if (faces.length === 0) throw new Unusable('it has no faces');
  if (record.number(91) > 0) report.note('Showed {n} meshes without their smoothing');
  return { kind: 'mesh', points, faces };
};
