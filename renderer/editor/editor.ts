import { UserError } from '../../app/base/errors';
import { REGISTRY } from '../../app/commands/registry';
import type { FileKind, NamedBytes, WindowAction } from '../../app/interaction/command';
import type { Host } from '../../app/interaction/runner';
import { Runner } from '../../app/interaction/runner';
import type { Aids } from '../../app/interaction/snap/kinds';
import { Workspace } from '../../app/interaction/workspace';
import type { Drawing } from '../../app/model/document/drawing';
import type { Compiler } from '../../app/render/scene/compiler';
import { fontWarningsOf } from '../../app/render/scene/font-warnings';
import { newFonts } from '../engine/fonts';
import { platform } from '../platform';
import type { ChosenFile, Destination } from '../platform/platform';
import { writeWithImages } from '../platform/platform';
import { Cursor } from './cursor';
import { drawingFilesOf } from './drawing-files';
import { Journal } from './journal';

export interface LogLine {
  readonly id: number;
  readonly text: string;
  readonly kind: 'echo' | 'note' | 'error';
}

export interface Origin {
  readonly name: string;
  /** This token identifies the file that the drawing was read from. */
  readonly token?: string;
  /** A drawing has no destination until it has a file that it can be saved to. */
  readonly destination?: Destination;
  readonly warnings?: readonly string[];
  /** A compiler that has already built the drawing's display list can be handed over, to save building it again. */
  readonly compiler?: Compiler;
}

/** What the window gives each of its editors. */
export interface EditorHost {
  perform(action: WindowAction): Promise<void>;
  aids(): Aids;
}

const LOG_LINES = 200;
const clipboard: Host['clipboard'] = {};
let editorCount = 0;

export async function chooseFile(kind: FileKind): Promise<NamedBytes | undefined> {
  const file = await platform.chooseToOpen(kind);
  if (!file) return undefined;
  const response = typeof file.content === 'string' ? await fetch(file.content) : new Response(file.content);
  if (!response.ok) throw new UserError(await response.text());
  return { name: file.name, bytes: new Uint8Array(await response.arrayBuffer()) };
}

/** One drawing in the window, with its file and its command line. */
export class Editor {
  readonly id = ++editorCount;
  readonly workspace: Workspace;
  readonly runner: Runner;
  readonly cursor: Cursor;
  readonly journal: Journal | undefined;
  private readonly importWarnings: readonly string[];
  private fontWarnings: readonly string[];
  private fileName = '';
  token: string | undefined;
  destination: Destination | undefined;
  /** The kinds of loss that the user has agreed to, in saving to the destination. */
  acceptedLosses = new Set<string>();
  /** The next command that asks for a drawing gets this one, which was chosen in the block library. */
  offeredDrawing: ChosenFile | undefined;
  log: readonly LogLine[] = [];
  /** How often subscribers have been told of a change. */
  changes = 0;

  constructor(drawing: Drawing, origin: Origin, { perform, aids }: EditorHost) {
    const fonts = origin.compiler?.fonts ?? newFonts();
    this.workspace = new Workspace(drawing, fonts, origin.compiler);
    this.subscribe(() => this.changes++);
    this.workspace.index.prepare(this.workspace.list.chunks);
    this.name = origin.name;
    this.token = origin.token;
    this.destination = origin.destination;
    this.importWarnings = origin.warnings ?? [];
    this.fontWarnings = fontWarningsOf(drawing, this.workspace.compiler);
    this.runner = new Runner(this.workspace, {
      registry: REGISTRY,
      interactive: true,
      clipboard,
      chooseFile,
      saveFile: async (kind, name, contentFor) => {
        const destination = await platform.chooseToSave(kind, name, kind === 'drawing');
        if (!destination) return undefined;
        const written = await contentFor(destination.name);
        const ofImages = await writeWithImages(destination, written);
        for (const warning of [...written.warnings(), ...ofImages]) this.say(warning, 'error');
        return destination.name;
      },
      drawings: drawingFilesOf(this),
      say: (text, kind) => this.say(text, kind),
      fail: (text) => this.say(text, 'error'),
      inWindow: perform,
      editedText: (inPlace) => this.cursor.textOf(inPlace),
    });
    this.cursor = new Cursor(this.workspace, this.runner, aids);
    this.journal = platform.journals && new Journal(platform.journals, this.workspace.store, this);
  }

  get warnings(): readonly string[] {
    return [...this.importWarnings, ...this.fontWarnings];
  }

  /** Lays out all text again, after the font folders have changed. */
  lookForFonts(): void {
    const { compiler, drawing, store } = this.workspace;
    compiler.fonts.lookAgain();
    this.fontWarnings = fontWarningsOf(drawing, compiler);
    store.notify();
  }

  get name(): string {
    return this.fileName;
  }

  set name(name: string) {
    this.fileName = name;
    this.workspace.title = this.stem;
  }

  /** The name without its extension. */
  get stem(): string {
    return this.name.replace(/\.(casement|dxf|dwg|ste?p|stl|obj)$/i, '');
  }

  /** Subscribes to every change except the pointer's movement. */
  readonly subscribe = (listener: () => void): (() => void) => this.workspace.store.subscribe(listener);

  say(text: string, kind: LogLine['kind'] = 'note'): void {
    this.log = [...this.log.slice(1 - LOG_LINES), { id: (this.log.at(-1)?.id ?? 0) + 1, text, kind }];
    this.workspace.store.notify();
  }

  /** Applies a change from a panel as one undo step, and resolves to the reason if it is refused. */
  edit(label: string, change: (workspace: Workspace) => void): Promise<string | undefined> {
    return this.runner.edit(label, change);
  }
}
