/**
 * Makes a DWG of version 2000 from the same drawing's DXF, through acad-ts. Of its later versions LibreDWG loses
 * entities. The result is read again, and whatever did not come through is reported.
 */

import * as acad from '@node-projects/acad-ts';
import { messageOf, UserError } from '../../base/errors';
import { Report } from '../../base/report';
import type { Drawing } from '../../model/document/drawing';
import { DxfReader } from '../dxf/read/reader';
import type { DrawingReader } from '../reader';
import type { Bytes } from '../written';
import { documentOf } from './from-dxf';
import { noteDifferences } from './read-back';
import { DwgReader } from './reader';

function drawingIn(bytes: Uint8Array, reader: DrawingReader): Drawing {
  reader.push(bytes);
  return reader.finish().drawing;
}

export function dwgOf(dxf: Uint8Array): { bytes: Bytes; warnings: readonly string[] } {
  try {
    const bytes = acad.DwgWriter.writeToBuffer(documentOf(dxf)) as Bytes;
    const report = new Report();
    noteDifferences(drawingIn(dxf, new DxfReader(false)), drawingIn(bytes, new DwgReader()), report);
    return { bytes, warnings: report.lines };
  } catch (error) {
    throw new UserError(
      `the drawing cannot be written as DWG (${messageOf(error).split('\n')[0].slice(0, 120)}); save it as DXF`,
    );
  }
}
