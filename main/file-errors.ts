/** Puts the system's file errors into plain words. */

import { UserError } from '../app/base/errors';
import { inFile } from '../app/base/file-error';

export const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EFBIG: 'it would be too large for the disk',
  EDQUOT: 'the disk quota is used up',
  EBUSY: 'another program is using it',
  ENAMETOOLONG: 'its name is too long',
};

export function causeOf(error: unknown, action: 'read' | 'written'): unknown {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code && syscall ? new UserError(`cannot be ${action}: ${CAUSES[code] ?? code}`) : error;
}

export const explained = (error: unknown, path: string, action: 'read' | 'written'): unknown =>
  inFile(path, causeOf(error, action));
