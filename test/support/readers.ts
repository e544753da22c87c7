/** Other programs that read what Casement writes. */
import { execFileSync, spawnSync } from 'node:child_process';

/** The files that they read are the same on every system, so CI demands the readers only where they come as packages. */
const required = Boolean(process.env.CI) && process.platform === 'linux';

const isInstalled = (program) => !spawnSync(program, ['--help']).error;
const hasMagick7 = isInstalled('magick');

/** ImageMagick 7 is one program. On Windows, `convert` is the system's own tool for disks and must never be run. */
function commandFor(program) {
  if (!['convert', 'identify'].includes(program) || !(hasMagick7 || process.platform === 'win32')) return [program];
  return program === 'convert' ? ['magick'] : ['magick', program];
}

const missing = ['identify', 'convert', 'pdftoppm', 'rsvg-convert'].filter(
  (program) => !isInstalled(commandFor(program)[0]),
);
if (missing.length > 0 && required) throw new Error(`CI needs ${missing.join(', ')}`);
if (missing.length > 0) console.warn(`Tests that need ${missing.join(', ')} are left out.`);

export const hasReaders = missing.length === 0;

export function output(program, ...args) {
  const [executable, ...first] = commandFor(program);
  return execFileSync(executable, [...first, ...args], { maxBuffer: 1 << 28 });
}

/** A picture's ink from 0 to 255, by ImageMagick. Options such as a blur come first. */
export const inkByMagick = (path, ...options) =>
  output(
    'convert',
    path,
    '-background',
    'white',
    '-flatten',
    ...options,
    '-colorspace',
    'Gray',
    '-negate',
    '-depth',
    '8',
    'gray:-',
  );

/** Debian's package is for the system's own Python, which need not be the first on the PATH. */
const python = (process.platform === 'win32' ? ['python'] : ['/usr/bin/python3', 'python3']).find(
  (program) => spawnSync(program, ['-c', 'import ezdxf']).status === 0,
);
export const SYSTEM_PYTHON = python;
export const hasEzdxf = python !== undefined;
if (!hasEzdxf && required) throw new Error('CI needs python3-ezdxf');
if (!hasEzdxf) console.warn('Tests that need ezdxf are left out.');

export const hasLibreDwg = isInstalled('dwgread');
if (!hasLibreDwg && required) throw new Error("CI needs LibreDWG's dwgread");
if (!hasLibreDwg) console.warn('Tests that need LibreDWG are left out.');
