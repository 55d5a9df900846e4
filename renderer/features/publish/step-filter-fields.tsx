import { NativeSelect, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { keyOf } from '../../../shared/broker/broker-state';
import type { Step } from '../../../shared/publish/step';
import { countOf } from '../../../shared/text/wording';
import { Banner } from '../../ui/banner';
import { SmallButton } from '../../ui/small-button';
import classes from './publish.module.css';
import { noFilter, type StepFilter } from './step-filter';

interface Props {
  steps: readonly Step[];
  /** Those that the filter lets through. */
  listed: readonly Step[];
  going: ReadonlySet<string>;
  filter: StepFilter;
  onChange: (filter: StepFilter) => void;
}

export function StepFilterFields({ steps, listed, going, filter, onChange }: Props): ReactNode {
  const hidden = going.size - listed.filter((step) => going.has(keyOf(step))).length;

  function select(field: 'kind' | 'action'): ReactNode {
    const values = new Set([...steps.map((step) => step[field]), filter[field]].filter(Boolean));
    return (
      <NativeSelect
        aria-label={`Filter by ${field}`}
        value={filter[field]}
        data={[
          { value: '', label: `Any ${field}` },
          ...[...values].map((value) => ({ value, label: value.replace('-', ' ') })),
        ]}
        onChange={({ currentTarget }) => onChange({ ...filter, [field]: currentTarget.value })}
      />
    );
  }

  return (
    <>
      <div className={classes.filter}>
        <TextInput
          type="search"
          aria-label="Filter the changes"
          placeholder="Filter"
          value={filter.text}
          onChange={({ currentTarget }) => onChange({ ...filter, text: currentTarget.value })}
        />
        {select('kind')}
        {select('action')}
      </div>
      {hidden > 0 && (
        <Banner tone="warn" actions={<SmallButton run={() => onChange(noFilter)}>Show all</SmallButton>}>
          {countOf(hidden, 'hidden change goes', 'hidden changes go')} out too.
        </Banner>
      )}
    </>
  );
}
