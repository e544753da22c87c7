/** Draws a dimension from its definition. */

import { carrierOf, distanceTo, nearestOn, spanOf } from '../../../geometry/along';
import { arcAbout } from '../../../geometry/circles';
import { pointAt, segment, segmentsThrough } from '../../../geometry/curve';
import { addScaled, distance, dot, normalize, scale, subtract, type Vec3 } from '../../../geometry/vector';
import type { Resources } from '../kind';
import { type DimensionGraphics, Drafter, type End } from './drafter';
import { angleArc, measuredArc, measuringDirection } from './measure';
import { drawRadial } from './radial';
import type { Definition, Dimension } from './record';
import { feetOf } from './reshape';
import { drawTrack } from './track';

const ENDS: readonly End[] = [0, 1];

function drawLinear(pen: Drafter): void {
  const { definition, style } = pen;
  const { points, textAt } = definition;
  const feet = feetOf(definition);
  const over = textAt ? -1 : ['over first', 'over second'].indexOf(style.textAlong ?? '');
  for (const end of ENDS) pen.extend(end, points[end], feet[end], end === over ? pen.width + 2 * pen.gap : 0);
  drawTrack(pen, { line: segment(feet[0], feet[1]), ends: ENDS, textAt, measured: points[0], isBare: over >= 0 });
  if (over < 0) return;
  const away = normalize(subtract(feet[over], points[over]), pen.leftOf(measuringDirection(definition)));
  const middle = addScaled(feet[over], away, style.extensionBeyondMm * pen.mm + pen.gap + pen.width / 2);
  pen.write(addScaled(middle, pen.leftOf(pen.readable(away)), pen.lift), pen.readable(away));
}

function drawAngular(pen: Drafter): void {
  const { type, points, textAt } = pen.definition;
  const arc = angleArc(pen.definition);
  const arms =
    type === 'sector'
      ? [segment(points[0], points[1]), segment(points[0], points[2])]
      : [segment(points[0], points[1]), segment(points[2], points[3])];
  for (const end of ENDS) {
    const tip = pointAt(arc, end);
    const arm = distanceTo(carrierOf(arms[0]), tip) < distanceTo(carrierOf(arms[1]), tip) ? 0 : 1;
    pen.extend(arm, pointAt(arms[arm], nearestOn(spanOf(arms[arm]), tip)), tip);
  }
  drawTrack(pen, { line: arc, ends: ENDS, textAt, measured: arc.centre });
}

/** The extension lines of an arc under a quarter turn are parallel, and those of a longer one are radial. */
function drawArcLength(pen: Drafter): void {
  const { points, location, textAt } = pen.definition;
  const arc = measuredArc(pen.definition);
  if (!arc) {
    pen.write(location, pen.level);
    return;
  }
  const { centre, sweep } = arc;
  const [radius, reach] = [distance(centre, points[1]), distance(centre, location)];
  const ends = [pointAt(arc, 0), pointAt(arc, 1)];
  const halfChord = distance(ends[0], ends[1]) / 2;
  const spread =
    Math.abs(sweep) < Math.PI / 2 - 1e-9 && halfChord < reach ? 2 * Math.asin(halfChord / reach) : Math.abs(sweep);
  const middle = addScaled(centre, subtract(pointAt(arc, 0.5), centre), reach / radius);
  const sense = dot(subtract(ends[1], ends[0]), pen.leftOf(subtract(middle, centre))) < 0 ? -1 : 1;
  const start = pointAt(arcAbout(centre, middle, (-sense * spread) / 2, pen.normal), 1);
  const line = arcAbout(centre, start, sense * spread, pen.normal);
  for (const end of ENDS) pen.extend(end, ends[end], pointAt(line, end));
  drawTrack(pen, { line, ends: ENDS, textAt, measured: points[2] });
}

function drawOrdinate(pen: Drafter): void {
  const { definition, style } = pen;
  const { points, location, textAt } = definition;
  const feature = points[1];
  const across = pen.leftOf(measuringDirection(definition));
  const reach = dot(subtract(location, feature), across);
  const away = scale(across, reach < 0 ? -1 : 1);
  const leg = Math.min(Math.abs(reach) / 3, 2 * pen.arrow);
  const start = addScaled(feature, away, Math.min(style.extensionOffsetMm * pen.mm, leg));
  // AutoCAD's styles, which all say how text fits, stand it on the leader as they do on a dimension line.
  const underlines = style.fit !== undefined && style.textPlace !== 'inline';
  const end: Vec3 = addScaled(location, away, underlines ? pen.width + 2 * pen.gap : 0);
  pen.extensionLine(
    0,
    ...segmentsThrough([
      start,
      addScaled(feature, away, Math.abs(reach) - 2 * leg),
      addScaled(location, away, -leg),
      end,
    ]),
  );
  const baseline = pen.readable(away);
  const middle = addScaled(location, away, pen.gap + pen.width / 2);
  pen.write(textAt ?? addScaled(middle, pen.leftOf(baseline), underlines ? pen.lift : 0), baseline);
}

const DRAWERS: Readonly<Record<Definition['type'], (pen: Drafter) => void>> = {
  linear: drawLinear,
  aligned: drawLinear,
  angular: drawAngular,
  sector: drawAngular,
  arc: drawArcLength,
  radius: drawRadial,
  diameter: drawRadial,
  ordinate: drawOrdinate,
};

export function layOutDimension(entity: Dimension, definition: Definition, resources: Resources): DimensionGraphics {
  const pen = new Drafter(entity, definition, resources);
  DRAWERS[definition.type](pen);
  return pen.finish();
}
