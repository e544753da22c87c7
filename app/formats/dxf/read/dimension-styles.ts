/** Dimension variables, which a style, the header and an entity's overrides each give in their own way. */

import { type Arrow, arrowOfBlock } from '../../../model/records/arrows';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import {
  styleOfVariables,
  VARIABLE_NAMES,
  VARIABLES,
  type VariableName,
  type Variables,
} from '../../../model/records/dimension-variables';
import type { NumberFormat } from '../../../model/records/number-format';
import type { Unit } from '../../../model/records/units';
import { BLOCK_NAME_CODES, headerCodeOf, SEPARATE_OVERRIDES } from '../dimension-codes';
import type { DxfObjects } from './objects';
import { type DxfRecord, positiveOr } from './record';
import { unescaped } from './strings';

const FORMATS = { 3: 'engineering', 4: 'architectural', 5: 'fractional' } as const;
export const lengthFormatOf = (code: number): NumberFormat['format'] => FORMATS[code as 3] ?? 'decimal';

/** The standard arrowhead of a block's name, or the closed one for any other block. Undefined for the one that is nothing. */
export function arrowNamed(block: string): Arrow | undefined {
  const arrow = arrowOfBlock(block) ?? 'closed';
  return arrow === 'none' ? undefined : arrow;
}

/** What the variables are read against. */
export interface DimensionSetting {
  readonly objects: DxfObjects;
  readonly units: Unit;
  variable(name: string, code: number, fallback: number): number;
  textVariable(name: string, code: number): string;
}

/** Before version 2000 one variable, under this code, gave both the format of lengths and whether fractions are stacked. */
const OLD_UNIT = 270;
const [FIRST_UNSTACKED, NOT_STACKED] = [6, 2];

function overridesOn(entity: DxfRecord | undefined): Map<number, string | number> {
  const overrides = new Map<number, string | number>();
  const list = entity?.extendedData('ACAD')?.after(1000, 'DSTYLE').after(1002);
  for (let i = 0; list?.codes[i] === 1070 && i + 1 < list.codes.length; i += 2)
    overrides.set(list.numberAt(i), list.values[i + 1]);
  for (const [name, { application }] of SEPARATE_OVERRIDES) {
    const data = entity?.extendedData(application);
    const at = data?.codes.indexOf(1070) ?? -1;
    if (data && at >= 0 && at + 1 < data.codes.length) overrides.set(VARIABLES[name][0], data.values[at + 1]);
  }
  return overrides;
}

export class DimensionVariables {
  private readonly overrides: ReadonlyMap<number, string | number>;

  /** With no style, the header stands in. */
  constructor(
    private readonly setting: DimensionSetting,
    private readonly style: DxfRecord | undefined,
    entity?: DxfRecord,
  ) {
    this.overrides = overridesOn(entity);
  }

  get isOverridden(): boolean {
    return this.overrides.size > 0;
  }

  /** What a variable is where it is not given. Before version 2000, lengths were shown as the drawing's own are. */
  private usual(name: VariableName): number {
    const { setting, style } = this;
    const given = VARIABLES[name][1] as number;
    const version = setting.textVariable('$ACADVER', 1).toUpperCase();
    if (version >= 'AC1015') return given;
    const oldUnit =
      Number(this.overrides.get(OLD_UNIT) ?? style?.number(OLD_UNIT) ?? 0) || setting.variable('$DIMUNIT', 70, 0);
    if (name === 'LUNIT')
      return oldUnit >= FIRST_UNSTACKED ? oldUnit - 2 : oldUnit || setting.variable('$LUNITS', 70, given);
    if (name === 'FRAC') return oldUnit > 0 && oldUnit < FIRST_UNSTACKED ? given : NOT_STACKED;
    const drawingWide = { DEC: '$LUPREC', TDEC: '$LUPREC', ADEC: '$AUPREC', AUNIT: '$AUNITS' }[name as 'DEC'];
    const usual = drawingWide ? setting.variable(drawingWide, 70, given) : given;
    return VARIABLES[name][0] > 178 ? setting.variable(`$DIM${name}`, 70, usual) : usual;
  }

  number(name: VariableName): number {
    const [code] = VARIABLES[name];
    const own = this.overrides.get(code);
    const usual = this.usual(name);
    const value =
      typeof own === 'number'
        ? own
        : (this.style?.number(code, usual) ?? this.setting.variable(`$DIM${name}`, headerCodeOf(name), usual));
    return Math.abs(value) < 1e20 ? value : usual;
  }

  private raw(code: number): string {
    return unescaped(String(this.overrides.get(code) ?? this.style?.rawText(code) ?? ''));
  }

  pointedTo(name: VariableName): DxfRecord | undefined {
    return this.setting.objects.recordOf(this.raw(VARIABLES[name][0]).trim().toUpperCase());
  }

  /** A prefix and suffix, or the name of a text style, block or linetype. */
  text(name: VariableName): string {
    const [code] = VARIABLES[name];
    const inHeader =
      this.style || this.overrides.has(code) ? '' : this.setting.textVariable(`$DIM${name}`, headerCodeOf(name));
    if (name === 'POST' || name === 'APOST') return this.raw(code).trimEnd() || inHeader;
    const byName = BLOCK_NAME_CODES.get(name);
    const named = byName !== undefined && !this.overrides.has(code) ? this.raw(byName).trim() : '';
    const found =
      (byName !== undefined && this.overrides.has(byName) ? named : this.pointedTo(name)?.name(2)) || named || inHeader;
    return /^by(block|layer)$/i.test(found) ? '' : found;
  }

  /** A size in drawing units. */
  scaled(name: VariableName): number {
    return Math.abs(this.number(name)) * positiveOr(this.number('SCALE'), 1);
  }

  /** A text style that has a height of its own overrules the dimension's. */
  get textHeight(): number {
    return positiveOr(this.pointedTo('TXSTY')?.number(40) ?? 0, positiveOr(this.scaled('TXT'), 0.18));
  }

  asStyle(name: string): DimensionStyle {
    const given = VARIABLE_NAMES.map((each) => [
      each,
      typeof VARIABLES[each][1] === 'string' ? this.text(each) : this.number(each),
    ]);
    const TXT = this.textHeight / positiveOr(this.number('SCALE'), 1);
    return styleOfVariables(name, { ...(Object.fromEntries(given) as Variables), TXT }, this.setting.units);
  }
}
