/**
 * Decides which foreign data goes into a file, before any of it is written. A pointer may come before its target, so the
 * writer has to know from the start which handles the file will hold.
 */

import type { Report } from '../../../base/report';
import type { ForeignFile } from '../../../model/document/foreign-file';
import type { ForeignEntity } from '../../../model/entities/foreign';
import type { Entity } from '../../../model/entities/registry';
import { appearanceOf } from '../../../model/records/appearance';
import {
  type Foreign,
  type ForeignObject,
  type Handle,
  handleIn,
  isPointerCode,
  pairsOf,
} from '../../../model/records/foreign';
import type { Identity } from '../../../model/records/identity';
import { nameKey } from '../../../model/records/tables';
import { ACIS_TYPES, digestOf, digestOfText, entriesIn, fieldTextOf, isDictionary, valueIn } from '../foreign-rules';
import { HandleSet } from '../handles';
import type { DxfVersion } from '../versions';
import { isAtLeast, VERSION_CODES } from '../versions';
import { fitsItsLinks, linkedHandlesOf } from './kept-groups';
import { withOleMoved } from './ole';

/** These need no class and point to nothing that they cannot do without, so they fit any drawing. */
const PLAIN_OBJECTS = new Set(['DICTIONARY', 'XRECORD']);

/** These have had the same groups since version 2000. */
// biome-ignore format: a list
const STABLE_TYPES = new Set([
  ...PLAIN_OBJECTS, 'ACDBDICTIONARYWDFLT', 'ACDBPLACEHOLDER', 'DICTIONARYVAR', 'GROUP', 'IDBUFFER', 'MLINESTYLE',
  'RASTERVARIABLES', 'SCALE', 'SPATIAL_FILTER', 'OLE2FRAME',
]);

/** The DWG library writes these from their fields, so the groups that later versions added do no harm. */
const DWG_TYPES = new Set(['MLEADERSTYLE', 'PLOTSETTINGS']);

/** Every file has these, or they only hold others, so leaving them out loses nothing that needs telling. */
const UNTOLD = new Set(['DICTIONARY', 'ACDBDICTIONARYWDFLT', 'ACDBPLACEHOLDER', 'RASTERVARIABLES', 'SPATIAL_FILTER']);

/** The entries of an extension dictionary that repeat their owner's geometry, and would undo an edit of it. */
const REPEATS_OWNER = /^(ACAD_(FILTER|DIMASSOC|XREC_ROUNDTRIP|MTEXT_\w*RT|MLATT)|AcDbContextDataManager)$/i;

/** The entries that are of no use once a record that they point to has gone. */
const NEEDS_ITS_TARGETS = /^(ACAD_DIMASSOC|ACAD_ENHANCEDBLOCK|AcDbBlockRepresentation)$/i;

/** What a message calls the stale entries that a drafter would miss. */
const STALE_NOUNS: Readonly<Record<string, string>> = {
  ACAD_FIELD: 'fields',
  ACAD_DIMASSOC: 'links of dimensions to their objects',
  ACAD_ENHANCEDBLOCK: 'dynamic block definitions',
  AcDbContextDataManager: 'sets of annotation scales',
};

/** What a drafter would miss has a line of its own in the report. The rest are mostly other programs' settings. */
const LOST_NOUNS: readonly (readonly [types: RegExp, noun: string])[] = [
  [/^(ACIS solids|3DSOLID|REGION|BODY)$/, 'ACIS solids and regions'],
  [/^unreadable/, 'unreadable objects'],
  [/^ACAD_EVALUATION_GRAPH$/, 'dynamic block definitions'],
  [/^DIMASSOC$/, 'links of dimensions to their objects'],
  [/^smoothing$/, 'control frames of smoothed polylines'],
  [/^FIELD$/, 'fields'],
  [/^GEODATA$/, 'geographic locations'],
  [/^PLOTSETTINGS$/, 'named page setups'],
  [/CONTEXTDATA/, 'annotation scales of objects'],
];

/** Before version 2013 an ACIS entity holds its geometry itself, as text. */
export const hasAcisText = ({ type, groups }: ForeignEntity): boolean =>
  ACIS_TYPES.test(type) && valueIn(groups, 1) !== undefined;

export const isEdited = (record: Identity): boolean =>
  record.foreign?.digest !== undefined && record.foreign.digest !== digestOf(record);

/** A record that the drawing holds only as foreign data. */
export const recordOf = (foreign: Foreign | undefined): Identity => ({ handle: foreign?.handle, foreign });

/** The objects without some of them and all that those own. */
function without(objects: readonly ForeignObject[], isOut: (object: ForeignObject) => boolean): ForeignObject[] {
  const out = new Set<Handle>();
  for (const object of objects) if (out.has(object.owner) || isOut(object)) out.add(object.handle);
  return objects.filter(({ handle }) => !out.has(handle));
}

