/** A multileader and its style. */

import { toRadians } from '../../../geometry/angle';
import { planeOf } from '../../../geometry/plane';
import { dot, ORIGIN, type Vec3, Z_AXIS } from '../../../geometry/vector';
import { entitiesIn } from '../../../model/document/entity-table';
import { type Insert, placementMatrix } from '../../../model/entities/insert';
import type { MText } from '../../../model/entities/mtext';
import { doglegEnd, isVertical, segmentOfBreak } from '../../../model/entities/multileader/layout';
import type { Arrow, Branch, LeaderLine, Multileader } from '../../../model/entities/multileader/record';
import { ATTACHMENTS, PATHS } from '../../../model/entities/multileader/record';
import { BY_LAYER, type Stroke } from '../../../model/entities/pieces';
import { letteringPlane } from '../../../model/entities/text';
import { BY_BLOCK } from '../../../model/records/appearance';
import { blockOfArrow } from '../../../model/records/arrows';
import { findNamed, STANDARD_STYLE } from '../../../model/records/tables';
import { canonicalMText } from '../../../model/text/mtext-writing';
import { LINE_OVERRIDES } from '../compound-codes';
import { MULTILEADER_VERSION } from '../group-codes';
import { hexOf } from '../handles';
import { packedColour } from '../packed-colours';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import { beginEntity, type EntityWriter, textStyleName, weightCode } from './entity-properties';
import { putSourceGraphics, sourceGroupsOf } from './source';
import { textValue } from './strings';
import { styleObjectFor } from './style-objects';
import type { Pairs } from './tags';

/** The entity holds every setting itself, so none is to be taken from its style. */
const ALL_OVERRIDDEN = 0x3fffffff;
const NO_COLOUR = 0xc8 << 24;
const ACROSS = ['left', 'centre', 'right'];
const [NO_CONTENT, BLOCK_CONTENT, TEXT_CONTENT] = [0, 1, 2];

function blockHandle(name: string | undefined, context: WriteContext): string | undefined {
  const known = name && context.nameIn('blocks', name);
  return known ? context.handleOf(`BLOCK_RECORD ${known}`) : undefined;
}

const arrowHandle = ({ block, shape = 'closed' }: Arrow, context: WriteContext): string | undefined =>
  blockHandle(block ?? blockOfArrow(shape), context);

const textStyleHandle = (note: MText | undefined, context: WriteContext): string =>
  context.handleOf(`STYLE ${textStyleName(note?.style, context)}`);

const linetypeHandle = ({ linetype }: Stroke, context: WriteContext): string =>
  context.handleOf(`LTYPE ${context.nameIn('linetypes', linetype) ?? (linetype === BY_LAYER ? 'ByLayer' : 'ByBlock')}`);

const weightOf = ({ lineweightMm = BY_BLOCK }: Stroke): number =>
  lineweightMm === BY_LAYER ? -1 : lineweightMm === BY_BLOCK ? -2 : weightCode(lineweightMm);

const contentColour = (content: MText | Insert | undefined): number =>
  packedColour(content && (content.colour ?? BY_LAYER));

const contentTypeOf = ({ note, block }: Multileader): number =>
  note ? TEXT_CONTENT : block ? BLOCK_CONTENT : NO_CONTENT;

/** The attachments of the branches at the left, at the right, below and above. */
function attachmentsOf({ branches, note, normal }: Multileader): number[] {
  const { x, y } = note ? letteringPlane(note) : planeOf(normal);
  return [x, x, y, y].map((axis, side) => {
    const alike = branches.filter((branch) => isVertical(branch) === side > 1);
    const own = alike.find(({ direction }) => dot(direction, axis) > 0 === (side % 2 === 0)) ?? alike[0];
    return ATTACHMENTS.indexOf(own?.attachment ?? (side > 1 ? 'centre' : 'middle of top line'));
  });
}

