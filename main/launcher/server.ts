/** Serves the editor to a browser on this machine. It touches no user file but fonts and the one named on the command line. */

import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { webFile } from '../assets';
import { sourceOf } from '../files';
import { FontCatalogue } from '../fonts/catalogue';
import { usualProfile } from '../fonts/folders';
import { answerAboutFonts } from '../fonts/served';

/** Returns the address to open. Its fragment holds the secret that the file is served under. */
export async function serveEditor(file: string | undefined): Promise<string> {
  const token = randomUUID();
  const fonts = new FontCatalogue(usualProfile());
  let host = '';

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // A request under any other host name comes from another site by DNS rebinding, and is refused.
    if (request.headers.host !== host || request.method !== 'GET') return void response.writeHead(403).end();
    const url = new URL(request.url ?? '/', `http://${host}`);
    const { pathname, search } = url;
    if (file && !search && pathname === `/file/${token}`) {
      const { chunks, sizeBytes } = await sourceOf(file);
      return pipeline(
        chunks,
        response.writeHead(200, { 'content-type': 'application/octet-stream', 'x-size': sizeBytes }),
      );
    }
    const drawing = url.searchParams.get('drawing') === token ? file : undefined;
    const found = answerAboutFonts(url, fonts, drawing) ?? (await webFile(pathname));
    response.writeHead(found ? 200 : 404, found?.headers).end(found?.body);
  }

  const server = createServer((request, response) => respond(request, response).catch(() => response.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return `http://${host}/${file ? `#${new URLSearchParams({ token, name: basename(file) })}` : ''}`;
}
