import * as v from 'valibot';
import type { SavedView, Viewport } from '../camera/viewport';
import { entitySchema } from '../entities/registry';
import { SUPPLIED_DIMENSION_STYLES } from '../records/dimension-style';
import { BASE_LAYER, CONTINUOUS, newLayer, STANDARD_STYLE, type Tables } from '../records/tables';
import { listOf, name, vec3 } from '../records/values';
import type { EntityTable } from './entity-table';
import type { Sheet } from './sheet';

export const blockSchema = v.strictObject({
  /** A name that begins with `*` belongs to the program, such as a dimension's picture. */
  name,
  base: vec3,
  entities: listOf(entitySchema),
});
export type Block = Readonly<v.InferOutput<typeof blockSchema>>;

/** A whole document. It is immutable: `DrawingStore` makes the next one. */
export interface Drawing extends Tables {
  readonly blocks: readonly Block[];
  readonly entities: EntityTable;
  /** The Model tab's windows, from the back to the front. With none, the editor opens one on the whole drawing. */
  readonly viewports: readonly Viewport[];
  readonly views: readonly SavedView[];
  readonly sheets: readonly Sheet[];

  /** Only in what `withSheetOpen` gives. */
  readonly onSheet?: { readonly name: string; readonly model: EntityTable };
  /** While a block is edited its members are the `entities`, and the model waits here. This is never saved. */
  readonly editing?: { readonly block: string; readonly model: EntityTable };
}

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
  };
}
