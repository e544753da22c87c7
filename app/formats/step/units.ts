/** The units of a representation's context, read and written. */

import { UNIT_MM, UNITS, type Unit } from '../../model/records/units';
import { type DataSection, type Reference, real } from './data-section';
import type { Instance } from './instance';

export interface ContextUnits {
  /** Undefined where the context names no unit of length. */
  readonly lengthMm?: number;
  readonly angleRadians: number;
  /** The distance within which two points are one, in the context's own unit of length. */
  readonly uncertainty?: number;
}

// biome-ignore format: a table
const PREFIXES: Readonly<Record<string, number>> = {
  EXA: 18, PETA: 15, TERA: 12, GIGA: 9, MEGA: 6, KILO: 3, HECTO: 2, DECA: 1,
  DECI: -1, CENTI: -2, MILLI: -3, MICRO: -6, NANO: -9, PICO: -12, FEMTO: -15, ATTO: -18,
};
const CONVERTED_NAMES: Partial<Record<Unit, string>> = { in: 'INCH', ft: 'FOOT', yd: 'YARD', mi: 'MILE', mil: 'MIL' };
const LONGEST_CONVERSION = 8;
const DEGREE = Math.PI / 180;

interface Quantity {
  /** The SI unit that it is measured in, or `MILLIMETRE` for a length. */
  readonly of: string | undefined;
  readonly size: number;
}

function measureOf(measure: Instance, depth = 0): Quantity {
  const { of, size } = quantityOf(measure.link(1, 'MEASURE_WITH_UNIT'), depth);
  return { of, size: size * measure.number(0, 'MEASURE_WITH_UNIT') };
}

function quantityOf(unit: Instance, depth = 0): Quantity {
  if (depth > LONGEST_CONVERSION) throw unit.fault('is a unit that is defined by itself');
  if (unit.is('CONVERSION_BASED_UNIT')) {
    const quantity = measureOf(unit.link(2, 'CONVERSION_BASED_UNIT', 1), depth + 1);
    if (!(quantity.size > 1e-20 && quantity.size < 1e25)) throw unit.fault('is a unit of no usable size');
    return quantity;
  }
  const [prefix, name] = [unit.word(1, 'SI_UNIT', 1), unit.word(2, 'SI_UNIT', 1)];
  if (prefix && !(prefix in PREFIXES)) throw unit.fault(`has the unknown prefix ${prefix}`);
  if (name !== 'METRE' && unit.is('LENGTH_UNIT')) throw unit.fault('is a unit of length whose size is not given');
  const power = prefix ? PREFIXES[prefix] : 0;
  return name === 'METRE' ? { of: 'MILLIMETRE', size: Number(`1e${power + 3}`) } : { of: name, size: 10 ** power };
}

/** The drawing's unit of this size, allowing for the few digits that some files give. */
export const unitOfSize = (lengthMm: number): Unit | undefined =>
  UNITS.find((unit) => unit !== 'none' && Math.abs(UNIT_MM[unit] / lengthMm - 1) < 1e-7);

export function unitsOfContext(context: Instance): ContextUnits {
  const listed = (type: string): Instance[] => (context.is(type) ? context.links(2, type, 2) : []);
  const units = listed('GLOBAL_UNIT_ASSIGNED_CONTEXT').map((unit) => quantityOf(unit));
  const length = units.find(({ of }) => of === 'MILLIMETRE')?.size;
  const angle = units.find(({ of }) => of === 'RADIAN')?.size ?? 1;
  const uncertainty = listed('GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT')
    .map((measure) => measureOf(measure))
    .find(({ of, size }) => of === 'MILLIMETRE' && size > 0);
  const known = length && unitOfSize(length);
  return {
    lengthMm: known ? UNIT_MM[known] : length,
    angleRadians: Math.abs(angle / DEGREE - 1) < 1e-4 ? DEGREE : angle,
    uncertainty: uncertainty && length && uncertainty.size / length,
  };
}

function addLengthUnit(data: DataSection, lengthMm: number): Reference {
  const prefix = Object.keys(PREFIXES).find((name) => Number(`1e${PREFIXES[name] + 3}`) === lengthMm);
  if (prefix || lengthMm === UNIT_MM.m)
    return data.add(`(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${prefix ? `.${prefix}.` : '$'},.METRE.))`);
  const unit = unitOfSize(lengthMm);
  const name = unit ? (CONVERTED_NAMES[unit] ?? unit.toUpperCase()) : 'UNIT';
  const size = data.add(`LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(lengthMm)}),${addLengthUnit(data, 1)})`);
  const exponents = data.add('DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)');
  return data.add(`(CONVERSION_BASED_UNIT('${name}',${size})LENGTH_UNIT()NAMED_UNIT(${exponents}))`);
}

function addAngleUnit(data: DataSection, angleRadians: number): Reference {
  const radian = data.add('(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))');
  if (angleRadians === 1) return radian;
  const size = data.add(`PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(${real(angleRadians)}),${radian})`);
  const exponents = data.add('DIMENSIONAL_EXPONENTS(0.,0.,0.,0.,0.,0.,0.)');
  const name = angleRadians === DEGREE ? 'DEGREE' : 'UNIT';
  return data.add(`(CONVERSION_BASED_UNIT('${name}',${size})NAMED_UNIT(${exponents})PLANE_ANGLE_UNIT())`);
}

/** Adds the units, and returns a function that adds a context in them. Each representation needs one of its own. */
export function contextsIn(data: DataSection, lengthMm: number, angleRadians = 1): (uncertainty: number) => Reference {
  const length = addLengthUnit(data, lengthMm);
  const solidAngle = data.add('(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())');
  const units = [length, addAngleUnit(data, angleRadians), solidAngle];
  return (uncertainty) => {
    const accuracy = data.add(
      `UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE(${real(uncertainty)}),${length},'distance_accuracy_value','')`,
    );
    return data.add(
      `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT((${accuracy}))GLOBAL_UNIT_ASSIGNED_CONTEXT((${units}))REPRESENTATION_CONTEXT('','3D'))`,
    );
  };
}
