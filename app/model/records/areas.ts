/** Areas as a label gives them, whatever the drawing's unit. */

import { isImperial } from './scales';
import type { Unit } from './units';
import { UNIT_MM } from './units';

const SIDE_MM = { m2: 1000, ft2: 304.8, mm2: 1, in2: 25.4 } as const;
export type AreaUnit = keyof typeof SIDE_MM;
export const AREA_UNITS = Object.keys(SIDE_MM) as AreaUnit[];

export const usualAreaUnit = (unit: Unit): AreaUnit => (isImperial(unit) ? 'ft2' : 'm2');

export function areaFigure(area: number, unit: Unit, shownIn: AreaUnit): string {
  const value = area * (UNIT_MM[unit] / SIDE_MM[shownIn]) ** 2;
  return `${value.toFixed(shownIn === 'ft2' ? 1 : 2)} ${shownIn.replace('2', '²')}`;
}
