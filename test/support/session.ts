import { REGISTRY, runScript } from '../../app/commands/registry';
import { summarize } from '../../app/editing/summary';
import { emptyBox } from '../../app/geometry/box';
import { Runner } from '../../app/interaction/runner';
import { Workspace } from '../../app/interaction/workspace';
import { newDrawing } from '../../app/model/document/drawing';
import { entriesOf } from '../../app/model/document/entity-table';
import { tablesOnSheet } from '../../app/model/document/sheet';
import { extentsOf } from '../../app/render/scene/extents';
import { fonts } from './engine';

export const entitiesOf = (workspace) => Array.from(entriesOf(workspace.entities), ([, entity]) => entity);

/** What the dimensions on a sheet read. */
export const textsOnSheet = (drawing, sheet = drawing.sheets[0]) =>
  summarize({ ...tablesOnSheet(drawing, sheet), entities: sheet.entities }, emptyBox(), []).dimensions;

export async function scripted(script, drawing = newDrawing()) {
  const workspace = new Workspace(drawing, fonts);
  const notes = [];
  await runScript(script, workspace, (message) => notes.push(message));
  const summary = summarize(workspace.drawing, extentsOf(workspace.list), []);
  return {
    ...summary,
    workspace,
    notes,
    entities: entitiesOf(workspace),
    box: summary.extents && [summary.extents.min, summary.extents.max],
  };
}

const clipboard = {};

/** A command line as the window has it. */
export function interactive(drawing = newDrawing(), files = {}) {
  const workspace = new Workspace(drawing, fonts);
  const errors = [];
  const runner = new Runner(workspace, {
    registry: REGISTRY,
    interactive: true,
    clipboard,
    chooseFile: async (kind) => files[kind],
    say() {},
    fail: (message, error) => errors.push(error.name === 'UserError' ? message : error),
    inWindow: async () => {},
  });
  async function type(...inputs) {
    for (const input of inputs) await runner.answer(input);
  }
  return { workspace, runner, errors, type, entities: () => entitiesOf(workspace) };
}

export const NO_AIDS = {
  objectSnap: false,
  snaps: [],
  ortho: false,
  polar: false,
  polarDegrees: 45,
  tracking: false,
  gridSnap: false,
};
