/**
 * The prompt loop. Inputs are taken one at a time, and each is finished when the command has asked its next question
 * or has ended. One command is one undo step, and one that fails or is cancelled changes nothing.
 */
import { messageOf, UserError } from '../errors';
import { Ask } from './ask';
import type { Command, CommandContext, WindowAction } from './command';
import { Cancelled, type Click, type Input, type Prompt, type Request } from './prompt';
import { findCommand } from './registry';
import { selectByClick } from './selection';
import type { Workspace } from './workspace';

export interface Host {
  say(message: string, kind: 'echo' | 'note'): void;
  /** A refused input or a failed command. */
  fail(message: string, error: unknown): void;
  inWindow(action: WindowAction): Promise<void>;
  /** Whether a bare Enter with no command running repeats the last one. */
  readonly repeats: boolean;
}

interface Running {
  readonly command: Command;
  waiting?: { readonly prompt: Prompt; readonly accept: (input: Input) => void; readonly abort: () => void };
}

function clickSelection(click: Click): Command {
  const run = (context: CommandContext): Promise<void> => selectByClick(context, click);
  return { name: 'select', title: 'Select', summary: '', group: 'Edit', transparent: true, run };
}

export class Runner {
  /** A transparent command sits on top of the one that it interrupted. */
  private readonly stack: Running[] = [];
  private queue: Promise<void> = Promise.resolve();
  private onRest = (): void => {};
  private last: Command | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly host: Host,
  ) {}

  get command(): Command | undefined {
    return this.stack.at(-1)?.command;
  }

  get prompt(): Prompt | undefined {
    return this.stack.at(-1)?.waiting?.prompt;
  }

  /** Answers the prompt. With none, text starts a command and a click selects. */
  answer(input: Input): Promise<void> {
    return this.inTurn(() => this.take(input));
  }

  /** Starts a command as a menu does, ending any that it cannot run inside. */
  start(command: Command, answers: readonly string[] = []): Promise<void> {
    return this.inTurn(async () => {
      while (this.prompt && (!command.transparent || this.command?.transparent)) await this.backOut();
      await this.launch(command);
      for (const answer of answers) if (this.command === command) await this.take(answer);
    });
  }

  /** Esc: backs out of the command, or with none clears the selection. */
  cancel(): Promise<void> {
    return this.inTurn(async () => (this.prompt ? this.backOut() : this.workspace.select([])));
  }

  /** Ends every running command. */
  cancelAll(): Promise<void> {
    return this.inTurn(async () => {
      while (this.prompt) await this.backOut();
    });
  }

  private inTurn(work: () => Promise<void>): Promise<void> {
    this.queue = this.queue.then(work).catch((error) => this.host.fail(messageOf(error), error));
    return this.queue;
  }

  private async untilRest(action: () => void): Promise<void> {
    await new Promise<void>((resolve) => {
      this.onRest = resolve;
      action();
    });
    this.workspace.store.notify();
  }

  private async take(input: Input): Promise<void> {
    const { command, waiting } = this.stack.at(-1) ?? {};
    const interrupts = typeof input === 'string' && /^'[a-z]/i.test(input) && waiting?.prompt.wants !== 'text';
    if (command && waiting && !interrupts) {
      if (input !== '' && typeof input === 'string')
        this.host.say(`${command.name.toUpperCase()} ${waiting.prompt.message}: ${input}`, 'echo');
      return this.untilRest(() => waiting.accept(input));
    }
    if (typeof input !== 'string') return this.launch(clickSelection(input));
    const wanted = input === '' ? (this.host.repeats ? this.last : undefined) : findCommand(input);
    if (!wanted && input !== '') throw new UserError(`There is no command "${input}"`);
    if (wanted && command && !wanted.transparent)
      throw new UserError(`${wanted.name.toUpperCase()} cannot run inside another command`);
    if (wanted) await this.launch(wanted);
  }

  private backOut(): Promise<void> {
    const waiting = this.stack.at(-1)?.waiting;
    return this.untilRest(() => (waiting?.prompt.ends ? waiting.accept('') : waiting?.abort()));
  }

  private launch(command: Command): Promise<void> {
    if (!command.transparent && command.group !== 'File' && command.group !== 'Edit') this.last = command;
    return this.untilRest(() => void this.execute({ command }));
  }

  private async execute(running: Running): Promise<void> {
    const { workspace, host } = this;
    const { command } = running;
    const request: Request = (prompt, parse) =>
      new Promise((resolve, reject) => {
        const leave = (settle: () => void): void => {
          running.waiting = undefined;
          settle();
        };
        const accept = (input: Input): void => {
          const value = parse(input);
          leave(() => resolve(value));
        };
        running.waiting = { prompt, accept, abort: () => leave(() => reject(new Cancelled())) };
        this.onRest();
      });
    const mark = workspace.store.mark;
    this.stack.push(running);
    try {
      await command.run({
        ask: new Ask(workspace, request),
        workspace,
        add: (...shapes) => void workspace.add(shapes),
        say: (message) => host.say(message, 'note'),
        inWindow: (action) => host.inWindow(action),
      });
      if (this.stack.length === 1) workspace.store.commit(command.title);
    } catch (error) {
      workspace.store.rollBack(mark);
      if (!(error instanceof Cancelled)) host.fail(`${command.name.toUpperCase()}: ${messageOf(error)}`, error);
    }
    this.stack.pop();
    if (!command.transparent && !command.keepsSelection) workspace.select([]);
    this.onRest();
  }
}
