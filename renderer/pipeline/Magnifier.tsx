import type { ReactElement } from 'react';
import { useEffect, useRef, useState } from 'react';
import { Contours } from '../../app/geometry/contours';
import type { Vec2 } from '../../app/geometry/vector';
import type { Size } from '../../app/model/camera/camera';
import type { Scanline } from '../../app/plot/inspect/steps';
import { DISJOINT } from '../../app/raster/protocol';
import type { Pixels } from '../../app/raster/rasterizer';
import type { Rgba } from '../../app/raster/rgba';
import { mix } from '../../app/raster/rgba';
import { overlayRasterizer } from '../engine/engine';
import { fitCanvas } from '../engine/layout';
import { strokerOf } from '../state/inspection-overlay';
import { MAGNIFIED_ROWS } from '../state/inspector';
import { palette } from '../state/theme';

const CELL_PX = 14;
const COLUMNS = 16;

interface Props {
  readonly scanline: Scanline;
  readonly row: number;
  readonly widthPx: number;
  readonly background: Rgba;
}

/** Draws the magnified pixels. The rows that the scanline has not yet reached are faint. */
function magnified({ scanline: { band, edges }, row, widthPx, background }: Props, centre: number, size: Size): Pixels {
  const cell = size.widthPx / COLUMNS;
  const [left, top] = [Math.round(centre) - COLUMNS / 2, row - MAGNIFIED_ROWS];
  const colours = new Int32Array(band.pixels.buffer);
  const square = new Contours(2);
  overlayRasterizer.begin(size.widthPx, { topPx: 0, rows: size.heightPx }, mix(background, palette().ink, 0.12), true);
  for (let j = 0; j <= 2 * MAGNIFIED_ROWS; j++) {
    for (let i = 0; i < COLUMNS; i++) {
      const own =
        left + i >= 0 && left + i < widthPx ? colours[(top + j - band.topPx) * widthPx + left + i] : undefined;
      square.clear();
      for (const corner of [0, 1, 3, 2])
        square.push(i * cell + (corner & 1) * (cell - 1), j * cell + (corner >> 1) * (cell - 1));
      square.endContour();
      overlayRasterizer.setPen(mix(background, own ?? background, j > MAGNIFIED_ROWS ? 0.2 : 1), 1);
      overlayRasterizer.fill(square, DISJOINT);
    }
  }
  const stroke = strokerOf(size, overlayRasterizer);
  const placed = ([x, y]: Vec2): Vec2 => [(x - left) * cell - 0.5, (y - top) * cell - 0.5];
  for (const y of [row, row + 1]) stroke([placed([left - 1, y]), placed([left + COLUMNS + 1, y])], palette().fault, 1);
  for (const { from, to } of edges) stroke([placed(from), placed(to)], palette().crossing, 2);
  return overlayRasterizer.finish();
}

/** The pixels round one end of a span, and the row's active edges and spans. */
export function Magnifier(props: Props): ReactElement {
  const { edges, spans } = props.scanline;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [chosen, choose] = useState(0);
  const places = edges.length > 0 ? edges.map(({ x }) => x) : spans.map(([from, to]) => (from + to) / 2);
  const shown = Math.min(chosen, places.length - 1);
  useEffect(() => {
    const cell = Math.round(CELL_PX * devicePixelRatio);
    const size = { widthPx: cell * COLUMNS, heightPx: cell * (2 * MAGNIFIED_ROWS + 1) };
    fitCanvas(canvas.current as HTMLCanvasElement, size).putImageData(
      new ImageData(magnified(props, places[shown] ?? 0, size), size.widthPx),
      0,
      0,
    );
  });
  return (
    <>
      <canvas ref={canvas} className="magnifier" role="img" aria-label="The pixels round the scanline, magnified" />
      <fieldset className="crossings">
        <legend className="quiet">
          {edges.length > 0 ? 'Active edges, by x' : 'A thin line is stepped along, and has no edges. Its spans'}
        </legend>
        {places.slice(0, 24).map((x, i) => (
          <button key={i} type="button" className="option" aria-pressed={i === shown} onClick={() => choose(i)}>
            {edges.length > 0
              ? `${x.toFixed(1)} ${edges[i].winding > 0 ? '↓' : '↑'}`
              : `${spans[i][0]}–${spans[i][1] - 1}`}
          </button>
        ))}
      </fieldset>
    </>
  );
}
