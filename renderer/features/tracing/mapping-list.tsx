import { Anchor, Switch, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { MappingChange } from '../../../shared/api/tracing';
import { isWithin, toPointer } from '../../../shared/json/pointer';
import type { Problem } from '../../../shared/problem';
import type { Mapping } from '../../../shared/tracing/mappings';
import { Empty } from '../../ui/empty';
import { ProblemNotes } from '../designer';
import classes from './tracing.module.css';

interface Props {
  mappings: readonly Mapping[];
  problems: readonly Problem[];
  onChange: (mapping: Mapping, to: MappingChange['to']) => void;
}

const effects = {
  sampling: 'starts a trace for incoming records that bring none',
  'outbound-context-propagation': 'adds the trace context to outgoing records',
};

/** A switch for each mapping, transformer and route. */
export function MappingList({ mappings, problems, onChange }: Props): ReactNode {
  if (mappings.length === 0)
    return <Empty title="Nothing to trace">This file has no mapping, transformer or route.</Empty>;
  const isOf = (mapping: Mapping, { path }: Problem): boolean => isWithin(path, toPointer(mapping.path));
  return (
    <section aria-label="Mappings" className={classes.section}>
      <ProblemNotes problems={problems.filter((problem) => !mappings.some((each) => isOf(each, problem)))} />
      {mappings.map((mapping) => (
        <div key={toPointer(mapping.path)}>
          <Switch
            size="xs"
            label={mapping.id}
            description={`${mapping.type}: ${mapping.setting ? effects[mapping.setting] : 'HiveMQ does not trace this direction'}`}
            disabled={!mapping.setting}
            checked={mapping.enabled}
            onChange={() => onChange(mapping, mapping.enabled ? 'off' : 'on')}
          />
          <div className={classes.underSwitch}>
            <ProblemNotes problems={problems.filter((problem) => isOf(mapping, problem))} />
            {mapping.misplaced.length > 0 && (
              <Text size="xs">
                <Anchor
                  component="button"
                  size="xs"
                  underline="always"
                  onClick={() => onChange(mapping, 'mended')}
                >
                  Remove that setting
                </Anchor>
              </Text>
            )}
          </div>
        </div>
      ))}
    </section>
  );
}
