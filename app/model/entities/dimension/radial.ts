/** Draws the dimensions of a radius or a diameter: across the circle, on a leader, or with a jog. */

import { carrierOf, nearestOn, spanOf, subCurve } from '../../../geometry/along';
import { toRadians } from '../../../geometry/angle';
import { arcThrough } from '../../../geometry/circles';
import { parameterOn } from '../../../geometry/crossings';
import { segment } from '../../../geometry/curve';
import { addScaled, distance, dot, magnitude, normalize, scale, subtract, type Vec3 } from '../../../geometry/vector';
import type { Drafter } from './drafter';
import type { Definition } from './record';
import { drawTrack } from './track';

/** Where the arrow lands: on the arc, through the centre if need be, and failing that on an extension of the arc. */
export function rimOf({ points, location }: Definition, fallback: Vec3): Vec3 {
  const [centre, onCircle, middleOfArc, endOfArc] = points;
  const outwards = normalize(subtract(location, centre), fallback);
  const arc = middleOfArc && arcThrough(onCircle, middleOfArc, endOfArc);
  const [near, far] = [1, -1].map((side) => addScaled(centre, outwards, side * distance(centre, onCircle)));
  const misses = (point: Vec3): boolean => arc !== undefined && parameterOn(spanOf(arc), point) === undefined;
  return misses(near) && !misses(far) ? far : near;
}

function drawArcExtension(pen: Drafter, rim: Vec3): void {
  const [, start, middle, end] = pen.definition.points;
  const arc = middle && arcThrough(start, middle, end);
  if (!arc || parameterOn(spanOf(arc), rim) !== undefined || pen.style.noFirstExtension) return;
  const t = nearestOn(carrierOf(arc), rim);
  pen.extensionLine(0, subCurve(arc, t < 0 ? 0 : 1, t));
}

function drawCentreMark(pen: Drafter, centre: Vec3, radius: number): void {
  const mark = (pen.style.centreMarkMm ?? 0) * pen.mm;
  const size = Math.abs(mark);
  if (size === 0) return;
  for (const axis of [pen.level, pen.leftOf(pen.level)]) {
    const between = (from: number, to: number): void =>
      pen.extensionLine(0, segment(addScaled(centre, axis, from), addScaled(centre, axis, to)));
    between(-size, size);
    if (mark < 0 && radius > size) for (const side of [1, -1]) between(2 * side * size, side * (radius + size));
  }
}

/** The arrow points at the circle from outside, and the text is at the end of its line. */
function drawLeader(pen: Drafter, rim: Vec3, outwards: Vec3): void {
  const { style, level, definition } = pen;
  const { type, points, location, textAt } = definition;
  const [centre] = points;
  const across = style.lineInside === true;
  const far = type === 'diameter' ? addScaled(centre, subtract(rim, centre), -1) : centre;
  const isFlipped = definition.flipped?.[1] === true || definition.flipped?.[0] === true;
  const pointsOut = across && (type === 'diameter' && distance(far, rim) >= 4 * pen.arrow) !== isFlipped;
  const back = pointsOut ? scale(outwards, -1) : outwards;
  const start = addScaled(rim, outwards, pointsOut ? 0 : pen.headAt(1).inset);
  pen.arrowhead(1, rim, back);
  if (!across) drawCentreMark(pen, centre, distance(centre, rim));
  else if (type === 'radius') pen.lineThrough(centre, rim);
  else {
    pen.lineThrough(addScaled(far, outwards, pointsOut ? 0 : -2 * pen.arrow), rim);
    pen.arrowhead(0, far, scale(back, -1));
  }
  const underlines = style.textPlace !== 'inline';
  if (style.horizontalOutside === false) {
    const baseline = pen.readable(outwards);
    pen.lineThrough(start, addScaled(location, outwards, (underlines ? 1 : -1) * (pen.width / 2 + pen.gap)));
    pen.write(textAt ?? addScaled(location, pen.leftOf(baseline), underlines ? pen.lift : 0), baseline);
    return;
  }
  const up = pen.leftOf(level);
  const rise = textAt && dot(subtract(textAt, rim), up) - (underlines ? pen.lift : 0);
  // The leader bends where it reaches the height of the text. One that is all but level runs straight to it.
  const slope = dot(outwards, up);
  const bend = rise !== undefined && Math.abs(slope) > 0.05 ? rise / slope : undefined;
  const clear = textAt && dot(subtract(textAt, rim), outwards) - pen.width / 2 - pen.gap;
  const elbow = textAt ? addScaled(rim, outwards, Math.max(0, bend ?? clear ?? 0)) : location;
  pen.lineThrough(start, elbow);
  pen.landing(elbow, dot(textAt ? subtract(textAt, elbow) : outwards, level) < 0 ? -1 : 1, textAt);
}

/** From a stand-in for the centre, the line runs beside the true radius, and crosses over to it at the jog. */
function drawJogged(pen: Drafter, rim: Vec3, jog: NonNullable<Definition['jog']>): void {
  const { points, location, textAt } = pen.definition;
  const radial = normalize(subtract(rim, points[0]), pen.level);
  const towards = dot(subtract(rim, jog.centre), radial) < 0 ? scale(radial, -1) : radial;
  const onRadius = (point: Vec3): Vec3 => addScaled(rim, towards, dot(subtract(point, rim), towards));
  const offset = subtract(jog.centre, onRadius(jog.centre));
  const half = magnitude(offset) / Math.tan(toRadians(pen.style.jogDegrees ?? 45)) / 2;
  const turn = addScaled(onRadius(jog.at), towards, -half);
  pen.lineThrough(jog.centre, addScaled(addScaled(turn, offset, 1), towards, 2 * half), turn);
  drawTrack(pen, { line: segment(turn, rim), ends: [1], textAt: textAt ?? location });
}

export function drawRadial(pen: Drafter): void {
  const { type, points, location, textAt, jog } = pen.definition;
  const [centre] = points;
  const radius = distance(centre, points[1]);
  const outwards = normalize(subtract(location, centre), pen.level);
  const rim = rimOf(pen.definition, pen.level);
  drawArcExtension(pen, rim);
  if (jog) drawJogged(pen, rim, jog);
  else if (dot(subtract(rim, centre), outwards) < 0 || distance(centre, location) > radius)
    drawLeader(pen, rim, outwards);
  else {
    const line = segment(type === 'radius' ? centre : addScaled(centre, outwards, -radius), rim);
    drawTrack(pen, { line, ends: type === 'radius' ? [1] : [0, 1], textAt: textAt ?? location });
  }
}
