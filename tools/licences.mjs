/** Gathers the licences of the packages whose code or data ends up in dist/. */
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

const folders = new Set();

const separate = new Set();

/** Takes a path within a package. A library under the LGPL may ship only as files of its own, which a user can replace. */
export function noteUsed(path, isSeparate = false) {
  const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path.replaceAll('\\', '/').replace(/^\0/, '')) ?? [];
  if (folder) folders.add(folder);
  if (isSeparate) separate.add(folder);
}

export const notingPackages = () => ({
  name: 'note-packages',
  renderChunk(_code, { moduleIds }) {
    for (const id of moduleIds) noteUsed(id);
  },
});

async function noticeOf(folder) {
  const {
    name,
    version,
    license = 'see below',
    author,
  } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
  const isRefused = separate.has(folder) ? /(?<!L)GPL/i : /GPL/i;
  if (isRefused.test(license)) throw new Error(`${name} is under ${license}, and cannot ship`);
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|copying|notice|ofl)/i.test(file));
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
  const holder = author?.name ?? author ?? `the authors of ${name}`;
  // Some packages name their licence and carry no copy of it. Casement's own has the MIT terms.
  const terms = license === 'MIT' ? (await readFile('LICENSE', 'utf8')).replace(/^[\s\S]*?(?=Permission)/, '') : '';
  const body = texts.join('\n').trim() || `Copyright ${holder}\n\n${terms}`;
  return `${name} ${version} (${license})\n\n${body}\n`;
}

export async function licenceText() {
  const notices = new Set(await Promise.all([...folders].map(noticeOf)));
  return [await readFile('docs/credits.md', 'utf8'), ...[...notices].sort()].join(`\n${'='.repeat(80)}\n\n`);
}
