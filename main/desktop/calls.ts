/** The desktop's side of the bridge. Every argument is checked, since the page handles other people's files. */

import { existsSync } from 'node:fs';
import { readdir } from 'node:fs/promises';
import { basename, dirname, extname, join } from 'node:path';
import { app, type BrowserWindow, dialog, Menu, nativeTheme } from 'electron';
import * as v from 'valibot';
import { compareNames } from '../../app/base/collections';
import { messageOf, UserError } from '../../app/base/errors';
import { formatOfName } from '../../app/formats/picture/formats';
import { THEMES } from '../../app/formats/preferences';
import { drawingFormatOf } from '../../app/formats/save';
import { AtomicFile } from '../atomic-file';
import { pathFrom } from '../files';
import { putImageBeside } from '../images-beside';
import type { Calls, DesktopEvent, GrantedFile, OpenKind, RecoverableDrawing, Reply, SaveKind } from './bridge';
import { OPEN_KINDS, SAVE_KINDS } from './bridge';
import type { Grants } from './grants';
import type { Journals, RecoverableJournal } from './journals';
import { menuTemplate } from './menu-template';
import { printOn } from './printing';
import { type Profile, shownFolder } from './profile';

export interface Desktop {
  readonly window: BrowserWindow;
  readonly grants: Grants;
  readonly profile: Profile;
  readonly journals: Journals;
  /** What the page is to open when it starts. */
  startupFiles: readonly GrantedFile[];
  resuming: boolean;
  /** This is true once the page has asked for its start-up state, after which it can receive events. */
  listening: boolean;
  modified: boolean;
  send(event: DesktopEvent): void;
}

const text = v.pipe(v.string(), v.maxLength(1000));
const uuid = v.pipe(v.string(), v.uuid());
const paperSide = v.pipe(v.number(), v.minValue(1), v.maxValue(100_000));
const menuItem = v.object({ id: text, label: text, shortcut: v.optional(text) });

const ARGUMENTS: { [Name in keyof Calls]: v.GenericSchema<unknown, Parameters<Calls[Name]>> } = {
  startup: v.strictTuple([]),
  confirmWrite: v.strictTuple([text]),
  appendJournal: v.strictTuple([uuid, v.instance(Uint8Array)]),
  settleJournal: v.strictTuple([uuid, v.nullable(v.strictObject({ name: text, token: v.optional(text) }))]),
  dropJournal: v.strictTuple([uuid]),
  chooseToOpen: v.strictTuple([v.picklist(Object.keys(OPEN_KINDS) as OpenKind[])]),
  pathFrom: v.strictTuple([text, text]),
  recentFiles: v.strictTuple([]),
  remember: v.strictTuple([text]),
  fontFolders: v.strictTuple([]),
  addFontFolder: v.strictTuple([]),
  removeFontFolder: v.strictTuple([v.number()]),
  libraryFolder: v.strictTuple([v.boolean()]),
  readPreferences: v.strictTuple([]),
  writePreferences: v.strictTuple([v.pipe(v.string(), v.maxLength(100_000))]),
  setTheme: v.strictTuple([v.picklist(THEMES)]),
  chooseToSave: v.strictTuple([v.picklist(Object.keys(SAVE_KINDS) as SaveKind[]), text, v.boolean()]),
  beginWrite: v.strictTuple([text]),
  write: v.strictTuple([text, v.union([v.instance(Uint8Array), v.strictObject({ start: v.instance(Uint8Array) })])]),

  endWrite: v.strictTuple([text, v.boolean()]),
  putImage: v.strictTuple([text, text, v.instance(Uint8Array)]),
  askAboutLosses: v.strictTuple([text, v.array(v.string())]),
  askAboutChanges: v.strictTuple([text]),
  askToDiscard: v.strictTuple([text]),
  askToStop: v.strictTuple([text]),
  print: v.strictTuple([paperSide, paperSide]),
  setMenus: v.strictTuple([v.array(v.object({ label: text, groups: v.array(v.array(menuItem)) }))]),
  setOpen: v.strictTuple([v.array(text), v.boolean()]),
  close: v.strictTuple([]),
};

/** GTK's filters are case-sensitive, so each extension is listed in more than one case. */
function openFilters(kind: OpenKind): Electron.FileFilter[] {
  const { name, extensions } = OPEN_KINDS[kind];
  return [
    { name, extensions: extensions.flatMap((extension) => [extension, extension.toUpperCase()]) },
    { name: 'All files', extensions: ['*'] },
  ];
}