// biome-ignore format: a group a few codes
function stylePairs(entity: Multileader, name: string, context: WriteContext): Pairs {
  const { note, branches, scale = 1 } = entity;
  const [left, right] = attachmentsOf(entity);
  return [
    100, 'AcDbMLeaderStyle', 179, 2, 170, TEXT_CONTENT, 171, 1, 172, 0, 90, 2, 40, 0, 41, 0, 173, 1,
    91, packedColour(undefined), 340, linetypeHandle({}, context), 92, -2, 290, 1, 42, entity.gap / scale, 291, 1,
    43, (branches[0]?.dogleg ?? 0) / scale, 3, name, 44, entity.arrow.size / scale, 300, '',
    342, textStyleHandle(note, context), 174, left, 178, right, 175, 1, 176, 0, 93, packedColour(undefined),
    45, (note?.height ?? entity.arrow.size) / scale, 292, 0, 297, 0, 46, entity.arrow.size / scale,
    94, packedColour(undefined), 47, 1, 49, 1, 140, 1, 293, 1, 141, 0, 294, 1, 177, 0, 142, scale, 295, 0, 296, 0,
    143, entity.arrow.size / scale, ...(isAtLeast(context.version, '2010') ? [271, 0, 272, 9, 273, 9] : []),
  ];
}

// biome-ignore format: a group a few codes
function notePairs(note: MText, context: WriteContext): Pairs {
  const fill = note.box?.fill;
  return [
    290, 1, 304, canonicalMText(note.text), 11, note.normal ?? Z_AXIS, 340, textStyleHandle(note, context), 12, note.at,
    13, letteringPlane(note).x, 42, toRadians(note.rotationDegrees ?? 0), 43, note.width ?? 0, 44, 0,
    45, note.lineSpacing ?? 1, 170, 1, 90, contentColour(note), 171, ACROSS.indexOf(note.horizontal ?? 'left') + 1, 172, 5,
    91, fill && fill !== 'background' ? packedColour(fill) : NO_COLOUR, 141, 1 + (note.box?.margin ?? 0.5), 92, 0,
    291, Number(fill !== undefined), 292, Number(fill === 'background'), 173, 0, 293, 0, 142, 0, 143, 0, 294, 0, 295, 0,
    296, 0,
  ];
}

// biome-ignore format: a group a few codes
const blockPairs = (block: Insert, context: WriteContext): Pairs => [
  290, 0, 296, 1, 341, blockHandle(block.block, context), 14, block.normal ?? Z_AXIS, 15, block.at,
  16, block.scale ?? [1, 1, 1], 46, toRadians(block.rotationDegrees ?? 0), 93, contentColour(block),
  ...[...placementMatrix(block)].flatMap((value) => [47, value]),
];

/** Each value names its definition by that entity's handle. */
export function attributeValuesOf(
  { block, attributes = [] }: Insert,
  context: WriteContext,
): [definition: string, value: string][] {
  const members = entitiesIn(findNamed(context.drawing.blocks, block)?.entities ?? []);
  return attributes.flatMap(({ tag, value }): [string, string][] => {
    const handle = members.find((member) => member.kind === 'text' && member.attribute?.tag === tag)?.handle;
    if (!handle)
      context.report.note('Left out {n} attributes in multileaders and tables, which their blocks do not define');
    return handle ? [[hexOf(handle), textValue(value.text, context.version)]] : [];
  });
}

// biome-ignore format: a group a few codes
function linePairs(line: LeaderLine, landing: Vec3, index: number, entity: Multileader, context: WriteContext): Pairs {
  const breaks = (line.breaks ?? []).map((ends) => [segmentOfBreak([...line.points, landing], ends), ...ends] as const);
  const { colour, linetype, lineweight, arrow, arrowSize } = LINE_OVERRIDES;
  const flags = (line.colour === undefined ? 0 : colour) + (line.linetype ? linetype : 0) +
    (line.lineweightMm === undefined ? 0 : lineweight) + (line.arrow ? arrow + arrowSize : 0);
  const own = [
    170, PATHS.indexOf(entity.path), 92, packedColour(line.colour), 340, linetypeHandle(line, context), 171, weightOf(line),
    40, (line.arrow ?? entity.arrow).size / (entity.scale ?? 1), 341, line.arrow && arrowHandle(line.arrow, context), 93, flags,
  ];
  const holdsOwn = isAtLeast(context.version, '2010');
  if (flags && !holdsOwn) context.report.note('Gave {n} lines of multileaders the look of the others, as this version does');
  return [
    304, 'LEADER_LINE{', ...line.points.flatMap((point) => [10, point]),
    ...breaks.flatMap(([segment, from, to]) => (segment < 0 ? [] : [90, segment, 11, from, 12, to])),
    91, index, ...(flags && holdsOwn ? own : []), 305, '}',
  ];
}

