/**
 * Reads a colour-dependent plot style table. A `.ctb` is a short header and a zlib stream of text, in which
 * `name{` opens a group and each other line is `key=value`.
 */

import { Unzlib } from 'fflate';
import { FileError } from '../../base/file-error';
import type { PlotPen, PlotStyle } from '../../model/records/plot-style';

const SIGNATURE = 'PIAFILEVERSION_';
/** The header ends in three numbers, which some programs write in 64 bits. */
const STREAM_STARTS = [60, 72];
/** A table of 255 pens is about 80 kB of text. */
const MOST_TEXT_BYTES = 1 << 22;
const INFLATED_AT_ONCE = 1024;
const PEN_COUNT = 255;
/** The two ways of saying that a pen keeps the entity's colour. */
const OWN_COLOURS = [-1, 0xc3ffffff | 0];
const GREYSCALE = 2;
const [OWN_LINETYPE, OWN_FILL, SOLID_FILL] = [31, 73, 64];

type Group = Map<string, string>;

const headOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 48));

export const isPlotStyleFile = (bytes: Uint8Array): boolean => headOf(bytes).startsWith(SIGNATURE);

function textOf(bytes: Uint8Array): string {
  if (!isPlotStyleFile(bytes)) throw new FileError('this is not a plot style table');
  if (!headOf(bytes).includes('CTBVER'))
    throw new FileError('only colour-dependent plot style tables (.ctb) can be used');
  const start = STREAM_STARTS.find((at) => bytes[at] === 0x78);
  if (start === undefined) throw new FileError('the table is damaged: it has no compressed data');
  let text = '';
  const decoder = new TextDecoder('latin1');
  const stream = new Unzlib((chunk) => {
    text += decoder.decode(chunk);
  });
  try {
    for (let at = start; at < bytes.length && text.length <= MOST_TEXT_BYTES; at += INFLATED_AT_ONCE)
      stream.push(bytes.subarray(at, at + INFLATED_AT_ONCE), at + INFLATED_AT_ONCE >= bytes.length);
  } catch {
    throw new FileError('the table is damaged: its data cannot be decompressed');
  }
  if (text.length > MOST_TEXT_BYTES) throw new FileError('the table is past the limit of 4 MB');
  return text;
}

/** The groups by their paths, such as `plot_style/0`. */
function groupsOf(text: string): Map<string, Group> {
  const groups = new Map<string, Group>();
  const path: string[] = [];
  for (const line of text.split(/[\r\n]+/).map((each) => each.trim())) {
    const split = line.indexOf('=');
    if (split >= 0) groups.get(path.join('/'))?.set(line.slice(0, split), line.slice(split + 1));
    else if (line === '}') path.pop();
    else if (line.endsWith('{')) {
      if (path.push(line.slice(0, -1)) > 2) throw new FileError('the table is damaged: its groups do not close');
      groups.set(path.join('/'), new Map());
    }
  }
  if (path.length > 0) throw new FileError('the table is cut off');
  return groups;
}

function penOf(group: Group, index: number, lineweights: Group | undefined): { pen: PlotPen; isWhole: boolean } {
  function number(key: string, usual: number, least = -(2 ** 31), most = 2 ** 32): number {
    const value = Number(group.get(key) ?? usual);
    if (!(value >= least && value <= most))
      throw new FileError(`the table is damaged: colour ${index} has no valid ${key}`);
    return value;
  }
  const given = number('color', -1) | 0;
  const rgb = number('mode_color', given) & 0xffffff;
  const screen = number('screen', 100, 0, 100);
  // Zero keeps the entity's lineweight, so the table's entries count from 1.
  const place = number('lineweight', 0, 0, 255) % 255;
  const lineweightMm = place > 0 ? Number(lineweights?.get(String(place - 1))) : undefined;
  if (lineweightMm !== undefined && !(lineweightMm >= 0 && lineweightMm <= 100))
    throw new FileError(`the table is damaged: colour ${index} names a lineweight that it does not have`);
  return {
    pen: {
      ...(!OWN_COLOURS.includes(given) && { colour: `#${rgb.toString(16).padStart(6, '0')}` as const }),
      ...(number('color_policy', 0) & GREYSCALE ? { greyscale: true } : {}),
      ...(screen < 100 && { screening: screen / 100 }),
      ...(lineweightMm !== undefined && { lineweightMm }),
    },
    isWhole:
      number('linetype', OWN_LINETYPE) === OWN_LINETYPE &&
      [OWN_FILL, SOLID_FILL].includes(number('fill_style', OWN_FILL)),
  };
}

export function readCtb(name: string, bytes: Uint8Array): { style: PlotStyle; warnings: string[] } {
  const groups = groupsOf(textOf(bytes));
  if (!groups.has('plot_style/0')) throw new FileError('the table is damaged: it has no pens');
  const pens: Record<string, PlotPen> = {};
  let partial = 0;
  for (let index = 1; index <= PEN_COUNT; index++) {
    const group = groups.get(`plot_style/${index - 1}`) ?? new Map();
    const { pen, isWhole } = penOf(group, index, groups.get('custom_lineweight_table'));
    if (Object.keys(pen).length > 0) pens[index] = pen;
    if (!isWhole) partial++;
  }
  const warning = `Plot style table "${name}" sets a linetype or a fill pattern for ${partial} of its colours, which is not applied`;
  return { style: { name, pens }, warnings: partial > 0 ? [warning] : [] };
}
