/** Dimensions, each with the overrides that make another program measure and draw it as Casement does. */

import { TURN, toRadians, wrap } from '../../../geometry/angle';
import { angleBetween } from '../../../geometry/circles';
import { degreesOf, planeOf } from '../../../geometry/plane';
import { addScaled, dot, lerp, subtract, type Vec3, X_AXIS, Z_AXIS } from '../../../geometry/vector';
import { layOutDimension } from '../../../model/entities/dimension/layout';
import { measuringDirection } from '../../../model/entities/dimension/measure';
import { rimOf } from '../../../model/entities/dimension/radial';
import { type Definition, type Dimension, dimensionStyleOf } from '../../../model/entities/dimension/record';
import { markupOf, styleWithTolerance } from '../../../model/entities/dimension/text';
import type { Insert } from '../../../model/entities/insert';
import { appearanceOf } from '../../../model/records/appearance';
import { sizesTimes } from '../../../model/records/dimension-style';
import { VARIABLE_NAMES, type Variables } from '../../../model/records/dimension-variables';
import { withIdentityOf } from '../../../model/records/identity';
import { UNIT_MM } from '../../../model/records/units';
import { isAtLeast } from '../versions';
import type { WriteContext } from './context';
import { putOverrides, variablesOf } from './dimension-styles';
import { beginEntity, type EntityWriter, inObject } from './entity-properties';
import type { Pairs } from './tags';
import { writeInsert } from './texts';

const [OWN_BLOCK, MEASURES_X, TEXT_MOVED] = [32, 64, 128];

function arcGroups({ points: [centre, start, middle, end], normal }: Definition): Pairs {
  const turnTo = (point: Vec3): number =>
    wrap(angleBetween(subtract(start, centre), subtract(point, centre), normal ?? Z_AXIS), TURN);
  const [from, to] = turnTo(middle) < turnTo(end) ? [start, end] : [end, start];
  const [first, second] = [from, to].map((point) => wrap(toRadians(degreesOf(subtract(point, centre), normal)), TURN));
  return [100, 'AcDbArcDimension', 13, from, 14, to, 15, centre, 40, first, 41, second, 70, 0, 71, 0, 16, from, 17, to];
}

/** A dimension's type, its point 10, and the groups that follow its common ones. */
function groupsOf(definition: Definition, { version }: WriteContext): [type: number, point: Vec3, rest: Pairs] {
  const { type, points, location, normal, jog } = definition;
  const [a, b, c, d] = points;
  if (type === 'angular')
    return [2, d, [100, 'AcDb2LineAngularDimension', 13, a, 14, b, 15, c, 16, inObject(location, normal)]];
  if (type === 'sector') return [5, location, [100, 'AcDb3PointAngularDimension', 13, b, 14, c, 15, a]];
  if (type === 'arc') return [isAtLeast(version, '2018') ? 8 : 5, location, arcGroups(definition)];
  if (type === 'radius' || type === 'diameter') {
    const rim = rimOf(definition, X_AXIS);
    if (jog) return [9, a, [100, 'AcDbRadialDimensionLarge', 13, jog.centre, 14, jog.at, 15, rim, 40, 0]];
    if (type === 'radius') return [4, a, [100, 'AcDbRadialDimension', 15, rim, 40, 0]];
    return [3, lerp(rim, a, 2), [100, 'AcDbDiametricDimension', 15, rim, 40, 0]];
  }
  const along = measuringDirection(definition);
  if (type === 'ordinate')
    return [measuresX(definition) ? 6 + MEASURES_X : 6, a, [100, 'AcDbOrdinateDimension', 13, b, 14, location]];
  const onLine = addScaled(location, along, dot(subtract(b, location), along));
  const aligned = [100, 'AcDbAlignedDimension', 13, a, 14, b];
  return type === 'aligned'
    ? [1, onLine, aligned]
    : [0, onLine, [...aligned, 50, degreesOf(along, normal), 100, 'AcDbRotatedDimension']];
}

const measuresX = (definition: Definition): boolean =>
  Math.abs(dot(measuringDirection(definition), definition.level ?? planeOf(definition.normal).x)) > 0.7;

