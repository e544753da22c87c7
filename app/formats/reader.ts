import type { StoredView } from '../model/camera/viewport';
import type { Drawing } from '../model/document/drawing';

export interface DrawingRead {
  readonly drawing: Drawing;
  readonly warnings: readonly string[];
  readonly storedView?: StoredView;
  /** Its links have still to be given their names, once its solids can be evaluated. */
  readonly isVersion1?: boolean;
}

/** Takes a file's bytes in pieces of any size. Either method may throw a `FileError`. */
export interface DrawingReader<Result = DrawingRead> {
  push(chunk: Uint8Array): void;
  finish(): Result;
}

export const FOREIGN_FILE = 'this is not a DXF, DWG or Casement drawing, a STEP file, nor an STL or OBJ mesh';
