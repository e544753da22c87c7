/** A multileader holds each colour in 32 bits, whose high byte says what the rest is. */

import { BY_LAYER, type Stroke } from '../../model/entities/pieces';
import { BY_BLOCK } from '../../model/records/appearance';

const [OF_LAYER, OF_BLOCK, TRUE_COLOUR, INDEXED] = [0xc0, 0xc1, 0xc2, 0xc3];

/** Undefined for the colour of the multileader itself. */
export function unpackedColour(value: number): Stroke['colour'] {
  const [method, index] = [value >>> 24, value & 255];
  if (method === TRUE_COLOUR) return `#${(value & 0xffffff).toString(16).padStart(6, '0')}`;
  if (method === OF_LAYER) return BY_LAYER;
  return method === INDEXED && index > 0 ? index : undefined;
}

export function packedColour(colour: Stroke['colour']): number {
  if (colour === BY_LAYER) return OF_LAYER << 24;
  if (colour === undefined || colour === BY_BLOCK) return OF_BLOCK << 24;
  return typeof colour === 'number'
    ? (INDEXED << 24) | colour
    : (TRUE_COLOUR << 24) | Number.parseInt(colour.slice(1), 16);
}
