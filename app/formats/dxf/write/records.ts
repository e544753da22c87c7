/** Writes each record under its own handle and with its foreign data, with every pointer settled against the plan. */

import type { Report } from '../../../base/report';
import {
  type Attached,
  type Foreign,
  type ForeignObject,
  type Groups,
  type Handle,
  handleIn,
  isPointerCode,
  mapGroups,
  pairsOf,
} from '../../../model/records/foreign';
import type { Identity } from '../../../model/records/identity';
import { applicationOf, applicationsIn, CARRIED_GROUPS, ENTITY_GROUPS, isDictionary } from '../foreign-rules';
import { HandleSet, hexOf } from '../handles';
import type { DxfVersion } from '../versions';
import { isAtLeast } from '../versions';
import { type ForeignPlan, isEdited } from './foreign-plan';
import type { TagWriter } from './tags';

/** A record's handle in the file, and what goes out with it. */
export interface Placed {
  readonly handle: string;
  readonly foreign?: Foreign;
  readonly objects?: readonly ForeignObject[];
  /** The handles in the file of the record and its objects, by those that its foreign data knows them by. */
  readonly own?: ReadonlyMap<Handle, string>;
  readonly isCopy?: boolean;
  readonly isEdited?: boolean;
  /** The reactors that the writer gives it, in place of those that it came with. */
  readonly reactors?: readonly string[];
}

/** An entry that the writer adds to a record's extension dictionary, and what writes its object. */
export interface OwnEntry {
  readonly name: string;
  readonly handle: string;
  write(dictionary: string): void;
}

/** The names that layers and applications have in the file. */
export interface ExtendedNames {
  layer(name: string): string;
  application(name: string): string;
}

/** In these objects a group lists the members, and a member that has gone is left out. */
const MEMBER_CODES: ReadonlyMap<string, number> = new Map(
  Object.entries({ GROUP: 340, IDBUFFER: 330, FIELDLIST: 330 }),
);

export class RecordWriter {
  private readonly used = new HandleSet();
  /** What is to be written in the OBJECTS section. */
  readonly deferred: (() => void)[] = [];
  /** By the handle of a carried dictionary, the entries that the writer adds to it. */
  readonly addedEntries = new Map<Handle, Groups>();
  /** The records of the ACDSDATA section. */
  readonly stored: Groups[] = [];

  constructor(
    private readonly out: TagWriter,
    private readonly plan: ForeignPlan,
    private readonly names: ExtendedNames,
    private readonly version: DxfVersion,
    private readonly report: Report,
  ) {}

  /** The handle itself the first time that it is asked for, and after that a new one. */
  claim(handle: Handle | undefined): string {
    return handle !== undefined && handle < this.out.firstNewHandle && this.used.add(handle)
      ? hexOf(handle)
      : this.out.newHandle();
  }

  /** Where one entity is written as several, each after the first is a copy. */
  place(record: Identity): Placed {
    const { foreign } = record;
    const isRepeated = record.handle !== undefined && this.used.has(record.handle);
    const handle = this.claim(record.handle);
    if (!foreign) return { handle };
    const isCopy = foreign.isCopy || isRepeated;
    const objects = isRepeated ? [] : this.plan.objectsOf(record);
    const own = new Map(objects.map((each) => [each.handle, this.claim(isCopy ? undefined : each.handle)]));
    if (foreign.handle) own.set(foreign.handle, handle);
    return { handle, foreign, objects, own, isCopy, isEdited: isEdited(record) };
  }

  private targetOf(value: string | number, { own, foreign }: Placed): string | undefined {
    const target = handleIn(value);
    return own?.get(target) ?? (!foreign?.isImported && this.plan.present.has(target) ? hexOf(target) : undefined);
  }

  /** The groups with each pointer as it is in the file, or null where its target is not there. */
  settled(groups: Groups, placed: Placed): Groups {
    return mapGroups(groups, (code, value) => {
      if (code === 1001) return this.names.application(String(value));
      if (code === 1003) return this.names.layer(String(value));
      if (!isPointerCode(code)) return value;
      const owns = code >= 360 && code <= 369 && !placed.own?.has(handleIn(value));
      return (owns && placed.isCopy ? undefined : this.targetOf(value, placed)) ?? '0';
    });
  }

  /** A dictionary's groups without the entries whose objects are not in the file. */
  settledEntries(groups: Groups, placed: Placed): Groups {
    const kept: (string | number)[] = [];
    for (const [code, value] of pairsOf(this.settled(groups, placed))) {
      if ((code === 350 || code === 360) && value === '0') kept.length -= kept.at(-2) === 3 ? 2 : 0;
      else kept.push(code, value);
    }
    return kept;
  }

  private putHead(
    type: string,
    handle: string,
    owner: string,
    links: Groups,
    dictionary?: string,
    table?: string,
  ): void {
    const { out } = this;
    out.put(0, type, 2, table, type === 'DIMSTYLE' ? 105 : 5, handle);
    if (this.version === 'r12') return;
    for (let i = 0; i < links.length; i += 2) {
      if (links[i] === 102 && links[i + 2] === 102 && links[i + 3] === '}') i += 2;
      else out.put(links[i], links[i + 1]);
    }
    if (dictionary) out.put(102, '{ACAD_XDICTIONARY', 360, dictionary, 102, '}');
    out.put(330, owner);
  }

