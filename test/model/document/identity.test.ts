import { describe, expect, test } from 'vitest';
import { findCommand, runScript } from '../../../app/commands/registry';
import { changeSheet } from '../../../app/commands/sheet/sheets';
import { withLayerRenamed, withoutLayer } from '../../../app/editing/tables';
import { writeCasement } from '../../../app/formats/casement/write';
import { changeLayers } from '../../../app/interaction/layers';
import { TABLE_NAMES } from '../../../app/model/document/drawing';
import { entitiesIn } from '../../../app/model/document/entity-table';
import { spacesOf } from '../../../app/model/document/spaces';
import { findNamed, namesOf, newLayer } from '../../../app/model/records/tables';
import { extentsOf } from '../../../app/render/scene/extents';
import { open } from '../../support/dxf';
import { interactive, scripted } from '../../support/session';

const reopened = (drawing) => open(Buffer.concat([...writeCasement(drawing)]));
const handlesIn = (drawing) =>
  [
    ...TABLE_NAMES.flatMap((name) => drawing[name]),
    ...spacesOf(drawing).flatMap(({ entities }) => entitiesIn(entities)),
  ].map(({ handle }) => handle);

async function sessionAfter(script) {
  const session = interactive();
  const go = (more) => runScript(more, session.workspace, () => {});
  await go(script);
  return { ...session, go };
}

const nested = (radius) =>
  `circle 0,0 ${radius}\nblock Bolt 0,0 all;\ninsert Bolt 0,0 1 1 0\nline 100,0 120,0;\nblock Plate 0,0 all;\ninsert Plate 0,0 1 1 0\n`;

describe('handles', () => {
  test('every record has its own, through copies, blocks and sheets', async () => {
    const { workspace } = await scripted(
      `${nested(5)}copy all; 0,0 9,9;\nexplode all;\nlayout new A\nmview 30,80 200,250\nlayout copy A B\nview save V`,
    );
    const handles = handlesIn(workspace.drawing);
    expect(handles.every((handle) => handle > 0 && handle < workspace.drawing.nextHandle)).toBe(true);
    expect(new Set(handles).size).toBe(handles.length);
  });

  test('they stay through edits, renaming, block editing and saving', async () => {
    const { workspace, go } = await sessionAfter(`layer make A;\n${nested(5)}layout new S\nmodel`);
    const before = handlesIn(workspace.drawing);
    await go('move all; 0,0 5,5\nlayer rename A B;\nlayout rename S T\nbedit Plate\nmove all; 0,0 1,1\nbclose save');
    expect(handlesIn((await reopened(workspace.drawing)).drawing)).toEqual(before);
  });

  test('one is not used again after erasing, undoing or reopening', async () => {
    const { workspace, go, entities } = await sessionAfter('point 0,0');
    const used = [entities()[0].handle];
    await go('u\npoint 1,1');
    used.push(entities()[0].handle);
    await go('erase all;');
    used.push((await scripted('point 2,2', (await reopened(workspace.drawing)).drawing)).entities[0].handle);
    expect(new Set(used).size).toBe(3);
  });
});

describe('a step that would break a rule is refused with the reason', () => {
  const line = { kind: 'line', from: [0, 0, 0], to: [1, 0, 0] };
  const changing = (change) => (workspace) => workspace.update((drawing) => ({ ...drawing, ...change(drawing) }));
  test.each([
    [(workspace) => workspace.add([{ ...line, layer: 'Gone' }]), 'no layer "Gone"'],
    [(workspace) => workspace.add([{ ...line, layer: '0', linetype: 'Gone' }]), 'no linetype "Gone"'],
    [(workspace) => workspace.add([{ kind: 'insert', block: 'Gone', at: [0, 0, 0] }]), 'no block "Gone"'],
    [
      (workspace) => workspace.add([{ kind: 'text', text: 'a', at: [0, 0, 0], height: 1, style: 'Gone' }]),
      'no text style',
    ],
    [changing(({ blocks }) => ({ blocks: blocks.slice(1) })), 'no block "Bolt"'],
    [changing(({ layers }) => ({ layers: [...layers, newLayer('a'), newLayer('A')] })), 'a layer "A" already'],
    [changing(({ layers }) => ({ layers: [{ ...layers[0], transparency: 7 }] })), 'out of range'],
    [(workspace) => workspace.addIdentified(entitiesIn(workspace.entities)), 'same handle'],
    [
      (workspace) =>
        workspace.putIn({ type: 'blocks', handle: workspace.drawing.blocks[0].handle }, [
          [1, entitiesIn(workspace.entities)[0]],
        ]),
      'contain itself',
    ],
    [
      (workspace) =>
        workspace.add([
          { kind: 'insert', block: 'Plate', at: [0, 0, 0], grid: { columns: 9000, rows: 9000, spacing: [1, 1] } },
        ]),
      'limit of 50 million',
    ],
  ])('%#', async (change, reason) => {
    const { workspace, runner } = await sessionAfter(nested(5));
    const { drawing } = workspace;
    expect(await runner.edit('Change', change)).toContain(reason);
    expect(workspace.drawing).toEqual(drawing);
  });
});

