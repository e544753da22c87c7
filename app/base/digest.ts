/** A 53-bit hash of a text, which tells whether something has changed. It is no defence against forgery. */
export function digestOf(text: string): number {
  let [low, high] = [1, 2];
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    low = Math.imul(low ^ code ^ (low >>> 15), 0x85ebca6b);
    high = (Math.imul(high ^ code ^ (high >>> 13), 0xc2b2ae35) + low) | 0;
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}
