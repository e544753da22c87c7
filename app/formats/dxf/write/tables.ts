/** The header and the tables. */

import type { Box } from '../../../geometry/box';
import { boxMax, boxMin, isEmptyBox, middleOf } from '../../../geometry/box';
import { ORIGIN, scale, Z_AXIS } from '../../../geometry/vector';
import { axesOf, eyeDistance } from '../../../model/camera/camera';
import type { SavedView } from '../../../model/camera/viewport';
import { newDrawing } from '../../../model/document/drawing';
import type { Entity } from '../../../model/entities/registry';
import { conversionFactor } from '../../../model/records/number-format';
import { isImperial } from '../../../model/records/scales';
import type { Linetype, Named } from '../../../model/records/tables';
import {
  BASE_LAYER,
  CONTINUOUS,
  findNamed,
  LINETYPE_SHAPES,
  nameKey,
  STANDARD_STYLE,
} from '../../../model/records/tables';
import { typefaceOf } from '../../../model/text/faces';
import { periodOf } from '../../../render/paint/trace/dasher';
import { valueIn } from '../foreign-rules';
import { BLOCK_FLAGS, FIRST_SHAPE_NUMBER, isDefpoints, OWN_APPLICATION } from '../group-codes';
import { UNIT_CODES } from '../units';
import { isAtLeast, VERSION_CODES } from '../versions';
import type { WriteContext } from './context';
import { putHeaderVariables, putStyleVariables } from './dimension-styles';
import { drawOrderEntry } from './draw-order';
import {
  colourIndex,
  noteLosses,
  textStyleName,
  transparencyCode,
  trueColourCode,
  unitFormatCode,
  weightCode,
} from './entity-properties';
import { withCarriedVariables } from './header-variables';
import { renderMode, twistOf } from './layouts';
import { writeProperties } from './properties';
import type { OwnEntry } from './records';
import { MOST_IN_16_BITS } from './tags';

const VERTICAL = 4;
const SHAPE_FILE = 'ltypeshp.shx';

/** A shape file's record has no name. Within the writer it goes by this one. */
export const keyOfShapeFile = (file: string): string => (/ltypeshp/i.test(file) ? '' : `*${file.toLowerCase()}`);

/** The header variables that Casement gives values of its own. */
function putOwnVariables(context: WriteContext, box: Box, clipFrames: boolean): void {
  const { out, version } = context;
  const { settings } = context.drawing;
  const metric = !isImperial(settings.units);
  out.put(9, '$ACADVER', 1, VERSION_CODES[version], 9, '$DWGCODEPAGE', 3, 'ANSI_1252', 9, '$INSBASE', 10, ORIGIN);
  writeProperties(context);
  if (!isEmptyBox(box)) out.put(9, '$EXTMIN', 10, boxMin(box), 9, '$EXTMAX', 10, boxMax(box));
  out.put(
    9,
    '$LTSCALE',
    40,
    settings.linetypeScale,
    9,
    '$CLAYER',
    8,
    context.nameIn('layers', settings.currentLayer) ?? BASE_LAYER,
  );
  out.put(9, '$DIMSTYLE', 2, context.nameIn('dimensionStyles', settings.currentDimensionStyle) ?? STANDARD_STYLE);
  putHeaderVariables(context);
  // Other programs would show and read feet and inches as if each unit were an inch.
  const format = conversionFactor(settings, settings.units) === 1 ? settings.format : 'decimal';
  out.put(9, '$LUNITS', 70, unitFormatCode(format), 9, '$LUPREC', 70, settings.decimals);
  out.put(9, '$PDMODE', 70, settings.pointStyle, 9, '$PDSIZE', 40, settings.pointSize);
  out.put(9, '$TILEMODE', 70, 1, 9, '$HANDSEED', 5, out.handleSeed);
  if (version === 'r12') out.put(9, '$HANDLING', 70, 1);
  else {
    out.put(9, '$LWDISPLAY', 290, Number(settings.showLineweights), 9, '$EXTNAMES', 290, 1);
    out.put(9, '$MEASUREMENT', 70, Number(metric), 9, '$INSUNITS', 70, UNIT_CODES[settings.units]);
  }
  if (isAtLeast(version, '2010')) out.put(9, '$XCLIPFRAME', 280, Number(clipFrames));
  else if (context.isOwnVersion && isAtLeast(version, '2004')) out.put(9, '$XCLIPFRAME', 290, Number(clipFrames));
  else if (clipFrames && version !== 'r12')
    context.report.note('Left out the frames of clipped blocks, which this version lacks');
}

