import { readdirSync, readFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeAtomically } from '../../main/atomic-file';
import { causeOf } from '../../main/file-errors';
import { retryWhileLocked } from '../../main/file-locks';
import { scratchFolder } from '../support/scratch';

vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, rename: vi.fn(real.rename) };
});

const refusal = (code) => Promise.reject(Object.assign(new Error(code), { code, syscall: 'rename' }));

test('on Windows a save outlasts a scanner that holds the backup and then the file', async () => {
  const path = scratchFolder();
  const file = path('a.casement', 'old');
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
  const real = rename.getMockImplementation();
  for (const code of ['EPERM', 'EBUSY', undefined, 'EACCES', 'EPERM'])
    rename.mockImplementationOnce(code ? () => refusal(code) : real);
  await writeAtomically(file, [Buffer.from('new')]);
  expect(readdirSync(path()).map((name) => readFileSync(path(name), 'utf8'))).toEqual(['new', 'old']);
});

test('a file that stays held is reported as in use', async () => {
  const error = await retryWhileLocked(() => refusal('EPERM'), 'win32', 30).catch((thrown) => thrown);
  expect(causeOf(error, 'written').message).toBe('cannot be written: another program is using it');
});

test.each([
  ['linux', 'EPERM'],
  ['win32', 'ENOENT'],
])('on %s, %s is reported at once', async (platform, code) => {
  const operation = vi.fn(() => refusal(code));
  await expect(retryWhileLocked(operation, platform)).rejects.toMatchObject({ code });
  expect(operation).toHaveBeenCalledOnce();
});
