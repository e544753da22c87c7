/** The foreign data that belongs to an imported drawing as a whole, and not to one of its records. */

import * as v from 'valibot';
import { foreignEntitySchema } from '../entities/foreign';
import { foreignSchema, groups, partSchema } from '../records/foreign';
import { plotStyleSchema } from '../records/plot-style';
import { count, listOf, name, real } from '../records/values';

const layoutSchema = v.strictObject({
  name,
  /** Its place among the file's tabs, in which the model is 0. */
  place: real,
  foreign: foreignSchema,
  members: listOf(foreignEntitySchema),
});
export type ForeignLayout = Readonly<v.InferOutput<typeof layoutSchema>>;

const propertiesSchema = v.strictObject({
  /** The title, the author and the like, by the names of their header variables. */
  summary: v.record(v.string(), v.string()),
  /** These are a list, since a file may use a tag twice. */
  custom: listOf(v.strictObject({ tag: v.string(), value: v.string() })),
});
export type DrawingProperties = Readonly<v.InferOutput<typeof propertiesSchema>>;

export const foreignFileSchema = v.strictObject({
  /** The file's `$ACADVER`, which is the version that its groups are in. */
  version: v.string(),
  /** A record with a greater handle was not in the file. */
  greatestHandle: v.optional(v.number()),
  properties: v.optional(propertiesSchema),
  /** The header variables but for the properties, with checksums of the units and the dimension style that they gave. */
  header: v.optional(v.strictObject({ variables: groups, units: v.number(), dimensions: v.number() })),
  classes: listOf(groups),
  /** The table records that the drawing has no table for, such as named coordinate systems. */
  records: listOf(partSchema),
  /** What was attached to the records that the DXF writer makes by itself, such as the root dictionary, by its keys for them. */
  parts: v.record(v.string(), partSchema),
  /** The model's layout, and those with nothing to show, which make no sheets. */
  layouts: listOf(layoutSchema),
  /** The table that the model's page setup names, which travels with the drawing as a sheet's does. */
  modelPlotStyle: v.optional(plotStyleSchema),
  /** The head of the ACDSDATA section, and then its schemas. */
  storeSchemas: listOf(groups),
  /** How many records of each type could not be kept. */
  lost: listOf(v.strictObject({ type: v.string(), count })),
});
export type ForeignFile = Readonly<v.InferOutput<typeof foreignFileSchema>>;