export function writeHeader(context: WriteContext, box: Box, clipFrames: boolean): void {
  const { out } = context;
  const own = out.capture(() => putOwnVariables(context, box, clipFrames));
  out.put(0, 'SECTION', 2, 'HEADER');
  out.putForeign(withCarriedVariables(own, context));
  out.put(0, 'ENDSEC');
}

/** R12 has no unit, so it goes into extended data, where only Casement looks for it. */
function putOwnUnit({ out, drawing, report }: WriteContext): void {
  const { units } = drawing.settings;
  out.put(1001, OWN_APPLICATION, 1000, '$INSUNITS', 1070, UNIT_CODES[units]);
  if (units !== 'mm' && units !== 'none' && drawing.entities.length > 0)
    report.note(`R12 has no unit, and other programs may assume mm: say that the numbers are in "${units}"`);
}

const dependence = (name: string): number => (name.includes('|') ? BLOCK_FLAGS.dependent | BLOCK_FLAGS.resolved : 0);

function putDashes({ name, description, dashes, symbols = [] }: Linetype, context: WriteContext): void {
  const { out, version } = context;
  out.put(
    70,
    dependence(name),
    3,
    description.replace(/\^(?! )/g, '^ '),
    72,
    65,
    73,
    dashes.length,
    40,
    periodOf(dashes),
  );
  if (version === 'r12' && symbols.length > 0) context.report.note('Left the text and shapes out of {n} linetypes');
  dashes.forEach((dash, i) => {
    const symbol = symbols.find(({ after }) => after === i);
    out.put(49, dash);
    if (version !== 'r12' && !symbol) out.put(74, 0);
    if (version === 'r12' || !symbol) return;
    const { text, size, rotationDegrees, offset } = symbol;
    const shape = symbol.shape
      ? { file: SHAPE_FILE, number: FIRST_SHAPE_NUMBER + LINETYPE_SHAPES.indexOf(symbol.shape) }
      : symbol.inFile;
    out.put(74, shape ? 4 : 2, 75, shape?.number ?? 0);
    out.put(340, context.handleOf(`STYLE ${shape ? keyOfShapeFile(shape.file) : textStyleName(undefined, context)}`));
    const fixedHeight = shape ? undefined : context.fixedHeights.get(nameKey(STANDARD_STYLE));
    out.put(
      46,
      size / (fixedHeight ?? 1),
      50,
      rotationDegrees,
      44,
      offset[0],
      45,
      offset[1],
      9,
      shape ? undefined : (text ?? ''),
    );
  });
}

function putView({ camera, style, sections }: SavedView, { out, report }: WriteContext): void {
  const aspect = 1.5;
  const away = camera.focalLengthMm ? eyeDistance(camera) : 1;
  const lens = camera.focalLengthMm ? (away * 42) / (camera.height * Math.hypot(aspect, 1)) : 50;
  if (sections?.length || camera.oblique) report.note('Wrote {n} saved views without their sections or slant');
  out.put(
    70,
    0,
    40,
    camera.height,
    10,
    camera.shift ?? [0, 0],
    41,
    aspect * camera.height,
    11,
    scale(axesOf(camera).back, away),
    12,
    camera.target,
  );
  out.put(
    42,
    lens,
    43,
    0,
    44,
    0,
    50,
    twistOf(camera),
    71,
    Number(camera.focalLengthMm !== undefined),
    281,
    renderMode(style),
  );
}

