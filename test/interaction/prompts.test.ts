import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../app/commands/registry';
import { inputsOf } from '../../app/interaction/script';
import { evaluate } from '../../app/model/records/expression';
import { newLayer } from '../../app/model/records/tables';
import { drawingOf } from '../support/engine';
import { interactive, scripted } from '../support/session';
import { near } from '../support/shapes';

describe('typed values', () => {
  test.each([
    ['3*10+5', 'mm', 35],
    ['-(1+2)/4', 'mm', -0.75],
    ['2in', 'mm', 50.8],
    ['1m-1CM', 'mm', 990],
    ['1e3', 'm', 1000],
    [`5'6"`, 'in', 66],
    [`5'-6 "`.replace(' ', ''), 'in', 66],
    [`1'2-1/2"`, 'in', 14.5],
    ['3/4"', 'mm', 19.05],
    [`2'-1`, 'ft', 1],
    [`-1'6`, 'in', -18],
  ])('%s in %s is %d', (text, unit, value) => near(evaluate(text, unit), value));

  test.each(['1..2', '2+', '(1', '3furlongs', '1/0', '1e999', 'NaN'])('%s is refused', (text) =>
    expect(() => evaluate(text, 'mm')).toThrow(text),
  );

  test('a random sum has the value that it was built to have', () => {
    const { sum } = fc.letrec((tie) => ({
      sum: fc.oneof(
        { maxDepth: 3 },
        fc.integer({ min: -99, max: 99 }).map((n) => [`${n}`, n]),
        fc
          .tuple(tie('sum'), tie('sum'), tie('sum'))
          .map(([a, b, c]) => [`(${a[0]}-${b[0]}*${c[0]})`, a[1] - b[1] * c[1]]),
      ),
    }));
    fc.assert(fc.property(sum, ([text, value]) => near(evaluate(text), value, 0)));
  });
});

describe('scripts', () => {
  test('spaces, line ends and semicolons are Enter, but not in quotes or comments', () => {
    const texts = [...inputsOf('; note\nline 0,0;\n  text "a ""b""; c" 6"\n')].map(({ text }) => text);
    expect(texts).toEqual(['line', '0,0', '', 'text', 'a "b"; c', '6"']);
  });

  test('absolute, relative and polar points close into a rectangle', async () => {
    const { entities, length } = await scripted('LINE 0,0 100,0 @0,50 9,9 u @100<180 C');
    expect([entities.map((line) => line.to), length]).toEqual([
      [
        [100, 0, 0],
        [100, 50, 0],
        [0, 50, 0],
        [0, 0, 0],
      ],
      300,
    ]);
  });

  test('points are in the work plane of the view', async () => {
    near((await scripted('view front\nrectang 0,0 30,20\ncircle 0,0 d 10')).box, [
      [-5, 0, -5],
      [30, 0, 20],
    ]);
  });

  test.each([
    ['all', 0],
    ['last', 2],
    ['5,0', 2],
    ['window -1,-1 11,7', 2],
    ['crossing -1,-1 11,7', 1],
    ['20,-5 8,7', 1],
    ['all r last', 1],
    ['window 9,9 9.5,9.5 last', 2],
  ])('erasing %s leaves %i', async (selection, left) =>
    expect(
      (await scripted(`line 0,0 10,0;\ncircle 5,10 5\nrectang 30,0 40,10\nerase ${selection};`)).entities.length,
    ).toBe(left),
  );

  test.each([
    ['line 0,0 1,1;\nfrob', 2, 'There is no command "frob"'],
    ['\n\ncircle 0,0 -5', 3, 'CIRCLE Radius: It must be more than zero'],
    ['circle 0,0', 1, 'the script ends while CIRCLE asks "Radius"'],
    ['rectang 0,0 "5,5', 1, 'a quote is not closed'],
  ])('%j stops at its line', (script, line, message) =>
    expect(scripted(script)).rejects.toMatchObject({
      place: `line ${line}`,
      message: expect.stringContaining(message),
    }),
  );
});

describe('the prompt loop', () => {
  test('a mistyped value is explained and asked for again', async () => {
    const { type, errors, entities } = interactive();
    await type('c', '1;2', '1,2', 'big', '3');
    expect(errors).toEqual([expect.stringContaining('is not a point'), '"big" is not a number']);
    expect(entities()).toEqual([
      { kind: 'circle', layer: '0', centre: [1, 2, 0], radius: 3, handle: expect.any(Number) },
    ]);
  });

  test('Esc keeps the lines that were drawn, as one step, and leaves no half of a circle', async () => {
    const { type, runner, entities, workspace } = interactive();
    await type('l', '0,0', '1,0', "'zoom", 'e', '1,1');
    await runner.cancel();
    await type('c', '0,0');
    await runner.cancel();
    expect([entities().length, runner.prompt]).toEqual([2, undefined]);
    await type('u');
    expect([entities().length, workspace.store.modified]).toEqual([0, false]);
  });

  test('what is on a locked layer is not erased', async () => {
    const layers = [newLayer('0'), { ...newLayer('Base'), locked: true }];
    const { type, entities } = interactive(
      drawingOf(
        [
          { kind: 'point', at: [0, 0, 0] },
          { kind: 'point', layer: 'Base', at: [1, 0, 0] },
        ],
        { layers },
      ),
    );
    await type('erase', 'all', '');
    expect(entities().map(({ layer }) => layer)).toEqual(['Base']);
  });

  test('no two commands share a name or a shortcut', () => {
    const names = COMMANDS.flatMap((command) => [
      command.name,
      ...(command.aliases ?? []),
      command.shortcut,
      ...(command.variants ?? []).map(({ shortcut }) => shortcut),
    ]).filter(Boolean);
    expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
  });
});

test('an error that nothing expected rolls its command back, and is shown', async () => {
  const { workspace, runner, errors, type, entities } = interactive();
  await type('circle', '0,0', '5');
  const before = workspace.drawing;
  await runner.start({
    name: 'faulty',
    title: 'Faulty',
    async run({ add }) {
      add({ kind: 'circle', centre: [0, 0, 0], radius: 9 });
      throw new TypeError('no such thing');
    },
  });
  expect([workspace.drawing, errors.map(String)]).toEqual([before, ['TypeError: no such thing']]);
  await type('u');
  expect(entities()).toEqual([]);
});
