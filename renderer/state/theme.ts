/** The colours that the rasterizer draws the window's pictures in. */

import { faded, fromHex, type Rgba } from '../../app/raster/rgba';
import { PAPER_SETTINGS, type RenderSettings, SCREEN_DPI } from '../../app/render/paint/render-settings';
import { useApp } from './state';

export interface Palette {
  readonly background: Rgba;
  readonly ink: Rgba;
  readonly grid: Rgba;
  readonly selection: Rgba;
  readonly hover: Rgba;
  readonly crossing: Rgba;
  readonly fault: Rgba;
}

const DARK: Palette = {
  background: fromHex('#171a21'),
  ink: fromHex('#e6eaf2'),
  grid: fromHex('#424958'),
  selection: fromHex('#5b9bff'),
  hover: faded(fromHex('#a9c9ff'), 0.9),
  crossing: fromHex('#52d68a'),
  fault: fromHex('#ff6b5e'),
};

const LIGHT: Palette = {
  background: fromHex('#ffffff'),
  ink: fromHex('#161a22'),
  grid: fromHex('#c3c9d4'),
  selection: fromHex('#1f66e0'),
  hover: faded(fromHex('#5b9bff'), 0.9),
  crossing: fromHex('#0f8a47'),
  fault: fromHex('#d3281b'),
};

export const themePalette = (): Palette => (useApp.getState().light ? LIGHT : DARK);

/** Returns the colours for drawing the current picture. Paper is white in either theme. */
export function palette(): Palette {
  const { editor, start } = useApp.getState();
  return editor?.workspace.sheet && !start ? LIGHT : themePalette();
}

/** Returns the colour that surrounds a sheet. */
export const deskColour = (): Rgba => fromHex(useApp.getState().light ? '#c9ced8' : '#3a404c');

export function screenSettings(lineweights: boolean): RenderSettings {
  return {
    ...PAPER_SETTINGS,
    background: palette().background,
    automatic: palette().ink,
    dpi: SCREEN_DPI * devicePixelRatio,
    lineweights,
    legible: true,
  };
}
