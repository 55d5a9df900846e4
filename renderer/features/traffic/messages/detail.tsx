import { Anchor } from '@mantine/core';
import { Fragment, useMemo, type ReactNode } from 'react';
import type { MessageDetail } from '../../../../shared/api/traffic';
import { formatJson } from '../../../../shared/json/format';
import { payloadBytes, readableText } from '../../../../shared/mqtt/message';
import { toHex } from '../../../../shared/text/bytes';
import { countOf, shorten } from '../../../../shared/text/wording';
import { traceparentOf } from '../../../../shared/tracing/traceparent';
import type { MessageProperties } from '../../../../shared/traffic/message';
import { previewOf } from '../../../../shared/traffic/preview';
import { traceTerm } from '../../../../shared/traffic/search';
import { MetricTableView } from '../../sparkplug';
import { useTrafficView } from '../store';
import classes from '../traffic.module.css';
import { WaterfallButton } from '../waterfall-button';

const maxCharacters = 20_000;
const maxBytes = 1024;

function factsOf(properties: MessageProperties = {}): [string, string | undefined][] {
  const { contentType, responseTopic, correlationData, messageExpiryInterval: expiry } = properties;
  return [
    ['Content type', contentType],
    ['Response topic', responseTopic],
    ['Correlation data', correlationData && previewOf(correlationData)],
    ['Expires in', expiry === undefined ? undefined : countOf(expiry, 'second')],
    ['Payload format', properties.payloadFormatIndicator ? 'UTF-8' : undefined],
  ];
}

const laidOut = (text: string): string =>
  text.length > maxCharacters ? shorten(text, maxCharacters) : formatJson(text);

/** One message in full. `children` are the things to do with it. */
export function DetailView({ detail, children }: { detail: MessageDetail; children: ReactNode }): ReactNode {
  const { message, reading, metrics } = detail;
  const { topic, payload, qos, retain, size, userProperties, properties } = message;
  const traceId = traceparentOf(userProperties)?.traceId;
  const facts = [
    ...factsOf(properties),
    ...userProperties.slice(0, 200).map(({ name, value }) => [name, value]),
  ];
  const raw = useMemo(() => {
    const text = readableText(payload);
    return text === undefined ? toHex(payloadBytes(payload), maxBytes) : laidOut(text) || '(empty)';
  }, [payload]);
  const validity = !reading
    ? 'no schema'
    : `${reading.violations.length > 0 ? 'invalid' : reading.undecided ? 'undecided' : 'valid'} against ${reading.schema}`;
  return (
    <>
      <div className={classes.actions}>{children}</div>
      <div className={classes.content} role="group" aria-label="Content" tabIndex={0}>
        <b className="mono">{topic}</b>
        <div className="dimmed">
          {[`QoS ${qos}`, ...(retain ? ['retained'] : []), countOf(size, 'byte'), validity].join(' · ')}
        </div>
        {reading?.undecided && <div style={{ color: 'var(--warn)' }}>{reading.undecided}</div>}
        {reading?.violations.map((violation) => (
          <div key={violation} style={{ color: 'var(--bad)' }}>
            {violation}
          </div>
        ))}
        {metrics && <MetricTableView table={metrics} />}
        {!metrics && reading?.decoded !== undefined && <pre className="mono">{laidOut(reading.decoded)}</pre>}
        <pre className={!metrics && reading?.decoded === undefined ? 'mono' : 'mono dimmed'}>{raw}</pre>
        <dl className={classes.facts}>
          {traceId && (
            <>
              <dt>Trace id</dt>
              <dd>
                <Anchor
                  component="button"
                  className="mono"
                  fz="inherit"
                  ta="left"
                  title="Show only the messages of this trace"
                  onClick={() =>
                    useTrafficView.setState({ tab: 'messages', search: traceTerm(traceId), topic: undefined })
                  }
                >
                  {traceId}
                </Anchor>{' '}
                <WaterfallButton traceId={traceId} />
              </dd>
            </>
          )}
          {facts.map(([name, value], index) =>
            value === undefined ? null : (
              <Fragment key={index}>
                <dt>{name}</dt>
                <dd className="mono">{value}</dd>
              </Fragment>
            ),
          )}
        </dl>
      </div>
    </>
  );
}
