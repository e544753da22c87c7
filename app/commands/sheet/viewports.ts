/** Making viewports of any outline on a sheet, and working through them. */

import { UserError } from '../../base/errors';
import { between, padWindow } from '../../clip/window';
import { curvesOf } from '../../editing/path';
import { fittingScale, VIEWPORT_LAYER } from '../../editing/sheets/views';
import { needNamed } from '../../editing/tables';
import { touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { ORIGIN, Z_AXIS } from '../../geometry/vector';
import type { Command, CommandContext } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import { changeableCurve } from '../../interaction/picks';
import { changeEntities } from '../../interaction/properties';
import { notAt } from '../../interaction/refusals';
import { askToChange } from '../../interaction/selection';
import { viewStateOf } from '../../model/camera/camera';
import { sheetUnitMm, viewportsOn } from '../../model/document/sheet';
import type { SheetViewport } from '../../model/entities/viewport';
import { polygonBoundary, rectangleBoundary, roundBoundary, withLayerShown } from '../../model/entities/viewport';
import type { CurveRecord } from '../../model/records/curve-record';
import { curvesOfRecord, recordOfCurve } from '../../model/records/curve-record';
import { fullSize, parseScale } from '../../model/records/scales';
import { namesOf } from '../../model/records/tables';
import { profilesOf } from '../../model/solid/profiles';
import { showingAll } from '../../render/frame/through';
import { drawingAreaOf } from '../../render/frame/title-block';
import { needSheet } from './sheets';
import { addViews, onPaper, takeViewport } from './views';

async function askForPolygon({ ask }: CommandContext): Promise<CurveRecord[]> {
  const corners = [await ask.point('First corner')];
  for (;;) {
    const from = corners[corners.length - 1];
    const next = await ask.point('Next corner', {
      from,
      options: corners.length > 2 ? ['Close'] : [],
      optional: corners.length > 2,
      refuse: notAt(from),
      preview: (at) => polygonBoundary([...corners, at]),
    });
    if (!next || next === 'Close' || (corners.length > 2 && touches(next, corners[0]))) return polygonBoundary(corners);
    corners.push(next);
  }
}

async function askForBoundary(
  context: CommandContext,
  first: Vec3 | 'Fit' | 'Round' | 'Polygonal' | 'Object',
): Promise<CurveRecord[]> {
  const { ask, workspace } = context;
  const sheet = needSheet(workspace);
  if (first === 'Fit') return rectangleBoundary(padWindow(drawingAreaOf(sheet), -2 / sheetUnitMm(sheet)));
  if (first === 'Polygonal') return askForPolygon(context);
  if (first === 'Round') {
    const centre = await ask.point('Centre');
    return roundBoundary(
      centre,
      await ask.length('Radius', { from: centre, preview: (radius) => roundBoundary(centre, radius) }),
    );
  }
  if (first === 'Object') {
    const { id, path } = await ask.entity('Closed curve', changeableCurve);
    workspace.put([[id, null]]);
    return curvesOf(path).map((curve) => recordOfCurve(curve));
  }
  const make = (corner: Vec3): CurveRecord[] =>
    rectangleBoundary(between([first[0], first[1]], [corner[0], corner[1]]));
  return make(await ask.point('Opposite corner', { from: first, measures: 'sides', preview: make }));
}

/** Returns the boundary, or throws if it is open, crosses itself or encloses nothing. */
function checked(boundary: CurveRecord[]): CurveRecord[] {
  try {
    profilesOf([boundary.flatMap(curvesOfRecord)], Z_AXIS);
    return boundary;
  } catch (error) {
    throw error instanceof UserError ? new UserError(error.message.replace('profile', 'boundary')) : error;
  }
}

const BOUNDARY_OPTIONS = ['Fit', 'Round', 'Polygonal', 'Object'] as const;

async function changeViewports(
  context: CommandContext,
  change: (viewport: SheetViewport) => SheetViewport,
): Promise<void> {
  const { workspace } = context;
  const chosen = (await askToChange(context, 'Select viewports')).filter(
    (id) => workspace.entity(id)?.kind === 'viewport',
  );
  if (chosen.length === 0) throw new UserError('There is no viewport in the selection');
  changeEntities(workspace, chosen, (entity) => change(entity as SheetViewport));
}

const mview = defineCommand({
  name: 'mview',
  aliases: ['mv'],
  title: 'Viewport on the sheet',
  summary: "Make a rectangular, round or polygonal viewport with the Model tab's view, or lock or scale viewports",
  group: 'Sheet',
  variants: [
    { title: 'Rectangular viewport', answers: [] },
    { title: 'Round viewport', answers: ['round'] },
    { title: 'Polygonal viewport', answers: ['polygonal'] },
    { title: 'Viewport from a closed curve', answers: ['object'] },
  ],
  async run(context) {
    const { ask, workspace } = context;
    onPaper(workspace);
    const unit = fullSize(workspace.tables);
    const first = await ask.point('First corner', { options: [...BOUNDARY_OPTIONS, 'Lock', 'Scale'], fallback: 'Fit' });
    if (first === 'Lock') {
      const locked = (await ask.option('Lock', ['ON', 'OFf'])) === 'ON';
      return changeViewports(context, (viewport) => ({ ...viewport, locked }));
    }
    if (first === 'Scale') {
      const size = unit * (await ask.parsed('Scale', parseScale));
      return changeViewports(context, (viewport) => ({ ...viewport, scale: size }));
    }
    const boundary = checked(await askForBoundary(context, first));
    const all = showingAll(
      {
        kind: 'viewport',
        boundary,
        at: ORIGIN,
        scale: 1,
        ...viewStateOf(workspace.modelViewports.active),
        layer: VIEWPORT_LAYER.name,
      },
      workspace.model.list,
    );
    const size = all.camera.focalLengthMm ? all.scale : unit * fittingScale(all.scale / unit, workspace.drawing);
    addViews(workspace, [{ ...all, scale: size }]);
  },
});

const vpclip = defineCommand({
  name: 'vpclip',
  title: 'New boundary for a viewport',
  summary: 'Give a viewport on the sheet another outline, and keep its view',
  group: 'Sheet',
  async run(context) {
    const { ask, workspace } = context;
    onPaper(workspace);
    const [id] = await ask.entity('Viewport', takeViewport);
    const boundary = checked(
      await askForBoundary(context, await ask.point('First corner', { options: BOUNDARY_OPTIONS })),
    );
    changeEntities(workspace, [id], (entity) => ({ ...(entity as SheetViewport), boundary, fitted: undefined }));
  },
});

const vplayer = defineCommand({
  name: 'vplayer',
  title: 'Layers in a viewport…',
  summary: 'Hide or show a layer in some viewports alone',
  group: 'Sheet',
  async run(context) {
    const { ask, workspace } = context;
    const { layers } = workspace.drawing;
    onPaper(workspace);
    const freezing = (await ask.option('Layer in viewports', ['Freeze', 'Thaw'])) === 'Freeze';
    const { name } = await ask.parsed('Layer', (text) => needNamed(layers, text, 'layer'), {
      suggestions: namesOf(layers),
    });
    await changeViewports(context, (viewport) => withLayerShown(viewport, name, !freezing));
  },
});

const mspace = defineCommand({
  name: 'mspace',
  aliases: ['ms'],
  title: 'Work through a viewport',
  summary: 'Work in the model through a viewport on the sheet. A double click in it does the same',
  group: 'Sheet',
  async run({ ask, workspace }) {
    const selected = workspace.entries(workspace.selection).filter(([, { kind }]) => kind === 'viewport');
    const sheet = onPaper(workspace);
    const all = selected.length > 0 ? selected : viewportsOn(sheet);
    if (all.length === 0) throw new UserError('This sheet has no viewport');
    workspace.show(sheet.name, (all.length === 1 ? all[0] : await ask.entity('Viewport', takeViewport))[0]);
  },
});

const pspace = defineCommand({
  name: 'pspace',
  aliases: ['ps'],
  title: 'Work on the paper',
  summary: 'Leave a viewport. A double click outside it does the same',
  group: 'Sheet',
  run: ({ workspace }) => void onPaper(workspace),
});

export const SHEET_VIEWPORT_COMMANDS: readonly Command[] = [mview, vpclip, vplayer, mspace, pspace];
