/** Holds the current drawing and its history. Changes gather into a step, which is committed or rolled back whole. */

import { type Draft, Immer } from 'immer';
import type { Matrix } from '../../geometry/matrix';
import type { Handle } from '../records/identity';
import { withField } from '../records/references';
import type { Drawing } from './drawing';
import { checkStep } from './integrity';

// Freezing makes V8 box every coordinate, and would walk a whole imported drawing on its first edit.
const immer = new Immer({ autoFreeze: false });

export type Mutation = (draft: Draft<Drawing>) => void;

/** What the block in the editor stands for, where it is the profile of a solid's feature. */
export interface ProfileEdit {
  readonly solid: Handle | undefined;
  readonly feature: string;
  readonly title: string;
  /** It takes the profile's plane to the block's. */
  readonly toFlat: Matrix;
  /** For each curve that the profile was opened with, the side that it is. */
  readonly sides: ReadonlyMap<Handle | undefined, number>;
}

/** The block that is being edited. That is no part of the drawing, but undoing goes back into it and out of it. */
export interface BlockEdit {
  readonly handle: Handle | undefined;
  /** The drawing as it was when the block was opened, from which discarding restores the block. */
  readonly opened: Drawing;
  readonly profile?: ProfileEdit;
}

interface Change {
  /** The two share all that did not change. */
  readonly before: Drawing;
  readonly after: Drawing;
  readonly blockEditBefore: BlockEdit | undefined;
  readonly blockEditAfter: BlockEdit | undefined;
}

/** Gives `current` the fields in which `to` differs from `from`, and leaves it the rest, such as where it is looking. */
function withChangedFields<T extends object>(current: T, from: T, to: T): T {
  const next = { ...current };
  for (const key of Object.keys({ ...from, ...to }) as (keyof T)[]) {
    if (!(key in to)) delete next[key];
    else if (from[key] !== to[key]) next[key] = to[key];
  }
  return next;
}

function replayed(current: Drawing, from: Drawing, to: Drawing): Drawing {
  const settings =
    from.settings === to.settings ? current.settings : withChangedFields(current.settings, from.settings, to.settings);
  return { ...withChangedFields(current, from, to), settings };
}

interface Step {
  readonly label: string;
  readonly changes: readonly Change[];
}

/** Stands for a point in the history. Two are the same only where the drawing's content is. */
export type Revision = object;

const OPENED: Revision = {};

export class DrawingStore {
  private readonly done: Step[] = [];
  private undone: Step[] = [];
  private pending: Change[] = [];
  private saved = OPENED;
  private readonly listeners = new Set<() => void>();

  private edit: BlockEdit | undefined;
  /** Undoing does not wind this back, so a handle is not given twice. */
  private nextHandle: Handle;
  private savedNextHandle = 0;

  constructor(private current: Drawing) {
    this.nextHandle = current.nextHandle;
  }

  get blockEdit(): BlockEdit | undefined {
    return this.edit;
  }

  /** The drawing without the open step. */
  get committed(): Drawing {
    return this.pending[0]?.before ?? this.current;
  }

  readonly newHandle = (): Handle => this.nextHandle++;

  get drawing(): Drawing {
    return this.current;
  }

  get revision(): Revision {
    return this.pending.at(-1) ?? this.done.at(-1)?.changes.at(-1) ?? OPENED;
  }

  get savedRevision(): Revision {
    return this.saved;
  }

  /** Undoing past a save is a change too. */
  get modified(): boolean {
    return this.revision !== this.saved;
  }

  get undoLabel(): string | undefined {
    return this.done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.undone.at(-1)?.label;
  }

  /** The number of changes in the open step, to pass to `rollBack`. */
  get mark(): number {
    return this.pending.length;
  }

  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  change(mutation: Mutation): void {
    const before = this.current;
    const changed = immer.produce(before, (draft) => void mutation(draft));
    if (changed !== before) this.push(withField(changed, 'nextHandle', this.nextHandle), this.edit);
  }

  /** Opens a block, or with none closes it, as a change. */
  editBlock(edit: BlockEdit | undefined): void {
    this.push(this.current, edit);
  }

  /** Changes how the drawing is looked at. That is saved with it, but is no step and no unsaved change. */
  changeView(mutation: Mutation): void {
    this.publish(immer.produce(this.current, (draft) => void mutation(draft)));
  }

  /** Throws where the step would break a rule of the drawing. With `merging`, it joins a step of the same label just before it, as the moves of one drag should. */
  commit(label: string, merging = false): void {
    if (this.pending.length === 0) return;
    checkStep(this.committed, this.current);
    const earlier = merging && this.undoLabel === label ? this.done.pop() : undefined;
    this.done.push({ label, changes: [...(earlier?.changes ?? []), ...this.pending] });
    this.pending = [];
    this.undone = [];
    this.notify();
  }

  rollBack(mark = 0): void {
    if (this.pending.length > mark) this.revert(this.pending.splice(mark));
  }

  /** Returns the step's label, or undefined where there is none to undo. */
  undo(): string | undefined {
    this.rollBack();
    const step = this.done.pop();
    if (!step) return undefined;
    this.undone.push(step);
    this.revert(step.changes);
    return step.label;
  }

  redo(): string | undefined {
    this.rollBack();
    const step = this.undone.pop();
    if (!step) return undefined;
    this.done.push(step);
    this.edit = step.changes[step.changes.length - 1].blockEditAfter;
    this.publish(step.changes.reduce((drawing, { before, after }) => replayed(drawing, before, after), this.current));
    return step.label;
  }

  /** Takes the revision that was written, since the drawing may have moved on while the file was being saved. */
  markSaved(revision: Revision): void {
    this.saved = revision;
    this.savedNextHandle = this.current.nextHandle;
    this.notify();
  }

  /** No file has any of its revisions, as after a recovery. */
  markUnsaved(): void {
    this.markSaved({});
  }

  /** Tells the listeners that something about the drawing has changed. */
  notify(): void {
    for (const listener of this.listeners) listener();
  }

  private push(after: Drawing, blockEditAfter: BlockEdit | undefined): void {
    this.pending.push({ before: this.current, after, blockEditBefore: this.edit, blockEditAfter });
    this.edit = blockEditAfter;
    this.publish(after);
  }

  private revert(changes: readonly Change[]): void {
    this.edit = changes[0].blockEditBefore;
    this.publish(changes.reduceRight((drawing, { before, after }) => replayed(drawing, after, before), this.current));
  }

  private publish(drawing: Drawing): void {
    // A handle that has been in a file stays used, even where what had it is undone.
    this.current = withField(drawing, 'nextHandle', Math.max(drawing.nextHandle, this.savedNextHandle));
    this.notify();
  }
}
