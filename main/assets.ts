/** Locates the files that the build puts beside the bundles. */
import { readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join, normalize, sep } from 'node:path';
import type { OutlineFace } from '../app/model/text/faces';
import type { Kernel } from '../app/raster/rasterizer';

export const DIST = __dirname;
export const PROJECT = join(DIST, '..');
export const WEB = join(DIST, 'web');

export const readFont = (face: OutlineFace): Uint8Array => readFileSync(join(WEB, 'fonts', `${face}.ttf`));

export function loadKernel(): Kernel {
  const module = new WebAssembly.Module(readFileSync(join(WEB, 'kernel.wasm')));
  return new WebAssembly.Instance(module).exports as unknown as Kernel;
}

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.mjs': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};

/** The page may load only its own files. Menus position themselves with inline styles, and printed pages are blobs. */
const POLICY =
  "default-src 'self'; img-src 'self' blob:; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

/** Open CASCADE's bindings are made with `new Function`. Only its worker may do that, and it has no page and no bridge. */
const KERNEL_POLICY = "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'";
const KERNEL_WORKER = /^\/assets\/kernel-worker-[\w-]+\.js$/;

export interface WebFile {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** Reads one of the editor's own files, given the path of its URL. */
export async function webFile(urlPath: string): Promise<WebFile | undefined> {
  const path = normalize(join(WEB, urlPath === '/' ? 'index.html' : urlPath));
  const body = path.startsWith(WEB + sep) ? await readFile(path).catch(() => undefined) : undefined;
  return (
    body && {
      body,
      headers: {
        'content-type': TYPES[extname(path)] ?? 'application/octet-stream',
        'content-security-policy': KERNEL_WORKER.test(urlPath) ? KERNEL_POLICY : POLICY,
      },
    }
  );
}
