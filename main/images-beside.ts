import { writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { messageOf } from '../app/base/errors';
import { quoted } from '../app/base/file-error';
import { placesOf } from '../app/formats/linked-paths';
import { isPicture } from '../app/raster/image/decode';
import { causeOf } from './file-errors';
import { readBeside } from './files';

/**
 * Puts an image beside the DXF or DWG that names it by `path`, unless it is there already, and gives any warnings. The
 * path comes from a drawing, so only its last part is used, only a picture is written, and no file is replaced.
 */
export async function putImageBeside(drawing: string, path: string, bytes: Uint8Array): Promise<string[]> {
  const refusal = (cause: string): string[] => [`Image ${quoted(path)} was not written beside the drawing: ${cause}`];
  const places = placesOf(path);
  for (const place of places) {
    const there = await readBeside(drawing, place);
    if (there) return Buffer.compare(there, bytes) === 0 ? [] : refusal('another file has its name');
  }
  const name = places.at(-1) ?? '';
  if (!/^[^/]+\.(png|jpe?g|bmp)$/i.test(name) || !isPicture(bytes)) return refusal('its name is not that of a picture');
  return writeFile(join(dirname(drawing), name), bytes, { flag: 'wx' }).then(
    () => [],
    (error) => refusal(messageOf(causeOf(error, 'written'))),
  );
}
