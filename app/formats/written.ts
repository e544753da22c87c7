import type { ImageFile } from '../model/records/tables';

/** A file on its way out. */
export interface Written {
  readonly chunks: Iterable<Bytes>;
  /** What it could not hold. It is complete once all the chunks have been taken. */
  warnings(): readonly string[];
  /** The images that it only names, which have to go beside it. They too are known at the end. */
  images?(): readonly ImageFile[];
}

export type Bytes = Uint8Array<ArrayBuffer>;

/** The next bytes of a file, or bytes to put over its first, which a format that points forwards learns only at its end. */
export type FilePart = Bytes | { readonly start: Bytes };

/** Makes a zlib stream. The platform provides it. */
export type Deflate = (input: AsyncIterable<Bytes>) => AsyncIterable<Uint8Array>;
