import { ChartNoAxesGantt } from 'lucide-react';
import { lazy } from 'react';
import { fileNameOf, keyOf } from '../../../shared/tracing/files';
import { tracingStarters } from '../../../shared/tracing/starters';
import type { Command, Feature } from '../../frame/feature';
import { openDraft, openPage } from '../../frame/layout';
import { addAndOpen } from '../../frame/new-draft';
import { pickPath } from '../../host/path-picker';
import { currentWorkspace } from '../../workspace/store';

/** A broker has one file of each, so this opens it if it is there. */
const fileCommand = (role: keyof typeof tracingStarters, title: string): Command => ({
  id: `tracing.${role}`,
  title: `${title} (${fileNameOf(role)})`,
  creates: 'tracing',
  run() {
    const key = keyOf(role);
    if (currentWorkspace().drafts.has(key)) openDraft(key);
    else
      addAndOpen({ key, changes: [{ path: key, text: tracingStarters[role] }] }, `add ${fileNameOf(role)}`);
  },
});

export const tracingFeature: Feature = {
  manual: 'tracing',
  editors: { tracing: lazy(async () => ({ default: (await import('./editor')).TracingEditor })) },
  pages: [
    {
      id: 'mappings',
      icon: ChartNoAxesGantt,
      title: (path) => path.split(/[\\/]/).at(-1) ?? path,
      View: lazy(async () => ({ default: (await import('./mapping-page')).MappingPage })),
    },
  ],
  commands: [
    fileCommand('broker', 'Tracing rules'),
    fileCommand('extension', 'Tracing exporters'),
    {
      id: 'tracing.mappings',
      title: 'Tracing in a Kafka or Kinesis extension…',
      menu: 'Broker',
      creates: 'tracing',
      async run(): Promise<void> {
        const path = await pickPath({ title: "The extension's config.xml", kind: 'file' });
        if (path !== undefined) openPage('mappings', path);
      },
    },
  ],
};
