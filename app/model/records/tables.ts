/** The named records that entities refer to. They are lists and not maps, so that any text at all can be a name. */

import * as v from 'valibot';
import { appearanceFields } from './appearance';
import { AUTOMATIC, colourSchema } from './colour';
import { type DimensionStyle, decimals, overridesSchema } from './dimension-style';
import { handle } from './foreign';
import { identityFields } from './identity';
import { LENGTH_FORMATS } from './number-format';
import type { Unit } from './units';
import { UNIT_MM, UNITS } from './units';
import { entityId, flag, fraction, listOf, name, notNegative, positive, real, vec2 } from './values';

export const BASE_LAYER = '0';
export const CONTINUOUS = 'Continuous';
export const STANDARD_STYLE = 'Standard';
export const DEFAULT_LINEWEIGHT_MM = 0.25;
/** This stands for DXF's lineweight of 0.00, the finest line, since here zero means the default. */
export const HAIRLINE_MM = 0.01;

export const layerSchema = v.strictObject({
  name,
  ...identityFields,
  colour: colourSchema,
  linetype: name,
  /** A lineweight of zero means the default weight. */
  lineweightMm: notNegative,
  transparency: fraction,
  on: v.boolean(),
  /** Unlike a layer that is off, a frozen one also hides everything in the blocks inserted on it. */
  frozen: v.boolean(),
  locked: v.boolean(),
  plot: v.boolean(),
});
export type Layer = Readonly<v.InferOutput<typeof layerSchema>>;

export function newLayer(layerName: string): Layer {
  const entityProperties = { colour: AUTOMATIC, linetype: CONTINUOUS, lineweightMm: 0, transparency: 0 };
  return { name: layerName, ...entityProperties, on: true, frozen: false, locked: false, plot: true };
}

/** How the layers were at one moment. They are known by their handles, so that renaming one changes nothing. */
const layerStateSchema = v.strictObject({
  name,
  current: v.optional(handle),
  layers: listOf(v.omit(layerSchema, ['name', 'foreign'])),
});
export type LayerState = Readonly<v.InferOutput<typeof layerStateSchema>>;

/** These are the shapes of AutoCAD's linetype shape file, which numbers them from 130. */
export const LINETYPE_SHAPES = ['track1', 'zig', 'box', 'circ1', 'bat'] as const;

const symbolSchema = v.strictObject({
  /** The symbol stands at the end of the dash with this index. */
  after: entityId,
  text: v.optional(v.string()),
  shape: v.optional(v.picklist(LINETYPE_SHAPES)),
  /** Any other shape is one of a user's SHX file. */
  inFile: v.optional(v.strictObject({ file: name, number: real })),
  size: positive,
  offset: vec2,
  rotationDegrees: real,
});
export type LinetypeSymbol = Readonly<v.InferOutput<typeof symbolSchema>>;

export const linetypeSchema = v.strictObject({
  name,
  ...identityFields,
  description: v.string(),
  /** Lengths in drawing units: a dash is positive, a gap negative and a dot zero. */
  dashes: listOf(real),
  symbols: v.optional(listOf(symbolSchema, 1)),
});
export type Linetype = Readonly<v.InferOutput<typeof linetypeSchema>>;

export const textStyleSchema = v.strictObject({
  name,
  ...identityFields,
  /** The file or family that was asked for, such as `romans.shx` or `Arial`. */
  font: v.string(),
  /** The SHX file that holds a pen font's ideographs. */
  bigFont: v.optional(name),
  /** The text runs down, with upright letters. */
  vertical: flag,
  bold: flag,
  italic: flag,
  widthFactor: positive,
  obliqueDegrees: real,
});
export type TextStyle = Readonly<v.InferOutput<typeof textStyleSchema>>;

export const patternLineSchema = v.strictObject({ angleDegrees: real, base: vec2, offset: vec2, dashes: listOf(real) });

export const patternSchema = v.strictObject({
  name,
  ...identityFields,
  description: v.string(),
  lines: listOf(patternLineSchema, 1),
});
export type Pattern = Readonly<v.InferOutput<typeof patternSchema>>;

/** A PNG or JPEG file, kept whole. */
export const imageFileSchema = v.strictObject({ name, ...identityFields, base64: v.string() });
export type ImageFile = Readonly<v.InferOutput<typeof imageFileSchema>>;

