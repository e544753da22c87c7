/** The rows of the Properties panel that say how a sheet lies on its paper and how it is plotted. */

import { type Sheet, sheetUnitMm } from '../../model/document/sheet';
import { NO_PLOT_STYLE, type PlotStyle, plotStylesAmong } from '../../model/records/plot-style';
import { field, type Property, property } from '../../model/records/property';
import { parseScale, scaleText } from '../../model/records/scales';

const WHOLE_SHEET = 'Whole sheet';

/** The offset is where the sheet's own origin lies on the paper. */
const offset = (label: string, k: number): Property<Sheet> =>
  property(
    label,
    'number',
    (sheet) => 0 - sheet.origin[k] * sheetUnitMm(sheet),
    (sheet, mm) => {
      const place = 0 - mm / sheetUnitMm(sheet);
      return { ...sheet, origin: k === 0 ? [place, sheet.origin[1]] : [sheet.origin[0], place] };
    },
  );

/** `styles` are the tables that the drawing's sheets have. */
export function pageSetupProperties(styles: readonly (PlotStyle | undefined)[]): Property<Sheet>[] {
  const offered = plotStylesAmong(styles);
  return [
    property(
      'Plot scale',
      'text',
      ({ plotScale = 1 }) => scaleText(plotScale),
      (sheet, text) => ({ ...sheet, plotScale: parseScale(text) }),
    ),
    offset('Offset X, mm', 0),
    offset('Offset Y, mm', 1),
    {
      ...property<Sheet, 'choice'>(
        'Plot area',
        'choice',
        ({ plotWindow }) => (plotWindow ? 'Window' : WHOLE_SHEET),
        (sheet) => ({ ...sheet, plotWindow: undefined }),
      ),
      choices: () => [WHOLE_SHEET],
    },
    {
      ...property<Sheet, 'choice'>(
        'Plot style',
        'choice',
        ({ plotStyle }) => plotStyle?.name ?? NO_PLOT_STYLE,
        (sheet, name) => ({ ...sheet, plotStyle: offered.find((style) => style.name === name) }),
      ),
      choices: () => [NO_PLOT_STYLE, ...offered.map(({ name }) => name)],
    },
    field('Dashes to scale', 'flag', 'scalesDashes', false),
  ];
}
