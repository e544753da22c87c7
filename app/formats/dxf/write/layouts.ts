/** Sheets as layouts, and the section of objects that holds them. */

import type { Report } from '../../../base/report';
import type { ClipWindow } from '../../../clip/window';
import { padWindow } from '../../../clip/window';
import { newSheet } from '../../../editing/sheets/views';
import { toDegrees, wrap } from '../../../geometry/angle';
import { angleBetween } from '../../../geometry/circles';
import { signedArea } from '../../../geometry/loops';
import type { Vec2 } from '../../../geometry/vector';
import { addScaled, ORIGIN, subtract, X_AXIS, Y_AXIS, Z_AXIS } from '../../../geometry/vector';
import type { Camera, DisplayStyle } from '../../../model/camera/camera';
import { axesOf } from '../../../model/camera/camera';
import { standardCamera } from '../../../model/camera/standard-views';
import type { Drawing } from '../../../model/document/drawing';
import type { SheetSetup } from '../../../model/document/sheet';
import { paperOf, viewportsOn } from '../../../model/document/sheet';
import type { Entity } from '../../../model/entities/registry';
import type { SheetViewport } from '../../../model/entities/viewport';
import { boundaryOf, middleOfWindow, windowRound } from '../../../model/entities/viewport';
import { appearanceOf } from '../../../model/records/appearance';
import { type Groups, mapGroups } from '../../../model/records/foreign';
import type { Identity } from '../../../model/records/identity';
import { BASE_LAYER, freshName, nameKey, namesOf } from '../../../model/records/tables';
import { UNIT_MM } from '../../../model/records/units';
import { sheetInLines } from '../../../plot/flat/sheet';
import type { SheetFacts } from '../../../render/frame/title-block';
import { removesLines } from '../../../render/paint/exact-view';
import { lookingFrom } from '../../../render/picking/navigation';
import type { Compiler } from '../../../render/scene/compiler';
import { endOfCommonGroups, placeIn, REWRITTEN_ENTRIES, valueIn } from '../foreign-rules';
import { hexOf } from '../handles';
import type { WriteContext } from './context';
import { writePolyline } from './curves';
import type { EntityWriter } from './entity-properties';
import { beginEntity } from './entity-properties';
import { isEdited, recordOf } from './foreign-plan';
import { legalNames } from './names';
import { polylineNear } from './simpler';
import type { TagWriter } from './tags';

export interface Layout extends SheetSetup {
  readonly block: string;
  readonly entities: readonly Entity[];
  /** The sheet itself, or what is carried of a layout that made none. */
  readonly record: Identity;
}

export const MODEL_SPACE = '*Model_Space';
const PAPER_SPACE = '*Paper_Space';
const [ALWAYS_SET, LOCKED, CLIPPED] = [0x8000, 0x4000, 0x10000];

export const renderMode = (style: DisplayStyle = 'wireframe'): number =>
  style === 'wireframe' ? 0 : removesLines(style) ? 2 : 4;

/** DXF has no azimuth of its own for a view from straight above, so that goes into the twist. */
export function twistOf(camera: Camera): number {
  const { right, back } = axesOf(camera);
  return wrap(Number(-toDegrees(angleBetween(axesOf(lookingFrom(camera, back)).right, right, back)).toFixed(10)), 360);
}

/** Other programs would show a solid's every triangle, so only a wireframe of one is left to them. */
function canExpress({ camera, sections, style = 'wireframe' }: SheetViewport, hasSolids: boolean): boolean {
  const styled = style === 'wireframe' || (!hasSolids && (style === 'hidden' || style === 'shaded'));
  return styled && !sections?.length && !camera.oblique && !camera.focalLengthMm;
}

