/** Says why Electron ended before its window was up, from what it wrote on the way. */

import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Chromium prints one of these when it can have neither a user namespace nor its set-user-ID helper. */
const NO_SANDBOX = /SUID sandbox helper|No usable sandbox|credentials\.cc.*(Permission denied|not permitted)/;

export class SandboxRefused extends Error {}

/** Ubuntu restricts user namespaces by default from 24.04 on. */
export function appArmorRestrictsNamespaces(): boolean {
  try {
    return readFileSync('/proc/sys/kernel/apparmor_restrict_unprivileged_userns', 'utf8').trim() === '1';
  } catch {
    return false;
  }
}

const quoted = (path: string): string => `'${path.replaceAll("'", "'\\''")}'`;

export interface FailedStart {
  readonly executable: string;
  readonly stderr: string;
  readonly status: number;
  readonly appArmor: boolean;
}

export function diagnose({ executable, stderr, status, appArmor }: FailedStart): Error {
  if (NO_SANDBOX.test(stderr)) {
    const helper = quoted(join(dirname(executable), 'chrome-sandbox'));
    return new SandboxRefused(
      `${appArmor ? 'AppArmor' : 'this system'} denies it the user namespaces that its sandbox needs. ` +
        `To give it the sandbox's helper instead, run: sudo chown root ${helper} && sudo chmod 4755 ${helper} ` +
        '(docs/install.md has another way)',
    );
  }
  // Electron's child processes complain after it has gone, so the first fatal line is the cause and the last only an
  // effect.
  const lines = stderr.trim().split(/\r?\n/);
  return new Error(lines.find((line) => line.includes('FATAL')) ?? (lines.at(-1) || `it ended with status ${status}`));
}
