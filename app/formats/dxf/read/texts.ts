import * as v from 'valibot';
import { degreesOf, normalField } from '../../../geometry/plane';
import { distance, magnitude, ORIGIN, subtract, X_AXIS } from '../../../geometry/vector';
import type { MText } from '../../../model/entities/mtext';
import type { Text } from '../../../model/entities/text';
import { colourSchema } from '../../../model/records/colour';
import { tokensOf } from '../../../model/text/mtext-tokens';
import { TEXT_MIDDLE } from '../group-codes';
import { type ReadContext, unless } from './context';
import type { DxfRecord } from './record';
import { positiveOr } from './record';
import { singleLineOf, unescaped } from './strings';
import { trueColour } from './tables';

const [ALIGNED, FIT] = [3, 5];
const EXACTLY = 2;
const HORIZONTALS = ['left', 'centre', 'right'] as const;
/** An MTEXT's content comes in pieces of this many characters. */
const PIECE_LENGTH = 250;
const MOST_COLUMNS = 100;
const [ACROSS, DOWNWARDS] = [1, 3];
const [FILLED, IN_BACKGROUND, FRAMED] = [1, 2, 16];

function letteringOf(record: DxfRecord, { tables }: ReadContext): Pick<Text, 'height' | 'style' | 'normal'> {
  return {
    height: positiveOr(Math.abs(record.number(40)), positiveOr(tables.variable('$TEXTSIZE', 40, 2.5), 2.5)),
    ...unless(undefined, 'style', tables.textStyleName(record.name(7))),
    ...normalField(record.normal),
  };
}

function placeOf(record: DxfRecord): Pick<Text, 'at' | 'rotationDegrees' | 'horizontal' | 'vertical' | 'fit'> {
  const across = record.number(72);
  const up = record.number(record.type === 'TEXT' ? 73 : 74);
  const first = record.objectPoint(10);
  const second = record.has(11) ? record.objectPoint(11) : first;
  const stretched = across === ALIGNED || across === FIT;
  if (stretched && distance(first, second) > 0) {
    const fit = { length: distance(first, second), keepHeight: across === FIT };
    return { at: first, fit, ...unless(0, 'rotationDegrees', degreesOf(subtract(second, first), record.normal)) };
  }
  return {
    at: stretched || (across === 0 && up === 0) ? first : second,
    ...unless(0, 'rotationDegrees', record.number(50)),
    ...unless('left', 'horizontal', across === TEXT_MIDDLE ? 'centre' : (HORIZONTALS[across] ?? 'left')),
    ...unless(
      undefined,
      'vertical',
      ([undefined, 'bottom', 'middle', 'top'] as const)[across === TEXT_MIDDLE ? 2 : up],
    ),
  };
}

/** A TEXT, or the text of an ATTRIB or ATTDEF. */
export function readText(whole: DxfRecord, context: ReadContext): Omit<Text, 'layer'> {
  const record = whole.before(101);
  const widthFactor = record.number(41, 1);
  const style = context.tables.textStyle(record.name(7));
  const mirroring = record.number(71);
  return {
    kind: 'text',
    text: singleLineOf(record.rawText(1).trimEnd()),
    ...placeOf(record),
    ...letteringOf(record, context),
    ...unless(style?.widthFactor, 'widthFactor', positiveOr(Math.abs(widthFactor), 1)),
    ...unless(style?.obliqueDegrees, 'obliqueDegrees', record.number(51)),
    ...unless(false, 'backwards', ((mirroring & 2) !== 0) !== widthFactor < 0),
    ...unless(false, 'upsideDown', (mirroring & 4) !== 0),
  };
}

function contentOf(record: DxfRecord): string {
  const pieces = record.splitAt(3).map((part) => part.rawText(3));
  const text = pieces.map((piece) => piece.slice(0, PIECE_LENGTH) + piece.slice(PIECE_LENGTH).trimEnd()).join('');
  return unescaped(text + record.rawText(1).trimEnd());
}

function withoutLastBreak(text: string): string {
  const last = tokensOf(text).at(-1);
  return last?.type === 'paragraph' || last?.type === 'column' ? text.slice(0, -last.source.length) : text;
}

