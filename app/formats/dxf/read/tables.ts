/** Reads the header and the tables, and gives each name that an entity uses its one spelling. */

import * as v from 'valibot';
import { quoted } from '../../../base/file-error';
import type { Report } from '../../../base/report';
import { newDrawing } from '../../../model/document/drawing';
import type { Dimension } from '../../../model/entities/dimension/record';
import { type Appearance, BY_BLOCK } from '../../../model/records/appearance';
import { AUTOMATIC, type Colour, trueColourOver } from '../../../model/records/colour';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import { decimalsOf } from '../../../model/records/dimension-variables';
import { isFeetAndInches, type NumberFormat } from '../../../model/records/number-format';
import type { LinetypeSymbol } from '../../../model/records/tables';
import {
  BASE_LAYER,
  CONTINUOUS,
  HAIRLINE_MM,
  type Layer,
  LINETYPE_SHAPES,
  linetypeSchema,
  type Named,
  nameKey,
  newLayer,
  STANDARD_STYLE,
  type Tables,
  type TextStyle,
} from '../../../model/records/tables';
import type { Unit } from '../../../model/records/units';
import { UNITS } from '../../../model/records/units';
import { plainSingleLine } from '../../../model/text/single-line';
import { FIRST_SHAPE_NUMBER, isDefpoints, OWN_APPLICATION } from '../group-codes';
import { UNIT_CODES } from '../units';
import { DimensionVariables, lengthFormatOf } from './dimension-styles';
import type { DxfObjects } from './objects';
import type { DxfRecord } from './record';
import { positiveOr, sane } from './record';

const byName = <T extends Named>(table: readonly T[]): Map<string, T> =>
  new Map(table.map((record) => [nameKey(record.name), record]));
const HAS_TEXT = 2;
const VERTICAL = 4;

export const trueColour = (value: number): Colour => trueColourOver(undefined, value);

function colourOf(record: DxfRecord): Colour | undefined {
  const index = Math.abs(record.number(62));
  if (record.has(420)) return trueColourOver(index, record.number(420));
  return Number.isInteger(index) && index >= 1 && index <= 255 ? index : undefined;
}

/** The high byte says what the low one is: 2 for an alpha. */
const transparencyOf = (value: number): number | undefined => (value & 0x2000000 ? 1 - (value & 255) / 255 : undefined);

const lineweightOf = (code: number): number => (code === 0 ? HAIRLINE_MM : positiveOr(code, 0) / 100);

export class DxfTables {
  private readonly defaults = newDrawing();
  private readonly layers = byName(this.defaults.layers);
  private readonly linetypes = byName(this.defaults.linetypes);
  private readonly textStyles = byName(this.defaults.textStyles);
  private readonly dimensionRecords = new Map<string, DxfRecord>();
  private readonly dimensionStyles = new Map<string, DimensionStyle>();
  private readonly shapeFiles = new Set<string>();
  /** Those with symbols, which point to text styles that come later. */
  private readonly complexLinetypes: DxfRecord[] = [];
  /** The last layer that was looked up, since entities that follow each other are most often on the same one. */
  private lastLayer: readonly [given: string, name: string] = ['', BASE_LAYER];
  private readonly variables = new Map<string, DxfRecord>();
  /** R12 has no unit, so Casement writes it as extended data. */
  private ownUnitCode = 0;

  constructor(
    readonly objects: DxfObjects,
    private readonly report: Report,
  ) {}

  get units(): Unit {
    const code = this.variable('$INSUNITS', 70, this.ownUnitCode);
    return UNITS.find((unit) => UNIT_CODES[unit] === code) ?? 'none';
  }

  textVariable(name: string, code: number): string {
    return this.variables.get(name)?.name(code) ?? '';
  }

  dimensionVariables(entity: DxfRecord): DimensionVariables {
    return new DimensionVariables(this, this.dimensionRecords.get(nameKey(entity.name(3) || STANDARD_STYLE)), entity);
  }

  /** One that is not defined is made from the header. */
  dimensionStyle(wanted: string): DimensionStyle {
    const key = nameKey(wanted || STANDARD_STYLE);
    const record = this.dimensionRecords.get(key);
    const style =
      this.dimensionStyles.get(key) ??
      new DimensionVariables(this, record).asStyle(record?.name(2) ?? (wanted || STANDARD_STYLE));
    this.dimensionStyles.set(key, style);
    return style;
  }

  readHeader(header: DxfRecord): void {
    for (const variable of header.splitAt(9)) this.variables.set(variable.name(9).toUpperCase(), variable);
  }

  variable(name: string, code: number, fallback: number): number {
    return sane(this.variables.get(name)?.number(code, fallback) ?? fallback, fallback);
  }

