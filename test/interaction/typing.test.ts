import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMANDS, findCommand } from '../../app/commands/registry';
import { boxMax, boxMin } from '../../app/geometry/box';
import { withPropertyText } from '../../app/interaction/input/property-text';
import { endsAtSpace, unquoted } from '../../app/interaction/input/quotes';
import { propertyRows } from '../../app/interaction/properties';
import { inputsOf } from '../../app/interaction/script';
import { project } from '../../app/model/camera/camera';
import { evaluate } from '../../app/model/records/expression';
import { formatLength } from '../../app/model/records/number-format';
import { extentsOf } from '../../app/render/scene/extents';
import { completionsFor } from '../../renderer/chrome/completion';
import { interactive, scripted } from '../support/session';

describe('fractions', () => {
  test.each([
    ['5-1/2', 5.5, 5.5, 4.5, 4.5],
    ['-5-1/2', -5.5, -5.5, -5.5, -5.5],
    ['2*5-1/2', 11, 11, 9.5, 9.5],
    ['5-1/2+3-1/4', 8.75, 8.75, 7.25, 7.25],
    ['5-1/2ft', 66, 66, 5 - 1 / 24, 5 - 1 / 24],
    ['5 1/2', 5.5, 5.5, 5.5, 5.5],
    ['5-1/2"', 5.5, 5.5, 5.5, 5.5],
    ['5-(1/2)', 4.5, 4.5, 4.5, 4.5],
    ['90-45/2', 67.5, 67.5, 67.5, 67.5],
    ['5-1/2.5', 4.6, 4.6, 4.6, 4.6],
    ["5'-6", 66, 66, 66, 54],
    ["5'-6-1/2", 66.5, 66.5, 66.5, 53.5],
    ["5'-6 1/2", 66.5, 66.5, 66.5, 53.5],
    ["5'-1/2", 60.5, 60.5, 60.5, 59.5],
    ["15'-10'", 60, 60, 60, 60],
    ["5'-25.4mm", 59, 59, 59, 59],
  ])('%s', (text, ...expected) => {
    for (const [i, format] of ['architectural', 'fractional', 'engineering', 'decimal'].entries())
      expect(evaluate(text, { unit: 'in', format }), format).toBeCloseTo(expected[i], 12);
  });

  test('a length that is shown can be typed back, with a hyphen for its space and without its inch mark', () => {
    const formats = fc.constantFrom('architectural', 'fractional');
    fc.assert(
      fc.property(fc.integer({ min: -9000, max: 9000 }), formats, (sixteenths, format) => {
        const shown = formatLength(sixteenths / 16, { format, decimals: 4 }, 'in');
        for (const text of [shown, shown.replace(' ', '-')].flatMap((each) => [each, each.replace('"', '')]))
          expect(evaluate(text, { unit: 'in', format }), text).toBe(sixteenths / 16);
      }),
    );
  });

  test('prompts, coordinates, angles and property fields read them alike', async () => {
    const { entities, workspace } = await scripted(
      'units in architectural 4\nline 0,0 10-1/4,0;\noffset 5-1/2 5,0 5,9;\nline 0,0 @2-1/2<22-1/2;',
    );
    expect(entities[1]).toMatchObject({ from: [0, 5.5, 0], to: [10.25, 5.5, 0] });
    expect(entities[2].to[1]).toBeCloseTo(2.5 * Math.sin(Math.PI / 8), 12);
    const circle = { kind: 'circle', layer: '0', centre: [0, 0, 0], radius: 1 };
    const { property } = propertyRows([circle], workspace.drawing).find((row) => row.property.label === 'Radius');
    expect(withPropertyText(circle, property, '5-1/2', workspace.drawing).radius).toBe(5.5);
    expect((await scripted('circle 0,0 5-1/2')).entities[0].radius).toBe(4.5);
  });
});

