/** Text, inserts, dimensions and leaders. */

import { appearanceOf } from '../../../document/appearance';
import { sizesTimes } from '../../../document/dimension-style';
import { nameKey } from '../../../document/tables';
import { UNIT_MM } from '../../../document/units';
import { layOutDimension } from '../../../entities/dimension/layout';
import { measuringDirection } from '../../../entities/dimension/measure';
import type { Definition } from '../../../entities/dimension/record';
import { dimensionStyleOf } from '../../../entities/dimension/record';
import { layOutLeader } from '../../../entities/leader';
import type { MText } from '../../../entities/mtext';
import type { Text } from '../../../entities/text';
import { layOutText, letteringPlane, textStyleOf } from '../../../entities/text';
import { emptyBox } from '../../../geometry/box';
import { pointAt } from '../../../geometry/curve';
import { degreesOf, planeOf, pointIn } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { addScaled, distance, dot, lerp, normalize, subtract, X_AXIS } from '../../../geometry/vector';
import { plainMText } from '../../../scene/text/mtext-codes';
import { escapeMText } from '../../../scene/text/mtext-editing';
import type { WriteContext } from './context';
import { writeLine } from './curves';
import type { EntityWriter } from './looks';
import {
  beginEntity,
  colourIndex,
  dimensionVariables,
  inObject,
  putOverrides,
  textStyleName,
  trueColourCode,
} from './looks';
import { writeClip } from './objects';
import type { Pairs } from './tags';

const ACROSS = ['left', 'centre', 'right'];
const [ALIGNED, FIT] = [3, 5];
/** In UTF-16 units, so that no piece of an MTEXT passes 250 bytes. */
const PIECE_LENGTH = { unicode: 80, escaped: 35 };
const [FILLED, IN_BACKGROUND, FRAMED] = [1, 2, 16];

