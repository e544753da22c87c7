/** A sheet of paper, with its own entities. Its viewports are among them. */

import * as v from 'valibot';
import type { ClipWindow } from '../../clip/window';
import { between, holdsWindow, overlapOf, padWindow } from '../../clip/window';
import type { Vec2 } from '../../geometry/vector';
import { isUnshown } from '../entities/foreign';
import type { SheetViewport } from '../entities/viewport';
import { identityFields } from '../records/identity';
import { plotStyleSchema } from '../records/plot-style';
import type { Tables } from '../records/tables';
import { UNIT_MM, UNITS } from '../records/units';
import { flag, name, positive, vec2 } from '../records/values';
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
  project: 'Project',
  client: 'Client',
} as const;
export type TitleField = keyof typeof TITLE_FIELDS;

/** The fields that a sheet's title block has. */
export const titleFieldsOf = ({ isPlan }: { readonly isPlan?: boolean }): TitleField[] =>
  (Object.keys(TITLE_FIELDS) as TitleField[]).filter(
    (key) => !(isPlan ? ['material', 'tolerances'] : ['project', 'client']).includes(key),
  );

export const PAPER_SIDE_MM = [10, 10_000] as const;
const side = v.pipe(v.number(), v.minValue(PAPER_SIDE_MM[0]), v.maxValue(PAPER_SIDE_MM[1]));

export const sheetFields = {
  name,
  ...identityFields,
  /** As it lies: its width and its height. */
  sizeMm: v.strictTuple([side, side]) as v.GenericSchema<Vec2>,
  /** Of its coordinates. */
  units: v.picklist(UNITS),
  /** Length on the paper over length in the sheet's coordinates. The default is 1. */
  plotScale: v.optional(positive),
  /** Only what lies between these two corners is plotted. The default is the whole paper. */
  plotWindow: v.optional(v.strictTuple([vec2, vec2])),
  /** The plot style table that exports of the sheet start with. */
  plotStyle: v.optional(plotStyleSchema),
  /** Where the paper's lower left corner lies. */
  origin: vec2,
  /** Paper units to a unit of a linetype, on the sheet and in its viewports. */
  linetypeScale: positive,
  /** The model's dashes are scaled with each viewport, and do not keep their size on paper. This is PSLTSCALE 0. */
  scalesDashes: flag,
  projection: v.picklist(['first', 'third']),
  /** The title block is a building's: it names the project and the client, and no material or projection. */
  isPlan: flag,
  /** Left out, it has no border or title block. A title or date that is left out fills itself in. */
  titleBlock: v.optional(v.record(v.picklist(Object.keys(TITLE_FIELDS) as TitleField[]), v.string())),
};

export type SheetSetup = Readonly<v.InferOutput<v.ObjectSchema<typeof sheetFields, undefined>>>;

export interface Sheet extends SheetSetup {
  readonly entities: EntityTable;
}

export type SheetUnit = Pick<SheetSetup, 'units' | 'plotScale'>;

/** The millimetres that a unit of the sheet's coordinates takes on paper. */
export const sheetUnitMm = ({ units, plotScale = 1 }: SheetUnit): number => UNIT_MM[units] * plotScale;

/** The paper, in the sheet's coordinates. */
export function paperOf(sheet: SheetUnit & Pick<SheetSetup, 'sizeMm' | 'origin'>): ClipWindow {
  const [minX, minY] = sheet.origin;
  const [width, height] = sheet.sizeMm.map((mm) => mm / sheetUnitMm(sheet));
  return { minX, minY, maxX: minX + width, maxY: minY + height };
}

/** A border that is drawn on the paper's very edge may pass it by this much. */
export const EDGE_SLACK_MM = 2;

/** Whether some of the content that is meant to be plotted lies beyond the paper. */
export function overflows(
  sheet: Parameters<typeof paperOf>[0] & Pick<SheetSetup, 'plotWindow'>,
  content: ClipWindow,
): boolean {
  const plotted = sheet.plotWindow ? overlapOf(content, between(...sheet.plotWindow)) : content;
  return !holdsWindow(padWindow(paperOf(sheet), EDGE_SLACK_MM / sheetUnitMm(sheet)), plotted);
}

export const overflowWarning = (sheetName: string): string =>
  `Sheet "${sheetName}" has content beyond its paper, which a plot cuts off. PLOTAREA can centre or fit it, and PAGESETUP can give it larger paper`;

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
export const tablesOnSheet = <T extends Tables>(tables: T, { units, plotScale }: SheetUnit): T => ({
  ...tables,
  paperUnits: units,
  plotScale,
});
