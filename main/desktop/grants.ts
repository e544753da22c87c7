import { randomUUID } from 'node:crypto';
import { basename } from 'node:path';
import { UserError } from '../../app/errors';
import type { GrantedFile } from './bridge';

/** The files that the user has chosen, which are the only ones that the page can reach. */
export class Grants {
  private readonly files = new Map<string, { readonly path: string; readonly writable: boolean }>();

  /** Another program's file is never written over. */
  forOpening(path: string): GrantedFile {
    return this.grant(path, path.toLowerCase().endsWith('.casement'));
  }

  forSaving(path: string): GrantedFile {
    return this.grant(path, true);
  }

  pathOf(token: string, purpose: 'read' | 'write'): string {
    const file = this.files.get(token);
    if (!file || (purpose === 'write' && !file.writable)) throw new UserError('That file was not chosen for this');
    return file.path;
  }

  /** A file keeps its token, by which the page knows that it has it open. */
  private grant(path: string, writable: boolean): GrantedFile {
    const [token = randomUUID(), old] = [...this.files].find(([, file]) => file.path === path) ?? [];
    this.files.set(token, { path, writable: writable || old?.writable === true });
    return { token, name: basename(path) };
  }
}
