/**
 * The steps of a solid's history. A feature refers to earlier faces by name.
 *
 * A face's name is the id of the feature that made it and the side of that feature, such as `3.end`. A primitive's sides
 * are the curves of its profile, by number, and the `start` and `end` of its sweep. A copy in a pattern is `3#2.end`, and a
 * face of a tool that has a history of its own is `3/2.end`. No size comes into a name, and no id is used again.
 */

import * as v from 'valibot';
import { count, direction, entityId, flag, listOf, name, positive, real, vec3 } from '../records/values';

export const MOST_REPEATS = 2000;

export type Operation = 'union' | 'subtract' | 'intersect';

const items = v.pipe(count, v.maxValue(MOST_REPEATS));

const repeatSchema = v.variant('type', [
  v.strictObject({ type: v.literal('linear'), along: direction, spacing: real, count: items }),
  v.strictObject({
    type: v.literal('polar'),
    origin: vec3,
    axis: direction,
    count: items,
    degrees: v.pipe(real, v.minValue(-360), v.maxValue(360)),
  }),
  v.strictObject({ type: v.literal('places'), offsets: listOf(vec3, 1) }),
  v.strictObject({ type: v.literal('mirror'), origin: vec3, normal: direction }),
]);
export type Repeat = Readonly<v.InferOutput<typeof repeatSchema>>;

/** Where several faces or edges have the same name, the one nearest to `at` is meant. */
const faceSchema = v.strictObject({ face: name, at: vec3 });
const edgeSchema = v.strictObject({ faces: v.strictTuple([name, name]), at: vec3 });
export type FaceReference = Readonly<v.InferOutput<typeof faceSchema>>;
export type EdgeReference = Readonly<v.InferOutput<typeof edgeSchema>>;

const common = { id: count, name: v.optional(name), suppressed: flag };

/** Each repeat copies all that those before it have made. */
const repeatable = { ...common, repeats: v.optional(listOf(repeatSchema)) };

const toolFields = {
  type: v.picklist(['union', 'subtract', 'intersect']),
  ...repeatable,
  /** The flat face on which an extruded tool stands, and with which it moves. */
  on: v.optional(name),
  /** An extruded tool runs through all that lies ahead of it, or on both sides of it, whatever its height. */
  through: v.optional(v.picklist(['ahead', 'both'])),
  /** The face at which an extruded tool ends. */
  to: v.optional(name),
};

const holeSchema = v.strictObject({
  type: v.literal('hole'),
  ...repeatable,
  on: name,
  at: vec3,
  /** It points into the material. */
  along: direction,
  diameter: positive,
  /** It is measured to the drill's shoulder. Without it, the hole goes through all. */
  depth: v.optional(positive),
  counterbore: v.optional(v.strictObject({ diameter: positive, depth: positive })),
  countersink: v.optional(v.strictObject({ diameter: positive, degrees: v.pipe(positive, v.ltValue(180)) })),
  /** A thread is not modelled. The hole has the tap drill's diameter. */
  thread: v.optional(v.strictObject({ designation: name, diameter: positive, pitch: positive })),
});

const edges = listOf(edgeSchema, 1);

const localSchemas = [
  holeSchema,
  v.strictObject({ type: v.literal('fillet'), ...common, edges, radius: positive }),
  /** The first distance lies on the first face of each edge. */
  v.strictObject({ type: v.literal('chamfer'), ...common, edges, distance: positive, otherDistance: positive }),
  /** A negative thickness grows outwards. */
  v.strictObject({ type: v.literal('shell'), ...common, open: listOf(faceSchema), thickness: real }),
  /** It keeps what lies behind a plane. */
  v.strictObject({ type: v.literal('slice'), ...common, origin: vec3, normal: direction }),
  /** It moves a flat face outwards. Format version 1 gave the face as a place in the list of the mesh's surfaces. */
  v.strictObject({ type: v.literal('pull'), ...common, face: v.union([name, entityId]), at: vec3, distance: real }),
] as const;

export type ToolFeature<Tool> = Readonly<v.InferOutput<v.ObjectSchema<typeof toolFields, undefined>>> & {
  readonly tool: Tool;
};
type LocalFeature = Readonly<v.InferOutput<(typeof localSchemas)[number]>>;
export type FeatureOf<T extends LocalFeature['type']> = Extract<LocalFeature, { type: T }>;
export type Feature<Tool> = ToolFeature<Tool> | LocalFeature;

export const featureSchemaWith = (tool: v.GenericSchema<unknown>): v.GenericSchema<unknown> =>
  v.variant('type', [v.strictObject({ ...toolFields, tool }), ...localSchemas]);

/** The id of the feature of the outermost history that made a face. */
export const makerOf = (face: string): number => Number.parseInt(face, 10);

/** A tool's face as the history that uses the tool names it. */
export const adoptedName = (face: string, owner: string, hasHistory: boolean): string =>
  hasHistory ? `${owner}/${face}` : face.replace(/^1/, owner);