export function linkedColumnsOf(record: DxfRecord): string[] {
  const list = record.extendedData('ACAD')?.after(1000, 'ACAD_MTEXT_COLUMNS_BEGIN').before(1000);
  return list?.splitAt(1005).map((part) => part.handle(1005)) ?? [];
}

/** Where the columns are entities of their own and have their own text, that is not flowed again. */
function columnsOf(whole: DxfRecord): Pick<MText, 'width' | 'columns'> {
  const embedded = whole.after(101);
  const old = whole.extendedData('ACAD')?.after(1000, 'ACAD_MTEXT_COLUMN_INFO_BEGIN').before(1000);
  const inOld = (code: number): number => {
    const at = old?.values.findIndex((value, i) => i % 2 === 0 && value === code) ?? -1;
    return old && at >= 0 ? old.numberAt(at + 1) : 0;
  };
  const [width, gutter] = embedded.number(71) > 0 ? [embedded.number(44), embedded.number(45)] : [inOld(48), inOld(49)];
  const fitting = Math.round((embedded.number(42) + gutter) / (width + gutter));
  const count = Math.min(
    embedded.number(71) > 0 ? embedded.number(72) || fitting : whole.children.length + 1,
    MOST_COLUMNS,
  );
  if (!(width > 0 && count > 1)) return {};
  const flows = whole.children.every((column) => !contentOf(column));
  const own = embedded.has(46)
    ? embedded.numbers(46)
    : inOld(50) > 0
      ? (old?.numbers(1040).slice(-inOld(50)) ?? [])
      : [];
  const usual =
    whole.before(101).number(46) ||
    (whole.extendedData('ACAD')?.after(1000, 'ACAD_MTEXT_DEFINED_HEIGHT_BEGIN').number(1040) ?? 0);
  return {
    width,
    columns: {
      gutter: Math.abs(gutter),
      heights: Array.from({ length: count }, (_, i) => (flows ? Math.abs(own[i] ?? usual) : 0)),
    },
  };
}

function boxOf(record: DxfRecord): Pick<MText, 'box'> {
  const flags = record.number(90);
  const colour = record.has(421) ? trueColour(record.number(421)) : record.number(63);
  const fill =
    flags & FILLED ? (!(flags & IN_BACKGROUND) && v.is(colourSchema, colour) ? colour : 'background') : undefined;
  if (!fill && !(flags & FRAMED)) return {};
  return {
    box: {
      margin: Math.max(record.number(45, 1.5) - 1, 0),
      ...(fill && { fill }),
      ...unless(false, 'frame', (flags & FRAMED) !== 0),
    },
  };
}

function flowOf(record: DxfRecord, { tables }: ReadContext): Pick<MText, 'flow'> {
  if (record.number(72) === DOWNWARDS) return { flow: 'down' };
  return record.number(72) === ACROSS && tables.textStyle(record.name(7))?.vertical ? { flow: 'across' } : {};
}

export function readMText(whole: DxfRecord, context: ReadContext): Omit<MText, 'layer'> {
  const record = whole.before(101);
  const attachment = Math.max(0, record.number(71, 1) - 1);
  // Given neither a direction nor an angle, the text runs along the world's x, whatever its normal.
  const direction = record.point(11, record.has(50) ? ORIGIN : X_AXIS);
  const text = whole.children
    .map(contentOf)
    .filter(Boolean)
    .reduce((all, column) => `${withoutLastBreak(all)}\\N${column}`, contentOf(record));
  if (text.includes('%<') && tokensOf(text).some(({ type }) => type === 'field'))
    context.report.note('Showed the codes of the fields in {n} texts, which hold no values for them');
  return {
    kind: 'mtext',
    text,
    at: record.point(10),
    ...letteringOf(record, context),
    ...flowOf(record, context),
    ...unless(0, 'rotationDegrees', magnitude(direction) > 0 ? degreesOf(direction, record.normal) : record.number(50)),
    ...unless(0, 'width', positiveOr(record.number(41), 0)),
    ...unless('left', 'horizontal', HORIZONTALS[attachment % 3]),
    ...unless(undefined, 'vertical', ([undefined, 'middle', 'bottom'] as const)[Math.floor(attachment / 3)]),
    ...unless(1, 'lineSpacing', positiveOr(record.number(44), 1)),
    ...unless(false, 'exactSpacing', record.number(73) === EXACTLY),
    ...columnsOf(whole),
    ...boxOf(record),
  };
}
