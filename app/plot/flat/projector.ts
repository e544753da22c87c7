/** Projects curves and areas into a view's plane, clipped to its window and with their hidden parts removed. */

import { memoize } from '../../base/memoize';
import { Report } from '../../base/report';
import { curveWithin, loopWithin } from '../../clip/curves';
import type { ClipWindow } from '../../clip/window';
import { outcode2d } from '../../clip/window';
import type { Segment } from '../../geometry/curve';
import { curveLength, lengthOfAll, pointAt } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { signedArea } from '../../geometry/loops';
import type { Matrix } from '../../geometry/matrix';
import { isAffine } from '../../geometry/matrix';
import type { HalfSpace } from '../../geometry/plane';
import { heightAbove } from '../../geometry/plane';
import { projectCurve, projectPoint } from '../../geometry/projection';
import { toleranceIn, touchAt } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, X_AXIS, Y_AXIS, Z_AXIS } from '../../geometry/vector';
import type { View } from '../../model/camera/camera';
import { axesOf, eyeDistance, NEAR_SHARE, worldToPicture } from '../../model/camera/camera';
import { polylineThrough } from '../../model/entities/polyline/record';
import type { Entity } from '../../model/entities/registry';
import type { Appearance } from '../../model/records/appearance';
import { recordOfCurve, shapeOfCurve } from '../../model/records/curve-record';
import { HIDDEN_RANK, mergeSlack, occludersFor, removesLines } from '../../render/paint/exact-view';
import type { Style } from '../../render/scene/styles';
import type { Assembly } from '../../render/visibility/assembly';
import type { FlatCurve } from '../../render/visibility/flat-merge';
import { mergeFlat } from '../../render/visibility/flat-merge';
import type { CurvePart } from '../../render/visibility/hidden-lines';
import { partsOfCurve } from '../../render/visibility/hidden-lines';
import type { Occluders } from '../../render/visibility/occluders';
import type { OpGeometry } from './op-curves';

const sidesOfWindow = ({ minX, minY, maxX, maxY }: ClipWindow): HalfSpace[] => [
  { origin: [minX, 0, 0], normal: [-1, 0, 0] },
  { origin: [0, minY, 0], normal: [0, -1, 0] },
  { origin: [maxX, 0, 0], normal: X_AXIS },
  { origin: [0, maxY, 0], normal: Y_AXIS },
];

export function appearanceFor({
  layer,
  colour,
  linetype,
  linetypeScale,
  lineweightMm,
  transparency,
}: Style): Appearance {
  const own = { colour, linetype, lineweightMm, transparency };
  const differing = Object.entries(own).filter(([key, value]) => value !== layer[key as keyof typeof own]);
  return { layer: layer.name, ...Object.fromEntries(differing), ...(linetypeScale !== 1 && { linetypeScale }) };
}

export class Projector {
  readonly shapes: Entity[] = [];
  readonly warnings = new Report();
  private readonly curves: FlatCurve[] = [];
  private readonly appearances = new Map<string, number>();
  private readonly ranks = memoize<Style, number>();
  private readonly toPicture: Matrix;
  private readonly sides: HalfSpace[];
  private readonly sections: readonly HalfSpace[];
  private readonly opaque: boolean;
  readonly occluders: Occluders;

  constructor(
    private readonly view: View,
    private readonly window: ClipWindow,
    assembly: Assembly,
  ) {
    this.toPicture = worldToPicture(view.camera);
    this.sides = sidesOfWindow(window);
    this.sections = view.sections ?? [];
    this.opaque = removesLines(view.style) || view.style === 'shaded';
    this.occluders = occludersFor(assembly, view.camera, this.opaque);
  }

