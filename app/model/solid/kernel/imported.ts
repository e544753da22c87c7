/** Keeps another program's solid in a recipe, as the kernel's own text, deflated, in base 64. */

import { deflateSync, inflateSync } from 'fflate';
import { fromBase64, toBase64 } from '../../../base/base64';
import { UserError } from '../../../base/errors';
import { oc } from './occt';
import type { Shape } from './topology';

export function packBrep(shape: Shape): string {
  oc.BRepTools.Clean(shape, true);
  return toBase64(deflateSync(new TextEncoder().encode(oc.BRepToolsWrapper.Write(shape))));
}

export function unpackBrep(brep: string): Shape {
  let text: string;
  try {
    text = new TextDecoder().decode(inflateSync(fromBase64(brep)));
  } catch {
    text = '';
  }
  const shape = text ? oc.BRepToolsWrapper.Read(text) : undefined;
  if (!shape || shape.IsNull()) throw new UserError('The data of an imported solid is damaged');
  return shape;
}
