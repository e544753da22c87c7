import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The file that a command-line argument names. Linux launchers hand files over as `file://` URLs. */
export function pathOfArgument(argument: string, folder = '.'): string {
  try {
    if (/^file:\//i.test(argument)) return fileURLToPath(argument);
  } catch {
    // A URL that names no local file is taken as a path, and is then reported as missing.
  }
  return resolve(folder, argument);
}
