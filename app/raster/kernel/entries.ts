/**
 * An entry in a strip's list is four words and then its pen's address. The words begin with a command's address, or
 * for a hairline they are its two ends, so that a run of hairlines lies together in memory.
 */
export const ENTRY_BYTES: usize = 20;
export const PEN: usize = 16;
/** These flags are stored in the low bits of the pen's address. */
export const HAIRLINE: usize = 1;
export const CAPPED: usize = 2;
/** A list is kept in blocks of this many entries. */
export const BLOCK_ENTRIES: usize = 32;

export function penOf(entry: usize): usize {
  return load<usize>(entry, PEN) & ~(HAIRLINE | CAPPED);
}
