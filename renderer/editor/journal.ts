/** Appends each of a drawing's finished commands to its recovery journal, in the background. */

import { messageOf } from '../../app/base/errors';
import { JournalWriter } from '../../app/formats/casement/journal';
import type { Drawing } from '../../app/model/document/drawing';
import type { DrawingStore } from '../../app/model/document/store';
import type { JournalStore } from '../platform/platform';

interface Owner {
  readonly name: string;
  readonly token: string | undefined;
  say(text: string, kind: 'error'): void;
}

interface OpenJournal {
  readonly id: string;
  readonly writer: JournalWriter;
  /** These are the sizes of the journal's first record and of the whole journal. */
  firstBytes?: number;
  bytes: number;
}

/** A journal is begun afresh once it has doubled and grown by this much. */
const SPARE_BYTES = 1 << 24;

export class Journal {
  /** `kept` says that a crash now would lose no finished command. */
  state: 'kept' | 'writing' | 'failed' = 'kept';
  private open: OpenJournal | undefined;
  /** These older journals stay on the disk until a newer one is safely written. */
  private readonly superseded: string[] = [];
  private seen: readonly unknown[];
  private waiting: { readonly drawing: Drawing; readonly modified: boolean } | undefined;
  private writing: Promise<void> | undefined;
  private complained = false;
  private readonly stop: () => void;

  constructor(
    private readonly journals: JournalStore,
    private readonly store: DrawingStore,
    private readonly owner: Owner,
  ) {
    this.seen = [store.revision, store.savedRevision];
    this.stop = store.subscribe(() => this.follow());
  }

  /** Takes over from the journal that the drawing was recovered from. */
  supersede(id: string): void {
    this.superseded.push(id);
  }

  async discard(): Promise<void> {
    this.stop();
    this.waiting = undefined;
    await this.writing;
    this.retire();
    await Promise.allSettled(this.superseded.splice(0).map((id) => this.journals.drop(id)));
  }

  private follow(): void {
    const { store } = this;
    if (store.mark > 0 || (store.revision === this.seen[0] && store.savedRevision === this.seen[1])) return;
    this.seen = [store.revision, store.savedRevision];
    this.waiting = { drawing: store.drawing, modified: store.modified };
    this.state = 'writing';
    this.writing ??= Promise.resolve().then(() => this.catchUp());
  }

  private async catchUp(): Promise<void> {
    let failure: string | undefined;
    for (let next = this.waiting; next; next = this.waiting) {
      this.waiting = undefined;
      failure = await this.write(next.drawing, next.modified).then(
        () => undefined,
        (error) => this.abandon(error),
      );
    }
    this.writing = undefined;
    this.state = failure ? 'failed' : 'kept';
    if (failure && !this.complained)
      this.owner.say(`A crash would lose the latest changes, so save soon. ${failure}`, 'error');
    this.complained = failure !== undefined;
    this.store.notify();
  }

  private async write(drawing: Drawing, modified: boolean): Promise<void> {
    const { journals, owner } = this;
    if (this.open && this.open.bytes > 2 * (this.open.firstBytes ?? 0) + SPARE_BYTES) this.retire();
    if (modified) this.open ??= { id: crypto.randomUUID(), writer: new JournalWriter(), bytes: 0 };
    const { open } = this;
    if (open) {
      for (const chunk of open.writer.recordOf(drawing)) {
        await journals.append(open.id, chunk);
        open.bytes += chunk.length;
      }
      await journals.settle(open.id, modified ? { name: owner.name, token: owner.token } : null);
      open.firstBytes ??= open.bytes;
    }
    for (const id of this.superseded.splice(0)) await journals.drop(id);
  }

  /**
   * Gives up a journal after a failed write. Nothing can follow a torn record, so the next command begins a new
   * journal. A journal that never held a whole drawing is deleted at once.
   */
  private async abandon(error: unknown): Promise<string> {
    if (this.open && this.open.firstBytes === undefined) await this.journals.drop(this.open.id).catch(() => {});
    this.retire();
    return messageOf(error);
  }

  private retire(): void {
    if (this.open) this.superseded.push(this.open.id);
    this.open = undefined;
  }
}