const SUBCLASSES = {
  VPORT: 'Viewport',
  LTYPE: 'Linetype',
  LAYER: 'Layer',
  STYLE: 'TextStyle',
  VIEW: 'View',
  UCS: 'UCS',
  APPID: 'RegApp',
  DIMSTYLE: 'DimStyle',
  BLOCK_RECORD: 'Block',
};

/** The foreign records of a table follow the drawing's own. */
function writeTable<T extends Named>(
  context: WriteContext,
  type: keyof typeof SUBCLASSES,
  records: readonly T[],
  write: (record: T) => void,
  entryOf?: (record: T) => OwnEntry | undefined,
): void {
  const { out, version } = context;
  const foreign = context.plan.tableRecords.filter((record) => record.foreign?.type === type);
  const table = context.placedOf(`TABLE ${type}`);
  if (version === 'r12') out.put(0, 'TABLE', 2, type);
  else context.records.begin('TABLE', '0', table, undefined, type);
  out.put(100, 'AcDbSymbolTable', 70, Math.min(records.length + foreign.length, MOST_IN_16_BITS));
  if (type === 'DIMSTYLE') out.put(100, 'AcDbDimStyleTable');
  for (const record of records) {
    const placed = context.placedOf(`${type} ${record.name}`);
    context.records.begin(type, table.handle, placed, entryOf?.(record));
    out.put(
      100,
      'AcDbSymbolTableRecord',
      100,
      `AcDb${SUBCLASSES[type]}TableRecord`,
      2,
      type === 'STYLE' && record.name.startsWith('*') ? '' : record.name,
    );
    out.carry(context.records.carriedGroups(placed, type));
    write(record);
  }
  for (const record of foreign) {
    const placed = context.records.place(record);
    const groups = record.foreign?.groups ?? [];
    context.records.begin(type, table.handle, placed);
    if (valueIn(groups, 100) === undefined)
      out.put(100, 'AcDbSymbolTableRecord', 100, `AcDb${SUBCLASSES[type]}TableRecord`);
    out.put(...context.records.earlyEnough(context.records.settled(groups, placed), type));
  }
  out.put(0, 'ENDTAB');
}

/** A table with its names made legal, and with a record that every file must have. */
function complete<T extends Named>(
  context: WriteContext,
  table: Parameters<WriteContext['nameIn']>[0],
  records: readonly T[],
  needed: T,
): T[] {
  const named = records.map((record) => ({ ...record, name: context.nameIn(table, record.name) as string }));
  return findNamed(named, needed.name) ? named : [needed, ...named];
}

const FROZEN_IN_NEW_VIEWPORTS = 2;

