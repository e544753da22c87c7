/** The colours that the rasterizer draws the window's pictures in. */
import { faded, fromHex, type Rgba } from '../../app/raster/rgba';
import { PAPER_SETTINGS, type RenderSettings, SCREEN_DPI } from '../../app/view/render-settings';
import type { Editor } from './editor';

export interface Palette {
  readonly background: Rgba;
  readonly ink: Rgba;
  readonly grid: Rgba;
  readonly selection: Rgba;
  readonly hover: Rgba;
  readonly crossing: Rgba;
}

const DARK: Palette = {
  background: fromHex('#171a21'),
  ink: fromHex('#e6eaf2'),
  grid: fromHex('#424958'),
  selection: fromHex('#5b9bff'),
  hover: faded(fromHex('#a9c9ff'), 0.9),
  crossing: fromHex('#52d68a'),
};

export const palette = (): Palette => DARK;

export function screenSettings(editor: Editor): RenderSettings {
  return {
    ...PAPER_SETTINGS,
    background: palette().background,
    automatic: palette().ink,
    dpi: SCREEN_DPI * devicePixelRatio,
    lineweights: editor.workspace.drawing.settings.showLineweights,
    legible: true,
  };
}
