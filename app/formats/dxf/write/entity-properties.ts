/** Colours, lineweights and dimension styles as DXF has them. */

import { leastBy } from '../../../base/collections';
import { LruCache } from '../../../base/memoize';
import { coordinatesIn, planeOf } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { dot, Z_AXIS } from '../../../geometry/vector';
import type { Entity, KindName } from '../../../model/entities/registry';
import type { Appearance } from '../../../model/records/appearance';
import { BY_BLOCK } from '../../../model/records/appearance';
import type { Colour } from '../../../model/records/colour';
import { toRgba } from '../../../model/records/colour';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import type { Identity } from '../../../model/records/identity';
import type { NumberFormat } from '../../../model/records/number-format';
import { conversionFactor } from '../../../model/records/number-format';
import { BASE_LAYER, STANDARD_STYLE } from '../../../model/records/tables';
import { UNIT_MM } from '../../../model/records/units';
import { BLACK, channelOf, fromHex } from '../../../raster/rgba';
import { placeIn } from '../foreign-rules';
import { valueTypeOf } from '../group-codes';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import type { OwnEntry } from './records';
import type { Pairs, Tag } from './tags';

/** In hundredths of a millimetre. DXF allows no others. */
const WEIGHTS = [0, 5, 9, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 106, 120, 140, 158, 200, 211];
const DEFAULT_WEIGHT = -3;

export const weightCode = (mm: number): number =>
  mm === 0 ? DEFAULT_WEIGHT : (leastBy(WEIGHTS, (weight) => Math.abs(weight - 100 * mm)) as number);

export const trueColourCode = (colour: Colour): number | undefined =>
  typeof colour === 'string' ? Number.parseInt(colour.slice(1), 16) : undefined;

const indexes = new LruCache<number>(1000);

/** A true colour also gets the nearest of the palette, for programs that know no other. */
export function colourIndex(colour: Colour): number {
  if (typeof colour === 'number') return colour;
  const away = (index: number): number =>
    Math.hypot(...[0, 1, 2].map((k) => channelOf(toRgba(index, BLACK), k) - channelOf(fromHex(colour), k)));
  return indexes.getOr(
    colour,
    () =>
      leastBy(
        Array.from({ length: 255 }, (_, i) => i + 1),
        away,
      ) as number,
  );
}

export const transparencyCode = (transparency: number): number => 0x02000000 + Math.round(255 * (1 - transparency));

const FORMAT_CODES = { decimal: 2, engineering: 3, architectural: 4, fractional: 5 };
export const unitFormatCode = (format: NumberFormat['format']): number => FORMAT_CODES[format];

/** The same codes in the same order for every style. */
export function dimensionVariables(style: DimensionStyle, context: WriteContext): Tag[] {
  const { settings } = context.drawing;
  const size = (mm: number): number => mm / UNIT_MM[settings.units];
  return [
    [40, style.scale],
    [41, size(style.arrowSizeMm)],
    [42, size(style.extensionOffsetMm)],
    [43, size(style.baselineSpacingMm)],
    [44, size(style.extensionBeyondMm)],
    [140, size(style.textHeightMm)],
    [142, style.arrow === 'tick' ? size(style.arrowSizeMm) / 2 : 0],
    // In DXF, feet and inches always count a unit as an inch.
    [144, style.lengthFactor * conversionFactor(style, settings.units)],
    [45, (style.roundTo ?? 0) * conversionFactor(style, settings.units)],
    [75, Number(style.noFirstExtension === true)],
    [76, Number(style.noSecondExtension === true)],
    [178, style.textColour === undefined ? 0 : colourIndex(style.textColour)],
    [147, size(style.textGapMm)],
    [73, Number(style.horizontalText === true)],
    [74, Number(style.horizontalText === true)],
    [77, Number(style.textPlace === 'above')],
    [78, (style.trailingZeros ? 0 : 8) + (style.dropLeadingZero ? 4 : 0)],
    [179, style.angleDecimals],
    [271, style.decimals],
    [277, unitFormatCode(style.format)],
    [278, style.decimalComma ? 44 : 46],
    [340, context.handleOf(`STYLE ${textStyleName(style.textStyle, context)}`)],
  ];
}

