import { resolveBroker } from '../../electron/brokers/resolve';
import { send, withEncodedPayload } from '../../electron/messaging/send';
import type { Outgoing } from '../../shared/api/messages';
import { Failure } from '../../shared/failure';
import { toUtf8 } from '../../shared/text/bytes';
import { describeReceipt, wasRejected } from '../../shared/traffic/receipt';
import type { BrokerOptions } from '../broker';
import { workspaceWithAllValues } from '../environment';
import { messageOfOptions, type MessageOptions } from '../message';
import { print, printJson } from '../output';
import { accessOf } from '../traffic/access';
import { withRuntime } from '../workspace';

interface Options extends BrokerOptions, MessageOptions {
  contentType?: string;
  responseTopic?: string;
  correlationData?: string;
  expiry?: number;
  utf8?: boolean;
  trace?: boolean;
}

function outgoingOf(options: Options): Outgoing {
  const { contentType, responseTopic, correlationData, clientId } = options;
  return {
    ...messageOfOptions(options),
    properties: {
      contentType,
      responseTopic,
      correlationData: correlationData === undefined ? undefined : toUtf8(correlationData),
      messageExpiryInterval: options.expiry,
      payloadFormatIndicator: options.utf8,
    },
    clientId,
    startTrace: options.trace,
  };
}

export async function sendMessage(options: Options): Promise<void> {
  const typed = outgoingOf(options);
  const outgoing = options.encode
    ? await withRuntime((runtime) =>
        withEncodedPayload(
          runtime.on(workspaceWithAllValues(options, resolveBroker(options.broker)).current()),
          typed,
        ),
      )
    : typed;
  const receipt = await send(await accessOf(options), outgoing);
  if (options.json) printJson(receipt);
  else print(describeReceipt(receipt), ...(receipt.traceId ? [`Trace id: ${receipt.traceId}`] : []));
  if (wasRejected(receipt)) process.exitCode = 1;
}

export function setRetained(topic: string, options: Options): Promise<void> {
  if (options.payload === undefined && options.payloadFile === undefined)
    throw new Failure('Give --payload or --payload-file.');
  if (options.payload === '')
    throw new Failure('An empty payload cannot be retained. Use "sluice retained remove".');
  return sendMessage({ ...options, topic, retain: true });
}
