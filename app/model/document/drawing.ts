import * as v from 'valibot';
import type { SavedView, Viewport } from '../camera/viewport';
import { SUPPLIED_DIMENSION_STYLES } from '../records/dimension-style';
import { type Handle, type Identity, identityFields } from '../records/identity';
import type { Named } from '../records/tables';
import { BASE_LAYER, CONTINUOUS, newLayer, STANDARD_STYLE, type Tables } from '../records/tables';
import { flag, listOf, name, positive, vec3 } from '../records/values';
import type { EntityTable } from './entity-table';
import type { ForeignFile } from './foreign-file';
import type { Sheet } from './sheet';

const externalSchema = v.strictObject({
  /** The file, as its author named it. */
  path: v.string(),
  /** An overlay does not show in a drawing that refers to this one. */
  isOverlay: flag,
  /** A checksum of the files that the block's members were loaded from. A block that is not loaded has none. */
  digest: v.optional(v.number()),
  /** The user has unloaded it, so it is not loaded as the drawing opens. */
  isUnloaded: flag,
  /** The reference within which this one was met. */
  parent: v.optional(name),
});
export type External = Readonly<v.InferOutput<typeof externalSchema>>;

export const blockFields = {
  /** A name that begins with `*` belongs to the program, such as a dimension's picture. */
  name,
  ...identityFields,
  base: vec3,
  /** The block is a part or a subassembly that a STEP file places more than once. */
  isPart: flag,
  /** Only for an external reference, whose members are a copy of another drawing's model. */
  external: v.optional(externalSchema),
  /** For a block that was loaded from another drawing, the handle that each member has there. */
  sources: v.optional(listOf(v.number())),
  /** For a block that was loaded from a drawing in another unit, the length of that unit in this drawing's. */
  unitFactor: v.optional(positive),
};

export interface Block extends Readonly<v.InferOutput<v.ObjectSchema<typeof blockFields, undefined>>> {
  readonly entities: EntityTable;
}

/** A whole document. It is immutable: `DrawingStore` makes the next one. */
export interface Drawing extends Tables {
  readonly blocks: readonly Block[];
  /** The model's. Each sheet and each block has a table of its own. */
  readonly entities: EntityTable;
  /** The Model tab's windows, from the back to the front. With none, the editor opens one on the whole drawing. */
  readonly viewports: readonly Viewport[];
  readonly views: readonly SavedView[];
  readonly sheets: readonly Sheet[];
  /** No record has had this handle or a greater one. It is zero until the records have been given theirs. */
  readonly nextHandle: Handle;
  /** Only for a drawing that came from DXF or DWG. */
  readonly foreign?: ForeignFile;
}

/** All of a drawing that is the same in each of its spaces. */
export type DrawingTables = Omit<Drawing, 'entities'>;

/** The lists of named records. */
// biome-ignore format: a list
export const TABLE_NAMES = [
  'layers', 'linetypes', 'textStyles', 'dimensionStyles', 'patterns', 'images', 'views', 'blocks', 'sheets',
] as const;
export type TableName = (typeof TABLE_NAMES)[number];

export type NamedRecord = Named & Identity;

export function newDrawing(): Drawing {
  return {
    settings: {
      units: 'mm',
      format: 'decimal',
      decimals: 2,
      currentLayer: BASE_LAYER,
      currentLook: {},
      currentTextStyle: STANDARD_STYLE,
      currentDimensionStyle: 'ISO',
      linetypeScale: 1,
      pointStyle: 0,
      pointSize: 0,
      showLineweights: true,
    },
    layers: [newLayer(BASE_LAYER)],
    linetypes: [{ name: CONTINUOUS, description: 'Solid line', dashes: [] }],
    textStyles: [{ name: STANDARD_STYLE, font: 'Arial', widthFactor: 1, obliqueDegrees: 0 }],
    dimensionStyles: SUPPLIED_DIMENSION_STYLES,
    patterns: [],
    images: [],
    blocks: [],
    entities: [],
    viewports: [],
    views: [],
    sheets: [],
    nextHandle: 0,
  };
}
