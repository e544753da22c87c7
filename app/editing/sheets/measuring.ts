/** Dimensions on a sheet that measure the model through a viewport, and the model's curves as they lie on the sheet. */

import { leastBy } from '../../base/collections';
import { LruCache } from '../../base/memoize';
import { curveWithin } from '../../clip/curves';
import { between, padWindow } from '../../clip/window';
import { distanceTo, extremeOf, nearestOn, spanOf, tangentAt } from '../../geometry/along';
import { TURN } from '../../geometry/angle';
import { arcAbout } from '../../geometry/circles';
import { rectangleOf } from '../../geometry/crossings';
import type { Curve } from '../../geometry/curve';
import { curveLength, pointAt, sampleParameters } from '../../geometry/curve';
import { heightAbove, WORLD_PLANE } from '../../geometry/plane';
import { projectCurve, projectPoint } from '../../geometry/projection';
import { touchAt, touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import {
  addScaled,
  cross,
  distance,
  dot,
  magnitude,
  ORIGIN,
  scale,
  X_AXIS,
  Y_AXIS,
  Z_AXIS,
} from '../../geometry/vector';
import type { Camera } from '../../model/camera/camera';
import { axesOf, eyeOf } from '../../model/camera/camera';
import { viewProjectionOf } from '../../model/camera/depth';
import type { Drawing } from '../../model/document/drawing';
import type { EntityId, EntityTable } from '../../model/document/entity-table';
import { entityAt, entityWithHandle, handleAt } from '../../model/document/entity-table';
import type { Sheet } from '../../model/document/sheet';
import { sheetUnitMm, viewportsOn } from '../../model/document/sheet';
import { anchorAt, isSliding, radialAnchors, resolveAnchor } from '../../model/entities/anchors';
import { hasCollapsed, measurementOf } from '../../model/entities/dimension/measure';
import type { Definition, Dimension, Link } from '../../model/entities/dimension/record';
import { isDatum, isRadial } from '../../model/entities/dimension/record';
import { withPoints } from '../../model/entities/dimension/reshape';
import type { SheetViewport } from '../../model/entities/viewport';
import type { Anchor } from '../../model/records/anchor';
import { type NamedGeometry, UNNAMED, type Viewpoint } from '../../model/records/anchor';
import type { Handle } from '../../model/records/identity';
import { isImperial } from '../../model/records/scales';
import { modelUnitOf } from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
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
import { crossAt, geometryOf } from '../anchors';
import type { Rectangle } from '../finder';
import { allLost, followLinks, isDetached, type Step } from '../links';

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

/** The edges, silhouettes and curves that pass near a point of the sheet, hidden ones too. */
export function curvesNear(
  viewport: SheetViewport,
  { drawing, list: model, index }: ModelSource,
  at: Vec3,
  reach: number,
): SeenCurve[] {
  const list = listThrough(model, viewport);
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
    // An extension line starts within a pixel of the corner that it belongs to, and would be taken for that corner.
    .filter(({ id, span }) => span.to === 1 && !bodies.has(id) && entityAt(drawing.entities, id)?.kind !== 'dimension');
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

export const viewpointOf = ({ camera, sections = [] }: SheetViewport): Viewpoint => ({ eye: eyeOf(camera), sections });

/** Points on the paper that are this close are the same place of a view. */
const closeTo = (at: Vec3): number => 1e4 * touchAt(at);

export const isDrawnAt = (viewport: SheetViewport, point: Vec3, at: Vec3): boolean =>
  distance(projectPoint(modelToPaper(viewport), point), at) <= closeTo(at);

interface Candidate {
  /** The entity of the model. */
  readonly id: EntityId;
  readonly point: Vec3;
}

interface Found {
  readonly point: Vec3;
  readonly link: Omit<Link, 'point'>;
  /** The link to a second curve, where two of the model's flat curves cross at the point. */
  readonly crossing?: Omit<Link, 'point'>;
}

const geometryThrough = (viewport: SheetViewport, { drawing }: ModelSource, id: EntityId): NamedGeometry =>
  geometryOf(entityAt(drawing.entities, id), { blocks: drawing.blocks, viewpoint: viewpointOf(viewport) });

/** The vertices and centres, and the points at which each conic reaches furthest across and up the view. */
function keyPointsOf({ points, curves }: NamedGeometry, camera: Camera): Vec3[] {
  const { right, up } = axesOf(camera);
  const directions = [right, up, scale(right, -1), scale(up, -1)];
  return [
    ...points.map(({ at }) => at),
    ...curves.flatMap(({ curve }) =>
      curve.type === 'conic' ? [curve.centre, ...directions.map((each) => extremeOf(curve, each) ?? curve.centre)] : [],
    ),
  ];
}

function pickRayAt(viewport: SheetViewport, at: Vec3, reach: number): PickRay {
  const paper = viewOfPaper(padWindow(between([at[0], at[1]], [at[0], at[1]]), reach), { widthPx: 2, heightPx: 2 });
  return new PickRay({ at: modelPointUnder(viewport, at), view: viewThrough(viewport, paper), pixel: [1, 1] });
}

/**
 * Where two edges of a solid only seem to meet, a place along one of them would slide away from the other. This name leads
 * nowhere, so the dimension is marked as soon as the solid changes.
 */
const APPARENT_CORNER: Anchor = { name: 'apparent corner' };

/** The point of the model that is drawn at a point of the sheet: a key point before one along a curve, and then the nearest. */
function modelPointAt(viewport: SheetViewport, source: ModelSource, at: Vec3, reach: number): Found | undefined {
  const curves = curvesNear(viewport, source, at, reach);
  const geometries = new Map(
    [...new Set(curves.map(({ id }) => id))].map((id) => [id, geometryThrough(viewport, source, id)]),
  );
  const ofEach = (pointsOf: (geometry: NamedGeometry) => Vec3[]): Candidate[] =>
    [...geometries].flatMap(([id, geometry]) => pointsOf(geometry).map((point) => ({ id, point })));
  const { back } = axesOf(viewport.camera);
  const isHere = ({ point }: Candidate): boolean => isDrawnAt(viewport, point, at);
  function nearest(candidates: readonly Candidate[], fallback?: typeof UNNAMED): Found | undefined {
    const found = candidates
      .filter(({ point }) => !viewport.sections?.some((plane) => heightAbove(plane, point) > touchAt(point)))
      .flatMap(({ id, point }): Found[] => {
        const geometry = geometries.get(id) as NamedGeometry;
        const anchor = anchorAt(geometry, point) ?? fallback;
        if (!anchor) return [];
        const [crossing] = [...geometries].flatMap(([otherId, other]) => {
          const there = (geometry.features ?? other.features) === undefined ? anchorAt(other, point) : undefined;
          const crosses = there && crossAt(point, [geometry, anchor], [other, there]);
          return crosses ? [{ handle: handleAt(source.drawing.entities, otherId), anchor: there }] : [];
        });
        return [{ point, link: { handle: handleAt(source.drawing.entities, id), anchor }, crossing }];
      });
    const firm = found.filter(({ link }) => !isSliding(link.anchor));
    return leastBy(firm.length > 0 ? firm : found, ({ point }) => -dot(point, back).toPrecision(10));
  }
  const key =
    nearest(ofEach((geometry) => keyPointsOf(geometry, viewport.camera)).filter(isHere)) ??
    nearest(ofEach((geometry) => geometry.curves.map(({ curve }) => pointAt(curve, 0.5))).filter(isHere));
  if (key) return key;

  const pickRay = pickRayAt(viewport, at, reach);
  const seen = curves.filter(({ image }) => distanceTo(spanOf(image), at) <= closeTo(at));
  const along = seen.map(({ id, curve }) => ({ id, point: pickRay.nearest(spanOf(curve)) }));
  // The silhouette of a face that is not ruled may be drawn as chords, a little inside the true one. The dimension takes the true one.
  const onSilhouettes = ofEach((geometry) =>
    geometry.curves.flatMap(({ curve, silhouette }) => {
      const point = silhouette && pickRay.nearest(spanOf(curve));
      const gap = point && distance(projectPoint(modelToPaper(viewport), point), at);
      return point && (gap as number) <= (seen.length > 0 ? silhouette.chordError * viewport.scale : 0) + closeTo(at)
        ? [point]
        : [];
    }),
  );
  const beside = along.map(({ id, point }) => ({ id, point: pickRay.beside(point) }));
  const found = nearest([...along.filter(isHere), ...onSilhouettes]) ?? nearest(beside.filter(isHere), UNNAMED);
  const isOnSolid = seen.some(({ id }) => geometries.get(id)?.features !== undefined);
  const headings = seen.map(({ image }) => tangentAt(image, nearestOn(spanOf(image), at)));
  const isCorner = headings.some((heading) => magnitude(cross(heading, headings[0])) > 1e-3);
  const slides = found && !found.crossing && typeof found.link.anchor.at === 'number';
  return slides && isOnSolid && isCorner ? { ...found, link: { ...found.link, anchor: APPARENT_CORNER } } : found;
}

/** The points of a radius or diameter, all on the nearest circle of the model that is drawn where they are. */
function circleAt({ points }: Definition, viewport: SheetViewport, source: ModelSource): Found[] | undefined {
  const [centre, ...rim] = points;
  const reach = distance(centre, rim[0]) / 100;
  const isCentre = (point: Vec3): boolean => isDrawnAt(viewport, point, centre);
  const ids = new Set(curvesNear(viewport, source, rim[rim.length >> 1], reach).map(({ id }) => id));
  const circles = [...ids].flatMap((id) => {
    const geometry = geometryThrough(viewport, source, id);
    const handle = handleAt(source.drawing.entities, id);
    return geometry.curves.flatMap(({ curve }): Found[][] => {
      if (curve.type !== 'conic' || !isCentre(curve.centre)) return [];
      const held = rim.map(
        (at) =>
          [0, 0.5, 1].map((t) => pointAt(curve, t)).find((point) => isDrawnAt(viewport, point, at)) ??
          pickRayAt(viewport, at, reach).nearest(spanOf(curve)),
      );
      const anchors =
        held.every((point, i) => isDrawnAt(viewport, point, rim[i])) &&
        radialAnchors(geometry, held, (at) => touches(at, curve.centre));
      return anchors
        ? [
            anchors.map((anchor) => ({
              point: resolveAnchor(geometry, anchor, true) as Vec3,
              link: { handle, anchor },
            })),
          ]
        : [];
    });
  });
  return leastBy(circles, ([{ point }]) => -dot(point, axesOf(viewport.camera).back).toPrecision(10));
}

const NEAR_VIEW_MM = 5;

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
    const radial = isRadial(definition);
    const found =
      (radial ? circleAt(definition, viewport, source) : undefined) ??
      definition.points.map((point, i) =>
        modelPointAt(viewport, source, point, radial && i === 0 ? reach : reach / 100),
      );
    if (found.every((each) => !each)) continue;
    const points = found.map((each, i) => each?.point ?? modelPointUnder(viewport, definition.points[i]));
    const links = found.flatMap((each, point) =>
      [each?.link, each?.crossing].flatMap((link) => (link ? [{ point, ...link }] : [])),
    );
    const placed = {
      ...definition,
      points: definition.points.map((at, i) =>
        isDrawnAt(viewport, points[i], at) ? at : projectPoint(modelToPaper(viewport), points[i]),
      ),
    };
    const own: Definition =
      definition.type === 'linear' && isPictorial(viewport.camera)
        ? { ...placed, type: 'aligned', along: undefined }
        : placed;
    return {
      ...dimension,
      definition: own,
      through: { viewport: viewport.handle as Handle, points, links },
      modelFactor: modelFactorOf(own, points, viewport),
      detached: found.some((each, i) => !each && !isDatum(definition, i)) || undefined,
    };
  }
  // The ends of centre lines lie at a view's very edge, and a click on one can fall outside it.
  const margin = NEAR_VIEW_MM / sheetUnitMm(sheet);
  const onView = definition.points.some((point) =>
    [ORIGIN, X_AXIS, Y_AXIS].some((side) =>
      [margin, -margin].some((step) => viewportAt(sheet, addScaled(point, side, step))),
    ),
  );
  return {
    ...dimension,
    through: undefined,
    modelFactor: paperFactorOf(sheet, source.drawing),
    detached: onView || undefined,
  };
}

