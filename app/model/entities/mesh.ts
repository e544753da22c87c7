import * as v from 'valibot';
import { memoize } from '../../base/memoize';
import { transformAll } from '../../geometry/matrix';
import { unpack } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import { property } from '../records/property';
import { noReferences } from '../records/references';
import type { Body } from '../solid/body';
import { bodyOf, transformBody } from '../solid/body';
import { massOf } from '../solid/mesh';
import { namedGeometryOf } from '../solid/named-geometry';
import { arePolygonsSound, meshOfPolygons, polygonFields } from '../solid/polygons';
import type { EntityKind } from './kind';
import { movingGrip } from './kind';

const schema = v.pipe(
  v.strictObject({ kind: v.literal('mesh'), ...polygonFields, ...entityFields }),
  v.check((entity) => arePolygonsSound(entity), 'Invalid mesh: its faces do not match its points'),
);

export type Mesh = Readonly<v.InferOutput<typeof schema>>;

const bodies = memoize<readonly number[], Body>();

export const bodyOfMesh = (entity: Mesh): Body => bodies(entity.points, () => bodyOf(meshOfPolygons(entity)));

export const mesh: EntityKind<Mesh> = {
  schema,
  role: 'geometry',
  mapReferences: noReferences,
  body: bodyOfMesh,
  anchors(entity, { viewpoint }) {
    const body = bodyOfMesh(entity);
    return namedGeometryOf(body, Array.from(body.surfaces.keys(), String), false, viewpoint);
  },
  describe: (entity, sink) => sink.body(bodyOfMesh(entity)),
  transform(entity, m) {
    const points = Array.from(transformAll(m, entity.points));
    bodies(points, () => transformBody(bodyOfMesh(entity), m));
    return { ...entity, points };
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
