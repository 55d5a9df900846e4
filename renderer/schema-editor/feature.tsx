import { Snowflake } from 'lucide-react';
import { lazy } from 'react';
import { starters } from '../../shared/workspace/starters';
import type { Feature } from '../frame/feature';
import { createDraft } from '../workspace/new-draft';
import { activeSource, canFreeze, freezeDraft, isSourceDraft } from './source/actions';

export const schemaFeature: Feature = {
  editors: { schema: lazy(async () => ({ default: (await import('./schema-editor')).SchemaEditor })) },
  commands: [
    {
      id: 'schema.new',
      title: 'New schema…',
      menu: 'File',
      creates: 'schema',
      run: () => createDraft(starters.jsonSchema),
    },
    {
      id: 'schema.freeze',
      title: 'Freeze this version',
      menu: 'Edit',
      enabled: () => [activeSource()].some((draft) => draft && canFreeze(draft)),
      run: () => [activeSource()].forEach((draft) => draft && freezeDraft(draft)),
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
