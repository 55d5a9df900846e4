import envPaths from 'env-paths';
import { resolve } from 'node:path';

/** Where what belongs to the user, not to a workspace, is stored: connections, settings and the audit log. */
export const userFolder = (): string =>
  process.env.SLUICE_HOME ? resolve(process.env.SLUICE_HOME) : envPaths('sluice', { suffix: '' }).config;
