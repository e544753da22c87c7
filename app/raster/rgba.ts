/** A colour as one 32-bit number with red in the low byte, as pixels lie in memory. It is not premultiplied. */
export type Rgba = number;

export function rgba(red: number, green: number, blue: number, alpha = 255): Rgba {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

export const BLACK = rgba(0, 0, 0);
export const WHITE = rgba(255, 255, 255);
export const CLEAR = rgba(0, 0, 0, 0);

export const channelOf = (colour: Rgba, index: number): number => (colour >>> (8 * index)) & 255;

/** Parses a colour written as `#rrggbb`. */
export function fromHex(hex: string): Rgba {
  const value = Number.parseInt(hex.slice(1), 16);
  return rgba(value >> 16, (value >> 8) & 255, value & 255);
}

export function toHex(colour: Rgba): string {
  return `#${[0, 1, 2].map((i) => channelOf(colour, i).toString(16).padStart(2, '0')).join('')}`;
}

/** `colour` with its alpha multiplied by `opacity`. */
export function faded(colour: Rgba, opacity: number): Rgba {
  return (colour & 0xffffff) | (Math.round((colour >>> 24) * opacity) << 24);
}

export function mix(from: Rgba, to: Rgba, share: number): Rgba {
  const channel = (i: number): number => Math.round(channelOf(from, i) * (1 - share) + channelOf(to, i) * share);
  return rgba(channel(0), channel(1), channel(2), channel(3));
}

function luminance(colour: Rgba): number {
  const linear = (i: number): number => {
    const value = channelOf(colour, i) / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  };
  return 0.2126 * linear(0) + 0.7152 * linear(1) + 0.0722 * linear(2);
}

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(a: Rgba, b: Rgba): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** Black or white, whichever stands out more. A clear background counts as white paper. */
export function inkOn(background: Rgba): Rgba {
  return background >>> 24 === 0 || contrast(background, BLACK) >= contrast(background, WHITE) ? BLACK : WHITE;
}
