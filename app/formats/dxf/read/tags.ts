/** A DXF file is a run of tags, each a group code and a value. Text and binary files give the same tags. */

/**
 * A number that could not be read arrives as its text, and is an error only if it is needed.
 * So does a 64-bit integer that a double cannot hold. Binary values arrive in hexadecimal.
 */
export type TagSink = (code: number, value: string | number, position: number) => void;

export interface TagSource {
  /** What a position counts. */
  readonly unit: 'line' | 'byte';
  readonly position: number;
  push(chunk: Uint8Array): void;
  finish(): void;
  /** Ignores all that follows. */
  stop(): void;
}
