import type { WindowAction } from '../../app/commands/command';
import { Runner } from '../../app/commands/runner';
import { Workspace } from '../../app/commands/workspace';
import type { Drawing } from '../../app/document/drawing';
import type { Recipe } from '../../app/document/store';
import { Fonts } from '../../app/scene/text/fonts';
import type { Destination } from '../platform/platform';
import { readFont } from './engine';

export interface LogLine {
  readonly id: number;
  readonly text: string;
  readonly kind: 'echo' | 'note' | 'error';
}

export interface Origin {
  readonly name: string;
  /** Left out until the drawing has a `.casement` file of its own. */
  readonly destination?: Destination;
  readonly warnings?: readonly string[];
}

const LOG_LINES = 200;
let editorCount = 0;

/** One drawing in the window, with its file and its command line. */
export class Editor {
  readonly id = ++editorCount;
  readonly workspace: Workspace;
  readonly runner: Runner;
  readonly warnings: readonly string[];
  name: string;
  destination: Destination | undefined;
  log: readonly LogLine[] = [];
  private readonly pointerListeners = new Set<() => void>();

  constructor(drawing: Drawing, origin: Origin, perform: (action: WindowAction) => Promise<void>) {
    const fonts = new Fonts(readFont);
    this.workspace = new Workspace(drawing, fonts);
    this.workspace.compiler.listOf(drawing);
    this.name = origin.name;
    this.destination = origin.destination;
    this.warnings = [...(origin.warnings ?? []), ...fonts.warnings];
    this.runner = new Runner(this.workspace, {
      interactive: true,
      clipboard: {},
      chooseFile: async () => undefined,
      say: (text, kind) => this.say(text, kind),
      fail: (text) => this.say(text, 'error'),
      inWindow: perform,
    });
  }

  /** The name without its extension. */
  get stem(): string {
    return this.name.replace(/\.(casement|dxf)$/i, '');
  }

  /** Hears of every change but the pointer's. */
  readonly subscribe = (listener: () => void): (() => void) => this.workspace.store.subscribe(listener);

  watchPointer(listener: () => void): () => void {
    this.pointerListeners.add(listener);
    return () => this.pointerListeners.delete(listener);
  }

  pointerMoved(): void {
    for (const listener of this.pointerListeners) listener();
  }

  say(text: string, kind: LogLine['kind'] = 'note'): void {
    this.log = [...this.log.slice(1 - LOG_LINES), { id: (this.log.at(-1)?.id ?? 0) + 1, text, kind }];
    this.workspace.store.notify();
  }

  /** A change from a panel. It is a step of its own, or part of the command that has changes open. */
  edit(label: string, recipe: Recipe): void {
    const { store } = this.workspace;
    const alone = store.mark === 0;
    store.change(recipe);
    if (alone) store.commit(label);
  }
}
