/** Stops the page from leaving its origin, opening a window, reaching the network or using a device. */

import { app, session } from 'electron';

const NETWORK = ['http', 'https', 'ws', 'wss', 'file'].map((scheme) => `${scheme}://*/*`);
const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';

export function confine(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionRequestHandler((_contents, permission, decide) => decide(isAllowed(permission)));
  defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  defaultSession.webRequest.onBeforeRequest({ urls: NETWORK }, (_details, decide) => decide({ cancel: true }));
  // With the spell checker on, Chromium would download a dictionary.
  defaultSession.setSpellCheckerEnabled(false);
  if (process.platform !== 'darwin') defaultSession.setSpellCheckerLanguages([]);
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}
