import { Checkbox, Group as Row, NumberInput } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Group } from '../../../shared/discovery/findings';
import type { Suggestion } from '../../../shared/discovery/suggestions';
import { readEvent } from '../../../shared/engine/event';
import { formatJson } from '../../../shared/json/format';
import { toPointer } from '../../../shared/json/pointer';
import { toJsonText } from '../../../shared/json/value';
import { shorten } from '../../../shared/text/wording';
import { previewOf } from '../../../shared/traffic/preview';
import { runCommand } from '../../frame/commands';
import { SmallButton } from '../../ui/small-button';
import { MetricTableView } from '../sparkplug';
import classes from './discover.module.css';
import { reviewGroup, schemaOf } from './review';
import { useDiscovery } from './store';

const maxExampleLength = 600;

/** A range can be widened once it is accepted: a sample seldom holds the extremes. */
function SuggestionView({ group, suggestion }: { group: Group; suggestion: Suggestion }): ReactNode {
  const { path, text } = suggestion;
  const accepted = useDiscovery(({ reviews }) => reviews.get(group.filter)?.accepted) ?? [];
  const own = accepted.find((each) => toPointer(each.path) === toPointer(path));
  const others = accepted.filter((each) => each !== own);
  const accept = (keywords?: Suggestion['keywords']): void =>
    reviewGroup(group, { accepted: keywords ? [...others, { path, keywords }] : others });
  const range = own && 'minimum' in own.keywords ? own.keywords : undefined;
  return (
    <div>
      <Checkbox
        label={text}
        checked={own !== undefined}
        onChange={({ currentTarget }) => accept(currentTarget.checked ? suggestion.keywords : undefined)}
      />
      {range && (
        <Row gap={6} mt={4} ml={26} wrap="nowrap" align="flex-start" role="group" aria-label={text}>
          {(['minimum', 'maximum'] as const).map((bound) => (
            <NumberInput
              key={bound}
              aria-label={bound}
              leftSection={bound.slice(0, 3)}
              leftSectionWidth={38}
              hideControls
              defaultValue={range[bound]}
              error={bound === 'maximum' && range.minimum > range.maximum && 'Below the minimum'}
              onValueChange={({ floatValue }) =>
                floatValue === undefined || accept({ ...range, [bound]: floatValue })
              }
            />
          ))}
        </Row>
      )}
    </div>
  );
}

/** `isFixed`: the group gets no drafts, so there is nothing to accept a suggestion into. */
export function SchemaView({ group, isFixed }: { group: Group; isFixed: boolean }): ReactNode {
  const reviews = useDiscovery((state) => state.reviews);
  const { schema, examples, suggestions, format, metrics } = group;
  return (
    <div className={classes.schema} role="group" aria-label="What is normal" tabIndex={0}>
      <div className={classes.notes}>
        <h3 className="eyebrow">{examples.length > 1 ? 'Normal messages' : 'A normal message'}</h3>
        {metrics && (
          <div>
            <div className="mono">{metrics.topic}</div>
            <MetricTableView table={metrics} />
          </div>
        )}
        {format === 'sparkplug' && (
          <div>
            <SmallButton run={() => runCommand('sparkplug.draft')}>Add the Sparkplug policies</SmallButton>
          </div>
        )}
        {(metrics ? [] : examples).map((example, at) => (
          <div key={at} className={`mono ${classes.code}`}>
            <div className="dimmed">{example.topic}</div>
            {schema
              ? shorten(formatJson(example.payload ?? ''), maxExampleLength)
              : previewOf(readEvent(example).message?.payload ?? '')}
          </div>
        ))}
        {suggestions.length > 0 && !isFixed && (
          <>
            <h3 className="eyebrow">Limits that you might add</h3>
            <div className="dimmed">
              Accept those that you know to hold. Widen a range: a sample seldom has the extremes.
            </div>
            {suggestions.map((suggestion) => (
              <SuggestionView key={toPointer(suggestion.path)} group={group} suggestion={suggestion} />
            ))}
          </>
        )}
      </div>
      {schema && (
        <div className={classes.notes}>
          <h3 className="eyebrow">JSON Schema</h3>
          <pre className={`mono ${classes.code}`}>{toJsonText(schemaOf(group, reviews))}</pre>
        </div>
      )}
    </div>
  );
}
