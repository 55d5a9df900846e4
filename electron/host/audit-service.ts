import type { auditCalls } from '../../shared/api/audit';
import type { Service } from '../../shared/api/call';
import { auditFiles, auditFolder, readAudit } from '../audit/audit-log';

const maxEntries = 5000;

export const auditService: Service<typeof auditCalls> = {
  read({ file, search }) {
    const files = auditFiles();
    const entries = readAudit(file ?? files[0] ?? '', search);
    return { folder: auditFolder(), files, entries: entries.slice(0, maxEntries), total: entries.length };
  },
};