  private linksOf({ links = [] }: Attached, placed: Placed, stays: (target: Handle) => boolean): Groups {
    return mapGroups(links, (code, value) =>
      !isPointerCode(code) ? value : stays(handleIn(value)) ? this.targetOf(value, placed) : undefined,
    );
  }

  /** Begins a record. Its extended data follows once its own groups have been put, and its objects come at the end. A TABLE has its name before its handle. */
  begin(type: string, owner: string, placed: Placed, entry?: OwnEntry, table?: string): string {
    const { handle, foreign = {}, objects = [] } = placed;
    if (!placed.foreign && !entry && !table && !placed.reactors) return this.out.begin(type, owner, handle);
    const carried = objects.find((each) => each.handle === foreign.dictionary && isDictionary(each.type));
    const dictionary = carried ? placed.own?.get(carried.handle) : entry && this.out.newHandle();
    // A reactor is stale unless its target goes out with the link that it came with.
    const stays = (target: Handle): boolean =>
      !placed.isCopy && (this.plan.carried.has(target) || hexOf(target) === owner);
    const links = placed.reactors
      ? [102, '{ACAD_REACTORS', ...placed.reactors.flatMap((reactor) => [330, reactor]), 102, '}']
      : this.linksOf(foreign, placed, stays);
    this.putHead(type, handle, owner, links, dictionary, table);
    if (foreign.extended) this.out.extended = this.extendedOf(type, placed);
    for (const groups of foreign.stored ?? [])
      this.stored.push(mapGroups(groups, (code, value) => (code === 320 ? handle : value)));
    if (!dictionary && objects.length === 0) return handle;
    this.deferred.push(() => {
      const added = entry ? [3, entry.name, 360, entry.handle] : [];
      if (dictionary && !carried) {
        this.out.begin('DICTIONARY', handle, dictionary);
        this.out.put(100, 'AcDbDictionary', 280, 1, 281, 1, ...added);
      }
      for (const object of objects)
        this.writeObject(object, placed, object === carried ? added : (this.addedEntries.get(object.handle) ?? []));
      if (dictionary) entry?.write(dictionary);
    });
    return handle;
  }

  /** A text style's font, and a hatch's origin and gradient, are repeated in extended data that an edit makes stale. */
  private extendedOf(type: string, placed: Placed): Groups {
    const repeats = (list: Groups): boolean =>
      (type === 'STYLE' || type === 'HATCH') && /^(ACAD|GRADIENTCOLOR\dACI)$/.test(applicationOf(list));
    const extended = placed.foreign?.extended ?? [];
    return this.settled(
      placed.isEdited ? applicationsIn(extended).flatMap((list) => (repeats(list) ? [] : list)) : extended,
      placed,
    );
  }

  /** The carried groups of a record that Casement writes itself. With no type they are those that any entity may have. */
  carriedGroups(placed: Placed, type?: string): Groups {
    const known = type === undefined ? ENTITY_GROUPS : CARRIED_GROUPS.get(type);
    if (!known || !placed.foreign?.groups) return [];
    return mapGroups(this.settled(placed.foreign.groups, placed), (code, value) => {
      if (isPointerCode(code) && value === '0') return undefined;
      if (known.early.includes(code) || (known.late.includes(code) && isAtLeast(this.version, '2007'))) return value;
      if (known.late.includes(code) && type === 'DIMSTYLE' && value !== 0)
        this.report.note('Left out {n} dimension settings that this version lacks');
      return undefined;
    });
  }

  /** A whole foreign record's groups, without those that came after the version that is written. */
  earlyEnough(groups: Groups, type: string): Groups {
    if (!this.plan.isDowngrade || isAtLeast(this.version, '2007')) return groups;
    const late = CARRIED_GROUPS.get(type)?.late ?? [];
    return mapGroups(groups, (code, value) => (late.includes(code) || code === 348 ? undefined : value));
  }

  private writeObject(object: ForeignObject, placed: Placed, added: Groups): void {
    const { type, groups: given = [], extended = [] } = object;
    const own = (handle: Handle | undefined): string | undefined => placed.own?.get(handle ?? 0);
    const links = this.linksOf(object, placed, (target) => !placed.isCopy || own(target) !== undefined);
    this.putHead(type, own(object.handle) as string, own(object.owner) ?? placed.handle, links, own(object.dictionary));
    const member = MEMBER_CODES.get(type);
    let groups = isDictionary(type) ? this.settledEntries(given, placed) : this.settled(given, placed);
    if (member) groups = mapGroups(groups, (code, value) => (code === member && value === '0' ? undefined : value));
    if (type === 'FIELDLIST') {
      const count = [...pairsOf(groups)].filter(([code]) => code === member).length;
      groups = mapGroups(groups, (code, value) => (code === 90 ? count : value));
    }
    this.out.putForeign([...groups, ...added, ...this.settled(extended, placed)]);
  }
}
