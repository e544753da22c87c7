import { fromBase64 } from '../../app/base/base64';
import type { Preferences } from '../../app/formats/preferences';
import type { FilePart, Written } from '../../app/formats/written';
import type { DesktopEvent, LibraryFolder, Menu, OpenKind, SaveKind, Startup } from '../../main/desktop/bridge';

/** Somewhere that the user has agreed to write to. */
export interface Destination {
  readonly name: string;
  /** The same file always has the same token, on a platform that can tell files apart. */
  readonly token?: string;
  /** Replaces the file atomically. If `chunks` throws, the old file is untouched. */
  write(chunks: AsyncIterable<FilePart> | Iterable<FilePart>): Promise<void>;
  /** Puts an image beside the file, and resolves to any warnings. */
  putImage(path: string, bytes: Uint8Array<ArrayBuffer>): Promise<string[]>;
  /** Asks the user where to write, if another program has changed the file. */
  confirm?(): Promise<'here' | 'elsewhere' | 'cancel'>;
}

export interface ChosenFile {
  readonly name: string;
  readonly token?: string;
  readonly folder?: string;
  /** The bytes, or a URL to fetch them from. */
  readonly content: Blob | string;
  /** The file itself, where it may be saved over. */
  readonly destination?: Destination;
}

export type PlatformEvent =
  Exclude<DesktopEvent, { type: 'open' }> | { readonly type: 'open'; readonly file: ChosenFile };

export interface JournalStore {
  append(id: string, bytes: Uint8Array): Promise<void>;
  /** Resolves once the journal is on the disk. With null, it records that the drawing has no unsaved changes. */
  settle(id: string, unsaved: { name: string; token?: string } | null): Promise<void>;
  drop(id: string): Promise<void>;
  askToDiscard(name: string): Promise<boolean>;
}

/** What differs between the desktop and a browser. */
export interface Platform {
  startup(): Promise<Startup<ChosenFile>>;
  /** A browser has no recovery journals. */
  readonly journals?: JournalStore;
  chooseToOpen(kind: OpenKind): Promise<ChosenFile | undefined>;
  /** The path by which a drawing names another file. A browser knows only names. */
  pathFrom?(drawingToken: string, token: string): Promise<string>;
  /** Each resolves to the folders that fonts are looked for in. A browser cannot choose one. */
  readonly fontFolders?: {
    list(): Promise<string[]>;
    add(): Promise<string[]>;
    remove(index: number): Promise<string[]>;
  };
  /** A browser cannot list a folder. */
  libraryFolder?(choosing: boolean): Promise<LibraryFolder<ChosenFile> | undefined>;
  recentFiles(): Promise<ChosenFile[]>;
  remember(token: string): void;
  readPreferences(): Promise<string | undefined>;
  writePreferences(text: string): Promise<void>;
  setTheme(theme: Preferences['theme']): void;
  dropped(file: File): Promise<ChosenFile>;
  /** With `anyFormat`, the user may give a drawing the name of any format that holds one. */
  chooseToSave(kind: SaveKind, suggestedName: string, anyFormat?: boolean): Promise<Destination | undefined>;
  askAboutLosses(name: string, lines: readonly string[]): Promise<'here' | 'elsewhere' | 'cancel'>;

  askAboutChanges(name: string): Promise<'save' | 'discard' | 'cancel'>;
  askToStop(title: string): Promise<boolean>;
  /** Prints the page, asking for paper of this width and height where the platform can. */
  print(paperMm: readonly [number, number]): Promise<void>;
  setMenus(menus: readonly Menu[]): void;
  setOpen(tokens: readonly string[], modified: boolean): void;
  close(): void;
  listen(listener: (event: PlatformEvent) => void): void;
}

export async function blobOf(parts: AsyncIterable<FilePart> | Iterable<FilePart>, type = ''): Promise<Blob> {
  const kept: BlobPart[] = [];
  for await (const part of parts) {
    if ('start' in part) kept.splice(0, kept.length, part.start, new Blob(kept).slice(part.start.length));
    else kept.push(part);
  }
  return new Blob(kept, { type });
}

/** Writes a file and the images that it names, and resolves to the warnings about those. */
export async function writeWithImages(destination: Destination, { chunks, images }: Written): Promise<string[]> {
  await destination.write(chunks);
  const warnings: string[] = [];
  for (const { name, base64 } of images?.() ?? [])
    warnings.push(...(await destination.putImage(name, fromBase64(base64))));
  return warnings;
}