/** Every file has at least one layout. The drawing comes back with the layer that hidden lines need. */
export function layoutsOf(
  given: Drawing,
  compiler: Compiler,
  facts: SheetFacts,
  report: Report,
): { drawing: Drawing; layouts: Layout[] } {
  const hasSolids = [given, ...given.blocks].some(({ entities }) =>
    entities.some((page) => page.some((entity) => entity?.kind === 'solid')),
  );
  const stays = (viewport: SheetViewport): boolean => canExpress(viewport, hasSolids);
  const layouts: Omit<Layout, 'block'>[] = [];
  const names = legalNames('sheets', namesOf(given.sheets), '2018', report);
  let drawing = given;
  for (const sheet of given.sheets) {
    const flat = sheetInLines(drawing, sheet, compiler, facts, stays);
    const dashFactor = sheet.linetypeScale / given.settings.linetypeScale;
    drawing = flat.drawing;
    for (const warning of flat.warnings) report.note(warning);
    for (const [, viewport] of viewportsOn(sheet))
      if (!stays(viewport)) report.note('Wrote {n} views of sheets as their lines, since DXF cannot express them');
    layouts.push({
      ...sheet,
      name: names.get(nameKey(sheet.name)) as string,
      record: sheet,
      entities:
        dashFactor === 1
          ? flat.entities
          : flat.entities.map((entity) => ({ ...entity, linetypeScale: (entity.linetypeScale ?? 1) * dashFactor })),
    });
  }
  for (const { name, place, foreign, members } of given.foreign?.layouts ?? []) {
    if (place === 0) continue;
    const isTaken = layouts.some((layout) => nameKey(layout.name) === nameKey(name));
    if (isTaken && members.length === 0) continue;
    const [legal] = legalNames('sheets', [freshName(layouts, name)], '2018', report).values();
    layouts.splice(place - 1, 0, { ...newSheet(given, legal), record: recordOf(foreign), entities: members });
  }
  if (layouts.length === 0) layouts.push({ ...newSheet(given, 'Layout1'), record: {}, entities: [] });
  return { drawing, layouts: layouts.map((layout, i) => ({ ...layout, block: PAPER_SPACE + (i === 0 ? '' : i - 1) })) };
}

function putWindow(window: ClipWindow, id: number, centre: Vec2, camera: Camera, height: number, out: TagWriter): void {
  out.put(
    100,
    'AcDbViewport',
    10,
    middleOfWindow(window),
    40,
    window.maxX - window.minX,
    41,
    window.maxY - window.minY,
    68,
    id,
    69,
    id,
  );
  out.put(12, centre, 13, [0, 0], 14, [10, 10], 15, [10, 10], 16, axesOf(camera).back, 17, camera.target);
  out.put(42, 50, 43, 0, 44, 0, 45, height, 50, 0, 51, twistOf(camera), 72, 1000);
}

/** The first viewport of a layout is the window in which its paper is seen. */
export function writePaperWindow(layout: Layout, owner: string, context: WriteContext): void {
  const window = padWindow(paperOf(layout), 10 / UNIT_MM[layout.units]);
  const [x, y] = middleOfWindow(window);
  context.viewportCount = 1;
  const { records } = context;
  const placed = records.place(recordOf(layout.record.foreign?.parts?.VIEWPORT));
  const { type, groups = [] } = placed.foreign ?? {};
  beginEntity('VIEWPORT', { layer: BASE_LAYER }, owner, context, placed);
  if (type && !isEdited(layout.record)) {
    const own = records.earlyEnough(records.settled(groups.slice(endOfCommonGroups(groups)), placed), type);
    context.out.put(...mapGroups(own, (code, value) => (code === 69 ? 1 : value)));
    return;
  }
  context.out.carry(records.carriedGroups(placed, 'VIEWPORT'));
  putWindow(window, 1, [x, y], standardCamera('top'), window.maxY - window.minY, context.out);
  context.out.put(90, ALWAYS_SET, 1, '', 281, 0, 71, 1, 74, 0);
}

