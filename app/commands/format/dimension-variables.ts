/** The dimension variables that are typed as AutoCAD's codes and names. Each sets an override for new dimensions. */

import { UserError } from '../../base/errors';
import { variablesOf } from '../../formats/dxf/write/dimension-styles';
import type { Command } from '../../interaction/command';
import { anyValue } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { currentDimensionStyle } from '../../model/entities/dimension/record';
import { arrowOfBlock } from '../../model/records/arrows';
import { differences } from '../../model/records/dimension-style';
import {
  styleOfVariables,
  VARIABLES,
  type VariableName,
  type Variables,
} from '../../model/records/dimension-variables';
import { conversionFactor } from '../../model/records/number-format';
import { findNamed } from '../../model/records/tables';

// biome-ignore format: a table
const SUMMARIES: Partial<Record<VariableName, string>> = {
  LUNIT: '1 scientific, 2 decimal, 3 engineering, 4 architectural, 5 fractional',
  ZIN: 'add 4 to drop leading zeros, and 8 to drop trailing ones; 1 to 3 keep zero feet or inches',
  RND: 'the step that lengths are rounded to', FRAC: 'fractions: 0 stacked, 1 diagonal, 2 not stacked',
  POST: 'a suffix, or text with <> for the measurement', AUNIT: 'angles: 0 degrees, 1 with minutes, 2 gradians, 3 radians',
  AZIN: 'angles: add 1 to drop leading zeros, and 2 to drop trailing ones', LIM: '1 shows tolerances as limits',
  TDEC: 'the decimals of tolerances', ALT: '1 adds alternate units', ALTF: 'the multiplier of alternate units',
  ALTD: 'the decimals of alternate units', APOST: 'the suffix of alternate units', BLK: 'the block of the arrows, such as _ArchTick',
  TSZ: 'half the size of ticks, or 0 for arrows', DLE: 'how far the line runs past a tick', CEN: 'the size of centre marks',
  GAP: 'the gap round the text; below zero it is framed', TAD: 'text: 0 in the line, 1 above, 2 outside, 4 below',
  JUST: 'text: 0 centred, 1 or 2 by an extension line, 3 or 4 over one', TIH: '1 makes text level between the lines',
  TOH: '1 makes text level outside the lines', TIX: '1 keeps text between the lines', TOFL: '1 always draws the line between the arrows',
  ATFIT: 'what goes outside first: 0 both, 1 arrows, 2 text, 3 either', TMOVE: 'dragged text: 0 moves the line, 1 adds a leader, 2 is free',
  SE1: '1 hides the first extension line', SE2: '1 hides the second extension line', CLRD: 'the colour of lines and arrows',
  CLRE: 'the colour of extension lines', CLRT: 'the colour of the text',
};

const SWITCHES: readonly VariableName[] = ['LIM', 'ALT', 'TIH', 'TOH', 'TIX', 'TOFL', 'SE1', 'SE2'];

const currentVariables = ({ tables, drawing }: Workspace): Variables =>
  variablesOf(currentDimensionStyle(tables), drawing);

function setVariable(workspace: Workspace, name: VariableName, value: number | string): void {
  const { drawing } = workspace;
  const { units, dimensionOverrides } = workspace.tables.settings;
  if (name === 'BLK' && !arrowOfBlock(String(value)) && !findNamed(drawing.blocks, String(value)))
    throw new UserError(`There is no arrowhead or block called "${value}"`);
  const old = currentVariables(workspace);
  const displaced = name === 'BLK' ? { TSZ: 0, SAH: 0 } : name === 'LIM' && value ? { TOL: 0 } : {};
  const [before, after] = [old, { ...old, ...displaced, [name]: value }].map((each) =>
    styleOfVariables('', each, units),
  );
  const kept = variablesOf(after, drawing)[name];
  if (typeof value === 'number' && !(Math.abs(Number(kept) - value) <= 1e-9 * Math.abs(value)))
    throw new UserError('That value is out of range');
  // Feet and inches that are chosen here are converted from the drawing's unit, unless the style counts units as inches.
  const { unitIsInch: _, ...changes } = differences(before, after);
  if (changes.roundTo)
    Object.assign(changes, {
      roundTo: changes.roundTo / conversionFactor(currentDimensionStyle(workspace.tables), units),
    });
  workspace.changeSettings({ dimensionOverrides: { ...dimensionOverrides, ...changes } });
}

export const DIMENSION_VARIABLE_COMMANDS: readonly Command[] = (
  Object.entries(SUMMARIES) as [VariableName, string][]
).map(([name, summary]) => ({
  name: `dim${name.toLowerCase()}`,
  title: `DIM${name}`,
  summary: `For new dimensions: ${summary}`,
  group: 'Format',
  variants: [],
  keepsSelection: true,
  async run({ ask, workspace }) {
    const old = currentVariables(workspace)[name];
    if (typeof VARIABLES[name][1] === 'string') {
      const text = await ask.text('New value, or . for none', {
        fallback: String(old) || '.',
        isProse: name !== 'BLK',
      });
      return setVariable(workspace, name, text === '.' ? '' : text);
    }
    const options = SWITCHES.includes(name) ? (['ON', 'OFf'] as const) : [];
    const answer = await ask.length('New value', { fallback: Number(old), options, refuse: anyValue });
    setVariable(workspace, name, typeof answer === 'number' ? answer : Number(answer === 'ON'));
  },
}));
