/**
 * The dimension line itself, straight or curved, with its arrows and text. Places on it are lengths from its start.
 * What does not fit between its ends goes outside, in the order that the style gives.
 */

import { carrierOf, nearestOn, subCurve, tangentAt } from '../../../geometry/along';
import { type Curve, curveLength, pointAt } from '../../../geometry/curve';
import { touchAt } from '../../../geometry/tolerance';
import { addScaled, distance, dot, subtract, type Vec3 } from '../../../geometry/vector';
import type { Drafter, End } from './drafter';

export interface Track {
  readonly line: Curve;
  /** The ends that have an arrow. */
  readonly ends: readonly End[];
  /** Where the user put the text. */
  readonly textAt?: Vec3;
  /** A point of what is measured, from which text that is placed outside keeps away. */
  readonly measured?: Vec3;
  /** The text is written elsewhere. */
  readonly isBare?: boolean;
}

/** Two arrows and a little of the line between them are this many arrows long. */
const ARROW_ROOM = 2.4;

/** `room` is what the text needs along the line. Text that the user placed is inside or outside already. */
function fitOf(
  pen: Drafter,
  length: number,
  room: number,
  inline: boolean,
  placedInside?: boolean,
): { text: boolean; arrows: boolean } {
  const { fit, textInside } = pen.style;
  const ticks = pen.headAt(0).isTick && pen.headAt(1).isTick;
  const [text, arrows] = [length >= room, ticks || length >= ARROW_ROOM * pen.arrow];
  const both = ticks ? text : length >= room + (fit ? 2 : ARROW_ROOM) * pen.arrow;
  if (!fit) return { text: text || textInside === true, arrows: ticks || (inline && text ? both : arrows) };
  if (placedInside === false) return { text: false, arrows };
  if (both || placedInside || textInside) return { text: true, arrows: both || ticks };
  if (fit === 'both') return { text: false, arrows: ticks };
  return text && fit !== 'text' ? { text, arrows: ticks } : { text: false, arrows };
}

/** Returns how far the middle of the text is from the line, towards the text's own top. */
function raiseOf(pen: Drafter, { measured }: Track, foot: Vec3, along: Vec3, baseline: Vec3): number {
  const { textPlace, textRaise = 0 } = pen.style;
  if (textPlace === 'inline') return textRaise * pen.textHeight;
  if (Math.abs(dot(along, baseline)) < 0.999) return 0;
  const isBelow =
    textPlace === 'below' ||
    (textPlace === 'outside' && measured && dot(subtract(measured, foot), pen.leftOf(baseline)) > 0);
  return isBelow ? -pen.lift : pen.lift;
}

