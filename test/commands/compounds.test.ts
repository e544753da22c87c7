import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rowsOf } from '../../app/editing/schedules';
import { readCsv, writeCsv } from '../../app/formats/csv/rows';
import { dxfOf, open } from '../support/dxf';
import { interactive, scripted } from '../support/session';

const reopened = async ({ workspace }) => (await open(dxfOf(workspace.drawing).text)).drawing;

test('a multileader keeps its arrows when its note is edited, and goes out as itself', async () => {
  const made = await scripted('mleader 0,0 20,10 Weld\n\nmleaderedit 10,5 0,30;');
  const edited = await scripted('textedit 10,5 "Weld all round"', await reopened(made));
  const [[leader]] = (await reopened(edited)).entities;
  expect(leader).toMatchObject({
    kind: 'multileader',
    handle: made.entities[0].handle,
    note: { text: 'Weld all round' },
  });
  expect(leader.branches[0].lines.map(({ points }) => points)).toEqual([[[0, 0, 0]], [[0, 30, 0]]]);
});

test('a closed multiline has the lengths of the faces of its wall', async () => {
  const made = await scripted('mline justification zero scale 200 0,0 4000,0 4000,3000 0,3000 close');
  expect((await scripted('explode all;', await reopened(made))).length).toBeCloseTo(
    2 * (4200 + 3200) + 2 * (3800 + 2800),
  );
});

describe('a table', () => {
  const ROWS = [
    ['Doors', '', ''],
    ['Mark', 'Width', 'Note'],
    ['D1', '0,9', 'Tür; "left"'],
    ['D2', '1,2', '=1+1'],
  ];
  const saved = (separator) =>
    [
      'Doors',
      ...ROWS.slice(1).map((row) =>
        row
          .map((cell) => (cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell))
          .join(separator),
      ),
    ].join('\r\n');

  test.each([
    Buffer.from(saved(',')),
    Buffer.from(`${saved(';')}\r\n;;\r\n`, 'latin1'),
    Buffer.from(`\ufeff${saved('\t')}`, 'utf16le'),
    Buffer.from(`\ufeffsep=|\n${saved('|')}`),
  ])('reads alike however a spreadsheet saved it (%#)', async (bytes) => {
    const { type, entities, errors } = interactive(undefined, { csv: { name: 'a.csv', bytes } });
    await type('table', 'file', '0,0');
    expect([errors, rowsOf(entities()[0]), entities()[0].cells[0][0].span]).toEqual([
      [],
      ROWS,
      { rows: 1, columns: 3 },
    ]);
  });

  test('goes through CSV unchanged, and no cell goes out as a formula', () => {
    const cell = fc.stringMatching(/^[=+@'a-c",;-]{1,4}$/);
    fc.assert(
      fc.property(fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 5 }), (body) => {
        const rows = [['Mark', 'Note'], ...body];
        expect(readCsv(writeCsv(rows))).toEqual(rows);
        if (!/[",]/.test(body.flat().join('')))
          expect(Buffer.from(writeCsv(rows)).toString()).not.toMatch(/(^|,)[=+@-]/m);
      }),
    );
  });

  test('is edited by its cells, rows and columns, and goes out as itself', async () => {
    const made = await scripted(
      'table 2 1 0,0\ntabledit 1,-1 Doors 1,-9 Mark 1,-15 D1 row below 1,-15 1,-20 D2 column left 1,-15;',
    );
    const edited = await scripted('tabledit delete row 1,-15;', await reopened(made));
    expect(rowsOf((await reopened(edited)).entities[0][0])).toEqual([
      ['Doors', '', ''],
      ['', 'Mark', ''],
      ['', 'D2', ''],
    ]);
  });

  test('refuses a merge that would lose words', async () => {
    await expect(scripted('table 2 1 0,0\ntabledit 1,-9 a 40,-9 b merge 1,-9 40,-9')).rejects.toThrow(
      'both hold something',
    );
  });
});
