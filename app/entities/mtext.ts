import * as v from 'valibot';
import { appearanceFields, appearanceOf } from '../document/appearance';
import { positive } from '../document/values';
import { type Plane, pointIn } from '../geometry/plane';
import { faceFor } from '../scene/text/faces';
import { parseParagraphs } from '../scene/text/mtext-codes';
import { layOutParagraphs, type TextBlock } from '../scene/text/paragraphs';
import { sketchRun } from '../scene/text/run';
import type { EntityKind, Surroundings } from './kind';
import { letteringFields, letteringPlane, textStyleOf } from './text';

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
};
