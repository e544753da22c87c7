/**
 * All that the page can ask of the desktop, and all that it is told. The page never names a path: a file that the user
 * chose is granted to it under a token, and is read from `file/TOKEN` on the page's own origin.
 */

export interface GrantedFile {
  readonly token: string;
  readonly name: string;
}

export interface RecentFile extends GrantedFile {
  /** The folder is for display only, and has the home folder as `~`. */
  readonly folder: string;
}

/** A drawing that was not saved when the program or its window last stopped. */
export interface RecoverableDrawing<File = GrantedFile> {
  readonly id: string;
  readonly name: string;
  readonly changedMs: number;
  /** This is true if only the window crashed, and the program has kept running since. */
  readonly ofThisRun: boolean;
  readonly journal: File;
  /** This is the drawing's own file, if it had one. */
  readonly file?: File;
}

export interface Startup<File = GrantedFile> {
  /** These are the files named on the command line, or after a crash of the window those that were open. */
  readonly files: readonly File[];
  readonly left: readonly RecoverableDrawing<File>[];
  /** This is true just after the window has crashed, when it recovers its drawings without asking. */
  readonly resuming: boolean;
}

/** The drawings in the folder that the user keeps blocks in. Its name is for display only. */
export interface LibraryFolder<File = GrantedFile> {
  readonly name: string;
  readonly files: readonly File[];
}

export const OPEN_KINDS = {
  drawing: { name: 'Drawings', extensions: ['casement', 'dxf', 'dwg', 'dwt', 'step', 'stp', 'stl', 'obj', 'bak'] },
  model: { name: 'STEP files and meshes', extensions: ['step', 'stp', 'stl', 'obj'] },
  image: { name: 'Pictures', extensions: ['png', 'jpg', 'jpeg'] },
  pattern: { name: 'Hatch patterns', extensions: ['pat'] },
  linetype: { name: 'Linetypes', extensions: ['lin'] },
  plotStyle: { name: 'Plot style tables', extensions: ['ctb'] },
  csv: { name: 'Tables', extensions: ['csv', 'tsv', 'txt'] },
} as const;

export type OpenKind = keyof typeof OPEN_KINDS;

export const SAVE_KINDS = {
  drawing: { name: 'Casement drawing', extension: 'casement' },
  png: { name: 'PNG picture', extension: 'png' },
  tiff: { name: 'TIFF picture', extension: 'tiff' },
  bmp: { name: 'BMP picture', extension: 'bmp' },
  jpeg: { name: 'JPEG picture', extension: 'jpg' },
  svg: { name: 'SVG picture', extension: 'svg' },
  pdf: { name: 'PDF document', extension: 'pdf' },
  dxf: { name: 'DXF drawing', extension: 'dxf' },
  dwg: { name: 'DWG 2000 drawing', extension: 'dwg' },
  csv: { name: 'CSV table', extension: 'csv' },
  step: { name: 'STEP file', extension: 'step' },
  stl: { name: 'STL mesh', extension: 'stl' },
  obj: { name: 'OBJ mesh', extension: 'obj' },
} as const;
export type SaveKind = keyof typeof SAVE_KINDS;

/** The page asks about the user's fonts at these addresses. `drawing` gives the token of the drawing that wants one. */
export const FONT_URLS = { names: '/user-fonts/names', find: '/user-fonts/find', read: '/user-fonts/read' } as const;

/** In a field with text, these keys edit the text and not the drawing. */
export const EDITING_KEYS = /^(Delete|CmdOrCtrl\+[ACVXYZ])$/;

export interface MenuItem {
  readonly id: string;
  readonly label: string;
  readonly shortcut?: string;
}

export interface Menu {
  readonly label: string;
  /** A separator is drawn between groups. */
  readonly groups: readonly (readonly MenuItem[])[];
}

export interface Calls {
  startup(): Startup;
  chooseToOpen(kind: OpenKind): GrantedFile | undefined;
  /** The path by which one granted file names another. Of a file outside its folder, that is only the name. */
  pathFrom(drawingToken: string, token: string): string;
  recentFiles(): RecentFile[];
  /** Puts a drawing at the head of the recent files. */
  remember(token: string): void;
  /** These three give the folders that fonts are looked for in, for display only. */
  fontFolders(): string[];
  addFontFolder(): string[];
  removeFontFolder(index: number): string[];
  /** With `choosing`, the user is first asked for the folder. It is remembered. */
  libraryFolder(choosing: boolean): LibraryFolder | undefined;
  readPreferences(): string | undefined;
  writePreferences(text: string): void;
  /** Sets the theme of the native menus and dialogs. */
  setTheme(theme: 'dark' | 'light' | 'system'): void;
  chooseToSave(kind: SaveKind, suggestedName: string, anyFormat: boolean): GrantedFile | undefined;
  /** Asks the user where to write, if another program has changed the file since it was read. */
  confirmWrite(token: string): 'here' | 'elsewhere' | 'cancel';
  /** A write replaces the file only when it is ended with `keep`. */
  beginWrite(token: string): void;
  write(token: string, part: Uint8Array | { start: Uint8Array }): void;
  endWrite(token: string, keep: boolean): void;
  /** Writes an image beside a written drawing, where no file has its name. It gives warnings. */
  putImage(token: string, path: string, bytes: Uint8Array): string[];
  /** Lists what a DXF or DWG will not hold, before it is written. */
  askAboutLosses(name: string, lines: readonly string[]): 'here' | 'elsewhere' | 'cancel';

  appendJournal(id: string, bytes: Uint8Array): void;
  /**
   * Resolves once the journal is on the disk. Without `unsaved`, it records that the drawing has no unsaved changes.
   */
  settleJournal(id: string, unsaved: { name: string; token?: string } | null): void;
  dropJournal(id: string): void;
  askAboutChanges(name: string): 'save' | 'discard' | 'cancel';
  askToDiscard(name: string): boolean;
  /** Asks whether to quit although the work with this title is still going on. */
  askToStop(title: string): boolean;
  /** Prints the page through the system's dialog, which starts on paper of this width and height, if it can. */
  print(widthMm: number, heightMm: number): boolean;
  setMenus(menus: readonly Menu[]): void;
  /** While there are unsaved changes or unfinished files, closing the window is left to the page. */
  setOpen(tokens: readonly string[], modified: boolean): void;
  close(): void;
}

export type DesktopEvent =
  | { readonly type: 'menu'; readonly id: string }
  | { readonly type: 'open'; readonly file: GrantedFile }
  | { readonly type: 'close' };

/** An error crosses as its message alone, since Electron would wrap a thrown one in its own words. */
export type Reply<T> = { readonly value: T } | { readonly error: string };

export interface Bridge {
  call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<Reply<ReturnType<Calls[Name]>>>;
  /** Grants a dropped file to the page. Resolves to undefined if what was dropped is not a file on the disk. */
  grantDropped(file: File): Promise<GrantedFile | undefined>;
  listen(listener: (event: DesktopEvent) => void): void;
}

export const CHANNELS = { call: 'casement:call', dropped: 'casement:dropped', event: 'casement:event' } as const;

/** The main process prints this once the window is up, to tell the launcher that Electron has started. */
export const READY_SIGNAL = 'casement: ready';
