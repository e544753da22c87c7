import type { MText } from '../../../entities/mtext';
import type { Text } from '../../../entities/text';
import { degreesOf, normalField } from '../../../geometry/plane';
import { distance, magnitude, ORIGIN, subtract, X_AXIS } from '../../../geometry/vector';
import { type ReadContext, unless } from './context';
import type { DxfRecord } from './record';
import { unescaped } from './strings';
import { positiveOr } from './tables';

const [ALIGNED, MIDDLE, FIT] = [3, 4, 5];
const HORIZONTALS = ['left', 'centre', 'right'] as const;
/** An MTEXT's content comes in pieces of this many characters. */
const PIECE_LENGTH = 250;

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
    ...unless('left', 'horizontal', across === MIDDLE ? 'centre' : (HORIZONTALS[across] ?? 'left')),
    ...unless(undefined, 'vertical', ([undefined, 'bottom', 'middle', 'top'] as const)[across === MIDDLE ? 2 : up]),
  };
}

/** A TEXT, or the text of an ATTRIB or ATTDEF. */
export function readText(whole: DxfRecord, context: ReadContext): Omit<Text, 'layer'> {
  const record = whole.before(101);
  const widthFactor = record.number(41, 1);
  const style = context.tables.textStyle(record.name(7));
  const mirroring = record.number(71);
  // A caret before a space is a caret; before a letter it is a control character, which shows as a space.
  const text = record
    .rawText(1)
    .trimEnd()
    .replace(/\^([ IJM])/g, (_, next) => (next === ' ' ? '^' : ' '));
  return {
    kind: 'text',
    text: unescaped(text),
    ...placeOf(record),
    ...letteringOf(record, context),
    ...unless(style?.widthFactor, 'widthFactor', positiveOr(Math.abs(widthFactor), 1)),
    ...unless(style?.obliqueDegrees, 'obliqueDegrees', record.number(51)),
    ...unless(false, 'backwards', ((mirroring & 2) !== 0) !== widthFactor < 0),
    ...unless(false, 'upsideDown', (mirroring & 4) !== 0),
  };
}

export function readMText(whole: DxfRecord, context: ReadContext): Omit<MText, 'layer'> {
  const record = whole.before(101);
  const pieces = record.splitAt(3).map((part) => part.rawText(3));
  const text = pieces.map((piece) => piece.slice(0, PIECE_LENGTH) + piece.slice(PIECE_LENGTH).trimEnd()).join('');
  const attachment = Math.max(0, record.number(71, 1) - 1);
  // Given neither a direction nor an angle, the text runs along the world's x, whatever its normal.
  const direction = record.point(11, record.has(50) ? ORIGIN : X_AXIS);
  if (record.number(90) & 19) context.report.note('Left the background or frame off {n} multi-line texts');
  if (
    whole.splitAt(101)[0]?.number(72) > 1 ||
    /COLUMN_INFO_BEGIN/.test(whole.extendedData('ACAD')?.values.join() ?? '')
  ) {
    context.report.note('Set {n} multi-line texts without their columns');
  }
  return {
    kind: 'mtext',
    text: unescaped(text + record.rawText(1).trimEnd()),
    at: record.point(10),
    ...letteringOf(record, context),
    ...unless(0, 'rotationDegrees', magnitude(direction) > 0 ? degreesOf(direction, record.normal) : record.number(50)),
    ...unless(0, 'width', positiveOr(record.number(41), 0)),
    ...unless('left', 'horizontal', HORIZONTALS[attachment % 3]),
    ...unless(undefined, 'vertical', ([undefined, 'middle', 'bottom'] as const)[Math.floor(attachment / 3)]),
    ...unless(1, 'lineSpacing', positiveOr(record.number(44), 1)),
  };
}
