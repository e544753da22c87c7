/** Single-line text, whose only codes are the `%%` ones. */

import { hasRightToLeft, inVisualOrder } from './direction';
import type { Fonts } from './fonts';
import { readPercentCodes, withSigns } from './percent-codes';
import { directedRuns, type Format, makeRun, type Run } from './run';

/** The characters that are shown. */
export const plainSingleLine = withSigns;

/** Gives the runs from left to right. A single line has no tab stops and cannot break, so a tab or a line end shows as a space. */
export function parseSingleLine(text: string, fonts: Fonts, initial: Format): Run[] {
  const runs: Run[] = [];
  let format = initial;
  for (const part of readPercentCodes(text)) {
    if (typeof part !== 'string') format = { ...format, [part.toggle]: !format[part.toggle] };
    else if (part) runs.push(makeRun(part.replace(/\r\n|[\t\n\r]/g, ' '), format, fonts));
  }
  if (!hasRightToLeft(text)) return runs;
  return inVisualOrder(directedRuns(runs, fonts).flat()).map(({ run }) => run);
}
