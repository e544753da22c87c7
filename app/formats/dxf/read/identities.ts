/** Keeps the handles and the foreign data of a file's records, and gives them to the drawing that is made of it. */

import { groupBy } from '../../../base/collections';
import type { Drawing, NamedRecord } from '../../../model/document/drawing';
import type { DrawingProperties, ForeignFile, ForeignLayout } from '../../../model/document/foreign-file';
import { spacesOf } from '../../../model/document/spaces';
import type { Entity } from '../../../model/entities/registry';
import { type Foreign, type Groups, type Handle, handleIn, pairsOf } from '../../../model/records/foreign';
import type { Identity } from '../../../model/records/identity';
import { nameKey } from '../../../model/records/tables';
import {
  columnKey,
  digestOf,
  digestOfText,
  entriesIn,
  fieldTextOf,
  isDictionary,
  REWRITTEN_ENTRIES,
  TABLE_TYPES,
} from '../foreign-rules';
import { HandleSet, hexOf } from '../handles';
import { headerDigestsOf } from '../header-variables';
import { attachedTo, attachedToKnown, type Mutable } from './attached';
import { OwnedObjects } from './owned-objects';
import { carriedVariablesIn, propertiesIn } from './properties';
import { type DxfRecord, positiveOr } from './record';

/** A greater handle would leave no room for new ones among the whole numbers that a double holds. */
const GREATEST_HANDLE = 2 ** 52;

/** Casement would write these as other types. Most have nothing else attached, and share one object. */
const TYPES_KEPT = new Map(['SOLID', 'TRACE', 'POLYLINE', 'MESH'].map((type): [string, Foreign] => [type, { type }]));

const CONSTANT = 2;

/** The table records that the writer makes by itself. */
const MADE_RECORDS = /^(table .*|appid .+|ltype by(layer|block)|vport \*active)$/;

/** These objects become a part of the drawing, or of what the writer makes of it. */
const INTERPRETED = new Set(['LAYOUT', 'IMAGEDEF', 'WIPEOUTVARIABLES']);

/** The writer makes these where a drawing has none, so nothing is lost with them. */
const REMADE = new Set(['ACDBPLACEHOLDER', 'RASTERVARIABLES', 'WIPEOUTVARIABLES']);

export class DxfIdentities {
  private readonly handles = new HandleSet();
  private readonly objects: OwnedObjects;
  /** By their types and names in lower case, the table records that no record of the drawing has taken. */
  private readonly entries = new Map<string, DxfRecord[]>();
  private readonly classes: Groups[] = [];
  private readonly storeSchemas: Groups[] = [];
  private readonly stored = new Map<Handle, Groups[]>();
  private readonly lost: string[] = [];
  private readonly withKeptGroups = new Set<Foreign>();
  private properties: DrawingProperties | undefined;
  private variables: Groups = [];
  private root: DxfRecord | undefined;

  /** `isWhole` tells whether records of a type come with all their groups, which they need in order to be carried. */
  constructor(readonly isWhole: (type: string) => boolean) {
    this.objects = new OwnedObjects(this.handles, (type) => isWhole(type) && !INTERPRETED.has(type));
  }

  /** The first record with a handle keeps it. Any other gets a new one, as does a record without one. */
  claim(record: DxfRecord): void {
    const handle = handleIn(record.rawText(record.type === 'DIMSTYLE' ? 105 : 5));
    if (handle > 0 && handle < GREATEST_HANDLE && this.handles.add(handle)) record.ownHandle = handle;
  }

  /** Keeps new records from a handle that the file has used. */
  reserve(handle: Handle): void {
    if (handle < GREATEST_HANDLE) this.handles.greatest = Math.max(this.handles.greatest, handle);
  }

  noteLost(type: string): void {
    this.lost.push(type);
  }

  /** Takes the header, or a record of any other section but the entities. */
  note(record: DxfRecord, section: string): void {
    const { type } = record;
    if (type === 'CLASS') this.classes.push(attachedTo(record).groups ?? []);
    else if (section === 'HEADER') {
      this.properties = propertiesIn(record) ?? this.properties;
      this.variables = [...this.variables, ...carriedVariablesIn(record)];
    } else if (section === 'ACDSDATA') this.noteStored(record);
    else if (section === 'OBJECTS') {
      if (type === 'DICTIONARY' && !record.owner) this.root ??= record;
      this.objects.add(record);
    } else if (type !== 'ENDTAB') {
      const key = nameKey(`${type} ${record.name(2)}`);
      this.entries.set(key, [...(this.entries.get(key) ?? []), record]);
    }
  }

