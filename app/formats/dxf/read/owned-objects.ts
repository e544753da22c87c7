/** Gives each object of a file to the record that owns it. The objects come last, so this runs once all has been read. */

import {
  ATTACHED_LISTS,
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
import { isDictionary } from '../foreign-rules';
import { type HandleSet, hexOf } from '../handles';
import { attachedTo, type Mutable } from './attached';
import type { DxfRecord } from './record';

const isOwnerCode = (code: number): boolean => code >= 350 && code <= 369;

/** The writer makes these from the drawing, under the handles that they had. */
const COMPANIONS = new Set(['SORTENTSTABLE', 'IMAGEDEF_REACTOR']);

/** AutoCAD reads an object by its subclasses. Only one that holds nothing, such as a placeholder, has none. */
const isWellFormed = (record: DxfRecord): boolean =>
  record.rawText(100) !== '' ||
  (!isDictionary(record.type) && record.codes.every((code) => [5, 102, 330, 360].includes(code) || code >= 1000));

export class OwnedObjects {
  /** By the handle that the file gives it, each object that has not been taken yet. */
  private readonly free = new Map<Handle, DxfRecord>();
  private readonly byOwner = new Map<Handle, Handle[]>();

  constructor(
    private readonly handles: HandleSet,
    private readonly canCarry: (type: string) => boolean,
  ) {}

  add(record: DxfRecord): void {
    const [handle, owner] = [handleIn(record.handle(5)), handleIn(record.owner)];
    if (!(handle > 0) || this.free.has(handle)) return;
    this.free.set(handle, record);
    if (!this.byOwner.has(owner)) this.byOwner.set(owner, []);
    this.byOwner.get(owner)?.push(handle);
  }

  /** Takes an object, so that nothing else can own it. */
  take(handle: Handle): DxfRecord | undefined {
    const record = this.free.get(handle);
    this.free.delete(handle);
    return record;
  }

  get untaken(): DxfRecord[] {
    return [...this.free.values()];
  }

  /** A handle for a record whose own is missing or belongs to another. */
  newHandle(): Handle {
    this.handles.add(this.handles.greatest + 1);
    return this.handles.greatest;
  }

  /** Adds to the foreign data all that it owns. `pointers` are further groups of the same record. */
  attach(foreign: Mutable<Foreign> & { handle: Handle }, pointers?: Attached['groups']): void {
    const objects: Mutable<ForeignObject>[] = [];
    const renumbered = new Map<Handle, Handle>();
    const takeOwnedBy = (owner: Attached & { handle: Handle }, more?: Attached['groups']): void => {
      const named = [...pairsOf(owner.groups), ...pairsOf(more)].flatMap(([code, value]) =>
        isOwnerCode(code) ? handleIn(value) : [],
      );
      for (const given of [owner.dictionary ?? 0, ...named, ...(this.byOwner.get(owner.handle) ?? [])]) {
        const record = this.free.get(given);
        if (!record || !(COMPANIONS.has(record.type) || (this.canCarry(record.type) && isWellFormed(record)))) continue;
        // An XRECORD's groups may name an object that has another owner.
        const stated = handleIn(record.owner);
        if (stated !== owner.handle && given !== owner.dictionary && this.free.has(stated)) continue;
        this.free.delete(given);
        const handle = record.ownHandle ?? this.newHandle();
        if (handle !== given) renumbered.set(given, handle);
        if (COMPANIONS.has(record.type)) foreign.companion = handle;
        else objects.push({ type: record.type, handle, owner: owner.handle, ...attachedTo(record) });
      }
    };
    takeOwnedBy(foreign, pointers);
    for (const object of objects) takeOwnedBy(object);
    for (const holder of [foreign, ...objects]) this.settlePointers(holder, renumbered);
    if (objects.length > 0) foreign.objects = objects;
  }

  /** A pointer to nothing becomes null, since its handle may yet be given to a new record. */
  settled(groups: Groups, renumbered?: ReadonlyMap<Handle, Handle>): Groups {
    return mapGroups(groups, (code, value) => {
      if (!isPointerCode(code)) return value;
      const target = (isOwnerCode(code) ? renumbered?.get(handleIn(value)) : undefined) ?? handleIn(value);
      return this.handles.has(target) ? hexOf(target) : '0';
    });
  }

  private settlePointers(holder: Mutable<Foreign | ForeignObject>, renumbered: ReadonlyMap<Handle, Handle>): void {
    if (holder.dictionary) holder.dictionary = renumbered.get(holder.dictionary) ?? holder.dictionary;
    if (holder.groups && isDictionary(holder.type ?? ''))
      holder.groups = mapGroups(holder.groups, (code, value) => (code === 3 ? String(value).trim() : value));
    for (const name of ATTACHED_LISTS) {
      const list = holder[name];
      if (list) holder[name] = this.settled(list, renumbered);
    }
  }
}
