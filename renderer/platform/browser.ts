/** In a browser a file comes in through the file picker, and goes out as a download. */

import { OPEN_KINDS } from '../../main/desktop/bridge';
import type { ChosenFile, Destination, Platform } from './platform';
import { blobOf } from './platform';

const DOWNLOAD_LIFETIME_MS = 60_000;
const COOKIE_SECONDS = 400 * 24 * 3600;

const download = (name: string): Destination => ({
  name,
  putImage: (path, bytes) =>
    download(path.replace(/.*[\\/]/, ''))
      .write([bytes])
      .then(() => []),
  async write(chunks) {
    const href = URL.createObjectURL(await blobOf(chunks));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
  },
});

function pickFile(accept: string): Promise<File | undefined> {
  return new Promise((resolve) => {
    const input = Object.assign(document.createElement('input'), { type: 'file', accept });
    for (const event of ['change', 'cancel']) input.addEventListener(event, () => resolve(input.files?.[0]));
    input.click();
  });
}

const chosen = (file: File): ChosenFile => ({ name: file.name, content: file });

export function browserPlatform(): Platform {
  let unsaved = false;
  window.addEventListener('beforeunload', (event) => unsaved && event.preventDefault());
  return {
    async startup() {
      const given = new URLSearchParams(location.hash.slice(1));
      const [token, name] = [given.get('token'), given.get('name')];
      const files = token && name ? [{ name, content: `/file/${encodeURIComponent(token)}` }] : [];
      return { files, left: [], resuming: false };
    },
    chooseToOpen: (kind) =>
      pickFile(OPEN_KINDS[kind].extensions.map((extension) => `.${extension}`).join()).then(
        (file) => file && chosen(file),
      ),
    // A page cannot open a file again without being handed it.
    recentFiles: async () => [],
    remember: () => {},
    // A cookie, unlike local storage, is shared between ports, and the port is new at each start.
    readPreferences: async () =>
      decodeURIComponent(/(?:^|; )casement-settings=([^;]*)/.exec(document.cookie)?.[1] ?? ''),
    async writePreferences(text) {
      // biome-ignore lint/suspicious/noDocumentCookie: not every browser has the Cookie Store
      document.cookie = `casement-settings=${encodeURIComponent(text)}; max-age=${COOKIE_SECONDS}; samesite=strict`;
    },
    setTheme: () => {},
    dropped: async (file) => chosen(file),
    chooseToSave: async (_kind, name) => download(name),

    askAboutLosses: async (name, lines) =>
      window.confirm(`${name} cannot hold all of this drawing. Save it anyway?\n\n${lines.join('\n')}`)
        ? 'here'
        : 'cancel',
    askAboutChanges: async (name) => (window.confirm(`Discard the changes to ${name}?`) ? 'discard' : 'cancel'),
    askToStop: async (title) => window.confirm(`${title} has not finished. Stop it and quit?`),
    print: async () => window.print(),
    // A browser has no menu bar to fill and sends no events; the palette and the command line reach every command.
    setMenus: () => {},
    listen: () => {},
    setOpen(_tokens, modified) {
      unsaved = modified;
    },
    close() {
      unsaved = false;
      location.replace('about:blank');
    },
  };
}