const MOST_LOSSES_LISTED = 24;
const DRAWING_KINDS: readonly SaveKind[] = ['drawing', 'dxf', 'dwg'];

type Handlers = {
  [Name in keyof Calls]: (
    ...args: Parameters<Calls[Name]>
  ) => ReturnType<Calls[Name]> | Promise<ReturnType<Calls[Name]>>;
};

function handlersFor(desktop: Desktop): Handlers {
  const { window, grants, profile, journals } = desktop;
  const writing = new Map<string, AtomicFile>();
  let lastFolder: string | undefined;
  const folder = (): string => lastFolder ?? app.getPath('documents');
  const ask = async (message: string, detail: string, buttons: string[]): Promise<number> =>
    (
      await dialog.showMessageBox(window, {
        type: 'warning',
        title: 'Casement',
        message,
        detail,
        buttons,
        cancelId: buttons.length - 1,
      })
    ).response;

  function offered({ id, name, changedMs, journalPath, path, stamp }: RecoverableJournal): RecoverableDrawing {
    const file = path === undefined ? undefined : grants.forOpening(path);
    return {
      id,
      name,
      changedMs,
      ofThisRun: changedMs > performance.timeOrigin,
      file,
      journal: grants.forJournal(journalPath, file && { token: file.token, stamp }),
    };
  }

  return {
    async startup() {
      const left = (await journals.left()).map(offered);
      desktop.listening = true;
      return { files: desktop.startupFiles, left, resuming: desktop.resuming };
    },
    appendJournal: (id, bytes) => journals.append(id, bytes),
    settleJournal(id, unsaved) {
      const file = unsaved?.token && {
        path: grants.pathOf(unsaved.token, 'read'),
        stamp: grants.stampOf(unsaved.token),
      };
      return journals.settle(id, unsaved ? { name: unsaved.name, ...file } : undefined);
    },
    dropJournal: (id) => journals.drop(id),
    recentFiles: async () =>
      (await profile.recent()).map((path) => ({ ...grants.forOpening(path), folder: shownFolder(path) })),
    remember(token) {
      lastFolder = dirname(grants.pathOf(token, 'read'));
      return profile.remember(grants.pathOf(token, 'read'));
    },
    pathFrom: (drawing, token) => pathFrom(grants.pathOf(drawing, 'read'), grants.pathOf(token, 'read')),
    fontFolders: () => profile.changeFontFolders(),
    async addFontFolder() {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title: 'Font folder',
        properties: ['openDirectory'],
      });
      return profile.changeFontFolders((folders) => [...new Set([...folders, ...filePaths])]);
    },
    removeFontFolder: (index) => profile.changeFontFolders((folders) => folders.filter((_, i) => i !== index)),
    async libraryFolder(choosing) {
      const chosen =
        choosing &&
        (await dialog.showOpenDialog(window, { title: 'Folder of blocks', properties: ['openDirectory'] }))
          .filePaths[0];
      const path = await profile.libraryFolder(chosen || undefined);
      if (!path || !existsSync(path)) return undefined;
      const entries = await readdir(path, { withFileTypes: true });
      const names = entries.filter((entry) => entry.isFile() && drawingFormatOf(entry.name)).map(({ name }) => name);
      return {
        name: shownFolder(join(path, 'block')),
        files: names.sort(compareNames).map((name) => grants.forOpening(join(path, name))),
      };
    },
    readPreferences: () => profile.readPreferences(),
    writePreferences: (json) => profile.writePreferences(json),
    setTheme(theme) {
      nativeTheme.themeSource = theme;
    },
    async chooseToOpen(kind) {
      const { filePaths } = await dialog.showOpenDialog(window, {
        title: 'Open',
        defaultPath: folder(),
        filters: openFilters(kind),
        properties: ['openFile'],
      });
      return filePaths[0] ? grants.forOpening(filePaths[0]) : undefined;
    },
    async chooseToSave(kind, suggestedName, anyFormat) {
      // A drawing is saved in whichever of its formats the typed name has.
      const kinds: SaveKind[] =
        DRAWING_KINDS.includes(kind) && anyFormat ? [...new Set([kind, ...DRAWING_KINDS])] : [kind];
      const { filePath } = await dialog.showSaveDialog(window, {
        title: anyFormat ? 'Save' : 'Export',
        defaultPath: join(folder(), basename(suggestedName)),
        filters: kinds.map((each) => ({ name: SAVE_KINDS[each].name, extensions: [SAVE_KINDS[each].extension] })),
        properties: ['showOverwriteConfirmation', 'createDirectory'],
      });
      if (!filePath) return undefined;
      lastFolder = dirname(filePath);
      const extension = `.${SAVE_KINDS[kind].extension}`;
      const path =
        kinds.some((each) => extname(filePath).toLowerCase() === `.${SAVE_KINDS[each].extension}`) ||
        formatOfName(filePath) === kind ||
        (kind === 'step' && /\.stp$/i.test(filePath))
          ? filePath
          : filePath + extension;
      // The dialog confirmed overwriting the name as it was typed, so the name with its extension added needs its own
      // question.
      const refused =
        path !== filePath &&
        existsSync(path) &&
        (await ask(`Replace ${basename(path)}?`, 'It exists already.', ['Replace', 'Cancel'])) !== 0;
      if (refused) return undefined;
      const file = grants.forSaving(path);
      await grants.noteAsSeen(file.token);
      return file;
    },
    async confirmWrite(token) {
      if (!(await grants.hasChanged(token))) return 'here';
      const choice = await ask(
        `Another program has changed ${basename(grants.pathOf(token, 'write'))}.`,
        'If you replace it, that version is kept as the backup.',
        ['Save as…', 'Replace', 'Cancel'],
      );
      if (choice === 1) await grants.noteAsSeen(token);
      return (['elsewhere', 'here', 'cancel'] as const)[choice] ?? 'cancel';
    },
    async beginWrite(token) {
      await writing.get(token)?.abandon();
      writing.set(token, await AtomicFile.begin(grants.pathOf(token, 'write')));
    },
    async write(token, bytes) {
      const file = writing.get(token);
      if (!file) throw new UserError('That file is not being written');
      await file.write(bytes);
    },
    async endWrite(token, keep) {
      const file = writing.get(token);
      writing.delete(token);
      if (keep && !file) throw new UserError('That file is not being written');
      if (!keep) return file?.abandon();
      if (await grants.hasChanged(token)) {
        await file?.abandon();
        throw new UserError(
          `${basename(grants.pathOf(token, 'write'))}: another program changed it while it was being written`,
        );
      }
      await file?.commit();
      await grants.noteAsSeen(token);
    },

    putImage: (token, path, bytes) => putImageBeside(grants.pathOf(token, 'write'), path, bytes),
    async askAboutLosses(name, lines) {
      const listed = lines.slice(0, MOST_LOSSES_LISTED).map((line) => `• ${line}`);
      if (lines.length > listed.length)
        listed.push(`• ${lines.length - listed.length} more, which the command line lists after the save`);
      const choice = await ask(
        `${name} cannot hold all of this drawing.`,
        `If it is saved there:\n${listed.join('\n')}`,
        ['Save anyway', 'Save as Casement drawing…', 'Cancel'],
      );
      return (['here', 'elsewhere', 'cancel'] as const)[choice] ?? 'cancel';
    },
    async askAboutChanges(name) {
      const choice = await ask(`Save the changes to ${name}?`, 'They are lost if you do not.', [
        'Save',
        "Don't save",
        'Cancel',
      ]);
      return (['save', 'discard', 'cancel'] as const)[choice];
    },
    askToDiscard: async (name) =>
      (await ask(`Discard the unsaved changes to ${name}?`, 'They cannot be recovered afterwards.', [
        'Discard',
        'Cancel',
      ])) === 0,
    askToStop: async (title) =>
      (await ask(`${title} has not finished.`, 'If you quit now, it is stopped and nothing comes of it.', [
        'Stop and quit',
        'Cancel',
      ])) === 0,
    print: (widthMm, heightMm) => printOn(window.webContents, [widthMm, heightMm]),
    setMenus(menus) {
      const template = menuTemplate(menus, (id) => desktop.send({ type: 'menu', id }), process.platform);
      Menu.setApplicationMenu(Menu.buildFromTemplate(template));
    },
    setOpen(tokens, modified) {
      desktop.startupFiles = tokens.map((token) => grants.forOpening(grants.pathOf(token, 'read')));
      desktop.modified = modified;
      window.setDocumentEdited(modified);
    },
    close: () => window.destroy(),
  };
}

export function answerCalls(desktop: Desktop): (name: unknown, args: unknown) => Promise<Reply<unknown>> {
  const handlers = handlersFor(desktop);
  return async (name, args) => {
    try {
      const known = v.parse(v.picklist(Object.keys(ARGUMENTS) as (keyof Calls)[]), name);
      const handler = handlers[known] as (...values: unknown[]) => unknown;
      return { value: await handler(...v.parse(ARGUMENTS[known], args)) };
    } catch (error) {
      return { error: messageOf(error) };
    }
  };
}