/** An ordinate measures along the level direction or across it, so one that was turned takes that direction with it. */
function levelDegreesOf(definition: Definition): number {
  const { type, level, normal } = definition;
  if (type !== 'ordinate') return level ? degreesOf(level, normal) : 0;
  const degrees = degreesOf(measuringDirection(definition), normal) - (measuresX(definition) ? 0 : 90);
  return Math.abs(Math.sin(toRadians(degrees))) < 1e-12 ? 0 : degrees;
}

function overridesOf(entity: Dimension, { drawing, paperUnits, plotScale = 1 }: WriteContext): Partial<Variables> {
  const usual = variablesOf(dimensionStyleOf({ style: entity.style }, drawing), drawing);
  const given = styleWithTolerance(entity, drawing);
  const onPaper = paperUnits && {
    ...sizesTimes(given, UNIT_MM[drawing.settings.units] / (UNIT_MM[paperUnits] * plotScale)),
    scale: 1,
  };
  const factor = given.lengthFactor * (entity.modelFactor ?? 1);
  // The factor for layouts stands only where it is the one by which this dimension measures.
  const keepsPaperFactor = !paperUnits || (given.lengthFactor === 1 && factor === given.paperFactor);
  const lengths =
    paperUnits && keepsPaperFactor ? {} : { lengthFactor: factor, ...(!keepsPaperFactor && { paperFactor: 0 }) };
  const raised = entity.definition?.aside?.row ? { textMove: 'adds a leader' as const } : {};
  const own = variablesOf({ ...given, ...onPaper, ...lengths, ...raised }, drawing);
  return Object.fromEntries(
    VARIABLE_NAMES.filter((name) => own[name] !== usual[name]).map((name) => [name, own[name]]),
  );
}

export const writeDimension: EntityWriter<'dimension'> = (entity, owner, context) => {
  const { picture } = entity;
  const { out, drawing, version, report } = context;
  if (!entity.definition)
    return (
      picture &&
      writeInsert(
        withIdentityOf<Insert>(entity, { ...appearanceOf(entity), ...picture, kind: 'insert' }),
        owner,
        context,
      )
    );
  const old = version === 'r12';
  const lacksJogs = old || context.plan.isForDwg;
  if (lacksJogs && entity.definition.jog)
    report.note('Wrote {n} jogged dimensions as radii, whose jogs are only in their pictures');
  if (entity.breaks?.gaps.length)
    report.note('The breaks of {n} dimensions are only in their pictures, and close if those are redrawn');
  const definition = lacksJogs ? { ...entity.definition, jog: undefined } : entity.definition;
  const { normal, textAlong, flipped } = definition;
  const [type, point, rest] = groupsOf(definition, context);
  const storedAt = picture && definition.textAt;
  const textAt = storedAt ?? layOutDimension(entity, entity.definition, context.resources).textBox.plane.origin;
  const isMoved = definition.textAt !== undefined || definition.aside !== undefined;
  const levelDegrees = levelDegreesOf(definition);
  beginEntity(
    definition.type === 'arc' ? 'ARC_DIMENSION' : definition.jog ? 'LARGE_RADIAL_DIMENSION' : 'DIMENSION',
    entity,
    owner,
    context,
  );
  out.put(100, 'AcDbDimension', 280, isAtLeast(version, '2010') ? 0 : undefined, 2, context.pictures.get(entity));
  out.put(10, point, 11, inObject(textAt, normal), 70, type + (old ? 0 : OWN_BLOCK) + (isMoved ? TEXT_MOVED : 0));
  out.put(71, old ? undefined : 5, 1, markupOf(entity));
  if (flipped && isAtLeast(version, '2007')) out.put(74, Number(flipped[0]), 75, Number(flipped[1]));
  // A rotation of zero would mean the usual one.
  out.put(53, textAlong && (degreesOf(textAlong, normal) - levelDegrees || 360), 51, -levelDegrees || undefined);
  out.put(210, normal, 3, context.nameIn('dimensionStyles', dimensionStyleOf(entity, drawing).name), ...rest);
  putOverrides(context, overridesOf(entity, context));
};
