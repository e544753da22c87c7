/** Electron's main process: one program, with one sandboxed window that is served from a scheme of its own. */

import { join } from 'node:path';
import {
  app,
  BrowserWindow,
  dialog,
  type IpcMainInvokeEvent,
  ipcMain,
  Menu,
  nativeTheme,
  protocol,
  screen,
} from 'electron';
import * as v from 'valibot';
import { DIST } from '../assets';
import { pathOfArgument } from '../file-argument';
import { FontCatalogue } from '../fonts/catalogue';
import { CHANNELS, READY_SIGNAL } from './bridge';
import { answerCalls, type Desktop } from './calls';
import { confine } from './confinement';
import { Grants } from './grants';
import { Journals } from './journals';
import { Profile } from './profile';
import { ORIGIN, SCHEME, serve } from './scheme';

/**
 * If the window crashes again this soon, a recovered drawing probably caused it, so the user is asked before the next
 * recovery.
 */
const CRASH_LOOP_MS = 20_000;

const grants = new Grants();
const paths = process.argv
  .slice(1)
  .filter((argument) => !argument.startsWith('-'))
  .slice(process.defaultApp ? 1 : 0)
  .map((argument) => pathOfArgument(argument));
let desktop: Desktop | undefined;

function openFile(path: string): void {
  if (!desktop) paths.push(path);
  else if (desktop.listening) desktop.send({ type: 'open', file: grants.forOpening(path) });
  else desktop.startupFiles = [...desktop.startupFiles, grants.forOpening(path)];
}

function restartOnCrash(opened: Desktop): void {
  const { window, journals } = opened;
  let crashedAt = -Infinity;
  window.webContents.on('render-process-gone', () => {
    opened.resuming = Date.now() - crashedAt > CRASH_LOOP_MS;
    crashedAt = Date.now();
    Object.assign(opened, { listening: false, modified: false }, !opened.resuming && { startupFiles: [] });
    journals.disown();
    setTimeout(() => window.isDestroyed() || window.reload());
  });
  window.on('unresponsive', async () => {
    const recovered = new AbortController();
    window.once('responsive', () => recovered.abort());
    const { response } = await dialog.showMessageBox(window, {
      type: 'warning',
      title: 'Casement',
      message: 'The window is not responding.',
      detail: 'If you restart it, your drawings come back as they were after the last finished command.',
      buttons: ['Wait', 'Restart'],
      cancelId: 0,
      signal: recovered.signal,
    });
    if (response === 1) window.webContents.forcefullyCrashRenderer();
  });
}

function openWindow(): Desktop {
  const room = screen.getPrimaryDisplay().workAreaSize;
  const window = new BrowserWindow({
    width: Math.min(1500, room.width),
    height: Math.min(900, room.height),
    minWidth: 760,
    minHeight: 480,
    title: 'Casement',
    icon: join(DIST, 'web', 'icon.png'),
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
    journals: new Journals(join(app.getPath('userData'), 'recovery')),
    startupFiles: paths.map((path) => grants.forOpening(path)),
    resuming: false,
    listening: false,
    modified: false,
    send: (event) => window.webContents.send(CHANNELS.event, event),
  };
  window.on('close', (event) => {
    if (!opened.modified) return;
    event.preventDefault();
    opened.send({ type: 'close' });
  });
  restartOnCrash(opened);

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

function start(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, stream: true } },
  ]);
  Menu.setApplicationMenu(null);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    openFile(path);
  });
  app.on('second-instance', (_event, _arguments, _folder, given) => {
    for (const path of v.is(v.object({ paths: v.array(v.string()) }), given) ? given.paths : []) openFile(path);
    if (desktop?.window.isMinimized()) desktop.window.restore();
    desktop?.window.focus();
  });
  app.on('window-all-closed', async () => {
    await Promise.all([desktop?.profile.flushed(), desktop?.modified || desktop?.journals.dropOwn()]);
    app.quit();
  });
  app.whenReady().then(() => {
    nativeTheme.themeSource = 'dark';
    confine();
    const fonts = new FontCatalogue(app.getPath('userData'));
    protocol.handle(SCHEME, (request) => serve(grants, fonts, request));
    desktop = openWindow();
  });
}

if (app.requestSingleInstanceLock({ paths })) start();
else process.stdout.write(`${READY_SIGNAL}\n`, () => app.exit());
