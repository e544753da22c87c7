/** Prints warnings and progress on standard error. Progress shows only on a terminal. */
let showing = false;

export function showProgress(doing: string, share: number): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\x1b[K${doing} ${Math.floor(share * 100)}%`);
  showing = true;
}

export function clearProgress(): void {
  if (showing) process.stderr.write('\r\x1b[K');
  showing = false;
}

/** Names come from files, so their control characters are replaced before they can reach the terminal. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

export function warn(place: string, warnings: readonly string[]): void {
  clearProgress();
  for (const warning of warnings) console.error(`${place}: warning: ${printable(warning)}`);
}
