import { appendFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { auditTime, formatAuditLine, parseAuditLine, type AuditEntry } from '../../shared/broker/audit-line';
import { fileFailure } from '../files/failure';
import { readBytes } from '../files/read';
import { userFolder } from '../user/user-folder';

/** The user's audit log: `audit.log` for today, and `audit.<yyyy-MM-dd>.log` for each day before. None is ever deleted. */

const maxBytes = 256 * 2 ** 20;
const currentFile = 'audit.log';

export const auditFolder = (): string => join(userFolder(), 'audit');

const bytesOf = (path: string): Buffer => readBytes(path, path, maxBytes);

/** The file and day that were last found to belong together. */
let checked = '';

/** Sluice is not always running at midnight, so the first line of a new day does the rolling. */
function roll(path: string, today: string): void {
  if (checked === path + today) return;
  const day = existsSync(path)
    ? /^\d{4}-\d\d-\d\d/.exec(bytesOf(path).toString('latin1', 0, 10))?.[0]
    : undefined;
  if (day !== undefined && day !== today) {
    const archive = join(auditFolder(), `audit.${day}.log`);
    // A day can come twice, on a flight to the east.
    if (existsSync(archive)) {
      appendFileSync(archive, bytesOf(path));
      rmSync(path);
    } else renameSync(path, archive);
  }
  checked = path + today;
}

/** Each line is one append, so the app and the command line can share the file. */
export function appendAudit(entry: Omit<AuditEntry, 'time'>, now = new Date()): void {
  const path = join(auditFolder(), currentFile);
  const time = auditTime(now);
  try {
    mkdirSync(auditFolder(), { recursive: true, mode: 0o700 });
    roll(path, time.slice(0, 10));
    appendFileSync(path, `${formatAuditLine({ ...entry, time })}\n`, { mode: 0o600 });
  } catch (error) {
    throw fileFailure('write', `the audit log ${path}`, error);
  }
}

/** Newest first. */
export function auditFiles(): string[] {
  const names = existsSync(auditFolder()) ? readdirSync(auditFolder()) : [];
  return names
    .filter((name) => /^audit(\.\d{4}-\d\d-\d\d)?\.log$/.test(name))
    .sort()
    .reverse();
}

/** The lines that hold `search` in any case, newest first. */
export function readAudit(file: string, search = ''): AuditEntry[] {
  if (!auditFiles().includes(file)) return [];
  const lines = bytesOf(join(auditFolder(), file)).toString().split(/\r?\n/);
  return lines
    .filter((line) => line !== '' && line.toLowerCase().includes(search.toLowerCase()))
    .reverse()
    .map(parseAuditLine);
}
