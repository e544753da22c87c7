/**
 * The recovery journals in the user's profile. Beside each one that holds unsaved work lies a label, and only those with
 * a label are offered back. One program runs on a profile at a time, so any journal that this page did not begin is left over.
 */

import { existsSync } from 'node:fs';
import { appendFile, mkdir, open, readdir, readFile, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import * as v from 'valibot';
import { writeAtomically } from '../atomic-file';
import { explained } from '../file-errors';
import { retryWhileLocked } from '../file-locks';

const labelSchema = v.object({
  name: v.string(),
  /** These are the drawing's own file, and its size and time when it was last read or saved. */
  path: v.optional(v.string()),
  stamp: v.optional(v.string()),
});
export type Label = v.InferOutput<typeof labelSchema>;

export interface RecoverableJournal extends Label {
  readonly id: string;
  readonly journalPath: string;
  readonly changedMs: number;
}

const remove = (path: string): Promise<void> => retryWhileLocked(() => rm(path, { force: true }));

export class Journals {
  /** These are the journals of the current page, each with the label that it has on the disk. */
  private readonly own = new Map<string, string | undefined>();

  constructor(private readonly folder: string) {}

  async append(id: string, bytes: Uint8Array): Promise<void> {
    const known = this.own.has(id);
    if (!known) this.own.set(id, undefined);
    await this.attempt(async () => {
      if (!known) await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await appendFile(this.pathOf(id, 'journal'), bytes);
    });
  }

  /** Flushes a journal. With no label its drawing is saved, and it is not offered back. */
  async settle(id: string, label: Label | undefined): Promise<void> {
    const text = label && JSON.stringify(label);
    await this.attempt(async () => {
      const file = await open(this.pathOf(id, 'journal'), 'r+');
      await file.datasync().finally(() => file.close());
      if (text === this.own.get(id)) return;
      const path = this.pathOf(id, 'label');
      await (text ? writeAtomically(path, [Buffer.from(text)]) : remove(path));
      this.own.set(id, text);
    });
  }

  async drop(id: string): Promise<void> {
    for (const kind of ['label', 'journal'] as const) await remove(this.pathOf(id, kind));
    this.own.delete(id);
  }

  /** Deletes the page's journals, once the window has closed with every drawing saved or discarded. */
  async dropOwn(): Promise<void> {
    await Promise.allSettled([...this.own.keys()].map((id) => this.drop(id)));
  }

  /** Releases the journals of a page that has crashed, so that they are offered for recovery. */
  disown(): void {
    this.own.clear();
  }

  /** Lists the journals that can be recovered, oldest first, and deletes those with nothing unsaved. */
  async left(): Promise<RecoverableJournal[]> {
    const found: RecoverableJournal[] = [];
    for (const file of await readdir(this.folder).catch(() => [])) {
      const [, id] = /^([\da-f-]{36})\.journal$/.exec(file) ?? [];
      if (!id || this.own.has(id)) continue;
      const journalPath = this.pathOf(id, 'journal');
      if (!existsSync(this.pathOf(id, 'label'))) await this.drop(id).catch(() => {});
      else found.push({ ...(await this.labelOf(id)), id, journalPath, changedMs: (await stat(journalPath)).mtimeMs });
    }
    return found.sort((a, b) => a.changedMs - b.changedMs);
  }

  /** Reads a journal's label. If that is damaged the journal is still offered, without its name. */
  private labelOf(id: string): Promise<Label> {
    return readFile(this.pathOf(id, 'label'), 'utf8')
      .then((text) => v.parse(labelSchema, JSON.parse(text)))
      .catch(() => ({ name: 'Recovered drawing' }));
  }

  private pathOf(id: string, kind: 'journal' | 'label'): string {
    return join(this.folder, `${id}.${kind}`);
  }

  private attempt(work: () => Promise<void>): Promise<void> {
    return work().catch((error) => Promise.reject(explained(error, this.folder, 'written')));
  }
}
