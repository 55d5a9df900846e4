import { Anchor } from '@mantine/core';
import { diffWordsWithSpace } from 'diff';
import type { ReactNode } from 'react';
import { fieldName } from '../../../shared/json/field-name';
import { toPointer } from '../../../shared/json/pointer';
import type { Json } from '../../../shared/json/value';
import { showLongNumbers } from '../../../shared/schema/json-schema/long-numbers';
import { mismatchesOf, type Mismatch } from '../../../shared/testing/update';
import { shorten } from '../../../shared/text/wording';
import type { TestDraft } from '../../../shared/workspace/draft';
import { policySetOf } from '../../../shared/workspace/policy-set';
import { openDraft } from '../../frame/layout';
import { identityOf } from '../../host/identity';
import { useLatestQuery } from '../../host/use-latest-query';
import { useFilledWorkspace } from '../../workspace/store';
import { traceTest } from './actions';
import classes from './tests.module.css';

const maxShown = 50;

const show = (value: Json | undefined): string =>
  value === undefined ? 'nothing' : shorten(showLongNumbers(JSON.stringify(value, null, 2)), 4000);

function Comparison({ expected, actual }: Mismatch): ReactNode {
  const [before, after] = [show(expected), show(actual)];
  const parts = diffWordsWithSpace(before, after, { maxEditLength: 200 }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  const side = (own: 'removed' | 'added', other: 'removed' | 'added'): ReactNode =>
    parts.map(
      (part, index) => !part[other] && (part[own] ? <mark key={index}>{part.value}</mark> : part.value),
    );
  return (
    <dl className={classes.comparison}>
      <dt>Expected</dt>
      <dd className="mono">{side('removed', 'added')}</dd>
      <dt>Actual</dt>
      <dd className="mono">{side('added', 'removed')}</dd>
    </dl>
  );
}

/** Expected against actual, for each place where a failing test departs from what happens. */
export function Mismatches({ draft: { key, text } }: { draft: TestDraft }): ReactNode {
  const workspace = useFilledWorkspace();
  const { data = [] } = useLatestQuery(
    {
      queryKey: ['engine', 'traceTest', key, identityOf(workspace)],
      queryFn: async () => mismatchesOf(text, await traceTest(key), policySetOf(workspace).policies),
    },
    150,
  );
  const all = data.flatMap((mismatches, step) => mismatches.map((mismatch) => ({ step, ...mismatch })));
  return (
    <>
      {all.slice(0, maxShown).map(({ step, ...mismatch }) => {
        const path = toPointer(['steps', step, 'expect', ...mismatch.path]);
        const title = `${data.length > 1 ? `Step ${step + 1}: ` : ''}${fieldName(mismatch.path)}`;
        return (
          <div key={path} role="group" aria-label={title}>
            <Anchor
              component="button"
              size="xs"
              ta="left"
              onClick={() => openDraft(key, { file: key, path })}
            >
              {title}
            </Anchor>
            <Comparison {...mismatch} />
          </div>
        );
      })}
      {all.length > maxShown && <span className="dimmed">And {all.length - maxShown} more.</span>}
    </>
  );
}
