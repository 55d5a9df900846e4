import { contextBridge, ipcRenderer } from 'electron';
import { bridgeName, ipcChannel } from '../../shared/api/bridge';
import type { Channel } from '../../shared/api/wire';

/** All that the page gets: text in and out on one channel. It never sees ipcRenderer or an IPC event. */
const channel: Channel = {
  post: (text) => ipcRenderer.send(ipcChannel, String(text)),
  onMessage: (listener) => void ipcRenderer.on(ipcChannel, (_event, text: string) => listener(text)),
};

contextBridge.exposeInMainWorld(bridgeName, channel);
