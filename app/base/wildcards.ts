/** Whether a text matches a pattern in any letter case. In the pattern, `*` stands for any text and `?` for one character. */
export function matchesWildcards(text: string, pattern: string): boolean {
  const [letters, wanted] = [[...text.toLowerCase()], [...pattern.toLowerCase()]];
  // On a mismatch only the last star need take one more letter, so no pattern makes this slow.
  let [at, place, star, resume] = [0, 0, -1, 0];
  while (at < letters.length) {
    if (wanted[place] === '*') [star, resume] = [place++, at];
    else if (wanted[place] === '?' || wanted[place] === letters[at]) [at, place] = [at + 1, place + 1];
    else if (star < 0) return false;
    else [at, place] = [++resume, star + 1];
  }
  return wanted.slice(place).every((sign) => sign === '*');
}
