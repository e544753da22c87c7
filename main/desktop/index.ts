/** Electron's main process: one sandboxed window, served from a scheme of its own. */

import { join, resolve } from 'node:path';
import { app, BrowserWindow, type IpcMainInvokeEvent, ipcMain, Menu, nativeTheme, protocol, session } from 'electron';
import { messageOf } from '../../app/errors';
import { isPicture } from '../../app/formats/image/decode';
import { DIST, webFile } from '../assets';
import { readBeside, sourceOf } from '../files';
import { CHANNELS, READY_SIGNAL } from './bridge';
import { answerCalls, type Desktop } from './calls';
import { Grants } from './grants';
import { Profile } from './profile';

const ORIGIN = 'casement://app';
const grants = new Grants();
let desktop: Desktop | undefined;
let startupPath: string | undefined = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))[
  process.defaultApp ? 1 : 0
];

async function grantedFile(token: string): Promise<Response> {
  const { chunks, sizeBytes } = await sourceOf(grants.pathOf(token, 'read'));
  const reader = chunks[Symbol.asyncIterator]();
  const body = new ReadableStream({
    async pull(controller) {
      const { done, value } = await reader.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await reader.return?.()),
  });
  return new Response(body, { headers: { 'content-type': 'application/octet-stream', 'x-size': String(sizeBytes) } });
}

/** The page gets only pictures from beside a drawing, and of any other file only that it is there. */
async function linkedImage(token: string, relativePath: string): Promise<Response> {
  const bytes = await readBeside(grants.pathOf(token, 'read'), relativePath);
  return new Response(bytes && isPicture(bytes) ? bytes : '', { status: bytes ? 200 : 404 });
}

async function serve(request: Request): Promise<Response> {
  const { pathname, searchParams } = new URL(request.url);
  const linked = searchParams.get('beside');
  if (pathname.startsWith('/file/') && linked)
    return linkedImage(pathname.slice('/file/'.length), linked).catch(() => new Response('', { status: 404 }));
  if (pathname.startsWith('/file/')) {
    return grantedFile(pathname.slice('/file/'.length)).catch(
      (error) => new Response(messageOf(error), { status: 404 }),
    );
  }
  const found = await webFile(pathname);
  return found ? new Response(found.body, { headers: found.headers }) : new Response('', { status: 404 });
}

function openWindow(): Desktop {
  const window = new BrowserWindow({
    width: 1500,
    height: 900,
    minWidth: 760,
    minHeight: 480,
    title: 'Casement',
    backgroundColor: '#22262e',
    webPreferences: {
      preload: join(DIST, 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  const opened: Desktop = {
    window,
    grants,
    profile: new Profile(app.getPath('userData')),
    startupPath: startupPath && resolve(startupPath),
    modified: false,
    send: (event) => window.webContents.send(CHANNELS.event, event),
  };
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.on('close', (event) => {
    if (!opened.modified || window.webContents.isCrashed()) return;
    event.preventDefault();
    opened.send({ type: 'close' });
  });

  const fromPage = (event: IpcMainInvokeEvent): boolean => event.senderFrame?.url.startsWith(`${ORIGIN}/`) === true;
  const answer = answerCalls(opened);
  ipcMain.handle(CHANNELS.call, (event, name, args) => (fromPage(event) ? answer(name, args) : undefined));
  ipcMain.handle(CHANNELS.dropped, (event, path) =>
    fromPage(event) && typeof path === 'string' && path ? grants.forOpening(path) : undefined,
  );
  window.loadURL(`${ORIGIN}/`).then(
    () => console.log(READY_SIGNAL),
    () => app.exit(1),
  );
  return opened;
}

protocol.registerSchemesAsPrivileged([
  { scheme: 'casement', privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
]);
Menu.setApplicationMenu(null);

app.on('open-file', (event, path) => {
  event.preventDefault();
  if (desktop) desktop.send({ type: 'open', file: grants.forOpening(path) });
  else startupPath = path;
});
app.on('window-all-closed', async () => {
  await desktop?.profile.flushed();
  app.quit();
});
app.whenReady().then(() => {
  nativeTheme.themeSource = 'dark';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, decide) =>
    decide(permission === 'clipboard-sanitized-write'),
  );
  // Otherwise Chromium fetches a dictionary, and Casement makes no network request.
  session.defaultSession.setSpellCheckerEnabled(false);
  if (process.platform !== 'darwin') session.defaultSession.setSpellCheckerLanguages([]);
  protocol.handle('casement', serve);
  desktop = openWindow();
});
