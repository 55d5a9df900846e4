import { createServer } from 'node:http';
import { listenOnLoopback } from '../electron/network/listen';
import { occupyPort } from '../test-support/ports';
import { exportingTo, tracingAll } from '../test-support/tracing-files';
import { medianRates, perSecond, withBareSockets } from './flood';
import { reportFigure, reportTarget } from './report';
import { startValidatingSandbox } from './validating-sandbox';

/** What tracing costs the validating sandbox. A traced message has four spans: receive, policy, validator and send. */

const collector = createServer((request, response) => request.resume().on('end', () => response.end()));
const livePort = await listenOnLoopback(collector, 0, 'a collector');
const { port: deadPort, release } = await occupyPort();
await release();

const sampling = tracingAll.replace(/<context-propagation>.*<\/context-propagation>/s, '');
const exporting = (port: number): string =>
  exportingTo([{ protocol: 'http/protobuf', endpoint: `http://127.0.0.1:${port}` }], {});

const sandboxes = [
  await startValidatingSandbox(),
  await startValidatingSandbox({
    'tracing.xml': sampling.replace('true', 'false'),
    'config.xml': exporting(livePort),
  }),
  await startValidatingSandbox({ 'tracing.xml': sampling }),
  await startValidatingSandbox({ 'tracing.xml': sampling, 'config.xml': exporting(livePort) }),
  await startValidatingSandbox({ 'tracing.xml': sampling, 'config.xml': exporting(deadPort) }),
];
const urls = sandboxes.map(({ url }) => url);
const [plain = 0, off = 0] = await medianRates(withBareSockets, 50_000, 41, urls.slice(0, 2));
const [local = 0, exported = 0, unreachable = 0] = await medianRates(
  withBareSockets,
  20_000,
  9,
  urls.slice(2),
);
for (const sandbox of sandboxes) sandbox.stop();
collector.close().closeAllConnections();

const cost = (rate: number): string =>
  `${perSecond(rate)}, ${(1e6 / rate - 1e6 / plain).toFixed(1)} µs more for each`;
// A tenth is allowed for noise.
const withinNoise = { atLeast: 0.9 };
reportTarget(
  'sampling off, against no tracing files',
  off / plain,
  withinNoise,
  `${perSecond(off)}; ${perSecond(plain)}`,
);
reportTarget(
  'collector down, against one that is up',
  unreachable / exported,
  withinNoise,
  perSecond(unreachable),
);
reportFigure('every message traced, with no exporter', cost(local));
reportFigure(
  'every message traced, with an OTLP exporter that drops what its queue cannot hold',
  cost(exported),
);
