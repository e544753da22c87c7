/** Leaders and tolerance frames. */

import { pointAt } from '../../../geometry/curve';
import { layOutLeader } from '../../../model/entities/leader';
import type { Entity } from '../../../model/entities/registry';
import { letteringPlane } from '../../../model/entities/text';
import { appearanceOf } from '../../../model/records/appearance';
import { blockOfArrow } from '../../../model/records/arrows';
import { mapGroups } from '../../../model/records/foreign';
import { STANDARD_STYLE } from '../../../model/records/tables';
import { valueIn } from '../foreign-rules';
import type { WriteContext } from './context';
import { writeLine } from './curves';
import { putOverrides } from './dimension-styles';
import { beginEntity, type EntityWriter } from './entity-properties';
import { styleAsRead } from './kept-groups';
import { writeMText } from './texts';

export const toleranceValue = ({ text }: Extract<Entity, { kind: 'tolerance' }>): string => text.replaceAll('\n', '^J');

const styleNameOf = (entity: Entity, context: WriteContext): string | undefined =>
  context.nameIn('dimensionStyles', styleAsRead(entity)) ??
  context.nameIn('dimensionStyles', context.drawing.dimensionStyles[0].name);

/** How a leader hangs on its annotation, as the groups before its points and those after them. */
const LINK_CODES = [
  [73, 74, 75, 40, 41],
  [211, 221, 231, 212, 222, 232, 213, 223, 233, 340],
];
const NO_ANNOTATION = [73, 3];

export const writeLeader: EntityWriter<'leader'> = (entity, owner, context) => {
  const { out } = context;
  const { lines, texts } = layOutLeader(entity);
  const landing = entity.note ? lines[lines.length - 1] : undefined;
  const link = context.plan.keepsLinksOf(entity) ? entity.foreign?.groups : undefined;
  const [before, after] = LINK_CODES.map((codes) =>
    mapGroups(link ?? [], (code, value) => (codes.includes(code) ? value : undefined)),
  );
  // A leader that hangs on its text leaves the line beneath that to be worked out.
  const own = entity.points.slice(0, Number(valueIn(link, 76) ?? entity.points.length));
  const points = landing && !entity.curved ? [...own, pointAt(landing, 1)] : own;
  beginEntity('LEADER', entity, owner, context);
  out.put(100, 'AcDbLeader', 3, styleNameOf(entity, context), 71, Number(entity.arrowSize > 0));
  out.put(72, Number(entity.curved === true), ...(link ? before : NO_ANNOTATION), 76, points.length);
  for (const point of points) out.put(10, point);
  out.put(210, entity.normal, ...after);
  putOverrides(context, {
    SCALE: 1,
    ...(link && { GAP: Number(valueIn(link, 147)), TAD: Number(valueIn(link, 77)) }),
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
  const { out } = context;
  beginEntity('TOLERANCE', entity, owner, context);
  out.put(100, 'AcDbFcf', 3, styleNameOf(entity, context), 10, entity.at);
  out.put(1, toleranceValue(entity), 210, entity.normal, 11, letteringPlane(entity).x);
  putOverrides(context, {
    SCALE: 1,
    TXT: entity.height,
    GAP: entity.height / 2,
    TXSTY: entity.style ?? STANDARD_STYLE,
  });
};
