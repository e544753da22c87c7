/**
 * The prompt loop. Inputs are taken one at a time, and each is finished when the command has asked its next question
 * or has ended. One command is one undo step, and one that fails or is cancelled changes nothing.
 */

import { messageOf, UserError } from '../base/errors';
import type { LinkedDrawing } from '../editing/external-references';
import { Ask } from './ask';
import type { Command, CommandContext, FileKind, NamedBytes, WindowAction } from './command';
import { DynamicPlane } from './dynamic-plane';
import { dragGrips, gripsUnder } from './grips';
import { Cancelled, type Click, type InPlace, type Input, isRewritten, type Prompt, type Request } from './prompt';
import { selectByClick } from './selection';
import type { Workspace } from './workspace';

/** The commands that can be typed. */
export interface Registry {
  findCommand(name: string): Command | undefined;
  whyNotOffered(name: string): string | undefined;
}

/** How commands reach other drawings. */
export interface DrawingFiles {
  /** Gives undefined if the user cancels. */
  choose(askForPath: () => Promise<string>): Promise<LinkedDrawing | undefined>;
  open(path: string): Promise<LinkedDrawing>;
}

const noFiles = (): Promise<never> => Promise.reject(new UserError('No file can be read here'));

/** Asks where to write, and gives the file's name, or undefined if the user cancels. */
export type FileSaver = (
  ...given: [...Parameters<CommandContext['saveFile']>, askForPath: () => Promise<string>]
) => Promise<string | undefined>;

export interface Host {
  readonly registry: Registry;
  say(message: string, kind: 'echo' | 'note'): void;
  /** Reports a refused input or a failed command. */
  fail(message: string, error: unknown): void;
  inWindow(action: WindowAction): Promise<void>;
  /** Asks for a file, or gives undefined if the user cancels. `askForPath` puts the question to the prompt loop. */
  chooseFile(kind: FileKind, askForPath: () => Promise<string>): Promise<NamedBytes | undefined>;
  readonly drawings?: DrawingFiles;
  readonly saveFile?: FileSaver;
  /** What the editor over the drawing holds now. */
  editedText?(inPlace: InPlace): string;
  /** False in a script, where a bare Enter does not repeat the last command. */
  readonly interactive: boolean;
  readonly clipboard: CommandContext['clipboard'];
}

interface Running {
  readonly command: Command;
  waiting?: { readonly prompt: Prompt; readonly accept: (input: Input) => void; readonly abort: () => void };
}

