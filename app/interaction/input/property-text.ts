/** Properties as a panel shows and takes them. A value that is shown rounded and left alone stays exact. */

import { UserError } from '../../base/errors';
import { evaluate, evaluateAngle, lengthNotationOf } from '../../model/records/expression';
import { formatAngle, formatArea, formatDecimal, formatLength, formatVolume } from '../../model/records/number-format';
import type { Property, PropertyType, PropertyValue } from '../../model/records/property';
import type { Settings, Tables } from '../../model/records/tables';
import { readoutSettingsOf } from '../../model/records/tables';

const LEAST_DECIMALS = 4;

function lengthText(value: number, settings: Settings): string {
  return formatLength(value, { ...settings, decimals: Math.max(settings.decimals, LEAST_DECIMALS) }, settings.units);
}

export function propertyText(type: PropertyType, value: PropertyValue, settings: Settings): string {
  if (typeof value === 'object') return value.map((part) => lengthText(part, settings)).join(', ');
  if (typeof value !== 'number') return String(value);
  if (type === 'length') return lengthText(value, settings);
  if (type === 'volume') return formatVolume(value, settings, settings.units);
  if (type === 'area') return formatArea(value, settings, settings.units);
  return type === 'angle' ? formatAngle(value, LEAST_DECIMALS) : formatDecimal(value, { decimals: 6 });
}

function parsed(type: PropertyType, text: string, old: PropertyValue, tables: Tables): PropertyValue {
  const settings = readoutSettingsOf(tables);
  const notation = lengthNotationOf(tables);
  if (typeof old === 'object') {
    const parts = text.split(',').map((part) => part.trim());
    if (parts.length < 2 || parts.length > 3) throw new UserError(`"${text}" is not a point; type x, y or x, y, z`);
    const [x, y, z] = old.map((was, i) =>
      parts[i] === undefined || parts[i] === lengthText(was, settings) ? was : evaluate(parts[i], notation),
    );
    return [x, y, z];
  }
  if (type === 'length') return evaluate(text, notation);
  if (type === 'angle') return evaluateAngle(text.trim(), notation);
  return type === 'number' ? evaluate(text, { format: settings.format }) : type === 'flag' ? text === 'true' : text;
}

export function withPropertyText<T>(record: T, property: Property<T>, text: string, tables: Tables): T {
  const old = property.get(record, tables);
  if (old === undefined || !property.set || text === propertyText(property.type, old, readoutSettingsOf(tables)))
    return record;
  const value = parsed(property.type, text, old, tables);
  if (property.type === 'length' && Number(value) < 0)
    throw new UserError(`${property.label} cannot be less than zero`);
  return property.set(record, value, tables);
}
