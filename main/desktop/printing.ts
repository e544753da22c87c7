import type { WebContents, WebContentsPrintOptions } from 'electron';
import { UserError } from '../../app/base/errors';
import { paperNameOf } from '../../app/model/records/papers';

type NamedSize = Extract<WebContentsPrintOptions['pageSize'], string>;

/** A printer driver knows these papers by name, and may refuse the same size when it is given in numbers. */
const NAMED_SIZES: Readonly<Record<string, NamedSize>> = {
  A0: 'A0',
  A1: 'A1',
  A2: 'A2',
  A3: 'A3',
  A4: 'A4',
  A5: 'A5',
  Legal: 'Legal',
  'ANSI-A': 'Letter',
  'ANSI-B': 'Tabloid',
};

export function printOptionsFor([widthMm, heightMm]: readonly [number, number]): WebContentsPrintOptions {
  const [width, height] = [widthMm, heightMm].sort((a, b) => a - b).map((mm) => Math.round(1000 * mm));
  return {
    pageSize: NAMED_SIZES[paperNameOf([widthMm, heightMm]) ?? ''] ?? { width, height },
    landscape: widthMm > heightMm,
    margins: { marginType: 'none' },
  };
}

/**
 * Opens the system's dialog on the given paper, and settles when that has closed. It gives false where Electron opens
 * none, as for want of a default printer.
 */
export async function printOn(contents: WebContents, paperMm: readonly [number, number]): Promise<boolean> {
  // In the spare runtime this call opens no dialog and never answers (electron/electron#39025).
  if (process.versions.electron.startsWith('25.')) return false;
  const [printed, reason] = await new Promise<[boolean, string]>((ended) =>
    contents.print(printOptionsFor(paperMm), (...outcome) => ended(outcome)),
  );
  if (printed || /cancel/i.test(reason)) return true;
  if (!reason || /printer/i.test(reason)) return false;
  throw new UserError(`Nothing was printed. The system says "${reason}".`);
}
