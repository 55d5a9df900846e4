import type { Severity } from '../problem';

/**
 * The codes of the checks on documents. An error is what a broker would refuse; a warning is a trap that it
 * would accept. Programs rely on them, so none is ever renamed. docs/checks.md explains each.
 */
export const severities = {
  'not-json': 'error',
  'missing-field': 'error',
  'wrong-type': 'error',
  'invalid-id': 'error',
  'duplicate-id': 'error',
  'over-limit': 'error',
  'invalid-topic-filter': 'error',
  'invalid-client-regex': 'error',
  'invalid-validator': 'error',
  'unknown-schema': 'error',
  'unknown-script': 'error',
  'unknown-version': 'error',
  'unsupported-format': 'error',
  'unknown-function': 'error',
  'function-not-allowed': 'error',
  'missing-argument': 'error',
  'invalid-argument': 'error',
  'unknown-variable': 'error',
  'variable-out-of-context': 'error',
  'serdes-order': 'error',
  'invalid-branch': 'error',
  'unknown-model': 'error',
  'unknown-state': 'error',
  'impossible-transition': 'error',
  'unknown-event': 'error',

  'duplicate-key': 'warning',
  'unknown-field': 'warning',
  'unknown-argument': 'warning',
  'unchecked-function': 'warning',
  'empty-validator': 'warning',
  'failure-not-stopped': 'warning',
  'unreachable-step': 'warning',
  'duplicate-filter': 'warning',
  'suspicious-filter': 'warning',
  'redirect-loop': 'warning',
  'violation-ignored': 'warning',
  'overlapping-transitions': 'warning',
  'variable-near-miss': 'warning',
  'escaped-variable': 'warning',
  'regex-dialect': 'warning',
  'protobuf-output': 'warning',
  'invalid-test': 'warning',
} as const satisfies Record<string, Severity>;

export type CheckCode = keyof typeof severities;
