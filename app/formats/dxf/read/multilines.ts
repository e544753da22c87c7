/** A multiline becomes its fill, its lines and its caps. */

import { Unusable } from '../../../base/report';
import { normalField } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { addScaled, dot, normalize, subtract } from '../../../geometry/vector';
import type { Shape } from '../../../model/entities/registry';
import type { Appearance } from '../../../model/records/appearance';
import { BY_BLOCK } from '../../../model/records/appearance';
import type { CurveRecord } from '../../../model/records/curve-record';
import type { EntityReader } from './context';
import { unless } from './context';
import type { DxfRecord } from './record';

const [CLOSED, NO_START_CAP, NO_END_CAP] = [2, 4, 8];
const [FILLED, SHOWS_JOINTS, LINE_CAP, INNER_ARCS, ROUND_CAP] = [1, 2, 16, 32, 64];

/** Where an element passes a vertex, and the lengths along it at which it then starts and stops. */
interface Station {
  readonly at: Vec3;
  readonly breaks: readonly number[];
}

function runsOf(stations: readonly Station[], closed: boolean): Shape[] {
  if (stations.every(({ breaks }) => breaks.every((length) => length === 0) && breaks.length < 2))
    return [{ kind: 'polyline', vertices: stations.map(({ at }) => ({ at })), ...unless(false, 'closed', closed) }];
  return stations.slice(0, closed ? undefined : -1).flatMap(({ at, breaks }, i) => {
    const next = stations[(i + 1) % stations.length].at;
    const along = (length: number | undefined): Vec3 =>
      length === undefined ? next : addScaled(at, normalize(subtract(next, at)), length);
    return (breaks.length > 0 ? breaks : [0]).flatMap((from, k): Shape[] =>
      k % 2 ? [] : [{ kind: 'line', from: along(from), to: along(breaks[k + 1]) }],
    );
  });
}

export const readMultiline: EntityReader = (record, { objects, tables, report }) => {
  const vertices = record.splitAt(11);
  const stations = vertices.map((vertex) =>
    vertex.splitAt(74).map((element): Station => {
      const [offset = 0, ...breaks] = element.numbers(41);
      return { at: addScaled(vertex.point(11), vertex.point(13), offset), breaks };
    }),
  );
  if (stations.length < 2 || stations.some((each) => each.length === 0 || each.length !== stations[0].length))
    throw new Unusable('it has fewer than two vertices, or their lines do not match');
  const style = objects.recordOf(record.handle(340));
  const [flags, styleFlags] = [record.number(71), style?.number(70) ?? 0];
  const closed = (flags & CLOSED) !== 0;
  const entityPropertiesOf = (part: DxfRecord | undefined): Partial<Appearance> => {
    const { layer: _, ...entityProperties } = part ? tables.appearanceOf(part) : { layer: '' };
    return Object.fromEntries(Object.entries(entityProperties).filter(([, value]) => value !== BY_BLOCK));
  };
  const across = (k: number): number => dot(stations[0][k].at, vertices[0].point(13));
  const sorted = [...stations[0].keys()].sort((a, b) => across(a) - across(b));
  const side = (k: number): Vec3[] => stations.map((each) => each[sorted.at(k) as number].at);
  const [right, left] = [side(0), side(-1)];

  const ringOf = (points: readonly Vec3[]): CurveRecord[] => [
    { kind: 'polyline', vertices: points.map((at) => ({ at })), closed: true },
  ];
  const fill: Shape = {
    kind: 'hatch',
    loops: closed ? [ringOf(right), ringOf(left)] : [ringOf([...right, ...[...left].reverse()])],
    ...normalField(record.normal),
    ...entityPropertiesOf(style?.before(49)),
  };
  const joint = (i: number): Shape => ({ kind: 'line', from: right[i], to: left[i] });
  const caps = [0, stations.length - 1].flatMap((i, end): Shape[] => {
    const kinds = closed || flags & (end ? NO_END_CAP : NO_START_CAP) ? 0 : styleFlags >> (4 * end);
    const arc = (k: number): Shape => ({
      kind: 'polyline',
      vertices: [{ at: side(k)[i], bulge: end ? 1 : -1 }, { at: side(-1 - k)[i] }],
      ...normalField(record.normal),
    });
    return [
      ...(kinds & LINE_CAP ? [joint(i)] : []),
      ...(kinds & ROUND_CAP ? [arc(0)] : []),
      ...(kinds & INNER_ARCS && sorted.length > 3 ? [arc(1)] : []),
    ];
  });
  report.note('Made {n} multilines into polylines');
  return [
    ...(styleFlags & FILLED ? [fill] : []),
    ...stations[0].flatMap((_, k) =>
      runsOf(
        stations.map((each) => each[k]),
        closed,
      ).map((run) => ({ ...run, ...entityPropertiesOf(style?.splitAt(49)[k]) })),
    ),
    ...(styleFlags & SHOWS_JOINTS
      ? [...stations.keys()].slice(closed ? 0 : 1, closed ? undefined : -1).map(joint)
      : []),
    ...caps,
  ];
};
