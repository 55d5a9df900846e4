import { Failure } from '../failure';
import type { JsonObject } from '../json/value';
import type { Branch, Reference, Step } from '../policy/policy';
import { toUtf8 } from '../text/bytes';
import { quote, sentence } from '../text/wording';
import type { ScriptAnswer } from './ports';
import type { Run } from './run';
import { lineOf, ScriptFault } from './script-fault';
import { fromScript } from './script-message';
import { roundingIn } from './script-rounding';
import type { Snapshot } from './trace';

const maxStateBytes = 10 * 1024;

export interface Transformed {
  /** Undefined if the script returned null, which drops the message. */
  message?: Snapshot;
  added: { branch: Branch; message: Snapshot }[];
}

interface Request {
  step: Step;
  script: Reference;
  policyId: string;
  message: Snapshot;
  log: (level: string, message: string) => void;
}

function keepState(run: Run, scriptId: string, name: string, changed: JsonObject): void {
  for (const [id, value] of Object.entries(changed)) {
    if (toUtf8(JSON.stringify(value)).length > maxStateBytes) {
      throw new Failure(`${name} put more than the limit of 10 KB into the state ${quote(id)}.`);
    }
  }
  const { scriptStates } = run.connection;
  const state = { ...scriptStates?.get(scriptId), ...changed };
  run.connection = { ...run.connection, scriptStates: new Map(scriptStates).set(scriptId, state) };
}

/** Runs one script step. Throws a Failure that names the script. */
export function transform(run: Run, { step, script, policyId, message, log }: Request): Transformed {
  const name = `The script ${quote(script.id)}`;
  const { compiled, fault, faultLine, version } = run.program.library.script(script);
  const failure = (text: string, line: number | undefined): Failure =>
    line && version ? new ScriptFault(text, { id: script.id, version, line }) : new Failure(text);
  if (!compiled) throw failure(sentence(fault), faultLine);
  if (message.decoded === undefined) throw new Failure(`${name} needs a deserialize step before it.`);
  if (!run.mayRun(compiled)) throw new Failure(`${name} ran past its time limit, and was stopped.`);
  if (Object.values(step.arguments).some((value) => typeof value === 'string' && value.includes('${'))) {
    run.assume('script-arguments');
  }

  let answer: ScriptAnswer;
  try {
    answer = compiled.transform({
      message,
      arguments: step.arguments,
      policyId,
      clientId: run.trace.event.clientId,
      branchIds: step.branches.map(({ id }) => id),
      state: run.connection.scriptStates?.get(script.id) ?? {},
      timestamp: run.trace.timestamp,
      log,
      diagnostics: run,
    });
  } catch (error) {
    throw error instanceof Failure ? failure(`${name} ${error.message}`, lineOf(error)) : error;
  }

  if (answer.publish === undefined)
    throw new Failure(`${name} returned nothing. End it with "return publish".`);
  const result =
    answer.publish === null ? undefined : fromScript(answer.publish, message, `${name} returned a message`);
  if (result && result.topic !== message.topic) run.assume('no-rematch');
  const added = (answer.added ?? []).map(([branchId, publish]) => {
    const branch = step.branches.find(({ id }) => id === branchId);
    if (!branch)
      throw new Failure(
        `${name} added a message to the branch ${quote(branchId)}, which this step does not have.`,
      );
    return { branch, message: fromScript(publish, { ...message, retain: false }, `${name} added a message`) };
  });
  const rounding = roundingIn(message.decoded, [
    result?.decoded,
    ...added.map((each) => each.message.decoded),
  ]);
  if (rounding) run.warn(`${name} ${rounding}`);
  if (answer.state) keepState(run, script.id, name, answer.state);
  return { message: result, added };
}
