/** Mends a drawing that breaks the rules of `integrity.ts`, and loses nothing by it: what is missing is made, and nothing is erased. */

import { quoted } from '../../base/file-error';
import { MAX_PRIMITIVES } from '../../base/limits';
import { Report } from '../../base/report';
import { ORIGIN } from '../../geometry/vector';
import { SUPPLIED_DIMENSION_STYLES } from '../records/dimension-style';
import { mapList, type ReferredTable, visitingNames, withField } from '../records/references';
import { freshName, nameKey, newLayer } from '../records/tables';
import { expansionOf, primitivesOf } from './blocks';
import { type Drawing, type NamedRecord, newDrawing, TABLE_NAMES } from './drawing';
import { type EntityTable, mapTable } from './entity-table';
import { withHandles } from './handles';
import { isMissing, STANDING_RECORDS } from './integrity';
import { RECORD_NOUNS } from './record-schemas';
import { mapAllReferences } from './spaces';

export interface Audited {
  readonly drawing: Drawing;
  /** What was mended, and what was found and left. */
  readonly findings: readonly string[];
}

/** What stands in for a record that is used and not defined, and how a message ends that tells of it. */
const STAND_INS: Readonly<Record<Exclude<ReferredTable, 'images'>, readonly [(name: string) => NamedRecord, string]>> =
  {
    layers: [newLayer, 'is used but not defined, so it was made'],
    linetypes: [
      (name) => ({ ...newDrawing().linetypes[0], name }),
      'is not defined, and is drawn as a continuous line',
    ],
    textStyles: [
      (name) => ({ ...newDrawing().textStyles[0], name }),
      'is used but not defined, so it was made like the standard one',
    ],
    dimensionStyles: [
      (name) => ({ ...SUPPLIED_DIMENSION_STYLES[0], name }),
      'is used but not defined, so it was made like ISO',
    ],
    blocks: [(name) => ({ name, base: ORIGIN, entities: [] }), 'is inserted but not defined, so nothing shows there'],
  };

const capitalized = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** The last of a name is the one that was found by it, so that one keeps the name. */
function withDistinctNames(given: Drawing, report: Report): Drawing {
  let drawing = given;
  for (const name of TABLE_NAMES) {
    const taken: NamedRecord[] = [...given[name]];
    const last = new Map(taken.map((record) => [nameKey(record.name), record]));
    const table = mapList<NamedRecord>(given[name], (record) => {
      if (last.get(nameKey(record.name)) === record) return record;
      const renamed = { ...record, name: freshName(taken, record.name) };
      taken.push(renamed);
      report.note(
        `${capitalized(RECORD_NOUNS[name])} ${quoted(record.name)} is defined twice, so one is now ${quoted(renamed.name)}`,
      );
      return renamed;
    });
    if (table !== given[name]) drawing = { ...drawing, [name]: table };
  }
  return drawing;
}

function withMissingRecords(given: Drawing, report: Report): Drawing {
  const made = new Map<string, readonly [keyof typeof STAND_INS, NamedRecord]>();
  const needs = visitingNames((table, name) => {
    if (table === 'images' || !isMissing(given, table, name) || made.has(`${table} ${nameKey(name)}`)) return;
    const [standIn, outcome] = STAND_INS[table];
    made.set(`${table} ${nameKey(name)}`, [table, standIn(name)]);
    report.noteName(`${capitalized(RECORD_NOUNS[table])} {names} ${outcome}`, quoted(name));
  });
  for (const [table, name] of Object.entries(STANDING_RECORDS) as [ReferredTable, string][]) needs.name(table, name);
  mapAllReferences(given, needs);
  const drawing: Record<ReferredTable, readonly NamedRecord[]> = { ...given };
  for (const [table, record] of made.values()) drawing[table] = [...drawing[table], record];
  return made.size > 0 ? (drawing as Drawing) : given;
}

/** Hides the inserts that take a drawing past the limit, from the last back. They keep their places, and are saved. */
function withinLimit(drawing: Drawing, report: Report): Drawing {
  if (primitivesOf(drawing) <= MAX_PRIMITIVES) return drawing;
  const expansion = expansionOf(drawing.blocks);
  const tables = [drawing.entities, ...drawing.sheets.map(({ entities }) => entities)];
  let room = MAX_PRIMITIVES - tables.flat().reduce((sum, page) => sum + page.length, 0);
  const fitted = <T extends { readonly entities: EntityTable }>(holder: T): T =>
    withField(
      holder,
      'entities',
      mapTable(holder.entities, (entity) => {
        const more = expansion.primitivesOfEntity(entity) - 1;
        if (more === 0 || more <= room) {
          room -= more;
          return entity;
        }
        report.note(
          `Made {n} inserts invisible, since their blocks expand past the limit of ${MAX_PRIMITIVES / 1e6} million entities`,
        );
        return { ...entity, invisible: true };
      }),
    );
  return { ...fitted(drawing), sheets: mapList(drawing.sheets, fitted) };
}

export interface AuditOptions {
  /** The entities have just been read, so they may be changed in place. */
  readonly isFresh?: boolean;
  /** A drawing past the limit is mended. Without this it is left for `checkExpansion` to refuse. */
  readonly hidesExcess?: boolean;
}

export function audit(given: Drawing, { isFresh = false, hidesExcess = false }: AuditOptions = {}): Audited {
  const report = new Report();
  const whole = withMissingRecords(withDistinctNames(given, report), report);
  const { drawing, repeated } = withHandles(hidesExcess ? withinLimit(whole, report) : whole, isFresh);
  if (repeated > 0) report.note(`Gave new handles to records that had those of others: ${repeated}`);
  for (const name of expansionOf(drawing.blocks).cyclic)
    report.noteName('Block {names} contains itself, and is drawn once', quoted(name));
  return { drawing, findings: report.lines };
}
