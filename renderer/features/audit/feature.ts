import { ScrollText } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { openPage } from '../../frame/layout';

const AuditPage = lazy(async () => ({ default: (await import('./page')).AuditPage }));

export const auditFeature: Feature = {
  manual: 'publishing#audit-log',
  pages: [{ id: 'audit', icon: ScrollText, title: () => 'Audit log', View: AuditPage }],
  commands: [{ id: 'audit.show', title: 'Show the audit log', menu: 'Broker', run: () => openPage('audit') }],
};
