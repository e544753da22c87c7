import { transformPoint, transformVector } from '../../../geometry/matrix';
import { normalOrNone, planeOf } from '../../../geometry/plane';
import { touches } from '../../../geometry/tolerance';
import { flatImage, translation } from '../../../geometry/transforms';
import { add, magnitude, normalize, subtract, type Vec3, Z_AXIS } from '../../../geometry/vector';
import { ARROWS, type DimensionStyle } from '../../records/dimension-style';
import { field, type Property, property } from '../../records/property';
import { mapList, mapOptionalName, type ReferenceMap, withField } from '../../records/references';
import { namesOf } from '../../records/tables';
import { mapPlacementReferences, placementMatrix, transformPlacement } from '../insert';
import type { EntityKind, Grip } from '../kind';
import { describeGraphics } from './graphics';
import { layOutDimension } from './layout';
import { isAngular, measurementOf, shownText } from './measure';
import { explodeDimension, textsOfDimension } from './parts';
import type { Link } from './record';
import {
  afterEdit,
  type Definition,
  type Dimension,
  dimensionSchema,
  dimensionStyleOf,
  isDatum,
  redrawn,
} from './record';
import { stretched } from './reshape';

function overridden(
  label: string,
  type: 'number' | 'choice',
  key: keyof Omit<DimensionStyle, 'name' | 'foreign'>,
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

function mapDimensionReferences(entity: Dimension, map: ReferenceMap): Dimension {
  const mapLinks = (links: readonly Link[], space: 'own' | 'model'): readonly Link[] =>
    mapList(links, (link) => {
      const handle = map.entity(link.handle, space);
      return handle === undefined ? undefined : withField(link, 'handle', handle);
    });
  const { picture, overrides, through } = entity;
  const links = entity.links && mapLinks(entity.links, 'own');
  const viewport = through && map.entity(through.viewport, 'own');
  let next = mapOptionalName(entity, 'style', 'dimensionStyles', map);
  next = withField(next, 'overrides', overrides && mapOptionalName(overrides, 'textStyle', 'textStyles', map));
  next = withField(next, 'picture', picture && mapPlacementReferences(picture, map));
  next = withField(next, 'links', links?.length ? links : undefined);
  if (!through) return next;
  // Without its viewport it still shows a size of the model, which it can no longer follow.
  if (viewport === undefined) return { ...withField(next, 'through', undefined), detached: true };
  return withField(
    next,
    'through',
    withField(withField(through, 'viewport', viewport), 'links', mapLinks(through.links, 'model')),
  );
}

function attachmentText({ definition, detached, links = [], through }: Dimension): string | undefined {
  if (!definition) return undefined;
  if (detached) return 'Link lost';
  const held = new Set([...links, ...(through?.links ?? [])].map(({ point }) => point));
  if (held.size === 0) return 'No';
  return definition.points.every((_, point) => held.has(point) || isDatum(definition, point)) ? 'Yes' : 'Partly';
}

export const dimension: EntityKind<Dimension> = {
  schema: dimensionSchema,
  role: 'notation',
  mapReferences: mapDimensionReferences,
  instances: ({ picture }) => picture && { block: picture.block, count: 1 },
  attachment: {
    markAt: ({ definition }) => definition?.location,
    title: (entity, tables) => `dimension ${entity.definition ? shownText(entity, entity.definition, tables) : ''}`,
    released: (entity) => ({ ...entity, links: undefined, through: undefined, detached: undefined }),
  },
  describe(entity, sink, resources) {
    const { definition, picture } = entity;
    if (definition) sink.facing(definition.normal ?? Z_AXIS);
    if (picture) sink.instance(picture.block, placementMatrix(picture));
    else if (definition) describeGraphics(layOutDimension(entity, definition, resources), sink, resources);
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
    const next = stretched(definition, moved);
    if (next === definition) return entity;
    const shift = subtract(moved(definition.location), definition.location);
    const isShifted = (point: Vec3): boolean => touches(moved(point), add(point, shift));
    // One that moves whole keeps the picture that another program drew.
    return magnitude(shift) > 0 && definition.points.every(isShifted)
      ? dimension.transform(entity, translation(shift))
      : { ...redrawn(entity), definition: next };
  },
  explode: explodeDimension,
  texts: textsOfDimension,
  matchStyle: (entity, { style, overrides }) => ({ ...entity, style, overrides }),
  afterEdit,
  grips(entity, resources) {
    const { definition } = entity;
    if (!definition) return [];
    const changed = (change: Partial<Definition>): Dimension => ({
      ...redrawn(entity),
      definition: { ...definition, ...change },
    });
    const onLine = ['linear', 'aligned', 'angular', 'sector'].includes(definition.type);
    const pointGrip = (at: Vec3, i: number): Grip<Dimension> => ({
      at,
      measures: true,
      move: (to) => changed({ points: definition.points.map((point, k) => (k === i ? to : point)) }),
    });
    const textGrip = (): Grip<Dimension> => ({
      at: layOutDimension(entity, definition, resources).texts[0].at,
      move: (to) => changed({ location: to, textAt: to }),
    });
    return [
      { at: definition.location, move: (location) => changed({ location }) },
      ...(onLine ? [textGrip(), ...definition.points.map(pointGrip)] : []),
    ];
  },
  properties: [
    property('Measurement', 'number', (entity, tables) => {
      const { definition, modelFactor = 1 } = entity;
      if (!definition) return undefined;
      return (
        measurementOf(definition) *
        (isAngular(definition) ? 1 : modelFactor * dimensionStyleOf(entity, tables).lengthFactor)
      );
    }),
    property('Associative', 'text', attachmentText),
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
