/**
 * A window on a sheet, through which the model is seen. It describes only its outline, and `render/frame/` draws the
 * rest.
 */

import * as v from 'valibot';
import type { ClipWindow } from '../../clip/window';
import { between } from '../../clip/window';
import { wrap } from '../../geometry/angle';
import { emptyBox } from '../../geometry/box';
import { quadrantsOf } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { identity, transformPoint } from '../../geometry/matrix';
import { PathWriter } from '../../geometry/packed-path';
import { growByPath } from '../../geometry/path-bounds';
import { degreesOf, WORLD_PLANE } from '../../geometry/plane';
import { flatImage, transformCurve } from '../../geometry/transforms';
import type { Vec3 } from '../../geometry/vector';
import { distance } from '../../geometry/vector';
import type { Camera } from '../camera/camera';
import { DISPLAY_STYLES, STYLE_TITLES, viewStateFields } from '../camera/camera';
import { STANDARD_VIEWS, standardCamera, titleOf, VIEW_NAMES } from '../camera/standard-views';
import { entityFields } from '../records/appearance';
import { arcConic } from '../records/curve-fields';
import type { CurveRecord } from '../records/curve-record';
import { curveRecordSchema, curvesOfRecord, recordOfCurve } from '../records/curve-record';
import { handle } from '../records/identity';
import type { Property } from '../records/property';
import { field, property } from '../records/property';
import { mapList, withField } from '../records/references';
import { fullSize, parseScale, scaleTextIn } from '../records/scales';
import type { Named } from '../records/tables';
import { nameKey } from '../records/tables';
import { direction, flag, listOf, name, positive, vec3 } from '../records/values';
import type { EntityKind, Grip } from './kind';
import { movingGrip } from './kind';
import { transformPolyline } from './polyline/record';

/** What the parent view shows of where this one was taken, in the model's coordinates. */
const markerSchema = v.variant('type', [
  v.strictObject({ type: v.literal('section'), letter: name, from: vec3, to: vec3 }),
  v.strictObject({ type: v.literal('detail'), letter: name, centre: vec3, radius: positive }),
]);

const schema = v.strictObject({
  kind: v.literal('viewport'),
  /** The boundary's curves are in paper coordinates, and run head to tail. */
  boundary: listOf(curveRecordSchema, 1),
  /** The middle of the camera's picture lies at this point of the paper. */
  at: vec3,
  /** The scale is the number of paper units to a model unit. */
  scale: positive,
  ...viewStateFields,
  /** Zooming and panning in a locked viewport move the paper, and leave its view alone. */
  locked: flag,
  frozenLayers: v.optional(listOf(name)),
  /** A fitted viewport's boundary follows the model's extents as they change. */
  fitted: flag,
  centreLines: flag,
  /** Hatches are scaled with the model, and do not keep their size on paper. */
  scalesHatches: flag,
  /** Annotative entities take their form for this scale. Those that have none show as they are stored, or are hidden. */
  annotation: v.optional(v.strictObject({ scale: positive, hidesOtherScales: flag })),
  /** This is the viewport that this view was derived from. */
  parent: v.optional(handle),
  /** Its parent has been erased, so it is marked. */
  detached: flag,
  /** The viewport stays in line with its parent along this unit vector. */
  alignment: v.optional(direction),
  marker: v.optional(markerSchema),
  ...entityFields,
});

export type SheetViewport = Readonly<v.InferOutput<typeof schema>>;

export const boundaryOf = ({ boundary }: Pick<SheetViewport, 'boundary'>): Loop => boundary.flatMap(curvesOfRecord);

export const polygonBoundary = (corners: readonly Vec3[]): CurveRecord[] => [
  { kind: 'polyline', vertices: corners.map((at) => ({ at })), closed: true },
];

export const rectangleBoundary = ({ minX, minY, maxX, maxY }: ClipWindow): CurveRecord[] =>
  polygonBoundary([
    [minX, minY, 0],
    [maxX, minY, 0],
    [maxX, maxY, 0],
    [minX, maxY, 0],
  ]);

export const roundBoundary = (centre: Vec3, radius: number): CurveRecord[] => [
  { kind: 'arc', centre, radius, startDegrees: 0, sweepDegrees: 360 },
];

export function windowRound(viewport: Pick<SheetViewport, 'boundary'>): ClipWindow {
  const writer = new PathWriter();
  const box = emptyBox();
  writer.putContour(boundaryOf(viewport));
  growByPath(box, identity(), writer.data, 0, writer.length, true);
  return { minX: box[0], minY: box[1], maxX: box[3], maxY: box[4] };
}

export const middleOfWindow = ({ minX, minY, maxX, maxY }: ClipWindow): Vec3 => [
  (minX + maxX) / 2,
  (minY + maxY) / 2,
  0,
];

/** A rectangle stays one, and a circle changes its radius. */
function boundaryGrips(entity: SheetViewport): Grip<SheetViewport>[] {
  const [edge, ...more] = entity.boundary;
  const bounded = (boundary: CurveRecord[]): SheetViewport => ({ ...entity, boundary, fitted: undefined });
  if (more.length === 0 && edge.kind === 'arc')
    return quadrantsOf(arcConic(edge)).map((at) => ({
      at,
      move: (to) => bounded(roundBoundary(edge.centre, distance(edge.centre, to))),
    }));
  if (more.length > 0 || edge.kind !== 'polyline') return [];
  const { vertices } = edge;
  const upright =
    vertices.length === 4 &&
    vertices.every(({ at, bulge }, i) => !bulge && [0, 1].some((k) => at[k] === vertices[(i + 1) % 4].at[k]));
  return vertices.map(({ at }, i) => ({
    at,
    move(to) {
      if (!upright)
        return bounded([
          { ...edge, vertices: vertices.map((vertex, k) => (k === i ? { ...vertex, at: to } : vertex)) },
        ]);
      const [x, y] = vertices[(i + 2) % 4].at;
      return x === to[0] || y === to[1] ? undefined : bounded(rectangleBoundary(between([x, y], [to[0], to[1]])));
    },
  }));
}

