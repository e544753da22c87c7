/** The header, the tables and the objects: all that a strict reader needs to find besides the entities. */

import { newDrawing } from '../../../document/drawing';
import type { Named } from '../../../document/tables';
import { CONTINUOUS, findNamed, STANDARD_STYLE } from '../../../document/tables';
import type { Box } from '../../../geometry/box';
import { boxMax, boxMin, isEmptyBox, middleOf } from '../../../geometry/box';
import { ORIGIN, Z_AXIS } from '../../../geometry/vector';
import { faceFor } from '../../../scene/text/faces';
import { periodOf } from '../../../view/trace/dasher';
import { UNIT_CODES } from '../units';
import type { WriteContext } from './context';
import { colourIndex, dimensionVariables, transparencyCode, trueColourCode, unitFormatCode, weightCode } from './looks';
import { HANDLE_SEED } from './tags';

export function writeHeader({ out, drawing: { settings } }: WriteContext, box: Box, currentLayer: string): void {
  const metric = !['in', 'ft', 'yd', 'mi', 'mil'].includes(settings.units);
  out.put(
    0,
    'SECTION',
    2,
    'HEADER',
    9,
    '$ACADVER',
    1,
    'AC1032',
    9,
    '$DWGCODEPAGE',
    3,
    'ANSI_1252',
    9,
    '$INSBASE',
    10,
    ORIGIN,
  );
  if (!isEmptyBox(box)) out.put(9, '$EXTMIN', 10, boxMin(box), 9, '$EXTMAX', 10, boxMax(box));
  out.put(9, '$LTSCALE', 40, settings.linetypeScale, 9, '$CLAYER', 8, currentLayer);
  out.put(9, '$LUNITS', 70, unitFormatCode(settings.format), 9, '$LUPREC', 70, settings.decimals);
  out.put(9, '$PDMODE', 70, settings.pointStyle, 9, '$PDSIZE', 40, settings.pointSize, 9, '$HANDSEED', 5, HANDLE_SEED);
  out.put(9, '$MEASUREMENT', 70, Number(metric), 9, '$LWDISPLAY', 290, Number(settings.showLineweights));
  out.put(9, '$INSUNITS', 70, UNIT_CODES[settings.units], 0, 'ENDSEC');
  out.put(0, 'SECTION', 2, 'CLASSES');
  for (const [name, inCode, isEntity] of [
    ['ACDBDICTIONARYWDFLT', 'AcDbDictionaryWithDefault', 0],
    ['ACDBPLACEHOLDER', 'AcDbPlaceHolder', 0],
    ['MESH', 'AcDbSubDMesh', 1],
  ] as const)
    out.put(
      0,
      'CLASS',
      1,
      name,
      2,
      inCode,
      3,
      isEntity ? 'SubD' : 'ObjectDBX Classes',
      90,
      isEntity ? 4095 : 0,
      91,
      0,
      280,
      0,
      281,
      isEntity,
    );
  out.put(0, 'ENDSEC');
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

function writeTable<T extends Named>(
  context: WriteContext,
  type: keyof typeof SUBCLASSES,
  records: readonly T[],
  write: (record: T) => void,
): void {
  const { out } = context;
  const table = out.newHandle();
  out.put(0, 'TABLE', 2, type, 5, table, 330, '0', 100, 'AcDbSymbolTable', 70, Math.min(records.length, 32767));
  if (type === 'DIMSTYLE') out.put(100, 'AcDbDimStyleTable');
  for (const record of records) {
    out.begin(type, table, context.handleOf(`${type} ${record.name}`));
    out.put(100, 'AcDbSymbolTableRecord', 100, `AcDb${SUBCLASSES[type]}TableRecord`, 2, record.name);
    write(record);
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

export function writeTables(context: WriteContext, box: Box, blockNames: readonly string[]): void {
  const { out, drawing } = context;
  const plain = newDrawing();
  out.put(0, 'SECTION', 2, 'TABLES');
  writeTable(context, 'VPORT', [{ name: '*Active' }], () => {
    const [x, y] = middleOf(box);
    const height = isEmptyBox(box) ? 300 : 1.1 * Math.max(box[4] - box[1], (box[3] - box[0]) / 1.5) || 1;
    out.put(70, 0, 10, [0, 0], 11, [1, 1], 12, [x, y], 16, Z_AXIS, 17, ORIGIN, 40, height, 41, 1.5, 42, 50);
  });
  const inherited = ['ByBlock', 'ByLayer'].map((name) => ({ name, description: '', dashes: [] }));
  writeTable(
    context,
    'LTYPE',
    [...inherited, ...complete(context, 'linetypes', drawing.linetypes, plain.linetypes[0])],
    ({ description, dashes }) => {
      out.put(70, 0, 3, description, 72, 65, 73, dashes.length, 40, periodOf(dashes));
      for (const dash of dashes) out.put(49, dash, 74, 0);
    },
  );
  writeTable(context, 'LAYER', complete(context, 'layers', drawing.layers, plain.layers[0]), (layer) => {
    out.put(
      70,
      Number(layer.frozen) + 4 * Number(layer.locked),
      62,
      (layer.on ? 1 : -1) * colourIndex(layer.colour),
      420,
      trueColourCode(layer.colour),
    );
    out.put(
      6,
      context.nameIn('linetypes', layer.linetype) ?? CONTINUOUS,
      290,
      Number(layer.plot),
      370,
      weightCode(layer.lineweightMm),
      390,
      context.handleOf('plot style'),
    );
    if (layer.transparency > 0) out.put(1001, 'AcCmTransparency', 1071, transparencyCode(layer.transparency));
  });
  writeTable(
    context,
    'STYLE',
    complete(context, 'textStyles', drawing.textStyles, plain.textStyles[0]),
    ({ font, bold, italic, widthFactor, obliqueDegrees }) => {
      const family = faceFor(font) !== 'stroke' && !font.includes('.') ? font : undefined;
      out.put(
        70,
        0,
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
        '',
      );
      if (family || bold || italic)
        out.put(1001, 'ACAD', 1000, family ?? '', 1071, 34 + (italic ? 1 << 24 : 0) + (bold ? 1 << 25 : 0));
    },
  );
  writeTable(context, 'VIEW', [], () => {});
  writeTable(context, 'UCS', [], () => {});
  writeTable(context, 'APPID', [{ name: 'ACAD' }, { name: 'AcCmTransparency' }], () => out.put(70, 0));
  writeTable(
    context,
    'DIMSTYLE',
    complete(context, 'dimensionStyles', drawing.dimensionStyles, {
      ...drawing.dimensionStyles[0],
      name: STANDARD_STYLE,
    }),
    (style) => out.put(70, 0, ...dimensionVariables(style, context).flat()),
  );
  writeTable(
    context,
    'BLOCK_RECORD',
    blockNames.map((name) => ({ name })),
    () => out.put(70, 0, 280, 1, 281, 0),
  );
  out.put(0, 'ENDSEC');
}

export function writeObjects(context: WriteContext): void {
  const { out } = context;
  const [root, groups, plotStyles, normal] = ['root', 'groups', 'plot styles', 'plot style'].map((key) =>
    context.handleOf(key),
  );
  out.put(0, 'SECTION', 2, 'OBJECTS');
  out.begin('DICTIONARY', '0', root);
  out.put(100, 'AcDbDictionary', 281, 1, 3, 'ACAD_GROUP', 350, groups, 3, 'ACAD_PLOTSTYLENAME', 350, plotStyles);
  out.begin('DICTIONARY', root, groups);
  out.put(100, 'AcDbDictionary', 281, 1);
  out.begin('ACDBDICTIONARYWDFLT', root, plotStyles);
  out.put(100, 'AcDbDictionary', 281, 1, 3, 'Normal', 350, normal, 100, 'AcDbDictionaryWithDefault', 340, normal);
  out.begin('ACDBPLACEHOLDER', plotStyles, normal);
  out.put(0, 'ENDSEC');
}
