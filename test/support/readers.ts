/** Other programs that read what Casement writes. */
import { execFileSync, spawnSync } from 'node:child_process';

const missing = ['identify', 'convert', 'pdftoppm', 'rsvg-convert'].filter(
  (program) => spawnSync(program, ['--help']).error,
);
if (missing.length > 0 && process.env.CI) throw new Error(`CI needs ${missing.join(', ')}`);
if (missing.length > 0) console.warn(`Tests that need ${missing.join(', ')} are left out.`);

export const hasReaders = missing.length === 0;

export const output = (program, ...args) => execFileSync(program, args, { maxBuffer: 1 << 28 });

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

export const SYSTEM_PYTHON = '/usr/bin/python3';
export const hasEzdxf = spawnSync(SYSTEM_PYTHON, ['-c', 'import ezdxf']).status === 0;
if (!hasEzdxf && process.env.CI) throw new Error('CI needs python3-ezdxf');
