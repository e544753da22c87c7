/** A fill that runs from one colour to another, drawn as steps that are laid over each other. */

import * as v from 'valibot';
import { Region } from '../../clip/region';
import { cosSin } from '../../geometry/angle';
import { boxOfPoints, diagonalOf, middleOf } from '../../geometry/box';
import { pointAt } from '../../geometry/curve';
import type { Loop } from '../../geometry/loops';
import { loopThrough } from '../../geometry/loops';
import { coordinatesIn, planeOf, pointIn, turned } from '../../geometry/plane';
import { fineParameters } from '../../geometry/projection';
import type { Vec3 } from '../../geometry/vector';
import { addScaled } from '../../geometry/vector';
import { mix, toHex, WHITE } from '../../raster/rgba';
import type { Appearance } from '../records/appearance';
import { appearanceOf } from '../records/appearance';
import type { Colour } from '../records/colour';
import { colourSchema, toRgba } from '../records/colour';
import { real } from '../records/values';
import type { PrimitiveSink } from './primitive-sink';

export const gradientSchema = v.strictObject({
  /** The second colour is at the far side, along the middle, or at the centre. */
  shape: v.picklist(['linear', 'cylinder', 'spherical']),
  colours: v.strictTuple([colourSchema, colourSchema]),
  angleDegrees: real,
});
export type Gradient = Readonly<v.InferOutput<typeof gradientSchema>>;

const STEPS = 64;
const ROUND_SIDES = 48;

export function describeGradient(
  { shape, colours, angleDegrees }: Gradient,
  loops: readonly Loop[],
  own: Appearance & { normal?: Vec3 },
  sink: PrimitiveSink,
): void {
  const plane = turned(planeOf(own.normal, pointAt(loops[0][0], 0)), angleDegrees);
  const polygons = loops.map((loop) =>
    loop.flatMap((curve) => fineParameters(curve).map((t) => coordinatesIn(plane, pointAt(curve, t)))),
  );
  const box = boxOfPoints(polygons.flat(2));
  const [middle, reach] = [middleOf(box), diagonalOf(box)];
  const [from, to] = colours.map((colour) => toRgba(colour, WHITE));

  /** Returns the region that has at least this share of the second colour. */
  function beyond(share: number): Loop[] {
    const half = ((1 - share) * (box[3] - box[0])) / 2;
    const x = shape === 'linear' ? box[3] - half : middle[0];
    const corners: Vec3[] =
      shape === 'spherical'
        ? Array.from({ length: ROUND_SIDES }, (_, i) =>
            addScaled(middle, [...cosSin((360 * i) / ROUND_SIDES), 0], ((1 - share) * reach) / 2),
          )
        : [0, 1, 3, 2].map((corner) => [
            corner & 1 ? x + half : x - half,
            middle[1] + (corner & 2 ? reach : -reach),
            0,
          ]);
    return new Region(corners)
      .loopsWithin(polygons)
      .map((ring) => loopThrough(ring.map(([u, w]) => pointIn(plane, u, w))));
  }

  for (let step = 0, area = loops; step < STEPS; step++) {
    const next = step + 1 < STEPS ? beyond((step + 1) / STEPS) : [];
    const share = step / (STEPS - 1);
    sink.setAppearance({
      ...appearanceOf(own),
      colour: toHex(mix(from, to, shape === 'linear' ? share : Math.sin((share * Math.PI) / 2))) as Colour,
    });
    // Opaque steps overlap so that no cracks show between them. Transparent steps must not, or they would blend twice.
    sink.fill(own.transparency ? [...area, ...next] : area, 'even-odd');
    area = next;
  }
}
