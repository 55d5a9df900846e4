import { Checkbox, Stack, TagsInput, Text, TextInput } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { valueAt } from '../../../../shared/json/pointer';
import { asObject, asString } from '../../../../shared/json/value';
import { readClientRegex } from '../../../../shared/policy/client-regex';
import { dataHubTakes } from '../../../../shared/dialects/data-hub/bodies';
import { dataHubTitles, describeFormat, usesJsonSchema } from '../../../../shared/schema/formats';
import type { Source } from '../../../../shared/schema/source';
import { compareNaturally } from '../../../../shared/text/natural-order';
import type { SchemaDraft } from '../../../../shared/workspace/draft';
import { Tag } from '../../../ui/tag';
import { changeSetting } from '../source/actions';
import classes from '../source/source.module.css';

export function BrokerTags({ source }: { source: Source }): ReactNode {
  return (
    <Tag title="The brokers that take this format">
      {dataHubTakes(source) ? 'Data Hub and MAPS' : 'MAPS only'}
    </Tag>
  );
}

/** MAPS does not check the expression, and one that is wrong makes it fail on each new topic. */
function expressionFault(expression: string): string | undefined {
  if (/(^|\/)(\+(\/|$)|#$)/.test(expression))
    return 'MQTT wildcards do not work here. Write [^/]+ for + and .* for #.';
  const { fault } = readClientRegex(expression);
  return expression && fault ? `This is not a Java regex: ${fault}.` : undefined;
}

const usualLabels = { interface: 'Interface', resource: 'Resource', source: 'Source', comments: 'Comments' };

/** What a schema says to brokers besides its definition. */
export function BrokerSettings({ draft }: { draft: SchemaDraft }): ReactNode {
  const { settings } = draft.source;
  const { title } = describeFormat(draft.source);
  const { matchExpression, ...labels } = asObject(asObject(settings.maps).labels);
  const bind = (...path: string[]): object => ({
    value: asString(valueAt(settings, ['maps', ...path])),
    onChange: (event: { currentTarget: HTMLInputElement }) =>
      changeSetting(draft, ['maps', ...path], event.currentTarget.value),
  });
  /** A label is only stored once it has a value, but its field must be there before. */
  const [unset, setUnset] = useState<string[]>([]);
  const otherLabels = [...new Set([...Object.keys(labels), ...unset])]
    .filter((name) => !Object.hasOwn(usualLabels, name))
    .sort(compareNaturally);
  function setOtherLabels(names: string[]): void {
    setUnset(names.filter((name) => name !== 'uniqueId' && name !== 'matchExpression'));
    const removed = otherLabels.find((name) => !names.includes(name));
    if (removed !== undefined) changeSetting(draft, ['maps', 'labels', removed], undefined);
  }
  return (
    <Stack gap="xs" p={10} className={classes.scroll}>
      <h3 className="eyebrow">HiveMQ Data Hub</h3>
      <Text size="xs" c="dimmed">
        {dataHubTakes(draft.source)
          ? 'A data policy says which topics this schema is for.'
          : `Data Hub does not take ${title}, only ${dataHubTitles}.`}
      </Text>
      <h3 className="eyebrow">MAPS</h3>
      <TextInput
        label="Topic"
        description="One topic, exactly. Left empty, the schema's id."
        placeholder={draft.id}
        {...bind('name')}
      />
      <TextInput
        label="Topic pattern"
        description="A Java regex that matches whole topics."
        placeholder="/plant/[^/]+/temperature"
        error={expressionFault(asString(matchExpression))}
        {...bind('labels', 'matchExpression')}
      />
      <TextInput label="Description" {...bind('description')} />
      {[...Object.entries(usualLabels), ...otherLabels.map((name) => [name, name])].map(
        ([name = '', label]) => (
          <TextInput
            key={name}
            label={`${label} label`}
            onFocus={() => setUnset(otherLabels)}
            {...bind('labels', name)}
          />
        ),
      )}
      <TagsInput
        label="More labels"
        placeholder="Type a name, then Enter"
        data-own-undo
        value={otherLabels}
        onChange={setOtherLabels}
      />
      {usesJsonSchema(describeFormat(draft.source)) && (
        <>
          <h3 className="eyebrow">Simulation</h3>
          <Checkbox
            label="Enforce formats"
            description='Refuse a string that misses its "format", as some brokers do.'
            checked={settings.assertFormats === true}
            onChange={(event) =>
              changeSetting(draft, ['assertFormats'], event.currentTarget.checked || undefined)
            }
          />
        </>
      )}
    </Stack>
  );
}
