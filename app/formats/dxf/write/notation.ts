/** Leaders and tolerance frames. */

import { pointAt } from '../../../geometry/curve';
import { layOutLeader } from '../../../model/entities/leader';
import type { Entity } from '../../../model/entities/registry';
import { letteringPlane } from '../../../model/entities/text';
import { appearanceOf } from '../../../model/records/appearance';
import { blockOfArrow } from '../../../model/records/arrows';
import { STANDARD_STYLE } from '../../../model/records/tables';
import { writeLine } from './curves';
import { putOverrides } from './dimension-styles';
import { beginEntity, type EntityWriter } from './entity-properties';
import { writeMText } from './texts';

export const toleranceValue = ({ text }: Extract<Entity, { kind: 'tolerance' }>): string => text.replaceAll('\n', '^J');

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
  putOverrides(context, {
    SCALE: 1,
    ASZ: entity.arrowSize,
    LDRBLK: entity.arrowBlock ?? blockOfArrow(entity.arrow ?? 'closed'),
  });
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
  putOverrides(context, {
    SCALE: 1,
    TXT: entity.height,
    GAP: entity.height / 2,
    TXSTY: entity.style ?? STANDARD_STYLE,
  });
};
