/**
 * What the tests and the benchmark do inside Electron's main process. `npm run check` holds this file to the types of the
 * Electron that package.json names, whichever one runs. Each function is sent there as text, so it can use only its
 * arguments and the globals.
 */

import type * as ElectronModule from 'electron';

type Electron = typeof ElectronModule;

export interface Choice {
  /** The file that is chosen in an Open or Save dialog. With none, the dialog is cancelled. */
  readonly path?: string;
  /** The button that is pressed in a message box. With `'held'`, the box stays open until `pressHeld`. */
  readonly button?: string;
}

declare global {
  /** How many message boxes have been shown, and what they said. */
  var asked: number | undefined;
  var questions: string[] | undefined;
  var pressHeldButton: ((button: string) => void) | undefined;
  var printRequest: ElectronModule.WebContentsPrintOptions | undefined;
}

/**
 * Playwright finds the module through `process.getBuiltinModule`, which Electron 25 lacks. There it is supplied, and
 * `process.mainModule` is taken away as in Electron 28, so that a test which passes on the one passes on the other.
 */
export function electronModule(fromPlaywright: Electron): Electron {
  if (typeof process.getBuiltinModule === 'function') return fromPlaywright;
  const main = process.mainModule as NodeJS.Module;
  Object.assign(process, { getBuiltinModule: (name: string) => main.require(name), mainModule: undefined });
  return main.require('electron');
}

export function answerDialogs({ dialog }: Electron, { path, button }: Choice): void {
  dialog.showOpenDialog = async () => ({ canceled: !path, filePaths: path ? [path] : [] });
  dialog.showSaveDialog = async () => ({ canceled: !path, filePath: path ?? '' });
  dialog.showMessageBox = async (...given: unknown[]) => {
    const { buttons = [], message } = given.at(-1) as ElectronModule.MessageBoxOptions;
    globalThis.asked = (globalThis.asked ?? 0) + 1;
    globalThis.questions = [...(globalThis.questions ?? []), message];
    const pressed =
      button === 'held' ? await new Promise<string>((press) => (globalThis.pressHeldButton = press)) : button;
    return { response: buttons.indexOf(pressed ?? ''), checkboxChecked: false };
  };
}

export const pressHeld = (_: Electron, button: string): void => globalThis.pressHeldButton?.(button);

export const questionsAsked = (): string[] => globalThis.questions ?? [];

export function chooseMenuItem({ Menu }: Electron, id: string): void {
  const item = Menu.getApplicationMenu()?.getMenuItemById(id);
  if (!item) throw new Error(`The menus have no item "${id}"`);
  item.click();
}

export const exit = ({ app }: Electron): void => app.exit();

export const closeWindow = ({ BrowserWindow }: Electron): void => BrowserWindow.getAllWindows()[0].close();

export const windowUrls = ({ BrowserWindow }: Electron): string[] =>
  BrowserWindow.getAllWindows().map(({ webContents }) => webContents.getURL());

/** Settles once the page has loaded again. */
export function crashPage({ BrowserWindow }: Electron): Promise<void> {
  const [{ webContents }] = BrowserWindow.getAllWindows();
  return new Promise((loaded) => {
    webContents.once('did-finish-load', () => loaded());
    webContents.forcefullyCrashRenderer();
  });
}

export const runInPage = ({ BrowserWindow }: Electron, script: string): Promise<unknown> =>
  BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(script);

export const canFetch = ({ net }: Electron, url: string): Promise<boolean> =>
  net.fetch(url).then(
    () => true,
    () => false,
  );

export const runShell = (_: Electron, line: string): string =>
  process.getBuiltinModule('node:child_process').execSync(line).toString();

export const cpuPercent = ({ app }: Electron): number =>
  app.getAppMetrics().reduce((sum, { cpu }) => sum + cpu.percentCPUUsage, 0);

export async function copiedPictureSize({
  clipboard,
  nativeImage,
}: Electron): Promise<ElectronModule.Size | undefined> {
  // Electron 44 replaced this method with the W3C's `read`.
  const older = clipboard as { readImage?(): ElectronModule.NativeImage };
  if (older.readImage) return older.readImage().getSize();
  const item = (await clipboard.read()).find(({ types }) => types.includes('image/png'));
  const png = await item?.getType('image/png');
  return png && nativeImage.createFromBuffer(Buffer.from(await png.arrayBuffer())).getSize();
}

/** No test can work the system's print dialog, so what it would be asked for is kept, and it is left open. */
export function holdPrinting({ BrowserWindow }: Electron): void {
  globalThis.printRequest = undefined;
  BrowserWindow.getAllWindows()[0].webContents.print = (options) => {
    globalThis.printRequest = options;
  };
}

export const printRequested = (): ElectronModule.WebContentsPrintOptions | undefined => globalThis.printRequest;

/** The pages that a printer with this paper would get, as a PDF in base 64. */
export async function printedPdf({ BrowserWindow }: Electron, paperMm: readonly number[]): Promise<string> {
  const [width, height] = paperMm.map((mm) => mm / 25.4).sort((a, b) => a - b);
  const pdf = await BrowserWindow.getAllWindows()[0].webContents.printToPDF({
    pageSize: { width, height },
    landscape: paperMm[0] > paperMm[1],
    margins: { top: 0, bottom: 0, left: 0, right: 0 },
  });
  return pdf.toString('base64');
}
