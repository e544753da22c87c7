/** Turns text into the curves of its letters, for cutting or engraving. */

import type { Curve } from '../geometry/curve';
import { curveLength, pointAt } from '../geometry/curve';
import { frameOf, pointIn } from '../geometry/plane';
import { touchAt, touches } from '../geometry/tolerance';
import { transformCurve } from '../geometry/transforms';
import { Z_AXIS } from '../geometry/vector';
import type { Resources } from '../model/entities/kind';
import type { MText } from '../model/entities/mtext';
import type { PrimitiveSink } from '../model/entities/primitive-sink';
import type { Entity } from '../model/entities/registry';
import { kindOf } from '../model/entities/registry';
import type { Text } from '../model/entities/text';
import { entityOfCurves } from './join';

/** Keeps the contours of what a text describes, and passes over its background. */
function contoursOf(text: Text | MText, resources: Resources): (readonly Curve[])[] {
  const contours: (readonly Curve[])[] = [];
  const ignore = (): void => {};
  const sink: PrimitiveSink = {
    ...{ setAppearance: ignore, facing: ignore, ribbon: ignore, endless: ignore, marker: ignore, fill: ignore },
    ...{ pattern: ignore, image: ignore, body: ignore, instance: ignore },
    stroke: (curves) => void contours.push(curves),
    glyphs(plane, glyphs) {
      for (const { shape, x } of glyphs) {
        const m = frameOf({ ...plane, origin: pointIn(plane, x, 0) });
        for (const contour of resources.fonts.contours[shape])
          contours.push(contour.map((curve) => transformCurve(curve, m)));
      }
    },
  };
  kindOf(text).describe(text, sink, resources);
  return contours;
}

/** Each contour becomes one entity: a polyline where it is all lines and arcs, and else an exact spline. */
export function outlinesOf(text: Text | MText, resources: Resources): Entity[] {
  return contoursOf(text, resources).flatMap((contour) => {
    const curves = contour.filter((curve) => curveLength(curve) > touchAt(text.at));
    if (curves.length === 0) return [];
    const [start, end] = [pointAt(curves[0], 0), pointAt(curves[curves.length - 1], 1)];
    return entityOfCurves(text, curves, touches(start, end), text.normal ?? Z_AXIS);
  });
}
