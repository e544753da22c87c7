/** Passes STEP text to and from Open CASCADE, which reads and writes only files of its own file system. */

import { UserError } from '../../base/errors';
import { consume, oc, orRefuse } from '../../model/solid/kernel/occt';
import type { Shape } from '../../model/solid/kernel/topology';

const PATH = '/exchange.step';
const DONE = 'IFSelect_RetDone';

export const UNWRITABLE = 'a solid has a face that STEP cannot hold';

/** The shape of one instance, in a file whose instances are numbered in order from 1, or else of the whole file. */
export function shapeInText(text: string, id?: number): Shape | undefined {
  oc.FS.writeFile(PATH, text);
  try {
    return consume(new oc.STEPControl_Reader(), (reader) =>
      reader.ReadFile(PATH) === DONE && (id === undefined ? reader.TransferRoots() : reader.TransferOne(id))
        ? reader.OneShape()
        : undefined,
    );
  } finally {
    oc.FS.unlink(PATH);
  }
}

/** A whole file in millimetres and radians, which keeps the shape's own numbers. */
export function textOfShape(shape: Shape): string {
  const isWritten = orRefuse(UNWRITABLE, () =>
    consume(
      new oc.STEPControl_Writer(),
      (writer) =>
        writer.Transfer(shape, 'STEPControl_AsIs', true, new oc.Message_ProgressRange()) === DONE &&
        writer.Write(PATH) === DONE,
    ),
  );
  if (!isWritten) throw new UserError(UNWRITABLE);
  const text = oc.FS.readFile(PATH, { encoding: 'utf8' });
  oc.FS.unlink(PATH);
  return text;
}
