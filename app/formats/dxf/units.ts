import type { Unit } from '../../model/records/units';

/** The values of `$INSUNITS`. */
export const UNIT_CODES: Readonly<Record<Unit, number>> = {
  none: 0,
  in: 1,
  ft: 2,
  mi: 3,
  mm: 4,
  cm: 5,
  m: 6,
  km: 7,
  mil: 9,
  yd: 10,
  um: 13,
  dm: 14,
};
