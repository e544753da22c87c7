/** What every kind of dimension is drawn with: its style's sizes in drawing units, its pens, its arrows and its text. */

import { subCurve } from '../../../geometry/along';
import { arcAbout } from '../../../geometry/circles';
import { type Curve, segment, segmentsThrough } from '../../../geometry/curve';
import { rectangleIn } from '../../../geometry/loops';
import { degreesOf, normalOrNone, type Plane, planeOf, pointIn } from '../../../geometry/plane';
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
import { type Appearance, appearanceOf, sameAppearance } from '../../records/appearance';
import type { Arrow } from '../../records/arrows';
import type { DimensionStyle } from '../../records/dimension-style';
import type { Resources } from '../kind';
import { layOutMText, type MText } from '../mtext';
import { ARROWHEADS } from './arrowheads';
import { rangesBetweenGaps } from './gaps';
import { addArrow, type Graphics, noGraphics } from './graphics';
import { type Definition, type Dimension, dimensionStyleOf, unitsPerMm } from './record';
import { dimensionText } from './text';

export interface DimensionGraphics extends Graphics {
  /** The room that the text takes. The plane's origin is its middle. */
  readonly textBox: { readonly plane: Plane; readonly width: number; readonly height: number };
  /** The dimension and extension lines, before any gap is cut from them. */
  readonly strokes: readonly Curve[];
}

export type End = 0 | 1;

interface Head {
  readonly arrow: Arrow;
  readonly block?: string;
  readonly size: number;
  /** How far short of the tip the dimension line stops. */
  readonly inset: number;
  readonly isTick: boolean;
}

/** The symbol of an arc's length is half a circle, this many heights of the text across. */
const ARC_SYMBOL_WIDTH = 1;

export class Drafter {
  readonly style: DimensionStyle;
  readonly normal: Vec3;
  readonly level: Vec3;
  /** Drawing units to a millimetre of the style. */
  readonly mm: number;
  readonly gap: number;
  readonly arrow: number;
  readonly width: number;
  readonly height: number;
  /** The text has a part above the dimension line and a part below it. */
  readonly straddles: boolean;
  private readonly text: MText;
  private readonly symbolRoom: readonly [before: number, above: number];
  private readonly pens: (Graphics & { readonly appearance: Appearance })[];
  private readonly strokes: Curve[] = [];
  private readonly texts: MText[] = [];
  private textPlane: Plane;

  constructor(
    private readonly entity: Dimension,
    readonly definition: Definition,
    resources: Resources,
  ) {
    const style = dimensionStyleOf(entity, resources.tables);
    this.style = style;
    this.normal = definition.normal ?? Z_AXIS;
    this.level = definition.level ?? planeOf(definition.normal).x;
    this.mm = unitsPerMm(style, resources.tables);
    this.gap = style.textGapMm * this.mm;
    this.arrow = style.arrowSizeMm * this.mm;
    this.pens = [{ ...noGraphics(), appearance: appearanceOf(entity) }];
    this.textPlane = planeOf(definition.normal, definition.location);
    const height = style.textHeightMm * this.mm;
    const markup = dimensionText(entity, definition, resources.tables);
    const { textFill: fill = 'none', arcSymbol = 'before' } = style;
    this.straddles = markup.replaceAll('\\\\', '').includes('\\X');
    this.text = {
      kind: 'mtext',
      ...this.appearanceWith(style.textColour),
      text: markup,
      at: definition.location,
      height,
      style: style.textStyle,
      horizontal: 'centre',
      vertical: 'middle',
      ...(fill !== 'none' && { box: { margin: this.gap / height / 2, fill } }),
      normal: normalOrNone(this.normal),
    };
    const symbol = definition.type === 'arc' ? arcSymbol : 'none';
    this.symbolRoom = [
      symbol === 'before' ? 1.3 * ARC_SYMBOL_WIDTH * height : 0,
      symbol === 'above' ? 0.8 * height : 0,
    ];
    const block = layOutMText(this.text, resources);
    this.width = block.width + this.symbolRoom[0];
    // A stack reaches above and below its line of text.
    this.height = block.height + this.symbolRoom[1] + (markup.includes('\\S') ? 0.6 * height : 0);
  }

