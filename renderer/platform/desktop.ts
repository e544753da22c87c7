import { UserError } from '../../app/base/errors';
import { drawingFormatOf } from '../../app/formats/save';
import type { Bridge, Calls, GrantedFile } from '../../main/desktop/bridge';
import type { ChosenFile, Destination, Platform } from './platform';

export function desktopPlatform(bridge: Bridge): Platform {
  async function call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    const reply = await bridge.call(name, ...args);
    if ('error' in reply) throw new UserError(reply.error);
    return reply.value;
  }

  const send = async (token: string, chunks: Parameters<Destination['write']>[0]): Promise<void> => {
    await call('beginWrite', token);
    try {
      for await (const chunk of chunks) await call('write', token, chunk);
    } catch (error) {
      await call('endWrite', token, false);
      throw error;
    }
    await call('endWrite', token, true);
  };

  /** Two writers with one token would mix their bytes. */
  const writing = new Set<string>();

  const destinationOf = ({ token, name }: GrantedFile): Destination => ({
    name,
    token,
    putImage: (path, bytes) => call('putImage', token, path, bytes),
    confirm: () => call('confirmWrite', token),
    async write(chunks) {
      if (writing.has(token)) throw new UserError(`${name} is still being written. Wait for that, or cancel it.`);
      writing.add(token);
      await send(token, chunks).finally(() => writing.delete(token));
    },
  });

  const chosen = (file: GrantedFile): ChosenFile => ({
    ...file,
    content: `/file/${file.token}`,
    destination: drawingFormatOf(file.name) ? destinationOf(file) : undefined,
  });

  return {
    startup: () =>
      call('startup').then(({ files, left, resuming }) => ({
        files: files.map(chosen),
        left: left.map((each) => ({ ...each, journal: chosen(each.journal), file: each.file && chosen(each.file) })),
        resuming,
      })),
    journals: {
      append: (id, bytes) => call('appendJournal', id, bytes),
      settle: (id, unsaved) => call('settleJournal', id, unsaved),
      drop: (id) => call('dropJournal', id),
      askToDiscard: (name) => call('askToDiscard', name),
    },
    chooseToOpen: (kind) => call('chooseToOpen', kind).then((file) => file && chosen(file)),
    pathFrom: (drawing, token) => call('pathFrom', drawing, token),
    fontFolders: {
      list: () => call('fontFolders'),
      add: () => call('addFontFolder'),
      remove: (index) => call('removeFontFolder', index),
    },
    libraryFolder: (choosing) =>
      call('libraryFolder', choosing).then((folder) => folder && { ...folder, files: folder.files.map(chosen) }),
    recentFiles: () => call('recentFiles').then((files) => files.map(chosen)),
    // A failure to write the recent list is ignored, since the drawing itself has opened.
    remember: (token) => void call('remember', token).catch(() => {}),
    readPreferences: () => call('readPreferences'),
    writePreferences: (text) => call('writePreferences', text),
    setTheme: (theme) => void call('setTheme', theme),
    dropped: (file) =>
      bridge.grantDropped(file).then((granted) => (granted ? chosen(granted) : { name: file.name, content: file })),
    chooseToSave: (kind, name, anyFormat = false) =>
      call('chooseToSave', kind, name, anyFormat).then((file) => file && destinationOf(file)),

    askAboutLosses: (name, lines) => call('askAboutLosses', name, lines),
    askAboutChanges: (name) => call('askAboutChanges', name),
    askToStop: (title) => call('askToStop', title),
    async print(paperMm) {
      // The page's own dialog cannot be told the paper, but it opens with no printer and can print to a file.
      if (!(await call('print', ...paperMm))) window.print();
    },
    setMenus: (menus) => void call('setMenus', menus),
    setOpen: (tokens, modified) => void call('setOpen', tokens, modified),
    close: () => void call('close'),
    listen: (listener) =>
      bridge.listen((event) => listener(event.type === 'open' ? { type: 'open', file: chosen(event.file) } : event)),
  };
}
