import type { Clipping } from '../editing/copies';
import type { LinkedDrawing } from '../editing/external-references';
import type { Written } from '../formats/written';
import type { Shape } from '../model/entities/registry';
import type { Ask } from './ask';
import type { Workspace } from './workspace';

/** What only the window can do. Each settles when the user has finished with it. */
export type WindowAction =
  | 'new'
  | 'open'
  | 'save'
  | 'saveAs'
  | 'saveAsDxf'
  | 'saveAsDwg'
  | 'export'
  | 'exportPdf'
  | 'exportArea'
  | 'print'
  | ModelExport
  | StepExport
  | 'report'
  | 'quit'
  | 'close'
  | 'start'
  | 'palette'
  | 'pipeline'
  | 'settings'
  | 'styles'
  | 'layers'
  | 'find'
  | 'blockLibrary'
  | 'properties'
  | 'newFromTemplate'
  | 'help'
  | 'tutorial'
  | 'keys'
  | 'theme'
  | 'nextTab'
  | Aid;

export type ModelExport = 'stl' | 'textStl' | 'obj' | 'dxf' | 'dxf2000' | 'dxfR12' | 'flatDxf' | 'flatR12';

export type StepExport = 'step203' | 'step214' | 'step242';

/** The drawing aids that are switched on and off. */
export type Aid = 'grid' | 'objectSnap' | 'ortho' | 'gridSnap' | 'polar' | 'tracking' | 'drawOnFaces';

export type FileKind = 'image' | 'pattern' | 'linetype' | 'plotStyle' | 'model' | 'csv';

/** The kinds of file that a command may write. */
export type OutputKind = 'csv' | 'drawing';

export interface NamedBytes {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface CommandContext {
  readonly ask: Ask;
  readonly workspace: Workspace;
  add(...shapes: Shape[]): void;
  say(message: string): void;
  /** What the command has done so far stays if it is cancelled later. */
  keep(): void;
  /** This is true in the window, and false in a script. */
  readonly interactive: boolean;
  /** The clipboard is shared by every open drawing. */
  readonly clipboard: { content?: Clipping };
  /** Asks for a file: by a dialog in the window, and by its path in a script. */
  chooseFile(kind: FileKind): Promise<NamedBytes>;
  /** Asks where to write, as `chooseFile` does. `contentFor` gets the chosen name, and the result is that name. */
  saveFile(kind: OutputKind, suggestedName: string, contentFor: (name: string) => Promise<Written>): Promise<string>;
  /** Asks for another drawing as `chooseFile` does, and reads it. */
  chooseDrawing(): Promise<LinkedDrawing>;
  /** Reads the drawing that an external reference names: from beside this one, or from the file that was chosen for it. */
  openLinked(path: string): Promise<LinkedDrawing>;
  /** Asks the window to do something. In a script this is an error. */
  inWindow(action: WindowAction): Promise<void>;
}

/** A menu entry that starts a command and answers its first prompts. */
export interface Variant {
  readonly title: string;
  readonly answers: readonly string[];
  readonly shortcut?: string;
}

export type Group =
  'File' | 'Edit' | 'View' | 'Draw' | 'Modify' | 'Solid' | 'Annotate' | 'Sheet' | 'Format' | 'Tools' | 'Help';

export interface Command {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly title: string;
  readonly summary: string;
  readonly group: Group;
  /** The shortcut is in Electron's notation, such as `CmdOrCtrl+S`. */
  readonly shortcut?: string;
  /** Menus list the variants instead of the command. With an empty list, the command is in no menu. */
  readonly variants?: readonly Variant[];
  /** A transparent command changes no entity, so it may run in the middle of another, and Enter does not repeat it. */
  readonly transparent?: boolean;
  /** The flat face that its first point is clicked on is the command's work plane. */
  readonly drawsOnFaces?: boolean;
  /** What is selected stays so afterwards. */
  readonly keepsSelection?: boolean;
  /**
   * The command moves some points and leaves the rest, so dimensions that follow those points keep their lines in
   * place.
   */
  readonly stretches?: boolean;
  run(context: CommandContext): Promise<void> | void;
}

export const defineCommand = (command: Command): Command => command;
