/** Parses and formats colours and lineweights as people write them. Undefined means by layer. */

import * as v from 'valibot';
import { UserError } from '../../base/errors';
import type { Appearance } from './appearance';
import { BY_BLOCK } from './appearance';
import type { Colour } from './colour';
import { colourSchema } from './colour';

export const COLOUR_NAMES = ['Red', 'Yellow', 'Green', 'Cyan', 'Blue', 'Magenta', 'Automatic', 'Grey', 'Light grey'];
export const LINEWEIGHTS_MM = [0.05, 0.09, 0.13, 0.18, 0.25, 0.35, 0.5, 0.7, 1, 1.4, 2];
export const BY_LAYER_NAME = 'By layer';
export const BY_BLOCK_NAME = 'By block';

const squeezed = (text: string): string => text.toLowerCase().replaceAll(' ', '');

export function inheritedName(value: unknown): string | undefined {
  return value === undefined ? BY_LAYER_NAME : value === BY_BLOCK ? BY_BLOCK_NAME : undefined;
}

export function parseInherited<T>(text: string, parse: (own: string) => T): T | typeof BY_BLOCK | undefined {
  return squeezed(text) === 'bylayer' ? undefined : squeezed(text) === BY_BLOCK ? BY_BLOCK : parse(text);
}

export function colourName(colour: Appearance['colour']): string {
  return (
    inheritedName(colour) ??
    (typeof colour === 'number' ? (COLOUR_NAMES[colour - 1] ?? `Colour ${colour}`) : String(colour))
  );
}

export function parseColour(text: string): Colour {
  const word = squeezed(text)
    .replace(/^colour/, '')
    .replace('gray', 'grey')
    .replace(/^(white|black)$/, 'automatic');
  const parts = /^\d+,\d+,\d+$/.test(word)
    ? word.split(',').map((part) => Number(part).toString(16).padStart(2, '0'))
    : undefined;
  const colour = parts
    ? `#${parts.join('')}`
    : word.startsWith('#')
      ? word
      : COLOUR_NAMES.map(squeezed).indexOf(word) + 1 || Number(word);
  if (!v.is(colourSchema, colour))
    throw new UserError(`"${text}" is not a colour; type a name such as red, 1 to 255, #rrggbb or r,g,b`);
  return colour;
}

export function lineweightName(weight: Appearance['lineweightMm']): string {
  return inheritedName(weight) ?? (weight === 0 ? 'Default' : `${Number(weight).toFixed(2)} mm`);
}

export function parseLineweight(text: string): number {
  const weight = squeezed(text) === 'default' ? 0 : Number(squeezed(text).replace(/mm$/, '') || Number.NaN);
  if (!(weight >= 0 && weight <= 2.11))
    throw new UserError(`"${text}" is not a lineweight; type 0 to 2.11 in millimetres`);
  return weight;
}
