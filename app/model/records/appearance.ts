import * as v from 'valibot';
import { annotativeSchema } from './annotation-scales';
import { colourSchema } from './colour';
import { identityFields } from './identity';
import { flag, fraction, name, notNegative, positive, real } from './values';

/** The property comes from the insert that places the entity's block. */
export const BY_BLOCK = 'byblock';
const byBlock = v.literal(BY_BLOCK);

/** How an entity is drawn. A field that is left out comes from the layer. */
export const appearanceFields = {
  layer: name,
  colour: v.optional(v.union([byBlock, colourSchema])),
  linetype: v.optional(name),
  linetypeScale: v.optional(positive),
  /** A lineweight of zero means the default weight. */
  lineweightMm: v.optional(v.union([byBlock, notNegative])),
  transparency: v.optional(v.union([byBlock, fraction])),
  invisible: flag,
  /** This is the entity's place in the drawing order, on the same scale as ids. It defaults to the entity's own id. */
  order: v.optional(real),
};

/** The fields that every entity's schema has. */
export const entityFields = {
  ...appearanceFields,
  ...identityFields,
  annotative: v.optional(annotativeSchema),
  /** Entities of one space with the same group are selected together. An unnamed group's name begins with `*`. */
  group: v.optional(name),
};

export type Appearance = Readonly<v.InferOutput<v.ObjectSchema<typeof appearanceFields, undefined>>>;

const FIELDS = Object.keys(appearanceFields) as (keyof Appearance)[];

/** An entity's appearance without the rest of it. */
export function appearanceOf(entity: Appearance): Appearance {
  const given = FIELDS.filter((field) => entity[field] !== undefined);
  return Object.fromEntries(given.map((field) => [field, entity[field]])) as Appearance;
}

/**
 * Returns every appearance field, including the undefined ones, so that spreading the result overrides all of
 * another's.
 */
export function entityPropertiesOf(entity: Appearance): Appearance {
  const { layer, colour, linetype, linetypeScale, lineweightMm, transparency } = entity;
  return { layer, colour, linetype, linetypeScale, lineweightMm, transparency };
}

export function sameAppearance(a: Appearance, b: Appearance): boolean {
  return (
    a.layer === b.layer &&
    a.colour === b.colour &&
    a.linetype === b.linetype &&
    a.linetypeScale === b.linetypeScale &&
    a.lineweightMm === b.lineweightMm &&
    a.transparency === b.transparency &&
    a.invisible === b.invisible &&
    a.order === b.order
  );
}