const withCamera = (entity: SheetViewport, camera: Camera): SheetViewport => ({ ...entity, camera });

export function withLayerShown(entity: SheetViewport, layer: string, shown: boolean): SheetViewport {
  const others = (entity.frozenLayers ?? []).filter((each) => nameKey(each) !== nameKey(layer));
  return { ...entity, frozenLayers: shown ? others : [...others, layer] };
}

const layerProperty = ({ name: layer }: Named): Property<SheetViewport> =>
  property(
    `Show ${layer}`,
    'flag',
    ({ frozenLayers = [] }) => !frozenLayers.map(nameKey).includes(nameKey(layer)),
    (entity, shown) => withLayerShown(entity, layer, shown),
  );

const VIEW_TITLES: string[] = VIEW_NAMES.map((each) => STANDARD_VIEWS[each].title);
const MOST_LAYERS_LISTED = 100;

const OWN_PROPERTIES: readonly Property<SheetViewport>[] = [
  property(
    'Scale',
    'text',
    (entity, tables) => scaleTextIn(entity.scale / fullSize(tables), tables),
    (entity, text, tables) => ({ ...entity, scale: parseScale(text) * fullSize(tables) }),
  ),
  {
    ...property<SheetViewport, 'choice'>(
      'View',
      'choice',
      ({ camera }) => titleOf({ ...camera, twistDegrees: 0 }),
      (entity, title) => ({
        ...withCamera(entity, standardCamera(VIEW_NAMES[VIEW_TITLES.indexOf(title)], entity.camera)),
        alignment: undefined,
      }),
    ),
    choices: () => VIEW_TITLES,
  },
  {
    ...property<SheetViewport, 'choice'>(
      'Style',
      'choice',
      ({ style = 'wireframe' }) => STYLE_TITLES[style],
      (entity, title) => ({
        ...entity,
        style: DISPLAY_STYLES.find((style) => STYLE_TITLES[style] === title),
      }),
    ),
    choices: () => Object.values(STYLE_TITLES),
  },
  property(
    'Rotation',
    'angle',
    ({ camera }) => camera.twistDegrees ?? 0,
    (entity, twistDegrees) => ({ ...withCamera(entity, { ...entity.camera, twistDegrees }), alignment: undefined }),
  ),
  property('Associative', 'text', ({ detached }) => (detached ? 'Link lost' : undefined)),
  field('Locked', 'flag', 'locked', false),
  field('Centre lines', 'flag', 'centreLines', false),
  field('Fit the model', 'flag', 'fitted', false),
  field('Scale hatches', 'flag', 'scalesHatches', false),
  property(
    'Stay in line',
    'flag',
    ({ alignment }) => (alignment ? true : undefined),
    (entity) => ({ ...entity, alignment: undefined }),
  ),
  property(
    'Letter',
    'text',
    ({ marker }) => marker?.letter,
    (entity, letter) => ({ ...entity, marker: entity.marker && { ...entity.marker, letter } }),
  ),
];

export const viewport: EntityKind<SheetViewport> = {
  schema,
  role: 'geometry',
  mapReferences(entity, map) {
    const frozenLayers = entity.frozenLayers && mapList(entity.frozenLayers, (layer) => map.name('layers', layer));
    const parent = entity.parent && map.entity(entity.parent, 'own');
    const mapped = withField(withField(entity, 'frozenLayers', frozenLayers), 'parent', parent);
    return entity.parent && !parent ? withField(mapped, 'alignment', undefined) : mapped;
  },
  describe: (entity, sink) => sink.stroke(boundaryOf(entity), true),
  /** A mirror moves the window, and leaves what it shows the right way round. */
  transform(entity, m) {
    const { x, mirrored, factor } = flatImage(m, WORLD_PLANE);
    const turn = mirrored ? 0 : degreesOf(x, undefined);
    const moved = (edge: CurveRecord): CurveRecord[] =>
      edge.kind === 'polyline'
        ? [transformPolyline(edge, m)]
        : curvesOfRecord(edge).map((curve) => recordOfCurve(transformCurve(curve, m)));
    return {
      ...entity,
      boundary: entity.boundary.flatMap(moved),
      at: transformPoint(m, entity.at),
      scale: entity.scale * factor,
      ...(turn !== 0 && {
        camera: { ...entity.camera, twistDegrees: wrap((entity.camera.twistDegrees ?? 0) + turn, 360) },
        alignment: undefined,
      }),
    };
  },
  grips: (entity) => [movingGrip(viewport, entity, middleOfWindow(windowRound(entity))), ...boundaryGrips(entity)],
  attachment: {
    markAt(entity) {
      const { minX, maxY } = windowRound(entity);
      return [minX, maxY, 0];
    },
    title: ({ marker, camera }) => (marker ? `${marker.type} view ${marker.letter}` : `view ${titleOf(camera)}`),
    released: (entity) => ({ ...entity, parent: undefined, alignment: undefined, detached: undefined }),
  },
  properties: [],
  ownProperties: (_, { layers }) => [...OWN_PROPERTIES, ...layers.slice(0, MOST_LAYERS_LISTED).map(layerProperty)],
};
