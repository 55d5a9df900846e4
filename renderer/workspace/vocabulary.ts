import { useMemo } from 'react';
import { z } from 'zod';
import { create } from 'zustand';
import {
  brokerVocabulary,
  vocabularyFor,
  type BrokerVocabulary,
  type Vocabulary,
} from '../../shared/check/vocabulary';
import type { PolicyFunction } from '../../shared/policy/functions/function';
import { functionOf } from '../../shared/policy/functions/table';
import type { PolicyKind } from '../../shared/policy/policy';
import { remember } from './remembered';

/** The lists of the Edge broker that was connected last. They are stored for working offline. */

const stored = z.object({
  learned: z.object({ broker: z.string(), lists: brokerVocabulary }).nullable().default(null),
});

export const useLearned = create<z.infer<typeof stored>>(() => ({ learned: null }));

export const rememberVocabulary = (): void => remember('vocabulary', useLearned, stored);

export function learnVocabulary(broker: string, lists: BrokerVocabulary): void {
  const isEmpty = lists.variables.length + lists.functions.length === 0;
  useLearned.setState({ learned: isEmpty ? null : { broker, lists } });
}

export function useVocabulary(kind: PolicyKind): Vocabulary {
  const lists = useLearned(({ learned }) => learned?.lists);
  return useMemo(() => vocabularyFor(kind, lists), [kind, lists]);
}

export const describeFunction = ({ functions }: Vocabulary, functionId: string): PolicyFunction | undefined =>
  functions.find(({ id }) => id === functionId) ?? functionOf(functionId);
