import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { UserError } from '../../app/base/errors';
import { quoted } from '../../app/base/file-error';
import { plotStyleIn } from '../../app/formats/plot-style/linked';
import { NO_PLOT_STYLE, type PlotStyle, plotStyleNamed } from '../../app/model/records/plot-style';
import { readBeside } from '../files';
import { warn } from './terminal';

const LARGEST_BYTES = 1 << 22;

async function readIfThere(path: string): Promise<Uint8Array | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) return undefined;
  if (found.size > LARGEST_BYTES) throw new UserError(`${path}: this is too large to be a plot style table`);
  return readFile(path);
}

/** Finds the table that `--plot-style` names: a file by its path or beside the drawing, or else a supplied one. */
export async function plotStyleFor(given: string, drawingPath: string): Promise<PlotStyle> {
  if (given.toLowerCase() === NO_PLOT_STYLE) return { name: NO_PLOT_STYLE };
  const known = plotStyleNamed(given);
  if (known.pens && !given.includes('.')) return known;
  const bytes = (await readIfThere(given)) ?? (await readBeside(drawingPath, given));
  if (!bytes && known.pens && given === basename(given)) return known;
  if (!bytes)
    throw new UserError(`there is no plot style ${quoted(given)}; give monochrome, greyscale, none or a .ctb file`);
  const { style, warnings } = plotStyleIn(basename(given), bytes);
  warn(drawingPath, warnings);
  return style;
}