  readEntry(record: DxfRecord): void {
    const name = record.name(2);
    if (record.type === 'STYLE' && record.number(70) % 2 === 1 && record.name(3)) this.shapeFiles.add(record.name(3));
    if (!name) return;
    if (record.type === 'LAYER') this.layers.set(nameKey(name), this.layerOf(record, name));
    else if (record.type === 'LTYPE') this.readLinetype(record, name);
    else if (record.type === 'STYLE') this.readTextStyle(record, name);
    else if (record.type === 'VPORT') this.ownUnitCode ||= record.extendedData(OWN_APPLICATION)?.number(1070) ?? 0;
    else if (record.type === 'DIMSTYLE') this.dimensionRecords.set(nameKey(name), record);
  }

  appearanceOf(record: DxfRecord): Appearance {
    if (record.rawText(8) !== this.lastLayer[0]) this.lastLayer = [record.rawText(8), this.layerName(record.name(8))];
    const appearance: { -readonly [K in keyof Appearance]: Appearance[K] } = { layer: this.lastLayer[1] };
    const colour = colourOf(record) ?? (record.number(62, 256) === 0 ? BY_BLOCK : undefined);
    const linetype = this.linetypeName(record.name(6));
    const weight = record.number(370, -1);
    const transparency = record.number(440) === 0x1000000 ? BY_BLOCK : transparencyOf(record.number(440));
    if (colour !== undefined) appearance.colour = colour;
    if (linetype !== undefined) appearance.linetype = linetype;
    if (positiveOr(record.number(48), 1) !== 1) appearance.linetypeScale = record.number(48);
    if (weight !== -1) appearance.lineweightMm = weight === -2 ? BY_BLOCK : lineweightOf(weight);
    if (transparency !== undefined) appearance.transparency = transparency;
    if (record.number(60) === 1) appearance.invisible = true;
    return appearance;
  }

  textStyle(wanted: string): TextStyle | undefined {
    return this.textStyles.get(nameKey(wanted)) ?? this.textStyles.get('standard');
  }

  /** Undefined for the standard style, which also stands in for one that is not defined. */
  textStyleName(wanted: string): string | undefined {
    const style = this.textStyles.get(nameKey(wanted));
    if (wanted && !style)
      this.report.noteName('Text style {names} is not defined, so {n} texts use the standard one', `"${wanted}"`);
    return nameKey(wanted) === 'standard' ? undefined : style?.name;
  }

  /** New dimensions get the file's style only where it has some, since an unused one is seldom of a size to suit. */
  finish(dimensions: readonly Dimension[]): Tables {
    const unitCode = this.variable('$INSUNITS', 70, this.ownUnitCode);
    if (UNIT_CODES[this.units] !== unitCode)
      this.report.note(`The unit with code ${unitCode} is not known, so the drawing has none`);
    for (const record of this.complexLinetypes) this.addSymbols(record);
    for (const key of this.dimensionRecords.keys()) this.dimensionStyle(key);
    const usual =
      dimensions.length > 0
        ? (this.dimensionStyles.get(nameKey(this.textVariable('$DIMSTYLE', 2))) ??
          [...this.dimensionStyles.values()][0])
        : undefined;
    const supplied = this.defaults.dimensionStyles.filter(({ name }) => !this.dimensionStyles.has(nameKey(name)));
    const layers = [...this.layers.values()].map((layer) => {
      const linetype = this.linetypeName(layer.linetype);
      return { ...layer, linetype: linetype && linetype !== BY_BLOCK ? linetype : CONTINUOUS };
    });
    const format = lengthFormatOf(this.variable('$LUNITS', 70, 2));
    const current = this.layers.get(nameKey(this.variables.get('$CLAYER')?.name(8) ?? ''));
    return {
      ...this.defaults,
      settings: {
        ...this.defaults.settings,
        units: this.units,
        format,
        ...(this.isDrawnInInches(format, dimensions) && { unitIsInch: true }),
        decimals: decimalsOf(this.variable('$LUPREC', 70, 2)),
        ...(usual && { currentDimensionStyle: usual.name }),
        currentLayer: current?.name ?? BASE_LAYER,
        linetypeScale: positiveOr(this.variable('$LTSCALE', 40, 1), 1),
        pointStyle: Math.round(this.variable('$PDMODE', 70, 0)),
        pointSize: Math.max(0, this.variable('$PDSIZE', 40, 0)),
        showLineweights: this.variable('$LWDISPLAY', 290, 0) !== 0,
        ...(this.shapeFiles.size > 0 && { shapeFiles: [...this.shapeFiles] }),
      },
      layers,
      linetypes: [...this.linetypes.values()],
      textStyles: [...this.textStyles.values()],
      dimensionStyles: [...this.dimensionStyles.values(), ...supplied],
    };
  }

