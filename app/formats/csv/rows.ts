/** Rows of text as spreadsheets read and write them. */

import Papa from 'papaparse';
import { decodeText } from '../../base/encoding';
import { FileError } from '../../base/file-error';
import type { Bytes } from '../written';

const SEPARATORS = ['\t', ';', ',', '|'];
const LOOKED_AT = 50;
/** A spreadsheet would run a cell that begins so, unless an apostrophe comes first. */
const FORMULA = /^'*[=+\-@\t\r]/;

const isFilled = (row: readonly string[]): boolean => row.some((cell) => cell.trim() !== '');

/** The separator that cuts the most rows into the same number of cells. A title row, or commas in numbers, do not mislead it. */
function separatorOf(text: string): string {
  const scores = SEPARATORS.map((delimiter) => {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: LOOKED_AT });
    const widths = data.filter(isFilled).map((row) => row.length);
    const alike = widths.map((width) => (width > 1 ? widths.filter((other) => other === width).length : 0));
    return errors.length > 0 ? 0 : Math.max(0, ...alike);
  });
  const best = Math.max(...scores);
  return best > 0 ? SEPARATORS[scores.indexOf(best)] : ',';
}

/** Every row has the same number of cells, and none at the ends is empty. */
export function readCsv(bytes: Uint8Array): string[][] {
  const whole = decodeText(bytes);
  if (whole.includes('\0')) throw new FileError('this is not a text file; save the sheet as CSV');
  const [hint = '', given] = /^"?sep=(.)"?\n/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: given ?? separatorOf(text), newline: '\n' });
  if (errors.length > 0)
    throw new FileError('a quote is not closed, or text follows it', `row ${(errors[0].row ?? 0) + 1}`);
  const rows = data.slice(Math.max(0, data.findIndex(isFilled)), data.findLastIndex(isFilled) + 1);
  if (rows.length === 0) throw new FileError('the file is empty');
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex((cell) => cell.trim() !== '') + 1), 0);
  return rows.map((row) =>
    Array.from({ length: width }, (_, i) => {
      const cell = (row[i] ?? '').trim();
      return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
    }),
  );
}

/** The byte-order mark tells Excel that the file is UTF-8. */
export function writeCsv(rows: readonly (readonly string[])[]): Bytes {
  const text = Papa.unparse(rows.map((row) => row.map((cell) => (FORMULA.test(cell) ? `'${cell}` : cell))));
  return new TextEncoder().encode(`\ufeff${text}\r\n`);
}
