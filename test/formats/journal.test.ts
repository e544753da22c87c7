import { describe, expect, test } from 'vitest';
import { JournalWriter } from '../../app/formats/casement/journal';
import { writeCasement } from '../../app/formats/casement/write';
import { openDrawing } from '../../app/formats/open';
import { scattered } from '../bench/scatter';
import { seeded } from '../support/random';
import { interactive } from '../support/session';

const COMMANDS = [
  'circle;5,5;9',
  'layer;make;__proto__;',
  'line;0,0;40,0;40,30;',
  'dimlinear;0,0;40,0;20,-9',
  'text;0,0;3;0;Ø "done"\\ 图;',
  'block;Part;0,0;last;',
  'bedit;Part',
  'circle;1,1;2',
  'bclose;save',
  'erase;all;',
  'u',
  'box;0,0,0;9,9,9',
  'layout;new;;',
  'u',
  'redo',
  'u',
  'u',
  'u',
  'u',
  'purge;all',
];

const read = (bytes, size = 999) =>
  openDrawing({
    name: 'a.journal',
    sizeBytes: bytes.length,
    chunks: Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size)),
  });
const asSaved = (drawing) => JSON.parse(Buffer.concat([...writeCasement(drawing)]).toString());

/** The journal's records, and the drawing after each. */
async function recorded(count) {
  const { workspace, runner, type, errors } = interactive(scattered(count));
  const writer = new JournalWriter();
  const [records, states] = [[], []];
  for (const command of COMMANDS) {
    await type(...command.split(';'));
    await runner.cancelAll();
    records.push(Buffer.concat([...writer.recordOf(workspace.drawing)]));
    states.push(asSaved(workspace.drawing));
  }
  expect(errors).toEqual([]);
  return { records, states };
}

describe('a journal', () => {
  test('gives the drawing after each command, and a small command adds little', async () => {
    const { records, states } = await recorded(2047);
    for (const [i, state] of states.entries())
      expect(asSaved((await read(Buffer.concat(records.slice(0, i + 1)))).drawing), COMMANDS[i]).toEqual(state);
    expect(records[2].length).toBeLessThan(500);
  });

  test('that is cut anywhere gives its last whole command', async () => {
    const { records, states } = await recorded(5);
    const random = seeded(1);
    for (let round = 0; round < 150; round++) {
      const whole = 1 + (round % (records.length - 1));
      const torn = records[whole].subarray(0, Math.floor(random(0, records[whole].length - 1)));
      const { drawing, warnings } = await read(
        Buffer.concat([...records.slice(0, whole), torn, Buffer.alloc(round % 3)]),
      );
      expect([asSaved(drawing), warnings]).toEqual([states[whole - 1], []]);
    }
    await expect(read(records[0].subarray(0, 200))).rejects.toThrow(
      'a.journal: the journal ends before its first command',
    );
  });

  test('that is damaged says what was lost, or gives a clear error', async () => {
    const { records, states } = await recorded(5);
    const holed = await read(Buffer.concat([...records.slice(0, 3), Buffer.alloc(9), ...records.slice(3, 5)]));
    expect([asSaved(holed.drawing), holed.warnings]).toEqual([
      states[2],
      ['The journal is damaged, and its last 2 changes could not be read'],
    ]);
    for (const place of [
      '["__proto__","x"]',
      '["constructor","prototype","x"]',
      '["entities",4000000000]',
      '["entities","length"]',
    ])
      await expect(read(Buffer.concat([records[0], Buffer.from(`[${place},4000000000]\n"done"\n`)]))).rejects.toThrow(
        'damaged',
      );
    const random = seeded(2);
    for (let round = 0; round < 200; round++) {
      const bytes = Buffer.concat(records);
      bytes[Math.floor(random(0, bytes.length))] = random(32, 127);
      expect(
        await read(bytes).then(
          () => 'UserError',
          (error) => error.name,
        ),
      ).toBe('UserError');
    }
  });
});
