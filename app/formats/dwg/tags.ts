/** acad-ts's values as DXF has them. */

import type { CadObject, Color } from '@node-projects/acad-ts';
import { AUTOMATIC } from '../../model/records/colour';
import { BASE_LAYER } from '../../model/records/tables';
import { hexOfBytes, valueTypeOf } from '../dxf/group-codes';
import type { DrawingBuilder } from '../dxf/read/builder';

interface Point {
  readonly x: number;
  readonly y: number;
  readonly z?: number;
}

/** Each code is followed by its value. One that is missing is left out, and a point takes two or three codes. */
export type DwgPairs = readonly (number | string | boolean | Point | null | undefined)[];

export const hexOf = (object: { readonly handle: number } | null | undefined): string | undefined =>
  object?.handle.toString(16);

const rgbOf = (colour: Color): number => colour.getRgb().reduce((sum, channel) => 256 * sum + channel, 0);

export function colourPairs(colour: Color | null | undefined, indexCode = 62, trueCode = 420): DwgPairs {
  if (!colour) return [];
  if (!colour.isTrueColor) return [indexCode, colour.index];
  // A DWG keeps no index beside a true colour. In the same drawing's DXF, true white has the automatic one.
  return [...(rgbOf(colour) === 0xffffff ? [indexCode, AUTOMATIC] : []), trueCode, rgbOf(colour)];
}

export function packedColour(colour: Color | null | undefined): number {
  if (!colour || colour.isByBlock) return 0xc1 << 24;
  if (colour.isTrueColor) return (0xc2 << 24) | rgbOf(colour);
  return colour.isByLayer ? 0xc0 << 24 : (0xc3 << 24) | colour.index;
}

/** One group of an XRECORD or of extended data, whose value acad-ts does not type. */
export function valuePairs(code: number, value: unknown): DwgPairs {
  if (value instanceof Uint8Array) return [code, hexOfBytes(value)];
  if (valueTypeOf(code) === 'text' && (typeof value === 'number' || typeof value === 'bigint'))
    return [code, value.toString(16)];
  if (typeof value === 'bigint') return [code, String(value)];
  if (typeof value !== 'object' || value === null || 'x' in value) return [code, value as DwgPairs[number]];
  return 'handle' in value ? [code, hexOf(value as CadObject)] : [];
}

/** A DWG gives a layer in extended data by its handle, and a brace as whether it closes. */
export function extendedPairs({ extendedData, document }: CadObject): DwgPairs {
  const pairsOf = (code: number, value: unknown): DwgPairs => {
    if (code === 1002 && typeof value !== 'string') return [code, value ? '}' : '{'];
    if (code !== 1003 || typeof value === 'string') return valuePairs(code, value);
    return [code, [...(document?.layers ?? [])].find(({ handle }) => handle === Number(value))?.name ?? BASE_LAYER];
  };
  return [...extendedData].flatMap(([{ name }, { records }]) => [
    1001,
    name,
    ...records.flatMap(({ code, rawValue }) => pairsOf(code, rawValue)),
  ]);
}

/** An object's reactors and its extension dictionary. */
export const linkPairs = ({ reactors, xDictionary }: CadObject): DwgPairs => [
  ...(reactors.length > 0 ? [102, '{ACAD_REACTORS', ...reactors.flatMap((each) => [330, hexOf(each)]), 102, '}'] : []),
  ...(xDictionary ? [102, '{ACAD_XDICTIONARY', 360, hexOf(xDictionary), 102, '}'] : []),
];

export function putPairs(builder: DrawingBuilder, pairs: DwgPairs): void {
  for (let i = 0; i < pairs.length; i += 2) {
    const [code, value] = [pairs[i] as number, pairs[i + 1]];
    if (value === null || value === undefined) continue;
    if (typeof value === 'object') putPairs(builder, [code, value.x, code + 10, value.y, code + 20, value.z]);
    else builder.take(code, typeof value === 'boolean' ? Number(value) : value, 0);
  }
}

/** A DWG holds a caret as it is, where a DXF adds a space to tell it from its codes for control characters. */
export const caretsEscaped = (text: string | null | undefined): string | undefined => text?.replaceAll('^', '^ ');

export const each = (code: number, values: readonly DwgPairs[number][]): DwgPairs =>
  values.flatMap((value) => [code, value]);
