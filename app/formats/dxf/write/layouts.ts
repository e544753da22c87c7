/** Sheets as layouts, and the section of objects that holds them. */

import type { Report } from '../../../base/report';
import type { ClipWindow } from '../../../clip/window';
import { padWindow } from '../../../clip/window';
import { newSheet } from '../../../editing/sheets/views';
import { toDegrees, wrap } from '../../../geometry/angle';
import { angleBetween } from '../../../geometry/circles';
import { type Curve, pointAt } from '../../../geometry/curve';
import { signedArea } from '../../../geometry/loops';
import type { Vec2 } from '../../../geometry/vector';
import { addScaled, distance, subtract, type Vec3, Z_AXIS } from '../../../geometry/vector';
import type { Camera, DisplayStyle } from '../../../model/camera/camera';
import { axesOf } from '../../../model/camera/camera';
import { standardCamera } from '../../../model/camera/standard-views';
import type { Drawing } from '../../../model/document/drawing';
import type { SheetSetup } from '../../../model/document/sheet';
import { paperOf, sheetUnitMm, viewportsOn } from '../../../model/document/sheet';
import type { Entity } from '../../../model/entities/registry';
import { kindOf } from '../../../model/entities/registry';
import type { SheetViewport } from '../../../model/entities/viewport';
import { boundaryOf, middleOfWindow, windowRound } from '../../../model/entities/viewport';
import { appearanceOf } from '../../../model/records/appearance';
import { type Handle, mapGroups } from '../../../model/records/foreign';
import type { Identity } from '../../../model/records/identity';
import { BASE_LAYER, freshName, nameKey, namesOf } from '../../../model/records/tables';
import { sheetInLines } from '../../../plot/flat/sheet';
import type { SheetFacts } from '../../../render/frame/title-block';
import { removesLines } from '../../../render/paint/exact-view';
import { lookingFrom } from '../../../render/picking/navigation';
import type { Compiler } from '../../../render/scene/compiler';
import { endOfCommonGroups, REWRITTEN_ENTRIES, valueIn } from '../foreign-rules';
import { OWN_APPLICATION } from '../group-codes';
import { hexOf } from '../handles';
import { OWN_OUTLINE, withDashesTimes } from '../page-setup-codes';
import type { WriteContext } from './context';
import { writePolyline } from './curves';
import type { EntityWriter } from './entity-properties';
import { beginEntity } from './entity-properties';
import { isEdited, recordOf } from './foreign-plan';
import { groupEntries, writeGroups } from './groups';
import { legalNames } from './names';
import { type Dashes, dashesOf, writeLayout } from './page-setup';
import { polylineNear } from './simpler';
import { newStyleDictionaries, writeStyleObjects } from './style-objects';
import type { TagWriter } from './tags';

export interface Layout extends SheetSetup {
  readonly block: string;
  readonly entities: readonly Entity[];
  /** The sheet itself, or what is carried of a layout that made none. */
  readonly record: Identity;
  /** A layout that made no sheet has none, and keeps the settings that it came with. */
  readonly dashes?: Dashes;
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
    const dashes = dashesOf(sheet, given.settings.linetypeScale, stays, report);
    drawing = flat.drawing;
    for (const warning of flat.warnings) report.note(warning);
    for (const [, viewport] of viewportsOn(sheet))
      if (!stays(viewport)) report.note('Wrote {n} views of sheets as their lines, since DXF cannot express them');
    layouts.push({
      ...sheet,
      name: names.get(nameKey(sheet.name)) as string,
      record: sheet,
      dashes,
      entities: flat.entities.map((entity) => withDashesTimes(entity, dashes.factor)),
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
  const window = padWindow(paperOf(layout), 10 / sheetUnitMm(layout));
  const [x, y] = middleOfWindow(window);
  context.viewportCount = 1;
  context.layoutEntities = layout.entities;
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

/**
 * Finds the entity that already runs round a viewport, as its clipping outline does in a file that was opened. A
 * rectangle needs none, so it takes only one that says that it belongs to the viewport.
 */
function outlineAmong(entities: readonly Entity[], viewport: SheetViewport, isShaped: boolean): Handle | undefined {
  const middlesOf = (curves: readonly Curve[]): Vec3[] =>
    curves.flatMap((curve) => [0, 0.5].map((t) => pointAt(curve, t)));
  const wanted = middlesOf(boundaryOf(viewport));
  const { minX, maxX } = windowRound(viewport);
  return entities.find((entity) => {
    if (!isShaped && !entity.foreign?.links?.includes(hexOf(viewport.handle ?? 0))) return false;
    const points = middlesOf(kindOf(entity).curves?.(entity) ?? []);
    return (
      points.length > 0 &&
      // An outline that is not closed lacks the last side of the boundary.
      [0, 2].includes(wanted.length - points.length) &&
      points.every((point, i) => distance(point, wanted[i]) < 1e-9 * (maxX - minX))
    );
  })?.handle;
}

export const writeViewport: EntityWriter<'viewport'> = (entity, owner, context) => {
  const { out } = context;
  const { camera, at, scale: size } = entity;
  const window = windowRound(entity);
  const loop = boundaryOf(entity);
  const [width, height] = [window.maxX - window.minX, window.maxY - window.minY];
  const isShaped = Math.abs(signedArea(loop, Z_AXIS)) < width * height * (1 - 1e-9);
  const drawn = outlineAmong(context.layoutEntities, entity, isShaped);
  const outline = drawn ? hexOf(drawn) : isShaped ? out.nextHandle : undefined;
  if (isShaped && !drawn) {
    writePolyline(
      { ...polylineNear(loop, Z_AXIS, 1e-5 * width), ...appearanceOf(entity), closed: true },
      owner,
      context,
    );
    if (context.hasOwnData) out.put(1001, OWN_APPLICATION, 1000, OWN_OUTLINE);
  }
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
    ALWAYS_SET + (entity.locked ? LOCKED : 0) + (outline ? CLIPPED : 0),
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

export function writeObjects(layouts: readonly Layout[], wipeoutFrames: boolean, context: WriteContext): void {
  const { out, records } = context;
  const { sizeMm, units, origin, linetypeScale, projection } = layouts[0];
  const model = { sizeMm, units, origin, linetypeScale, projection, record: {}, entities: [] };
  const all = [{ ...model, name: 'Model', block: MODEL_SPACE }, ...layouts];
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
      .concat(newStyleDictionaries(context))
      .map((name) => [name, name]),
  );
  out.putForeign(records.settledEntries(placedRoot.foreign?.groups ?? [], placedRoot));
  const carriedGroups = context.foreignRootEntry('ACAD_GROUP');
  const groups = carriedGroups ? hexOf(carriedGroups.handle) : begin('DICTIONARY', 'ACAD_GROUP');
  if (carriedGroups) records.addedEntries.set(carriedGroups.handle, groupEntries(context));
  else out.put(100, 'AcDbDictionary', 281, 1, ...groupEntries(context));
  writeGroups(context, groups);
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
  writeStyleObjects(context);
  for (const write of records.deferred) write();
  out.put(0, 'ENDSEC');
}
