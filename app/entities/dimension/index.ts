import { ARROWS, type DimensionStyle } from '../../document/dimension-style';
import { field, type Property, property } from '../../document/property';
import { namesOf } from '../../document/tables';
import { transformPoint, transformVector } from '../../geometry/matrix';
import { normalOrNone, planeOf } from '../../geometry/plane';
import { samePoint } from '../../geometry/tolerance';
import { flatImage } from '../../geometry/transforms';
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  lerp,
  normalize,
  subtract,
  type Vec3,
  X_AXIS,
  Z_AXIS,
} from '../../geometry/vector';
import { placementMatrix, transformPlacement } from '../insert';
import type { EntityKind, Grip } from '../kind';
import { layOutDimension } from './layout';
import { sketchMarks } from './marks';
import { angleArc, isAngular, measurementOf, measuringDirection } from './measure';
import { type Definition, type Dimension, dimensionSchema, dimensionStyleOf, redrawn } from './record';

/** Moves the defining points. The dimension line keeps its distance from them. */
export function withPoints(definition: Definition, points: readonly Vec3[]): Definition {
  const { type, location, textAt, normal = Z_AXIS, points: old } = definition;
  const moved = { ...definition, points };
  let next = add(location, subtract(points[1], old[1]));
  if (isAngular(definition)) {
    next = add(location, subtract(angleArc(moved).centre, angleArc(definition).centre));
  } else if (type === 'radius' || type === 'diameter') {
    const [before, now, reach] = [distance(old[0], old[1]), distance(points[0], points[1]), distance(old[0], location)];
    next = addScaled(
      points[0],
      normalize(subtract(location, old[0]), X_AXIS),
      reach > before ? reach + now - before : (reach * now) / before,
    );
  } else if (type !== 'ordinate') {
    const [across, newAcross] = [definition, moved].map((each) => cross(normal, measuringDirection(each)));
    const offsets = old.map((point) => dot(subtract(location, point), across));
    const nearer = Math.abs(offsets[0]) <= Math.abs(offsets[1]) ? 0 : 1;
    const middle = lerp(points[0], points[1], 0.5);
    next = addScaled(middle, newAcross, dot(subtract(points[nearer], middle), newAcross) + offsets[nearer]);
  }
  return {
    ...moved,
    location: next,
    textAt: textAt && add(textAt, subtract(lerp(points[0], points[1], 0.5), lerp(old[0], old[1], 0.5))),
  };
}

function overridden(
  label: string,
  type: 'number' | 'choice',
  key: keyof Omit<DimensionStyle, 'name'>,
): Property<Dimension> {
  return {
    label,
    type,
    get: (entity, tables) => entity.definition && dimensionStyleOf(entity, tables)[key],
    set: (entity, value) => ({ ...entity, overrides: { ...entity.overrides, [key]: value } }),
  };
}

function toleranceProperty(label: string, side: 'upper' | 'lower'): Property<Dimension> {
  return property(
    label,
    'number',
    ({ definition, tolerance }) => definition && (tolerance?.[side] ?? 0),
    (entity, value) => {
      const tolerance = { upper: 0, lower: 0, ...entity.tolerance, [side]: value };
      return { ...entity, tolerance: tolerance.upper || tolerance.lower ? tolerance : undefined };
    },
  );
}

export const dimension: EntityKind<Dimension> = {
  schema: dimensionSchema,
  describe(entity, sketch, surroundings) {
    const { definition, picture } = entity;
    if (definition) sketch.facing(definition.normal ?? Z_AXIS);
    if (picture) sketch.instance(picture.block, placementMatrix(picture));
    else if (definition) sketchMarks(layOutDimension(entity, definition, surroundings), sketch, surroundings);
  },
  transform(entity, m) {
    const { definition: old, picture } = entity;
    const definition = old && {
      ...old,
      points: old.points.map((point) => transformPoint(m, point)),
      location: transformPoint(m, old.location),
      along: old.along && normalize(transformVector(m, old.along)),
      textAt: old.textAt && transformPoint(m, old.textAt),
      normal: normalOrNone(flatImage(m, planeOf(old.normal)).normal),
    };
    const { mirrored, factor } = flatImage(m, planeOf(old?.normal));
    const moved = { ...entity, definition, picture: picture && transformPlacement(picture, m) };
    return mirrored || factor !== 1 ? redrawn(moved) : moved;
  },
  stretch(entity, moved) {
    const { definition } = entity;
    if (!definition) return entity;
    const follows = withPoints(definition, definition.points.map(moved));
    const location = moved(definition.location);
    return {
      ...redrawn(entity),
      definition: samePoint(location, definition.location) ? follows : { ...follows, location },
    };
  },
  grips(entity, surroundings) {
    const { definition } = entity;
    if (!definition) return [];
    const changed = (change: Partial<Definition>): Dimension => ({
      ...redrawn(entity),
      definition: { ...definition, ...change },
    });
    const onLine = ['linear', 'aligned', 'angular', 'sector'].includes(definition.type);
    const pointGrip = (at: Vec3, i: number): Grip<Dimension> => ({
      at,
      move: (to) => changed({ points: definition.points.map((point, k) => (k === i ? to : point)) }),
    });
    const textGrip = (): Grip<Dimension> => ({
      at: layOutDimension(entity, definition, surroundings).texts[0].at,
      move: (to) => changed({ location: to, textAt: to }),
    });
    return [
      { at: definition.location, move: (location) => changed({ location }) },
      ...(onLine ? [textGrip(), ...definition.points.map(pointGrip)] : []),
    ];
  },
  properties: [
    property(
      'Measurement',
      'number',
      ({ definition, modelFactor = 1 }) => definition && measurementOf(definition) * modelFactor,
    ),
    {
      ...field<Dimension, 'text'>('Text', 'text', 'text', '<>'),
      get: ({ definition, text }) => definition && (text ?? '<>'),
    },
    toleranceProperty('Upper tolerance', 'upper'),
    toleranceProperty('Lower tolerance', 'lower'),
    {
      ...field<Dimension, 'choice'>('Style', 'choice', 'style'),
      get: (entity, tables) => entity.definition && dimensionStyleOf(entity, tables).name,
      choices: ({ dimensionStyles }) => namesOf(dimensionStyles),
    },
    overridden('Decimals', 'number', 'decimals'),
    overridden('Overall scale', 'number', 'scale'),
    { ...overridden('Arrows', 'choice', 'arrow'), choices: () => ARROWS },
  ],
};
