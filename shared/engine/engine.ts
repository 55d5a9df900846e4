import type { JsonObject } from '../json/value';
import type { StateType } from '../policy/behavior/model';
import type { Ending } from '../policy/functions/function';
import type { PolicySet } from '../workspace/policy-set';
import { runBehaviorPolicies, startMachines, traceOf } from './behavior-policies';
import { plainConnection, type Connection, type Machine } from './connection';
import { runDataPolicies } from './data-policies';
import type { Ports } from './ports';
import { Program } from './program';
import { Run, type Watch } from './run';
import type { ClientEvent, Trace } from './trace';

/** Where a connected client stands in one behavior policy. */
export interface BehaviorState extends Machine {
  stateType: StateType;
  modelArguments: JsonObject;
}

/** The one engine: the Run panel, tests, replays and the sandbox all call `evaluate`. */
export class Engine {
  private program: Program;
  private readonly connections = new Map<string, Connection>();

  constructor(
    set: PolicySet,
    private readonly ports: Ports,
  ) {
    this.program = new Program(set, ports);
  }

  /** Swaps the policies. As on a broker, a new behavior policy leaves clients alone until they connect again. */
  use(set: PolicySet): void {
    this.program = new Program(set, this.ports);
  }

  /** Throws NotCompiled if the event must wait. Clients' state changes only when it returns. */
  evaluate(event: ClientEvent, now: number, watch: Watch): Trace {
    const run = new Run(this.program, watch, event, event.timestamp ?? now);
    const known = this.connections.size > 0 ? this.connections.get(event.clientId) : undefined;
    const start = run.now();
    conclude(run, event.isUnconnected ? runDataPolicies(run) : handle(run, known));
    run.stamp(run.trace, start);
    if (event.isUnconnected) return run.trace;

    // A connection that an event merely implied, and that holds nothing, is not worth the memory.
    if (event.type === 'close') this.connections.delete(event.clientId);
    else if (run.connection !== plainConnection || known || event.type === 'connect') {
      this.connections.set(event.clientId, run.connection);
    }
    return run.trace;
  }

  /** Compiles the schemas for a later event. Not its scripts: one that is stopped as it loads resets the others. */
  prepare({ message }: ClientEvent): Promise<void> | undefined {
    const entries = message ? this.program.data.match(message.topic) : [];
    return this.program.library.loadSchemas(
      entries.flatMap(({ routine, policy }) => (routine ? [] : policy)),
    );
  }

  statesOf(clientId: string): BehaviorState[] {
    const connection = this.connections.get(clientId);
    return (connection?.phase === 'closed' ? [] : (connection?.machines ?? [])).flatMap((machine) => {
      const entry = this.program.behaviors.get(machine.policyId);
      const state = entry?.model.states.find(({ name }) => name === machine.state);
      return entry && state
        ? { ...machine, stateType: state.type, modelArguments: entry.policy.modelArguments }
        : [];
    });
  }
}

/** Makes sure that the event has a connection, closing a former one and opening a new one as needed. */
function connect(run: Run, known: Connection | undefined): Ending | undefined {
  const { type } = run.trace.event;
  if (known) {
    run.connection = known;
    if (type === 'close' || (known.phase === 'open' && type !== 'connect')) return undefined;
    if (known.phase !== 'closed') runBehaviorPolicies(run, 'close');
  }
  const machines = run.program.behaviors.size > 0 ? startMachines(run) : plainConnection.machines;
  run.connection = machines.length > 0 ? { phase: 'open', machines } : plainConnection;
  // What connect's steps add belongs to the CONNECT packet, not to the message that implied it.
  const { message } = run;
  run.message = undefined;
  const ending = runBehaviorPolicies(run, 'connect');
  run.message = message;
  return ending;
}

function handle(run: Run, known: Connection | undefined): Ending | undefined {
  const { type } = run.trace.event;
  const refusal = connect(run, known);
  if (refusal || type === 'connect') return refusal;
  if (run.connection.phase === 'closed') {
    for (const machine of run.connection.machines) traceOf(run, machine);
    return undefined;
  }
  const ending = runBehaviorPolicies(run, type);
  if (type === 'disconnect') run.connection = { ...run.connection, phase: 'leaving' };
  if (ending || type !== 'publish') return ending;

  const behaviors = run.trace.policies.length;
  const stop = runDataPolicies(run);
  if (behaviors > 0 && run.trace.policies.length > behaviors) run.assume('behavior-first');
  return stop;
}

function conclude(run: Run, ending: Ending | undefined): void {
  const { trace, message } = run;
  if (ending?.kind === 'drop') {
    trace.outcome = run.isUndecided ? 'undecided' : 'dropped';
    trace.reason = ending.reason;
  } else if (ending?.kind === 'disconnect') {
    trace.outcome = 'disconnected';
    run.message = undefined;
    runBehaviorPolicies(run, 'close');
    const { machines } = run.connection;
    run.connection = machines.length > 0 ? { phase: 'closed', machines } : plainConnection;
  } else if (message) trace.published = [message];
  if (!run.added) return;
  if (trace.outcome !== 'delivered') run.assume('branches-outlive-drop');
  for (const added of run.added) trace.published.push(added);
}
