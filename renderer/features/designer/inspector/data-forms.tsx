import { Button, SegmentedControl } from '@mantine/core';
import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { toPointer } from '../../../../shared/json/pointer';
import { exampleTopic } from '../../../../shared/mqtt/topic';
import { appendItem, removeItem } from '../../../../shared/policy/edits/items';
import { newSchemaUse } from '../../../../shared/policy/edits/new-items';
import type { DataPolicy, Validator } from '../../../../shared/policy/policy';
import { useFilledText } from '../../../workspace/store';
import { validatorHelp } from '../canvas/options';
import { useDesign } from '../design';
import { change } from '../gestures';
import { requestFocus } from '../store';
import { Field, useBinding } from './field';
import { SchemaField } from './reference-field';
import { Help } from './step-form';
import { TextField } from './text-field';

export function TopicForm({ policy: { topicFilter } }: { policy: DataPolicy }): ReactNode {
  const example = exampleTopic(useFilledText(topicFilter));
  const help = `+ stands for one level, # for all that follow.${example === topicFilter ? '' : ` One topic that it matches: ${example}`}`;
  return (
    <>
      <Help>The policy runs on every message whose topic matches.</Help>
      <TextField path={['matching', 'topicFilter']} label="Topic filter" help={help} />
    </>
  );
}

export function ValidatorForm({
  validator: { path, strategy, schemas },
}: {
  validator: Validator;
}): ReactNode {
  const { draftKey } = useDesign();
  const binding = useBinding([...path, 'arguments', 'strategy']);
  const several = schemas.length > 1;
  function addSchema(): void {
    const added = change(draftKey, 'add schema', (draft) =>
      appendItem(draft, [...path, 'arguments', 'schemas'], newSchemaUse('')),
    );
    if (added) requestFocus({ pointer: toPointer(added) });
  }
  return (
    <>
      <Help>{validatorHelp}</Help>
      {schemas.map((schema, index) => (
        <SchemaField
          key={index}
          path={schema.path}
          label={several ? `Schema ${index + 1}` : 'Schema'}
          onRemove={
            several
              ? () => {
                  change(draftKey, 'remove schema', (draft) => removeItem(draft, schema.path));
                  requestFocus('form');
                }
              : undefined
          }
        />
      ))}
      <Button variant="default" leftSection={<Plus />} onClick={addSchema}>
        Add a schema
      </Button>
      {(several || binding.problems.length > 0) && (
        <Field binding={binding} label="The payload must match">
          <SegmentedControl
            aria-label="The payload must match"
            fullWidth
            value={strategy}
            onChange={binding.set}
            data={[
              { value: 'ALL_OF', label: 'All of them' },
              { value: 'ANY_OF', label: 'At least one' },
            ]}
          />
        </Field>
      )}
    </>
  );
}