  addParts(parts: readonly CurvePart[], style: Style, dashesHidden: boolean): void {
    const own = this.ranks(style, () => {
      const appearanceKey = JSON.stringify(appearanceFor(style));
      return this.appearances.get(appearanceKey) ?? this.appearances.set(appearanceKey, this.appearances.size).size - 1;
    });
    for (const { curve, hidden } of parts) {
      if (hidden && !(dashesHidden && this.view.style === 'hidden-dashed')) continue;
      for (const image of projectCurve(curve, this.toPicture))
        for (const kept of curveWithin(this.sides, image))
          this.curves.push({ curve: kept, rank: hidden ? HIDDEN_RANK : own });
    }
  }

  addGeometry({ curves, areas }: OpGeometry, style: Style, dashesHidden: boolean): void {
    const plain = !this.opaque && isAffine(this.toPicture);
    for (const curve of curves.flatMap((each) => curveWithin(this.sections, each))) {
      if (curveLength(curve) === 0) this.addPoint(pointAt(curve, 0), style);
      else this.addParts(plain ? [{ curve, hidden: false }] : partsOfCurve(this.occluders, curve), style, dashesHidden);
    }
    for (const area of areas) this.addArea(area, style);
  }

  /** Projects a point, or returns undefined if it does not show. */
  imageOf(point: Vec3): Vec3 | undefined {
    const image = projectPoint(this.toPicture, point);
    const kept =
      this.sections.every((plane) => heightAbove(plane, point) <= touchAt(point)) &&
      outcode2d(this.window, image[0], image[1]) === 0;
    return kept && this.occluders.stretchesOf(point, point)[0]?.hidden === false ? image : undefined;
  }

  /** Returns the merged lines as entities. Hidden lines get the given appearance. */
  lines(hidden: Appearance): Entity[] {
    const appearances: Appearance[] = [...this.appearances.keys()].map((appearanceKey) => JSON.parse(appearanceKey));
    const { minX, minY, maxX, maxY } = this.window;
    const tolerance = this.occluders.tolerance || toleranceIn(Float64Array.of(minX, minY, 0, maxX, maxY, 0));
    return mergeFlat(this.curves, mergeSlack(tolerance)).map(({ curves, rank }) => {
      const shape =
        curves.length === 1
          ? shapeOfCurve(curves[0])
          : polylineThrough(
              curves.map((curve) => ({ curve: curve as Segment })),
              false,
              Z_AXIS,
            );
      return { ...shape, ...(curves.length > 1 && { dashesRunOn: true }), ...(appearances[rank] ?? hidden) } as Entity;
    });
  }

  private addPoint(point: Vec3, style: Style): void {
    const at = this.imageOf(point);
    if (at) this.shapes.push({ kind: 'point', at, ...appearanceFor(style) });
  }

  private addArea(area: readonly Loop[], style: Style): void {
    const { camera } = this.view;
    const { back } = axesOf(camera);
    const near = camera.focalLengthMm
      ? [{ origin: addScaled(camera.target, back, eyeDistance(camera) * (1 - NEAR_SHARE)), normal: back }]
      : [];
    const loops = area.flatMap((loop) => loopWithin([...this.sections, ...near], loop));
    const parts = this.opaque ? loops.flat().flatMap((curve) => partsOfCurve(this.occluders, curve)) : [];
    const [seen, unseen] = [false, true].map((hidden) =>
      lengthOfAll(parts.filter((part) => part.hidden === hidden).map(({ curve }) => curve)),
    );
    if (seen > 0 && unseen > 0) this.warnings.note('Kept or left out whole {n} filled areas that solids partly hide');
    const flat = loops
      .flatMap((loop) =>
        loopWithin(
          this.sides,
          loop.flatMap((curve) => projectCurve(curve, this.toPicture)),
        ),
      )
      .filter((loop) => Math.abs(signedArea(loop, Z_AXIS)) > 1e-9 * lengthOfAll(loop) ** 2);
    if (unseen <= seen && flat.length > 0)
      this.shapes.push({
        kind: 'hatch',
        loops: flat.map((loop) => loop.map((curve) => recordOfCurve(curve))),
        ...appearanceFor(style),
      });
  }
}
