import * as v from 'valibot';
import { entityFields } from '../../records/appearance';
import { direction, flag, listOf, name, normal, real, vec3 } from '../../records/values';
import { BY_LAYER, strokeFields } from '../pieces';

export const JUSTIFICATIONS = ['top', 'zero', 'bottom'] as const;

const capSchema = v.strictObject({
  line: flag,
  outerArc: flag,
  innerArcs: flag,
  /** The end is cut at this angle to the segment. */
  degrees: real,
});

const styleSchema = v.strictObject({
  name,
  /** Each line's offset is to the left of the direction of travel, before it is scaled. */
  elements: listOf(v.strictObject({ offset: real, ...strokeFields }), 1),
  fill: v.optional(v.strictObject({ colour: strokeFields.colour })),
  showsJoints: flag,
  caps: v.strictTuple([capSchema, capSchema]),
});
export type MultilineStyle = Readonly<v.InferOutput<typeof styleSchema>>;

const vertexSchema = v.strictObject({
  at: vec3,
  /** The unit vector along which the lines pass this vertex. */
  mitre: direction,
  /** For each line: how far along the mitre it passes, and then the lengths along it at which it starts and stops. */
  stations: listOf(listOf(real, 1), 1),
  /** For each line, the lengths at which the fill beside it starts and stops. */
  fillStations: v.optional(listOf(listOf(real))),
});
export type MultilineVertex = Readonly<v.InferOutput<typeof vertexSchema>>;

const fields = v.strictObject({
  kind: v.literal('multiline'),
  vertices: listOf(vertexSchema, 2),
  closed: flag,
  /** Each multiline holds the whole of its style, and so looks the same in any drawing. */
  style: styleSchema,
  scale: real,
  /** Which line runs through the vertices: the leftmost, the offset zero, or the rightmost. */
  justification: v.picklist(JUSTIFICATIONS),
  noStartCap: flag,
  noEndCap: flag,
  normal,
  ...entityFields,
});
export type Multiline = Readonly<v.InferOutput<typeof fields>>;

export const schema: v.GenericSchema<Multiline> = v.pipe(
  fields,
  v.check(
    ({ vertices, style }) => vertices.every(({ stations }) => stations.length === style.elements.length),
    'Invalid multiline: each vertex needs a station for each line of the style',
  ),
);

/** AutoCAD's Standard style: two lines, one unit apart. */
export const STANDARD_MULTILINE: MultilineStyle = {
  name: 'Standard',
  elements: [0.5, -0.5].map((offset) => ({ offset, colour: BY_LAYER, linetype: BY_LAYER })),
  caps: [{ degrees: 90 }, { degrees: 90 }],
};
