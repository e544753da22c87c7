/** A sheet of paper, with its own entities. Its viewports are among them. */

import * as v from 'valibot';
import type { ClipWindow } from '../../clip/window';
import type { Vec2 } from '../../geometry/vector';
import { isUnshown } from '../entities/foreign';
import type { SheetViewport } from '../entities/viewport';
import { identityFields } from '../records/identity';
import type { Tables } from '../records/tables';
import { UNIT_MM, UNITS } from '../records/units';
import { name, positive, vec2 } from '../records/values';
import type { Drawing } from './drawing';
import type { EntityId, EntityTable } from './entity-table';
import { entriesOf, entriesOfKind } from './entity-table';

export const TITLE_FIELDS = {
  title: 'Title',
  number: 'Drawing number',
  revision: 'Revision',
  owner: 'Company',
  author: 'Drawn by',
  date: 'Date',
  material: 'Material',
  tolerances: 'General tolerances',
} as const;
export type TitleField = keyof typeof TITLE_FIELDS;

export const PAPER_SIDE_MM = [10, 10_000] as const;
const side = v.pipe(v.number(), v.minValue(PAPER_SIDE_MM[0]), v.maxValue(PAPER_SIDE_MM[1]));

export const sheetFields = {
  name,
  ...identityFields,
  /** As it lies: its width and its height. */
  sizeMm: v.strictTuple([side, side]) as v.GenericSchema<Vec2>,
  /** Of its coordinates. */
  units: v.picklist(UNITS),
  /** Where the paper's lower left corner lies. */
  origin: vec2,
  /** Paper units to a unit of a linetype, on the sheet and in its viewports. */
  linetypeScale: positive,
  projection: v.picklist(['first', 'third']),
  /** Left out, it has no border or title block. A title or date that is left out fills itself in. */
  titleBlock: v.optional(v.record(v.picklist(Object.keys(TITLE_FIELDS) as TitleField[]), v.string())),
};

export type SheetSetup = Readonly<v.InferOutput<v.ObjectSchema<typeof sheetFields, undefined>>>;

export interface Sheet extends SheetSetup {
  readonly entities: EntityTable;
}

/** The paper, in the sheet's coordinates. */
export function paperOf({ sizeMm, units, origin: [minX, minY] }: SheetSetup): ClipWindow {
  return { minX, minY, maxX: minX + sizeMm[0] / UNIT_MM[units], maxY: minY + sizeMm[1] / UNIT_MM[units] };
}

export function viewportsOn({ entities }: Pick<Sheet, 'entities'>): [EntityId, SheetViewport][] {
  return entriesOfKind(entities, 'viewport');
}

/** Where the model is empty, the first sheet that has more on it than viewports, which would have nothing to show. */
export function sheetInPlaceOfModel({ entities, sheets }: Drawing): Sheet | undefined {
  if (entities.some((page) => page.some((entity) => entity && !isUnshown(entity)))) return undefined;
  return sheets.find((sheet) =>
    [...entriesOf(sheet.entities)].some(([, entity]) => entity.kind !== 'viewport' && !isUnshown(entity)),
  );
}
/** The drawing's tables as a sheet's entities are given them. */
export const tablesOnSheet = <T extends Tables>(tables: T, { units }: Pick<SheetSetup, 'units'>): T => ({
  ...tables,
  paperUnits: units,
});
