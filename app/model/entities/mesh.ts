import * as v from 'valibot';
import { memoize } from '../../base/memoize';
import { columnOf, transformAll } from '../../geometry/matrix';
import { magnitude, unpack } from '../../geometry/vector';
import type { NamedCurve } from '../records/anchor';
import { entityFields } from '../records/appearance';
import { property } from '../records/property';
import { noReferences } from '../records/references';
import { notNegative } from '../records/values';
import type { Body } from '../solid/body';
import { bodyOf, transformBody } from '../solid/body';
import { massOf } from '../solid/mesh';
import { namedGeometryOf } from '../solid/named-geometry';
import { arePolygonsSound, meshOfPolygons, polygonFields } from '../solid/polygons';
import { recognized } from '../solid/recognition';
import { chordsOfMesh, faceNamesOfMesh } from '../solid/recognition/names';
import { precisionOf } from '../solid/recognition/precision';
import type { EntityKind } from './kind';
import { movingGrip } from './kind';

const schema = v.pipe(
  v.strictObject({
    kind: v.literal('mesh'),
    ...polygonFields,
    /** How far the points were rounded in their file. Their own digits tell that until they are moved. */
    precision: v.optional(notNegative),
    ...entityFields,
  }),
  v.check((entity) => arePolygonsSound(entity), 'Invalid mesh: its faces do not match its points'),
);

export type Mesh = Readonly<v.InferOutput<typeof schema>>;

const bodies = memoize<readonly number[], Body>();

const plainBodies = memoize<readonly number[], Body>();
const precisions = memoize<readonly number[], number>();

export const precisionOfMesh = ({ points, precision }: Mesh): number =>
  precision ?? precisions(points, () => precisionOf(points));

/** A mesh that says which of its edges are drawn is taken as it is. */
export const bodyOfMesh = (entity: Mesh): Body =>
  bodies(entity.points, () => {
    const plain = meshOfPolygons(entity);
    return bodyOf(entity.undrawn ? plain : recognized(plain, precisionOfMesh(entity)));
  });

export const mesh: EntityKind<Mesh> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  body: bodyOfMesh,
  anchors(entity, { viewpoint }) {
    const body = bodyOfMesh(entity);
    const plain = (): Body =>
      body.surfaces.length === 1 ? body : plainBodies(entity.points, () => bodyOf(meshOfPolygons(entity)));
    let chords: NamedCurve[] | undefined;
    return {
      ...namedGeometryOf(body, faceNamesOfMesh(body), false, viewpoint),
      chords: () => (chords ??= chordsOfMesh(plain(), viewpoint)),
    };
  },
  describe: (entity, sink) => sink.body(bodyOfMesh(entity)),
  transform(entity, m) {
    const points = Array.from(transformAll(m, entity.points));
    bodies(points, () => transformBody(bodyOfMesh(entity), m));
    if (entity.undrawn) return { ...entity, points };
    const growth = Math.max(...[0, 1, 2].map((k) => magnitude(columnOf(m, k))));
    return { ...entity, points, precision: growth * precisionOfMesh(entity) };
  },
  grips: (entity) => [movingGrip(mesh, entity, unpack(entity.points, 0))],
  properties: [
    property('Triangles', 'number', (entity) => bodyOfMesh(entity).surfaceIds.length),
    property('Closed', 'flag', (entity) => bodyOfMesh(entity).closed),
    property('Volume', 'volume', (entity) =>
      bodyOfMesh(entity).closed ? massOf(bodyOfMesh(entity)).volume : undefined,
    ),
    property('Surface area', 'area', (entity) => massOf(bodyOfMesh(entity)).area),
  ],
};
