/** Embeds in a drawing the images that another program's file refers to by path. */

import type { Drawing } from '../../model/document/drawing';
import { mapAllReferences } from '../../model/document/spaces';
import { visitingNames } from '../../model/records/references';
import type { ImageFile } from '../../model/records/tables';
import { findNamed, nameKey } from '../../model/records/tables';
import { toBase64 } from '../../raster/image/decode';
import { textureOf, warningsAbout } from '../../render/scene/textures';

/** Reads a file in the drawing's folder or below it. Undefined where there is none. */
export type ReadBeside = (relativePath: string) => Promise<Uint8Array | undefined>;

/** Lists the paths to try for an image. A path that leaves the drawing's folder is tried by its file name alone. */
function placesOf(path: string): string[] {
  const parts = path.split(/[\\/]/).filter((part) => part !== '.');
  const leaves = parts.some((part) => part === '' || part === '..' || part.includes(':'));
  return [...new Set([...(leaves ? [] : [parts.join('/')]), parts[parts.length - 1] ?? ''])];
}

export async function withLinkedImages(
  drawing: Drawing,
  read: ReadBeside | undefined,
): Promise<{ drawing: Drawing; warnings: string[] }> {
  const paths = new Map<string, string>();
  mapAllReferences(
    drawing,
    visitingNames((table, name) => {
      if (table === 'images' && !paths.has(nameKey(name)) && !findNamed(drawing.images, name))
        paths.set(nameKey(name), name);
    }),
  );
  const [images, warnings]: [ImageFile[], string[]] = [[], []];
  for (const name of paths.values()) {
    let bytes: Uint8Array | undefined;
    for (const place of placesOf(name)) bytes ??= await read?.(place);
    const file = bytes && { name, base64: toBase64(bytes) };
    if (file && textureOf(file)) images.push(file);
    else
      warnings.push(
        ...(file
          ? warningsAbout(file)
          : [`Image "${name}" is not in the drawing's folder, and only its frame is shown`]),
      );
  }
  return { drawing: images.length > 0 ? { ...drawing, images: [...drawing.images, ...images] } : drawing, warnings };
}
