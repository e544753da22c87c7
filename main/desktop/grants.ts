import { randomUUID } from 'node:crypto';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { UserError } from '../../app/base/errors';
import type { GrantedFile } from './bridge';

interface Source {
  readonly token: string;
  readonly stamp: string | undefined;
}

const stampOfFile = (path: string): Promise<string | undefined> =>
  stat(path).then(
    ({ size, mtimeMs }) => `${size} ${mtimeMs}`,
    () => undefined,
  );

/** The files that the user has chosen, which are the only ones that the page can reach. */
export class Grants {
  private readonly files = new Map<string, { readonly path: string; readonly writable: boolean }>();

  private readonly sources = new Map<string, Source>();
  private readonly stamps = new Map<string, string | undefined>();

  /** Grants a file for opening. Only a drawing that can be saved in its own format may be written over. */
  forOpening(path: string): GrantedFile {
    return this.grant(path, /\.(casement|dxf|dwg)$/i.test(path));
  }

  forSaving(path: string): GrantedFile {
    return this.grant(path, true);
  }

  /** Grants a journal. Reading it counts as reading the drawing's own file as it was when the journal was written. */
  forJournal(path: string, source: Source | undefined): GrantedFile {
    const journal = this.grant(path, false);
    if (source) this.sources.set(journal.token, source);
    return journal;
  }

  pathOf(token: string, purpose: 'read' | 'write'): string {
    const file = this.files.get(token);
    if (!file || (purpose === 'write' && !file.writable)) throw new UserError('That file was not chosen for this');
    return file.path;
  }

  /** Returns the file's size and modification time from when the page last read or wrote it. */
  stampOf(token: string): string | undefined {
    return this.stamps.get(token);
  }

  async noteAsSeen(token: string): Promise<void> {
    const source = this.sources.get(token) ?? { token, stamp: await stampOfFile(this.pathOf(token, 'read')) };
    this.stamps.set(source.token, source.stamp);
  }

  /** Tests whether another program has written the file since the page read it. A deleted file counts as unchanged. */
  async hasChanged(token: string): Promise<boolean> {
    const now = await stampOfFile(this.pathOf(token, 'read'));
    return now !== undefined && now !== this.stamps.get(token);
  }

  /** A path always gets the same token, which is how the page knows that it already has the file open. */
  private grant(path: string, writable: boolean): GrantedFile {
    const [token = randomUUID(), old] = [...this.files].find(([, file]) => file.path === path) ?? [];
    this.files.set(token, { path, writable: writable || old?.writable === true });
    return { token, name: basename(path) };
  }
}
