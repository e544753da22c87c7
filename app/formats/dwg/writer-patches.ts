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

interface ObjectWriter {
  _writer: { writeBitShort(value: number): void };
}

/** Runs one of the writer's methods with each short number that it writes passed through the map that `mapFor` gives. */
function mapShorts<T extends object>(
  method: string,
  mapFor: (object: T) => [object: T, map: (value: number, index: number) => number],
): void {
  const prototype = acad.DwgObjectWriter.prototype as unknown as Record<string, (object: T) => void>;
  const write = prototype[method];
  prototype[method] = function (this: ObjectWriter, given): void {
    const [bits, [object, map]] = [this._writer, mapFor(given)];
    let index = 0;
    const writeBitShort = (value: number): void => bits.writeBitShort(map(value, index++));
    this._writer = new Proxy(bits, {
      get(_, key) {
        const member = Reflect.get(bits, key);
        return key === 'writeBitShort' ? writeBitShort : typeof member === 'function' ? member.bind(bits) : member;
      },
    });
    write.call(this, object);
    this._writer = bits;
  };
}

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

// DIMATFIT follows DIMUPT, and is always written as 3.
mapShorts<acad.DimensionStyle>('_writeDimensionStyle', (style) => {
  let isNext = false;
  const watched = new Proxy(style, {
    get(_, key) {
      isNext ||= key === 'cursorUpdate';
      return Reflect.get(style, key);
    },
  });
  return [
    watched,
    (value) => {
      const given = isNext ? style.dimensionFit : value;
      isNext = false;
      return given;
    },
  ];
});
