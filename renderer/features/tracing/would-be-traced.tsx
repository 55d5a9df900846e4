import { Anchor, Button, Text, TextInput } from '@mantine/core';
import { skipToken } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { CaptureSource } from '../../../shared/capture/source';
import { defaultClientId } from '../../../shared/engine/event';
import { countOf, sentence } from '../../../shared/text/wording';
import { describeShare, reasonOf, verdictOf, type Decision } from '../../../shared/traces/decision';
import type { BrokerSettings } from '../../../shared/tracing/broker';
import type { TracingDraft } from '../../../shared/workspace/draft';
import { openDraft } from '../../frame/layout';
import { pickCapture } from '../../host/capture-picker';
import { identityOf } from '../../host/identity';
import { api } from '../../host/link';
import { useLatestQuery } from '../../host/use-latest-query';
import { attempt } from '../../ui/notify';
import { Tag } from '../../ui/tag';
import { flush } from '../../workspace/autosave';

interface VerdictProps {
  draftKey: string;
  /** Who or how many it is about. */
  about: string;
  scope: keyof BrokerSettings;
  decision: Decision;
}

function Verdict({ draftKey, about, scope, decision }: VerdictProps): ReactNode {
  const { rule, traced } = decision;
  return (
    <Text size="xs" component="div" mb={6} style={{ overflowWrap: 'anywhere' }}>
      {about} <Tag tone={traced ? 'good' : 'plain'}>{verdictOf(scope, decision)}</Tag>
      <div className="dimmed">
        {sentence(reasonOf(decision))}{' '}
        {rule && (
          <Anchor
            component="button"
            size="xs"
            underline="always"
            onClick={() => openDraft(draftKey, { line: rule.line })}
          >
            Show
          </Anchor>
        )}
      </div>
    </Text>
  );
}

const Refusal = ({ text }: { text?: string }): ReactNode =>
  text && (
    <Text size="xs" c="var(--warn)">
      {text}
    </Text>
  );

function CaptureShare({ draft }: { draft: TracingDraft }): ReactNode {
  const [capture, setCapture] = useState<CaptureSource>();
  const {
    data: share,
    error,
    isPending,
  } = useLatestQuery(
    {
      queryKey: ['tracing', 'sampledShare', identityOf(draft), capture],
      queryFn:
        capture === undefined
          ? skipToken
          : () => flush().then(() => api.tracing.sampledShare({ key: draft.key, ...capture })),
    },
    300,
  );
  const choose = async (): Promise<void> =>
    setCapture((await pickCapture('A capture', capture?.path)) ?? capture);
  return (
    <>
      <Button variant="default" loading={isPending} onClick={() => attempt(choose)}>
        Try a capture…
      </Button>
      <div role="status" aria-label="Share">
        <Refusal text={error?.message} />
        {share && (
          <Text size="xs" fw={600} mb={6}>
            {describeShare(share)}
          </Text>
        )}
        {share?.decisions.slice(0, 20).map((decision, index) => (
          <Verdict
            key={index}
            draftKey={draft.key}
            about={decision.count.toLocaleString('en-US')}
            scope="sampling"
            decision={decision}
          />
        ))}
        {share?.notes.map((note) => (
          <Refusal key={note} text={note} />
        ))}
        {!!share?.malformed && <Refusal text={`${countOf(share.malformed, 'line')} could not be read.`} />}
      </div>
    </>
  );
}

/** The patterns run in the host's worker, where one that never ends is stopped. */
export function WouldBeTraced({ draft }: { draft: TracingDraft }): ReactNode {
  const [topic, setTopic] = useState('');
  const [clientId, setClientId] = useState('');
  const request = { key: draft.key, topic, clientId: clientId || defaultClientId };
  const { data, error } = useLatestQuery(
    {
      queryKey: ['tracing', 'decide', identityOf(draft), request],
      queryFn: topic === '' ? skipToken : () => flush().then(() => api.tracing.decide(request)),
    },
    100,
  );
  const field = { 'data-own-undo': true, spellCheck: false };
  return (
    <>
      <TextInput
        {...field}
        label="Topic"
        placeholder="Type one to try it"
        value={topic}
        onChange={(event) => setTopic(event.currentTarget.value)}
      />
      <TextInput
        {...field}
        label="Client id"
        placeholder={defaultClientId}
        value={clientId}
        onChange={(event) => setClientId(event.currentTarget.value)}
      />
      <div role="status" aria-label="Decision">
        <Refusal text={error?.message} />
        {data && (
          <Verdict draftKey={draft.key} about="From this client" scope="sampling" decision={data.sampling} />
        )}
        {data && (
          <Verdict
            draftKey={draft.key}
            about="To this client"
            scope="propagation"
            decision={data.propagation}
          />
        )}
      </div>
      <CaptureShare draft={draft} />
    </>
  );
}