export function drawTrack(pen: Drafter, track: Track): void {
  const { line, ends, textAt, isBare } = track;
  const { style, arrow, definition } = pen;
  const length = curveLength(line);
  if (!(length > touchAt(pointAt(line, 0)))) {
    if (!isBare) pen.write(textAt ?? definition.location, pen.level);
    return;
  }
  const pointOf = (place: number): Vec3 => pointAt(line, place / length);
  const alongAt = (place: number): Vec3 => tangentAt(line, place / length);
  const baselineAt = (place: number): Vec3 => {
    const isOutside = place < 0 || place > length;
    const horizontal = isOutside ? (style.horizontalOutside ?? style.horizontalText) : style.horizontalText;
    return definition.textAlong ?? (horizontal ? pen.level : pen.readable(alongAt(place)));
  };
  const halfAt = (place: number): number => (isBare ? 0 : pen.reachAlong(alongAt(place), baselineAt(place)));
  const raiseAt = (place: number): number => raiseOf(pen, track, pointOf(place), alongAt(place), baselineAt(place));
  const isInline = (raise: number): boolean => !pen.straddles && Math.abs(raise) < 0.7 * pen.textHeight;

  const given = textAt && nearestOn(carrierOf(line), textAt) * length;
  const isFree = textAt !== undefined && (style.textMove ?? 'moves the line') !== 'moves the line';
  const offLine = isFree ? distance(textAt, pointOf(given ?? 0)) : 0;
  const isAway = offLine > 1.01 * (pen.lift + pen.gap) || Boolean(definition.aside?.row);
  const middle = length / 2;
  const placedInside = given === undefined ? undefined : !isAway && given >= 0 && given <= length;
  const fits = fitOf(pen, length, 2 * halfAt(middle), isInline(raiseAt(middle)), placedInside);
  const inside = ends.map((end) => pen.headAt(end).isTick || fits.arrows !== (definition.flipped?.[end] === true));
  const isInside = (end: End): boolean => inside[ends.indexOf(end)] ?? true;
  const hidesArrow = (end: End): boolean => !isInside(end) && style.noOutsideArrows === true && fits.text;
  const tailAt = (end: End): number =>
    !ends.includes(end) || hidesArrow(end)
      ? 0
      : !isInside(end)
        ? 2 * arrow
        : pen.headAt(end).isTick
          ? (style.lineBeyondMm ?? 0) * pen.mm
          : 0;

  function usualPlace(): number {
    const nearStart = style.fit
      ? style.textAlong === 'at first'
      : nearestOn(carrierOf(line), definition.location) < 0.5 - 1e-6;
    const side = definition.aside?.side ?? (fits.text ? 0 : nearStart ? -1 : 1);
    const clear = (end: End): number => Math.max(tailAt(end), style.fit ? 2 * arrow : arrow / 2);
    if (side < 0) return -clear(0) - halfAt(-arrow);
    if (side > 0) return length + clear(1) + halfAt(length + arrow);
    const near = Math.min(2 * arrow + halfAt(middle), middle);
    return style.textAlong === 'at first' ? near : style.textAlong === 'at second' ? length - near : middle;
  }
  const place = given ?? usualPlace();
  const [half, baseline, raise] = [halfAt(place), baselineAt(place), raiseAt(place)];
  const isOnLine = !isBare && !isAway;
  const breaks = isOnLine && (isFree ? offLine < pen.height / 2 : isInline(raise));
  const overrun = breaks ? -half : half;
  const carries = isOnLine && !(isFree && style.textMove === 'is free');
  const from = Math.min(-tailAt(0), carries && place < 0 ? place - overrun : 0);
  const to = Math.max(length + tailAt(1), carries && place > length ? place + overrun : 0);

  const suppressed = [style.noFirstLine, style.noSecondLine].map((is) => is === true && ends.length === 2);
  const split = place > 0 && place < length ? place : middle;
  const cuts: [number, number][] = [];
  if (breaks) cuts.push([place - half, place + half]);
  if (suppressed[0]) cuts.push([-Infinity, split - (breaks ? 0 : halfAt(split))]);
  if (suppressed[1]) cuts.push([split + (breaks ? 0 : halfAt(split)), Infinity]);
  if (suppressed[0] && suppressed[1]) cuts.push([-Infinity, Infinity]);
  if (style.lineInside === false && !inside.includes(true)) cuts.push([0, length]);
  for (const end of ends) {
    const [tip, inwards] = [end * length, (end === 0) === isInside(end) ? 1 : -1];
    if (suppressed[end] || hidesArrow(end)) continue;
    const { inset, isTick } = pen.headAt(end);
    if (inset > 0) cuts.push(inwards > 0 ? [tip, tip + inset] : [tip - inset, tip]);
    const chord = subtract(pointOf(tip + inwards * (isTick ? 1e-3 * length : arrow)), pointOf(tip));
    pen.arrowhead(end, pointOf(tip), chord);
  }
  let start = from;
  for (const [cutFrom, cutTo] of [...cuts.sort(([a], [b]) => (a < b ? -1 : 1)), [to, to]]) {
    const stop = Math.min(cutFrom, to);
    if (stop > start + 1e-9 * length) pen.line(subCurve(line, start / length, stop / length));
    start = Math.max(start, cutTo);
  }

  if (isBare) return;
  const rows = (definition.aside?.row ?? 0) * (pen.height + 2 * pen.gap);
  const up =
    Math.abs(dot(alongAt(place), baseline)) < 0.999 && rows ? pen.leftOf(alongAt(place)) : pen.leftOf(baseline);
  const at = isFree ? textAt : addScaled(pointOf(place), up, raise + rows);
  if (isAway && style.textMove !== 'is free') pen.writeOnLeader(pointOf(middle), at, baseline);
  else pen.write(at, baseline);
}
