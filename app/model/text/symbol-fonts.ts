/** Fonts that show other signs for the letters. Their text is turned into the characters that it shows. */

import type { Typeface } from './faces';

const TOLERANCING = '∠⟂⏥⌓○∥⌭↗⌯⌖⌒ⓁⓂØ□Ⓟ℄◎Ⓢ⌰⏤⌴⌵↧⌲⌳';
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
/** The characters of the Symbol font, from the space and from 0xa0. */
const GREEK_LOW = ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼';
const GREEK_HIGH = '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊';
/** Windows moves a font's first 256 characters here when it takes the font for one of symbols. */
const MOVED = /[\uf020-\uf0ff]/g;

function greek(character: string): string {
  const code = character.charCodeAt(0);
  return (code < 0xa0 ? GREEK_LOW[code - 32] : GREEK_HIGH[code - 0xa0]) ?? character;
}

export function shownBy({ symbols }: Typeface, text: string): string {
  if (symbols === 'pictures') return text;
  const plain = text.replace(MOVED, (character) => String.fromCharCode(character.charCodeAt(0) & 255));
  if (symbols === 'tolerancing') return plain.replace(/[a-z]/g, (letter) => TOLERANCING[LETTERS.indexOf(letter)]);
  // The signs that the %% codes give are already what they show.
  return symbols
    ? text.replace(/[!-~\uf020-\uf0ff]/g, (each) => greek(String.fromCharCode(each.charCodeAt(0) & 255)))
    : plain;
}

/** The character under which the font itself has a sign that it shows. */
export const storedFor = ({ symbols }: Typeface, shown: string): string =>
  (symbols === 'tolerancing' && LETTERS[TOLERANCING.indexOf(shown)]) || shown;
