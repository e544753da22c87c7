/** Embeds in a drawing the images that another program's file refers to by path. */

import { toBase64 } from '../../base/base64';
import { Report } from '../../base/report';
import type { Drawing } from '../../model/document/drawing';
import { mapAllReferences } from '../../model/document/spaces';
import { visitingNames } from '../../model/records/references';
import type { ImageFile } from '../../model/records/tables';
import { findNamed, nameKey } from '../../model/records/tables';
import { textureOf, warningsAbout } from '../../render/scene/textures';
import { placesOf, type ReadBeside } from '../linked-paths';

const MISSING = "Image {names} is not in the drawing's folder, and only its frame is shown";

export async function withLinkedImages(
  drawing: Drawing,
  read: ReadBeside | undefined,
): Promise<{ drawing: Drawing; warnings: readonly string[] }> {
  const paths = new Map<string, string>();
  mapAllReferences(
    drawing,
    visitingNames((table, name) => {
      if (table === 'images' && !paths.has(nameKey(name)) && !findNamed(drawing.images, name))
        paths.set(nameKey(name), name);
    }),
  );
  const [images, report]: [ImageFile[], Report] = [[], new Report()];
  for (const name of paths.values()) {
    let bytes: Uint8Array | undefined;
    for (const place of placesOf(name)) bytes ??= await read?.(place);
    const file = bytes && { name, base64: toBase64(bytes) };
    if (file && textureOf(file)) images.push(file);
    else if (file) for (const warning of warningsAbout(file)) report.note(warning);
    else report.noteName(MISSING, `"${name}"`);
  }
  const warnings = report.lines;
  return { drawing: images.length > 0 ? { ...drawing, images: [...drawing.images, ...images] } : drawing, warnings };
}
