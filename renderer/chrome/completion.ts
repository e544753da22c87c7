import { COMMANDS, findCommand, whyNotOffered } from '../../app/commands/registry';
import type { Prompt } from '../../app/interaction/prompt';

export interface Completion {
  readonly text: string;
  readonly detail?: string;
}

const MOST_COMMANDS = 7;

/** What the text could be the beginning of: the prompt's names, or with no prompt a command, the one that it stands for first. */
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
  // Enter takes the first, which must not be some other command that an AutoCAD name happens to begin.
  const refusal = whyNotOffered(typed);
  return [...(refusal ? [{ text: typed.toUpperCase(), detail: refusal }] : []), ...offered].slice(0, MOST_COMMANDS);
}