export function textStyleName(name: string | undefined, context: WriteContext): string {
  return context.nameIn('textStyles', name) ?? context.nameIn('textStyles', STANDARD_STYLE) ?? STANDARD_STYLE;
}

export const LAST_R12_VARIABLE = 178;

/** Other data of AutoCAD's, and the overrides that Casement does not interpret, are merged in. */
export function putOverrides({ out, version }: WriteContext, all: readonly Tag[]): void {
  const variables = all
    .filter(([code]) => version !== 'r12' || code <= LAST_R12_VARIABLE)
    .flatMap(([code, value]) => [1070, code, code === 340 ? 1005 : valueTypeOf(code) === 'float' ? 1040 : 1070, value]);
  if (variables.length === 0) return;
  const others = out.takeExtended('ACAD');
  const at = placeIn(others, 1000, 'DSTYLE');
  out.put(1001, 'ACAD');
  if (at < 0) out.putForeign([1000, 'DSTYLE', 1002, '{', ...variables, 1002, '}', ...others]);
  else out.putForeign([...others.slice(0, at + 4), ...variables, ...others.slice(at + 4)]);
}

export function noteLosses(
  { colour, transparency, lineweightMm, linetypeScale }: Partial<Appearance>,
  { version, report }: WriteContext,
): void {
  if (isAtLeast(version, '2004')) return;
  if (typeof colour === 'string' && colour !== BY_BLOCK)
    report.note('Wrote {n} true colours as the nearest of the palette');
  if (transparency) report.note('Left out {n} transparencies, which this version lacks');
  if (version === 'r12' && (lineweightMm || linetypeScale))
    report.note('Left out {n} lineweights and dash scales, which R12 lacks');
}

/** The group for a thickness along a normal. */
export const thicknessAlong = (thickness: Vec3 | undefined, normal: Vec3 = Z_AXIS): Pairs => [
  39,
  thickness && dot(thickness, normal),
];

/** Begins an entity of the block whose record is `owner`, and returns its handle. */
export function beginEntity(
  type: string,
  entityProperties: Appearance & Identity,
  owner: string,
  context: WriteContext,
  placed = context.records.place(entityProperties),
  entry?: OwnEntry,
): string {
  const { out } = context;
  const { colour, linetype, lineweightMm, transparency } = entityProperties;
  const handle = context.records.begin(type, owner, placed, entry);
  if (type !== 'BLOCK' && type !== 'ENDBLK') context.drawOrders.get(owner)?.push(handle);
  noteLosses(entityProperties, context);
  out.put(
    100,
    'AcDbEntity',
    67,
    context.paperUnits && 1,
    8,
    context.nameIn('layers', entityProperties.layer) ?? BASE_LAYER,
  );
  out.put(6, linetype === BY_BLOCK ? 'ByBlock' : context.nameIn('linetypes', linetype));
  if (colour !== undefined)
    out.put(
      62,
      colour === BY_BLOCK ? 0 : colourIndex(colour),
      420,
      colour === BY_BLOCK ? undefined : trueColourCode(colour),
    );
  if (lineweightMm !== undefined) out.put(370, lineweightMm === BY_BLOCK ? -2 : weightCode(lineweightMm));
  if (transparency !== undefined) out.put(440, transparency === BY_BLOCK ? 0x01000000 : transparencyCode(transparency));
  if (context.version !== 'r12')
    out.put(48, entityProperties.linetypeScale, 60, entityProperties.invisible ? 1 : undefined);
  if (placed.foreign?.groups) out.put(...context.records.carriedGroups(placed));
  return handle;
}

/** A point in the coordinates that a flat entity's normal implies. */
export const inObject = (point: Vec3, normal: Vec3 | undefined): Vec3 =>
  normal ? coordinatesIn(planeOf(normal), point) : point;

export type EntityWriter<K extends KindName> = (
  entity: Extract<Entity, { kind: K }>,
  owner: string,
  context: WriteContext,
) => void;
