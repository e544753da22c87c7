import * as v from 'valibot';
import type { Matrix } from '../../geometry/matrix';
import { transformPoint } from '../../geometry/matrix';
import { degreesOf, normalOrNone, type Plane, planeOf, pointIn, turned } from '../../geometry/plane';
import { flatImage, isSquarePair } from '../../geometry/transforms';
import { dot, magnitude, scale, type Vec3 } from '../../geometry/vector';
import { entityFields } from '../records/appearance';
import type { Property } from '../records/property';
import { choice, field, property } from '../records/property';
import { mapOptionalName } from '../records/references';
import { findNamed, namesOf, STANDARD_STYLE, type Tables, type TextStyle } from '../records/tables';
import { flag, name, normal, positive, real, vec3 } from '../records/values';
import { typefaceOf } from '../text/faces';
import { DESCENT, type Format, type Run } from '../text/run';
import { parseSingleLine } from '../text/single-line';
import { editableText } from './editable-text';
import { type EntityKind, movingGrip, type Resources } from './kind';
import { describeRun } from './text-run';

export const letteringFields = {
  at: vec3,
  /** The height is that of a capital letter. */
  height: positive,
  rotationDegrees: v.optional(real),
  style: v.optional(name),
  normal,
};

const schema = v.strictObject({
  kind: v.literal('text'),
  /** The text may hold the `%%` codes. */
  text: v.string(),
  ...letteringFields,
  /** Where `at` lies on the text. The defaults are left and baseline. */
  horizontal: v.optional(v.picklist(['left', 'centre', 'right'])),
  vertical: v.optional(v.picklist(['baseline', 'bottom', 'middle', 'top'])),
  /** The text fills this length, by changing its whole size or only its width. */
  fit: v.optional(v.strictObject({ length: positive, keepHeight: v.boolean() })),
  /** The width factor and the slant default to those of the text style. */
  widthFactor: v.optional(positive),
  obliqueDegrees: v.optional(real),
  backwards: flag,
  upsideDown: flag,
  /** Makes the text an attribute's definition: each insert of its block gets a value, and `text` is the default. */
  attribute: v.optional(v.strictObject({ tag: v.string(), prompt: v.string(), staysUpright: flag })),
  ...entityFields,
});
export type Text = Readonly<v.InferOutput<typeof schema>>;

const PLAIN_STYLE: TextStyle = { name: STANDARD_STYLE, font: 'Arial', widthFactor: 1, obliqueDegrees: 0 };

export function textStyleOf(styleName: string | undefined, tables: Tables): TextStyle {
  return findNamed(tables.textStyles, styleName ?? STANDARD_STYLE) ?? PLAIN_STYLE;
}

/** What a style gives the format of its text. A font whose name begins with `@` is made vertical by turning the text. */
export function letteringOfStyle({
  font,
  bold,
  italic,
  bigFont,
  vertical,
}: TextStyle): Pick<Format, 'typeface' | 'vertical'> {
  return { typeface: typefaceOf(font, bold, italic, bigFont), vertical: vertical && !font.startsWith('@') };
}

export function letteringPlane(entity: { at: Vec3; normal?: Vec3; rotationDegrees?: number }): Plane {
  return turned(planeOf(entity.normal, entity.at), entity.rotationDegrees ?? 0);
}

interface Lettering {
  readonly at: Vec3;
  readonly height: number;
  readonly rotationDegrees?: number;
  readonly normal?: Vec3;
  readonly style?: string;
  readonly horizontal?: 'left' | 'centre' | 'right';
  readonly vertical?: string;
}

const OTHER_SIDE = { left: 'right', centre: 'centre', right: 'left' } as const;

/**
 * Mirrored text stays readable, and covers the mirror image of its place: it keeps whichever of its two directions is
 * nearer the old one, and hangs from its other side. `turnOver` gives the opposite vertical alignment.
 */
export function transformLettering<T extends Lettering>(
  entity: T,
  m: Matrix,
  turnOver: (vertical: T['vertical']) => T['vertical'],
): T {
  const plane = letteringPlane(entity);
  const { x, y, normal, mirrored } = flatImage(m, plane);
  const backwards = mirrored && dot(x, plane.x) < -1e-9;
  return {
    ...entity,
    at: transformPoint(m, entity.at),
    height: Number((entity.height * magnitude(y)).toPrecision(15)),
    rotationDegrees: degreesOf(backwards ? scale(x, -1) : x, normal) || undefined,
    normal: normalOrNone(normal),
    ...(backwards && { horizontal: OTHER_SIDE[entity.horizontal ?? 'left'] }),
    ...(mirrored && !backwards && { vertical: turnOver(entity.vertical) }),
  };
}