  /** Finds, and reports, a file that names a unit which its feet and inches contradict. */
  private isDrawnInInches(format: NumberFormat['format'], dimensions: readonly Dimension[]): boolean {
    if (this.units === 'in' || this.units === 'none') return false;
    const inInches = dimensions.filter(({ style, overrides }) => {
      const { unitIsInch, lengthFactor } = { ...(style ? this.dimensionStyle(style) : {}), ...overrides };
      return unitIsInch && lengthFactor === 1;
    });
    if (!isFeetAndInches(format) && inInches.length <= dimensions.length / 2) return false;
    this.report.note(
      `The file's unit is ${this.units}, but it is drawn in feet and inches, so each unit is measured as an inch`,
    );
    return true;
  }

  plots(name: string): boolean {
    const layer = this.layers.get(nameKey(name));
    return !layer || (layer.on && layer.plot && !layer.frozen);
  }

  /** A layer need not be in the table: using it makes it. */
  layerName(wanted: string): string {
    const key = nameKey(wanted || BASE_LAYER);
    const layer = this.layers.get(key) ?? { ...newLayer(wanted), plot: !isDefpoints(wanted) };
    this.layers.set(key, layer);
    return layer.name;
  }

  private linetypeName(wanted: string): string | undefined {
    const key = nameKey(wanted);
    if (key === '' || key === 'bylayer') return undefined;
    if (key === BY_BLOCK) return BY_BLOCK;
    if (!this.linetypes.has(key)) {
      this.report.noteName('Linetype {names} is not defined, and is drawn as a continuous line', `"${wanted}"`);
      this.linetypes.set(key, { name: wanted, description: '', dashes: [] });
    }
    return this.linetypes.get(key)?.name;
  }

  private layerOf(record: DxfRecord, name: string): Layer {
    return {
      name,
      colour: colourOf(record) ?? AUTOMATIC,
      linetype: record.name(6),
      lineweightMm: lineweightOf(record.number(370, -1)),
      transparency: transparencyOf(record.extendedData('ACCMTRANSPARENCY')?.number(1071) ?? 0) ?? 0,
      on: !(record.number(62) < 0),
      frozen: (record.number(70) & 1) !== 0,
      locked: (record.number(70) & 4) !== 0,
      plot: record.number(290, 1) !== 0 && !isDefpoints(name),
    };
  }

  private readLinetype(record: DxfRecord, name: string): void {
    if (['bylayer', BY_BLOCK, nameKey(CONTINUOUS)].includes(nameKey(name))) return;
    if (record.numbers(74).some((kind) => kind !== 0)) this.complexLinetypes.push(record);
    const dashes = record.numbers(49).map((length) => sane(length, 0));
    this.linetypes.set(nameKey(name), { name, description: record.name(3), dashes });
  }

  private addSymbols(record: DxfRecord): void {
    const key = nameKey(record.name(2));
    const symbols = record.splitAt(49).flatMap((dash, after): LinetypeSymbol[] => {
      const file = this.objects.recordOf(dash.handle(340))?.name(3) ?? '';
      const supplied = /ltypeshp/i.test(file);
      const shape = supplied ? LINETYPE_SHAPES[dash.number(75) - FIRST_SHAPE_NUMBER] : undefined;
      const text = dash.number(74) & HAS_TEXT ? plainSingleLine(dash.name(9)) : undefined;
      const size = Math.abs(dash.number(46, 1)) * ((text && this.objects.recordOf(dash.handle(340))?.number(40)) || 1);
      const placing = {
        after,
        size,
        offset: [dash.number(44), dash.number(45)],
        rotationDegrees: dash.number(50),
      } as const;
      if (text !== undefined || shape) return [{ ...placing, ...(text === undefined ? { shape } : { text }) }];
      if (dash.number(74) !== 0 && file) return [{ ...placing, inFile: { file, number: dash.number(75) } }];
      if (dash.number(74) !== 0)
        this.report.noteName(
          'Left out {n} shapes of linetypes, whose files are not named: {names}',
          quoted(record.name(2)),
        );
      return [];
    });
    const whole = { ...this.linetypes.get(key), symbols };
    if (v.is(linetypeSchema, whole)) this.linetypes.set(key, whole);
  }

  private readTextStyle(record: DxfRecord, name: string): void {
    const family = record.extendedData('ACAD');
    const familyFlags = family?.number(1071) ?? 0;
    this.textStyles.set(nameKey(name), {
      name,
      font: record.name(3) || (family?.name(1000) ?? ''),
      ...(record.name(4) ? { bigFont: record.name(4) } : {}),
      ...(record.number(70) & VERTICAL ? { vertical: true } : {}),
      ...(familyFlags & 0x2000000 ? { bold: true } : {}),
      ...(familyFlags & 0x1000000 ? { italic: true } : {}),
      widthFactor: positiveOr(record.number(41), 1),
      obliqueDegrees: sane(record.number(50), 0),
    });
  }
}