/** All of a TEXT, ATTRIB or ATTDEF but its vertical alignment, whose number it returns. */
function putText(entity: Text, context: WriteContext): number {
  const { fit, normal, at } = entity;
  const style = textStyleOf(entity.style, context.drawing);
  const across = fit ? (fit.keepHeight ? FIT : ALIGNED) : ACROSS.indexOf(entity.horizontal ?? 'left');
  const up = fit ? 0 : ['baseline', 'bottom', 'middle', 'top'].indexOf(entity.vertical ?? 'baseline');
  const start = fit ? at : layOutText(entity, context.surroundings).plane.origin;
  const { out } = context;
  out.put(100, 'AcDbText', 10, inObject(start, normal), 40, entity.height, 1, entity.text.replaceAll('^', '^ '));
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

const tagOf = (tag: string): string => tag.replace(/[\s!]/g, '_') || '_';

export const writeText: EntityWriter<'text'> = (entity, owner, context) => {
  const { attribute } = entity;
  beginEntity(attribute ? 'ATTDEF' : 'TEXT', attribute ? { ...entity, invisible: false } : entity, owner, context);
  const up = putText(entity, context);
  if (attribute)
    context.out.put(
      100,
      'AcDbAttributeDefinition',
      3,
      attribute.prompt,
      2,
      tagOf(attribute.tag),
      70,
      Number(entity.invisible === true),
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
  const most = context.version === '2018' ? PIECE_LENGTH.unicode : PIECE_LENGTH.escaped;
  out.put(10, entity.at, 40, entity.height, 41, whole, 71, attachment, 72, 1);
  // No piece ends in a space, which readers trim, nor within a code.
  const pieces =
    entity.text
      .replace(/\r?\n/g, '\\P')
      .replaceAll('\t', '^I')
      .match(new RegExp(`.{0,${most - 1}}(?:[^\\s^\\\\]|$)|.{1,${most}}`, 'gsu'))
      ?.filter(Boolean) ?? [];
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
  out.put(73, 1, 44, Math.max(0.25, Math.min(entity.lineSpacing ?? 1, 4)));
  if (box?.fill || box?.frame) {
    const colour = box.fill === 'background' ? undefined : box.fill;
    out.put(
      90,
      (box.fill ? FILLED + (colour ? 0 : IN_BACKGROUND) : 0) + (box.frame ? FRAMED : 0),
      63,
      colour ? colourIndex(colour) : 256,
    );
    out.put(
      421,
      colour && trueColourCode(colour),
      45,
      Math.min(1 + box.margin, 5),
      441,
      context.version === '2018' ? 0 : undefined,
    );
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
  beginEntity('MTEXT', entity, owner, context);
  context.out.put(100, 'AcDbMText');
  putMText(entity, context);
};

function putAttribute(tag: string, value: Text | MText, owner: string, context: WriteContext): void {
  const { out } = context;
  beginEntity('ATTRIB', { ...value, invisible: false }, owner, context);
  const single: Text =
    value.kind === 'text'
      ? value
      : { ...value, kind: 'text', text: plainMText(value.text), vertical: value.vertical ?? 'top' };
  const up = putText(single, context);
  const late = context.version === '2018' ? 0 : undefined;
  out.put(100, 'AcDbAttribute', 280, late, 2, tagOf(tag), 70, Number(value.invisible === true), 74, up, 280, late);
  if (value.kind === 'text') return;
  if (late === undefined) {
    context.report.note('Wrote {n} multi-line attributes on one line');
    return;
  }
  out.put(71, 2, 72, 0, 101, 'Embedded Object');
  putMText(value, context);
}

export const writeInsert: EntityWriter<'insert'> = (entity, owner, context) => {
  const { grid, attributes = [], scale: [x, y, z] = [1, 1, 1] } = entity;
  const { out } = context;
  const block = context.nameIn('blocks', entity.block);
  if (!block) return context.report.note('Left out {n} inserts of blocks that are not defined');
  const { clip } = entity;
  const dictionary = clip && out.newHandle();
  const handle = beginEntity('INSERT', entity, owner, context, dictionary);
  const box = context.list.blocks.get(nameKey(entity.block))?.box ?? emptyBox();
  if (clip && dictionary) context.objects.push(() => writeClip(clip, box, handle, dictionary, out));
  out.put(100, grid ? 'AcDbMInsertBlock' : 'AcDbBlockReference', 66, attributes.length > 0 ? 1 : undefined, 2, block);
  out.put(10, inObject(entity.at, entity.normal), 41, x, 42, y, 43, z, 50, entity.rotationDegrees);
  out.put(70, grid?.columns, 71, grid?.rows, 44, grid?.spacing[0], 45, grid?.spacing[1], 210, entity.normal);
  for (const { tag, value } of attributes) putAttribute(tag, value, handle, context);
  if (attributes.length > 0) beginEntity('SEQEND', { layer: entity.layer }, handle, context);
};

/** A dimension's type, its point 10, and the groups that follow its common ones. */
function groupsOf(definition: Definition): [type: number, point: Vec3, rest: Pairs] {
  const { type, points, location, normal } = definition;
  const [a, b, c, d] = points;
  if (type === 'angular')
    return [2, d, [100, 'AcDb2LineAngularDimension', 13, a, 14, b, 15, c, 16, inObject(location, normal)]];
  if (type === 'sector') return [5, location, [100, 'AcDb3PointAngularDimension', 13, b, 14, c, 15, a]];
  const rim = addScaled(a, normalize(subtract(location, a), X_AXIS), distance(a, b));
  if (type === 'radius') return [4, a, [100, 'AcDbRadialDimension', 15, rim, 40, 0]];
  if (type === 'diameter') return [3, lerp(rim, a, 2), [100, 'AcDbDiametricDimension', 15, rim, 40, 0]];
  const along = measuringDirection(definition);
  if (type === 'ordinate')
    return [
      Math.abs(dot(along, planeOf(normal).x)) > 0.7 ? 70 : 6,
      a,
      [100, 'AcDbOrdinateDimension', 13, b, 14, location],
    ];
  const onLine = addScaled(location, along, dot(subtract(b, location), along));
  const aligned = [100, 'AcDbAlignedDimension', 13, a, 14, b];
  return type === 'aligned'
    ? [1, onLine, aligned]
    : [0, onLine, [...aligned, 50, degreesOf(along, normal), 100, 'AcDbRotatedDimension']];
}

const OWN_BLOCK = 32;
const TEXT_MOVED = 128;

export const writeDimension: EntityWriter<'dimension'> = (entity, owner, context) => {
  const { definition, picture, tolerance } = entity;
  const { out, drawing, paperUnits } = context;
  if (!definition)
    return picture && writeInsert({ ...appearanceOf(entity), ...picture, kind: 'insert' }, owner, context);
  const [type, point, rest] = groupsOf(definition);
  const textAt = layOutDimension(entity, definition, context.surroundings).texts[0]?.at ?? definition.location;
  const style = dimensionStyleOf({ style: entity.style }, drawing);
  beginEntity('DIMENSION', entity, owner, context);
  out.put(
    100,
    'AcDbDimension',
    280,
    context.version === '2018' ? 0 : undefined,
    2,
    context.pictures.get(entity),
    10,
    point,
    11,
    inObject(textAt, definition.normal),
  );
  out.put(
    70,
    type + OWN_BLOCK + (definition.textAt ? TEXT_MOVED : 0),
    71,
    context.version === 'r12' ? undefined : 5,
    1,
    entity.text?.split('<>').map(escapeMText).join('<>'),
  );
  out.put(210, definition.normal, 3, context.nameIn('dimensionStyles', style.name), ...rest);
  const usual = dimensionVariables(style, context);
  const given = dimensionStyleOf(entity, drawing);
  const onPaper = paperUnits && {
    ...sizesTimes(given, UNIT_MM[drawing.settings.units] / UNIT_MM[paperUnits]),
    scale: 1,
  };
  const own = dimensionVariables(
    { ...given, ...onPaper, lengthFactor: given.lengthFactor * (entity.modelFactor ?? 1) },
    context,
  ).filter(([, value], i) => value !== usual[i][1]);
  putOverrides(context, tolerance ? [...own, [71, 1], [47, tolerance.upper], [48, 0 - tolerance.lower]] : own);
};

export const writeLeader: EntityWriter<'leader'> = (entity, owner, context) => {
  const { out, drawing } = context;
  const { lines, texts } = layOutLeader(entity);
  const landing = entity.note ? lines[lines.length - 1] : undefined;
  const points = landing && !entity.curved ? [...entity.points, pointAt(landing, 1)] : entity.points;
  beginEntity('LEADER', entity, owner, context);
  out.put(
    100,
    'AcDbLeader',
    3,
    context.nameIn('dimensionStyles', drawing.dimensionStyles[0].name),
    71,
    Number(entity.arrowSize > 0),
  );
  out.put(72, Number(entity.curved === true), 73, 3, 76, points.length);
  for (const point of points) out.put(10, point);
  out.put(210, entity.normal);
  putOverrides(context, [
    [40, 1],
    [41, entity.arrowSize],
  ]);
  if (landing && entity.curved)
    writeLine(
      { ...appearanceOf(entity), kind: 'line', from: pointAt(landing, 0), to: pointAt(landing, 1) },
      owner,
      context,
    );
  for (const text of texts) writeMText(text, owner, context);
};

export const writeTolerance: EntityWriter<'tolerance'> = (entity, owner, context) => {
  const { out, drawing } = context;
  beginEntity('TOLERANCE', entity, owner, context);
  out.put(100, 'AcDbFcf', 3, context.nameIn('dimensionStyles', drawing.dimensionStyles[0].name), 10, entity.at);
  out.put(1, entity.text.replaceAll('\n', '^J'), 210, entity.normal, 11, letteringPlane(entity).x);
  putOverrides(context, [
    [40, 1],
    [140, entity.height],
    [147, entity.height / 2],
    [340, context.handleOf(`STYLE ${textStyleName(entity.style, context)}`)],
  ]);
};
