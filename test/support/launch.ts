/** Starts and kills the real program, on any system and in either Electron. */

import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { _electron, type JSHandle, type Page } from 'playwright-core';
import type { Runtime } from '../../main/launcher/runtimes';
import { electronModule, exit } from './in-electron';

export interface TestRuntime extends Runtime {
  /** The X display, on Linux. */
  readonly display: string;
}

export interface Launched {
  readonly electron: JSHandle<ReturnType<typeof electronModule>>;
  firstPage(): Promise<Page>;
  stop(): Promise<unknown>;
  /** Ends all its processes at once, as a power cut would. */
  kill(): Promise<unknown>;
}

/** Root and Ubuntu's AppArmor both stop the sandbox. Left to itself, Electron prefers the desktop's Wayland to Xvfb. */
const LINUX_SWITCHES = ['--no-sandbox', '--ozone-platform=x11'];

export const argumentsFor = (runtime: Runtime, profile: string, args: readonly string[]): string[] => [
  ...(process.platform === 'linux' ? LINUX_SWITCHES : []),
  // Other windows may cover this one on a real desktop, and a covered page draws no frames.
  '--disable-backgrounding-occluded-windows',
  `--user-data-dir=${profile}`,
  ...runtime.args,
  ...args,
];

/** An editor's terminal may set the variable that turns Electron into plain Node. */
export function environmentFor({ display }: TestRuntime): Record<string, string> {
  const { ELECTRON_RUN_AS_NODE: _, ...inherited } = process.env as Record<string, string>;
  return display ? { ...inherited, DISPLAY: display } : inherited;
}

/** Playwright starts the program as a process group of its own, or on Windows under a shell. */
function killTree(pid: number): void {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(pid), '/T', '/F']);
  else process.kill(-pid, 'SIGKILL');
}

export async function launch(runtime: TestRuntime, profile: string, args: readonly string[]): Promise<Launched> {
  const app = await _electron.launch({
    executablePath: runtime.executable,
    args: argumentsFor(runtime, profile, args),
    env: environmentFor(runtime),
  });
  const child = app.process();
  const exited = once(child, 'exit');
  const electron = await app.evaluateHandle(electronModule);
  return {
    electron,
    firstPage: () => app.firstWindow(),
    stop: () => Promise.all([exited, electron.evaluate(exit).catch(() => {})]),
    kill: () => Promise.all([exited, killTree(child.pid as number)]),
  };
}
