import type { ImageFile } from '../document/tables';
import { decodeImage, fromBase64 } from '../formats/image/decode';
import { type Texture, toTexture } from '../raster/texture';

const decoded = new WeakMap<ImageFile, Texture | undefined>();
const tables = new WeakMap<readonly ImageFile[], Map<string, Texture>>();

/** Undefined for a damaged file, of which opening the drawing warns. */
export function textureOf(file: ImageFile): Texture | undefined {
  if (!decoded.has(file)) {
    try {
      decoded.set(file, toTexture(decodeImage(fromBase64(file.base64))));
    } catch {
      decoded.set(file, undefined);
    }
  }
  return decoded.get(file);
}

export function texturesOf(files: readonly ImageFile[]): ReadonlyMap<string, Texture> {
  const entries = (): [string, Texture][] =>
    files
      .map((file) => [file.name, textureOf(file)])
      .filter((entry): entry is [string, Texture] => entry[1] !== undefined);
  const textures = tables.get(files) ?? new Map(entries());
  tables.set(files, textures);
  return textures;
}
