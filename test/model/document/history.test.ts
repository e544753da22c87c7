import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Workspace } from '../../../app/interaction/workspace';
import { PAGE_SIZE } from '../../../app/model/document/entity-table';
import { applyChange, changeBetween, EMPTY_LIST } from '../../../app/render/scene/display-list';
import { drawingOf, fonts, listOf, renderList, topView } from '../../support/engine';
import { interactive } from '../../support/session';

const circles = (count) =>
  Array.from({ length: count }, (_, i) => ({
    kind: 'circle',
    centre: [(i * 37) % 400, (i * 11) % 300, 0],
    radius: 1 + (i % 3),
  }));

test('undoing past a save is a change, and redoing back to it is not', async () => {
  const {
    type,
    workspace: { store },
    entities,
  } = interactive(drawingOf(circles(1)));
  await type('erase', 'all', '');
  store.markSaved(store.revision);
  await type('u');
  expect([store.modified, entities().length]).toEqual([true, 1]);
  await type('redo', 'zoom', 'e');
  expect(store.modified).toBe(false);
});

test('an edit copies one page, and sends the workers one chunk', () => {
  const workspace = new Workspace(drawingOf(circles(5 * PAGE_SIZE)), fonts);
  const [pages, list] = [workspace.drawing.entities, workspace.list];
  workspace.put([[2 * PAGE_SIZE + 5, null]]);
  expect(workspace.drawing.entities.map((page, i) => page === pages[i])).toEqual([true, true, false, true, true]);
  expect(changeBetween(list, workspace.list).chunks.changed.map(([page]) => page)).toEqual([2]);
});

test('a display list that is patched after each change draws like a fresh one', () => {
  const block = (radius, newHandle) => ({
    name: 'Pin',
    base: [0, 0, 0],
    entities: radius ? [[{ kind: 'circle', layer: '0', centre: [0, 0, 0], radius, handle: newHandle() }]] : [],
  });
  const steps = [
    (workspace, n) =>
      workspace.add([{ kind: 'text', text: `n ${n}`, at: [n % 50, 9, 0], height: 6, colour: 1 + (n % 6) }]),
    (workspace, n) => workspace.add([{ kind: 'insert', block: 'Pin', at: [n % 70, 20, 0] }]),
    (workspace, n) => workspace.put([[n, null]]),
    (workspace, n) =>
      workspace.update((drawing) => ({
        ...drawing,
        blocks: [block(n % 5 && 1 + (n % 40), workspace.store.newHandle)],
      })),
    (workspace, n) => workspace.store.change((draft) => Object.assign(draft.layers[0], { colour: 1 + (n % 6) })),
    (workspace) => workspace.store.undo(),
    (workspace) => workspace.store.redo(),
  ];
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom(...steps), fc.nat(4 * PAGE_SIZE - 3)), { minLength: 5, maxLength: 14 }),
      (chosen) => {
        const workspace = new Workspace(drawingOf(circles(4 * PAGE_SIZE - 2), { blocks: [block(0)] }), fonts);
        let [sent, copy] = [EMPTY_LIST, EMPTY_LIST];
        for (const [step, n] of chosen) {
          step(workspace, n);
          workspace.store.commit('step');
          copy = applyChange(copy, structuredClone(changeBetween(sent, workspace.list)));
          sent = workspace.list;
          const [patched, fresh] = [
            renderList(copy, topView(80, 40), {}, workspace.index),
            renderList(listOf(workspace.drawing), topView(80, 40)),
          ];
          expect(Buffer.from(patched).equals(Buffer.from(fresh))).toBe(true);
        }
      },
    ),
    { numRuns: 25 },
  );
});

test('undo gives back the very pages that were there, and leaves how the drawing is looked at', () => {
  const workspace = new Workspace(drawingOf(circles(PAGE_SIZE + 1)), fonts);
  const { entities } = workspace.drawing;
  workspace.put([[5, null]]);
  workspace.changeSettings({ decimals: 5 });
  workspace.commit('Edit');
  workspace.store.changeView((draft) => {
    draft.settings.showLineweights = false;
  });
  workspace.store.undo();
  expect(workspace.drawing.entities).toBe(entities);
  expect(workspace.drawing.settings).toMatchObject({ decimals: 2, showLineweights: false });
});
