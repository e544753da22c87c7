import type { Bytes } from './png/write';

/** A file on its way out. */
export interface Written {
  readonly chunks: Iterable<Bytes>;
  /** What it could not hold. It is complete once all the chunks have been taken. */
  warnings(): readonly string[];
}
