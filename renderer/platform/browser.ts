/** In a browser a file comes in through the file picker, and goes out as a download. */
import type { Bytes } from '../../app/formats/png/write';
import type { ChosenFile, Destination, Platform } from './platform';

const DOWNLOAD_LIFETIME_MS = 60_000;

const download = (name: string): Destination => ({
  name,
  async write(chunks) {
    const parts: Bytes[] = [];
    for await (const chunk of chunks) parts.push(chunk);
    const href = URL.createObjectURL(new Blob(parts));
    Object.assign(document.createElement('a'), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
  },
});

export function pickFile(accept: string): Promise<File | undefined> {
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
    async startupFile() {
      const given = new URLSearchParams(location.hash.slice(1));
      const [token, name] = [given.get('token'), given.get('name')];
      return token && name ? { name, content: `/file/${encodeURIComponent(token)}` } : undefined;
    },
    chooseToOpen: () => pickFile('.casement,.dxf').then((file) => file && chosen(file)),
    dropped: async (file) => chosen(file),
    chooseToSave: async (_kind, name) => download(name),
    askAboutChanges: async (name) => (window.confirm(`Discard the changes to ${name}?`) ? 'discard' : 'cancel'),
    // A browser has no menu bar to fill and sends no events; the toolbars and the command line reach every command.
    setMenus: () => {},
    listen: () => {},
    setModified(modified) {
      unsaved = modified;
    },
    close() {
      unsaved = false;
      location.replace('about:blank');
    },
  };
}
