import { Snowflake } from 'lucide-react';
import { lazy } from 'react';
import type { Feature } from '../../frame/feature';
import { showDialog } from '../../ui/dialog';
import { fieldCommands } from './fields/commands';
import { rememberFieldsView } from './fields/store';
import { followOpenTabs } from './side/baseline';
import { pickTraffic } from './side/traffic-choice';
import { rememberSamples } from './side/sample-store';
import { activeSource, canFreeze, freezeDraft, isSourceDraft } from './source/actions';

const NewSchema = lazy(async () => ({ default: (await import('./wizard/new-schema')).NewSchema }));

export const schemaFeature: Feature = {
  manual: 'schemas',
  start() {
    rememberSamples();
    rememberFieldsView();
    followOpenTabs();
  },
  editors: { schema: lazy(async () => ({ default: (await import('./schema-editor')).SchemaEditor })) },
  commands: [
    {
      id: 'schema.new',
      title: 'New schema…',
      menu: 'File',
      creates: 'schema',
      run: () => showDialog('New schema', (close) => <NewSchema close={close} />, 640),
    },
    {
      id: 'schema.freeze',
      title: 'Freeze this version',
      menu: 'Edit',
      enabled: () => [activeSource()].some((draft) => draft && canFreeze(draft)),
      run: () => [activeSource()].forEach((draft) => draft && freezeDraft(draft)),
    },
    ...fieldCommands,
    {
      id: 'schema.pickTraffic',
      title: 'Check this schema against a capture…',
      enabled: () => activeSource()?.kind === 'schema',
      run: pickTraffic,
    },
  ],
  draftActions: [
    {
      title: 'Freeze this version',
      icon: Snowflake,
      applies: (draft) => isSourceDraft(draft) && canFreeze(draft),
      run: (draft) => isSourceDraft(draft) && freezeDraft(draft),
    },
  ],
};
