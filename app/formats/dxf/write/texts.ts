/** Text, and inserts with their attributes. */

import { emptyBox } from '../../../geometry/box';
import { pointIn } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import type { MText } from '../../../model/entities/mtext';
import type { Text } from '../../../model/entities/text';
import { layOutText, letteringPlane, textStyleOf } from '../../../model/entities/text';
import { nameKey } from '../../../model/records/tables';
import { plainMText } from '../../../model/text/mtext-codes';
import { escapePercents } from '../../../model/text/percent-codes';
import { valueIn } from '../foreign-rules';
import { TEXT_MIDDLE } from '../group-codes';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import type { EntityWriter } from './entity-properties';
import { beginEntity, colourIndex, inObject, textStyleName, trueColourCode } from './entity-properties';
import { isEdited } from './foreign-plan';
import { groupsAsRead } from './kept-groups';
import { hasLinkedColumns, writeLinkedColumns } from './linked-columns';
import { legalTag } from './names';
import { writeClip } from './objects';
import type { OwnEntry } from './records';
import { splitText, tagOfPiece } from './simpler-texts';
import { mtextPieces, textPieces, textValue } from './strings';

const ACROSS = ['left', 'centre', 'right'];
const CONSTANT = 2;
const FLOWS = { across: 1, down: 3, byStyle: 5 };
const [ALIGNED, FIT] = [3, 5];
const [FILLED, IN_BACKGROUND, FRAMED] = [1, 2, 16];

/** All of a TEXT, ATTRIB or ATTDEF but its vertical alignment, whose number it returns. */
function putText(entity: Text, context: WriteContext): number {
  const { fit, normal, at } = entity;
  const style = textStyleOf(entity.style, context.drawing);
  const asRead = isEdited(style) ? [] : groupsAsRead(entity);
  const isMiddle = valueIn(asRead, 72) === TEXT_MIDDLE;
  const side = isMiddle ? TEXT_MIDDLE : ACROSS.indexOf(entity.horizontal ?? 'left');
  const across = fit ? (fit.keepHeight ? FIT : ALIGNED) : side;
  const up = fit || isMiddle ? 0 : ['baseline', 'bottom', 'middle', 'top'].indexOf(entity.vertical ?? 'baseline');
  const [x, y, z = 0] = [10, 20, 30].map((code) => valueIn(asRead, code) as number | undefined);
  const startsAt = fit || (style.vertical && across + up === 0);
  const start: Vec3 =
    x !== undefined && y !== undefined
      ? [x, y, z]
      : inObject(startsAt ? at : layOutText(entity, context.resources).plane.origin, normal);
  const { out } = context;
  out.put(100, 'AcDbText', 10, start, 40, entity.height, 1, textValue(entity.text, context.version));
  out.put(
    50,
    entity.rotationDegrees,
    41,
    entity.widthFactor ?? style.widthFactor,
    51,
    entity.obliqueDegrees ?? style.obliqueDegrees,
  );
  out.put(
    7,
    textStyleName(entity.style, context),
    71,
    (entity.backwards ? 2 : 0) + (entity.upsideDown ? 4 : 0),
    72,
    across,
  );
  if (across + up > 0) out.put(11, inObject(pointIn(letteringPlane(entity), fit?.length ?? 0, 0), normal));
  out.put(210, normal);
  return up;
}

export const writeText: EntityWriter<'text'> = (entity, owner, context) => {
  const { foreign } = entity;
  const isConstant = !entity.attribute && foreign?.type === 'ATTDEF' && !foreign.isCopy;
  const [prompt, tag] = [3, 2].map((code) => String(valueIn(foreign?.groups, code) ?? ''));
  const attribute = isConstant ? { prompt, tag } : entity.attribute;
  beginEntity(attribute ? 'ATTDEF' : 'TEXT', attribute ? { ...entity, invisible: false } : entity, owner, context);
  const up = putText(entity, context);
  if (attribute)
    context.out.put(
      100,
      'AcDbAttributeDefinition',
      3,
      attribute.prompt.replace(/\^(?! )/g, '^ '),
      2,
      legalTag(attribute.tag, context.version, context.report),
      70,
      Number(entity.invisible === true) + (isConstant ? CONSTANT : 0),
      74,
      up,
    );
  else context.out.put(100, 'AcDbText', 73, up);
};

