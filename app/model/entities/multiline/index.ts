/** Parallel lines along one path, such as the two faces of a wall. */

import { transformPoint, transformVector } from '../../../geometry/matrix';
import { normalOrNone, planeOf } from '../../../geometry/plane';
import { flatImage } from '../../../geometry/transforms';
import { distance, normalize } from '../../../geometry/vector';
import { type Property, property } from '../../records/property';
import { mapList, withField } from '../../records/references';
import { namedChain } from '../anchors';
import type { EntityKind } from '../kind';
import { describePieces, mapStrokeReferences } from '../pieces';
import { polyline } from '../polyline';
import { multilinePieces, offsetsOf, remitred } from './layout';
import { JUSTIFICATIONS, type Multiline, schema } from './record';

const justificationProperty: Property<Multiline> = {
  ...property<Multiline, 'choice'>(
    'Justification',
    'choice',
    ({ justification }) => justification,
    (entity, chosen) => remitred({ ...entity, justification: chosen as Multiline['justification'] }),
  ),
  choices: () => JUSTIFICATIONS,
};

export const multiline: EntityKind<Multiline> = {
  schema,
  role: 'geometry',
  mapReferences(entity, map) {
    const elements = mapList(entity.style.elements, (element) => mapStrokeReferences(element, map));
    return withField(entity, 'style', withField(entity.style, 'elements', elements));
  },
  describe: (entity, sink, resources) => describePieces(multilinePieces(entity), sink, resources),
  anchors(entity) {
    const lines = multilinePieces(entity).filter((piece) => piece.kind === 'polyline');
    const chains = lines.map((line) => namedChain(polyline.curves?.(line) ?? []));
    const within = <T extends { readonly name: string }>(items: readonly T[], i: number): T[] =>
      items.map((item) => ({ ...item, name: `line ${i + 1} of ${lines.length} ${item.name}` }));
    return {
      points: chains.flatMap(({ points }, i) => within(points, i)),
      curves: chains.flatMap(({ curves }, i) => within(curves, i)),
    };
  },
  /** In a mirror image each line lies on the other side of the path, which is what a negative scale means. */
  transform(entity, m) {
    const { factor, normal, mirrored } = flatImage(m, planeOf(entity.normal));
    const side = mirrored ? -1 : 1;
    const scaled = (lengths: readonly number[]): number[] => lengths.map((length) => length * factor);
    return {
      ...entity,
      scale: entity.scale * factor * side,
      normal: normalOrNone(normal),
      vertices: entity.vertices.map(({ at, mitre, stations, fillStations }) => {
        const [x, y, z] = normalize(transformVector(m, mitre));
        return {
          at: transformPoint(m, at),
          mitre: [side * x, side * y, side * z],
          stations: stations.map(([offset, ...breaks]) => [offset * factor * side, ...scaled(breaks)]),
          ...(fillStations && { fillStations: fillStations.map(scaled) }),
        };
      }),
    };
  },
  stretch: (entity, moved) =>
    remitred(
      entity,
      entity.vertices.map(({ at }) => moved(at)),
    ),
  grips: (entity) =>
    entity.vertices.map(({ at }, i) => ({
      at,
      move: (to) =>
        remitred(
          entity,
          entity.vertices.map((vertex, k) => (k === i ? to : vertex.at)),
        ),
    })),
  explode: (entity) => ({ pieces: multilinePieces(entity) }),
  properties: [
    property('Style', 'text', ({ style }) => style.name),
    property(
      'Scale',
      'number',
      (entity) => entity.scale,
      (entity, scale) => remitred({ ...entity, scale }),
    ),
    justificationProperty,
    property(
      'Closed',
      'flag',
      ({ closed, vertices }) => (vertices.length > 2 ? closed === true : undefined),
      (entity, closed) => remitred({ ...entity, closed }),
    ),
    property('Width', 'length', (entity) => Math.max(...offsetsOf(entity)) - Math.min(...offsetsOf(entity))),
    property('Length', 'length', ({ vertices, closed }) =>
      vertices.reduce(
        (sum, { at }, i) => (i > 0 || closed ? sum + distance(at, vertices.at(i - 1)?.at ?? at) : sum),
        0,
      ),
    ),
  ],
};