/** A sheet's coordinates may be millimetres where its figures, like the model's, are read as inches. */
function paperFactorOf({ units }: Sheet, drawing: Drawing): number | undefined {
  const unit = modelUnitOf(drawing);
  return isImperial(unit) && units === 'mm' ? 1 / UNIT_MM[unit] : undefined;
}

/** Whether what a dimension measures lies beyond its view's outline. A circle's centre may, and so may a datum. */
function isOutOfView(definition: Definition, viewport: SheetViewport): boolean {
  const { points } = definition;
  if (!isRadial(definition)) return points.some((at, i) => !isDatum(definition, i) && !holdsPoint(viewport, at));
  const rim = arcAbout(points[0], points[1], TURN, Z_AXIS);
  return !sampleParameters(rim).some((t) => holdsPoint(viewport, pointAt(rim, t)));
}

/** Measures the model where all its points lie on that. Otherwise it keeps the value that it has, and is marked. */
function remeasured(dimension: Dimension, sheet: Sheet, source: ModelSource): Dimension {
  const next = measuringThrough(dimension, sheet, source);
  return next.through && !next.detached ? next : { ...dimension, detached: true };
}

/** Whether a radius on the paper is the radius of the model, which it is not once its circle is tilted. */
function isTrueRadius(points: readonly Vec3[], viewport: SheetViewport): boolean {
  const [centre, rim] = points.map((point) => projectPoint(modelToPaper(viewport), point));
  return Math.abs(distance(centre, rim) - viewport.scale * distance(points[0], points[1])) <= closeTo(centre);
}

