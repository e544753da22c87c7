/** Colours and lineweights as DXF has them. */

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
import type { Identity } from '../../../model/records/identity';
import type { NumberFormat } from '../../../model/records/number-format';
import { BASE_LAYER, STANDARD_STYLE } from '../../../model/records/tables';
import { BLACK, channelOf, fromHex } from '../../../raster/rgba';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import { joinGroup } from './groups';
import type { OwnEntry } from './records';
import type { Pairs } from './tags';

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

export function textStyleName(name: string | undefined, context: WriteContext): string {
  return context.nameIn('textStyles', name) ?? context.nameIn('textStyles', STANDARD_STYLE) ?? STANDARD_STYLE;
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
  entityProperties: Appearance & Identity & { readonly group?: string },
  owner: string,
  context: WriteContext,
  placed = context.records.place(entityProperties),
  entry?: OwnEntry,
): string {
  const { out } = context;
  const { colour, linetype, lineweightMm, transparency } = entityProperties;
  const { group } = entityProperties;
  if (group && context.version === 'r12') context.report.note('Took {n} entities out of their groups, which R12 lacks');
  const inGroup = group && context.version !== 'r12' && { reactors: [joinGroup(context, group, owner, placed.handle)] };
  const handle = context.records.begin(type, owner, inGroup ? { ...placed, ...inGroup } : placed, entry);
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
