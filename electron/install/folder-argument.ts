import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The folder that an argument names. A desktop's launcher may pass it as a file: URL. */
export const folderOfArgument = (argument: string): string =>
  argument.startsWith('file://') ? fileURLToPath(argument) : resolve(argument);