export class ForeignPlan {
  /** The handles that records keep in the file. */
  readonly present = new HandleSet();
  /** The handles of the foreign objects and entities among them, and of the entities that keep their foreign links. */
  readonly carried = new HandleSet();
  /** The applications that have extended data in the file, by the keys of their names. */
  readonly applications = new Map<string, string>();
  private readonly kept = new Map<Foreign, readonly ForeignObject[]>();
  /** The file that the data came from was of a later version than the one that is written. */
  readonly isDowngrade: boolean;
  /** The records of the tables that the drawing does not have, and of kinds that its tables do not hold. */
  tableRecords: readonly Identity[] = [];

  constructor(
    readonly file: ForeignFile | undefined,
    private readonly version: DxfVersion,
    private readonly report: Report,
    /** The file is made into a DWG, which takes only the plainest foreign records. */
    readonly isForDwg = false,
  ) {
    this.isDowngrade = isForDwg || (version !== '2018' && (file?.version ?? '') > VERSION_CODES[version]);
    for (const [key, { groups }] of version === 'r12' ? [] : Object.entries(file?.parts ?? {})) {
      const name = String(valueIn(groups, 2));
      if (key.startsWith('appid ')) this.applications.set(nameKey(name), name);
    }
    for (const { type, count } of file?.lost ?? []) {
      const noun = LOST_NOUNS.find(([types]) => types.test(type))?.[1];
      if (noun)
        report.note(`Left out {n} ${noun}, which could not be kept from the file that was opened`, undefined, count);
      else
        report.noteName(
          'Left out {n} objects that could not be kept from the file that was opened: {names}',
          type,
          undefined,
          count,
        );
    }
  }

  /** Takes note of all the records that will be written. */
  survey(records: readonly Identity[]): void {
    const holders: Identity[] = [];
    const visit = (record: Identity | Entity): void => {
      if (record.handle) this.present.add(record.handle);
      if (record.foreign) holders.push(record);
      if (!('kind' in record)) return;
      if (record.kind === 'foreign' && record.handle) this.carried.add(record.handle);
      if (record.kind === 'insert') for (const { value } of record.attributes ?? []) visit(value);
    };
    for (const record of records) visit(record);
    const originals = holders.filter(({ foreign }) => foreign?.objects && !foreign.isCopy);
    const candidates = originals.map((record) => this.heldObjectsOf(record.foreign as Foreign));
    for (const { handle } of candidates.flat()) this.present.add(handle);
    originals.forEach((record, i) => {
      const objects = this.current(record, candidates[i]);
      for (const { handle } of candidates[i]) this.present.delete(handle);
      for (const { handle } of objects) for (const set of [this.present, this.carried]) set.add(handle);
      this.kept.set(record.foreign as Foreign, objects);
    });
    for (const record of holders) if ('kind' in record) this.surveyLinks(record as Entity);
    for (const { foreign = {} } of holders) {
      this.present.greatest = Math.max(this.present.greatest, foreign.companion ?? 0);
      for (const { extended } of [foreign, ...(this.version === 'r12' ? [] : (foreign.objects ?? []))])
        for (const [code, name] of pairsOf(extended))
          if (code === 1001) this.applications.set(nameKey(String(name)), String(name));
    }
  }

  /** An entity whose links go back counts as carried, so that its targets keep their reactors to it. */
  private surveyLinks(entity: Entity): void {
    const targets = linkedHandlesOf(entity);
    if (targets.length === 0 || !entity.handle) return;
    const noun = entity.kind === 'hatch' ? 'hatches to their boundaries' : 'leaders to their annotations';
    if (this.version !== 'r12' && targets.every((target) => this.present.has(target)) && fitsItsLinks(entity))
      this.carried.add(entity.handle);
    else this.report.note(`Left out {n} links of ${noun}, which no longer fit what is written`);
  }

  /** Whether a hatch goes back as associative, or a leader with its annotation. */
  keepsLinksOf({ handle }: Entity): boolean {
    return handle !== undefined && this.carried.has(handle);
  }

  objectsOf(record: Identity): readonly ForeignObject[] {
    const { foreign } = record;
    if (!foreign?.objects) return [];
    return this.kept.get(foreign) ?? this.current(record, this.heldObjectsOf(foreign));
  }

