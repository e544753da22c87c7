/** Settings that are typed by the names that AutoCAD gives them. */

import { UserError } from '../../base/errors';
import { defaultGap } from '../../editing/regions';
import type { Command } from '../../interaction/command';
import { anyValue } from '../../interaction/refusals';
import type { Workspace } from '../../interaction/workspace';
import { currentDimensionStyle } from '../../model/entities/dimension/record';
import type { DimensionStyle } from '../../model/records/dimension-style';
import type { Settings } from '../../model/records/tables';
import { UNIT_MM } from '../../model/records/units';
import { rememberTextHeight, textHeightFor } from '../annotate/text';

interface Variable {
  readonly summary: string;
  get(workspace: Workspace): number;
  set(workspace: Workspace, value: number): void;
}

function setting(key: 'linetypeScale' | 'pointStyle' | 'pointSize' | 'decimals', summary: string): Variable {
  return {
    summary,
    get: ({ tables }) => tables.settings[key],
    set: (workspace, value) => workspace.changeSettings({ [key]: value }),
  };
}

function overriding(
  summary: string,
  get: (style: DimensionStyle, mm: number) => number,
  set: (value: number, mm: number) => Settings['dimensionOverrides'],
): Variable {
  const mmOf = ({ tables }: Workspace): number => UNIT_MM[tables.settings.units];
  return {
    summary: `For new dimensions: ${summary}`,
    get: (workspace) => get(currentDimensionStyle(workspace.tables), mmOf(workspace)),
    set: (workspace, value) =>
      workspace.changeSettings({
        dimensionOverrides: { ...workspace.tables.settings.dimensionOverrides, ...set(value, mmOf(workspace)) },
      }),
  };
}

type NumberKey = { [K in keyof DimensionStyle]-?: DimensionStyle[K] extends number ? K : never }[keyof DimensionStyle];

/** A size is typed in drawing units, and kept in millimetres. */
function overridden(key: NumberKey, summary: string): Variable {
  const unit = (mm: number): number => (key.endsWith('Mm') ? mm : 1);
  return overriding(
    summary,
    (style, mm) => style[key] / unit(mm),
    (value, mm) => ({ [key]: value * unit(mm) }),
  );
}

function tolerance(key: 'on' | 'plus' | 'minus', summary: string): Variable {
  return {
    summary: `For new dimensions: ${summary}`,
    get: ({ memory }) => Number(memory.tolerance[key]),
    set({ memory }, value) {
      memory.tolerance = { ...memory.tolerance, [key]: key === 'on' ? value !== 0 : value };
    },
  };
}

function inMemory(
  key: 'filletRadius' | 'hatchGap',
  summary: string,
  usual: (workspace: Workspace) => number,
): Variable {
  return {
    summary,
    get: (workspace) => workspace.memory[key] ?? usual(workspace),
    set({ memory }, value) {
      if (value < 0) throw new UserError('That value is out of range');
      memory[key] = value;
    },
  };
}

const VARIABLES: Readonly<Record<string, Variable>> = {
  ltscale: setting('linetypeScale', 'The scale of all dashes'),
  pdmode: setting(
    'pointStyle',
    'The symbol for points: 0 a dot, 2 a plus, 3 a cross; add 32 for a circle and 64 for a square',
  ),
  pdsize: setting('pointSize', 'The size of points. At zero they keep one size on screen'),
  luprec: setting('decimals', 'The decimals with which lengths are shown'),
  filletrad: inMemory('filletRadius', 'The radius of fillets', () => 0),
  hpgaptol: inMemory('hatchGap', 'The widest gap that a hatch bridges', ({ finder }) => defaultGap(finder)),
  textsize: {
    summary: 'The height of new text',
    get: textHeightFor,
    set(workspace, value) {
      if (value <= 0) throw new UserError('That value is out of range');
      rememberTextHeight(workspace, value);
    },
  },
  dimscale: overridden('scale', 'the overall scale'),
  dimtxt: overridden('textHeightMm', 'the height of the text'),
  dimasz: overridden('arrowSizeMm', 'the size of the arrows'),
  dimexo: overridden('extensionOffsetMm', 'the gap before an extension line'),
  dimexe: overridden('extensionBeyondMm', 'how far extension lines run on'),
  dimdli: overridden('baselineSpacingMm', 'the spacing of baseline dimensions'),
  dimdec: overridden('decimals', 'the decimals of lengths'),
  dimadec: overridden('angleDecimals', 'the decimals of angles'),
  dimlfac: overridden('lengthFactor', 'a factor for lengths'),
  dimtol: tolerance('on', '1 shows tolerances'),
  dimtp: tolerance('plus', 'the tolerance upwards'),
  dimtm: tolerance('minus', 'the tolerance downwards'),
};

export const VARIABLE_COMMANDS: readonly Command[] = Object.entries(VARIABLES).map(([name, { summary, get, set }]) => ({
  name,
  title: name.toUpperCase(),
  summary,
  group: 'Format',
  variants: [],
  keepsSelection: true,
  async run({ ask, workspace }) {
    const answer = await ask.length('New value', {
      fallback: get(workspace),
      options: name === 'dimtol' ? ['ON', 'OFf'] : [],
      refuse: anyValue,
    });
    set(workspace, typeof answer === 'number' ? answer : Number(answer === 'ON'));
  },
}));