export const settingsSchema = v.strictObject({
  units: v.picklist(UNITS),
  format: v.picklist(LENGTH_FORMATS),
  /** The drawing came from a file that is drawn in inches and names another unit. Typed and shown lengths are inches. */
  unitIsInch: flag,
  decimals,
  currentLayer: name,
  /** New entities get these properties in place of their layer's. The field's name is part of the file format. */
  currentLook: v.strictObject({
    colour: appearanceFields.colour,
    linetype: appearanceFields.linetype,
    lineweightMm: appearanceFields.lineweightMm,
  }),
  currentTextStyle: name,
  currentDimensionStyle: name,
  /** New dimensions get these settings in place of the current style's. */
  dimensionOverrides: v.optional(overridesSchema),
  linetypeScale: positive,
  /** DXF's code: 0 a dot, 1 nothing, 2 a plus, 3 a cross, 4 a tick; add 32 for a circle and 64 for a square. */
  pointStyle: v.pipe(v.number(), v.integer()),
  /** The size is in drawing units. At zero, a point keeps one size on the screen. */
  pointSize: notNegative,
  showLineweights: v.boolean(),
  /** The SHX files in which shapes are looked for by name. */
  shapeFiles: v.optional(listOf(name)),
  layerStates: v.optional(listOf(layerStateSchema)),
});
export type Settings = Readonly<v.InferOutput<typeof settingsSchema>>;

export interface Tables {
  readonly settings: Settings;
  /** This is set only in the tables that are passed to a sheet's entities, and never in a drawing itself. */
  readonly paperUnits?: Unit;
  /** This is the sheet's plot scale, and is set along with `paperUnits`. */
  readonly plotScale?: number;
  readonly layers: readonly Layer[];
  readonly linetypes: readonly Linetype[];
  readonly textStyles: readonly TextStyle[];
  readonly dimensionStyles: readonly DimensionStyle[];
  /** Only imported patterns are listed, since the supplied ones are always available. */
  readonly patterns: readonly Pattern[];
  readonly images: readonly ImageFile[];
}

/** The unit that the entities' coordinates are in. */
export const unitsOf = ({ paperUnits, settings }: Tables): Unit => paperUnits ?? settings.units;

/** The millimetres that a unit of the entities' coordinates takes: on paper for a sheet, and in truth for the model. */
export const unitMmOf = (tables: Tables): number => UNIT_MM[unitsOf(tables)] * (tables.plotScale ?? 1);

/** The unit in which lengths are typed and shown. */
export const lengthUnitOf = (tables: Tables): Unit => tables.paperUnits ?? modelUnitOf(tables);

/** How lengths are shown. On a sheet they are in the paper's unit, since that is what a typed number means there. */
export function readoutSettingsOf({ settings, paperUnits }: Tables): Settings {
  if (!paperUnits) return settings;
  const format = paperUnits === 'in' ? settings.format : 'decimal';
  return { ...settings, units: paperUnits, unitIsInch: undefined, format };
}

/** The true size of a unit of the model, which gives scales on paper. */
export const modelUnitOf = ({ settings }: Pick<Tables, 'settings'>): Unit =>
  settings.unitIsInch ? 'in' : settings.units;

export interface Named {
  readonly name: string;
}

/** Names match in any letter case. */
export const nameKey = (text: string): string => text.toLowerCase();

const indexes = new WeakMap<readonly Named[], Map<string, Named>>();

/** Finds a record by name. The table's index is memoized, so a draft that is still changing must not be passed. */
export function findNamed<T extends Named>(table: readonly T[], wanted: string): T | undefined {
  let index = indexes.get(table);
  if (!index) {
    index = new Map(table.map((record) => [nameKey(record.name), record]));
    indexes.set(table, index);
  }
  return index.get(nameKey(wanted)) as T | undefined;
}

export const namesOf = (table: readonly Named[]): string[] => table.map((record) => record.name);

/** Returns `wanted` if the table lacks that name, and otherwise adds the first number that makes it unique. */
export function freshName(table: readonly Named[], wanted: string): string {
  const taken = new Set(namesOf(table).map(nameKey));
  let candidate = wanted;
  for (let number = 2; taken.has(nameKey(candidate)); number++) candidate = `${wanted} ${number}`;
  return candidate;
}