  /** What the file holds for a foreign entity: itself, an insert of its picture, or nothing. The report says why. */
  standingFor(given: ForeignEntity): Entity | undefined {
    const entity = (given.isDisplaced && withOleMoved(given)) || given;
    const { type, groups, picture, isDisplaced } = entity;
    const obstacle =
      groups.length === 0 && picture ? 'whose own data could not be read from the DWG' : this.obstacleTo(entity);
    if (picture && (obstacle || isDisplaced)) {
      this.report.noteName(`Wrote as blocks the pictures of {n} {names}, ${obstacle ?? 'which were moved'}`, type);
      return { kind: 'insert', ...appearanceOf(entity), ...picture, handle: entity.handle };
    }
    if (obstacle) this.report.noteName(`Left out {n} {names}, ${obstacle}`, type);
    else if (isDisplaced)
      this.report.noteName('Wrote {n} {names} where they were, since Casement cannot move them', type);
    return obstacle ? undefined : entity;
  }

  private obstacleTo(entity: ForeignEntity): string | undefined {
    const { type, groups, foreign, isDisplaced } = entity;
    if (foreign?.isImported || (foreign?.isCopy && isDisplaced)) return 'which Casement cannot copy to another place';
    const hasSubclasses = valueIn(groups, 100) !== undefined;
    if (!hasSubclasses)
      return this.version === 'r12' && !ACIS_TYPES.test(type) ? undefined : 'which this version cannot hold';
    if (this.version === 'r12') return 'which R12 cannot hold';
    if (this.isForDwg) return 'which Casement cannot write as DWG';
    if (hasAcisText(entity)) {
      if (isAtLeast(this.version, '2013')) return 'whose ACIS text only DXF 2000 to 2010 can hold';
      return type.endsWith('SURFACE') && !isAtLeast(this.version, '2007')
        ? 'which this version cannot hold'
        : undefined;
    }
    if (ACIS_TYPES.test(type))
      return foreign?.stored && isAtLeast(this.version, '2013')
        ? undefined
        : 'whose ACIS data this version cannot hold';
    return this.isDowngrade && !STABLE_TYPES.has(type) ? 'which this version cannot hold' : undefined;
  }

  /** The objects that the version, and this drawing, have a place for. */
  private heldObjectsOf({ objects = [], isImported }: Foreign): ForeignObject[] {
    const isAway = isImported || !this.file;
    const isStable = (type: string): boolean => STABLE_TYPES.has(type) || (this.isForDwg && DWG_TYPES.has(type));
    const fits = (type: string): boolean =>
      this.version !== 'r12' && (isAway ? PLAIN_OBJECTS.has(type) : !this.isDowngrade || isStable(type));
    const held = without(objects, ({ type }) => !fits(type));
    const handles = new Set(held.map(({ handle }) => handle));
    const reason =
      isAway && this.version !== 'r12' ? 'stay with the drawing that they came in' : 'this version cannot hold';
    for (const { type, handle } of objects)
      if (!handles.has(handle) && !UNTOLD.has(type))
        this.report.noteName(`Left out {n} objects, which ${reason}: {names}`, type);
    return held;
  }

  /** The objects without those that edits have made stale or empty. */
  private current(record: Identity, objects: readonly ForeignObject[]): ForeignObject[] {
    const { dictionary, textDigest, isCopy, isImported, handle: self } = record.foreign as Foreign;
    const own = new Set([self, ...objects.map(({ handle }) => handle)]);
    const hasGone = (value: string | number): boolean =>
      value !== '0' && !own.has(handleIn(value)) && (isImported || !this.present.has(handleIn(value)));
    const targetsOf = ({ groups }: ForeignObject): (string | number)[] =>
      [...pairsOf(groups)].flatMap(([code, value]) => (isPointerCode(code) ? value : []));
    const isStale = (name: string, entry: Handle): boolean => {
      if (name === 'ACAD_FIELD') {
        const text = fieldTextOf(record);
        return text === undefined ? 'cells' in record && isEdited(record) : textDigest !== digestOfText(text);
      }
      if (REPEATS_OWNER.test(name) && (isEdited(record) || (isCopy && name === 'ACAD_DIMASSOC'))) return true;
      if (name === 'ACAD_FILTER') return !objects.some(({ type }) => type === 'SPATIAL_FILTER');
      if (!NEEDS_ITS_TARGETS.test(name)) return false;
      const others = new Set(without(objects, ({ handle }) => handle === entry));
      return objects.some((each) => !others.has(each) && !isDictionary(each.type) && targetsOf(each).some(hasGone));
    };
    const entries = entriesIn(objects.find(({ handle }) => handle === dictionary) ?? {});
    const stale = entries.filter(([name, entry]) => own.has(entry) && isStale(name, entry));
    for (const [name] of stale)
      if (Object.hasOwn(STALE_NOUNS, name) && !isCopy)
        this.report.note(`Left out {n} ${STALE_NOUNS[name]}, which no longer fit what is written`);
    const isEmptied = (object: ForeignObject): boolean =>
      object.type === 'GROUP' && targetsOf(object).length > 0 && targetsOf(object).every(hasGone);
    return without(objects, (object) => stale.some(([, entry]) => entry === object.handle) || isEmptied(object));
  }
}
