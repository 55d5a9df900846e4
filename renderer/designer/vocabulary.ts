import { useMemo } from 'react';
import type { PolicyFunction } from '../../shared/policy/functions/function';
import { functionOf, policyFunctions } from '../../shared/policy/functions/table';
import type { PolicyKind } from '../../shared/policy/policy';
import { variablesFor, type Variable } from '../../shared/policy/variables';

/** The variables and functions that the designer offers in one kind of policy. */
export interface Vocabulary {
  variables: readonly Variable[];
  functions: readonly PolicyFunction[];
}

export function useVocabulary(kind: PolicyKind): Vocabulary {
  return useMemo(() => ({ variables: variablesFor(kind), functions: policyFunctions }), [kind]);
}

export const describeFunction = ({ functions }: Vocabulary, functionId: string): PolicyFunction | undefined =>
  functions.find(({ id }) => id === functionId) ?? functionOf(functionId);
