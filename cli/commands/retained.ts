import type { Access } from '../../electron/messaging/access';
import { getRetained, listRetained, removeRetained } from '../../electron/messaging/retained';
import type { RetainedList } from '../../shared/api/messages';
import { payloadBytes, payloadFields, readableText } from '../../shared/mqtt/message';
import { toBase64, toHex } from '../../shared/text/bytes';
import { countOf, quote } from '../../shared/text/wording';
import type { BrokerOptions } from '../broker';
import { confirm } from '../confirm';
import { print, printAside, printJson } from '../output';
import { accessOf } from '../traffic/access';

const maxHexBytes = 256;

const rowLine = ({ topic, preview }: RetainedList['rows'][number]): string => `${topic}  ${preview}`;

async function listed({ clientConfig }: Access, filter: string): Promise<RetainedList['rows']> {
  const { rows, isComplete } = await listRetained(clientConfig, filter);
  if (!isComplete)
    printAside(`warning: These are only the first ${countOf(rows.length, 'message')}. Narrow the filter.`);
  return rows;
}

const noneUnder = (filter: string): string => `There is no retained message under ${quote(filter)}.`;

export async function list(filter: string, options: BrokerOptions): Promise<void> {
  const rows = await listed(await accessOf(options), filter);
  if (options.json) return printJson({ messages: rows });
  for (const row of rows) print(rowLine(row));
  if (rows.length === 0) print(noneUnder(filter));
}

export async function get(topic: string, options: BrokerOptions): Promise<void> {
  const { payload, qos, userProperties, properties } = await getRetained(
    (await accessOf(options)).clientConfig,
    topic,
  );
  const correlationDataBase64 = properties?.correlationData && toBase64(properties.correlationData);
  if (options.json) {
    const rest = properties && { ...properties, correlationData: undefined, correlationDataBase64 };
    printJson({ topic, ...payloadFields(payload), qos, retain: true, userProperties, properties: rest });
  }
  // A pipe gets the very bytes, and a terminal nothing that could steer it.
  else if (!process.stdout.isTTY) process.stdout.write(payload);
  else print(...(readableText(payload) ?? toHex(payloadBytes(payload), maxHexBytes)).split(/\r?\n/));
}

async function removeAll(
  access: Access,
  filter: string,
  topics: string[],
  { json }: BrokerOptions,
): Promise<void> {
  const removal = await removeRetained(access, filter, topics);
  if (json) printJson(removal);
  else print(`Removed ${countOf(removal.removed.length, 'retained message')}.`);
  for (const { topic, reason } of removal.remaining)
    printAside(`error: ${quote(topic)} is still retained. ${reason}`);
  if (removal.remaining.length > 0) process.exitCode = 1;
}

export async function remove(topic: string, options: BrokerOptions): Promise<void> {
  const access = await accessOf(options);
  await getRetained(access.clientConfig, topic);
  await removeAll(access, topic, [topic], options);
}

export async function clear(filter: string, options: BrokerOptions & { yes?: boolean }): Promise<void> {
  const access = await accessOf(options);
  const rows = await listed(access, filter);
  if (rows.length === 0)
    return options.json ? printJson({ removed: [], remaining: [] }) : print(noneUnder(filter));
  const show = options.json ? printAside : print;
  show(`${countOf(rows.length, 'retained message')} on ${access.clientConfig.connection.name} will go:`);
  for (const row of rows) show(`  ${rowLine(row)}`);
  await confirm('Remove them? Subscribers get an empty message for each.', options);
  await removeAll(
    access,
    filter,
    rows.map(({ topic }) => topic),
    options,
  );
}