  get textHeight(): number {
    return this.text.height;
  }

  /** How far the middle of the text is from a line that it stands on. */
  get lift(): number {
    return this.straddles ? 0 : this.gap * (this.style.textFrame ? 2 : 1) + this.height / 2;
  }

  private appearanceWith(
    colour: DimensionStyle['lineColour'] = 'byblock',
    weight: DimensionStyle['lineWeightMm'] = 'byblock',
    linetype = '',
  ): Appearance {
    return appearanceOf({
      ...this.entity,
      ...(colour !== 'byblock' && { colour: colour === 'bylayer' ? undefined : colour }),
      ...(weight !== 'byblock' && { lineweightMm: weight === 'bylayer' ? undefined : weight }),
      ...(linetype && { linetype }),
    });
  }

  private penFor(appearance: Appearance): Graphics {
    const known = this.pens.find((pen) => sameAppearance(pen.appearance, appearance));
    return known ?? this.pens[this.pens.push({ ...noGraphics(), appearance }) - 1];
  }

  private stroke(appearance: Appearance, curves: readonly Curve[]): void {
    const gaps = this.entity.breaks?.gaps;
    this.strokes.push(...curves);
    this.penFor(appearance).lines.push(
      ...(gaps
        ? curves.flatMap((curve) => rangesBetweenGaps(curve, gaps).map((range) => subCurve(curve, ...range)))
        : curves),
    );
  }

  line(...curves: Curve[]): void {
    const { lineColour, lineWeightMm, lineLinetype } = this.style;
    this.stroke(this.appearanceWith(lineColour, lineWeightMm, lineLinetype), curves);
  }

  lineThrough(...points: Vec3[]): void {
    this.line(...segmentsThrough(points).filter(({ from, to }) => distance(from, to) > touchAt(to)));
  }

  extensionLine(end: End, ...curves: Curve[]): void {
    const { style } = this;
    const linetype = end ? style.secondExtensionLinetype : style.firstExtensionLinetype;
    this.stroke(this.appearanceWith(style.extensionColour, style.extensionWeightMm, linetype), curves);
  }

  /** The extension line from a measured point to the dimension line, and `further` than it usually goes. */
  extend(end: End, from: Vec3, to: Vec3, further = 0): void {
    const { style, mm } = this;
    const reach = distance(from, to);
    const offset = style.extensionOffsetMm * mm;
    if ((end ? style.noSecondExtension : style.noFirstExtension) || reach <= offset + touchAt(to)) return;
    const direction = normalize(subtract(to, from));
    const start = style.fixedExtension ? Math.max(offset, reach - (style.fixedExtensionMm ?? 0) * mm) : offset;
    const stop = reach + style.extensionBeyondMm * mm + further;
    if (stop > start)
      this.extensionLine(end, segment(addScaled(from, direction, start), addScaled(from, direction, stop)));
  }

  /** A plain tick would not show which circle is meant, so on a radius or diameter it gives way to an arrow. */
  headAt(end: End): Head {
    const { style, definition } = this;
    const { secondArrow = 'same' } = style;
    const isSecond = end === 1 && (secondArrow !== 'same' || Boolean(style.secondArrowBlock));
    const block = isSecond ? style.secondArrowBlock : style.arrowBlock;
    if (block) return { arrow: 'closed', block, size: this.arrow, inset: this.arrow, isTick: false };
    const given = isSecond && secondArrow !== 'same' ? secondArrow : style.arrow;
    const arrow =
      given === 'tick' && (definition.type === 'radius' || definition.type === 'diameter') ? 'closed' : given;
    const size = (arrow === 'tick' && style.tickSizeMm ? style.tickSizeMm : style.arrowSizeMm) * this.mm;
    const { inset = 0, isTick = false } = ARROWHEADS[arrow];
    return { arrow, size, inset: inset * size, isTick };
  }

  /** `back` points away from the tip. */
  arrowhead(end: End, tip: Vec3, back: Vec3): void {
    const { arrow, block, size } = this.headAt(end);
    const pen = this.penFor(this.appearanceWith(this.style.lineColour, this.style.lineWeightMm));
    addArrow(pen, arrow, tip, back, size, this.normal, block);
  }

