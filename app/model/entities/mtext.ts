import * as v from 'valibot';
import { rectangleIn } from '../../geometry/loops';
import { transformPoint } from '../../geometry/matrix';
import { type Plane, pointIn, turned } from '../../geometry/plane';
import { addScaled, dot, subtract, type Vec3 } from '../../geometry/vector';
import { appearanceOf, entityFields } from '../records/appearance';
import { AREA_UNITS } from '../records/areas';
import { colourSchema } from '../records/colour';
import { handle } from '../records/foreign';
import { choice, field, property } from '../records/property';
import { mapList, mapOptionalName, withField } from '../records/references';
import { flag, listOf, name, notNegative, positive, vec3 } from '../records/values';
import { parseParagraphs } from '../text/mtext-codes';
import { fromEditable, toEditable } from '../text/mtext-editing';
import { withLengthsScaled } from '../text/mtext-writing';
import { layOutParagraphs, type TextBlock } from '../text/paragraphs';
import { editableText } from './editable-text';
import { type EntityKind, movingGrip, type Resources } from './kind';
import {
  letteringFields,
  letteringOfStyle,
  letteringPlane,
  letteringProperties,
  textStyleOf,
  transformLettering,
} from './text';
import { describeRun } from './text-run';

const schema = v.strictObject({
  kind: v.literal('mtext'),
  /** The text holds DXF's MTEXT codes, such as `\P` for a new paragraph. */
  text: v.string(),
  ...letteringFields,
  /** Lines wrap at this width. Without it, they do not wrap. */
  width: v.optional(positive),
  /** Where `at` lies on the block of text. The defaults are left and top. */
  horizontal: v.optional(v.picklist(['left', 'centre', 'right'])),
  vertical: v.optional(v.picklist(['top', 'middle', 'bottom'])),
  lineSpacing: v.optional(positive),
  /** Lines keep their distance whatever they hold, and tall letters or fractions do not push them apart. */
  exactSpacing: flag,
  /** Which way the lines run, where that is not the style's way. */
  flow: v.optional(v.picklist(['across', 'down'])),
  /** Each column is `width` wide. A column whose height is zero has no limit, and neither has the last. */
  columns: v.optional(v.strictObject({ gutter: notNegative, heights: listOf(notNegative, 2) })),
  /** A box may surround the text at `margin` times its height, with a fill that hides what is behind, and a frame. */
  box: v.optional(
    v.strictObject({
      margin: notNegative,
      fill: v.optional(v.union([v.literal('background'), colourSchema])),
      frame: flag,
    }),
  ),
  /** An area label follows the room round `seed`, or with `isOfObject` the one entity in `outer`. `figure` is part of its text. */
  area: v.optional(
    v.strictObject({
      seed: vec3,
      outer: listOf(handle),
      isOfObject: flag,
      /** Only what is on these layers bounds the room, besides its doors and windows. */
      layers: v.optional(listOf(name)),
      /** These layers were off or frozen when the label was placed. Switching layers later changes no area. */
      hiddenLayers: v.optional(listOf(name)),
      unit: v.picklist(AREA_UNITS),
      figure: name,
    }),
  ),
  /** An area label's room no longer closes. It keeps its last figure, and is marked. */
  detached: flag,
  ...entityFields,
});
export type MText = Readonly<v.InferOutput<typeof schema>>;

const SHARE = { left: 0, centre: 0.5, right: 1, top: 0, middle: 0.5, bottom: 1 };

/** The block of text, and the plane whose origin is its top left corner. */
export function layOutMText(entity: MText, { tables, fonts }: Resources): TextBlock & { plane: Plane } {
  const style = textStyleOf(entity.style, tables);
  const lettering = letteringOfStyle(style);
  const vertical = entity.flow ? entity.flow === 'down' : lettering.vertical;
  const format = {
    ...lettering,
    vertical,
    height: entity.height,
    widthFactor: style.widthFactor,
    obliqueDegrees: style.obliqueDegrees,
  };
  const [right, down] = [SHARE[entity.horizontal ?? 'left'], SHARE[entity.vertical ?? 'top']];
  // Vertical lines follow each other from the right, so their block is a level one that is turned a quarter.
  const [align, depth] = vertical ? [down, 1 - right] : [right, down];
  const block = layOutParagraphs(parseParagraphs(entity.text, format, fonts), {
    width: entity.width,
    align,
    height: entity.height,
    lineSpacing: entity.lineSpacing ?? 1,
    exactSpacing: entity.exactSpacing,
    columns: entity.columns,
  });
  const plane = turned(letteringPlane(entity), vertical ? -90 : 0);
  const origin = pointIn(plane, -block.width * align, block.height * depth);
  return { ...block, plane: { ...plane, origin } };
}

