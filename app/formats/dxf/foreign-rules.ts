/** What the reader and the writer agree on about foreign data: which groups are carried, and how an edit is noticed. */

import { type Appearance, appearanceFields } from '../../model/records/appearance';
import { type Attached, type Groups, type Handle, handleIn, pairsOf } from '../../model/records/foreign';

/** The groups of a known record that Casement carries: those that version 2000 has, and those that came later. */
interface CarriedGroups {
  readonly early: readonly number[];
  readonly late: readonly number[];
}

/** An entity's plot style, material, visual style and shadows. */
export const ENTITY_GROUPS: CarriedGroups = { early: [380, 390], late: [284, 347, 348] };

const LIGHTING = [61, 63, 141, 142, 282, 292, 332, 361, 421];

// biome-ignore format: a table
export const CARRIED_GROUPS: ReadonlyMap<string, CarriedGroups> = new Map(Object.entries({
  LAYER: { early: [70, 390], late: [347, 348] },
  STYLE: { early: [4, 40, 42, 71], late: [] },
  VIEW: { early: [], late: [73, 332, 334, 348, 361] },
  VPORT: {
    early: [
      10, 20, 11, 21, 12, 22, 13, 23, 14, 24, 15, 25, 16, 26, 36, 17, 27, 37, 40, 41, 42, 43, 44, 50, 51, 71, 72, 73, 74,
      75, 76, 77, 78, 281, 65, 110, 120, 130, 111, 121, 131, 112, 122, 132, 79, 146,
    ],
    late: [...LIGHTING, 60, 348],
  },
  VIEWPORT: { early: [], late: [...LIGHTING, 170] },
  BLOCK: { early: [4], late: [] },
  BLOCK_RECORD: { early: [], late: [70, 280, 281] },
  DIMSTYLE: { early: [283, 288], late: [294] },
}));

/** The DXF type of each table's records. */
// biome-ignore format: a table
export const TABLE_TYPES = {
  layers: 'LAYER', linetypes: 'LTYPE', textStyles: 'STYLE', dimensionStyles: 'DIMSTYLE', views: 'VIEW',
} as const;

/** The entries of the root dictionary that the writer makes from the drawing. */
export const REWRITTEN_ENTRIES = ['ACAD_IMAGE_DICT', 'ACAD_LAYOUT', 'ACAD_WIPEOUT_VARS'];

/** The header's summary variables in the order of writing, each with the earliest written version that has it. */
// biome-ignore format: a table
export const SUMMARY_VARIABLES: ReadonlyMap<string, '2000' | '2004'> = new Map([
  ['$TITLE', '2004'], ['$SUBJECT', '2004'], ['$AUTHOR', '2004'], ['$KEYWORDS', '2004'], ['$COMMENTS', '2004'],
  ['$REVISIONNUMBER', '2004'], ['$LASTSAVEDBY', '2004'],
  ['$HYPERLINKBASE', '2000'], ['$STYLESHEET', '2000'], ['$PROJECTNAME', '2004'],
]);

/** The key among a text's parts of the MTEXT that holds one of its further columns before version 2018. */
export const columnKey = (index: number): string => `COLUMN ${index}`;

export const ACIS_TYPES = /^(3DSOLID|BODY|REGION|\w*SURFACE)$/;

export const isDictionary = (type: string): boolean => type === 'DICTIONARY' || type === 'ACDBDICTIONARYWDFLT';

/** The names in a dictionary, each with the handle of its object. */
export function entriesIn({ groups }: Attached): [name: string, handle: Handle][] {
  const entries: [string, Handle][] = [];
  let name = '';
  for (const [code, value] of pairsOf(groups)) {
    if (code === 3) name = String(value);
    else if (code === 350 || code === 360) entries.push([name, handleIn(value)]);
  }
  return entries;
}

export function valueIn(groups: Groups | undefined, wanted: number): string | number | undefined {
  for (const [code, value] of pairsOf(groups)) if (code === wanted) return value;
  return undefined;
}

/** Extended data as a list for each application, which begins with its group 1001. */
export function applicationsIn(extended: Groups = []): Groups[] {
  const lists: (string | number)[][] = [];
  for (const [code, value] of pairsOf(extended)) {
    if (code === 1001) lists.push([]);
    lists.at(-1)?.push(code, value);
  }
  return lists;
}

export const applicationOf = (list: Groups): string => String(list[1]).toUpperCase();

/** The place of the first group with this code and value, or -1. */
export const placeIn = (groups: Groups, code: number, value: string | number, from = 0): number =>
  groups.findIndex((item, i) => i >= from && i % 2 === 0 && item === code && groups[i + 1] === value);

/** The place at which the groups that every entity has come to an end. */
export function endOfCommonGroups(groups: Groups): number {
  const end = groups.findIndex((item, i) => i % 2 === 0 && item === 100 && groups[i + 1] !== 'AcDbEntity');
  return end < 0 ? groups.length : end;
}

// biome-ignore format: a list
const NOT_DIGESTED = new Set([
  ...Object.keys(appearanceFields), 'handle', 'foreign', 'name', 'entities', 'attributes', 'titleBlock', 'projection', 'source',
  'plotStyle', 'scalesDashes', 'annotative', 'annotation', 'group',
]);

/** Nothing that is attached to a table repeats its place, so its formulas outlast a move. */
const TABLE_PLACE = new Set(['at', 'rotationDegrees', 'normal']);

/** The 32-bit FNV-1a hash. */
export function digestOfText(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

/** A checksum of what a record is, apart from its name and its entity properties. */
export function digestOf(record: object): number {
  const isTable = 'kind' in record && record.kind === 'table';
  const fields = Object.entries(record).filter(
    ([key, value]) => value !== undefined && !NOT_DIGESTED.has(key) && !(isTable && TABLE_PLACE.has(key)),
  );
  return digestOfText(JSON.stringify(fields.sort(([a], [b]) => (a < b ? -1 : 1))));
}

/** A checksum of what a stored picture shows of an entity, and `digestOf` leaves out. */
export function graphicsDigestOf(entity: Appearance): number {
  const keys = [...TABLE_PLACE, 'layer', 'colour', 'linetype', 'lineweightMm'];
  return digestOfText(JSON.stringify(keys.map((key) => entity[key as keyof Appearance])));
}

/** The text in which a record may hold fields. */
export function fieldTextOf(record: object): string | undefined {
  const { kind, text, note } = record as { kind?: string; text?: string; note?: { text: string } };
  return kind === 'multileader' ? note?.text : 'text' in record ? (text ?? '') : undefined;
}
