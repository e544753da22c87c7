/** A multileader becomes a leader for each of its lines, and its text or block. Its sections reuse each other's codes. */

import { Unusable } from '../../../base/report';
import { toDegrees } from '../../../geometry/angle';
import { degreesOf, normalField } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { addScaled, cross, dot, normalize, subtract, X_AXIS, Y_AXIS, Z_AXIS } from '../../../geometry/vector';
import type { Placement } from '../../../model/entities/insert';
import { placementMatrix } from '../../../model/entities/insert';
import type { Shape } from '../../../model/entities/registry';
import { kindOf } from '../../../model/entities/registry';
import type { Text } from '../../../model/entities/text';
import type { Colour } from '../../../model/records/colour';
import type { EntityReader, ReadContext } from './context';
import { unless } from './context';
import { arrowNamed } from './dimension-styles';
import { type DxfRecord, positiveOr } from './record';
import { unescaped } from './strings';
import { trueColour } from './tables';
import { readText } from './texts';

const [NO_LINES, SPLINE] = [0, 2];
const HORIZONTALS = ['left', 'centre', 'right'] as const;

/** The high byte says what the rest is. By layer and by block both leave the multileader's own. */
function packedColour(value: number): { colour?: Colour } {
  const index = value & 255;
  if (value >>> 24 === 0xc2) return { colour: trueColour(value) };
  return value >>> 24 === 0xc3 && index > 0 ? { colour: index } : {};
}

/** A frame reaches the landing, even where the text is narrower. */
function textOf(
  content: DxfRecord,
  common: DxfRecord,
  landings: readonly Vec3[],
  { tables, objects }: ReadContext,
): Shape {
  const text = content.after(304);
  const normal = normalize(text.point(11, Z_AXIS));
  const height = positiveOr(content.number(41), 1);
  const fill = text.number(291)
    ? (!text.number(292) && packedColour(text.number(91)).colour) || 'background'
    : undefined;
  const frame = common.number(292) === 1;
  const across = (text.number(171, 1) - 1) % 3;
  const reaches = landings.map((landing) => {
    const away = dot(subtract(landing, text.point(12)), normalize(text.point(13), X_AXIS));
    return [away, 2 * Math.abs(away), -away][across] - (across === 1 ? 2 : 1) * content.number(145);
  });
  const width = Math.max(text.number(43), ...(frame ? reaches : []));
  const written = unescaped(content.rawText(304));
  return {
    kind: 'mtext',
    text:
      width > height && text.number(43) === 0
        ? written.replace(/\\[fFp][^;]*;| /g, (part) => (part === ' ' ? '\\~' : part))
        : written,
    at: text.point(12),
    height,
    ...unless(undefined, 'style', tables.textStyleName(objects.nameOf(text.handle(340)))),
    ...unless(0, 'rotationDegrees', degreesOf(text.point(13, X_AXIS), normal)),
    ...unless(0, 'width', width > height ? width : positiveOr(text.number(43), 0)),
    ...unless('left', 'horizontal', HORIZONTALS[across] ?? 'left'),
    ...unless(1, 'lineSpacing', positiveOr(text.number(45), 1)),
    ...((fill || frame) && {
      box: {
        margin: frame ? Math.abs(content.number(145)) / height : Math.max(text.number(141, 1.5) - 1, 0),
        fill,
        frame,
      },
    }),
    ...normalField(normal),
    ...packedColour(text.number(90)),
  };
}

function blockOf(content: DxfRecord, common: DxfRecord, context: ReadContext): Shape[] {
  const { objects, tables } = context;
  const block = objects.nameOf(content.handle(341));
  if (!block) return [];
  const [x, y, z] = content.point(16, [1, 1, 1]);
  const placement: Placement = {
    block,
    at: content.point(15),
    scale: [x || 1, y || 1, z || 1],
    rotationDegrees: toDegrees(content.number(46)),
    ...normalField(normalize(content.point(14, Z_AXIS))),
  };
  const attributes = common.splitAt(330).flatMap((given) => {
    const definition = objects.recordOf(given.handle(330));
    if (definition?.type !== 'ATTDEF') return [];
    const value = { ...tables.appearanceOf(definition), ...readText(definition, context), text: given.name(302) };
    return [{ tag: definition.name(2), value: kindOf<Text>(value).transform(value, placementMatrix(placement)) }];
  });
  return [
    { kind: 'insert', ...placement, ...(attributes.length > 0 && { attributes }), ...packedColour(content.number(93)) },
  ];
}

export const readMultileader: EntityReader = (record, context) => {
  const data = record.after(300).before(301);
  const [content, common] = [data.before(302), record.after(301)];
  const lineType = common.number(170, 1);
  const normal = normalize(cross(content.point(111, X_AXIS), content.point(112, Y_AXIS)));
  const landings: Vec3[] = [];
  const leaders = (lineType === NO_LINES ? [] : data.splitAt(302)).flatMap((root) => {
    const own = root.before(304);
    const dogleg =
      common.number(291, 1) && own.number(271) === 0 && root.after(305).number(271) === 0 ? own.number(40) : 0;
    const landing = [
      own.point(10),
      ...(dogleg > 0 ? [addScaled(own.point(10), normalize(own.point(11), X_AXIS), dogleg)] : []),
    ];
    landings.push(landing[landing.length - 1]);
    const curved = lineType === SPLINE;
    const entityProperties = {
      ...packedColour(common.number(91)),
      ...(common.number(171, -1) >= 0 && { lineweightMm: common.number(171) / 100 }),
    };
    return root.splitAt(304).flatMap((line, i): Shape[] => {
      const points = [...line.points(10), ...landing.slice(0, curved || i > 0 ? 1 : 2)];
      if (points.length < 2) return [];
      const arrow = arrowNamed(context.objects.nameOf(common.handle(342)));
      const leader: Shape = {
        kind: 'leader',
        points,
        arrowSize: arrow ? Math.abs(content.number(140)) : 0,
        ...(arrow && unless('closed', 'arrow', arrow)),
        ...unless(false, 'curved', curved),
        ...normalField(normal),
        ...entityProperties,
      };
      return curved && i === 0 && landing.length > 1
        ? [leader, { kind: 'line', from: landing[0], to: landing[1], ...entityProperties }]
        : [leader];
    });
  });
  const parts = [
    ...leaders,
    ...(content.has(304) ? [textOf(content, common, landings, context)] : blockOf(content, common, context)),
  ];
  if (parts.length === 0) throw new Unusable('it has neither a line nor a content');
  context.report.note('Made {n} multileaders into leaders with a text or a block');
  return parts;
};
