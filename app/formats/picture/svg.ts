/** Writes a vector page as SVG, with its true size in millimetres. */

import { toBase64 } from '../../base/base64';
import type { Vec3 } from '../../geometry/vector';
import { inReadingOrder } from '../../model/text/direction';
import type { VectorPage, VectorPrimitive } from '../../plot/vector/primitives';
import { CAPITAL_EMS, isRing, SEAL_MM, short } from '../../plot/vector/primitives';
import { CAP_ROUND, JOIN_ROUND } from '../../raster/protocol';
import type { Rgba } from '../../raster/rgba';
import { channelOf, toHex } from '../../raster/rgba';
import { MM_PER_INCH } from '../../render/paint/render-settings';
import type { Bytes } from '../written';

const CAPS = ['round', 'butt', 'square'];
const JOINS = ['round', 'miter', 'bevel'];
const PRIMITIVES_TO_A_CHUNK = 256;

const ENTITIES: Readonly<Record<string, string>> = { '<': '&lt;', '>': '&gt;', '&': '&amp;' };
/** XML cannot hold control characters or lone surrogates, even as escapes. */
const escaped = (text: string): string =>
  text.replace(/[<>&]|[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (character) => ENTITIES[character] ?? '\ufffd');

const pathOf = (lines: readonly (readonly Vec3[])[], closed: boolean): string =>
  lines
    .map((line) => `M${line.map(([x, y]) => `${short(x)} ${short(y)}`).join(' ')}${closed || isRing(line) ? 'Z' : ''}`)
    .join('');

function paint(property: 'fill' | 'stroke', colour: Rgba): string {
  const alpha = channelOf(colour, 3);
  return `${property}="${toHex(colour)}"${alpha < 255 ? ` ${property}-opacity="${short(alpha / 255, 3)}"` : ''}`;
}

function elementOf(primitive: VectorPrimitive, dpi: number): string {
  if (primitive.type === 'stroke') {
    const { colour, widthPx, cap, join } = primitive.pen;
    const ends =
      cap === CAP_ROUND && join === JOIN_ROUND ? '' : ` stroke-linecap="${CAPS[cap]}" stroke-linejoin="${JOINS[join]}"`;
    return `<path ${paint('stroke', colour)} stroke-width="${short(widthPx, 2)}"${ends} d="${pathOf(primitive.lines, false)}"/>`;
  }
  if (primitive.type === 'fill') {
    const seal = primitive.sealed
      ? ` ${paint('stroke', primitive.colour)} stroke-width="${short((SEAL_MM * dpi) / MM_PER_INCH)}"`
      : '';
    return `<path ${paint('fill', primitive.colour)}${primitive.evenOdd ? ' fill-rule="evenodd"' : ''}${seal} d="${pathOf(primitive.loops, true)}"/>`;
  }
  if (primitive.type === 'image') {
    const { minX, minY, maxX, maxY } = primitive.box;
    return `<image x="${short(minX)}" y="${short(minY)}" width="${short(maxX - minX)}" height="${short(maxY - minY)}" preserveAspectRatio="none" xlink:href="data:image/png;base64,${toBase64(primitive.png)}"/>`;
  }
  const [a, b, c, d, x, y] = primitive.map;
  const map = [a, b, -c, -d].map((part) => short(part / 100, 5));
  return `<text transform="matrix(${[...map, short(x), short(y)].join(' ')})" textLength="${short(100 * primitive.width)}" lengthAdjust="spacingAndGlyphs" fill="#000" fill-opacity="0">${escaped(inReadingOrder(primitive.text))}</text>`;
}

export function* writeSvg(
  { widthPx, heightPx, dpi, background, primitives }: VectorPage,
  title: string,
): Generator<Bytes> {
  const encoder = new TextEncoder();
  const mm = (px: number): string => `${short((px * MM_PER_INCH) / dpi, 3)}mm`;
  const [width, height] = [short(widthPx, 3), short(heightPx, 3)];
  yield encoder.encode(
    [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${mm(widthPx)}" height="${mm(heightPx)}" viewBox="0 0 ${width} ${height}">`,
      `<title>${escaped(title)}</title>`,
      ...(channelOf(background, 3) > 0
        ? [`<rect width="${width}" height="${height}" ${paint('fill', background)}/>`]
        : []),
      `<g fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="Arimo, Arial, sans-serif" font-size="${short(100 / CAPITAL_EMS)}">\n`,
    ].join('\n'),
  );
  for (let first = 0; first < primitives.length; first += PRIMITIVES_TO_A_CHUNK)
    yield encoder.encode(
      primitives
        .slice(first, first + PRIMITIVES_TO_A_CHUNK)
        .map((primitive) => `${elementOf(primitive, dpi)}\n`)
        .join(''),
    );
  yield encoder.encode('</g>\n</svg>\n');
}
