/** Writes vector pages as one PDF, by PDFKit. */

import PdfDocument from 'pdfkit';
import type { Vec3 } from '../../geometry/vector';
import type { VectorPage, VectorPrimitive } from '../../plot/vector/primitives';
import { isRing, SEAL_MM, short } from '../../plot/vector/primitives';
import { MITRE_LIMIT } from '../../raster/protocol';
import type { Rgba } from '../../raster/rgba';
import { BLACK, CLEAR, channelOf, toHex, WHITE } from '../../raster/rgba';
import { MM_PER_INCH } from '../../render/paint/render-settings';
import type { Bytes } from '../written';
import { SearchableText } from './pdf-text';

const POINTS_PER_INCH = 72;
/** These tables give PDF's number for each of the rasterizer's caps and joins. */
const [CAPS, JOINS] = [
  [1, 0, 2],
  [1, 0, 2],
];

const pathOf = (lines: readonly (readonly Vec3[])[], closed: boolean): string =>
  lines
    .map(
      (line) =>
        line.map(([x, y], i) => `${short(x)} ${short(y)} ${i === 0 ? 'm' : 'l'}`).join(' ') +
        (closed || isRing(line) ? ' h' : ''),
    )
    .join('\n');

const levelsOf = (colour: Rgba): string => [0, 1, 2].map((k) => short(channelOf(colour, k) / 255, 4)).join(' ');

function drawPrimitive(pdf: PDFKit.PDFDocument, primitive: VectorPrimitive, dpi: number, text: SearchableText): void {
  if (primitive.type === 'stroke') {
    const { colour, widthPx, cap, join } = primitive.pen;
    pdf.addContent(
      `${levelsOf(colour)} RG ${short(widthPx, 2)} w ${CAPS[cap]} J ${JOINS[join]} j\n${pathOf(primitive.lines, false)} S`,
    );
  } else if (primitive.type === 'fill') {
    const seal = primitive.sealed
      ? `${levelsOf(primitive.colour)} RG ${short((SEAL_MM * dpi) / MM_PER_INCH)} w 1 j `
      : '';
    pdf.addContent(
      `${levelsOf(primitive.colour)} rg ${seal}${pathOf(primitive.loops, true)} ${primitive.sealed ? 'B' : 'f'}${primitive.evenOdd ? '*' : ''}`,
    );
  } else if (primitive.type === 'image') {
    const { minX, minY, maxX, maxY } = primitive.box;
    pdf.image(Uint8Array.from(primitive.png).buffer as never, minX, minY, { width: maxX - minX, height: maxY - minY });
  } else text.add(primitive);
}

/** `font` carries the text that can be searched. */
export async function* writePdf(pages: Iterable<VectorPage>, title: string, font: Uint8Array): AsyncGenerator<Bytes> {
  const pdf = new PdfDocument({
    autoFirstPage: false,
    font: font as never,
    pdfVersion: '1.4',
    info: { Title: title, Creator: 'Casement' },
  });
  const text = new SearchableText(pdf, font);
  const parts: Bytes[] = [];
  const ended = new Promise((resolve, reject) =>
    pdf
      .on('data', (part: Uint8Array) => parts.push(Uint8Array.from(part)))
      .on('end', resolve)
      .on('error', reject),
  );
  for (const { widthPx, heightPx, dpi, background, primitives } of pages) {
    const size = POINTS_PER_INCH / dpi;
    pdf.addPage({ size: [widthPx * size, heightPx * size], margin: 0 });
    pdf.scale(size).miterLimit(MITRE_LIMIT);
    if (background !== WHITE && background !== CLEAR) pdf.rect(0, 0, widthPx, heightPx).fill(toHex(background));
    let alpha = 255;
    for (const primitive of primitives) {
      const own = channelOf(
        primitive.type === 'stroke' ? primitive.pen.colour : primitive.type === 'fill' ? primitive.colour : BLACK,
        3,
      );
      if (own !== alpha) pdf.opacity(own / 255);
      alpha = own;
      drawPrimitive(pdf, primitive, dpi, text);
    }
    yield* parts.splice(0);
  }
  text.finish();
  pdf.end();
  await ended;
  yield* parts;
}