/** What a step did to a sheet and to the model. `source` is asked for only where a dimension must be measured anew. */
export interface SheetStep {
  readonly before: EntityTable;
  readonly sheet: Sheet;
  readonly model: Step;
  source(): ModelSource;
}

/**
 * Whether the model has moved from under something that was drawn on the paper and is measured at a view's scale, as its
 * holes do from under a pitch circle.
 */
function isLeftBehind(definition: Definition, { before, sheet, model }: SheetStep): boolean {
  const [centre, rim] = definition.points;
  const [, viewport] = viewportAt(sheet, centre) ?? [];
  const oldView = viewport && entityWithHandle(before, viewport.handle);
  if (!viewport || oldView?.kind !== 'viewport') return false;
  const [was, now] = [oldView, viewport].map((view, when) =>
    [...model.changed.values()]
      .map((states) => geometryOf(states[when], { blocks: model.blocks[when], viewpoint: viewpointOf(view) }))
      .flatMap((geometry) => keyPointsOf(geometry, view.camera))
      .map((point) => projectPoint(modelToPaper(view), point)),
  );
  const gaps = isRadial(definition)
    ? [(at: Vec3): number => Math.abs(distance(at, centre) - distance(rim, centre))]
    : definition.points.map((point) => (at: Vec3) => distance(at, point));
  return gaps.some((gapTo) => {
    const isOn = (at: Vec3): boolean => gapTo(at) <= closeTo(at);
    return was.some(isOn) && !now.some(isOn);
  });
}

