/** Putting views of the model on a sheet. */

import { between, padWindow } from '../../clip/window';
import type { EntityId } from '../../document/entity-table';
import { nextId } from '../../document/entity-table';
import type { Sheet } from '../../document/sheet';
import { viewportsOn } from '../../document/sheet';
import { BASE_LAYER, findNamed, namesOf } from '../../document/tables';
import { UNIT_MM } from '../../document/units';
import { curvesOf } from '../../editing/path';
import { needNamed, withLayer } from '../../editing/tables';
import type { Edge } from '../../entities/edges';
import { edgeCurves, edgeOfCurve } from '../../entities/edges';
import type { Shape } from '../../entities/registry';
import type { SheetViewport } from '../../entities/viewport';
import {
  boundaryOf,
  middleOfWindow,
  polygonBoundary,
  rectangleBoundary,
  roundBoundary,
  windowRound,
  withLayerShown,
} from '../../entities/viewport';
import { UserError } from '../../errors';
import { loopPolygon } from '../../geometry/loops';
import { WORLD_PLANE } from '../../geometry/plane';
import { projectCurve } from '../../geometry/projection';
import { touches } from '../../geometry/tolerance';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, dot, lerp, normalize, ORIGIN, subtract, Z_AXIS } from '../../geometry/vector';
import { fittedRound } from '../../sheets/followers';
import { fullSize, parseScale, scaleText, standardScale } from '../../sheets/scales';
import { listThrough, modelToPaper, showingAll, viewportAt } from '../../sheets/through';
import { drawingAreaOf } from '../../sheets/title-block';
import {
  detailView,
  foldedOut,
  newSheet,
  nextLetter,
  sectionView,
  standardViews,
  VIEWPORT_LAYER,
} from '../../sheets/views';
import { edgesOfBody } from '../../solid/body';
import { profilesOf } from '../../solid/profiles';
import { outlookOf } from '../../view/camera';
import { assemblyOf, bodyInWorld } from '../../visibility/assembly';
import { solidsIn } from '../../visibility/placements';
import type { Command, CommandContext } from '../command';
import { defineCommand } from '../command';
import type { Picked } from '../picks';
import { changeableCurve, WrongKind } from '../picks';
import { changeEntities } from '../properties';
import { notAt } from '../refusals';
import { askToChange } from '../selection';
import type { Workspace } from '../workspace';
import { addSheet, changeSheet, needSheet, usualSheetName } from './sheets';

/** Makes the sheet's own entities the ones that are worked on. */
function onPaper(workspace: Workspace): Sheet {
  const sheet = needSheet(workspace);
  if (workspace.through) workspace.show(sheet.name);
  return sheet;
}

function addViews(workspace: Workspace, views: readonly SheetViewport[]): void {
  if (!findNamed(workspace.document.layers, VIEWPORT_LAYER.name))
    workspace.become(withLayer(workspace.document, VIEWPORT_LAYER));
  workspace.add(views);
}

function takeViewport({ id, entity }: Picked): [EntityId, SheetViewport] {
  if (entity.kind !== 'viewport') throw new WrongKind('Pick a viewport');
  return [id, entity];
}

function viewHolding(sheet: Sheet, ...points: Vec3[]): [EntityId, SheetViewport] {
  const found = points.map((point) => viewportAt(sheet, point)).find((each) => each);
  if (!found) throw new UserError('There is no view there');
  return found;
}

/** A preview shows a view's window, and the edges of what it will hold. */
function previewOf(view: SheetViewport, workspace: Workspace): Shape[] {
  const fitted = view.fitted ? fittedRound(view, workspace.model.list, needSheet(workspace)) : view;
  const toPaper = modelToPaper(fitted);
  const bodies = view.fitted
    ? assemblyOf(solidsIn(listThrough(workspace.model.list, view, 1)), view.sections)
        .pieces.slice(0, 50)
        .map(bodyInWorld)
    : [];
  const edges = bodies
    .flatMap((body) => (body.seams.length > 500 ? [] : edgesOfBody(body)))
    .flatMap((curve) => projectCurve(curve, toPaper));
  return [...fitted.boundary, ...edges.map((curve) => edgeOfCurve(curve))].map((edge) => ({
    ...edge,
    layer: BASE_LAYER,
  }));
}

const viewbase = defineCommand({
  name: 'viewbase',
  aliases: ['stdviews'],
  title: 'Standard views',
  summary:
    'Lay out front, top, side and isometric views at a scale that fits, on this sheet if it has no view yet, or else on a new one',
  group: 'Sheet',
  variants: [
    { title: 'Standard views', answers: [''] },
    { title: 'Standard views, first angle', answers: ['first'] },
    { title: 'Standard views, third angle', answers: ['third'] },
  ],
  async run({ ask, workspace }) {
    const { document, sheet: shown } = workspace;
    const sheet = shown && viewportsOn(shown).length === 0 ? shown : newSheet(document, usualSheetName(document));
    const angle = await ask.option('Projection', ['First', 'Third'], {
      fallback: sheet.projection === 'first' ? 'First' : 'Third',
    });
    const projection = angle === 'First' ? 'first' : 'third';
    const views = standardViews(document, { ...sheet, projection }, workspace.model.list, nextId(sheet.entities));
    if (sheet === shown) changeSheet(workspace, sheet, { projection });
    else addSheet(workspace, { ...sheet, projection });
    addViews(workspace, views);
  },
});

