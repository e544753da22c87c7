import * as v from 'valibot';
import { fromAxes, type Matrix, multiply, transformPoint, transformVector } from '../../geometry/matrix';
import { degreesOf, normalOf, normalOrNone, vectorIn } from '../../geometry/plane';
import { flatImage, rotation, translation } from '../../geometry/transforms';
import { add, dot, scale, subtract, type Vec3, Z_AXIS } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import type { Property } from '../records/property';
import { property } from '../records/property';
import { mapList, mapOptionalName, type ReferenceMap, withField } from '../records/references';
import { mapAppearanceReferences, mapForeignReferences } from '../records/table-references';
import { count, flag, listOf, name, normal, real, vec2, vec3 } from '../records/values';
import { fromEditable, toEditable } from '../text/mtext-editing';
import { editableText } from './editable-text';
import { instanceAnchors } from './instance-anchors';
import { type EntityKind, movingGrip } from './kind';
import type { MText } from './mtext';
import { mtext } from './mtext';
import type { Text } from './text';
import { letteringPlane, text } from './text';

/** A block put somewhere: scaled about its base point, turned about the normal, and moved to `at`. */
export const placementFields = {
  block: name,
  at: vec3,
  scale: v.optional(vec3),
  rotationDegrees: v.optional(real),
  normal,
};
export type Placement = Readonly<v.InferOutput<v.ObjectSchema<typeof placementFields, undefined>>>;

const schema = v.strictObject({
  kind: v.literal('insert'),
  ...placementFields,
  /** Repeats along the turned axes. The spacing is not scaled. */
  grid: v.optional(v.strictObject({ columns: count, rows: count, spacing: vec2 })),
  /** Only what lies over or under this polygon shows, or with `inverted` only the rest. It is in the block's coordinates. */
  clip: v.optional(v.strictObject({ points: listOf(vec2, 3), inverted: flag, frame: flag })),
  /** Attributes are stored where they appear, in the insert's own space and not the block's. */
  attributes: v.optional(listOf(v.strictObject({ tag: v.string(), value: v.union([text.schema, mtext.schema]) }))),
  ...entityFields,
});
export type Insert = Readonly<v.InferOutput<typeof schema>>;

export const mapPlacementReferences = <T extends Placement>(placement: T, map: ReferenceMap): T =>
  withField(placement, 'block', map.name('blocks', placement.block) ?? placement.block);

export function placementMatrix(placement: Placement): Matrix {
  const plane = letteringPlane(placement);
  const [x, y, z] = placement.scale ?? [1, 1, 1];
  return fromAxes(scale(plane.x, x), scale(plane.y, y), scale(normalOf(plane), z), placement.at);
}

/** The normal is kept upright, so a mirrored block has a negative scale along x, and one that is turned over along z too. */
export function transformPlacement<T extends Placement>(placement: T, m: Matrix): T {
  const { x, normal: newNormal, mirrored, factor } = flatImage(m, letteringPlane(placement));
  const [sx, sy, sz] = scale(placement.scale ?? [1, 1, 1], factor);
  const isOverturned = dot(transformVector(m, normalOf(letteringPlane(placement))), newNormal) < 0;
  const factors: Vec3 = [mirrored ? -sx : sx, sy, isOverturned ? -sz : sz];
  return {
    ...placement,
    at: transformPoint(m, placement.at),
    scale: factors.every((value) => value === 1) ? undefined : factors,
    rotationDegrees: degreesOf(mirrored ? scale(x, -1) : x, newNormal) || undefined,
    normal: normalOrNone(newNormal),
  };
}

export function withAttribute(entity: Insert, index: number, change: { at?: Vec3; text?: string }): Insert {
  return {
    ...entity,
    attributes: entity.attributes?.map((attribute, i) =>
      i === index ? { ...attribute, value: { ...attribute.value, ...change } } : attribute,
    ),
  };
}

function cellsOf({ grid, ...single }: Insert): Insert[] {
  const { columns = 1, rows = 1, spacing = [0, 0] } = grid ?? {};
  const shiftOf = (cell: number): Vec3 =>
    vectorIn(letteringPlane(single), (cell % columns) * spacing[0], Math.floor(cell / columns) * spacing[1]);
  return Array.from({ length: columns * rows }, (_, cell) => insert.transform(single, translation(shiftOf(cell))));
}

/** Yields the column and row of each cell of an insert, with its placement. */
export function* cellMatricesOf(entity: Insert): Generator<[string, Matrix]> {
  const { columns, rows, spacing } = entity.grid ?? { columns: 1, rows: 1, spacing: [0, 0] };
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const shift = vectorIn(letteringPlane(entity), column * spacing[0], row * spacing[1]);
      yield [`${column},${row}`, multiply(translation(shift), placementMatrix(entity))];
    }
}

