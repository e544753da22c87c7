import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { pointBeingTyped, withNextField } from '../../app/interaction/input/cursor-entry';
import { propertyText, withPropertyText } from '../../app/interaction/input/property-text';
import { propertyRows } from '../../app/interaction/properties';
import { Snapper } from '../../app/interaction/snap/snapper';
import { project } from '../../app/model/camera/camera';
import { newDrawing } from '../../app/model/document/drawing';
import { measurementOf } from '../../app/model/entities/dimension/measure';
import { entitySchema } from '../../app/model/entities/registry';
import { LENGTH_FORMATS } from '../../app/model/records/number-format';
import { SNAP_KINDS } from '../../app/model/records/snap-kinds';
import { open } from '../support/dxf';
import { topView } from '../support/engine';
import { entitiesOf, interactive, NO_AIDS, scripted } from '../support/session';
import { near } from '../support/shapes';

const AIDS = { ...NO_AIDS, objectSnap: true, snaps: SNAP_KINDS.filter((kind) => kind !== 'nearest') };
const VIEW = topView(800, 800, [0, 0], 4);
const clickAt = ([x, y]) => ({ at: [x, y, 0], view: VIEW, pixel: project(VIEW, [x, y, 0]) });

describe('snaps', () => {
  const SHAPES = 'line -60,-40 20,-40;\nline -50,-60 -50,-10;\ncircle 0,30 15\n';
  const CASES = [
    ['end', [19, -39], undefined, [20, -40]],
    ['middle', [-21, -41], undefined, [-20, -40]],
    ['centre', [1, 31], undefined, [0, 30]],
    ['quadrant', [14, 31], undefined, [15, 30]],
    ['intersection', [-49, -41], undefined, [-50, -40]],
    ['perpendicular', [6, -39], [5, 0, 0], [5, -40]],
    ['tangent', [10, 41], [25, 30, 0], [9, 42]],
  ];
  describe.each([
    ['loose', ''],
    ['in a turned block', 'rotate all;;0,0 -90\nscale all;;0,0 0.5\nblock B 0,0 all;\ninsert B 0,0 2 2 90'],
  ])('%s', (_, more) => {
    test.each(CASES)('%s', async (kind, pointer, from, wanted) => {
      const { workspace } = await scripted(SHAPES + more);
      const { at, snap } = new Snapper(workspace).locate(clickAt(pointer), from, AIDS);
      expect(snap.kind).toBe(kind);
      near(at, [...wanted, 0]);
    });
  });

  test.each([
    [{ snaps: ['nearest'] }, [-5, -39], undefined, [-5, -40]],
    [{ ortho: true }, [70, 75], [40, 70, 0], [70, 70]],
    [{ polar: true }, [71, 69], [40, 40, 0], [70, 70]],
    [{ gridSnap: true }, [68, 73], undefined, [70, 70]],
    [{}, [68, 73], undefined, [68, 73]],
  ])('with %j', async (aids, pointer, from, wanted) => {
    const { workspace } = await scripted(SHAPES);
    near(new Snapper(workspace).locate(clickAt(pointer), from, { ...AIDS, ...aids }).at, [...wanted, 0]);
  });

  test('points that were rested on are lined up with, and lines are extended', async () => {
    const snapper = new Snapper((await scripted(SHAPES)).workspace);
    const at = (pointer) => snapper.locate(clickAt(pointer), undefined, { ...AIDS, tracking: true });
    for (const pointer of [
      [20, -40],
      [-50, -10],
    ]) {
      at(pointer);
      snapper.acquire();
    }
    near(
      [at([21, -11]).at, at([60, -41]).at],
      [
        [20, -10, 0],
        [60, -40, 0],
      ],
    );
    expect(at([60, -41]).snap.kind).toBe('extension');
  });
});

