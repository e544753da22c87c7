import { randomUUID } from 'node:crypto';
import { basename, dirname } from 'node:path';
import { UserError } from '../../app/errors';
import type { GrantedFile } from './bridge';

/** The files that the user has chosen, which are the only ones that the page can reach. */
export class Grants {
  private readonly files = new Map<string, { readonly path: string; readonly writable: boolean }>();
  /** Where the next dialog opens. */
  folder: string | undefined;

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

  private grant(path: string, writable: boolean): GrantedFile {
    const token = randomUUID();
    this.files.set(token, { path, writable });
    this.folder = dirname(path);
    return { token, name: basename(path) };
  }
}