  /** A quarter turn anticlockwise. */
  leftOf(direction: Vec3): Vec3 {
    return cross(this.normal, direction);
  }

  isLevel(direction: Vec3): boolean {
    return Math.abs(dot(direction, this.level)) >= 0.999;
  }

  /** Text is read from the bottom of the sheet or from its right. */
  readable(direction: Vec3): Vec3 {
    const [x, y] = [dot(direction, this.level), dot(direction, this.leftOf(this.level))];
    return (Math.abs(x) > 2e-5 ? x : y) < 0 ? scale(direction, -1) : direction;
  }

  /** How much of a line through its middle the text covers on each side, with the gap. */
  reachAlong(line: Vec3, baseline: Vec3): number {
    const [cos, sin] = [dot(line, baseline), dot(line, this.leftOf(baseline))];
    return Math.min((this.width / 2 + this.gap) / Math.abs(cos), (this.height / 2 + this.gap) / Math.abs(sin));
  }

  /** Writes the text with its middle at a point. */
  write(at: Vec3, baseline: Vec3): void {
    const { width, height, gap, symbolRoom, textHeight } = this;
    const x = this.definition.textAlong ?? baseline;
    const plane = { origin: at, x, y: this.leftOf(x) };
    this.textPlane = plane;
    this.texts.push({
      ...this.text,
      at: pointIn(plane, symbolRoom[0] / 2, -symbolRoom[1] / 2),
      rotationDegrees: degreesOf(x, this.normal) || undefined,
    });
    if (this.style.textFrame)
      this.penFor(this.appearanceWith(this.style.lineColour, this.style.lineWeightMm)).lines.push(
        ...rectangleIn(plane, -width / 2 - gap, -height / 2 - gap, width / 2 + gap, height / 2 + gap),
      );
    if (!symbolRoom[0] && !symbolRoom[1]) return;
    const radius = (ARC_SYMBOL_WIDTH * textHeight) / 2;
    const centre = symbolRoom[0]
      ? pointIn(plane, radius - width / 2, -radius / 3)
      : pointIn(plane, 0, height / 2 - radius);
    this.penFor(appearanceOf(this.text)).lines.push(
      arcAbout(centre, addScaled(centre, x, radius), Math.PI, this.normal),
    );
  }

  /** A level line from the end of a leader, and the text on it or beside it. `side` is 1 to the right and -1 to the left. */
  landing(elbow: Vec3, side: number, at?: Vec3): void {
    const { level, width, gap } = this;
    const underlines = this.style.textPlace !== 'inline';
    const reach = underlines ? width / 2 + gap : this.arrow + gap + width / 2;
    const middle =
      at ?? addScaled(addScaled(elbow, level, side * reach), this.leftOf(level), underlines ? this.lift : 0);
    const length = side * dot(subtract(middle, elbow), level) + (underlines ? 1 : -1) * (width / 2 + gap);
    if (length > 0) this.lineThrough(elbow, addScaled(elbow, level, side * length));
    this.write(middle, level);
  }

  /** Text that stands away from its dimension line, with a leader from a point of that. */
  writeOnLeader(from: Vec3, at: Vec3, baseline: Vec3): void {
    const up = this.leftOf(baseline);
    const side = dot(subtract(at, from), baseline) < 0 ? -1 : 1;
    const half = this.width / 2 + this.gap;
    const underlines = this.style.textPlace !== 'inline';
    const foot = addScaled(at, up, underlines ? -this.lift : 0);
    const [near, far] = (underlines ? [-half, half] : [-half - this.arrow, -half]).map((x) =>
      addScaled(foot, baseline, side * x),
    );
    this.lineThrough(from, near, far);
    this.write(at, baseline);
  }

  finish(): DimensionGraphics {
    const [{ appearance: _, ...own }, ...parts] = this.pens;
    const { textPlane: plane, width, height, texts, strokes } = this;
    return { ...own, ...(parts.length > 0 && { parts }), texts, strokes, textBox: { plane, width, height } };
  }
}