export function letteringProperties<T extends Lettering>(): Property<T>[] {
  return [
    choice('Style', 'style', ({ textStyles }) => namesOf(textStyles), STANDARD_STYLE),
    field('Height', 'length', 'height'),
    field('Rotation', 'angle', 'rotationDegrees', 0),
    field('Position', 'point', 'at'),
    choice('Across', 'horizontal', ['left', 'centre', 'right'], 'left'),
  ];
}

const SHARE_OF_WIDTH = { left: 0, centre: 0.5, right: 1 };
const SHARE_OF_HEIGHT = { baseline: 0, bottom: -DESCENT, middle: 0.5, top: 1 };

/** The text's runs, and the plane whose origin is the start of their baseline. */
export function layOutText(entity: Text, { tables, fonts }: Resources): { runs: Run[]; plane: Plane; width: number } {
  const style = textStyleOf(entity.style, tables);
  const lettering = letteringOfStyle(style);
  const runs = parseSingleLine(entity.attribute?.tag ?? entity.text, fonts, {
    ...lettering,
    height: entity.height,
    widthFactor: entity.widthFactor ?? style.widthFactor,
    obliqueDegrees: entity.obliqueDegrees ?? style.obliqueDegrees,
  });
  const width = runs.reduce((sum, run) => sum + run.width, 0);
  const stretch = entity.fit && width > 0 ? entity.fit.length / width : 1;
  const { origin, x, y } = turned(letteringPlane(entity), lettering.vertical ? -90 : 0);
  const plane = {
    origin,
    x: scale(x, entity.backwards ? -stretch : stretch),
    y: scale(y, (entity.upsideDown ? -1 : 1) * (entity.fit?.keepHeight ? 1 : stretch)),
  };
  const left = -width * SHARE_OF_WIDTH[entity.horizontal ?? 'left'];
  // Vertical text hangs from its point, with its letters centred under it.
  const baseline = -entity.height * SHARE_OF_HEIGHT[lettering.vertical ? 'middle' : (entity.vertical ?? 'baseline')];
  return { runs, plane: { ...plane, origin: pointIn(plane, left, baseline) }, width };
}

export const text: EntityKind<Text> = {
  schema,
  role: 'notation',
  mapReferences: (entity, map) => mapOptionalName(entity, 'style', 'textStyles', map),
  describe(entity, sink, resources) {
    const { runs, plane } = layOutText(entity, resources);
    let x = 0;
    for (const run of runs) {
      describeRun(run, plane, x, 0, sink);
      x += run.width;
    }
  },
  transform(entity, m) {
    const { x, y } = flatImage(m, letteringPlane(entity));
    const stretched = isSquarePair(x, y)
      ? entity.widthFactor
      : ((entity.widthFactor ?? 1) * magnitude(x)) / magnitude(y);
    const moved = transformLettering(entity, m, (vertical) =>
      vertical === 'middle' ? vertical : vertical === 'top' ? undefined : 'top',
    );
    return {
      ...moved,
      widthFactor: stretched,
      fit: entity.fit && { ...entity.fit, length: entity.fit.length * magnitude(x) },
    };
  },
  texts: (entity, _, encode) => [editableText(entity, encode, (owner, typed) => ({ ...owner, text: typed }))],
  isHiddenInBlock: ({ attribute }) => attribute !== undefined,
  grips: (entity) => [movingGrip(text, entity, entity.at)],
  properties: [
    field('Text', 'text', 'text'),
    ...letteringProperties<Text>(),
    choice('Down', 'vertical', ['top', 'middle', 'baseline', 'bottom'], 'baseline'),
    property(
      'Width factor',
      'number',
      (entity, tables) => entity.widthFactor ?? textStyleOf(entity.style, tables).widthFactor,
      (entity, widthFactor) => ({ ...entity, widthFactor }),
    ),
    property(
      'Slant',
      'angle',
      (entity, tables) => entity.obliqueDegrees ?? textStyleOf(entity.style, tables).obliqueDegrees,
      (entity, obliqueDegrees) => ({ ...entity, obliqueDegrees }),
    ),
  ],
};