const viewproj = defineCommand({
  name: 'viewproj',
  title: 'Projected view',
  summary: 'Fold another view out from one on the sheet',
  group: 'Sheet',
  async run({ ask, workspace }) {
    const sheet = onPaper(workspace);
    const [id, parent] = await ask.entity('View to take it from', takeViewport);
    const from = middleOfWindow(windowRound(parent));
    function make(at: Vec3): SheetViewport {
      const [x, y] = subtract(at, from);
      return foldedOut(
        parent,
        id,
        Math.abs(x) > Math.abs(y) ? [Math.sign(x), 0, 0] : [0, Math.sign(y) || 1, 0],
        sheet.projection,
        at,
      );
    }
    addViews(workspace, [
      make(await ask.point('Place of the view', { preview: (at) => previewOf(make(at), workspace) })),
    ]);
  },
});

const SECTION_OVERRUN_MM = 1;

const viewsection = defineCommand({
  name: 'viewsection',
  title: 'Section view',
  summary: 'Cut across a view on the sheet, and place the section with its markers and label',
  group: 'Sheet',
  async run({ ask, workspace }) {
    const sheet = onPaper(workspace);
    const a = await ask.point('First point of the cutting line');
    const b = await ask.point('Second point', {
      from: a,
      refuse: (at) => notAt(a)(at) || void viewHolding(sheet, lerp(a, at, 0.5), a, at),
    });
    const [id, parent] = viewHolding(sheet, lerp(a, b, 0.5), a, b);
    // The line is carried right across the view, so that its points can be snapped to the features that it cuts.
    const along = normalize(subtract(b, a));
    const reaches = loopPolygon(boundaryOf(parent), WORLD_PLANE).map((corner) => dot(subtract(corner, a), along));
    const overrun = SECTION_OVERRUN_MM / UNIT_MM[sheet.units];
    const ends = [Math.min(...reaches) - overrun, Math.max(...reaches) + overrun].map((reach) =>
      addScaled(a, along, reach),
    );
    const letter = nextLetter(workspace.document);
    let upright = false;
    function make(at: Vec3): SheetViewport {
      const view = sectionView(parent, id, ends, at, sheet, letter);
      return upright
        ? { ...view, at, camera: { ...view.camera, twistDegrees: undefined }, alignment: undefined }
        : view;
    }
    for (;;) {
      const at: Vec3 | string = await ask.point('Place of the section', {
        options: [upright ? 'Aligned' : 'Upright'],
        preview: (place) => previewOf(make(place), workspace),
      });
      if (typeof at !== 'string') return addViews(workspace, [make(at)]);
      upright = !upright;
    }
  },
});

const viewdetail = defineCommand({
  name: 'viewdetail',
  title: 'Detail view',
  summary: 'Enlarge a round part of a view on the sheet, with its marker and label',
  group: 'Sheet',
  async run({ ask, workspace }) {
    const sheet = onPaper(workspace);
    const centre = await ask.point('Centre of the detail', { refuse: (at) => void viewHolding(sheet, at) });
    const [id, parent] = viewHolding(sheet, centre);
    const radius = await ask.length('Radius', {
      from: centre,
      preview: (size) => [{ kind: 'circle', centre, radius: size }],
    });
    const unit = fullSize(workspace.drawing);
    const letter = nextLetter(workspace.document);
    let ratio = standardScale((2.6 * parent.scale) / unit, workspace.document.settings.units);
    const make = (at: Vec3): SheetViewport => detailView(parent, id, centre, radius, ratio * unit, at, letter);
    for (;;) {
      const at = await ask.point(`Place of the detail, at ${scaleText(ratio)}`, {
        options: ['Scale'],
        preview: (place) => previewOf(make(place), workspace),
      });
      if (at !== 'Scale') return addViews(workspace, [make(at)]);
      ratio = await ask.parsed('Scale', parseScale, { fallback: scaleText(ratio) });
    }
  },
});

async function askForPolygon({ ask }: CommandContext): Promise<Edge[]> {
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
): Promise<Edge[]> {
  const { ask, workspace } = context;
  const sheet = needSheet(workspace);
  if (first === 'Fit') return rectangleBoundary(padWindow(drawingAreaOf(sheet), -2 / UNIT_MM[sheet.units]));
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
    return curvesOf(path).map((curve) => edgeOfCurve(curve));
  }
  const make = (corner: Vec3): Edge[] => rectangleBoundary(between([first[0], first[1]], [corner[0], corner[1]]));
  return make(await ask.point('Opposite corner', { from: first, measures: 'sides', preview: make }));
}

/** Throws where it is open, crosses itself or encloses nothing. */
function checked(boundary: Edge[]): Edge[] {
  try {
    profilesOf([boundary.flatMap(edgeCurves)], Z_AXIS);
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
    const unit = fullSize(workspace.drawing);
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
        ...outlookOf(workspace.modelViewports.active),
        layer: VIEWPORT_LAYER.name,
      },
      workspace.model.list,
    );
    const size = all.camera.focalLengthMm
      ? all.scale
      : unit * standardScale(all.scale / unit, workspace.document.settings.units);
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
    const { layers } = workspace.document;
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

export const SHEET_VIEW_COMMANDS: readonly Command[] = [
  viewbase,
  viewproj,
  viewsection,
  viewdetail,
  mview,
  vpclip,
  vplayer,
  mspace,
  pspace,
];
