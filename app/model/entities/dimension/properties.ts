/** A dimension's rows in the Properties panel. Those of its style become its overrides. */

import { type DimensionStyle, differences } from '../../records/dimension-style';
import { field, type Property, property } from '../../records/property';
import { namesOf } from '../../records/tables';
import { isAngular, measurementOf } from './measure';
import { type Dimension, dimensionStyleOf, isDatum } from './record';
import { OFTEN_OVERRIDDEN } from './style-properties';
import { ownTextOf, styleWithTolerance, withOwnText } from './text';

function overriding(row: Property<DimensionStyle>): Property<Dimension> {
  return {
    ...row,
    get: (entity, tables) => entity.definition && row.get(dimensionStyleOf(entity, tables), tables),
    set(entity, value, tables) {
      const style = dimensionStyleOf(entity, tables);
      const changes = differences(style, row.set?.(style, value, tables) ?? style);
      return { ...entity, overrides: { ...entity.overrides, ...changes } };
    },
  };
}

function toleranceProperty(label: string, side: 'upper' | 'lower'): Property<Dimension> {
  const shown = (style: DimensionStyle): NonNullable<Dimension['tolerance']> =>
    (style.tolerances ?? 'none') === 'none'
      ? { upper: 0, lower: 0 }
      : { upper: style.upperTolerance ?? 0, lower: style.lowerTolerance ?? 0 };
  return property(
    label,
    'number',
    (entity, tables) => entity.definition && shown(styleWithTolerance(entity, tables))[side],
    (entity, value, tables) => {
      const tolerance = { ...shown(styleWithTolerance(entity, tables)), [side]: value };
      if (tolerance.upper || tolerance.lower) return { ...entity, tolerance };
      const isInStyle = (dimensionStyleOf(entity, tables).tolerances ?? 'none') !== 'none';
      return {
        ...entity,
        tolerance: undefined,
        ...(isInStyle && { overrides: { ...entity.overrides, tolerances: 'none' } }),
      };
    },
  );
}

function attachmentText({ definition, detached, links = [], through }: Dimension): string | undefined {
  if (!definition) return undefined;
  if (detached) return 'Link lost';
  const held = new Set([...links, ...(through?.links ?? [])].map(({ point }) => point));
  if (held.size === 0) return 'No';
  return definition.points.every((_, point) => held.has(point) || isDatum(definition, point)) ? 'Yes' : 'Partly';
}

export const DIMENSION_PROPERTIES: readonly Property<Dimension>[] = [
  property('Measurement', 'number', (entity, tables) => {
    const { definition, modelFactor = 1 } = entity;
    if (!definition) return undefined;
    return (
      measurementOf(definition) *
      (isAngular(definition) ? 1 : modelFactor * dimensionStyleOf(entity, tables).lengthFactor)
    );
  }),
  property('Associative', 'text', attachmentText),
  property('Text', 'text', (entity) => entity.definition && ownTextOf(entity), withOwnText),
  toleranceProperty('Upper tolerance', 'upper'),
  toleranceProperty('Lower tolerance', 'lower'),
  {
    ...field<Dimension, 'choice'>('Style', 'choice', 'style'),
    get: (entity, tables) => entity.definition && dimensionStyleOf(entity, tables).name,
    choices: ({ dimensionStyles }) => namesOf(dimensionStyles),
  },
  ...OFTEN_OVERRIDDEN.map(overriding),
];