export const writeViewport: EntityWriter<'viewport'> = (entity, owner, context) => {
  const { out } = context;
  const { camera, at, scale: size } = entity;
  const window = windowRound(entity);
  const loop = boundaryOf(entity);
  const [width, height] = [window.maxX - window.minX, window.maxY - window.minY];
  const clipped = Math.abs(signedArea(loop, Z_AXIS)) < width * height * (1 - 1e-9);
  const outline = clipped ? out.nextHandle : undefined;
  if (clipped)
    writePolyline(
      { ...polylineNear(loop, Z_AXIS, 1e-5 * width), ...appearanceOf(entity), closed: true },
      owner,
      context,
    );
  const [x, y] = addScaled([...(camera.shift ?? [0, 0]), 0], subtract(middleOfWindow(window), at), 1 / size);
  const placed = context.records.place(entity);
  beginEntity('VIEWPORT', entity, owner, context, placed);
  out.carry(context.records.carriedGroups(placed, 'VIEWPORT'));
  putWindow(window, ++context.viewportCount, [x, y], camera, height / size, out);
  for (const layer of entity.frozenLayers ?? []) {
    const name = context.nameIn('layers', layer);
    out.put(331, name && context.handleOf(`LAYER ${name}`));
  }
  out.put(
    90,
    ALWAYS_SET + (entity.locked ? LOCKED : 0) + (clipped ? CLIPPED : 0),
    340,
    outline,
    1,
    '',
    281,
    renderMode(entity.style),
    71,
    1,
    74,
    0,
  );
};

/** The groups of a page setup that came with version 2004. */
const SHADE_PLOT_CODES = [76, 77, 78, 333];

/** A layout as it came, but for its name, its place among the tabs and its block. */
function carriedLayout(groups: Groups, layout: Layout, place: number, context: WriteContext): Groups {
  const split = placeIn(groups, 100, 'AcDbLayout');
  const changes = new Map<number, string | number>([
    [1, layout.name],
    [71, place],
    [330, context.handleOf(`BLOCK_RECORD ${layout.block}`)],
  ]);
  const isLate = (code: number): boolean => context.plan.isDowngrade && SHADE_PLOT_CODES.includes(code);
  return [
    ...mapGroups(groups.slice(0, split), (code, value) => (isLate(code) ? undefined : value)),
    ...mapGroups(groups.slice(split), (code, value) => changes.get(code) ?? value),
  ];
}

/** The model has a layout too, with the place 0. A sheet keeps the page setup that it came with until its paper is changed. */
function writeLayout(layout: Layout, place: number, context: WriteContext): void {
  const { out } = context;
  const { minX, minY, maxX, maxY } = paperOf(layout);
  const mm = UNIT_MM[layout.units];
  const placed = context.placedOf(`LAYOUT ${layout.block}`);
  const { type, groups = [] } = placed.foreign ?? {};
  context.records.begin('LAYOUT', context.handleOf('ACAD_LAYOUT'), placed);
  if (type && placeIn(groups, 100, 'AcDbLayout') > 0 && !placed.isEdited && !placed.isCopy) {
    out.put(...carriedLayout(context.records.settled(groups, placed), layout, place, context));
    return;
  }
  out.put(100, 'AcDbPlotSettings', 1, '', 2, 'none_device', 4, '', 6, '', 40, 0, 41, 0, 42, 0, 43, 0);
  out.put(
    44,
    layout.sizeMm[0],
    45,
    layout.sizeMm[1],
    46,
    0 - minX * mm,
    47,
    0 - minY * mm,
    48,
    0,
    49,
    0,
    140,
    0,
    141,
    0,
    142,
    1,
    143,
    1,
  );
  out.put(
    70,
    place === 0 ? 1712 : 688,
    72,
    Number(layout.units !== 'in'),
    73,
    0,
    74,
    place === 0 ? 1 : 5,
    7,
    '',
    75,
    16,
    147,
    1,
    148,
    0,
    149,
    0,
  );
  out.put(
    100,
    'AcDbLayout',
    1,
    layout.name,
    70,
    1,
    71,
    place,
    10,
    [minX, minY],
    11,
    [maxX, maxY],
    12,
    ORIGIN,
    14,
    [minX, minY, 0],
    15,
    [maxX, maxY, 0],
  );
  out.put(146, 0, 13, ORIGIN, 16, X_AXIS, 17, Y_AXIS, 76, 0, 330, context.handleOf(`BLOCK_RECORD ${layout.block}`));
}