function putMText(entity: MText, context: WriteContext): void {
  const { out } = context;
  const attachment =
    1 + ACROSS.indexOf(entity.horizontal ?? 'left') + 3 * ['top', 'middle', 'bottom'].indexOf(entity.vertical ?? 'top');
  const { columns, box, width = 0 } = entity;
  const whole = columns ? columns.heights.length * (width + columns.gutter) - columns.gutter : width;
  const usualFlow = textStyleOf(entity.style, context.drawing).vertical ? 'byStyle' : 'across';
  out.put(10, entity.at, 40, entity.height, 41, whole, 71, attachment, 72, FLOWS[entity.flow ?? usualFlow]);
  const pieces = mtextPieces(entity.text, context.version);
  for (const piece of pieces.slice(0, -1)) out.put(3, piece);
  out.put(
    1,
    pieces.at(-1) ?? '',
    7,
    textStyleName(entity.style, context),
    210,
    entity.normal,
    11,
    letteringPlane(entity).x,
  );
  out.put(73, entity.exactSpacing ? 2 : 1, 44, Math.max(0.25, Math.min(entity.lineSpacing ?? 1, 4)));
  if (context.hasTextMasks && (box?.fill || box?.frame)) {
    const colour = box.fill === 'background' ? undefined : box.fill;
    out.put(
      90,
      (box.fill ? FILLED + (colour ? 0 : IN_BACKGROUND) : 0) + (box.frame ? FRAMED : 0),
      63,
      colour ? colourIndex(colour) : 256,
    );
    out.put(421, colour && trueColourCode(colour), 45, Math.min(1 + box.margin, 5), 441, 0);
  }
  if (!columns) return;
  out.put(
    101,
    'Embedded Object',
    70,
    1,
    10,
    letteringPlane(entity).x,
    11,
    entity.at,
    40,
    whole,
    41,
    0,
    42,
    whole,
    43,
    Math.max(...columns.heights),
  );
  out.put(71, 2, 72, columns.heights.length, 44, width, 45, columns.gutter, 73, 0, 74, 0);
  for (const height of columns.heights) out.put(46, height);
}

export const writeMText: EntityWriter<'mtext'> = (entity, owner, context) => {
  const put = (text: MText): void => {
    context.out.put(100, 'AcDbMText');
    putMText(text, context);
  };
  if (hasLinkedColumns(entity, context.version)) return writeLinkedColumns(entity, owner, context, put);
  beginEntity('MTEXT', entity, owner, context);
  put(entity);
};

/** `whole` is a multi-line value, which a 2018 file holds after its single line. */
function putAttribute(tag: string, value: Text, owner: string, context: WriteContext, whole?: MText): void {
  const { out } = context;
  beginEntity('ATTRIB', { ...value, invisible: false }, owner, context);
  const up = putText(value, context);
  const late = isAtLeast(context.version, '2010') ? 0 : undefined;
  const legal = legalTag(tag, context.version, context.report);
  out.put(100, 'AcDbAttribute', 280, late, 2, legal, 70, Number(value.invisible === true), 74, up, 280, late);
  if (!whole) return;
  out.put(71, 2, 72, 0, 101, 'Embedded Object');
  putMText(whole, context);
}

function putAttributes(tag: string, value: Text | MText, owner: string, context: WriteContext): void {
  const { version, report } = context;
  const single: Text =
    value.kind === 'text'
      ? value
      : { ...value, kind: 'text', text: escapePercents(plainMText(value.text)), vertical: value.vertical ?? 'top' };
  if (value.kind === 'mtext' && version === '2018') {
    putAttribute(tag, { ...single, text: textPieces(single.text, version)[0] ?? '' }, owner, context, value);
    return;
  }
  if (value.kind === 'mtext') report.note('Wrote {n} multi-line attributes on one line');
  for (const [i, piece] of (splitText(single, context) ?? [single]).entries())
    putAttribute(tagOfPiece(tag, i), piece, owner, context);
}

export const writeInsert: EntityWriter<'insert'> = (entity, owner, context) => {
  const { grid, attributes = [], scale: [x, y, z] = [1, 1, 1] } = entity;
  const { out } = context;
  const block = context.nameIn('blocks', entity.block);
  if (!block) return context.report.note('Left out {n} inserts of blocks that are not defined');
  const { clip } = entity;
  const placed = context.records.place(entity);
  const box = context.list.blocks.get(nameKey(entity.block))?.box ?? emptyBox();
  // The filter that an insert came with is carried until the insert is edited.
  const filters = clip && !placed.objects?.some(({ type }) => type === 'SPATIAL_FILTER') ? out.newHandle() : undefined;
  const entry: OwnEntry | undefined =
    clip && filters
      ? { name: 'ACAD_FILTER', handle: filters, write: (dictionary) => writeClip(clip, box, dictionary, filters, out) }
      : undefined;
  const handle = beginEntity('INSERT', entity, owner, context, placed, entry);
  out.put(100, grid ? 'AcDbMInsertBlock' : 'AcDbBlockReference', 66, attributes.length > 0 ? 1 : undefined, 2, block);
  out.put(10, inObject(entity.at, entity.normal), 41, x, 42, y, 43, z, 50, entity.rotationDegrees);
  out.put(70, grid?.columns, 71, grid?.rows, 44, grid?.spacing[0], 45, grid?.spacing[1], 210, entity.normal);
  for (const { tag, value } of attributes) putAttributes(tag, value, handle, context);
  if (attributes.length > 0) beginEntity('SEQEND', { layer: entity.layer }, handle, context);
};
