import * as v from 'valibot';
import { anchorSchema } from '../../records/anchor';
import { entityFields } from '../../records/appearance';
import { type DimensionStyle, overridesSchema, sizesTimes } from '../../records/dimension-style';
import { handle } from '../../records/identity';
import { findNamed, type Tables } from '../../records/tables';
import { UNIT_MM } from '../../records/units';
import { direction, entityId, flag, listOf, name, normal, positive, real, vec3 } from '../../records/values';
import { placementFields } from '../insert';

/**
 * What each type's points are:
 * linear and aligned, the two that are measured; ordinate, the datum and the feature;
 * radius and diameter, the centre and a point on the circle, or an arc's centre, start, middle and end;
 * arc, whose length is measured, its centre, start, middle and end; angular, two on each of two lines;
 * and sector, the vertex and a point on each arm.
 */
const POINT_COUNTS = {
  linear: 2,
  aligned: 2,
  ordinate: 2,
  radius: 2,
  diameter: 2,
  arc: 4,
  angular: 4,
  sector: 3,
} as const;

const definitionSchema = v.pipe(
  v.strictObject({
    type: v.picklist(Object.keys(POINT_COUNTS) as (keyof typeof POINT_COUNTS)[]),
    points: listOf(vec3),
    /** A point on the dimension line, or where a leader ends. */
    location: vec3,
    /** The unit vector along which a linear or ordinate dimension measures. */
    along: v.optional(direction),
    /** Where the text was dragged to. */
    textAt: v.optional(vec3),
    /** The direction of text that the user turned. */
    textAlong: v.optional(direction),
    /** The direction that counts as level, where that is not the plane's x. */
    level: v.optional(direction),
    /** For each end, whether its arrow is on the side opposite to the one that the style would choose. */
    flipped: v.optional(v.pipe(v.strictTuple([v.boolean(), v.boolean()]), v.readonly())),
    /** Where the text stands to keep clear of other figures: before, between or after the ends, and how many rows up. */
    aside: v.optional(v.strictObject({ side: v.picklist([-1, 0, 1]), row: v.pipe(real, v.integer()) })),
    /** A jogged radius starts from a stand-in for its centre. */
    jog: v.optional(v.strictObject({ centre: vec3, at: vec3 })),
    normal,
  }),
  v.check(
    ({ type, points }) =>
      points.length === POINT_COUNTS[type] || ((type === 'radius' || type === 'diameter') && points.length === 4),
    'Invalid dimension: it has the wrong number of points',
  ),
);
export type Definition = Readonly<v.InferOutput<typeof definitionSchema>>;

/** Its points are those of one circle or arc. */
export const isRadial = ({ type }: Definition): boolean => type === 'radius' || type === 'diameter' || type === 'arc';

/** The datum of an ordinate dimension need not lie on anything. */
export const isDatum = ({ type }: Definition, point: number): boolean => type === 'ordinate' && point === 0;

/** The defining point that follows an entity, and the anchor that it sits on. While a link is `lost`, no point moves. */
const linkSchema = v.strictObject({ point: entityId, handle, anchor: anchorSchema, lost: flag });
export type Link = Readonly<v.InferOutput<typeof linkSchema>>;

/** A stretch that is left out of a dimension or extension line, by its middle and its length. */
const gapSchema = v.strictObject({ at: vec3, size: positive, manual: flag });
export type Gap = Readonly<v.InferOutput<typeof gapSchema>>;

export const dimensionSchema = v.strictObject({
  kind: v.literal('dimension'),
  definition: v.optional(definitionSchema),
  /** The block in which another program drew it. It is shown until the dimension is edited. */
  picture: v.optional(v.strictObject(placementFields)),
  style: v.optional(name),
  overrides: v.optional(overridesSchema),
  /** Shown in place of the measurement, for which `<>` stands. */
  text: v.optional(v.string()),
  /** The text is MTEXT, as another program wrote it. */
  formatted: flag,
  /** Gaps that are not manual are kept where other entities cross: any if `auto`, and else those listed. */
  breaks: v.optional(v.strictObject({ gaps: listOf(gapSchema), auto: flag, by: v.optional(listOf(handle)) })),
  /** Signed deviations from the measurement. */
  tolerance: v.optional(v.strictObject({ upper: real, lower: real })),
  links: v.optional(listOf(linkSchema)),
  /** On a sheet: the viewport that it measures through, its points in the model, and what those follow there. */
  through: v.optional(v.strictObject({ viewport: handle, points: listOf(vec3), links: listOf(linkSchema) })),
  /** A link is lost, or a point on a view lies on nothing there. The dimension keeps its last value, and is marked. */
  detached: flag,
  /** The user has let it go of its geometry, so it is not marked when that changes. */
  disassociated: flag,
  /** The model's length to each unit that it spans on the sheet. */
  modelFactor: v.optional(positive),
  ...entityFields,
});
export type Dimension = Readonly<v.InferOutput<typeof dimensionSchema>>;

export function dimensionStyleOf(
  { style, overrides }: Pick<Dimension, 'style' | 'overrides'>,
  tables: Tables,
): DimensionStyle {
  const given = Object.entries(overrides ?? {}).filter(([, value]) => value !== undefined);
  return {
    ...(findNamed(tables.dimensionStyles, style ?? '') ?? tables.dimensionStyles[0]),
    ...Object.fromEntries(given),
  };
}

/** Drawing units to a millimetre of the style. On a sheet it is a true millimetre. */
export const unitsPerMm = (style: DimensionStyle, { settings, paperUnits, plotScale = 1 }: Tables): number =>
  paperUnits ? 1 / (UNIT_MM[paperUnits] * plotScale) : style.scale / UNIT_MM[settings.units];

/** The same for the style that new dimensions get, by which other notation is sized too. */
export function paperMillimetre(tables: Tables): number {
  return unitsPerMm(currentDimensionStyle(tables), tables);
}

const USUAL_TEXT_MM = 2.5;

export const isLegibleOnPaper = (heightMm: number): boolean => heightMm >= 1 && heightMm <= 25;

/**
 * What new dimensions get in place of the current style's values. Another program's style is often sized for the model
 * alone, and would be unreadably small or huge on a sheet. There it is resized, unless the user has set a height.
 */
export function currentOverrides(tables: Tables): Dimension['overrides'] {
  const { settings, paperUnits } = tables;
  const { currentDimensionStyle: name, dimensionOverrides: overrides } = settings;
  const style = dimensionStyleOf({ style: name, overrides }, tables);
  if (!paperUnits || overrides?.textHeightMm || isLegibleOnPaper(style.textHeightMm)) return overrides;
  return { ...overrides, ...sizesTimes(style, USUAL_TEXT_MM / style.textHeightMm) };
}

export function currentDimensionStyle(tables: Tables): DimensionStyle {
  return dimensionStyleOf(
    { style: tables.settings.currentDimensionStyle, overrides: currentOverrides(tables) },
    tables,
  );
}

/** Drawn from its definition from now on. */
export const redrawn = (entity: Dimension): Dimension =>
  entity.picture && entity.definition ? { ...entity, picture: undefined } : entity;

/** A change that leaves the stored picture as it was has outdated it. */
export function afterEdit(old: Dimension, now: Dimension): Dimension {
  const edited = (['definition', 'style', 'overrides', 'text', 'tolerance', 'breaks'] as const).some(
    (key) => old[key] !== now[key],
  );
  return edited && old.picture === now.picture ? redrawn(now) : now;
}