  private noteStored(record: DxfRecord): void {
    const { groups = [] } = attachedTo(record);
    const owner = handleIn(record.handle(320));
    if (record.type === 'ACDSRECORD') this.stored.set(owner, [...(this.stored.get(owner) ?? []), groups]);
    else this.storeSchemas.push(record.type === 'SECTION' ? groups.slice(2) : groups);
  }

  /** Gives an entity that has just been made the handle and the foreign data of its record. */
  identify(entity: Mutable<Identity>, record: DxfRecord, kept?: Groups): void {
    const { type, ownHandle } = record;
    if (ownHandle) entity.handle = ownHandle;
    const usual = TYPES_KEPT.get(type);
    const isConstant = type === 'ATTDEF' && (record.number(70) & CONSTANT) !== 0;
    const isForeign = (entity as Entity).kind === 'foreign' || 'source' in entity;
    if (!record.hasAttachments && !kept && !isConstant && !isForeign && type !== 'IMAGE' && type !== 'VIEWPORT') {
      if (usual) entity.foreign = usual;
      return;
    }
    const foreign: Mutable<Foreign> = { ...usual, ...attachedToKnown(record, true) };
    if (kept) {
      foreign.groups = [...(foreign.groups ?? []), ...kept];
      this.withKeptGroups.add(foreign);
    }
    if (isConstant) {
      foreign.type = type;
      foreign.groups = [...(foreign.groups ?? []), 3, record.rawText(3).trim(), 2, record.name(2)];
    }
    if (type === 'MTEXT' && record.children.length > 0)
      foreign.parts = Object.fromEntries(
        record.children.map(({ ownHandle: handle }, i) => [columnKey(i + 1), { handle }]),
      );
    entity.foreign = foreign;
  }

  private takeEntry(key: string): DxfRecord | undefined {
    const records = this.entries.get(nameKey(key));
    return nameKey(key) === 'vport *active' ? records?.shift() : records?.splice(0).at(-1);
  }

  private partOf(record: DxfRecord, attached: Mutable<Foreign> = attachedToKnown(record, false)): Foreign {
    const part = { handle: record.ownHandle ?? this.objects.newHandle(), ...attached };
    this.objects.attach(part);
    return part;
  }

  /** A record of a type that the drawing has no place for, with all its groups. */
  private carried(record: DxfRecord): Foreign {
    return this.partOf(record, { type: record.type, ...attachedTo(record) });
  }

  /** The BLOCK that begins a block's entities is a part of it only where something is attached to that. */
  private openingOf(name: string): Foreign['parts'] {
    const record = this.takeEntry(`BLOCK ${name}`);
    const attached = record && attachedToKnown(record, true);
    return record && Object.keys(attached ?? {}).length > 0 ? { BLOCK: this.partOf(record, attached) } : undefined;
  }

  /** A layout is its LAYOUT object, the record of its block, and the viewport in which its paper is seen. */
  ofLayout(layout: DxfRecord | undefined, block: string, window: DxfRecord | undefined): Foreign {
    const record = this.takeEntry(`BLOCK_RECORD ${block}`);
    const whole = (each: DxfRecord): Foreign =>
      this.isWhole(each.type) && each.has(100) && each.has(45) ? this.carried(each) : this.partOf(each);
    if (layout) this.objects.take(handleIn(layout.handle(5)));
    const parts = {
      ...(record && { BLOCK_RECORD: this.partOf(record) }),
      ...this.openingOf(block),
      ...(window && { VIEWPORT: whole(window) }),
    };
    return { ...(layout && whole(layout)), parts };
  }

  private identified<T extends NamedRecord>(record: T, type: string): T {
    const entry = this.takeEntry(`${type} ${record.name}`);
    const parts = type === 'BLOCK_RECORD' ? this.openingOf(record.name) : undefined;
    if (!entry) return parts ? { ...record, foreign: { parts } } : record;
    const foreign = { ...this.partOf(entry), ...(parts && { parts }) };
    const { handle } = foreign;
    return Object.keys(foreign).length > 1
      ? { ...record, handle, foreign: { ...foreign, digest: digestOf(record) } }
      : { ...record, handle };
  }

