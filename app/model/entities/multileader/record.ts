import * as v from 'valibot';
import { entityFields } from '../../records/appearance';
import { ARROWS } from '../../records/dimension-style';
import { direction, flag, listOf, name, normal, notNegative, positive, vec3 } from '../../records/values';
import { insert } from '../insert';
import { mtext } from '../mtext';
import { sourceSchema, strokeFields } from '../pieces';

/** Where a leader meets its text, in the order of DXF's numbers. The last two are for a leader from above or below. */
export const ATTACHMENTS = [
  'top of top line',
  'middle of top line',
  'middle of text',
  'middle of bottom line',
  'bottom of bottom line',
  'underline bottom line',
  'underline top line',
  'bottom of top line',
  'underline all lines',
  'centre',
  'centre with a line',
] as const;
export type Attachment = (typeof ATTACHMENTS)[number];

export const PATHS = ['none', 'straight', 'curved'] as const;

const arrowSchema = v.strictObject({
  size: notNegative,
  /** The default is the closed arrow. */
  shape: v.optional(v.picklist(ARROWS)),
  /** The block that is drawn in place of the shape. It is one unit long, and points along x at its origin. */
  block: v.optional(name),
});
export type Arrow = Readonly<v.InferOutput<typeof arrowSchema>>;

/** The stretches that are left out where something crosses. One that no longer lies on its line has no effect. */
const breaks = v.optional(listOf(v.strictTuple([vec3, vec3])));

const lineSchema = v.strictObject({
  /** From the arrow's tip up to the landing, which is not among them. */
  points: listOf(vec3, 1),
  breaks,
  arrow: v.optional(arrowSchema),
  ...strokeFields,
});
export type LeaderLine = Readonly<v.InferOutput<typeof lineSchema>>;

const branchSchema = v.strictObject({
  /** The lines meet here, and go on along `direction` for the length of the dogleg. */
  landing: vec3,
  direction,
  dogleg: notNegative,
  attachment: v.picklist(ATTACHMENTS),
  lines: listOf(lineSchema),
  breaks,
});
export type Branch = Readonly<v.InferOutput<typeof branchSchema>>;

export const schema = v.strictObject({
  kind: v.literal('multileader'),
  /** There is a branch for each side of the content that has leaders. */
  branches: listOf(branchSchema),
  path: v.picklist(PATHS),
  arrow: arrowSchema,
  stroke: v.strictObject(strokeFields),
  /** The space between the end of a dogleg and the text, and between the text and its frame. */
  gap: notNegative,
  /** The content is a text, a block or nothing. It is drawn on the multileader's layer, and not on its own. */
  note: v.optional(mtext.schema),
  block: v.optional(insert.schema),
  framed: flag,
  /** The name of its style in DXF. The multileader holds all that it takes from there. */
  style: v.optional(name),
  /** The sizes above are this many times those of the style. */
  scale: v.optional(positive),
  source: sourceSchema,
  normal,
  ...entityFields,
});
export type Multileader = Readonly<v.InferOutput<typeof schema>>;

/** Its own arrow, and those that single lines have. */
export const arrowsOf = ({ arrow, branches }: Multileader): Arrow[] => [
  arrow,
  ...branches.flatMap(({ lines }) => lines.flatMap((line) => line.arrow ?? [])),
];
