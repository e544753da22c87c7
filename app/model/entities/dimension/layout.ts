/** Draws a dimension from its definition. What does not fit between the extension lines goes outside: arrows first, then text. */

import { carrierOf, distanceTo, nearestOn, spanOf, subCurve, tangentAt } from '../../../geometry/along';
import { arcThrough } from '../../../geometry/circles';
import { parameterOn } from '../../../geometry/crossings';
import { type Curve, curveLength, pointAt, segment, segmentsThrough } from '../../../geometry/curve';
import { degreesOf, normalOrNone, planeOf } from '../../../geometry/plane';
import { touchAt } from '../../../geometry/tolerance';
import {
  addScaled,
  cross,
  distance,
  dot,
  normalize,
  scale,
  subtract,
  type Vec3,
  Z_AXIS,
} from '../../../geometry/vector';
import { appearanceOf } from '../../records/appearance';
import type { DimensionStyle } from '../../records/dimension-style';
import type { Resources } from '../kind';
import { layOutMText, type MText } from '../mtext';
import { addArrow, type Graphics, noGraphics } from './graphics';
import { angleArc, dimensionText, isAngular, measuringDirection } from './measure';
import { type Definition, type Dimension, dimensionStyleOf, unitsPerMm } from './record';
import { feetOf } from './reshape';

class Layout {
  readonly graphics = noGraphics();
  private readonly style: DimensionStyle;
  private readonly normal: Vec3;
  private readonly level: Vec3;
  private readonly mm: number;
  private readonly gap: number;
  private readonly arrow: number;
  private readonly text: MText;
  private readonly width: number;
  private readonly height: number;

  constructor(
    entity: Dimension,
    private readonly definition: Definition,
    resources: Resources,
  ) {
    const style = dimensionStyleOf(entity, resources.tables);
    this.style = style;
    this.normal = definition.normal ?? Z_AXIS;
    this.level = planeOf(definition.normal).x;
    this.mm = unitsPerMm(style, resources.tables);
    this.gap = style.textGapMm * this.mm;
    this.arrow = style.arrowSizeMm * this.mm;
    this.text = {
      kind: 'mtext',
      ...appearanceOf(entity),
      ...(style.textColour !== undefined && { colour: style.textColour }),
      text: dimensionText(entity, definition, resources.tables),
      at: definition.location,
      height: style.textHeightMm * this.mm,
      style: style.textStyle,
      horizontal: 'centre',
      vertical: 'middle',
      normal: normalOrNone(this.normal),
    };
    const block = layOutMText(this.text, resources);
    this.width = block.width;
    // A stacked tolerance reaches above and below its line of text.
    this.height = block.height + (this.text.text.includes('\\S') ? 0.6 * this.text.height : 0);
  }

  linear(): void {
    const { points } = this.definition;
    const feet = feetOf(this.definition);
    if (!this.style.noFirstExtension) this.extend(points[0], feet[0]);
    if (!this.style.noSecondExtension) this.extend(points[1], feet[1]);
    this.track(segment(feet[0], feet[1]), [true, true], this.definition.textAt);
  }

  angular(): void {
    const { type, points, textAt } = this.definition;
    const arc = angleArc(this.definition);
    const arms =
      type === 'sector'
        ? [segment(points[0], points[1]), segment(points[0], points[2])]
        : [segment(points[0], points[1]), segment(points[2], points[3])];
    for (const end of [pointAt(arc, 0), pointAt(arc, 1)]) {
      const arm = distanceTo(carrierOf(arms[0]), end) < distanceTo(carrierOf(arms[1]), end) ? arms[0] : arms[1];
      this.extend(pointAt(arm, nearestOn(spanOf(arm), end)), end);
    }
    this.track(arc, [true, true], textAt);
  }

  radial(): void {
    const {
      type,
      points: [centre, onCircle, middleOfArc, endOfArc],
      location,
    } = this.definition;
    const radius = distance(centre, onCircle);
    const outwards = normalize(subtract(location, centre), this.level);
    const arc = middleOfArc && arcThrough(onCircle, middleOfArc, endOfArc);
    const [near, far] = [radius, -radius].map((reach) => addScaled(centre, outwards, reach));
    const misses = (point: Vec3): boolean => arc !== undefined && parameterOn(spanOf(arc), point) === undefined;
    // The arrow lands on the arc: through the centre if need be, and failing that on an extension of it.
    const rim = misses(near) && !misses(far) ? far : near;
    if (arc && misses(rim)) {
      const t = nearestOn(carrierOf(arc), rim);
      this.graphics.lines.push(subCurve(arc, t < 0 ? 0 : 1, t));
    }
    if (rim === near && distance(centre, location) <= radius) {
      this.track(
        segment(type === 'radius' ? centre : addScaled(centre, outwards, -radius), rim),
        [type === 'diameter', true],
        location,
      );
      return;
    }
    const side = dot(outwards, this.level) < 0 ? -1 : 1;
    const above = this.style.textPlace === 'above';
    const landing = above ? this.width + 2 * this.gap : this.arrow;
    this.graphics.lines.push(...segmentsThrough([rim, location, addScaled(location, this.level, side * landing)]));
    addArrow(
      this.graphics,
      this.style.arrow === 'tick' ? 'closed' : this.style.arrow,
      rim,
      outwards,
      this.arrow,
      this.normal,
    );
    const middle = addScaled(location, this.level, side * (above ? landing / 2 : landing + this.gap + this.width / 2));
    this.write(addScaled(middle, cross(this.normal, this.level), above ? this.gap + this.height / 2 : 0), this.level);
  }

