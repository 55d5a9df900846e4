import { filterFault } from '../mqtt/topic';
import { readFlag } from '../tracing/broker';
import { batchSettings, otlpProtocols, readCount } from '../tracing/extension';
import { isPlaceholder } from '../tracing/secrets';
import { listOf, quote } from '../text/wording';
import { clientRegexFinding } from './behavior-policy';
import { suggest } from './report';
import type { XmlShape } from './xml-shape';

/** The elements of HiveMQ's tracing files, and the values that each takes. */

type Judge = NonNullable<XmlShape['value']>;

const leaf = (judge: Judge, more: XmlShape = {}): XmlShape => ({
  ...more,
  value: (text, name) =>
    isPlaceholder(text)
      ? [
          'suspicious-setting',
          `HiveMQ fills in ${quote(text)} from its environment. Sluice and its sandbox do not.`,
        ]
      : judge(text, name),
});

const must =
  (holds: (text: string) => boolean, be: string): Judge =>
  (text, name) =>
    holds(text)
      ? undefined
      : ['invalid-setting', `<${name}> must be ${be}, but it is ${text === '' ? 'empty' : quote(text)}.`];

const required = { required: true };
const many = { many: true };
const name = must((text) => text !== '', 'a name');
const count = must((text) => readCount(text) !== undefined, 'a whole number from 1');
const enabled = leaf(
  must((text) => readFlag(text) !== undefined, 'true or false'),
  required,
);

const endpoint: Judge = (text, element) => {
  // Said without the address, which would put the password in a log.
  if (/^\w+:\/\/[^/]*:[^/]*@/.test(text))
    return [
      'secret-in-file',
      'This address holds a password. Keep it out of the workspace with ${ENV:NAME}.',
    ];
  const [, port = '0'] = /^https?:\/\/(?:[\w.-]+|\[[\da-f:.]+\])(?::(\d+))?(?:[/?]\S*)?$/i.exec(text) ?? [
    '',
    '-1',
  ];
  return must(
    () => Number(port) >= 0 && Number(port) < 65_536,
    'an http or https address, such as http://localhost:4317',
  )(text, element);
};

const otherPropagators = ['baggage', 'b3', 'b3multi', 'jaeger', 'xray', 'ottrace'];

const propagator: Judge = (text) => {
  if (text === 'tracecontext') return undefined;
  return otherPropagators.includes(text)
    ? [
        'suspicious-setting',
        `HiveMQ documents only "tracecontext", and the sandbox passes over ${quote(text)}.`,
      ]
    : [
        'invalid-setting',
        `${quote(text)} is not a propagator.${suggest(text, ['tracecontext'])[0] || ' Use "tracecontext".'}`,
      ];
};

const exporter = { id: leaf(name, required), endpoint: leaf(endpoint, required) };
const protocol = must((text) => otlpProtocols.some((each) => each === text), listOf(otlpProtocols, 'or'));

export const extensionShape: XmlShape = {
  children: {
    'service-name': leaf(name),
    propagators: { children: { propagator: leaf(propagator, many) } },
    'batch-span-processor': {
      children: Object.fromEntries(batchSettings.map((setting) => [setting.name, leaf(count)])),
    },
    exporters: {
      children: {
        'otlp-exporter': { ...many, children: { ...exporter, protocol: leaf(protocol) } },
        'zipkin-exporter': { ...many, children: exporter },
      },
    },
  },
};

const filter: Judge = (text) => {
  const fault = filterFault(text);
  return fault === undefined
    ? undefined
    : ['invalid-topic-filter', `The topic filter ${quote(text)} is not valid: ${fault}.`];
};

const rules: XmlShape = {
  children: {
    'topic-filters': { children: { 'topic-filter': leaf(filter, many) } },
    'client-id-patterns': { children: { 'client-id-pattern': leaf(clientRegexFinding, many) } },
  },
};
const scope: XmlShape = { children: { enabled, include: rules, exclude: rules } };

export const brokerShape: XmlShape = {
  children: {
    'context-propagation': { children: { 'outbound-context-propagation': scope } },
    sampling: { children: { 'publish-sampling': scope } },
  },
};

/** The `<tracing>` of a Kafka or Kinesis mapping. */
export const mappingShape: XmlShape = {
  children: {
    sampling: { children: { enabled } },
    'outbound-context-propagation': { children: { enabled } },
  },
};