export function writeObjects(layouts: readonly Layout[], wipeoutFrames: boolean, context: WriteContext): void {
  const { out, records } = context;
  const all = [{ ...layouts[0], name: 'Model', block: MODEL_SPACE }, ...layouts];
  const root = context.handleOf('root');
  // An image's definition stays when nothing shows it, as it does in AutoCAD.
  const shown = new Set([...context.images.keys()].map(nameKey));
  for (const [key, { groups }] of Object.entries(context.plan.file?.parts ?? {})) {
    const [file, width, height] = [1, 10, 20].map((code) => valueIn(groups, code));
    if (key.startsWith('imagedef ') && !shown.has(nameKey(String(file))))
      context.images.set(String(file), { sizePx: [Number(width), Number(height)], reactors: [] });
  }
  const entries = (pairs: readonly (readonly [name: string, key: string])[]): void => {
    out.put(100, 'AcDbDictionary', 281, 1);
    for (const [name, key] of pairs) out.put(3, name, 350, context.handleOf(key));
  };
  const begin = (type: string, key: string): string => records.begin(type, root, context.placedOf(key));
  const lacks = (name: string): boolean => REWRITTEN_ENTRIES.includes(name) || !context.foreignRootEntry(name);
  const placedRoot = context.placedOf('root');
  out.put(0, 'SECTION', 2, 'OBJECTS');
  records.begin('DICTIONARY', '0', placedRoot);
  entries(
    ['ACAD_GROUP', 'ACAD_IMAGE_DICT', 'ACAD_IMAGE_VARS', 'ACAD_LAYOUT', 'ACAD_PLOTSTYLENAME', 'ACAD_WIPEOUT_VARS']
      .filter(lacks)
      .map((name) => [name, name]),
  );
  out.putForeign(records.settledEntries(placedRoot.foreign?.groups ?? [], placedRoot));
  if (lacks('ACAD_GROUP')) {
    begin('DICTIONARY', 'ACAD_GROUP');
    entries([]);
  }
  begin('DICTIONARY', 'ACAD_LAYOUT');
  entries(all.map(({ name, block }) => [name, `LAYOUT ${block}`]));
  const images = begin('DICTIONARY', 'ACAD_IMAGE_DICT');
  entries([...context.images.keys()].map((file, i) => [`Image${i + 1}`, `IMAGEDEF ${file}`]));
  const plotStyles = context.foreignRootEntry('ACAD_PLOTSTYLENAME');
  if (!plotStyles) {
    begin('ACDBDICTIONARYWDFLT', 'ACAD_PLOTSTYLENAME');
    entries([['Normal', 'plot style']]);
    out.put(100, 'AcDbDictionaryWithDefault', 340, context.plotStyle);
  }
  if (context.plotStyle === context.handleOf('plot style'))
    out.begin(
      'ACDBPLACEHOLDER',
      plotStyles ? hexOf(plotStyles.handle) : context.handleOf('ACAD_PLOTSTYLENAME'),
      context.plotStyle,
    );
  if (lacks('ACAD_IMAGE_VARS')) {
    begin('RASTERVARIABLES', 'ACAD_IMAGE_VARS');
    out.put(100, 'AcDbRasterVariables', 90, 0, 70, 0, 71, 1, 72, 0);
  }
  begin('WIPEOUTVARIABLES', 'ACAD_WIPEOUT_VARS');
  out.put(100, 'AcDbWipeoutVariables', 70, Number(wipeoutFrames));
  for (const [place, layout] of all.entries()) writeLayout(layout, place, context);
  for (const [file, { sizePx, reactors }] of context.images) {
    records.begin('IMAGEDEF', images, { ...context.placedOf(`IMAGEDEF ${file}`), reactors: [images, ...reactors] });
    out.put(100, 'AcDbRasterImageDef', 90, 0, 1, file, 10, sizePx, 11, [1, 1], 280, 1, 281, 0);
  }
  for (const write of records.deferred) write();
  out.put(0, 'ENDSEC');
}