  ordinate(): void {
    const {
      points: [, feature],
      location,
    } = this.definition;
    const across = cross(this.normal, measuringDirection(this.definition));
    const reach = dot(subtract(location, feature), across);
    const away = scale(across, reach < 0 ? -1 : 1);
    const leg = Math.min(Math.abs(reach) / 3, 2 * this.arrow);
    const start = addScaled(feature, away, Math.min(this.style.extensionOffsetMm * this.mm, leg));
    this.graphics.lines.push(
      ...segmentsThrough([
        start,
        addScaled(feature, away, Math.abs(reach) - 2 * leg),
        addScaled(location, away, -leg),
        location,
      ]),
    );
    this.write(addScaled(location, away, this.gap + this.width / 2), this.readable(away));
  }

  private extend(from: Vec3, to: Vec3): void {
    const offset = this.style.extensionOffsetMm * this.mm;
    if (distance(from, to) <= offset + touchAt(to)) return;
    const direction = normalize(subtract(to, from));
    this.graphics.lines.push(
      segment(addScaled(from, direction, offset), addScaled(to, direction, this.style.extensionBeyondMm * this.mm)),
    );
  }

  /** Text is read from the bottom of the sheet or from its right. */
  private readable(direction: Vec3): Vec3 {
    const degrees = degreesOf(direction, this.normal);
    return degrees > 90.001 && degrees <= 270.001 ? scale(direction, -1) : direction;
  }

  private write(at: Vec3, direction: Vec3): void {
    this.graphics.texts.push({ ...this.text, at, rotationDegrees: degreesOf(direction, this.normal) || undefined });
  }

  /** Half the text's extent along a direction. */
  private reachAlong(direction: Vec3): number {
    if (!this.style.horizontalText) return this.width / 2 + this.gap;
    const [cos, sin] = [dot(direction, this.level), dot(direction, cross(this.normal, this.level))];
    return Math.min((this.width / 2 + this.gap) / Math.abs(cos), (this.height / 2 + this.gap) / Math.abs(sin));
  }

  /** The dimension line itself, straight or curved, with its arrows and text. Places on it are lengths from its start. */
  private track(line: Curve, arrows: readonly [boolean, boolean], textAt: Vec3 | undefined): void {
    const { style, arrow, normal } = this;
    const length = curveLength(line);
    if (!(length > touchAt(pointAt(line, 0)))) {
      this.write(textAt ?? this.definition.location, this.level);
      return;
    }
    const half = this.reachAlong(tangentAt(line, 0.5));
    const inline =
      style.textPlace === 'inline' ||
      (style.horizontalText === true && Math.abs(dot(tangentAt(line, 0.5), this.level)) < 0.999);
    const pointed = style.arrow === 'closed' || style.arrow === 'open';
    const textFits = length >= 2 * half;
    const arrowsFit = !pointed || length >= 2.4 * arrow + (inline && textFits ? 2 * half : 0);
    const tail = arrowsFit ? 0 : 2 * arrow;
    const atStart = nearestOn(carrierOf(line), this.definition.location) < 0.5 - 1e-6;
    const beyond = Math.max(tail, arrow / 2) + half;
    const place = textAt
      ? nearestOn(carrierOf(line), textAt) * length
      : textFits
        ? length / 2
        : atStart
          ? -beyond
          : length + beyond;

    const overrun = inline ? -half : half;
    const from = Math.min(arrows[0] ? -tail : 0, place < 0 ? place - overrun : 0);
    const to = Math.max(length + tail, place > length ? place + overrun : 0);
    for (const [start, end] of inline
      ? [
          [from, Math.min(to, place - half)],
          [Math.max(from, place + half), to],
        ]
      : [[from, to]]) {
      if (end > start) this.graphics.lines.push(subCurve(line, start / length, end / length));
    }
    for (const end of [0, 1].filter((i) => arrows[i])) {
      const inwards = ((end === 0) === arrowsFit ? arrow : -arrow) / length;
      addArrow(
        this.graphics,
        style.arrow,
        pointAt(line, end),
        subtract(pointAt(line, end + inwards), pointAt(line, end)),
        arrow,
        normal,
      );
    }
    const direction = style.horizontalText ? this.level : this.readable(tangentAt(line, place / length));
    this.write(
      addScaled(pointAt(line, place / length), cross(normal, direction), inline ? 0 : this.gap + this.height / 2),
      direction,
    );
  }
}

export function layOutDimension(entity: Dimension, definition: Definition, resources: Resources): Graphics {
  const layout = new Layout(entity, definition, resources);
  if (isAngular(definition)) layout.angular();
  else if (definition.type === 'radius' || definition.type === 'diameter') layout.radial();
  else if (definition.type === 'ordinate') layout.ordinate();
  else layout.linear();
  return layout.graphics;
}
