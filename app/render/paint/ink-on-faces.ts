/**
 * Keeps lines and text in sight where they lie over lit faces. Ink that suits a dark background is lost on a pale face,
 * and one line may cross both. So the entities are drawn once for each tone, and each pixel takes the ink that suits what
 * is beneath it.
 */

import type { Rasterizer } from '../../raster/rasterizer';
import type { Rgba } from '../../raster/rgba';
import { BLACK, channelOf, inkOn, mix, WHITE } from '../../raster/rgba';
import type { Pen, RenderSettings } from './render-settings';
import { penOf } from './render-settings';
import type { SolidLines } from './solid-lines';
import { isPlain } from './solid-lines';

/** How far a face's colour is darkened in middling light. */
const SHADE = 0.15;

/** Walks the view without drawing. */
function showsPlain(lines: SolidLines): boolean {
  let found = false;
  lines.plain((code) => {
    found ||= isPlain(code);
    return false;
  });
  return found;
}

/** Draws every entity that is not a solid. On white paper, ink is left as it will be printed. */
export function plainOverFaces(lines: SolidLines, settings: RenderSettings, rasterizer: Rasterizer): void {
  const { background, legible, mono } = settings;
  const usual = inkOn(background);
  const lit = (colour: Rgba): Rgba => mix(background, mix(colour | BLACK, BLACK, SHADE), channelOf(colour, 3) / 255);
  const face =
    mono || (!legible && usual !== WHITE)
      ? undefined
      : [...new Set(lines.colours)].map(lit).find((each) => inkOn(each) !== usual);
  if (face === undefined || !showsPlain(lines)) {
    lines.plain();
    return;
  }
  const onFace = { ...settings, background: face | BLACK, automatic: undefined };
  rasterizer.eitherOver(
    () => lines.plain(),
    () => lines.plain(isPlain, (pen: Pen): Pen => ({ ...pen, ...penOf(pen.style, onFace) })),
    (beneath) => inkOn(beneath) !== usual,
  );
}