describe("AutoCAD's names", () => {
  /** What Enter makes of the text on the command line. */
  const entered = (text) => completionsFor(text, undefined)[0]?.text ?? text;

  test.each(
    Object.entries({
      os: 'options',
      li: 'list',
      lts: 'ltscale',
      sn: 'snap',
      vp: 'vpoint',
      dce: 'centermark',
      re: 'regen',
      r: 'regen',
      p: 'pan',
      pr: 'properties',
      ch: 'properties',
      mo: 'properties',
      bo: 'boundary',
      w: 'wblock',
      len: 'lengthen',
      fi: 'qselect',
      dim: 'dim',
    }),
  )('%s runs %s', (alias, name) => expect(findCommand(entered(alias)).name).toBe(name));

  test.each(
    Object.entries({
      to: 'TOOLBAR',
      sp: 'SPELL',
      reg: 'REGION',
      section: 'SECTION',
    }),
  )('%s runs nothing, and says that %s is not offered', async (alias, name) => {
    const { type, errors, runner } = interactive();
    await type(entered(alias));
    expect(runner.command).toBeUndefined();
    expect(errors).toEqual([expect.stringMatching(`^AutoCAD's ${name} .*is not offered`)]);
  });

  test('our own names come first, and other beginnings are still completed', () => {
    for (const command of COMMANDS)
      for (const name of [command.name, ...(command.aliases ?? [])]) expect(findCommand(entered(name))).toBe(command);
    expect(['circ', 'offs', 'red'].map(entered)).toEqual(['CIRCLE', 'OFFSET', 'REDO']);
  });

  test('LIST reports sizes', async () => {
    const { notes } = await scripted('line 0,0 3,4;\nli last;');
    expect(notes).toEqual([expect.stringMatching(/^LINE on layer "0": .*Length 5;/)]);
  });
});

test('quoted text is typed on the command line as in a script', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'a "; ') }), fc.constantFrom('text', 'value'), (text, wants) => {
      const quoted = `"${text.replaceAll('"', '""')}"`;
      for (const { index } of quoted.matchAll(/[ ;]/g))
        expect(endsAtSpace(quoted.slice(0, index), { wants })).toBe(false);
      expect(endsAtSpace(quoted, { wants })).toBe(true);
      expect([unquoted(quoted), [...inputsOf(quoted)][0].text]).toEqual([text, text]);
    }),
  );
  expect(['6"', '6" x 8"', '"A" or "B"'].map(unquoted)).toEqual(['6"', '6" x 8"', '"A" or "B"']);
});

test.each(['cam 800,800,1700 7000,5000,1700', 'vpoint 1,-2,0'])('%s gives the same view twice', async (line) => {
  const [once, twice] = await Promise.all(
    [line, `${line}\n${line}`].map(async (lines) => (await scripted(`box 0,0 8000,6000 2500\n${lines}`)).workspace),
  );
  expect(twice.viewports.active.camera).toEqual(once.viewports.active.camera);
});

describe('a typed height', () => {
  /** Starts a command, and leaves the pointer at a height over the origin before the last answer. */
  async function heightsAfter(answers, pointerZ, typed, moved = true) {
    const { workspace, type, errors } = interactive((await scripted('circle 0,0 20')).workspace.drawing);
    await type('view', 'iso');
    const [view, at] = [workspace.viewports.viewOf(), [0, 0, pointerZ]];
    const pointer = { at, view, pixel: project(view, at) };
    workspace.pointer = moved ? undefined : pointer;
    await type(...answers);
    workspace.pointer = pointer;
    await type(typed);
    expect(errors).toEqual([]);
    const box = extentsOf(workspace.list);
    return [boxMin(box)[2], boxMax(box)[2]].map((z) => Math.round(z) + 0);
  }

  test.each([
    [['presspull', '0,0']],
    [['extrude', 'last', '']],
    [['box', '0,0', '9,9']],
    [['wedge', '0,0', '9,9']],
    [['cylinder', '0,0', '9']],
    [['cone', '0,0', '9']],
  ])('goes the way that the pointer shows, unless it has a sign: %s', async (answers) => {
    const [down, up] = [
      [-20, 0],
      [0, 20],
    ];
    expect(await heightsAfter(answers, -5, '20')).toEqual(down);
    expect(await heightsAfter(answers, 5, '20')).toEqual(up);
    expect(await heightsAfter(answers, -5, '-20')).toEqual(down);
    expect(await heightsAfter(answers, -5, '+20')).toEqual(up);
    expect(await heightsAfter(answers, -0.01, '20')).toEqual(up);
    expect(await heightsAfter(answers, -5, '20', false)).toEqual(up);
  });
});

test.each(['text', 'mtext'])('%s on a locked layer refuses before any word is typed', async (name) => {
  const { type, errors, runner } = interactive((await scripted('layer lock 0;')).workspace.drawing);
  await type(name);
  expect([runner.prompt, errors]).toEqual([undefined, [expect.stringContaining('is locked')]]);
});
