/** Standard, projected, section and detail views on a sheet. */

import { UserError } from '../../base/errors';
import { fittedRound } from '../../editing/sheets/associativity';
import {
  detailView,
  foldedOut,
  newSheet,
  nextLetter,
  sectionView,
  standardViews,
  VIEWPORT_LAYER,
} from '../../editing/sheets/views';
import { withLayer } from '../../editing/tables';
import { loopPolygon } from '../../geometry/loops';
import { WORLD_PLANE } from '../../geometry/plane';
import { projectCurve } from '../../geometry/projection';
import type { Vec3 } from '../../geometry/vector';
import { addScaled, dot, lerp, normalize, subtract } from '../../geometry/vector';
import type { Ask } from '../../interaction/ask';
import type { Command } from '../../interaction/command';
import { defineCommand } from '../../interaction/command';
import type { Picked } from '../../interaction/picks';
import { WrongKind } from '../../interaction/picks';
import { notAt } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import type { Drawing } from '../../model/document/drawing';
import { type EntityId, entriesOfKind } from '../../model/document/entity-table';
import type { Sheet } from '../../model/document/sheet';
import { sheetUnitMm, viewportsOn } from '../../model/document/sheet';
import { spacesOf } from '../../model/document/spaces';
import type { Shape } from '../../model/entities/registry';
import type { SheetViewport } from '../../model/entities/viewport';
import { boundaryOf, middleOfWindow, windowRound } from '../../model/entities/viewport';
import { recordOfCurve } from '../../model/records/curve-record';
import { plotStyleNamed } from '../../model/records/plot-style';
import { fullSize, parseScale, scaleText, standardScale } from '../../model/records/scales';
import { BASE_LAYER, findNamed, modelUnitOf } from '../../model/records/tables';
import { edgesOfBody } from '../../model/solid/body';
import { importedBaseOf } from '../../model/solid/recipe';
import { axesOnPaper } from '../../render/frame/centre-lines';
import { listThrough, modelToPaper, viewportAt } from '../../render/frame/through';
import type { DisplayList } from '../../render/scene/display-list';
import { assemblyOf, bodyInWorld } from '../../render/visibility/assembly';
import { solidsIn } from '../../render/visibility/placements';
import { addSheet, changeSheet, needSheet, usualSheetName } from './sheets';

/** Makes the sheet's own entities the ones that are worked on. */
export function onPaper(workspace: Workspace): Sheet {
  const sheet = needSheet(workspace);
  if (workspace.through) workspace.show(sheet.name);
  return sheet;
}

export function addViews(workspace: Workspace, views: readonly SheetViewport[]): void {
  if (!findNamed(workspace.drawing.layers, VIEWPORT_LAYER.name))
    workspace.update((drawing) => withLayer(drawing, VIEWPORT_LAYER));
  workspace.addIdentified(views.map((view) => ({ scalesHatches: true, ...view })));
}

export function takeViewport({ id, entity }: Picked): [EntityId, SheetViewport] {
  if (entity.kind !== 'viewport') throw new WrongKind('Pick a viewport');
  return [id, entity];
}

function viewHolding(sheet: Sheet, ...points: Vec3[]): [EntityId, SheetViewport] {
  const found = points.map((point) => viewportAt(sheet, point)).find((each) => each);
  if (!found) throw new UserError('There is no view there');
  return found;
}

/** A preview shows a view's window, and the edges of what it will hold. */
export function previewOf(view: SheetViewport, workspace: Workspace): Shape[] {
  const fitted = view.fitted ? fittedRound(view, workspace.model.list, needSheet(workspace)) : view;
  const toPaper = modelToPaper(fitted);
  const bodies = view.fitted
    ? assemblyOf(solidsIn(listThrough(workspace.model.list, view)), view.sections)
        .pieces.slice(0, 50)
        .map(bodyInWorld)
    : [];
  const edges = bodies
    .flatMap((body) => (body.bodyEdges.length > 500 ? [] : edgesOfBody(body)))
    .flatMap((curve) => projectCurve(curve, toPaper));
  return [...fitted.boundary, ...edges.map((curve) => recordOfCurve(curve))].map((edge) => ({
    ...edge,
    layer: BASE_LAYER,
  }));
}

