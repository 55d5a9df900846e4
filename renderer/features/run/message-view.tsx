import type { ReactNode } from 'react';
import type { Snapshot } from '../../../shared/engine/trace';
import { payloadBytes, readableText, samePayload } from '../../../shared/mqtt/message';
import { toHex } from '../../../shared/text/bytes';
import { shorten } from '../../../shared/text/wording';
import classes from '../../ui/result.module.css';
import { BinaryPayload, maxCharacters } from './payload-view';

const maxBytes = 128;

function contentOf({ payload, decoded }: Snapshot): string {
  const text = decoded ?? readableText(payload);
  if (text !== undefined) return shorten(text, maxCharacters) || '(empty)';
  return toHex(payloadBytes(payload), maxBytes);
}

/** A message in full. With `since`, what differs from that one is marked. */
export function MessageView({
  title,
  message,
  since,
}: {
  title?: string;
  message: Snapshot;
  since?: Snapshot;
}): ReactNode {
  const { topic, qos, retain, userProperties, decoded, payload, reading } = message;
  const isChanged = since && (decoded !== since.decoded || !samePayload(payload, since.payload));
  const marked = (changed: boolean | undefined, text: string): ReactNode =>
    changed ? <mark>{text}</mark> : text;
  const notes = [`QoS ${qos}`, retain && 'retained', decoded !== undefined && 'decoded']
    .filter(Boolean)
    .join(' · ');
  return (
    <div className={classes.message} role="group" aria-label={title ?? 'Message'}>
      {title && <div className="eyebrow">{title}</div>}
      <span className="mono">{marked(since && since.topic !== topic, topic)}</span>{' '}
      <span className="dimmed">{notes}</span>
      {userProperties.map(({ name, value }, index) => (
        <div key={index} className="mono dimmed">
          {marked(
            since && !since.userProperties.some((old) => old.name === name && old.value === value),
            `${name}: ${value}`,
          )}
        </div>
      ))}
      {reading ? (
        <BinaryPayload payload={payload} reading={reading} mark={(text) => marked(isChanged, text)} />
      ) : (
        <pre className="mono">{marked(isChanged, contentOf(message))}</pre>
      )}
    </div>
  );
}
