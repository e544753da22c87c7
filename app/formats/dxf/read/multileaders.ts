/** A multileader. Its sections reuse each other's codes, so each is cut out before it is read. */

import { Unusable } from '../../../base/report';
import { toDegrees } from '../../../geometry/angle';
import { multiply } from '../../../geometry/matrix';
import { degreesOf, normalField } from '../../../geometry/plane';
import { translation } from '../../../geometry/transforms';
import { cross, dot, normalize, ORIGIN, scale, X_AXIS, Y_AXIS, Z_AXIS } from '../../../geometry/vector';
import { type Insert, type Placement, placementMatrix } from '../../../model/entities/insert';
import type { MText } from '../../../model/entities/mtext';
import type { Arrow, Branch, LeaderLine, Multileader } from '../../../model/entities/multileader/record';
import { ATTACHMENTS, PATHS } from '../../../model/entities/multileader/record';
import { BY_LAYER, type Stroke } from '../../../model/entities/pieces';
import { kindOf } from '../../../model/entities/registry';
import type { Text } from '../../../model/entities/text';
import { type Appearance, BY_BLOCK } from '../../../model/records/appearance';
import { BASE_LAYER, nameKey } from '../../../model/records/tables';
import { LINE_OVERRIDES } from '../compound-codes';
import { unpackedColour } from '../packed-colours';
import { type EntityReader, type ReadContext, unless } from './context';
import { arrowNamed } from './dimension-styles';
import { type DxfRecord, positiveOr } from './record';
import { withSource } from './source';
import { singleLineOf, unescaped } from './strings';
import { readText } from './texts';

const HORIZONTALS = ['left', 'centre', 'right'] as const;
const [WEIGHT_OF_LAYER, WEIGHT_OF_BLOCK] = [-1, -2];
const CENTRE_WITH_A_LINE = ATTACHMENTS.indexOf('centre with a line');

function contentAppearance(packed: number): Appearance {
  const colour = unpackedColour(packed) ?? BY_BLOCK;
  return { layer: BASE_LAYER, ...(colour !== BY_LAYER && { colour }) };
}

function noteOf(content: DxfRecord, { tables, objects }: ReadContext): MText {
  const text = content.after(304);
  const normal = normalize(text.point(11, Z_AXIS));
  const colour = text.number(292) ? undefined : unpackedColour(text.number(91));
  const fill = colour === undefined || colour === BY_LAYER || colour === BY_BLOCK ? 'background' : colour;
  return {
    kind: 'mtext',
    ...contentAppearance(text.number(90)),
    text: unescaped(content.rawText(304)),
    at: text.point(12),
    height: positiveOr(content.number(41), 1),
    ...unless(undefined, 'style', tables.textStyleName(objects.nameOf(text.handle(340)))),
    ...unless(0, 'rotationDegrees', degreesOf(text.point(13, X_AXIS), normal)),
    ...unless(0, 'width', positiveOr(text.number(43), 0)),
    ...unless('left', 'horizontal', HORIZONTALS[(text.number(171, 1) - 1) % 3] ?? 'left'),
    ...unless(1, 'lineSpacing', positiveOr(text.number(45), 1)),
    ...(text.number(291) !== 0 && { box: { margin: Math.max(text.number(141, 1.5) - 1, 0), fill } }),
    ...normalField(normal),
  };
}

function blockOf(content: DxfRecord, common: DxfRecord, context: ReadContext): Insert | undefined {
  const { objects, tables } = context;
  const block = objects.nameOf(content.handle(341));
  if (!block) return undefined;
  const [x, y, z] = content.point(16, [1, 1, 1]);
  const placement: Placement = {
    block,
    at: content.point(15),
    scale: [x || 1, y || 1, z || 1],
    rotationDegrees: toDegrees(content.number(46)),
    ...normalField(normalize(content.point(14, Z_AXIS))),
  };
  const m = multiply(placementMatrix(placement), translation(scale(context.blockNamed(block)?.base ?? ORIGIN, -1)));
  const attributes = common.splitAt(330).flatMap((given) => {
    const definition = objects.recordOf(given.handle(330));
    if (definition?.type !== 'ATTDEF') return [];
    const text = singleLineOf(given.rawText(302).trim());
    const value = { ...tables.appearanceOf(definition), ...readText(definition, context), text };
    const invisible = unless(false, 'invisible', definition.number(70) % 2 === 1);
    return [{ tag: definition.name(2), value: kindOf<Text>(value).transform({ ...value, ...invisible }, m) }];
  });
  return {
    kind: 'insert',
    ...contentAppearance(content.number(93)),
    ...placement,
    ...(attributes.length > 0 && { attributes }),
  };
}

