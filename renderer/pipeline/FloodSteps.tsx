import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { FloodFill } from '../../app/raster/flood-fill';
import type { Rgba } from '../../app/raster/rgba';
import { fitCanvas } from '../engine/layout';
import { palette } from '../state/theme';

const WIDTH_PX = 220;

/** The scan at a small size, with the spans that have been filled so far and the latest of them. */
function pictureOf({ open, spans }: FloodFill, step: number, widthPx: number): ImageData {
  const factor = widthPx / open.width;
  const picture = new ImageData(widthPx, Math.max(1, Math.ceil(open.height * factor)));
  const pixels = new Int32Array(picture.data.buffer).fill(palette().background);
  const paint = (row: number, from: number, to: number, colour: Rgba): void => {
    for (let y = Math.floor(row * factor); y < Math.ceil((row + 1) * factor); y++)
      pixels.fill(
        colour,
        y * widthPx + Math.floor(from * factor),
        y * widthPx + Math.min(widthPx, Math.ceil(to * factor)),
      );
  };
  for (let i = 0; i < 3 * step; i += 3) paint(spans[i], spans[i + 1], spans[i + 2], palette().selection);
  for (let at = open.data.indexOf(0); at >= 0; at = open.data.indexOf(0, at + 1))
    paint(Math.floor(at / open.width), at % open.width, (at % open.width) + 1, palette().ink);
  paint(spans[3 * step], spans[3 * step + 1], spans[3 * step + 2], palette().fault);
  return picture;
}

/** Steps through the last flood fill of a scan, a span at a time. */
export function FloodSteps({ fill }: { fill: FloodFill }): ReactElement {
  const count = fill.spans.length / 3;
  const [chosen, setStep] = useState(Infinity);
  const step = Math.min(chosen, count - 1);
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const picture = pictureOf(fill, step, Math.round(WIDTH_PX * devicePixelRatio));
    fitCanvas(canvas.current as HTMLCanvasElement, { widthPx: picture.width, heightPx: picture.height }).putImageData(
      picture,
      0,
      0,
    );
  }, [fill, step]);
  const [row, from, to] = fill.spans.slice(3 * step, 3 * step + 3);
  return (
    <>
      <div className="stepper">
        <input
          type="range"
          aria-label="Span of the flood fill"
          min={0}
          max={count - 1}
          value={step}
          onChange={(event) => setStep(event.target.valueAsNumber)}
        />
      </div>
      <p className="step" role="status">
        Flood fill, span {step + 1} of {count}: row {row}, pixels {from} to {to - 1}
      </p>
      <canvas
        ref={canvas}
        className="magnifier"
        role="img"
        aria-label="The scan, with the spans that are filled so far"
      />
    </>
  );
}
