/** Dimensions on a sheet that measure the model through a viewport, and the model's curves as they lie on the sheet. */

import { leastBy } from '../../base/collections';
import { LruCache } from '../../base/memoize';
import { curveWithin } from '../../clip/curves';
import { between, padWindow } from '../../clip/window';
import { distanceTo, spanOf } from '../../geometry/along';
import { rectangleOf } from '../../geometry/crossings';
import type { Curve } from '../../geometry/curve';
import { curveLength, pointAt } from '../../geometry/curve';
import { heightAbove, WORLD_PLANE } from '../../geometry/plane';
import { projectCurve, projectPoint } from '../../geometry/projection';
import { touchAt, touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { distance, dot } from '../../geometry/vector';
import type { Camera } from '../../model/camera/camera';
import { axesOf, eyeOf } from '../../model/camera/camera';
import { viewProjectionOf } from '../../model/camera/depth';
import type { Drawing } from '../../model/document/drawing';
import type { EntityId, EntityTable } from '../../model/document/entity-table';
import { entityAt, entityWithHandle, handleAt } from '../../model/document/entity-table';
import type { Sheet } from '../../model/document/sheet';
import { viewportsOn } from '../../model/document/sheet';
import { measurementOf } from '../../model/entities/dimension/measure';
import type { Definition, Dimension, Link } from '../../model/entities/dimension/record';
import { withPoints } from '../../model/entities/dimension/reshape';
import type { Entity } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import type { Handle } from '../../model/records/identity';
import { windowOf } from '../../render/frame/frame';
import {
  holdsPoint,
  listThrough,
  modelPointUnder,
  modelToPaper,
  viewOfPaper,
  viewportAt,
  viewThrough,
} from '../../render/frame/through';
import { occludersFor } from '../../render/paint/exact-view';
import { PickRay } from '../../render/picking/pick-ray';
import { Picker } from '../../render/picking/picking';
import type { DisplayList } from '../../render/scene/display-list';
import type { SpatialIndex } from '../../render/scene/spatial-index';
import { assemblyOf } from '../../render/visibility/assembly';
import { edgesOf } from '../../render/visibility/hidden-lines';
import { solidsIn } from '../../render/visibility/placements';
import { anchorAt, anchorsOf } from '../anchors';
import type { Rectangle } from '../finder';

export interface SeenCurve {
  /** The entity of the model. */
  readonly id: EntityId;
  readonly curve: Curve;
  /** On the sheet. */
  readonly image: Curve;
}

/** What is needed to look into the model. */
export interface ModelSource {
  readonly drawing: Drawing;
  readonly list: DisplayList;
  readonly index: SpatialIndex;
}

const edgesSeen = new LruCache<{ owner: number; curve: Curve; image: Curve; box: Rectangle }[]>(16);

/** The edges, outlines and curves that pass near a point of the sheet, hidden ones too. */
export function curvesNear(
  viewport: SheetViewport,
  { list: model, index }: ModelSource,
  at: Vec3,
  reach: number,
): SeenCurve[] {
  const list = listThrough(model, viewport, 1);
  const toPaper = modelToPaper(viewport);
  const solids = solidsIn(list);
  const assembly = assemblyOf(solids, viewport.sections);
  const imagesOf = (curve: Curve): Curve[] =>
    projectCurve(curve, toPaper).filter((image) => curveLength(image) > touchAt(at));
  const edges = edgesSeen.getOr(`${assembly.key} ${toPaper}`, () =>
    edgesOf(assembly, occludersFor(assembly, viewport.camera, false), eyeOf(viewport.camera), false).flatMap(
      ({ owner, curve }) =>
        imagesOf(curve).map((image) => ({ owner, curve, image, box: rectangleOf(image, WORLD_PLANE) })),
    ),
  );
  const near = edges.filter(
    ({ box }) => at[0] > box[0] - reach && at[1] > box[1] - reach && at[0] < box[2] + reach && at[1] < box[3] + reach,
  );
  const view = viewThrough(
    viewport,
    viewOfPaper(padWindow(between([at[0], at[1]], [at[0], at[1]]), reach), { widthPx: 100, heightPx: 100 }),
  );
  const bodies = new Set(solids.placements.map(({ id }) => id));
  const plain = new Picker(list, index, viewProjectionOf(view))
    .strokes(windowOf(view))
    .filter(({ id, span }) => span.to === 1 && !bodies.has(id));
  return [
    ...near.map(({ owner, curve, image }) => ({ id: solids.placements[owner].id, curve, image })),
    ...plain.flatMap(({ id, span }) =>
      curveWithin(viewport.sections ?? [], span.curve).flatMap((curve) =>
        imagesOf(curve).map((image) => ({ id, curve, image })),
      ),
    ),
  ];
}

/** A view that shows three faces of a box foreshortens what is measured in it. */
const isPictorial = ({ focalLengthMm, oblique, ...camera }: Camera): boolean =>
  Boolean(focalLengthMm || oblique) || axesOf(camera).back.every((part) => Math.abs(part) > 1e-9);

function modelFactorOf(definition: Definition, points: readonly Vec3[], viewport: SheetViewport): number {
  const spans = ['linear', 'aligned'].includes(definition.type) && isPictorial(viewport.camera);
  return (spans && distance(points[0], points[1]) / measurementOf(definition)) || 1 / viewport.scale;
}

interface Found {
  readonly point: Vec3;
  readonly link?: Omit<Link, 'point'>;
}

/** The point of the model that is drawn at a point of the sheet: best of all one that can be followed, and the nearest. */
function modelPointAt(viewport: SheetViewport, source: ModelSource, at: Vec3, reach: number): Found | undefined {
  const toPaper = modelToPaper(viewport);
  const close = 1e4 * touchAt(at);
  const curves = curvesNear(viewport, source, at, reach);
  const anchors = [...new Set(curves.map(({ id }) => id))].flatMap((id) =>
    anchorsOf(entityAt(source.drawing.entities, id)).map(
      (point, anchor): Found => ({ point, link: { handle: handleAt(source.drawing.entities, id), anchor } }),
    ),
  );
  const ends = curves.flatMap(({ curve }) => [0, 0.5, 1].map((t): Found => ({ point: pointAt(curve, t) })));
  const { back } = axesOf(viewport.camera);
  const nearest = (some: readonly Found[]): Found | undefined =>
    leastBy(
      some.filter(
        ({ point }) =>
          distance(projectPoint(toPaper, point), at) <= close &&
          !viewport.sections?.some((plane) => heightAbove(plane, point) > touchAt(point)),
      ),
      ({ point }) => -dot(point, back).toPrecision(10),
    );
  const under = modelPointUnder(viewport, at);
  const pickRay = new PickRay({
    at: under,
    view: viewThrough(
      viewport,
      viewOfPaper(padWindow(between([at[0], at[1]], [at[0], at[1]]), reach), { widthPx: 2, heightPx: 2 }),
    ),
    pixel: [1, 1],
  });
  const on = curves
    .filter(({ image }) => distanceTo(spanOf(image), at) <= close)
    .map(({ curve }) => pickRay.beside(pickRay.nearest(spanOf(curve))));
  return nearest(anchors) ?? nearest(ends) ?? nearest(on.map((point) => ({ point })));
}

const isDatum = ({ type }: Definition, point: number): boolean => type === 'ordinate' && point === 0;

/** The dimension measuring the model, where its points lie on what one viewport shows; and else measuring the paper. */
export function measuringThrough<T extends Omit<Dimension, 'layer'>>(
  dimension: T,
  sheet: Sheet,
  source: ModelSource,
): T {
  const { definition } = dimension;
  if (!definition) return dimension;
  // A centre may lie outside the window, and far from its curve.
  const reach = 1.01 * Math.max(...definition.points.map((point) => distance(point, definition.points[0])), 1e-3);
  for (const [, viewport] of viewportsOn(sheet).reverse()) {
    if (!definition.points.some((point) => holdsPoint(viewport, point))) continue;
    const round = definition.type === 'radius' || definition.type === 'diameter';
    const found = definition.points.map((point, i) =>
      modelPointAt(viewport, source, point, round && i === 0 ? reach : reach / 100),
    );
    if (found.every((each) => !each)) continue;
    const points = found.map((each, i) => each?.point ?? modelPointUnder(viewport, definition.points[i]));
    const links = found.flatMap((each, point) => (each?.link ? [{ point, ...each.link }] : []));
    const own: Definition =
      definition.type === 'linear' && isPictorial(viewport.camera)
        ? { ...definition, type: 'aligned', along: undefined }
        : definition;
    return {
      ...dimension,
      definition: own,
      through: { viewport: viewport.handle as Handle, points, links },
      modelFactor: modelFactorOf(own, points, viewport),
      detached: found.some((each, i) => !each && !isDatum(definition, i)) || undefined,
    };
  }
  const onView = definition.points.some((point) => viewportAt(sheet, point));
  return { ...dimension, through: undefined, modelFactor: undefined, detached: onView || undefined };
}

/** After a step in which the model, the viewport or the dimension itself may have changed. */
export function followedThrough(
  dimension: Dimension,
  old: Entity | undefined,
  sheet: Sheet,
  before: EntityTable,
  source: ModelSource,
): Dimension {
  const { through, definition } = dimension;
  const viewport = entityWithHandle(sheet.entities, through?.viewport);
  if (!definition) return dimension;
  const movedItself =
    old?.kind !== 'dimension' || old.definition?.points.some((point, i) => !touches(point, definition.points[i]));
  if (!through)
    return dimension.detached && old && movedItself ? measuringThrough(dimension, sheet, source) : dimension;
  if (viewport?.kind !== 'viewport' || through.points.length !== definition.points.length)
    return { ...dimension, through: undefined, detached: true };
  const points = [...through.points];
  const links = through.links.flatMap((link): Link[] => {
    const [was, now] = [before, source.drawing.entities].map((table) => entityWithHandle(table, link.handle));
    if (was === now || !points[link.point]) return [link];
    const anchors = anchorsOf(now);
    if (was?.kind === now?.kind && anchors.length === anchorsOf(was).length && anchors[link.anchor]) {
      points[link.point] = anchors[link.anchor];
      return [link];
    }
    const holders = now
      ? [now]
      : solidsIn(source.list).placements.map(({ id }) => entityAt(source.drawing.entities, id));
    const holder = holders.find((other) => anchorAt(other, points[link.point]) >= 0);
    return holder?.handle ? [{ ...link, handle: holder.handle, anchor: anchorAt(holder, points[link.point]) }] : [];
  });
  const toPaper = modelToPaper(viewport);
  const images = points.map((point) => projectPoint(toPaper, point));
  const inPlace = images.every((image, i) => distance(image, definition.points[i]) <= 1e4 * touchAt(image));
  if (!inPlace && movedItself) return measuringThrough(dimension, sheet, source);
  const next = inPlace ? definition : withPoints(definition, images);
  const modelFactor = modelFactorOf(next, points, viewport);
  const same =
    inPlace &&
    modelFactor === dimension.modelFactor &&
    JSON.stringify([points, links]) === JSON.stringify([through.points, through.links]);
  const detached = dimension.detached || links.length < through.links.length || undefined;
  return same
    ? dimension
    : { ...dimension, definition: next, through: { ...through, points, links }, modelFactor, detached };
}