/** An arrow whose block is empty is known by its name. */
function arrowOf(size: number, handle: string, { objects }: ReadContext): Arrow {
  const block = objects.nameOf(handle);
  return {
    size: Math.abs(size),
    ...unless<'shape', Arrow['shape']>('closed', 'shape', arrowNamed(block) ?? 'none'),
    ...(objects.filledBlocks.has(nameKey(block)) && { block }),
  };
}

function strokeOf(colour: number, linetype: string, weight: number, { objects }: ReadContext): Stroke {
  const name = objects.nameOf(linetype);
  const lineweightMm = weight === WEIGHT_OF_LAYER ? BY_LAYER : Math.max(weight, 0) / 100;
  return {
    ...unless(undefined, 'colour', unpackedColour(colour)),
    ...(name && nameKey(name) !== BY_BLOCK && { linetype: nameKey(name) === BY_LAYER ? BY_LAYER : name }),
    ...(weight !== WEIGHT_OF_BLOCK && { lineweightMm }),
  };
}

const breaksOf = (record: DxfRecord, code: number): Pick<Branch, 'breaks'> =>
  record.has(code) ? { breaks: record.splitAt(code).map((part) => [part.point(code), part.point(code + 1)]) } : {};

interface Sections {
  readonly content: DxfRecord;
  readonly common: DxfRecord;
  /** The groups after the last branch. */
  readonly closing: DxfRecord;
}

function lineOf(line: DxfRecord, { content, common }: Sections, context: ReadContext): LeaderLine {
  const owns = (flag: number): boolean => (line.number(93) & flag) !== 0;
  // Before version 2010, the arrows of single lines are listed after all the lines.
  const listed = common.splitAt(94).find((entry) => entry.number(94) === line.number(91) && entry.has(345));
  const block = owns(LINE_OVERRIDES.arrow) ? line.handle(341) : listed?.handle(345);
  const size = owns(LINE_OVERRIDES.arrowSize) ? line.number(40) * positiveOr(content.number(40), 1) : undefined;
  return {
    points: line.points(10),
    ...breaksOf(line, 11),
    ...((block ?? size) !== undefined && {
      arrow: arrowOf(size ?? content.number(140), block ?? common.handle(342), context),
    }),
    ...strokeOf(
      owns(LINE_OVERRIDES.colour) ? line.number(92) : 0,
      owns(LINE_OVERRIDES.linetype) ? line.handle(340) : '',
      owns(LINE_OVERRIDES.lineweight) ? line.number(171) : WEIGHT_OF_BLOCK,
      context,
    ),
  };
}

function branchOf(root: DxfRecord, sections: Sections, context: ReadContext): Branch {
  const { content, common, closing } = sections;
  const own = root.before(304);
  const direction = normalize(own.point(11), X_AXIS);
  const isVertical = root.number(271) === 1;
  const isBelow = dot(direction, content.point(112, Y_AXIS)) > 0;
  const isLeft = dot(direction, content.point(13, content.point(111, X_AXIS))) > 0;
  const attachment = isVertical
    ? closing.number(isBelow ? 272 : 273) === CENTRE_WITH_A_LINE
      ? 'centre with a line'
      : 'centre'
    : (ATTACHMENTS.slice(0, -2)[content.number(isLeft ? 174 : 175, 1)] ?? 'middle of top line');
  return {
    landing: own.point(10),
    direction,
    dogleg: common.number(291, 1) && !isVertical ? Math.max(own.number(40), 0) : 0,
    attachment,
    lines: root.splitAt(304).flatMap((line) => (line.has(10) ? lineOf(line.before(305), sections, context) : [])),
    ...breaksOf(own, 12),
  };
}

export const readMultileader: EntityReader = (record, context) => {
  const data = record.after(300).before(301);
  const [content, common] = [data.before(302), record.after(301)];
  const sections = { content, common, closing: data.splitAt(303).at(-1) ?? content };
  const branches = data.splitAt(302).map((root) => branchOf(root.before(303), sections, context));
  const note = content.has(304) ? noteOf(content, context) : undefined;
  const block = note ? undefined : blockOf(content, common, context);
  if (!note && !block && branches.every(({ lines }) => lines.length === 0))
    throw new Unusable('it has neither a line nor a content');
  const shape: Omit<Multileader, 'layer'> = {
    kind: 'multileader',
    branches,
    path: PATHS[common.number(170, 1)] ?? 'straight',
    arrow: arrowOf(content.number(140), common.handle(342), context),
    stroke: strokeOf(common.number(91), common.handle(341), common.number(171, WEIGHT_OF_BLOCK), context),
    gap: Math.abs(content.number(145)),
    ...(note && { note }),
    ...(block && { block }),
    ...unless(false, 'framed', common.number(292) === 1),
    ...unless(undefined, 'style', context.objects.entryNameOf(common.handle(340))),
    ...unless(1, 'scale', positiveOr(content.number(40), 1)),
    ...normalField(normalize(cross(content.point(111, X_AXIS), content.point(112, Y_AXIS)))),
  };
  return withSource(shape, record, context);
};
