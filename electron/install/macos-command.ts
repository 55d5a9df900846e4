import { execFile } from 'node:child_process';
import { lstat, mkdir, rm, symlink } from 'node:fs/promises';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { Failure } from '../../shared/failure';
import { codeOf, fileFailure } from '../files/failure';

/** The `sluice` command on macOS, where an app is dragged into place and no installer runs. */

export const macCommandLink = '/usr/local/bin/sluice';

/** The paths are arguments, so no character in them is read as AppleScript or by the shell. */
const asAdministrator = `on run {target, folderPath, link}
  do shell script "mkdir -p " & quoted form of folderPath & " && ln -sfn " & quoted form of target & " " & quoted form of link with administrator privileges
end run`;

/** Links to the script in the app's bundle. macOS asks for an administrator's password if the folder needs one. */
export async function linkMacCommand(script: string, link = macCommandLink): Promise<void> {
  if (/^\/Volumes\/Sluice\b|\/AppTranslocation\//.test(script))
    throw new Failure(
      'Sluice is running from a place that will be gone. Move it to Applications, and open it there.',
    );
  if ((await lstat(link).catch(() => undefined))?.isSymbolicLink() === false)
    throw new Failure(`${link} is another program. Move it away first.`);
  try {
    await mkdir(dirname(link), { recursive: true });
    await rm(link, { force: true });
    await symlink(script, link);
  } catch (error) {
    if (!['EACCES', 'EPERM'].includes(codeOf(error) ?? '')) throw fileFailure('write', link, error);
    await promisify(execFile)('/usr/bin/osascript', [
      '-e',
      asAdministrator,
      script,
      dirname(link),
      link,
    ]).catch(() => {
      throw fileFailure('write', link, error);
    });
  }
}
