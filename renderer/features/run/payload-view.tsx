import { Group, SegmentedControl } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Reading } from '../../../shared/engine/trace';
import { formatJson } from '../../../shared/json/format';
import { payloadBytes, type Payload } from '../../../shared/mqtt/message';
import { hexOf, toBase64 } from '../../../shared/text/bytes';
import { countOf, shorten } from '../../../shared/text/wording';
import { notify } from '../../ui/notify';
import { SmallButton } from '../../ui/small-button';
import { usePayloadView } from './current';

export const maxCharacters = 4000;

function Spelling({ name, text }: { name: string; text: string }): ReactNode {
  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(text);
    notify(`Copied the bytes as ${name}.`);
  }
  return (
    <Group gap={6} mt={4} wrap="nowrap" align="flex-start" justify="space-between">
      <pre className="mono">{shorten(text, maxCharacters) || '(empty)'}</pre>
      <SmallButton run={copy}>Copy {name}</SmallButton>
    </Group>
  );
}

interface Props {
  payload: Payload;
  reading: Reading;
  /** Draws the decoded text. */
  mark: (text: string) => ReactNode;
}

/** A payload in a binary format: what it says, or its bytes. */
export function BinaryPayload({ payload, reading: { schema, format, json, fault }, mark }: Props): ReactNode {
  const showsBytes = usePayloadView((state) => state.showsBytes) || json === undefined;
  const bytes = payloadBytes(payload);
  return (
    <>
      <Group gap="2px 8px" mt={2} justify="space-between">
        <span className="dimmed">
          {format}, {schema}, {countOf(bytes.length, 'byte')}
        </span>
        {json !== undefined && (
          <SegmentedControl
            aria-label="Show the payload"
            value={showsBytes ? 'Bytes' : 'Decoded'}
            data={['Decoded', 'Bytes']}
            onChange={(value) => usePayloadView.setState({ showsBytes: value === 'Bytes' })}
          />
        )}
      </Group>
      {fault && <div style={{ color: 'var(--bad)' }}>{fault}</div>}
      {showsBytes ? (
        <>
          <Spelling name="hex" text={hexOf(bytes)} />
          <Spelling name="base64" text={toBase64(bytes)} />
        </>
      ) : (
        <pre className="mono">{mark(shorten(formatJson(json ?? '').trimEnd(), maxCharacters))}</pre>
      )}
    </>
  );
}
