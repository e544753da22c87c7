/** Dimensions, leaders and tolerance frames, which all take their sizes from a dimension style. */

import { Unusable } from '../../../base/report';
import { degreesOf, normalField, turned } from '../../../geometry/plane';
import type { Vec3 } from '../../../geometry/vector';
import { addScaled, distance, dot, lerp, normalize, subtract, X_AXIS } from '../../../geometry/vector';
import { isAngular } from '../../../model/entities/dimension/measure';
import type { Definition } from '../../../model/entities/dimension/record';
import type { DimensionStyle } from '../../../model/records/dimension-style';
import { nameKey } from '../../../model/records/tables';
import { plainMText } from '../../../model/text/mtext-codes';
import type { EntityReader } from './context';
import { unless } from './context';
import { arrowNamed, type DimensionVariables } from './dimension-styles';
import type { DxfRecord } from './record';
import { unescaped } from './strings';

const [MEASURES_X, TEXT_MOVED] = [64, 128];

function radial(type: 'radius' | 'diameter', centre: Vec3, record: DxfRecord): Definition {
  const rim = record.point(15);
  const outwards = normalize(subtract(rim, centre), X_AXIS);
  const reach = record.has(11) ? dot(subtract(record.objectPoint(11), centre), outwards) : distance(centre, rim) / 2;
  return { type, points: [centre, rim], location: addScaled(centre, outwards, reach || distance(centre, rim) * 1e-6) };
}

function definitionOf(record: DxfRecord): Definition | undefined {
  const flags = record.number(70);
  const [location, a, b, c] = [10, 13, 14, 15].map((code) => record.point(code));
  const direction = (degrees: number): Vec3 => turned(record.plane(), degrees).x;
  const textAt = flags & TEXT_MOVED ? { textAt: record.objectPoint(11) } : {};
  if (record.type !== 'DIMENSION' || !(record.has(13) || record.has(15))) return undefined;
  switch (flags & 15) {
    case 0:
      return { type: 'linear', points: [a, b], location, along: direction(record.number(50)), ...textAt };
    case 1:
      return { type: 'aligned', points: [a, b], location, ...textAt };
    case 2:
      return { type: 'angular', points: [a, b, c, location], location: record.objectPoint(16), ...textAt };
    case 3:
      return radial('diameter', lerp(location, c, 0.5), record);
    case 4:
      return radial('radius', location, record);
    case 5:
      return { type: 'sector', points: [c, a, b], location, ...textAt };
    case 6:
      return {
        type: 'ordinate',
        points: [location, a],
        location: b,
        along: direction((flags & MEASURES_X ? 0 : 90) - record.number(51)),
      };
    default:
      return undefined;
  }
}

/** The style's prefix and suffix become part of the dimension's own text. */
function textOf(record: DxfRecord, variables: DimensionVariables, definition: Definition): string {
  const given = unescaped(record.rawText(1)).replaceAll('\\X', '\\P') || '<>';
  const affixes = isAngular(definition) ? '' : variables.text(3).trimEnd();
  const measurement = affixes.includes('<>') ? affixes : `<>${affixes}`;
  return plainMText(given.replaceAll('<>', () => measurement));
}

export const readDimension: EntityReader = (record, { tables, objects, report }) => {
  if (/^\*?ADSK_CONSTRAINTS$/i.test(record.name(8)))
    throw new Unusable('it is a parametric constraint, which is not part of the picture');
  const stored = record.type !== 'DIMENSION' || objects.filledBlocks.has(nameKey(record.name(2)));
  const picture =
    stored && record.name(2)
      ? { block: record.name(2), at: record.objectPoint(12), ...normalField(record.normal) }
      : undefined;
  const definition = definitionOf(record);
  if (!definition && !picture) throw new Unusable('it has neither a stored picture nor the points to draw it from');
  if (!definition) {
    if (record.type !== 'DIMENSION')
      report.note('Kept {n} arc-length and jogged dimensions as pictures, which do not measure');
    return { kind: 'dimension', picture };
  }
  const variables = tables.dimensionVariables(record);
  const style = tables.dimensionStyle(record.name(3));
  const own = variables.asStyle(style.name);
  const keys = [...new Set([...Object.keys(style), ...Object.keys(own)])] as (keyof DimensionStyle)[];
  const overrides = keys
    .filter((key) => own[key] !== style[key] && (key in own || style[key] === true))
    .map((key) => [key, own[key] ?? false]);
  const tolerance = { upper: variables.number(47), lower: 0 - variables.number(48) };
  return {
    kind: 'dimension',
    definition: { ...definition, ...normalField(record.normal) },
    ...(picture && { picture }),
    style: style.name,
    ...(overrides.length > 0 && { overrides: Object.fromEntries(overrides) }),
    ...unless('<>', 'text', textOf(record, variables, definition)),
    ...(variables.number(71) + variables.number(72) > 0 && { tolerance }),
    ...(variables.number(144) < 0 && record.number(67) === 1 && { modelFactor: -variables.number(144) }),
  };
};

export const readLeader: EntityReader = (record, { tables }) => {
  const points = record.points(10);
  if (points.length < 2) throw new Unusable('it has fewer than two points');
  const variables = tables.dimensionVariables(record);
  const arrow = record.number(71, 1) ? arrowNamed(variables.pointedTo(341)?.name(2) ?? '') : undefined;
  return {
    kind: 'leader',
    points,
    arrowSize: arrow ? variables.scaled(41) : 0,
    ...(arrow && unless('closed', 'arrow', arrow)),
    ...unless(false, 'curved', record.number(72) === 1),
    ...normalField(record.normal),
  };
};

export const readTolerance: EntityReader = (record, { tables }) => {
  const variables = tables.dimensionVariables(record);
  return {
    kind: 'tolerance',
    text: unescaped(record.rawText(1).trimEnd()).replaceAll('^J', '\n'),
    at: record.point(10),
    height: variables.textHeight,
    ...unless(undefined, 'style', tables.textStyleName(variables.pointedTo(340)?.name(2) ?? '')),
    ...unless(0, 'rotationDegrees', degreesOf(record.point(11, X_AXIS), record.normal)),
    ...normalField(record.normal),
  };
};
