/** Decodes DXF's strings: a code page before version 2007, UTF-8 from then on, and escapes in both. */
import { decodeCodePage, decodeUtf8Or } from '../../../base/encoding';

const DOUBLE_BYTE: Readonly<Record<string, string>> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };
/** By the digit after `\M+`. The fourth is Johab, for which there is no decoder. */
const ESCAPED_PAGES = [undefined, 'shift_jis', 'big5', 'euc-kr', undefined, 'gbk'];

const UPPER_BYTES = Uint8Array.from({ length: 128 }, (_, i) => 128 + i);

export class Strings {
  private codePage = 'windows-1252';
  private pageIsNamed = false;
  /** Some text was not UTF-8, and the file names no code page to read it by. */
  guessed = false;

  /** `unicode` is known beforehand where the file has a byte-order mark. */
  constructor(private unicode: boolean) {}

  setVersion(version: string): void {
    this.unicode ||= version.toUpperCase() >= 'AC1021';
  }

  /** Returns whether the code page is known. */
  setCodePage(name: string): boolean {
    const number = /^(?:ansi_?|dos|cp)(\d+)$/i.exec(name)?.[1] ?? '';
    const known =
      DOUBLE_BYTE[number] ??
      (/^(125[0-8]|874)$/.test(number) ? `windows-${number}` : number === '866' ? 'ibm866' : undefined);
    this.codePage = known ?? this.codePage;
    this.pageIsNamed = !this.unicode;
    return known !== undefined || this.unicode;
  }

  decode(bytes: Uint8Array, from: number, to: number): string {
    let text = '';
    for (let at = from; at < to; at++) {
      if (bytes[at] >= 128 || at - from > 32) return this.decodeInFull(bytes.subarray(from, to));
      text += String.fromCharCode(bytes[at]);
    }
    return text;
  }

  private decodeInFull(bytes: Uint8Array): string {
    // Short double-byte text is valid UTF-8 too often to try that first.
    const trustCodePage = !this.unicode && Object.values(DOUBLE_BYTE).includes(this.codePage);
    if (trustCodePage) return decodeCodePage(bytes, this.codePage);
    const text = decodeUtf8Or(bytes, this.codePage);
    if (this.pageIsNamed && text.length < bytes.length && this.isUtf8ByChance(text, bytes))
      return decodeCodePage(bytes, this.codePage);
    this.guessed ||= !this.pageIsNamed && text.length === bytes.length && bytes.some((byte) => byte >= 128);
    return text;
  }

  /**
   * Some programs write UTF-8 under any code page's name, but a short text in a code page can be valid UTF-8 too. `Ø½`
   * would become an Arabic letter, and the Russian `Её` a letter that its code page lacks.
   */
  private isUtf8ByChance(text: string, bytes: Uint8Array): boolean {
    const inPage = (some: Uint8Array): string => decodeCodePage(some, this.codePage);
    if (this.codePage === 'windows-1252') return /^(?:[ -~]|[×Ø][¼½¾])+$/.test(inPage(bytes));
    const [only = '', ...more] = text.match(/[^ -~]/gu) ?? [];
    const isAmongLetters = /^\p{L}{2}$/u.test(inPage(bytes.filter((byte) => byte >= 128)));
    return only > 'ÿ' && more.length === 0 && isAmongLetters && !inPage(UPPER_BYTES).includes(only);
  }
}

const ESCAPE = /\\U\+([\da-f]{4})|\\M\+([1-5])([\da-f]{4})/gi;
const ESCAPE_IN_MTEXT = new RegExp(`\\\\\\\\|${ESCAPE.source}`, 'gi');

function characterOf(whole: string, unit?: string, page?: string, pair?: string): string {
  if (unit) return String.fromCharCode(Number.parseInt(unit, 16));
  const codePage = ESCAPED_PAGES[Number(page)];
  const value = Number.parseInt(pair ?? '', 16);
  return codePage ? decodeCodePage(Uint8Array.of(value >> 8, value & 255), codePage) : whole;
}

/**
 * Turns `\U+00E4` and `\M+5BCBC` into their characters, where a doubled backslash begins no escape. Those that stand
 * for one of MTEXT's own signs stay as they are, so that they are shown and not obeyed.
 */
export function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE_IN_MTEXT, (whole, unit?: string, page?: string, pair?: string) => {
    const character = characterOf(whole, unit, page, pair);
    return unit && /[\\{}^]/.test(character) ? whole : character;
  });
}

const CARET_CODES: Readonly<Record<string, string>> = { ' ': '^', I: '\t', J: ' ', M: ' ' };

/** The string of a TEXT. A backslash is an ordinary character there, and so is a caret that begins no code. */
export function singleLineOf(text: string): string {
  return text.replace(/\^([ IJM])/g, (_, code: string) => CARET_CODES[code]).replace(ESCAPE, characterOf);
}
