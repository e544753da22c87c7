import fc from 'fast-check';
import { expect, test } from 'vitest';
import { typefaceOf } from '../../../app/model/text/faces';
import { parseParagraphs } from '../../../app/model/text/mtext-codes';
import { codesOfRichText, editedMText, richTextOf } from '../../../app/model/text/rich-text';
import { fonts } from '../../support/engine';

// biome-ignore format: a list
const PIECES = [
  'ab', '7', ' ', '{', '}', '\\P', '\\N', '^I', '\\\\', '\\{', '\\~', '%%c', '%%u', '\\L', '\\l', '\\O', '\\C1;', '\\C256;', '\\c255;',
  '\\H5;', '\\H2x;', '\\Q15;', '\\A1;', '\\fArial|b1|i0;', '\\S1/2;', '\\S+1^ -2;', '\\pxi-2,l2,t2;', '\\pqc;', '\\pq*;', '\\pl5,r1;',
  '\\pxsm1.5,b1;', '\\pxtz;',
];
const FORMAT = { typeface: typefaceOf('Arial'), height: 2.5, widthFactor: 1, obliqueDegrees: 0 };

/** Each character with all that decides how it looks, as the drawing sets it. */
function looksOf(text) {
  const look = ({ typeface, height, colour, underline, overline, obliqueDegrees, rise }) =>
    [typeface.key, height.toFixed(4), colour, Boolean(underline), Boolean(overline), obliqueDegrees, rise].join();
  return parseParagraphs(text, FORMAT, fonts).map(
    ({ pieces, align, indent, left, right, tabs, spacing, before = 0, beginsColumn }) => ({
      ...{ align, indent, left, right, tabs, spacing, before, beginsColumn },
      letters: pieces.flatMap((piece) =>
        piece.run
          ? [...(piece.type === 'tab' ? '\t' : piece.run.text)].map((letter) => letter + look(piece.run.format))
          : piece.upper.text + piece.divider + piece.lower.text + look(piece.format),
      ),
    }),
  );
}

test('text that is written again from the editor looks the same', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }), (pieces) => {
      const text = `${pieces.join('')}z`;
      expect(looksOf(codesOfRichText(richTextOf(text, 2.5), 2.5))).toEqual(looksOf(text));
      expect(editedMText(richTextOf(text, 2.5), text, 2.5)).toBe(text);
    }),
    { numRuns: 500 },
  );
});

test('a change of words leaves every code as it was written, and a change of format keeps the others', () => {
  const original = '\\A1;{\\fArial|b1|i0|c0|p34;\\H5;Oak} door';
  expect(editedMText(richTextOf(original.replace('Oak', 'Ash'), 2.5), original, 2.5)).toBe(
    original.replace('Oak', 'Ash'),
  );
  const underlined = original.replace('door', '\\Ldoor');
  expect(looksOf(editedMText(richTextOf(underlined, 2.5), original, 2.5))).toEqual(looksOf(underlined));
});
