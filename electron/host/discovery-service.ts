import { resolve } from 'node:path';
import type { Service } from '../../shared/api/call';
import type { discoveryCalls } from '../../shared/api/discovery';
import type { Findings } from '../../shared/discovery/findings';
import { Failure } from '../../shared/failure';
import { requireFilter } from '../../shared/traffic/filters';
import { clientConfigOf } from '../brokers/client-config';
import { DiscoveryRun } from '../traffic/discovery-run';
import type { BrokerSession } from './broker-session';
import type { HostContext } from './context';

export function discoveryService(
  context: HostContext,
  session: BrokerSession,
): Service<typeof discoveryCalls> {
  let current: { run: DiscoveryRun; findings?: Findings } | undefined;

  async function discard(): Promise<void> {
    const run = current?.run;
    current = undefined;
    await run?.discard();
  }
  context.onClose(discard);

  function underWay(): NonNullable<typeof current> {
    if (!current) throw new Failure('This discovery has ended. Start another.', 'refused');
    return current;
  }

  function begin(): DiscoveryRun {
    void discard();
    current = { run: new DiscoveryRun() };
    return current.run;
  }

  return {
    async start(source) {
      if ('capture' in source)
        return begin().read({
          ...source.capture,
          path: resolve(context.store().folder, source.capture.path),
        });
      source.filters.forEach(requireFilter);
      await begin().listen(clientConfigOf(session.named(source.broker)), source.filters);
    },
    progress: () => underWay().run.progress(),
    stop: () => underWay().run.stop(),
    async findings(choices) {
      const mine = underWay();
      return (mine.findings = await mine.run.findings(choices));
    },
    async drafts(wanted) {
      const { groups = [], offenders = [] } = underWay().findings ?? {};
      const byFilter = new Map(groups.map((group) => [group.filter, group]));
      const chosen = wanted.groups.map((own) => {
        const found = byFilter.get(own.filter);
        if (!found) throw new Failure('The groups have changed meanwhile. Try again.', 'refused');
        return { ...found, ...own };
      });
      const { draftsFor } = await import('../../shared/discovery/drafts');
      return draftsFor(
        context.store().current(),
        { groups: chosen, offenders },
        async (workspace, events) => (await context.runtime.on(workspace).run(events, false)).traces,
      );
    },
    discard,
  };
}
