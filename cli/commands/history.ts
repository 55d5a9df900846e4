import { resolveBroker } from '../../electron/brokers/resolve';
import { journalsAt, runOf } from '../../electron/publish/journal';
import { locationOf } from '../../electron/publish/state-file';
import { describeStatus } from '../../shared/publish/run';
import { describeStep } from '../../shared/publish/step';
import type { BrokerOptions } from '../broker';
import { print, printJson } from '../output';
import { workspaceOf } from '../workspace';

export function history(options: BrokerOptions): void {
  const place = locationOf(workspaceOf(options).folder, resolveBroker(options.broker));
  const runs = Array.from(journalsAt(place), runOf);
  if (options.json) return printJson({ runs });
  if (runs.length === 0) print('This workspace has not published to this broker.');
  for (const { type, number, startedAt, user, status, steps, failure, remains } of runs) {
    print(`${type} ${number}, ${startedAt}, by ${user}: ${describeStatus({ status })}`);
    for (const line of [steps.map(describeStep), failure ?? [], remains].flat()) print(`    ${line}`);
  }
}
