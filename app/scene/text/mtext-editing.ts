/** Between what a user types and MTEXT's codes. */

/** Typed text as MTEXT that shows exactly that text, but for the `%%` codes. */
export function escapeMText(typed: string): string {
  return typed
    .replace(/[\\{}]/g, '\\$&')
    .replaceAll('^', '^ ')
    .replace(/\r?\n/g, '\\P');
}

function unescapeMText(text: string): string {
  return text.replace(/\\([\\{}P])|\^ /g, (_, code?: string) => (code === 'P' ? '\n' : (code ?? '^')));
}

const isPlain = (text: string): boolean => escapeMText(unescapeMText(text)) === text;

/** Text with formatting is edited with its codes showing, so that none is lost. */
export function toEditable(text: string): string {
  return isPlain(text) ? unescapeMText(text) : text.replace(/\\./g, (code) => (code === '\\P' ? '\n' : code));
}

export function fromEditable(edited: string, original: string): string {
  return isPlain(original) ? escapeMText(edited) : edited.replace(/\r?\n/g, '\\P');
}

/** A height that the text sets for part of itself is in drawing units, and has to be scaled with it. */
export function withHeightsScaled(text: string, factor: number): string {
  if (factor === 1) return text;
  return text.replace(/\\H([\d.]+);|\\./g, (code, size?: string) =>
    size ? `\\H${Number((Number(size) * factor).toFixed(12))};` : code,
  );
}
