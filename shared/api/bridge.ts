/** The name of the one IPC channel between the Electron window and the main process. */
export const ipcChannel = 'sluice:api';

/** The global under which the preload offers that channel to the page. */
export const bridgeName = 'sluiceBridge';