/** An imported part's colour was chosen for shading, and is often too pale for lines on paper. */
const hasColouredImports = (drawing: Drawing): boolean =>
  spacesOf(drawing).some(({ entities }) =>
    entriesOfKind(entities, 'solid').some(([, { colour, recipe }]) => colour && importedBaseOf(recipe)),
  );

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
  async run({ ask, workspace, say }) {
    const target = (): Sheet => {
      const { drawing, sheet: shown } = workspace;
      return shown && viewportsOn(shown).length === 0 ? shown : newSheet(drawing, usualSheetName(drawing));
    };
    const angle = await ask.option('Projection', ['First', 'Third'], {
      fallback: target().projection === 'first' ? 'First' : 'Third',
    });
    const projection = angle === 'First' ? 'first' : 'third';
    const sheet = target();
    const views = standardViews(
      workspace.drawing,
      { ...sheet, projection },
      workspace.model.list,
      workspace.store.newHandle(),
    );
    const plotsBlack = !sheet.plotStyle && hasColouredImports(workspace.drawing);
    const setup = { projection, ...(plotsBlack && { plotStyle: plotStyleNamed('monochrome') }) } as const;
    if (sheet === workspace.sheet) changeSheet(workspace, sheet, setup);
    else addSheet(workspace, { ...sheet, ...setup });
    if (plotsBlack) say('The sheet plots in black. PLOTSTYLE None plots the colours of the parts');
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
    const [, parent] = await ask.entity('View to take it from', takeViewport);
    const from = middleOfWindow(windowRound(parent));
    function make(at: Vec3): SheetViewport {
      const [x, y] = subtract(at, from);
      return foldedOut(
        parent,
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

async function askForCuttingLine(ask: Ask, sheet: Sheet, model: DisplayList): Promise<[Vec3, Vec3]> {
  const axes = viewportsOn(sheet).flatMap(([, view]) => axesOnPaper(view, listThrough(model, view)));
  const from = await ask.point('First point of the cutting line', { attraction: { axes } });
  for (let square = true; ; square = !square) {
    const to: Vec3 | string = await ask.point('Second point', {
      from,
      options: [square ? 'Angled' : 'Square'],
      attraction: { axes, square },
      refuse: (at) => notAt(from)(at) || void viewHolding(sheet, lerp(from, at, 0.5), from, at),
    });
    if (typeof to !== 'string') return [from, to];
  }
}

const viewsection = defineCommand({
  name: 'viewsection',
  title: 'Section view',
  summary: 'Cut across a view on the sheet, and place the section with its markers and label',
  group: 'Sheet',
  async run({ ask, workspace }) {
    const sheet = onPaper(workspace);
    const [a, b] = await askForCuttingLine(ask, sheet, workspace.model.list);
    const [, parent] = viewHolding(sheet, lerp(a, b, 0.5), a, b);
    // The line is carried right across the view, so that its points can be snapped to the features that it cuts.
    const along = normalize(subtract(b, a));
    const reaches = loopPolygon(boundaryOf(parent), WORLD_PLANE).map((corner) => dot(subtract(corner, a), along));
    const overrun = SECTION_OVERRUN_MM / sheetUnitMm(sheet);
    const ends = [Math.min(...reaches) - overrun, Math.max(...reaches) + overrun].map((reach) =>
      addScaled(a, along, reach),
    );
    const letter = nextLetter(workspace.drawing);
    let upright = false;
    function make(at: Vec3): SheetViewport {
      const view = sectionView(parent, ends, at, sheet, letter);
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
    const [, parent] = viewHolding(sheet, centre);
    const radius = await ask.length('Radius', {
      from: centre,
      preview: (size) => [{ kind: 'circle', centre, radius: size }],
    });
    const unit = fullSize(workspace.tables);
    const letter = nextLetter(workspace.drawing);
    let ratio = standardScale((2.6 * parent.scale) / unit, modelUnitOf(workspace.drawing));
    const make = (at: Vec3): SheetViewport => detailView(parent, centre, radius, ratio * unit, at, letter);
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

export const SHEET_VIEW_COMMANDS: readonly Command[] = [viewbase, viewproj, viewsection, viewdetail];