function attributeProperty(tag: string): Property<Insert> {
  const indexIn = (owner: Insert): number => owner.attributes?.findIndex((each) => each.tag === tag) ?? -1;
  const textOf = (owner: Insert): Text | MText | undefined => owner.attributes?.[indexIn(owner)]?.value;
  return property<Insert, 'text'>(
    tag,
    'text',
    (owner) => {
      const value = textOf(owner);
      return value?.kind === 'mtext' ? toEditable(value.text) : value?.text;
    },
    (owner, typed) => {
      const value = textOf(owner);
      return withAttribute(owner, indexIn(owner), {
        text: value?.kind === 'mtext' ? fromEditable(typed, value.text) : typed,
      });
    },
  );
}

export const insert: EntityKind<Insert> = {
  schema,
  role: 'geometry',
  mapReferences(entity, map) {
    const mapValue = (value: Text | MText): Text | MText =>
      mapForeignReferences(mapAppearanceReferences(mapOptionalName(value, 'style', 'textStyles', map), map), map);
    const attributes =
      entity.attributes &&
      mapList(entity.attributes, (attribute) => withField(attribute, 'value', mapValue(attribute.value)));
    return withField(mapPlacementReferences(entity, map), 'attributes', attributes);
  },
  instances: ({ block, grid }) => ({ block, count: grid ? grid.columns * grid.rows : 1 }),
  anchors(entity, context) {
    const { points, curves } = instanceAnchors(entity.block, cellMatricesOf(entity), context);
    return { points: [{ name: 'position', at: entity.at }, ...points], curves };
  },
  describe(entity, sink, resources) {
    const { grid } = entity;
    const plane = letteringPlane(entity);
    const repeats = grid && {
      ...grid,
      columnStep: scale(plane.x, grid.spacing[0]),
      rowStep: scale(plane.y, grid.spacing[1]),
    };
    sink.instance(entity.block, placementMatrix(entity), repeats, entity.clip);
    const cells = entity.attributes ? (grid?.columns ?? 1) * (grid?.rows ?? 1) : 0;
    for (let cell = 0; cell < cells; cell++) {
      const shift =
        grid &&
        vectorIn(plane, (cell % grid.columns) * grid.spacing[0], Math.floor(cell / grid.columns) * grid.spacing[1]);
      for (const attribute of entity.attributes ?? []) {
        const value = shift ? { ...attribute.value, at: add(attribute.value.at, shift) } : attribute.value;
        sink.setAppearance(value, entity);
        if (value.kind === 'text') text.describe(value, sink, resources);
        else mtext.describe(value, sink, resources);
      }
    }
  },
  transform(entity, m) {
    const { grid, attributes } = entity;
    const { factor, mirrored } = flatImage(m, letteringPlane(entity));
    const moved = (value: Text | MText): Text | MText =>
      value.kind === 'text' ? text.transform(value, m) : mtext.transform(value, m);
    return {
      ...transformPlacement(entity, m),
      grid: grid && { ...grid, spacing: [grid.spacing[0] * (mirrored ? -factor : factor), grid.spacing[1] * factor] },
      attributes: attributes?.map(({ tag, value }) => ({ tag, value: moved(value) })),
    };
  },
  explode: (entity) =>
    entity.grid
      ? { inserts: cellsOf(entity) }
      : { placement: entity, attributes: entity.attributes?.map(({ value }) => value) },
  texts: ({ attributes = [] }, _, encode) =>
    attributes.map(({ tag, value }, i) => ({
      ...editableText<Insert>(value, encode, (owner, typed) => withAttribute(owner, i, { text: typed })),
      tag,
    })),
  ownProperties: ({ attributes = [] }) => [...new Set(attributes.map(({ tag }) => tag))].map(attributeProperty),
  grips: (entity) => [
    movingGrip(insert, entity, entity.at),
    ...(entity.attributes ?? []).map(({ value: { at } }, i) => ({
      at,
      move: (to: Vec3) => withAttribute(entity, i, { at: to }),
    })),
  ],
  properties: [
    property('Block', 'text', ({ block }) => block),
    property(
      'Clipped',
      'flag',
      ({ clip }) => clip && true,
      (entity) => ({ ...entity, clip: undefined }),
    ),
    property(
      'Position',
      'point',
      ({ at }) => at,
      (entity, at) => insert.transform(entity, translation(subtract(at, entity.at))),
    ),
    property(
      'Rotation',
      'angle',
      (entity) => entity.rotationDegrees ?? 0,
      (entity, degrees) =>
        insert.transform(entity, rotation(entity.at, entity.normal ?? Z_AXIS, degrees - (entity.rotationDegrees ?? 0))),
    ),
    property(
      'Scale',
      'point',
      (entity) => entity.scale ?? [1, 1, 1],
      (entity, factors) => ({ ...entity, scale: factors }),
    ),
  ],
};
