import * as v from 'valibot';
import { appearanceFields } from '../document/appearance';
import { findNamed, STANDARD_STYLE, type Tables, type TextStyle } from '../document/tables';
import { flag, name, normal, positive, real, vec3 } from '../document/values';
import { type Plane, planeOf, pointIn, turned } from '../geometry/plane';
import { scale, type Vec3 } from '../geometry/vector';
import { faceFor } from '../scene/text/faces';
import { DESCENT, type Run, sketchRun } from '../scene/text/run';
import { parseSingleLine } from '../scene/text/single-line';
import type { EntityKind, Surroundings } from './kind';

export const letteringFields = {
  at: vec3,
  /** Of a capital letter. */
  height: positive,
  rotationDegrees: v.optional(real),
  style: v.optional(name),
  normal,
};

const schema = v.strictObject({
  kind: v.literal('text'),
  /** It may hold the `%%` codes. */
  text: v.string(),
  ...letteringFields,
  /** Where `at` lies on the text. The defaults are left and baseline. */
  horizontal: v.optional(v.picklist(['left', 'centre', 'right'])),
  vertical: v.optional(v.picklist(['baseline', 'bottom', 'middle', 'top'])),
  /** The text fills this length, by changing its whole size or only its width. */
  fit: v.optional(v.strictObject({ length: positive, keepHeight: v.boolean() })),
  widthFactor: v.optional(positive),
  obliqueDegrees: v.optional(real),
  backwards: flag,
  upsideDown: flag,
  /** Makes the text an attribute's definition: each insert of its block gets a value, and `text` is the default. */
  attribute: v.optional(v.strictObject({ tag: v.string(), prompt: v.string() })),
  ...appearanceFields,
});
export type Text = Readonly<v.InferOutput<typeof schema>>;

const PLAIN_STYLE: TextStyle = { name: STANDARD_STYLE, font: 'Arial', widthFactor: 1, obliqueDegrees: 0 };

export function textStyleOf(styleName: string | undefined, tables: Tables): TextStyle {
  return findNamed(tables.textStyles, styleName ?? STANDARD_STYLE) ?? PLAIN_STYLE;
}

export function letteringPlane(entity: { at: Vec3; normal?: Vec3; rotationDegrees?: number }): Plane {
  return turned(planeOf(entity.normal, entity.at), entity.rotationDegrees ?? 0);
}

const SHARE_OF_WIDTH = { left: 0, centre: 0.5, right: 1 };
const SHARE_OF_HEIGHT = { baseline: 0, bottom: -DESCENT, middle: 0.5, top: 1 };

/** The text's runs, and the plane whose origin is the start of their baseline. */
export function layOutText(
  entity: Text,
  { tables, fonts }: Surroundings,
): { runs: Run[]; plane: Plane; width: number } {
  const style = textStyleOf(entity.style, tables);
  const runs = parseSingleLine(entity.attribute?.tag ?? entity.text, fonts, {
    face: faceFor(style.font, style.bold, style.italic),
    height: entity.height,
    widthFactor: entity.widthFactor ?? 1,
    obliqueDegrees: entity.obliqueDegrees ?? 0,
  });
  const width = runs.reduce((sum, run) => sum + run.width, 0);
  const stretch = entity.fit && width > 0 ? entity.fit.length / width : 1;
  const { origin, x, y } = letteringPlane(entity);
  const plane = {
    origin,
    x: scale(x, entity.backwards ? -stretch : stretch),
    y: scale(y, (entity.upsideDown ? -1 : 1) * (entity.fit?.keepHeight ? 1 : stretch)),
  };
  const left = -width * SHARE_OF_WIDTH[entity.horizontal ?? 'left'];
  const baseline = -entity.height * SHARE_OF_HEIGHT[entity.vertical ?? 'baseline'];
  return { runs, plane: { ...plane, origin: pointIn(plane, left, baseline) }, width };
}

export const text: EntityKind<Text> = {
  schema,
  describe(entity, sketch, surroundings) {
    const { runs, plane } = layOutText(entity, surroundings);
    let x = 0;
    for (const run of runs) {
      sketchRun(run, plane, x, 0, sketch);
      x += run.width;
    }
  },
};
