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
import { BASE_LAYER, nameKey, namesOf } from '../../../model/records/tables';
import { UNIT_MM } from '../../../model/records/units';
import { sheetInLines } from '../../../plot/flat/sheet';
import type { SheetFacts } from '../../../render/frame/title-block';
import { removesLines } from '../../../render/paint/exact-view';
import { lookingFrom } from '../../../render/picking/navigation';
import type { Compiler } from '../../../render/scene/compiler';
import type { WriteContext } from './context';
import { writePolyline } from './curves';
import type { EntityWriter } from './entity-properties';
import { beginEntity } from './entity-properties';
import { legalNames } from './names';
import { polylineNear } from './simpler';
import type { TagWriter } from './tags';

export interface Layout extends SheetSetup {
  readonly block: string;
  readonly entities: readonly Entity[];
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
  const layouts: Layout[] = [];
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
      block: PAPER_SPACE + (layouts.length === 0 ? '' : layouts.length - 1),
      entities:
        dashFactor === 1
          ? flat.entities
          : flat.entities.map((entity) => ({ ...entity, linetypeScale: (entity.linetypeScale ?? 1) * dashFactor })),
    });
  }
  return {
    drawing,
    layouts: layouts.length > 0 ? layouts : [{ ...newSheet(given, 'Layout1'), block: PAPER_SPACE, entities: [] }],
  };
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
  beginEntity('VIEWPORT', { layer: BASE_LAYER }, owner, context);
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
  beginEntity('VIEWPORT', entity, owner, context);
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

/** The model has one too, with the place 0. */
function writeLayout(layout: Layout, place: number, context: WriteContext): void {
  const { out } = context;
  const { minX, minY, maxX, maxY } = paperOf(layout);
  const mm = UNIT_MM[layout.units];
  out.begin('LAYOUT', context.handleOf('ACAD_LAYOUT'), context.handleOf(`LAYOUT ${layout.block}`));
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
  const { out } = context;
  const all = [{ ...layouts[0], name: 'Model', block: MODEL_SPACE }, ...layouts];
  const root = context.handleOf('root');
  const entries = (pairs: readonly (readonly [name: string, key: string])[]): void => {
    out.put(100, 'AcDbDictionary', 281, 1);
    for (const [name, key] of pairs) out.put(3, name, 350, context.handleOf(key));
  };
  const begin = (type: string, key: string): string => out.begin(type, root, context.handleOf(key));
  out.put(0, 'SECTION', 2, 'OBJECTS');
  out.begin('DICTIONARY', '0', root);
  entries(
    ['ACAD_GROUP', 'ACAD_IMAGE_DICT', 'ACAD_IMAGE_VARS', 'ACAD_LAYOUT', 'ACAD_PLOTSTYLENAME', 'ACAD_WIPEOUT_VARS'].map(
      (name) => [name, name],
    ),
  );
  begin('DICTIONARY', 'ACAD_GROUP');
  entries([]);
  begin('DICTIONARY', 'ACAD_LAYOUT');
  entries(all.map(({ name, block }) => [name, `LAYOUT ${block}`]));
  const images = begin('DICTIONARY', 'ACAD_IMAGE_DICT');
  entries([...context.images.keys()].map((file, i) => [`Image${i + 1}`, `IMAGEDEF ${file}`]));
  const plotStyles = begin('ACDBDICTIONARYWDFLT', 'ACAD_PLOTSTYLENAME');
  entries([['Normal', 'plot style']]);
  out.put(100, 'AcDbDictionaryWithDefault', 340, context.handleOf('plot style'));
  out.begin('ACDBPLACEHOLDER', plotStyles, context.handleOf('plot style'));
  begin('RASTERVARIABLES', 'ACAD_IMAGE_VARS');
  out.put(100, 'AcDbRasterVariables', 90, 0, 70, 0, 71, 1, 72, 0);
  begin('WIPEOUTVARIABLES', 'ACAD_WIPEOUT_VARS');
  out.put(100, 'AcDbWipeoutVariables', 70, Number(wipeoutFrames));
  for (const [place, layout] of all.entries()) writeLayout(layout, place, context);
  for (const [file, { sizePx, reactors }] of context.images) {
    out.put(0, 'IMAGEDEF', 5, context.handleOf(`IMAGEDEF ${file}`), 102, '{ACAD_REACTORS');
    for (const handle of [images, ...reactors]) out.put(330, handle);
    out.put(102, '}', 330, images, 100, 'AcDbRasterImageDef', 90, 0, 1, file, 10, sizePx, 11, [1, 1], 280, 1, 281, 0);
  }
  for (const write of context.objects) write();
  out.put(0, 'ENDSEC');
}