  /** The entity has just been made, and so is changed in place. */
  private complete(entity: Mutable<Entity>): void {
    if (entity.kind === 'insert') for (const { value } of entity.attributes ?? []) this.complete(value);
    if (!entity.foreign || entity.foreign === TYPES_KEPT.get(entity.foreign.type ?? '')) return;
    if (this.withKeptGroups.has(entity.foreign)) Object.assign(entity.foreign, { digest: digestOf(entity) });
    const { links, dictionary, extended } = entity.foreign;
    if (this.withKeptGroups.has(entity.foreign) && !entity.handle && !links && !dictionary && !extended) return;
    entity.handle ??= this.objects.newHandle();
    const foreign: Mutable<Foreign> & { handle: Handle } = Object.assign(entity.foreign, { handle: entity.handle });
    this.objects.attach(foreign, entity.kind === 'foreign' ? entity.groups : undefined);
    if (entity.kind === 'foreign') entity.groups = this.objects.settled(entity.groups);
    if ('source' in entity && entity.source)
      entity.source = { ...entity.source, groups: this.objects.settled(entity.source.groups) };
    if (this.stored.has(entity.handle)) foreign.stored = this.stored.get(entity.handle);
    if (foreign.objects || (foreign.extended && entity.kind === 'hatch')) foreign.digest ??= digestOf(entity);
    const text = foreign.objects && fieldTextOf(entity);
    if (text !== undefined) foreign.textDigest = digestOfText(text);
    if (Object.keys(foreign).length === 1 && entity.kind !== 'foreign') delete entity.foreign;
  }

  /** The root dictionary, and those of its objects that the writer makes afresh. */
  private rootParts(): Record<string, Foreign> {
    const parts: Record<string, Foreign> = {};
    for (const record of this.objects.untaken)
      if (record.type === 'IMAGEDEF' && this.objects.take(handleIn(record.handle(5))))
        parts[nameKey(`IMAGEDEF ${record.name(1)}`)] = this.partOf(record, {
          ...attachedToKnown(record, false),
          groups: [1, record.name(1), 10, positiveOr(record.number(10), 1), 20, positiveOr(record.number(20), 1)],
        });
    if (!this.root) return parts;
    this.objects.take(handleIn(this.root.handle(5)));
    const attached = attachedTo(this.root);
    const groups: (string | number)[] = [];
    for (const [given, handle] of entriesIn(attached)) {
      const name = given.trim();
      const isRewritten = REWRITTEN_ENTRIES.includes(name.toUpperCase());
      const remade = isRewritten ? this.objects.take(handle) : undefined;
      if (remade) parts[nameKey(name)] = this.partOf(remade);
      else if (!isRewritten && handle > 0) groups.push(3, name, 350, hexOf(handle));
    }
    return { ...parts, root: this.partOf(this.root, { ...attached, groups }) };
  }

  finish(given: Drawing, layouts: readonly ForeignLayout[], version: string): Drawing {
    let drawing = { ...given, blocks: given.blocks.map((block) => this.identified(block, 'BLOCK_RECORD')) };
    for (const [table, type] of Object.entries(TABLE_TYPES) as [keyof typeof TABLE_TYPES, string][])
      drawing = { ...drawing, [table]: drawing[table].map((record) => this.identified(record, type)) };
    for (const { entities } of spacesOf(drawing))
      for (const page of entities) for (const entity of page) if (entity) this.complete(entity);
    for (const member of layouts.flatMap(({ members }) => members)) this.complete(member);

    const parts: Record<string, Foreign> = {};
    const records: Foreign[] = [];
    for (const [key, rest] of this.entries) {
      const made = MADE_RECORDS.test(key) ? this.takeEntry(key) : undefined;
      if (made) parts[key] = this.partOf(made, made.type === 'APPID' ? { groups: [2, made.name(2)] } : undefined);
      else if (/^(ucs|vport|view) .|^style $/.test(key))
        for (const record of rest) {
          if (record.type === 'STYLE' && /ltypeshp/i.test(record.name(3))) parts[key] ??= this.partOf(record);
          else if (this.isWhole(record.type)) records.push(this.carried(record));
          else if (record.type !== 'STYLE') this.noteLost(record.type);
        }
    }
    Object.assign(parts, this.rootParts());
    for (const { type } of this.objects.untaken) if (!isDictionary(type) && !REMADE.has(type)) this.noteLost(type);
    const foreign: ForeignFile = {
      version,
      greatestHandle: this.handles.greatest,
      ...(this.properties && { properties: this.properties }),
      ...(this.variables.length > 0 && { header: { variables: this.variables, ...headerDigestsOf(drawing) } }),
      classes: this.classes.filter((groups) => [...pairsOf(groups)].some(([code]) => code === 1)),
      records,
      parts,
      layouts,
      storeSchemas: this.storeSchemas,
      lost: [...groupBy(this.lost, (type) => type)].map(([type, { length }]) => ({ type, count: length })),
    };
    const isEmpty =
      !this.properties &&
      !foreign.header &&
      Object.keys(parts).length + records.length + layouts.length + this.classes.length + this.lost.length === 0;
    return { ...drawing, nextHandle: this.handles.greatest + 1, ...(!isEmpty && { foreign }) };
  }
}
