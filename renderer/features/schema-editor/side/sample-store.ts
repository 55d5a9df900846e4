import { z } from 'zod';
import { create } from 'zustand';
import { notationsOf, sample, type Sample } from '../../../../shared/schema/sample';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { remember } from '../../../workspace/remembered';

/** The samples typed beside each schema. They are the user's: in the workspace, they would make new versions. */

const list = z.object({ samples: z.array(sample), selected: z.number() });
type SampleList = z.infer<typeof list>;

const persisted = z.object({ bySchema: z.record(z.string(), list).default({}) });

const useSamples = create(() => persisted.parse({}));

export const rememberSamples = (): void => remember('samples', useSamples, persisted);

export const setSamples = (key: string, samples: Sample[], selected = samples.length - 1): void =>
  useSamples.setState(({ bySchema }) => ({ bySchema: { ...bySchema, [key]: { samples, selected } } }));

const blankLists: Record<'text' | 'json', SampleList> = {
  text: { samples: [{ text: '', notation: 'text' }], selected: 0 },
  json: { samples: [{ text: '', notation: 'json' }], selected: 0 },
};

/** Never empty. */
export function useSampleList({ key, source }: SchemaDraft): SampleList {
  const own = useSamples(({ bySchema }) => bySchema[key]);
  return own?.samples.length ? own : blankLists[notationsOf(source)[0] === 'json' ? 'json' : 'text'];
}

/** It takes the place of an empty one. */
export function addSample({ key, source }: SchemaDraft, text: string): void {
  const samples = useSamples.getState().bySchema[key]?.samples.filter((each) => each.text !== '') ?? [];
  setSamples(key, [...samples, { text, notation: notationsOf(source)[0] ?? 'text' }]);
}