// biome-ignore format: a group a few codes
function branchPairs(branch: Branch, index: number, entity: Multileader, context: WriteContext): Pairs {
  const { landing, lines, breaks = [] } = branch;
  const before = entity.branches.slice(0, index).flatMap((each) => each.lines).length;
  return [
    302, 'LEADER{', 290, 1, 291, 1, 10, landing, 11, branch.direction, ...breaks.flatMap(([from, to]) => [12, from, 13, to]),
    90, index, 40, branch.dogleg, ...lines.flatMap((line, i) => linePairs(line, landing, before + i, entity, context)),
    271, isAtLeast(context.version, '2010') ? Number(isVertical(branch)) : undefined, 303, '}',
  ];
}

// biome-ignore format: a group a few codes
function multileaderPairs(entity: Multileader, context: WriteContext): Pairs {
  const { note, block, branches, arrow, scale = 1 } = entity;
  const since = (version: '2010' | '2013', pairs: Pairs): Pairs => (isAtLeast(context.version, version) ? pairs : []);
  const style = styleObjectFor(context, 'MLEADERSTYLE', entity.style ?? STANDARD_STYLE, (name) => stylePairs(entity, name, context));
  const [left, right, below, above] = attachmentsOf(entity);
  const first: Branch | undefined = branches[0];
  const base = first ? doglegEnd(first) : ((note ?? block)?.at ?? ORIGIN);
  const across = ACROSS.indexOf(note?.horizontal ?? 'left');
  const { x, y } = note ? letteringPlane(note) : planeOf(entity.normal);
  const values = block ? attributeValuesOf(block, context) : [];
  return [
    100, 'AcDbMLeader', ...since('2010', [270, 2]), 300, 'CONTEXT_DATA{', 40, scale, 10, base, 41, note?.height ?? arrow.size,
    140, arrow.size, 145, entity.gap, 174, left, 175, right, 176, across, 177, 0,
    ...(note ? notePairs(note, context) : block ? blockPairs(block, context) : [290, 0, 296, 0]),
    110, first?.lines[0]?.points[0] ?? base, 111, x, 112, y, 297, 0,
    ...branches.flatMap((branch, i) => branchPairs(branch, i, entity, context)),
    ...since('2010', [272, below, 273, above]), 301, '}',
    340, style.handle, 90, ALL_OVERRIDDEN, 170, PATHS.indexOf(entity.path), 91, packedColour(entity.stroke.colour),
    341, linetypeHandle(entity.stroke, context), 171, weightOf(entity.stroke), 290, 1,
    291, Number(branches.some(({ dogleg }) => dogleg > 0)), 41, (first?.dogleg ?? 0) / scale,
    342, arrowHandle(arrow, context), 42, arrow.size / scale, 172, contentTypeOf(entity), 343, textStyleHandle(note, context),
    173, left, 95, right, 174, 1, 175, across, 92, contentColour(note), 292, Number(entity.framed === true),
    344, blockHandle(block?.block, context), 93, contentColour(block),
    10, (block?.scale?.map((factor) => factor / scale) as Vec3 | undefined) ?? [1, 1, 1],
    43, toRadians(block?.rotationDegrees ?? 0), 176, 0, 293, 0,
    ...values.flatMap(([definition, value], i) => [330, definition, 177, i + 1, 44, 0, 302, value]),
    294, 0, 178, 0, 179, across + 1, 45, scale,
    ...since('2010', [271, Number(branches.some(isVertical)), 272, below, 273, above]), ...since('2013', [295, 0]),
  ];
}

export const writeMultileader: EntityWriter<'multileader'> = (entity, owner, context) => {
  const placed = context.records.place(entity);
  const source = sourceGroupsOf(entity, placed, context);
  beginEntity('MULTILEADER', entity, owner, context, placed);
  if (source) {
    putSourceGraphics(entity, context);
    context.out.putForeign(source);
  } else context.out.put(...multileaderPairs(entity, context));
  if (!context.marksMultileaders) return;
  context.out.takeExtended(MULTILEADER_VERSION[0]);
  context.out.put(1001, ...MULTILEADER_VERSION);
};
