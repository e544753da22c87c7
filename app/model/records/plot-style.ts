/** Colour-dependent plot style tables, which give each colour of a drawing its ink and its lineweight on paper. */

import * as v from 'valibot';
import { channelOf, mix, type Rgba, rgba, WHITE } from '../../raster/rgba';
import { type Colour, colourSchema, toRgba } from './colour';
import { nameKey } from './tables';
import { flag, fraction, notNegative } from './values';

/** What is left out stays as the entity has it. */
const penSchema = v.strictObject({
  colour: v.optional(colourSchema),
  greyscale: flag,
  /** The share of the ink that is laid down. The rest is white. */
  screening: v.optional(fraction),
  lineweightMm: v.optional(notNegative),
});
export type PlotPen = Readonly<v.InferOutput<typeof penSchema>>;

export const plotStyleSchema = v.strictObject({
  /** A table whose file was not found has only its name. */
  name: v.string(),
  /** The pens by colour index. `indexed` serves every other index, and `true` all true colours. */
  pens: v.optional(v.record(v.pipe(v.string(), v.regex(/^(\d{1,3}|indexed|true)$/)), penSchema)),
});
export type PlotStyle = Readonly<v.InferOutput<typeof plotStyleSchema>>;

const [BLACK_PEN, GREY_PEN]: readonly PlotPen[] = [{ colour: '#000000' }, { greyscale: true }];

export const SUPPLIED_PLOT_STYLES: readonly PlotStyle[] = [
  { name: 'monochrome', pens: { indexed: BLACK_PEN, true: BLACK_PEN } },
  { name: 'greyscale', pens: { indexed: GREY_PEN, true: GREY_PEN } },
];

export const NO_PLOT_STYLE = 'none';

/** The supplied tables and some others, each name once. */
export const plotStylesAmong = (others: readonly (PlotStyle | undefined)[]): PlotStyle[] => [
  ...new Map(
    [...SUPPLIED_PLOT_STYLES, ...others.flatMap((style) => style ?? [])].map((style) => [style.name, style]),
  ).values(),
];

/** The tables that come with AutoCAD are known by their names. As in any `.ctb`, true colours stay as they are. */
function standardPensOf(file: string): PlotStyle['pens'] {
  const [, percent] = /^screening (\d\d|100)%\.ctb$/.exec(file) ?? [];
  if (percent) return { indexed: { screening: Number(percent) / 100 } };
  if (/^gr[ae]yscale\.ctb$/.test(file)) return { indexed: GREY_PEN };
  if (/^monochrome\.[cs]tb$/.test(file)) return { indexed: BLACK_PEN };
  return /^(acad|acadlt|default)\.[cs]tb$/.test(file) ? {} : undefined;
}

/** The table of a name, with its pens where it is a supplied or a standard one. */
export function plotStyleNamed(name: string): PlotStyle {
  const key = nameKey(name.replace(/^.*[\\/]/, ''));
  const supplied = SUPPLIED_PLOT_STYLES.find((style) => style.name === key.replace('gray', 'grey'));
  const pens = standardPensOf(key);
  return supplied ?? { name, ...(pens && { pens }) };
}

/** A true white is a mask, and no table inks it. */
export function plotPenOf(style: PlotStyle | undefined, colour: Colour): PlotPen | undefined {
  const pens = style?.pens;
  if (typeof colour === 'number') return pens?.[colour] ?? pens?.indexed;
  return colour.toLowerCase() === '#ffffff' ? undefined : pens?.true;
}

/** The ink that a pen gives a colour. Grey is the luma of ITU-R BT.601. */
export function inkOfPen(pen: PlotPen | undefined, own: Rgba, automatic: Rgba): Rgba {
  if (!pen) return own;
  const colour = pen.colour === undefined ? own : toRgba(pen.colour, automatic);
  const luma = Math.round(0.299 * channelOf(colour, 0) + 0.587 * channelOf(colour, 1) + 0.114 * channelOf(colour, 2));
  const ink = pen.greyscale ? rgba(luma, luma, luma) : colour;
  return pen.screening === undefined ? ink : mix(WHITE, ink, pen.screening);
}

/** Whether the pen's author chose its ink, which is then neither strengthened nor called faint. */
export const setsInk = (pen: PlotPen | undefined): boolean => pen?.colour !== undefined || pen?.screening !== undefined;