/** The dimension after a step in which the model, its viewport or the dimension itself may have changed. */
export function followedThrough(dimension: Dimension, step: SheetStep): Dimension {
  const { before, sheet, model, source } = step;
  const { through, definition } = dimension;
  if (!definition) return dimension;
  const old = entityWithHandle(before, dimension.handle);
  const movedItself =
    old?.kind !== 'dimension' || old.definition?.points.some((point, i) => !touches(point, definition.points[i]));
  if (!through) {
    if (dimension.modelFactor && !dimension.detached && isLeftBehind(definition, step))
      return { ...dimension, detached: true };
    if (!dimension.detached || dimension.links?.some(({ lost }) => lost) || !movedItself) return dimension;
    const measuresPaper = dimension.modelFactor === paperFactorOf(sheet, source().drawing);
    if (!old && measuresPaper) return dimension;
    return (measuresPaper ? measuringThrough : remeasured)(dimension, sheet, source());
  }
  const [oldView, viewport] = [before, sheet.entities].map((table) => entityWithHandle(table, through.viewport));
  if (viewport?.kind !== 'viewport' || through.points.length !== definition.points.length)
    return { ...dimension, through: undefined, detached: true };
  const viewpoints = [viewpointOf(oldView?.kind === 'viewport' ? oldView : viewport), viewpointOf(viewport)] as const;
  const isAffected =
    through.links.some(({ handle }) => model.touches(handle)) ||
    (oldView !== viewport && JSON.stringify(viewpoints[0]) !== JSON.stringify(viewpoints[1]));
  if (!isAffected && old === dimension && oldView === viewport) return dimension;

  const following = { step: model, viewpoints };
  const drawn = (points: readonly Vec3[]): Definition =>
    points.every((point, i) => isDrawnAt(viewport, point, definition.points[i]))
      ? definition
      : withPoints(
          definition,
          points.map((point) => projectPoint(modelToPaper(viewport), point)),
        );
  if (movedItself && drawn(through.points) !== definition) {
    const next = measuringThrough(dimension, sheet, source());
    const isReshaped = through.points.some((point, i) => isDrawnAt(viewport, point, definition.points[i]));
    // One that has left its geometry must not go over to measuring the paper, or another view.
    const holds = next.through && (!next.detached || (isReshaped && next.through.viewport === through.viewport));
    return holds ? next : { ...dimension, through: undefined, detached: true };
  }
  const followed = isAffected ? followLinks(definition, through.links, through.points, following) : through;
  const wanted = followed.points ?? through.points;
  const isUntrue =
    wanted.some((point, i) => point !== through.points[i]) &&
    (hasCollapsed(drawn(wanted)) ||
      (isRadial(definition) && isTrueRadius(through.points, viewport) && !isTrueRadius(wanted, viewport)));
  const links = isUntrue ? allLost(followed.links, following) : followed.links;
  const isLoose = definition.points.some((_, i) => !isDatum(definition, i) && !links.some(({ point }) => point === i));
  const points = isUntrue || isLoose ? through.points : wanted;
  const next = drawn(points);
  const wasOut =
    old?.kind === 'dimension' && old.definition && oldView?.kind === 'viewport' && isOutOfView(old.definition, oldView);
  const hasLeft = old && isOutOfView(next, viewport) && (!wasOut || dimension.detached);
  const detached = isLoose || hasLeft || isDetached(dimension.detached && !wasOut, through.links, links) || undefined;
  const modelFactor = modelFactorOf(next, points, viewport);
  const same =
    next === definition &&
    modelFactor === dimension.modelFactor &&
    detached === dimension.detached &&
    JSON.stringify([points, links]) === JSON.stringify([through.points, through.links]);
  return same
    ? dimension
    : { ...dimension, definition: next, through: { ...through, points, links }, modelFactor, detached };
}
