import { z } from 'zod';
import type { AuditEntry } from '../broker/audit-line';
import { call } from './call';

export interface AuditPage {
  folder: string;
  /** One for each day, newest first. */
  files: string[];
  /** Newest first. */
  entries: AuditEntry[];
  /** How many match, which may be more than are given. */
  total: number;
}

export const auditCalls = {
  /** The newest file, unless one is named. */
  read: call(z.object({ file: z.string().optional(), search: z.string().max(2000) })).returns<AuditPage>(),
};
