/** Matches an edited text to the one that it was made from, by the longest common subsequence of their words. */

const WORD = /[\p{L}\p{N}]+|./gsu;
/**
 * The comparison is limited to this many pairs of words. Beyond it, all between the first and last change counts as
 * rewritten.
 */
const MOST_PAIRS = 4e6;

function commonWords(before: readonly string[], after: readonly string[]): [before: number, after: number][] {
  let [start, n, m] = [0, before.length, after.length];
  while (start < n && start < m && before[start] === after[start]) start++;
  while (n > start && m > start && before[n - 1] === after[m - 1]) [n, m] = [n - 1, m - 1];
  const pairs = Array.from({ length: start }, (_, i): [number, number] => [i, i]);
  if ((n - start) * (m - start) <= MOST_PAIRS) {
    const lengths = new Uint16Array((n - start + 1) * (m - start + 1));
    const cell = (i: number, j: number): number => (i - start) * (m - start + 1) + j - start;
    for (let i = n - 1; i >= start; i--)
      for (let j = m - 1; j >= start; j--)
        lengths[cell(i, j)] =
          before[i] === after[j]
            ? lengths[cell(i + 1, j + 1)] + 1
            : Math.max(lengths[cell(i + 1, j)], lengths[cell(i, j + 1)]);
    for (let [i, j] = [start, start]; i < n && j < m; ) {
      if (before[i] === after[j]) pairs.push([i++, j++]);
      else if (lengths[cell(i + 1, j)] >= lengths[cell(i, j + 1)]) i++;
      else j++;
    }
  }
  for (let k = 0; n + k < before.length; k++) pairs.push([n + k, m + k]);
  return pairs;
}

/** What became of one stretch of the old text, and what was typed just after it. */
export interface Outcome {
  text: string;
  added: string;
}

/**
 * Shares `edited` out among the stretches that the old text was made of. Words that take the place of others go to
 * the stretch where those began. Joined in order, the outcomes are `edited`. There must be at least one stretch.
 */
export function alignEdit(stretches: readonly string[], edited: string): Outcome[] {
  const owners = stretches.flatMap((stretch, i) => new Array<number>(stretch.length).fill(i));
  const [before, after] = [stretches.join(''), edited].map((text) => text.match(WORD) ?? ([] as string[]));
  const outcomes = stretches.map((): Outcome => ({ text: '', added: '' }));
  let [i, j, at] = [0, 0, 0];
  for (const [nextI, nextJ] of [...commonWords(before, after), [before.length, after.length]]) {
    const typed = after.slice(j, nextJ).join('');
    if (nextI > i || at === 0) outcomes[owners[at] ?? 0].text += typed;
    else outcomes[owners[at - 1]][owners[at - 1] === owners[at] ? 'text' : 'added'] += typed;
    at += before.slice(i, nextI).join('').length;
    for (const unit of (before[nextI] ?? '').split('')) outcomes[owners[at++]].text += unit;
    [i, j] = [nextI + 1, nextJ + 1];
  }
  return outcomes;
}
