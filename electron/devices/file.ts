import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readDevices, type Device } from '../../shared/devices/description';
import { Failure } from '../../shared/failure';
import { devicesFile } from '../../shared/workspace/files';
import { readText } from '../files/read';

const maxBytes = 2 ** 20;

export function readDevicesIn(workspace: string): Device[] {
  const path = join(workspace, devicesFile);
  if (existsSync(path)) return readDevices(readText(path, devicesFile, maxBytes));
  throw new Failure(`This workspace has no ${devicesFile}. The example workspace has one to start from.`);
}