/** What a click does when no command is running: it takes hold of a grip, or selects. */
function clickCommand(workspace: Workspace, click: Click): Command {
  const grips = click.shift || click.cycles ? [] : gripsUnder(workspace, click);
  const shared = { summary: '', group: 'Edit', keepsSelection: true } as const;
  if (grips.length > 0)
    return { ...shared, name: 'grip', title: 'Grip', stretches: true, run: (context) => dragGrips(context, grips) };
  return {
    ...shared,
    name: 'select',
    title: 'Select',
    transparent: true,
    run: (context) => selectByClick(context, click),
  };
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

  /** The command within which a transparent one is running. */
  get interrupted(): Command | undefined {
    return this.stack.at(-2)?.command;
  }

  /** What a bare Enter would repeat. */
  get repeatable(): Command | undefined {
    return this.last;
  }

  get prompt(): Prompt | undefined {
    return this.stack.at(-1)?.waiting?.prompt;
  }

  /** Answers the prompt. If there is no prompt, text starts a command and a click selects. */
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

  /** Handles Esc, which cancels the command, or if none is running clears the selection. */
  cancel(): Promise<void> {
    return this.inTurn(async () => (this.prompt ? this.backOut() : this.workspace.select([])));
  }

  /** Ends every running command. */
  cancelAll(): Promise<void> {
    return this.inTurn(async () => {
      while (this.prompt) await this.backOut();
    });
  }

  /**
   * A change from a panel, as one step. It gives the reason where it is refused. A command that is asking goes on, so that
   * a layer may be chosen after the tool, unless it has made changes of its own or holds entities that may be changing.
   */
  async edit(label: string, change: (workspace: Workspace) => void): Promise<string | undefined> {
    const { workspace, host } = this;
    const { selection, store } = workspace;
    const endCommand = async (): Promise<void> => {
      host.say(`${this.stack[0].command.name.toUpperCase()} has ended, because a panel changed the drawing`, 'note');
      await this.cancelAll();
      workspace.select(workspace.entries(selection).map(([id]) => id));
    };
    if (this.prompt && (store.mark > 0 || this.stack[0].command.group === 'Modify')) await endCommand();
    const { drawing, entities } = workspace;
    try {
      change(workspace);
      for (const note of workspace.commit(label)) host.say(note, 'note');
    } catch (error) {
      store.rollBack();
      host.fail(messageOf(error), error);
      return messageOf(error);
    }
    if (this.prompt && selection.size > 0 && workspace.entities !== entities) await endCommand();
    if (this.prompt) workspace.seenByCommand ??= drawing;
    return undefined;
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
    if (typeof input !== 'string') return this.launch(clickCommand(this.workspace, input));
    const wanted =
      input === '' ? (this.host.interactive ? this.last : undefined) : this.host.registry.findCommand(input);
    if (!wanted && input !== '')
      throw new UserError(this.host.registry.whyNotOffered(input) ?? `There is no command "${input}"`);
    if (wanted && command && !wanted.transparent)
      throw new UserError(`${wanted.name.toUpperCase()} cannot run inside another command`);
    if (wanted) await this.launch(wanted);
  }

  /**
   * Cancels a prompt, but keeps text typed into the in-place editor. Undo can remove that text, and nothing could bring
   * it back.
   */
  private async backOut(): Promise<void> {
    const running = this.stack.at(-1);
    const waiting = running?.waiting;
    const inPlace = waiting?.prompt.inPlace;
    const edited = inPlace && this.host.editedText?.(inPlace);
    if (!waiting || !edited?.trim() || !isRewritten(inPlace as InPlace, edited))
      return this.untilRest(() => (waiting?.prompt.ends ? waiting.accept('') : waiting?.abort()));
    await this.untilRest(() => waiting.accept(edited));
    if (this.stack.at(-1) === running) await this.backOut();
    this.host.say('What was typed is kept. Undo takes it back', 'note');
  }

  private launch(command: Command): Promise<void> {
    if (!command.transparent && !command.keepsSelection && command.group !== 'Edit') this.last = command;
    this.workspace.flags = [];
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
          const value = workspace.dynamicPlane.taking(prompt, input, () => parse(input));
          leave(() => resolve(value));
        };
        running.waiting = { prompt, accept, abort: () => leave(() => reject(new Cancelled())) };
        this.onRest();
      });
    const { store } = workspace;
    const ask = new Ask(workspace, request);
    let mark = store.mark;
    const interruptedPlane = workspace.dynamicPlane;
    workspace.dynamicPlane = new DynamicPlane(command.drawsOnFaces);
    this.stack.push(running);
    try {
      await command.run({
        ask,
        workspace,
        interactive: host.interactive,
        clipboard: host.clipboard,
        add: (...shapes) => void workspace.add(shapes),
        say: (message) => host.say(message, 'note'),
        keep() {
          mark = store.mark;
        },
        chooseFile: async (kind) =>
          (await host.chooseFile(kind, () => ask.text('File'))) ?? Promise.reject(new Cancelled()),
        async saveFile(...given) {
          if (!host.saveFile) throw new UserError('No file can be written here');
          return (await host.saveFile(...given, () => ask.text('File'))) ?? Promise.reject(new Cancelled());
        },
        chooseDrawing: async () =>
          (await (host.drawings?.choose(() => ask.text('File')) ?? noFiles())) ?? Promise.reject(new Cancelled()),
        openLinked: (path) => host.drawings?.open(path) ?? noFiles(),
        inWindow: (action) => host.inWindow(action),
      });
    } catch (error) {
      store.rollBack(mark);
      if (!(error instanceof Cancelled)) host.fail(`${command.name.toUpperCase()}: ${messageOf(error)}`, error);
    }
    workspace.dynamicPlane = interruptedPlane;
    try {
      if (this.stack.length === 1)
        for (const note of workspace.commit(command.title, { stretching: command.stretches })) host.say(note, 'note');
    } catch (error) {
      store.rollBack();
      host.fail(`${command.name.toUpperCase()}: ${messageOf(error)}`, error);
    }
    workspace.onlySnap = undefined;
    this.stack.pop();
    if (this.stack.length === 0) workspace.seenByCommand = undefined;
    if (!command.transparent && !command.keepsSelection) workspace.select([]);
    this.onRest();
  }
}
