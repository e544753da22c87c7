import * as v from 'valibot';
import { type Curve, derivativeAt, segment, segmentsThrough } from '../../geometry/curve';
import { fitNurbs } from '../../geometry/fit';
import { transformPoint } from '../../geometry/matrix';
import { normalOrNone, planeOf } from '../../geometry/plane';
import { flatImage } from '../../geometry/transforms';
import { addScaled, dot, subtract, Z_AXIS } from '../../geometry/vector';
import { appearanceOf, entityFields } from '../records/appearance';
import { ARROWS, type Arrow } from '../records/arrows';
import { choice, field, property } from '../records/property';
import { mapOptionalName, withField } from '../records/references';
import { flag, listOf, name, normal, notNegative, positive, vec3 } from '../records/values';
import { escapeMText } from '../text/mtext-editing';
import { addArrow, describeGraphics, type Graphics, noGraphics } from './dimension/graphics';
import type { EntityKind } from './kind';

const schema = v.strictObject({
  kind: v.literal('leader'),
  /** The arrow is at the first point. */
  points: listOf(vec3, 2),
  /** A size of zero means no arrow. */
  arrowSize: notNegative,
  /** The default arrow is the closed one. */
  arrow: v.optional(v.picklist(ARROWS)),
  /** A block that is drawn in place of the arrow. */
  arrowBlock: v.optional(name),
  curved: flag,
  /** Plain text, which stands beside a short level line from the last point. */
  note: v.optional(v.strictObject({ text: v.string(), height: positive, style: v.optional(name) })),
  normal,
  ...entityFields,
});
export type Leader = Readonly<v.InferOutput<typeof schema>>;

export function layOutLeader(entity: Leader): Graphics {
  const { points, note } = entity;
  const graphics = noGraphics();
  const fitted = entity.curved ? fitNurbs(points) : undefined;
  const curves: Curve[] = fitted ? [{ type: 'nurbs', ...fitted }] : segmentsThrough(points);
  graphics.lines.push(...curves);
  addArrow(
    graphics,
    entity.arrow ?? 'closed',
    points[0],
    derivativeAt(curves[0], 0),
    entity.arrowSize,
    entity.normal ?? Z_AXIS,
    entity.arrowBlock,
  );
  if (!note) return graphics;
  const [before, end] = points.slice(-2);
  const { x, y } = planeOf(entity.normal);
  const side = dot(subtract(end, before), x) < 0 ? -1 : 1;
  const at = addScaled(addScaled(end, x, 1.4 * side * note.height), y, note.height / 2);
  graphics.lines.push(segment(end, addScaled(end, x, side * note.height)));
  graphics.texts.push({
    kind: 'mtext',
    ...appearanceOf(entity),
    ...note,
    text: escapeMText(note.text),
    at,
    horizontal: side < 0 ? 'right' : 'left',
    normal: entity.normal,
  });
  return graphics;
}

export const leader: EntityKind<Leader> = {
  schema,
  role: 'notation',
  mapReferences: (entity, map) =>
    withField(
      mapOptionalName(entity, 'arrowBlock', 'blocks', map),
      'note',
      entity.note && mapOptionalName(entity.note, 'style', 'textStyles', map),
    ),
  describe(entity, sink, resources) {
    sink.facing(entity.normal ?? Z_AXIS);
    describeGraphics(layOutLeader(entity), sink, resources);
  },
  transform(entity, m) {
    const { factor, normal: newNormal } = flatImage(m, planeOf(entity.normal));
    const note = entity.note && { ...entity.note, height: entity.note.height * factor };
    return {
      ...entity,
      points: entity.points.map((point) => transformPoint(m, point)),
      arrowSize: entity.arrowSize * factor,
      note,
      normal: normalOrNone(newNormal),
    };
  },
  stretch: (entity, moved) => ({ ...entity, points: entity.points.map(moved) }),
  explode: (entity) => ({ graphics: { ...layOutLeader(entity), normal: entity.normal } }),
  texts(entity) {
    const { note } = entity;
    if (!note) return [];
    return [
      {
        entity: layOutLeader(entity).texts[0],
        initial: note.text,
        withText: (owner, text) => ({ ...owner, note: { ...note, text } }),
      },
    ];
  },
  grips: (entity) =>
    entity.points.map((at, i) => ({
      at,
      move: (to) => ({ ...entity, points: entity.points.map((point, k) => (k === i ? to : point)) }),
    })),
  properties: [
    property(
      'Text',
      'text',
      ({ note }) => note?.text,
      (entity, text) => ({ ...entity, note: entity.note && { ...entity.note, text } }),
    ),
    property(
      'Height',
      'length',
      ({ note }) => note?.height,
      (entity, height) => ({ ...entity, note: entity.note && { ...entity.note, height } }),
    ),
    {
      ...choice<Leader>('Arrow', 'arrow', ARROWS, 'closed'),
      set: (entity, arrow) => ({
        ...entity,
        arrow: arrow === 'closed' ? undefined : (arrow as Arrow),
        arrowBlock: undefined,
      }),
    },
    field('Arrow size', 'length', 'arrowSize'),
    field('Curved', 'flag', 'curved', false),
  ],
};
