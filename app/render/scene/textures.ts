import { fromBase64 } from '../../base/base64';
import { messageOf } from '../../base/errors';
import { memoize } from '../../base/memoize';
import type { ImageFile } from '../../model/records/tables';
import { decodeImage } from '../../raster/image/decode';
import { type Texture, toTexture } from '../../raster/texture';

const decoded = memoize<ImageFile, Texture | string>();
const tables = new WeakMap<readonly ImageFile[], Map<string, Texture>>();

/** Decodes an image, or returns the reason why it cannot be decoded, which is reported when the drawing is opened. */
function textureOrFault(file: ImageFile): Texture | string {
  return decoded(file, () => {
    try {
      return toTexture(decodeImage(fromBase64(file.base64)));
    } catch (error) {
      return messageOf(error);
    }
  });
}

export function textureOf(file: ImageFile): Texture | undefined {
  const texture = textureOrFault(file);
  return typeof texture === 'string' ? undefined : texture;
}

export function warningsAbout(file: ImageFile): string[] {
  return textureOf(file) ? [] : [`Image "${file.name}" shows only its frame: ${textureOrFault(file)}`];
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
