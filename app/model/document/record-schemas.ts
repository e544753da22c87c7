/** The schema of each table's records. A sheet's and a block's leave out their entities. */

import * as v from 'valibot';
import { savedViewSchema } from '../camera/viewport';
import { dimensionStyleSchema } from '../records/dimension-style';
import { REFERRED_TABLES } from '../records/references';
import { imageFileSchema, layerSchema, linetypeSchema, patternSchema, textStyleSchema } from '../records/tables';
import { blockFields, type NamedRecord, type TableName } from './drawing';
import { sheetFields } from './sheet';

export const RECORD_SCHEMAS: Readonly<Record<TableName, v.GenericSchema<NamedRecord>>> = {
  layers: layerSchema,
  linetypes: linetypeSchema,
  textStyles: textStyleSchema,
  dimensionStyles: dimensionStyleSchema,
  patterns: patternSchema,
  images: imageFileSchema,
  views: savedViewSchema,
  blocks: v.strictObject({ ...blockFields, entities: v.unknown() }),
  sheets: v.strictObject({ ...sheetFields, entities: v.unknown() }),
};

/** What a message calls a record of each table. */
export const RECORD_NOUNS: Readonly<Record<TableName, string>> = {
  ...REFERRED_TABLES,
  patterns: 'pattern',
  views: 'saved view',
  sheets: 'sheet',
};
