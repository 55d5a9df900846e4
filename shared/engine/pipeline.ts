import { Failure } from '../failure';
import { asString } from '../json/value';
import type { UserProperty } from '../mqtt/message';
import { topicFault } from '../mqtt/topic';
import type { Ending, StepActions } from '../policy/functions/function';
import { functionOf } from '../policy/functions/table';
import type { Reference, Step } from '../policy/policy';
import { fillTemplate } from '../policy/template';
import { quote, sentence } from '../text/wording';
import type { CompiledSchema } from './ports';
import type { Run } from './run';
import { ScriptFault } from './script-fault';
import type { LogLine, Snapshot, StepTrace } from './trace';
import { transform } from './transform';
import { tooSlow } from './validation';

/** The policy that a pipeline runs for. */
export interface Scope {
  policyId: string;
  /** Where its steps are recorded. */
  steps: StepTrace[];
  valueOf(variable: string): string | undefined;
}

const noLogs: readonly LogLine[] = [];

/** Takes one message through one pipeline. It is what the functions act on. */
class PipelineRun implements StepActions {
  private step!: Step;
  private stepTrace!: StepTrace;

  constructor(
    private readonly run: Run,
    private readonly scope: Scope,
    public message: Snapshot | undefined,
    private readonly branchId?: string,
  ) {}

  /** Returns how a terminal or failing step ended it, if one did. */
  through(steps: readonly Step[]): Ending | undefined {
    for (const step of steps) {
      const { path, id, functionId } = (this.step = step);
      const trace: StepTrace = { path, id, functionId, before: this.message, after: undefined, logs: noLogs };
      if (this.branchId !== undefined) trace.branchId = this.branchId;
      this.scope.steps.push((this.stepTrace = trace));
      const start = this.run.now();
      const ending = this.runStep();
      this.run.stamp(trace, start);
      trace.after = this.message;
      if (ending) return (trace.ending = ending);
    }
    return undefined;
  }

  private runStep(): Ending | undefined {
    const { run, step } = this;
    const description = functionOf(step.functionId);
    if (!description) {
      run.assume('unknown-function-skipped');
      run.warn(`Sluice does not know the function ${quote(step.functionId)}, and skipped it.`);
      return undefined;
    }
    try {
      const ending = description.run(step, this);
      if (ending?.kind === 'redirect') this.moveTo(ending.topic);
      return ending;
    } catch (error) {
      if (!(error instanceof Failure)) throw error;
      run.assume('step-error-drops');
      run.added = undefined;
      this.stepTrace.error = error.message;
      if (error instanceof ScriptFault) this.stepTrace.errorAt = error.place;
      return { kind: 'drop', reason: error.message };
    }
  }

  private moveTo(topic: string): void {
    const fault = topicFault(topic);
    if (fault) throw new Failure(`Cannot redirect to ${quote(topic)}: ${fault}.`);
    if (this.message) this.message = { ...this.message, topic };
  }

  private schema(reference: Reference): CompiledSchema {
    const { compiled, fault } = this.run.program.library.schema(reference);
    if (!compiled) throw new Failure(sentence(fault));
    if (this.run.mayRun(compiled)) return compiled;
    this.run.isUndecided = true;
    throw new Failure(sentence(tooSlow(reference.id, this.run.watch.stopped?.get(compiled))));
  }

  fill(argument: string): string {
    const template = asString(this.step.arguments[argument]);
    if (template.includes('\\${')) this.run.assume('escaped-variable');
    return fillTemplate(this.run.program.partsOf(template), (name) => this.scope.valueOf(name));
  }

  log(level: string, message: string): void {
    const line = { level, message, policyId: this.scope.policyId };
    this.run.trace.logs.push(line);
    this.stepTrace.logs = [...this.stepTrace.logs, line];
  }

  count(metricName: string, amount: number | undefined): void {
    if (amount === undefined) this.run.assume('count-by-one');
    this.run.trace.counts.push({ metricName, amount: amount ?? 1 });
  }

  addUserProperty(property: UserProperty): void {
    const { message } = this;
    if (message) this.message = { ...message, userProperties: [...message.userProperties, property] };
  }

  deserialize(schema: Reference): void {
    if (!this.message) return;
    // Spelled out, since a spread that adds a field is slow, and this runs for each message.
    const { topic, payload, qos, retain, userProperties } = this.message;
    const decoded = this.schema(schema).decode(payload, this.run);
    this.message = { topic, payload, qos, retain, userProperties, decoded };
  }

  serialize(schema: Reference): void {
    if (!this.message) return;
    const { topic, qos, retain, userProperties, decoded } = this.message;
    if (decoded === undefined)
      throw new Failure('There is nothing to serialize: a deserialize step must come first.');
    this.message = {
      topic,
      payload: this.schema(schema).encode(decoded, this.run),
      qos,
      retain,
      userProperties,
    };
  }

  transform(script: Reference): Ending | undefined {
    const { run, scope, step } = this;
    if (!this.message) return undefined;
    const log = this.log.bind(this);
    const { message, added } = transform(run, {
      step,
      script,
      policyId: scope.policyId,
      message: this.message,
      log,
    });
    for (const { branch, message } of added) {
      run.assume('branch-no-policies');
      const side = new PipelineRun(run, scope, message, branch.id);
      const ending = side.through(branch.steps);
      const inBranch = `In the branch ${quote(branch.id)}`;
      if (side.stepTrace?.error) throw new Failure(`${inBranch}: ${side.stepTrace.error}`);
      if (ending && ending.kind !== 'redirect') continue;
      if (side.message?.decoded !== undefined) throw new Failure(`${inBranch}: a serialize step is missing.`);
      if (side.message) (run.added ??= []).push(side.message);
    }
    if (message) this.message = message;
    else run.assume('script-null-drops');
    return message ? undefined : { kind: 'drop', reason: `The script ${quote(script.id)} returned null.` };
  }
}

/** Runs a policy's pipeline on the event's message, and leaves the outcome in `run.message`. */
export function runPipeline(run: Run, scope: Scope, steps: readonly Step[]): Ending | undefined {
  const pipeline = new PipelineRun(run, scope, run.message);
  const ending = pipeline.through(steps);
  if (pipeline.message?.decoded === undefined) run.message = pipeline.message;
  else {
    const { decoded, ...message } = pipeline.message;
    run.message = message;
    if (!ending || ending.kind === 'redirect')
      run.warn(`The policy ${quote(scope.policyId)} never serializes, so the payload stays as it came.`);
  }
  return ending;
}
