import { COMMANDS, findCommand, whyNotOffered } from '../../app/commands/registry';
import type { Prompt } from '../../app/interaction/prompt';

export interface Completion {
  readonly text: string;
  readonly detail?: string;
}

const MOST_COMMANDS = 7;

/**
 * Lists the completions of a text: the prompt's names, or with no prompt the commands, starting with an exact alias.
 */
export function completionsFor(text: string, prompt: Prompt | undefined): Completion[] {
  const typed = text.trim().toLowerCase();
  if (prompt)
    return (prompt.suggestions ?? [])
      .filter((name) => name.toLowerCase().includes(typed.replace(/^"|"$/g, '')))
      .map((name) => ({ text: name }));
  if (typed === '') return [];
  const found = [
    findCommand(typed) ?? [],
    COMMANDS.filter(({ name }) => name.startsWith(typed)),
    COMMANDS.filter(({ aliases }) => aliases?.some((alias) => alias.startsWith(typed))),
  ].flat();
  const offered = [...new Set(found)].map(({ name, summary }) => ({ text: name.toUpperCase(), detail: summary }));
  // Enter takes the first completion, so an unsupported AutoCAD name must not complete to some other command.
  const refusal = whyNotOffered(typed);
  return [...(refusal ? [{ text: typed.toUpperCase(), detail: refusal }] : []), ...offered].slice(0, MOST_COMMANDS);
}
