/** Dimensions, leaders and tolerance frames. */

import { pointAt } from '../../../geometry/curve';
import { degreesOf, planeOf } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { addScaled, distance, dot, lerp, normalize, subtract, X_AXIS } from '../../../geometry/vector';
import { layOutDimension } from '../../../model/entities/dimension/layout';
import { measuringDirection } from '../../../model/entities/dimension/measure';
import type { Definition } from '../../../model/entities/dimension/record';
import { dimensionStyleOf } from '../../../model/entities/dimension/record';
import type { Insert } from '../../../model/entities/insert';
import { layOutLeader } from '../../../model/entities/leader';
import type { Entity } from '../../../model/entities/registry';
import { letteringPlane } from '../../../model/entities/text';
import { appearanceOf } from '../../../model/records/appearance';
import { sizesTimes } from '../../../model/records/dimension-style';
import { withIdentityOf } from '../../../model/records/identity';
import { UNIT_MM } from '../../../model/records/units';
import { escapeMText } from '../../../model/text/mtext-editing';
import { isAtLeast } from '../versions';
import { writeLine } from './curves';
import type { EntityWriter } from './entity-properties';
import { beginEntity, dimensionVariables, inObject, putOverrides, textStyleName } from './entity-properties';
import type { Pairs } from './tags';
import { writeInsert, writeMText } from './texts';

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

export const dimensionValue = ({ text }: Extract<Entity, { kind: 'dimension' }>): string | undefined =>
  text?.split('<>').map(escapeMText).join('<>');

export const toleranceValue = ({ text }: Extract<Entity, { kind: 'tolerance' }>): string => text.replaceAll('\n', '^J');

const OWN_BLOCK = 32;
const TEXT_MOVED = 128;

export const writeDimension: EntityWriter<'dimension'> = (entity, owner, context) => {
  const { definition, picture, tolerance } = entity;
  const { out, drawing, paperUnits } = context;
  if (!definition)
    return (
      picture &&
      writeInsert(
        withIdentityOf<Insert>(entity, { ...appearanceOf(entity), ...picture, kind: 'insert' }),
        owner,
        context,
      )
    );
  const [type, point, rest] = groupsOf(definition);
  const textAt = layOutDimension(entity, definition, context.resources).texts[0]?.at ?? definition.location;
  const style = dimensionStyleOf({ style: entity.style }, drawing);
  beginEntity('DIMENSION', entity, owner, context);
  out.put(
    100,
    'AcDbDimension',
    280,
    isAtLeast(context.version, '2010') ? 0 : undefined,
    2,
    context.pictures.get(entity),
    10,
    point,
    11,
    inObject(textAt, definition.normal),
  );
  out.put(
    70,
    type + (context.version === 'r12' ? 0 : OWN_BLOCK) + (definition.textAt ? TEXT_MOVED : 0),
    71,
    context.version === 'r12' ? undefined : 5,
    1,
    dimensionValue(entity),
  );
  out.put(210, definition.normal, 3, context.nameIn('dimensionStyles', style.name), ...rest);
  const usual = dimensionVariables(style, context);
  const given = dimensionStyleOf(entity, drawing);
  const onPaper = paperUnits && {
    ...sizesTimes(given, UNIT_MM[drawing.settings.units] / (UNIT_MM[paperUnits] * (context.plotScale ?? 1))),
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
  out.put(1, toleranceValue(entity), 210, entity.normal, 11, letteringPlane(entity).x);
  putOverrides(context, [
    [40, 1],
    [140, entity.height],
    [147, entity.height / 2],
    [340, context.handleOf(`STYLE ${textStyleName(entity.style, context)}`)],
  ]);
};
