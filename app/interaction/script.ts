/** Scripts answer the same prompts as the command line. */

import { UserError } from '../base/errors';
import { FileError } from '../base/file-error';
import type { NamedBytes } from './command';
import { QUOTED, unquoted } from './input/quotes';
import type { FileSaver } from './runner';
import { type DrawingFiles, type Registry, Runner } from './runner';
import type { Workspace } from './workspace';

export interface ScriptInput {
  readonly text: string;
  readonly line: number;
}

/** A space, a tab, a line end and `;` each mean Enter. Within quotes they are text, and `""` is a quote. */
export function* inputsOf(script: string): Generator<ScriptInput> {
  for (const [index, text] of script.replace(/\n$/, '').split('\n').entries()) {
    const line = index + 1;
    if (text.trimStart().startsWith(';')) continue;
    const answer = new RegExp(String.raw`(${QUOTED}|(?!")[^\s;]*)([\s;]|$)`, 'y');
    answer.lastIndex = text.length - text.trimStart().length;
    for (let more = true; more; ) {
      const match = answer.exec(text);
      if (!match) throw new FileError('a quote is not closed, or something follows it directly', `line ${line}`);
      yield { text: unquoted(match[1]), line };
      more = match[2] !== '';
    }
  }
}

/** Runs a script whose line ends are `\n`. The first fault stops it, with its line. */
export async function runScriptWith(
  registry: Registry,
  script: string,
  workspace: Workspace,
  note: (message: string, line: number) => void,
  readFile: (path: string) => Promise<NamedBytes> = () => Promise.reject(new UserError('No file can be read here')),
  drawings?: DrawingFiles,
  saveFile?: FileSaver,
): Promise<void> {
  let line = 0;
  let failure: unknown;
  const runner = new Runner(workspace, {
    registry,
    interactive: false,
    clipboard: {},
    chooseFile: async (_, askForPath) => readFile(await askForPath()),
    drawings,
    saveFile,
    say: (message, kind) => kind === 'note' && note(message, line),
    fail(message, error) {
      const asked = runner.prompt && `${runner.command?.name.toUpperCase()} ${runner.prompt.message}: `;
      failure = error instanceof UserError ? new FileError(`${asked ?? ''}${message}`, `line ${line}`) : error;
    },
    inWindow: () => Promise.reject(new UserError('This works only in the window')),
  });
  for (const input of inputsOf(script)) {
    line = input.line;
    await runner.answer(input.text);
    if (failure) break;
  }
  while (!failure && runner.prompt?.ends) await runner.answer('');
  if (!failure && runner.prompt) {
    failure = new FileError(
      `the script ends while ${runner.command?.name.toUpperCase()} asks "${runner.prompt.message}"`,
      `line ${line}`,
    );
  }
  if (!failure) return;
  await runner.cancelAll();
  throw failure;
}
