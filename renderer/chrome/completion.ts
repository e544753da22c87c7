import type { Prompt } from '../../app/commands/prompt';
import { COMMANDS, findCommand } from '../../app/commands/registry';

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
      .filter((name) => name.toLowerCase().includes(typed))
      .map((name) => ({ text: name }));
  if (typed === '') return [];
  const found = [
    findCommand(typed) ?? [],
    COMMANDS.filter(({ name }) => name.startsWith(typed)),
    COMMANDS.filter(({ aliases }) => aliases?.some((alias) => alias.startsWith(typed))),
  ].flat();
  return [...new Set(found)]
    .slice(0, MOST_COMMANDS)
    .map(({ name, summary }) => ({ text: name.toUpperCase(), detail: summary }));
}
