/** Where to look for a file that a drawing names. Only the drawing's folder and what lies below it are searched. */

/** Reads a file in the drawing's folder or below it. Undefined where there is none. */
export type ReadBeside = (relativePath: string) => Promise<Uint8Array | undefined>;

/** `path` counted from `folder`, with its dots resolved. Undefined where it is absolute or leaves the drawing's folder. */
function resolved(folder: readonly string[], path: readonly string[]): string[] | undefined {
  const parts = [...folder];
  for (const part of path) {
    if (part === '' || part.includes(':')) return undefined;
    if (part !== '..') parts.push(part);
    else if (parts.pop() === undefined) return undefined;
  }
  return parts;
}

const MOST_FOLDERS_TRIED = 4;

/**
 * The paths to try, the likeliest first. A path from another machine is tried by its last few folders and then by its file
 * name, since a project is usually sent with its folders as they were. `from` is the path of the file that names it.
 */
export function placesOf(path: string, from = ''): string[] {
  const parts = path.split(/[\\/]/).filter((part) => part !== '.');
  const folder = from.split('/').slice(0, -1);
  const tails = parts.map((_, start) => parts.slice(start)).slice(-MOST_FOLDERS_TRIED - 1);
  const places = [parts, ...tails].flatMap((tail) => [resolved(folder, tail), resolved([], tail)]);
  return [...new Set(places.flatMap((place) => (place?.length ? place.join('/') : [])))];
}
