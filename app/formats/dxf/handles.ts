import type { Handle } from '../../model/records/identity';

export const hexOf = (handle: Handle): string => handle.toString(16).toUpperCase();

/** A set of handles. They mostly come in runs, so a word of bits for each 16 keeps a million of them small. */
export class HandleSet {
  private readonly words = new Map<number, number>();
  greatest = 0;

  has(handle: Handle): boolean {
    return ((this.words.get(Math.floor(handle / 16)) ?? 0) & (1 << (handle % 16))) !== 0;
  }

  /** Returns whether the handle was new to the set. */
  add(handle: Handle): boolean {
    const key = Math.floor(handle / 16);
    const word = this.words.get(key) ?? 0;
    const bit = 1 << (handle % 16);
    this.words.set(key, word | bit);
    this.greatest = Math.max(this.greatest, handle);
    return (word & bit) === 0;
  }

  delete(handle: Handle): void {
    const key = Math.floor(handle / 16);
    this.words.set(key, (this.words.get(key) ?? 0) & ~(1 << (handle % 16)));
  }
}
