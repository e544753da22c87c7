/** Detects the encoding of text files and decodes them. */

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  if (first.length === 0) return second;
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/**
 * Detects the encoding from the byte-order mark. UTF-16 without a mark is told by the zero bytes in its first
 * characters.
 */
export function markedEncoding(head: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | undefined {
  const [a, b, c, d] = head;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return undefined;
}

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

export function decodeCodePage(bytes: Uint8Array, codePage: string): string {
  // Without `stream`, Node 20 reads windows-1252 as Latin-1.
  const decoder = new TextDecoder(codePage);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Text in a legacy code page is almost never valid UTF-8, so trying that first tells the two apart. */
export function decodeUtf8Or(bytes: Uint8Array, codePage: string): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return decodeCodePage(bytes, codePage);
  }
}

/** Decodes a whole text file, and turns every line end into `\n`. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = markedEncoding(bytes);
  const text = encoding ? new TextDecoder(encoding).decode(bytes) : decodeUtf8Or(bytes, 'windows-1252');
  return text.replace(/\r+\n|\r/g, '\n');
}

export function joinAll(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}