export const mtext: EntityKind<MText> = {
  schema,
  role: 'notation',
  mapReferences(entity, map) {
    const { area } = entity;
    const styled = mapOptionalName(entity, 'style', 'textStyles', map);
    if (!area) return styled;
    const outer = mapList(area.outer, (each) => map.entity(each, 'own'));
    const [layers, hiddenLayers] = [area.layers, area.hiddenLayers].map(
      (names) => names && mapList(names, (each) => map.name('layers', each)),
    );
    const linked = withField(withField(area, 'outer', outer), 'layers', layers);
    return withField(styled, 'area', withField(linked, 'hiddenLayers', hiddenLayers));
  },
  attachment: {
    markAt: ({ area, detached, at }) => (area || detached ? at : undefined),
    title: ({ area }) => `area label ${area?.figure ?? ''}`,
    released: (entity) => ({ ...entity, area: undefined, detached: undefined }),
  },
  describe(entity, sink, resources) {
    const { runs, plane, width, overhang, height } = layOutMText(entity, resources);
    const own = appearanceOf(entity);
    if (entity.box) {
      const { fill, frame } = entity.box;
      const margin = entity.box.margin * entity.height;
      const outline = rectangleIn(plane, -overhang[0] - margin, -height - margin, width + overhang[1] + margin, margin);
      if (fill === 'background') sink.fill([outline], 'mask');
      else if (fill) {
        sink.setAppearance({ ...own, colour: fill });
        sink.fill([outline], 'backing');
      }
      sink.setAppearance(own);
      if (frame) sink.stroke(outline, true);
    }
    for (const { run, x, y } of runs) {
      sink.setAppearance(run.format.colour === undefined ? own : { ...own, colour: run.format.colour });
      describeRun(run, plane, x, y, sink);
    }
  },
  transform(entity, m) {
    const moved = transformLettering(entity, m, (vertical) =>
      vertical === 'middle' ? vertical : vertical === 'bottom' ? undefined : 'bottom',
    );
    const factor = moved.height / entity.height;
    const columns = entity.columns && {
      gutter: entity.columns.gutter * factor,
      heights: entity.columns.heights.map((height) => height * factor),
    };
    return {
      ...moved,
      ...(entity.area && { area: { ...entity.area, seed: transformPoint(m, entity.area.seed) } }),
      columns,
      width: entity.width && entity.width * factor,
      text: withLengthsScaled(entity.text, factor),
    };
  },
  texts: (entity, _, encode) => [editableText(entity, encode, (owner, text) => ({ ...owner, text }))],
  grips(entity, resources) {
    const { x } = letteringPlane(entity);
    const reach = 1 - 2 * SHARE[entity.horizontal ?? 'left'] || 0.5;
    const widthTo = (to: Vec3): number => dot(subtract(to, entity.at), x) / reach;
    const at = addScaled(entity.at, x, reach * layOutMText(entity, resources).width);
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
    property('Follows its room', 'flag', ({ area }) => area && true),
    ...letteringProperties<MText>(),
    choice('Down', 'vertical', ['top', 'middle', 'bottom'], 'top'),
    field('Wrap width', 'length', 'width', 0),
    field('Line spacing', 'number', 'lineSpacing', 1),
    field('Exact spacing', 'flag', 'exactSpacing', false),
    property(
      'Hide behind',
      'flag',
      ({ box }) => box?.fill !== undefined,
      (entity, hides) => ({ ...entity, box: { margin: 0.5, ...entity.box, fill: hides ? 'background' : undefined } }),
    ),
    property(
      'Frame',
      'flag',
      ({ box }) => box?.frame === true,
      (entity, frame) => ({ ...entity, box: { margin: 0.5, ...entity.box, frame } }),
    ),
  ],
};
