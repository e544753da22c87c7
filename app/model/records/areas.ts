/** Areas as a label gives them, whatever the drawing's unit. */

import { stepsIn } from './number-format';
import { isImperial } from './scales';
import type { Unit } from './units';
import { UNIT_MM } from './units';

const SIDE_MM = { m2: 1000, ft2: 304.8, mm2: 1, in2: 25.4 } as const;
export type AreaUnit = keyof typeof SIDE_MM;
export const AREA_UNITS = Object.keys(SIDE_MM) as AreaUnit[];

export const usualAreaUnit = (unit: Unit): AreaUnit => (isImperial(unit) ? 'ft2' : 'm2');

export function areaFigure(area: number, unit: Unit, shownIn: AreaUnit): string {
  const value = area * (UNIT_MM[unit] / SIDE_MM[shownIn]) ** 2;
  const decimals = shownIn === 'ft2' ? 1 : 2;
  return `${(stepsIn(value, 10 ** decimals) / 10 ** decimals).toFixed(decimals)} ${shownIn.replace('2', '²')}`;
}
