import { Failure, messageOf } from '../../shared/failure';

export const codeOf = (error: unknown): string | undefined =>
  (error as NodeJS.ErrnoException | undefined)?.code;

const causes: Record<string, string> = {
  ENOENT: 'it does not exist',
  EACCES: 'you do not have permission',
  EPERM: 'you do not have permission',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EEXIST: 'a file is in the way',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EROFS: 'the disk is read-only',
  ENAMETOOLONG: 'its name is too long',
  ELOOP: 'its links lead in a circle',
  EBUSY: 'another program is using it',
};

export const changedMeanwhile = (path: string): Failure =>
  new Failure(`${path} was changed by something else just now, and was left alone. Try again.`, 'refused');

/** The one place that puts the system's file errors into a person's words. */
export function fileFailure(action: string, path: string, error: unknown): Failure {
  if (error instanceof Failure) return error;
  return new Failure(`Cannot ${action} ${path}: ${causes[codeOf(error) ?? ''] ?? messageOf(error)}.`);
}
