import * as v from 'valibot';
import { fromHex, type Rgba, rgba } from '../../raster/rgba';

/** An index from 1 to 255 into the palette that DXF programs share, or `#rrggbb`. */
export type Colour = number | `#${string}`;

/** This colour index is drawn black or white, whichever contrasts with the background. */
export const AUTOMATIC = 7;

export const colourSchema: v.GenericSchema<Colour> = v.custom<Colour>(
  (value) =>
    typeof value === 'string'
      ? /^#[0-9a-f]{6}$/i.test(value)
      : Number.isInteger(value) && (value as number) >= 1 && (value as number) <= 255,
  'Invalid colour: expected an index from 1 to 255 or #rrggbb',
);

/**
 * A file's true colour, given the index that it stores beside it. White over the automatic index stays automatic:
 * its author saw it on a dark screen, and on paper it would be lost.
 */
export function trueColourOver(index: number | undefined, rgb: number): Colour {
  const value = rgb & 0xffffff;
  return index === AUTOMATIC && value === 0xffffff ? AUTOMATIC : `#${value.toString(16).padStart(6, '0')}`;
}

const NAMED = ['#ff0000', '#ffff00', '#00ff00', '#00ffff', '#0000ff', '#ff00ff', '#ffffff', '#808080', '#c0c0c0'];
const BRIGHTNESSES = [255, 204, 153, 127, 76];
const GREYS = [51, 91, 132, 173, 214, 255];

/**
 * Returns a palette colour. From 10 to 249 the tens step round the hues by 15°, and the units give five shades, full
 * and pale.
 */
function paletteColour(index: number): Rgba {
  if (index < 10) return fromHex(NAMED[index - 1]);
  if (index >= 250) return rgba(GREYS[index - 250], GREYS[index - 250], GREYS[index - 250]);
  const sixths = (Math.floor(index / 10) - 1) / 4;
  const brightness = BRIGHTNESSES[(index % 10) >> 1];
  const saturation = index % 2 ? 0.5 : 1;
  const channel = (offset: number): number => {
    const k = (offset + sixths) % 6;
    return Math.floor(brightness * (1 - saturation * Math.max(0, Math.min(k, 4 - k, 1))));
  };
  return rgba(channel(5), channel(3), channel(1));
}

export function toRgba(colour: Colour, automatic: Rgba): Rgba {
  if (typeof colour === 'string') return fromHex(colour);
  return colour === AUTOMATIC ? automatic : paletteColour(colour);
}
