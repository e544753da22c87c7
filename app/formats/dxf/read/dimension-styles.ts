/** Dimension variables, which a style, the header and an entity's overrides each give in their own way. */

import * as v from 'valibot';
import { colourSchema } from '../../../model/records/colour';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import { isFeetAndInches, type NumberFormat } from '../../../model/records/number-format';
import { STANDARD_STYLE } from '../../../model/records/tables';
import type { Unit } from '../../../model/records/units';
import { UNIT_MM } from '../../../model/records/units';
import { DIMENSION_VARIABLES, valueTypeOf } from '../group-codes';
import type { DxfObjects } from './objects';
import { type DxfRecord, positiveOr } from './record';
import { unescaped } from './strings';

const FORMATS = { 3: 'engineering', 4: 'architectural', 5: 'fractional' } as const;
export const lengthFormatOf = (code: number): NumberFormat['format'] => FORMATS[code as 3] ?? 'decimal';
export const decimalsOf = (value: number): number => Math.max(0, Math.min(Math.round(value) || 0, 8));

/** The nearest to one of AutoCAD's arrow blocks. Undefined for the one that is nothing. */
export function arrowNamed(block: string): DimensionStyle['arrow'] | undefined {
  if (/none/i.test(block)) return undefined;
  if (/tick|oblique|integral/i.test(block)) return 'tick';
  return /dot|origin|small|box/i.test(block) ? 'dot' : /open|closed(?!filled)/i.test(block) ? 'open' : 'closed';
}

/** What the variables are read against. */
export interface DimensionSetting {
  readonly objects: DxfObjects;
  readonly units: Unit;
  variable(name: string, code: number, fallback: number): number;
}

export class DimensionVariables {
  private readonly overrides = new Map<number, string | number>();

  /** With no style, the header stands in. */
  constructor(
    private readonly setting: DimensionSetting,
    private readonly style: DxfRecord | undefined,
    entity?: DxfRecord,
  ) {
    const list = entity?.extendedData('ACAD')?.after(1000, 'DSTYLE').after(1002);
    for (let i = 0; list?.codes[i] === 1070 && i + 1 < list.codes.length; i += 2)
      this.overrides.set(list.numberAt(i), list.values[i + 1]);
  }

  number(code: number): number {
    const [name, usual] = DIMENSION_VARIABLES[code];
    const own = this.overrides.get(code);
    const inHeader = (): number => this.setting.variable(`$DIM${name}`, valueTypeOf(code) === 'float' ? 40 : 70, usual);
    const value = typeof own === 'number' ? own : (this.style?.number(code, usual) ?? inHeader());
    return Math.abs(value) < 1e20 ? value : usual;
  }

  text(code: number): string {
    return unescaped(String(this.overrides.get(code) ?? this.style?.rawText(code) ?? ''));
  }

  pointedTo(code: number): DxfRecord | undefined {
    return this.setting.objects.recordOf(this.text(code).trim().toUpperCase());
  }

  /** A size in drawing units. */
  scaled(code: number): number {
    return Math.abs(this.number(code)) * positiveOr(this.number(40), 1);
  }

  /** A text style that has a height of its own overrules the dimension's. */
  get textHeight(): number {
    return positiveOr(this.pointedTo(340)?.number(40) ?? 0, positiveOr(this.scaled(140), 0.18));
  }

  asStyle(name: string): DimensionStyle {
    const scale = positiveOr(this.number(40), 1);
    const mm = (size: number): number => Number((Math.abs(size) * UNIT_MM[this.setting.units]).toPrecision(14));
    const separate = this.number(173) === 1;
    const ticks = this.number(142) > 0;
    const arrow = ticks
      ? 'tick'
      : arrowNamed(this.pointedTo(separate ? 343 : 342)?.name(2) ?? this.text(separate ? 6 : 5));
    const [zeros, colour] = [this.number(78), this.number(178)];
    const format = lengthFormatOf(this.number(277));
    const flags = {
      unitIsInch: isFeetAndInches(format),
      horizontalText: this.number(73) === 1,
      trailingZeros: !(zeros & 8),
      dropLeadingZero: (zeros & 4) !== 0,
      decimalComma: this.number(278) === 44,
      noFirstExtension: this.number(75) === 1,
      noSecondExtension: this.number(76) === 1,
    };
    return {
      name,
      scale,
      textStyle: this.pointedTo(340)?.name(2) || STANDARD_STYLE,
      textHeightMm: positiveOr(mm(this.textHeight / scale), 2.5),
      textGapMm: mm(this.number(147)),
      textPlace: this.number(77) === 0 ? 'inline' : 'above',
      arrow: arrow ?? 'closed',
      arrowSizeMm: arrow ? mm(ticks ? 2 * this.number(142) : this.number(41)) : 0,
      extensionOffsetMm: mm(this.number(42)),
      extensionBeyondMm: mm(this.number(44)),
      baselineSpacingMm: positiveOr(mm(this.number(43)), 7),
      format,
      decimals: decimalsOf(this.number(271)),
      angleDecimals: decimalsOf(this.number(this.number(179) < 0 ? 271 : 179)),
      lengthFactor: positiveOr(this.number(144), 1),
      ...(this.number(45) > 0 && { roundTo: this.number(45) }),
      ...(v.is(colourSchema, colour) && { textColour: colour }),
      ...Object.fromEntries(Object.entries(flags).filter(([, on]) => on)),
    };
  }
}
