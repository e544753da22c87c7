/** Takes into a drawing the plot style tables that its page setups name, so that they travel with it. */

import { messageOf } from '../../base/errors';
import type { Drawing } from '../../model/document/drawing';
import { type PlotStyle, plotStyleNamed } from '../../model/records/plot-style';
import { modelPlotStyleNameOf } from '../dxf/read/model-sheet';
import type { ReadBeside } from '../linked-paths';
import { readCtb } from './ctb';

/** A table that cannot be read has no pens, and so changes nothing. */
export function plotStyleIn(name: string, bytes: Uint8Array): { style: PlotStyle; warnings: string[] } {
  try {
    return readCtb(name, bytes);
  } catch (error) {
    return { style: { name }, warnings: [`Plots are made without plot style table "${name}": ${messageOf(error)}`] };
  }
}

/** A file beside the drawing comes before the standard table of its name. */
export async function withLinkedPlotStyles(
  drawing: Drawing,
  read: ReadBeside | undefined,
): Promise<{ drawing: Drawing; warnings: string[] }> {
  const styles = new Map<string | undefined, PlotStyle>();
  const warnings: string[] = [];
  const ofModel = modelPlotStyleNameOf(drawing);
  for (const name of new Set([...drawing.sheets.map(({ plotStyle }) => plotStyle?.name), ofModel])) {
    if (name === undefined) continue;
    const bytes = await read?.(name.replace(/^.*[\\/]/, ''));
    const found = bytes && plotStyleIn(name, bytes);
    const style = found ? found.style : plotStyleNamed(name);
    styles.set(name, style);
    if (found) warnings.push(...found.warnings);
    else if (!style.pens)
      warnings.push(`Plot style table "${name}" is not in the drawing's folder, so plots are made without it`);
  }
  if (styles.size === 0) return { drawing, warnings };
  const sheets = drawing.sheets.map((sheet) =>
    sheet.plotStyle ? { ...sheet, plotStyle: styles.get(sheet.plotStyle.name) } : sheet,
  );
  const foreign = ofModel && drawing.foreign && { ...drawing.foreign, modelPlotStyle: styles.get(ofModel) };
  return { drawing: { ...drawing, sheets, ...(foreign && { foreign }) }, warnings };
}
