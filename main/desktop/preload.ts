import * as electron from 'electron';
import { type Bridge, CHANNELS } from './bridge';

const { contextBridge, ipcRenderer } = electron;

/** Electron 32 replaced `File.path` with `webUtils`. A file that a script made has no path under either. */
const pathOf = (file: File): string =>
  electron.webUtils?.getPathForFile(file) ?? (file instanceof File ? (file as File & { path: string }).path : '');

const bridge: Bridge = {
  call: (name, ...args) => ipcRenderer.invoke(CHANNELS.call, name, args),
  grantDropped: (file) => ipcRenderer.invoke(CHANNELS.dropped, pathOf(file)),
  listen: (listener) => void ipcRenderer.on(CHANNELS.event, (_, event) => listener(event)),
};

contextBridge.exposeInMainWorld('casement', bridge);
