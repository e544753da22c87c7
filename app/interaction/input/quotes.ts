/** Quotes, which scripts and the command line read alike. Within them a space is text, and `""` is a quote. */

import type { Prompt } from '../prompt';

export const QUOTED = '"(?:[^"]|"")*"';
const ALL_QUOTED = new RegExp(`^${QUOTED}$`);

/** Text that is not quoted from end to end, such as `6"`, stays as it is. */
export function unquoted(text: string): string {
  return ALL_QUOTED.test(text) ? text.slice(1, -1).replaceAll('""', '"') : text;
}

/** Whether a space after `text` on the command line is an Enter. */
export function endsAtSpace(text: string, prompt: Prompt | undefined): boolean {
  return text.startsWith('"') && !prompt?.isProse ? ALL_QUOTED.test(text) : prompt?.wants !== 'text';
}
