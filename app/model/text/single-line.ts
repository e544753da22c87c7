/** Single-line text, whose only codes are the `%%` ones. */
import type { Fonts } from './fonts';
import { readPercentCodes, withSigns } from './percent-codes';
import { type Format, makeRun, type Run } from './run';

/** The characters that are shown. */
export const plainSingleLine = withSigns;

/** A single line has no tab stops and cannot break, so a tab or a line end shows as a space. */
export function parseSingleLine(text: string, fonts: Fonts, initial: Format): Run[] {
  const runs: Run[] = [];
  let format = initial;
  for (const part of readPercentCodes(text)) {
    if (typeof part !== 'string') format = { ...format, [part.toggle]: !format[part.toggle] };
    else if (part) runs.push(makeRun(part.replace(/\r\n|[\t\n\r]/g, ' '), format, fonts));
  }
  return runs;
}
