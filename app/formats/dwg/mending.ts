/** Sets the fields of acad-ts's objects that its DXF reader leaves unset or misreads. */

import * as acad from '@node-projects/acad-ts';
import { toRadians } from '../../geometry/angle';
import { handleIn, isPointerCode } from '../../model/records/foreign';
import { MULTILEADER_VERSION } from '../dxf/group-codes';
import { unpackedColour } from '../dxf/packed-colours';
import type { DxfRecord } from '../dxf/read/record';
import { strokeColourIndex } from '../dxf/write/multilines';

type Mender = readonly [
  type: abstract new (...args: never[]) => acad.CadObject,
  mend: (object: never, record: DxfRecord, document: acad.CadDocument) => void,
];

const mender = <T extends acad.CadObject>(
  type: abstract new (...args: never[]) => T,
  change: (object: T, record: DxfRecord, document: acad.CadDocument) => void,
): Mender => [type, change];

const xyz = (record: DxfRecord, code: number): acad.XYZ => new acad.XYZ(...record.point(code));
const xy = ([x, y]: readonly number[]): acad.XY => new acad.XY(x, y);
const radians = (record: DxfRecord, code: number): number => toRadians(record.number(code));
const pairsAt = (record: DxfRecord, code: number): acad.StartEndPointPair[] =>
  record.splitAt(code).map((part) => new acad.StartEndPointPair(xyz(part, code), xyz(part, code + 1)));

const objectsAt = (record: DxfRecord, code: number, document: acad.CadDocument): acad.CadObject[] =>
  record.splitAt(code).flatMap((part) => document.getCadObject(handleIn(part.handle(code))) ?? []);

const CARETS: Readonly<Record<string, string>> = { ' ': '^', I: '\t', J: '\n' };

/** The text keeps the spaces at its ends. A DWG has no codes that begin with a caret. */
const textOf = (record: DxfRecord, code: number, piece = -1): string =>
  [...record.splitAt(piece).map((part) => part.rawText(piece)), record.rawText(code)]
    .join('')
    .replace(/\^([ IJ])/g, (_, sign: string) => CARETS[sign]);

const isPointCode = (code: number): boolean =>
  [
    [10, 19],
    [110, 113],
    [210, 214],
    [1010, 1014],
  ].some(([from, to]) => code >= from && code < to);

/** A record's groups, with each point as one value. */
function valuesOf(record: DxfRecord): [code: number, value: string | number | acad.XYZ][] {
  const values: ReturnType<typeof valuesOf> = [];
  for (let i = 0; i < record.codes.length; i++) {
    const code = record.codes[i];
    const parts = [Number(record.values[i])];
    while (isPointCode(code) && parts.length < 3 && record.codes[i + 1] === code + 10 * parts.length)
      parts.push(record.numberAt(++i));
    values.push([code, isPointCode(code) ? new acad.XYZ(parts[0], parts[1] ?? 0, parts[2] ?? 0) : record.values[i]]);
  }
  return values;
}

const bytesOf = (hex: string): Uint8Array =>
  Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));

// biome-ignore format: a code a line
const EXTENDED: Readonly<Record<number, (value: never, document: acad.CadDocument) => acad.ExtendedDataRecord>> = {
  1000: (text: string) => new acad.ExtendedDataString(text),
  1002: (brace: string) => new acad.ExtendedDataControlString(brace === '}'),
  1003: (name: string, { layers }) => new acad.ExtendedDataLayer(layers?.tryGetValue(name)?.handle ?? 0),
  1004: (hex: string) => new acad.ExtendedDataBinaryChunk(bytesOf(hex)),
  1005: (hex: string) => new acad.ExtendedDataHandle(handleIn(hex)),
  1010: (point: acad.XYZ) => new acad.ExtendedDataCoordinate(point),
  1011: (point: acad.XYZ) => new acad.ExtendedDataWorldCoordinate(point),
  1012: (point: acad.XYZ) => new acad.ExtendedDataDisplacement(point),
  1013: (point: acad.XYZ) => new acad.ExtendedDataDirection(point),
  1040: (value: number) => new acad.ExtendedDataReal(value),
  1041: (value: number) => new acad.ExtendedDataDistance(value),
  1042: (value: number) => new acad.ExtendedDataScale(value),
  1070: (value: number) => new acad.ExtendedDataInteger16(value),
  1071: (value: number) => new acad.ExtendedDataInteger32(value),
};

