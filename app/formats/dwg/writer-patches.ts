/** Corrects acad-ts where a DWG that it writes from a DXF would differ from that. `test/formats/dwg-out` covers each. */

import * as acad from '@node-projects/acad-ts';

type TableOf = Readonly<Record<string, unknown>>;

interface Template {
  getTableReference(builder: TableOf, handle: number | null, name: string, type: unknown): unknown;
}

const TABLES = new Map<unknown, string>([
  [acad.TextStyle, 'textStyles'],
  [acad.DimensionStyle, 'dimensionStyles'],
  [acad.BlockRecord, 'blockRecords'],
  [acad.LineType, 'lineTypesTable'],
  [acad.Layer, 'layers'],
]);

// acad-ts takes the first record of a name in any table, so a block that is named as a layer is would not be found.
const template = acad.CadTemplate.prototype as unknown as Template;
const findInAny = template.getTableReference;
template.getTableReference = function (this: Template, builder, handle, name, type): unknown {
  const table = builder[TABLES.get(type) ?? ''] as acad.Table<acad.TableEntry> | undefined;
  return findInAny.call(this, builder, handle, name, type) ?? ((name && table?.tryGetValue(name)) || null);
};

type BitWriter = Readonly<Record<string, (...values: unknown[]) => void>>;

/**
 * Runs one of the object writer's methods with the last argument of each call of one of the bit writer's passed through
 * the map that `mapFor` gives.
 */
function mapWritten<T extends object, V>(
  method: string,
  written: string,
  mapFor: (object: T) => [object: T, map: (value: V, index: number) => V],
): void {
  const prototype = acad.DwgObjectWriter.prototype as unknown as Record<string, (object: T) => void>;
  const write = prototype[method];
  prototype[method] = function (this: { _writer: BitWriter }, given): void {
    const [bits, [object, map]] = [this._writer, mapFor(given)];
    let index = 0;
    const mapped = (...values: unknown[]): void =>
      bits[written](...values.slice(0, -1), map(values.at(-1) as V, index++));
    this._writer = new Proxy(bits, {
      get(_, key) {
        const member = Reflect.get(bits, key);
        return key === written ? mapped : typeof member === 'function' ? member.bind(bits) : member;
      },
    });
    write.call(this, object);
    this._writer = bits;
  };
}

const mapShorts = <T extends object>(
  method: string,
  mapFor: (object: T) => [object: T, map: (value: number, index: number) => number],
): void => mapWritten(method, 'writeBitShort', mapFor);

const [INDEX_OF_LAYER, INDEX_OF_BLOCK] = [32767, 32766];

function indexOf({ lineType }: acad.MLineStyle['elements'][number], style: acad.MLineStyle): number {
  const isOwn = ({ name }: acad.LineType): boolean => !/^by(layer|block)$/i.test(name);
  if (lineType && isOwn(lineType)) return [...(style.document?.lineTypes ?? [])].filter(isOwn).indexOf(lineType);
  return /block/i.test(lineType?.name ?? '') ? INDEX_OF_BLOCK : INDEX_OF_LAYER;
}

// After its flags, a multiline style's only short numbers are its lines' linetypes, for which acad-ts writes zero.
mapShorts<acad.MLineStyle>('_writeMLineStyle', (style) => [
  style,
  (value, i) => (i === 0 ? value : indexOf(style.elements[i - 1], style)),
]);

// A multiline's first is its flags, of which those for its caps are left out.
mapShorts<acad.MLine>('_writeMLine', (line) => [line, (value, i) => (i === 0 ? line.flags : value)]);

/** Changes the short number that a method writes next after it has read a field. */
function mapShortAfter<T extends object>(
  method: string,
  field: keyof T,
  map: (value: number, object: T) => number,
): void {
  mapShorts<T>(method, (object) => {
    let isNext = false;
    const watched = new Proxy(object, {
      get(_, key) {
        isNext ||= key === field;
        return Reflect.get(object, key);
      },
    });
    return [
      watched,
      (value) => {
        const given = isNext ? map(value, object) : value;
        isNext = false;
        return given;
      },
    ];
  });
}

// DIMATFIT follows DIMUPT, and is always written as 3.
mapShortAfter<acad.DimensionStyle>('_writeDimensionStyle', 'cursorUpdate', (_, style) => style.dimensionFit);

// The bit that freezes a layer in new viewports is written as a copy of the one that freezes it everywhere.
const IN_NEW_VIEWPORTS = 4;
mapShortAfter<acad.Layer>('_writeLayer', 'plotFlag', (bits, { layerFlags }) =>
  layerFlags & acad.LayerFlags.FrozenNewViewports ? bits | IN_NEW_VIEWPORTS : bits & ~IN_NEW_VIEWPORTS,
);

// A leader's first pointer is to its annotation, and is always written as null.
mapWritten<acad.Leader, unknown>('_writeLeader', 'handleReferenceTyped', (leader) => [
  leader,
  (value, i) => (i === 0 ? leader.associatedAnnotation : value),
]);

// A layout's lower limits are written twice.
mapWritten<acad.Layout, acad.XY>('_writeLayout', 'write2RawDouble', (layout) => [
  layout,
  (value, i) => (i === 1 ? layout.maxLimits : value),
]);

// A scale is written with its key in the dictionary for its name.
mapWritten<acad.Scale, string>('_writeScale', 'writeVariableText', (scale) => [
  scale,
  (value) => (scale as { description?: string }).description ?? value,
]);

/** This bit of a dimension's flags says that no other dimension shares its block. */
const OWN_BLOCK = 2;

mapWritten<acad.Dimension, number>('_writeCommonDimensionData', 'writeByte', (dimension) => [
  dimension,
  (flags) => flags | OWN_BLOCK,
]);

const [CELL_ALIGNMENT, CELL_TEXT_STYLE, CELL_TEXT_HEIGHT] = [0x1, 0x10, 0x20];

// A table's cell ends with a bit that tells whether formats of its own follow, and none is ever written.
const objectWriter = acad.DwgObjectWriter.prototype as unknown as Record<string, (cell: acad.TableEntityCell) => void>;
mapWritten<acad.TableEntityCell, boolean>('_writeTableCell', 'writeBit', (cell) => [
  cell,
  (value, i) => value || i === (cell.type === acad.CellType.Block ? 3 : 2),
]);
const writeCell = objectWriter._writeTableCell;
objectWriter._writeTableCell = function (this: { _writer: BitWriter }, cell): void {
  writeCell.call(this, cell);
  const [bits, { cellAlignment, textStyle, textHeight }] = [this._writer, cell.styleOverride];
  bits.writeBitLong(CELL_ALIGNMENT | CELL_TEXT_STYLE | CELL_TEXT_HEIGHT);
  bits.writeByte(0);
  bits.writeBitShort(cellAlignment);
  bits.handleReferenceTyped(acad.DwgReferenceType.HardPointer, textStyle);
  bits.writeBitDouble(textHeight);
};
