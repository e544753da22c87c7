/** Text that runs from the right, by Unicode's bidirectional algorithm. A paragraph runs as its first letter does. */

import bidiFactory from 'bidi-js';

const bidi = bidiFactory();

export const hasRightToLeft = (text: string): boolean =>
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]/.test(text);

export const mirrorImageOf = (character: string): string => bidi.getMirroredCharacter(character) ?? character;

export interface Directed {
  readonly text: string;
  /** Text of an odd level runs from the right. */
  readonly level: number;
}

/** Cuts each of a paragraph's texts where its level changes. An empty text takes the level before it. */
export function splitByLevel(texts: readonly string[]): Directed[][] {
  const { levels } = bidi.getEmbeddingLevels(texts.join(''));
  let at = 0;
  return texts.map((text) => {
    const parts: Directed[] = [];
    for (let [from, to] = [0, 1]; to <= text.length; to++)
      if (to === text.length || levels[at + to] !== levels[at + from]) {
        parts.push({ text: text.slice(from, to), level: levels[at + from] });
        from = to;
      }
    at += text.length;
    return text ? parts : [{ text, level: levels[at - 1] ?? 0 }];
  });
}

/** The items of one line, from left to right. */
export function inVisualOrder<T extends { readonly level?: number }>(items: readonly T[]): T[] {
  const order = [...items];
  for (let level = order.reduce((most, item) => Math.max(most, item.level ?? 0), 0); level > 0; level--)
    for (let from = 0, to = 0; from < order.length; from = ++to) {
      while ((order[to]?.level ?? 0) >= level) to++;
      for (let [i, j] = [from, to - 1]; i < j; i++, j--) [order[i], order[j]] = [order[j], order[i]];
    }
  return order;
}

/** Text as it is read, given its characters from left to right. Reordering twice restores a line of one direction. */
export function inReadingOrder(shown: string): string {
  if (!hasRightToLeft(shown)) return shown;
  return inVisualOrder(splitByLevel([shown])[0])
    .map(({ text, level }) => (level % 2 ? [...text].reverse().join('') : text))
    .join('');
}
