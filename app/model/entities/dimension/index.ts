import { transformPoint, transformVector } from '../../../geometry/matrix';
import { normalOrNone, planeOf } from '../../../geometry/plane';
import { touches } from '../../../geometry/tolerance';
import { flatImage, translation } from '../../../geometry/transforms';
import { add, magnitude, normalize, subtract, type Vec3, Z_AXIS } from '../../../geometry/vector';
import { mapList, mapOptionalName, type ReferenceMap, withField } from '../../records/references';
import { mapOverrideReferences } from '../../records/table-references';
import { mapPlacementReferences, placementMatrix, transformPlacement } from '../insert';
import type { EntityKind, Grip } from '../kind';
import { describeGraphics } from './graphics';
import { layOutDimension } from './layout';
import { explodeDimension, textsOfDimension } from './parts';
import { DIMENSION_PROPERTIES } from './properties';
import type { Link } from './record';
import { afterEdit, type Definition, type Dimension, dimensionSchema, dimensionStyleOf, redrawn } from './record';
import { stretched, withTextAt } from './reshape';
import { shownText } from './text';

function mapDimensionReferences(entity: Dimension, map: ReferenceMap): Dimension {
  const mapLinks = (links: readonly Link[], space: 'own' | 'model'): readonly Link[] =>
    mapList(links, (link) => {
      const handle = map.entity(link.handle, space);
      return handle === undefined ? undefined : withField(link, 'handle', handle);
    });
  const { picture, overrides, through, breaks } = entity;
  const links = entity.links && mapLinks(entity.links, 'own');
  const viewport = through && map.entity(through.viewport, 'own');
  let next = mapOptionalName(entity, 'style', 'dimensionStyles', map);
  next = withField(next, 'overrides', overrides && mapOverrideReferences(overrides, map));
  next = withField(next, 'picture', picture && mapPlacementReferences(picture, map));
  next = withField(next, 'links', links?.length ? links : undefined);
  if (breaks?.by)
    next = withField(
      next,
      'breaks',
      withField(
        breaks,
        'by',
        mapList(breaks.by, (each) => map.entity(each, 'own')),
      ),
    );
  if (!through) return next;
  // Without its viewport it still shows a size of the model, which it can no longer follow.
  if (viewport === undefined) return { ...withField(next, 'through', undefined), detached: true };
  return withField(
    next,
    'through',
    withField(withField(through, 'viewport', viewport), 'links', mapLinks(through.links, 'model')),
  );
}

export const dimension: EntityKind<Dimension> = {
  schema: dimensionSchema,
  role: 'notation',
  mapReferences: mapDimensionReferences,
  instances: ({ picture }) => picture && { block: picture.block, count: 1 },
  attachment: {
    markAt: ({ definition }) => definition?.location,
    title: (entity, tables) => `dimension ${entity.definition ? shownText(entity, entity.definition, tables) : ''}`,
    released: (entity) => ({
      ...entity,
      links: undefined,
      through: undefined,
      detached: undefined,
      disassociated: true,
    }),
  },
  describe(entity, sink, resources) {
    const { definition, picture } = entity;
    if (definition) sink.facing(definition.normal ?? Z_AXIS);
    if (picture) sink.instance(picture.block, placementMatrix(picture));
    else if (definition) describeGraphics(layOutDimension(entity, definition, resources), sink, resources);
  },
  transform(entity, m) {
    const { definition: old, picture, breaks } = entity;
    const definition = old && {
      ...old,
      points: old.points.map((point) => transformPoint(m, point)),
      location: transformPoint(m, old.location),
      along: old.along && normalize(transformVector(m, old.along)),
      textAt: old.textAt && transformPoint(m, old.textAt),
      ...(old.textAlong && { textAlong: normalize(transformVector(m, old.textAlong)) }),
      ...(old.jog && { jog: { centre: transformPoint(m, old.jog.centre), at: transformPoint(m, old.jog.at) } }),
      normal: normalOrNone(flatImage(m, planeOf(old.normal)).normal),
    };
    const { mirrored, factor } = flatImage(m, planeOf(old?.normal));
    const gaps = breaks?.gaps.map((gap) => ({ ...gap, at: transformPoint(m, gap.at), size: gap.size * factor }));
    const moved = {
      ...entity,
      definition,
      picture: picture && transformPlacement(picture, m),
      ...(gaps && { breaks: { ...breaks, gaps } }),
    };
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
      at: layOutDimension(entity, definition, resources).textBox.plane.origin,
      move: (to) => changed(withTextAt(definition, to, dimensionStyleOf(entity, resources.tables))),
    });
    const { jog } = definition;
    const jogGrips = (['centre', 'at'] as const).flatMap((key): Grip<Dimension>[] =>
      jog ? [{ at: jog[key], move: (to) => changed({ jog: { ...jog, [key]: to } }) }] : [],
    );
    return [
      { at: definition.location, move: (location) => changed({ location, ...(!onLine && { textAt: undefined }) }) },
      ...jogGrips,
      ...(definition.type === 'arc' ? [textGrip()] : []),
      ...(onLine ? [textGrip(), ...definition.points.map(pointGrip)] : []),
    ];
  },
  properties: DIMENSION_PROPERTIES,
};