export function writeTables(
  context: WriteContext,
  box: Box,
  blocks: readonly { readonly name: string; readonly entities: readonly Entity[] }[],
): void {
  const { out, drawing } = context;
  const plain = newDrawing();
  out.put(0, 'SECTION', 2, 'TABLES');
  writeTable(context, 'VPORT', [{ name: '*Active' }], () => {
    const [x, y] = middleOf(box);
    const height = isEmptyBox(box) ? 300 : 1.1 * Math.max(box[4] - box[1], (box[3] - box[0]) / 1.5) || 1;
    out.put(70, 0, 10, [0, 0], 11, [1, 1], 12, [x, y], 16, Z_AXIS, 17, ORIGIN, 40, height, 41, 1.5, 42, 50);
    if (context.version === 'r12') putOwnUnit(context);
  });
  const old = context.version === 'r12';
  const inherited = (old ? [] : ['ByBlock', 'ByLayer']).map((name) => ({ name, description: '', dashes: [] }));
  writeTable(
    context,
    'LTYPE',
    [...inherited, ...complete(context, 'linetypes', drawing.linetypes, plain.linetypes[0])],
    (linetype) => putDashes(linetype, context),
  );
  writeTable(context, 'LAYER', complete(context, 'layers', drawing.layers, plain.layers[0]), (layer) => {
    const inNewViewports = Number(out.carried?.get(70) ?? 0) & FROZEN_IN_NEW_VIEWPORTS;
    out.carried?.delete(70);
    out.put(
      70,
      Number(layer.frozen) + inNewViewports + 4 * Number(layer.locked) + dependence(layer.name),
      62,
      (layer.on ? 1 : -1) * colourIndex(layer.colour),
      420,
      trueColourCode(layer.colour),
    );
    out.put(
      6,
      context.nameIn('linetypes', layer.linetype) ?? CONTINUOUS,
      290,
      Number(layer.plot && !isDefpoints(layer.name)),
      370,
      weightCode(layer.lineweightMm),
      390,
      context.plotStyle,
    );
    // AutoCAD discards the whole file if this layer plots.
    if (layer.plot && isDefpoints(layer.name))
      context.report.note('Set the layer Defpoints not to plot, as AutoCAD demands');
    else if (old && !layer.plot && !isDefpoints(layer.name))
      context.report.note('Wrote {n} layers that do not plot as ordinary ones, since R12 has no such');
    noteLosses(layer, context);
    if (layer.transparency > 0 && isAtLeast(context.version, '2004'))
      out.put(1001, 'AcCmTransparency', 1071, transparencyCode(layer.transparency));
  });
  const ofSymbols = drawing.linetypes.flatMap(({ symbols = [] }) =>
    symbols.flatMap(({ shape, inFile }) => (shape ? SHAPE_FILE : (inFile?.file ?? []))),
  );
  const files = new Map(
    [...(old ? [] : ofSymbols), ...(drawing.settings.shapeFiles ?? [])].map((file) => [keyOfShapeFile(file), file]),
  );
  const shapeFiles = [...files].map(([name, font]) => ({
    ...plain.textStyles[0],
    name,
    font,
    handle: undefined,
    foreign: undefined,
  }));
  writeTable(
    context,
    'STYLE',
    [...complete(context, 'textStyles', drawing.textStyles, plain.textStyles[0]), ...shapeFiles],
    ({ name, font, bigFont = '', vertical, bold, italic, widthFactor, obliqueDegrees }) => {
      if (!context.fixedHeights.has(nameKey(name))) out.carried?.delete(40);
      const family = typefaceOf(font).face !== 'stroke' && !font.includes('.') ? font : undefined;
      out.put(
        70,
        Number(/^(\*|$)/.test(name)) + dependence(name) + (vertical ? VERTICAL : 0),
        40,
        0,
        41,
        widthFactor,
        50,
        obliqueDegrees,
        71,
        0,
        42,
        2.5,
        3,
        family ? `${family.toLowerCase()}.ttf` : font || 'txt',
        4,
        bigFont,
      );
      const isCarried = out.extended?.includes('ACAD');
      if ((family || bold || italic) && !isCarried)
        out.put(1001, 'ACAD', 1000, family ?? '', 1071, 34 + (italic ? 1 << 24 : 0) + (bold ? 1 << 25 : 0));
    },
  );
  writeTable(
    context,
    'VIEW',
    drawing.views.map((view) => ({ ...view, name: context.nameIn('views', view.name) as string })),
    (view) => putView(view, context),
  );
  writeTable(context, 'UCS', [], () => {});
  writeTable(
    context,
    'APPID',
    [...context.applications.values()].map((name) => ({ name })),
    () => out.put(70, 0),
  );
  writeTable(
    context,
    'DIMSTYLE',
    complete(context, 'dimensionStyles', drawing.dimensionStyles, {
      ...drawing.dimensionStyles[0],
      name: STANDARD_STYLE,
    }),
    (style) => {
      out.put(70, dependence(style.name));
      putStyleVariables(style, context);
    },
  );
  if (!old)
    writeTable(
      context,
      'BLOCK_RECORD',
      blocks,
      ({ name }) => {
        out.put(340, /^\*(Model|Paper)_Space/.test(name) ? context.handleOf(`LAYOUT ${name}`) : '0');
        if (isAtLeast(context.version, '2007')) out.put(70, 0, 280, 1, 281, 0);
      },
      ({ name, entities }) => drawOrderEntry(name, entities, context),
    );
  out.put(0, 'ENDSEC');
}