describe('a panel change while a command is asking', () => {
  test.each([
    [(drawing) => withLayerRenamed(drawing, 'Sizes', 'Figures'), 'Figures'],
    [(drawing) => withoutLayer(drawing, 'Sizes'), '0'],
  ])('reaches what DIMCONTINUE goes on to make', async (change, layer) => {
    const { workspace, runner, type, entities, errors } = await sessionAfter(
      'layer make Sizes;\ndimlinear 0,0 10,0 5,5',
    );
    await type('dimcontinue');
    await runner.edit('Layer', () => workspace.update(change));
    await type('30,0', '');
    expect([entities().map((entity) => entity.layer), errors]).toEqual([[layer, layer], []]);
    expect((await reopened(workspace.drawing)).warnings).toEqual([]);
  });

  test.each([
    [['layer', 'rename', 'A'], ['B', ''], ({ layers }) => findNamed(layers, 'B')],
    [['layer', 'delete'], ['A', ''], ({ layers }) => !findNamed(layers, 'A')],
    [['layer', 'lock'], ['0', ''], ({ layers }) => layers[0].locked],
    [['layout', 'new'], ['T'], ({ sheets }) => sheets.length === 2],
    [['layout', 'copy', 'S'], ['T'], ({ sheets }) => sheets[1].titleBlock.title === 'Panel'],
    [['layout', 'rename', 'S'], ['T'], ({ sheets }) => sheets[0].name === 'T'],
    [['block', 'B', '0,0'], ['all', ''], ({ blocks }) => blocks.length === 1],
  ])('holds beside %j', async (before, after, holds) => {
    const { workspace, runner, type, errors } = await sessionAfter('layer new A;\npoint 1,1\nlayout new S\nmodel');
    await type(...before);
    await runner.edit('Panel', () => {
      changeLayers(workspace, [workspace.drawing.layers[0]], { colour: 3 });
      changeSheet(workspace, workspace.drawing.sheets[0], { titleBlock: { title: 'Panel' } });
    });
    await type(...after);
    const { drawing } = workspace;
    expect([errors, drawing.layers[0].colour, drawing.sheets[0].titleBlock.title]).toEqual([[], 3, 'Panel']);
    expect(holds(drawing)).toBeTruthy();
  });
});

describe('blocks', () => {
  test('what is pasted looks as it did, though a nested block of that name differs', async () => {
    const [small, large] = [await sessionAfter(nested(5)), await sessionAfter(`${nested(50)}erase all;`)];
    await small.type('copyclip', 'all', '');
    for (const _ of [1, 2]) await large.runner.start(findCommand('pasteorig'));
    expect(namesOf(large.workspace.drawing.blocks)).toEqual(['Bolt', 'Plate', 'Bolt 2', 'Plate 2']);
    await large.go('explode all;\nexplode all;');
    expect(large.entities().flatMap(({ radius }) => radius ?? [])).toEqual([5, 5]);
  });

  test('discarding restores a block, with what was purged or renamed meanwhile', async () => {
    const { entities, layers, workspace } = await scripted(
      `layer make Bolts;\n${nested(5)}clayer 0\nbedit Plate\nerase all;\nlayer rename Bolts Pins;\npurge all * no\nbclose discard\nexplode all;\nexplode all;`,
    );
    expect(entities.map(({ kind, layer }) => `${kind} ${layer}`).sort()).toEqual(['circle Pins', 'line Pins']);
    expect([layers, (await reopened(workspace.drawing)).warnings]).toEqual([['0', 'Pins'], []]);
  });

  test.each([
    ['save', -8],
    ['discard', -5],
  ])('a nested block shows in its outer one after %s', async (way, left) => {
    const { workspace, go } = await sessionAfter(nested(5));
    for (const step of ['bedit Bolt', 'circle 0,0 8', `bclose ${way}`]) {
      extentsOf(workspace.list);
      await go(step);
    }
    expect(extentsOf(workspace.list)[0]).toBeCloseTo(left);
  });

  test('undoing goes back into the block and out of it', async () => {
    const { workspace, go, entities } = await sessionAfter(`${nested(5)}bedit Bolt\npoint 1,1\nbclose save\nu`);
    expect([workspace.block.name, entities().length]).toEqual(['Bolt', 2]);
    await go('u\nu');
    expect([workspace.block, entities()[0].kind]).toEqual([undefined, 'insert']);
  });

  test('a dimension in a block follows its line there', async () => {
    const { dimensions } = await scripted(
      'line 0,0 10,0;\ndimlinear 0,0 10,0 5,5\nblock B 0,0 all;\ninsert B 0,0 1 1 0\nbedit B\nscale 5,0; 0,0 3\nbclose save\nexplode all;',
    );
    expect(dimensions).toEqual(['30']);
  });

  test('purging one block keeps those that a remaining block holds', async () => {
    const { workspace } = await scripted(`${nested(5)}erase all;\npurge blocks Bolt no`);
    expect(namesOf(workspace.drawing.blocks)).toEqual(['Bolt', 'Plate']);
  });
});

test('AUDIT lists what is wrong, and mends it when it is told to', async () => {
  const { drawing } = (await scripted('layer make A;\npoint 0,0\nclayer 0')).workspace;
  const damaged = { ...drawing, layers: drawing.layers.slice(0, 1) };
  for (const [answer, layers] of [
    ['no', ['0']],
    ['yes', ['0', 'A']],
  ]) {
    const result = await scripted(`audit ${answer}`, damaged);
    expect([result.notes[0], result.layers]).toEqual([
      expect.stringContaining('Layer "A" is used but not defined'),
      layers,
    ]);
  }
  expect((await scripted('audit', drawing)).notes).toEqual(['Nothing is wrong with the drawing']);
});

test('AUDIT lists an inserted block that holds nothing', async () => {
  const { notes } = await scripted(`${nested(5)}bedit Bolt\nerase all;\nbclose save\naudit no`);
  expect(notes).toContain('Block "Bolt" is inserted but holds nothing');
});