function mendExtendedData(object: acad.CadObject, record: DxfRecord, document: acad.CadDocument): void {
  object.extendedData.clear();
  for (const data of record.splitAt(1001)) {
    const application = document.appIds?.tryGetValue(data.name(1001));
    const values = valuesOf(data).flatMap(([code, value]) => EXTENDED[code]?.(value as never, document) ?? []);
    if (application) object.extendedData.set(application, new acad.ExtendedData(values));
  }
}

/** Version 2000 has only the palette. */
function colourIn(record: DxfRecord, code: number): acad.Color {
  return new acad.Color(strokeColourIndex(unpackedColour(record.number(code))));
}

function mendMultileader(leader: acad.MultiLeader, record: DxfRecord, document: acad.CadDocument): void {
  const data = leader.contextData;
  const common = record.after(301);
  Object.assign(leader, {
    lineColor: colourIn(common, 91),
    textColor: colourIn(common, 92),
    blockContentColor: colourIn(common, 93),
    arrowhead: objectsAt(common, 342, document)[0] ?? null,
  });
  const context = record.after(300).before(301);
  const content = context.before(302);
  if (content.has(304))
    Object.assign(data, {
      textLabel: textOf(content, 304),
      textColor: colourIn(content, 90),
      backgroundFillColor: colourIn(content, 91),
    });
  else data.blockContentColor = colourIn(content, 93);
  for (const [code, key] of [
    [10, 'contentBasePoint'],
    [11, 'textNormal'],
    [12, 'textLocation'],
    [13, 'direction'],
    [14, 'blockContentNormal'],
    [15, 'blockContentLocation'],
    [16, 'blockContentScale'],
    [110, 'basePoint'],
    [111, 'baseDirection'],
    [112, 'baseVertical'],
  ] as const)
    if (content.has(code)) data[key] = xyz(content, code);
  context.splitAt(302).forEach((branch, i) => {
    const [root, own] = [data.leaderRoots[i], branch.before(304)];
    Object.assign(root, {
      // This says that the point follows. acad-ts writes the point whatever it says, and other readers then lose their place.
      contentValid: true,
      connectionPoint: xyz(own, 10),
      direction: xyz(own, 11),
      landingDistance: own.number(40),
      breakStartEndPointsPairs: pairsAt(own, 12),
    });
    branch.splitAt(304).forEach((line, k) => {
      const breaks = pairsAt(line, 11);
      Object.assign(root.lines[k], {
        points: line.splitAt(10).map((part) => xyz(part, 10)),
        startEndPoints: breaks,
        breakInfoCount: Number(breaks.length > 0),
        segmentIndex: line.number(90),
      });
    });
  });
}

function mendHatch(hatch: acad.Hatch, record: DxfRecord, document: acad.CadDocument): void {
  Object.assign(hatch, {
    style: record.number(75),
    patternType: record.number(76),
    isAssociative: record.number(71) === 1,
    isDouble: record.number(77) === 1,
    pixelSize: record.number(47),
    seedPoints: record.after(98).points(10).map(xy),
  });
  record
    .before(75)
    .splitAt(92)
    .forEach((path, i) => {
      Object.assign(hatch.paths[i], { entities: objectsAt(path, 330, document) });
      const records = path.splitAt(72);
      for (const [k, edge] of hatch.paths[i].edges.entries())
        if (edge instanceof acad.HatchBoundaryPathEllipse) edge.majorAxisEndPoint = xy(records[k].point(11));
    });
}

/** An entity's reactors are the hatches, leaders and groups that depend on it. */
function mendReactors(entity: acad.Entity, record: DxfRecord, document: acad.CadDocument): void {
  for (const reactor of objectsAt(record.before(100).after(102, '{ACAD_REACTORS').before(102), 330, document))
    if (!entity.reactors.includes(reactor)) entity.addReactor(reactor);
}

function mendMultileaderStyle(style: acad.MultiLeaderStyle, record: DxfRecord, { appIds }: acad.CadDocument): void {
  Object.assign(style, {
    lineColor: colourIn(record, 91),
    textColor: colourIn(record, 93),
    blockContentColor: colourIn(record, 94),
  });
  const [name, , version] = MULTILEADER_VERSION;
  const application = appIds?.tryGetValue(name);
  if (application)
    style.extendedData.set(application, new acad.ExtendedData([new acad.ExtendedDataInteger16(version)]));
}

