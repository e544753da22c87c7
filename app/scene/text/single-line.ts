/** The `%%` codes of single-line text. */
import type { Fonts } from './fonts';
import { type Format, makeRun, type Run } from './run';

const SIGNS: Readonly<Record<string, string>> = { c: 'Ø', d: '°', p: '±', '%': '%' };
const SWITCHES = { u: 'underline', o: 'overline', k: 'strike' } as const;

function withSigns(text: string): string {
  return text.replace(
    /%%([cdp%]|\d{3})/gi,
    (_, code: string) => SIGNS[code.toLowerCase()] ?? String.fromCharCode(+code),
  );
}

/** The characters that are shown. */
export const plainSingleLine = (text: string): string => withSigns(text.replace(/%%[uok]/gi, ''));

export function parseSingleLine(text: string, fonts: Fonts, initial: Format): Run[] {
  const runs: Run[] = [];
  let format = initial;
  text.split(/%%([uok])/i).forEach((part, i) => {
    if (i % 2 === 1) {
      const field = SWITCHES[part.toLowerCase() as keyof typeof SWITCHES];
      format = { ...format, [field]: !format[field] };
    } else if (part) {
      runs.push(makeRun(withSigns(part).replaceAll('\t', ' '), format, fonts));
    }
  });
  return runs;
}
