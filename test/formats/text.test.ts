import fc from 'fast-check';
import { expect, test } from 'vitest';
import { exploded } from '../../app/editing/explode';
import { entriesOf } from '../../app/model/document/entity-table';
import { plainMText } from '../../app/model/text/mtext-codes';
import { escapeMText } from '../../app/model/text/mtext-editing';
import { plainSingleLine } from '../../app/model/text/single-line';
import { dxf, dxfOf, open } from '../support/dxf';
import { drawingOf, fonts } from '../support/engine';
import { hasReaders, output } from '../support/readers';
import { casement, scratchFolder } from '../support/scratch';
import { formatted, printable, rubble, typed } from '../support/texts';

const lettering = (kind, text) => ({ kind, layer: '0', at: [0, 0, 0], height: 5, text });
const shown = ({ kind, text }) => (kind === 'mtext' ? plainMText(text) : kind === 'text' ? plainSingleLine(text) : '');

async function afterTrip(entities, version) {
  const { text } = dxfOf(drawingOf(entities), version);
  const { drawing } = await open(Buffer.from(text, version === '2018' ? 'utf8' : 'latin1'));
  return Array.from(entriesOf(drawing.entities), ([, entity]) => entity);
}

const MTEXTS = fc
  .sample(
    fc.oneof(
      typed.map(escapeMText),
      rubble,
      formatted.map(({ codes }) => codes),
    ),
    300,
  )
  .map((text) => lettering('mtext', `${text}.`));
const TEXTS = fc
  .sample(fc.oneof(typed, rubble), 200)
  .map((text) => lettering('text', `${text.replaceAll('\n', ' ')}.`));

test.each(['2018', '2000'])('MTEXT reads the same after a trip through DXF %s', async (version) => {
  expect((await afterTrip(MTEXTS, version)).map(shown)).toEqual(MTEXTS.map(shown));
});

test.each(['2018', '2000', 'r12'])('TEXT is the same after a trip through DXF %s', async (version) => {
  expect((await afterTrip(TEXTS, version)).map(({ text }) => text)).toEqual(TEXTS.map(({ text }) => text));
});

test('as single lines in R12, MTEXT keeps its characters, its symbols and the bars of its fractions', async () => {
  const letters = (entities) => printable(entities.map(shown).join('')).replaceAll('/', '');
  expect(letters(await afterTrip(MTEXTS, 'r12'))).toBe(letters(MTEXTS));
  const parts = await afterTrip([lettering('mtext', '{\\Fgdt;j}%%%%%%c\\S1/2;')], 'r12');
  expect(parts.map((part) => shown(part) || part.kind)).toEqual(['⌖', '%%c', '1', '2', 'line']);
});

test('escapes and caret codes in a file give characters, and never codes', async () => {
  const texts = '0=TEXT|1=a^Ib^ c^2 \\\\U+00E4 \\M+5BCBC|0=MTEXT|1=\\U+007Ba\\U+005CPb\\\\U+00E4 \\M+5BCBC';
  const { drawing, warnings } = await open(dxf(`${texts}|0=MTEXT|1=%<\\AcVar Date>%`));
  expect(drawing.entities[0].map(shown)).toEqual(['a\tb^c^2 \\ä 技', '{a\\Pb\\U+00E4 技', '%<\\AcVar Date>%']);
  expect(warnings).toEqual([expect.stringContaining('codes of the fields')]);
});

const NOTE = 'C:\\Plans\\New {3\\8} x^2 50%';

test("an exploded leader keeps its note's characters", () => {
  const leader = {
    kind: 'leader',
    layer: '0',
    points: [
      [0, 0, 0],
      [9, 9, 0],
    ],
    arrowSize: 2,
    note: { text: `${NOTE}\tA\nB`, height: 3 },
  };
  expect(exploded(leader, drawingOf([]), fonts).map(shown).join('')).toBe(`${NOTE}\tA\nB`);
});

test.skipIf(!hasReaders)('a typed note can be read in a PDF', () => {
  const folder = scratchFolder();
  const drawing = folder('a.dxf', dxfOf(drawingOf([lettering('mtext', escapeMText(`${NOTE}\tEND`))])).text);
  expect(casement('render', drawing, '-o', folder('a.pdf')).stderr).toBe('');
  expect(printable(String(output('pdftotext', folder('a.pdf'), '-')))).toBe(printable(`${NOTE}END`));
});