test('a bare number goes towards the pointer, and a value left out at the cursor comes from it', async () => {
  const { type, workspace, runner, entities } = interactive();
  workspace.pointer = clickAt([30, 40]);
  await type('line', '0,0');
  const typed = (text) => pointBeingTyped(text, runner.prompt, workspace.pointer, workspace);
  near(
    [typed(withNextField('10', runner.prompt)), typed('@<90')],
    [
      [6, 8, 0],
      [0, 50, 0],
    ],
  );
  await type('5', '');
  near(entities()[0].to, [3, 4, 0]);
});

test('a grip on a shared corner moves both lines, and their dimension follows', async () => {
  const { workspace, type, entities } = interactive(
    (await scripted('line 0,0 40,0 40,30;\ndimlinear 0,0 40,0 20,-20')).workspace.drawing,
  );
  await type(
    ...[
      [10, 0],
      [40, 8],
      [40, 0],
    ].map(clickAt),
    '55,0',
  );
  const [across, up, { definition }] = entities();
  expect([across.to, up.from, measurementOf(definition), workspace.selection.size]).toEqual([
    [55, 0, 0],
    [55, 0, 0],
    55,
    2,
  ]);
});

describe('properties', () => {
  const rowsOf = (entities, tables) =>
    Object.fromEntries(propertyRows(entities, tables).map((row) => [row.property.label, row]));

  test('what is shown rounded and left alone stays exact', () => {
    const tables = newDrawing();
    const circle = { kind: 'circle', layer: '0', centre: [3596987.773512345, 1 / 3, 0], radius: Math.PI };
    const { Centre } = rowsOf([circle], tables);
    expect(Centre.text).toBe('3596987.7735, 0.3333, 0');
    expect(withPropertyText(circle, Centre.property, '3596987.7735, 2*4, 0', tables).centre).toEqual([
      3596987.773512345, 8, 0,
    ]);
  });

  test('applying what any property shows changes nothing, and what is typed into one is read back', async () => {
    const { drawing } = await open(readFileSync('test/fixtures/version-1.casement'));
    for (const entity of entitiesOf(drawing)) {
      for (const { property, text } of propertyRows([entity], drawing)) {
        expect(withPropertyText(entity, property, text, drawing)).toBe(entity);
        const typed = { length: '7', number: '7', angle: '7°', point: '7, 8, 9', text: 'Seven' }[property.type];
        // The parts of a compound solid cannot go just anywhere, or nothing is left of it.
        if (!typed || !property.set || entity.recipe?.parts) continue;
        const changed = withPropertyText(entity, property, typed, drawing);
        expect(
          [v.is(entitySchema, changed), rowsOf([changed], drawing)[property.label].text],
          `${entity.kind} ${property.label}`,
        ).toEqual([true, typed]);
      }
    }
  });

  test('a length is read as it is written, in every format', () => {
    fc.assert(
      fc.property(fc.constantFrom(...LENGTH_FORMATS), fc.integer({ min: -9999, max: 9999 }), (format, sixteenths) => {
        const tables = { ...newDrawing(), settings: { ...newDrawing().settings, units: 'in', format } };
        const point = { kind: 'point', layer: '0', at: [1e6, 0, 0] };
        const text = propertyText('point', [sixteenths / 16, 0, 0], tables.settings);
        near(withPropertyText(point, rowsOf([point], tables).Position.property, text, tables).at[0], sixteenths / 16);
      }),
    );
  });

  test('of several kinds, it shows what they share', async () => {
    const { entities, workspace } = await scripted('circle 0,0 5\narc c 0,0 7,0 a 90');
    const rows = rowsOf(entities, workspace.drawing);
    expect([rows.Centre.text, rows.Radius.text, rows.Diameter]).toEqual(['0, 0, 0', undefined, undefined]);
    expect(
      entities.map((entity) => withPropertyText(entity, rows.Radius.property, '2', workspace.drawing).radius),
    ).toEqual([2, 2]);
  });
});
