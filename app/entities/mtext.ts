import * as v from 'valibot';
import { appearanceFields, appearanceOf } from '../document/appearance';
import { choice, field, property } from '../document/property';
import { positive } from '../document/values';
import { type Plane, pointIn } from '../geometry/plane';
import { addScaled, dot, subtract, type Vec3 } from '../geometry/vector';
import { faceFor } from '../scene/text/faces';
import { parseParagraphs } from '../scene/text/mtext-codes';
import { fromEditable, toEditable, withHeightsScaled } from '../scene/text/mtext-editing';
import { layOutParagraphs, type TextBlock } from '../scene/text/paragraphs';
import { sketchRun } from '../scene/text/run';
import { type EntityKind, movingGrip, type Surroundings } from './kind';
import { letteringFields, letteringPlane, letteringProperties, textStyleOf, transformLettering } from './text';

const schema = v.strictObject({
  kind: v.literal('mtext'),
  /** With DXF's MTEXT codes, such as `\P` for a new paragraph. */
  text: v.string(),
  ...letteringFields,
  /** Lines wrap at this width. Left out, they do not wrap. */
  width: v.optional(positive),
  /** Where `at` lies on the block of text. The defaults are left and top. */
  horizontal: v.optional(v.picklist(['left', 'centre', 'right'])),
  vertical: v.optional(v.picklist(['top', 'middle', 'bottom'])),
  lineSpacing: v.optional(positive),
  ...appearanceFields,
});
export type MText = Readonly<v.InferOutput<typeof schema>>;

const SHARE = { left: 0, centre: 0.5, right: 1, top: 0, middle: 0.5, bottom: 1 };

/** The block of text, and the plane whose origin is its top left corner. */
export function layOutMText(entity: MText, { tables, fonts }: Surroundings): TextBlock & { plane: Plane } {
  const style = textStyleOf(entity.style, tables);
  const format = {
    face: faceFor(style.font, style.bold, style.italic),
    height: entity.height,
    widthFactor: style.widthFactor,
    obliqueDegrees: style.obliqueDegrees,
  };
  const align = SHARE[entity.horizontal ?? 'left'];
  const block = layOutParagraphs(parseParagraphs(entity.text, format, fonts), {
    width: entity.width,
    align,
    height: entity.height,
    lineSpacing: entity.lineSpacing ?? 1,
  });
  const plane = letteringPlane(entity);
  const origin = pointIn(plane, -block.width * align, block.height * SHARE[entity.vertical ?? 'top']);
  return { ...block, plane: { ...plane, origin } };
}

export const mtext: EntityKind<MText> = {
  schema,
  describe(entity, sketch, surroundings) {
    const { runs, plane } = layOutMText(entity, surroundings);
    const own = appearanceOf(entity);
    for (const { run, x, y } of runs) {
      sketch.setAppearance(run.format.colour === undefined ? own : { ...own, colour: run.format.colour });
      sketchRun(run, plane, x, y, sketch);
    }
  },
  transform(entity, m) {
    const moved = transformLettering(entity, m, (vertical) =>
      vertical === 'middle' ? vertical : vertical === 'bottom' ? undefined : 'bottom',
    );
    const factor = moved.height / entity.height;
    return { ...moved, width: entity.width && entity.width * factor, text: withHeightsScaled(entity.text, factor) };
  },
  grips(entity, surroundings) {
    const { x } = letteringPlane(entity);
    const reach = 1 - 2 * SHARE[entity.horizontal ?? 'left'] || 0.5;
    const widthTo = (to: Vec3): number => dot(subtract(to, entity.at), x) / reach;
    const at = addScaled(entity.at, x, reach * layOutMText(entity, surroundings).width);
    return [
      movingGrip(mtext, entity, entity.at),
      { at, move: (to) => (widthTo(to) > 0 ? { ...entity, width: widthTo(to) } : undefined) },
    ];
  },
  properties: [
    property(
      'Text',
      'text',
      (entity) => toEditable(entity.text),
      (entity, edited) => ({ ...entity, text: fromEditable(edited, entity.text) }),
    ),
    ...letteringProperties<MText>(),
    choice('Down', 'vertical', ['top', 'middle', 'bottom'], 'top'),
    field('Wrap width', 'length', 'width', 0),
    field('Line spacing', 'number', 'lineSpacing', 1),
  ],
};