// biome-ignore format: a table
const PAGE_SETUP: Readonly<Record<number, keyof acad.PlotSettings>> = {
  44: 'paperWidth', 45: 'paperHeight', 46: 'plotOriginX', 47: 'plotOriginY', 48: 'windowLowerLeftX', 49: 'windowLowerLeftY',
  70: 'flags', 72: 'paperUnits', 73: 'paperRotation', 74: 'plotType', 75: 'scaledFit', 140: 'windowUpperLeftX',
  141: 'windowUpperLeftY', 142: 'numeratorScale', 143: 'denominatorScale', 147: 'standardScale',
};

/** A class comes after those that it extends. */
const MENDERS: readonly Mender[] = [
  mender(acad.Entity, (entity, record) => {
    const common = record.after(100, 'AcDbEntity').before(100);
    Object.assign(entity, {
      isInvisible: common.number(60) === 1,
      color: new acad.Color(common.number(62, 256)),
      lineWeight: common.number(370, -1),
      lineTypeScale: common.number(48, 1),
    });
  }),
  mender(acad.Entity, mendReactors),
  mender(acad.Block, (block, record) => Object.assign(block, { basePoint: xyz(record, 10) })),
  mender(acad.Point, (point, record) => Object.assign(point, { location: xyz(record, 10) })),
  mender(acad.TextEntity, (text, record) =>
    Object.assign(text, {
      value: textOf(record, 1),
      insertPoint: xyz(record, 10),
      alignmentPoint: xyz(record, record.has(11) ? 11 : 10),
      verticalAlignment: record.number(73),
    }),
  ),
  mender(acad.AttributeBase, (attribute, record) =>
    Object.assign(attribute, {
      tag: record.rawText(2),
      flags: record.number(70),
      verticalAlignment: record.number(74),
    }),
  ),
  mender(acad.AttributeDefinition, (definition, record) => Object.assign(definition, { prompt: textOf(record, 3) })),
  mender(acad.MText, (text, record) =>
    Object.assign(text, { value: textOf(record, 1, 3), lineSpacingStyle: record.number(73, 1) }),
  ),
  mender(acad.Dimension as unknown as typeof acad.DimensionLinear, (dimension, record) =>
    Object.assign(dimension, {
      text: textOf(record, 1),
      definitionPoint: xyz(record, 10),
      textRotation: radians(record, 53),
      horizontalDirection: radians(record, 51),
    }),
  ),
  mender(acad.DimensionAngular2Line, (dimension, record) =>
    Object.assign(dimension, { dimensionArc: xyz(record, 16) }),
  ),
  mender(acad.Hatch, mendHatch),
  mender(acad.Leader, (leader, record, document) =>
    Object.assign(leader, {
      arrowHeadEnabled: record.number(71) === 1,
      creationType: record.number(73),
      hookLineDirection: record.number(74),
      associatedAnnotation: record.has(340) ? document.getCadObject(handleIn(record.handle(340))) : null,
      ...(record.has(211) && { horizontalDirection: xyz(record, 211) }),
      blockOffset: xyz(record, 212),
      annotationOffset: xyz(record, 213),
    }),
  ),
  mender(acad.Spline, (spline, record) =>
    Object.assign(spline, {
      flags: record.number(70),
      fitPoints: record.splitAt(11).map((part) => xyz(part, 11)),
      startTangent: xyz(record, 12),
      endTangent: xyz(record, 13),
    }),
  ),
  mender(acad.CadWipeoutBase, (image, record) =>
    Object.assign(image, {
      insertPoint: xyz(record, 10),
      uVector: xyz(record, 11),
      vVector: xyz(record, 12),
      size: xy(record.point(13)),
      flags: record.number(70),
      clippingState: record.number(280) === 1,
      brightness: record.number(281),
      contrast: record.number(282),
      fade: record.number(283),
      clipType: record.number(71),
      clipBoundaryVertices: record.points(14).map(xy),
    }),
  ),
  mender(acad.Shape, (shape, record, document) =>
    Object.assign(shape, {
      shapeIndex: record.number(75),
      shapeStyle: document.getCadObject(handleIn(record.handle(340))),
    }),
  ),
  // With these flags acad-ts would make up the font's family from the name of its file.
  mender(acad.TextStyle, (style) => Object.assign(style, { trueType: acad.FontFlags.Regular })),
  mender(acad.MLine, (line, record) => Object.assign(line, { flags: record.number(71) })),
  mender(acad.MultiLeader, mendMultileader),
  mender(acad.MultiLeaderStyle, mendMultileaderStyle),
  mender(acad.LineType, (linetype) => Object.assign(linetype, { alignment: 'A' })),
  mender(acad.Layer, (layer, record) =>
    Object.assign(layer, { isOn: record.number(62) >= 0, color: new acad.Color(Math.abs(record.number(62))) }),
  ),
  mender(acad.LineType, ({ segments }, record, document) =>
    record.splitAt(49).forEach((dash, i) => {
      Object.assign(segments[i], {
        shapeFlags: dash.number(74),
        shapeNumber: dash.number(75),
        scale: dash.number(46, 1),
        rotation: radians(dash, 50),
        offset: xy([dash.number(44), dash.number(45)]),
        text: dash.rawText(9),
        style: dash.has(340) ? document.getCadObject(handleIn(dash.handle(340))) : null,
      });
    }),
  ),
  mender(acad.DimensionStyle, (style, record) => Object.assign(style, { dimensionFit: record.number(289, 3) })),
  mender(acad.MLineStyle, ({ elements }, record) =>
    record.splitAt(49).forEach((line, i) => {
      elements[i].color = new acad.Color(line.number(62, 256));
    }),
  ),
  mender(acad.TableStyle, (style, record, { textStyles }) => {
    Object.assign(style, { horizontalCellMargin: record.number(40), verticalCellMargin: record.number(41) });
    record.splitAt(7).forEach((format, i) => {
      const own = [style.dataCellStyle, style.titleCellStyle, style.headerCellStyle][i];
      Object.assign(own ?? {}, {
        textStyle: textStyles?.tryGetValue(format.name(7)),
        textHeight: format.number(140),
        cellAlignment: format.number(170),
      });
    });
  }),
  mender(acad.TableEntity, ({ rows }, record, { textStyles }) => {
    const given = record.splitAt(171);
    for (const [i, { styleOverride }] of rows.flatMap(({ cells }) => cells).entries())
      Object.assign(styleOverride, {
        cellAlignment: given[i].number(170),
        textStyle: textStyles?.tryGetValue(given[i].name(7)),
        textHeight: given[i].number(140),
      });
  }),
  mender(acad.VPort, (port, record) =>
    Object.assign(port, {
      center: xy(record.point(12)),
      viewHeight: record.number(40, record.number(45, 1)),
      aspectRatio: record.number(41, 1),
    }),
  ),
  mender(acad.Scale, (scale, record) => Object.assign(scale, { description: record.rawText(300) })),
  mender(acad.PlotSettings, (layout, record) => {
    const setup = record.after(100, 'AcDbPlotSettings').before(100);
    for (const [code, key] of Object.entries(PAGE_SETUP)) Object.assign(layout, { [key]: setup.number(Number(code)) });
    layout.paperImageOrigin = xy([setup.number(148), setup.number(149)]);
    layout.unprintableMargin = new acad.PaperMargin(
      setup.number(40),
      setup.number(41),
      setup.number(42),
      setup.number(43),
    );
  }),
  mender(acad.SpatialFilter, (filter, record) => {
    const values = record.numbers(40).slice(-24);
    const [inverseInsertTransform, insertTransform] = [0, 12].map((from) => {
      const m = acad.Matrix4.identity();
      for (let i = 0; i < 12; i++) m.setElement(i >> 2, i & 3, values[from + i]);
      return m;
    });
    Object.assign(filter, {
      boundaryPoints: record.points(10).map(xy),
      origin: xyz(record, 11),
      inverseInsertTransform,
      insertTransform,
    });
  }),
  mender(acad.XRecord, (own, record) => {
    const body = record.after(100, 'AcDbXrecord');
    own.clear();
    for (const [code, value] of valuesOf(body.codes[0] === 280 ? body.slice(1) : body)) {
      const isHandle = isPointerCode(code) || (code >= 320 && code <= 329);
      own.createEntry(
        code,
        isHandle ? handleIn(String(value)) : code >= 310 && code <= 319 ? bytesOf(String(value)) : value,
      );
    }
  }),
];

export function mend(object: acad.CadObject, record: DxfRecord, document: acad.CadDocument): void {
  if (record.has(1001) && !(object instanceof acad.XRecord)) mendExtendedData(object, record, document);
  for (const [type, change] of MENDERS) if (object instanceof type) change(object as never, record, document);
}
