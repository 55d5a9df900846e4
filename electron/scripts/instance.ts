import { resourceLimits } from 'node:worker_threads';
import type { QuickJSHandle, QuickJSWASMModule } from 'quickjs-emscripten-core';
import type { ScriptAnswer, ScriptCall, ScriptMessage } from '../../shared/engine/ports';
import { Failure } from '../../shared/failure';
import { findTooDeep, maxJsonDepth } from '../../shared/json/parse';
import { scriptFile } from '../../shared/schema/source';
import { timeLimit } from '../workers/watchdog';
import { maxMemoryMegabytes } from './machine';
import { preludeWith } from './prelude';
import { remarksOnText, report } from './remarks';
import { shimsFor } from './shims';
import { throwLineName } from './syntax';
import { answerFromV8 } from './v8-answers';

/** One script, loaded into a QuickJS runtime of its own. */
export interface Instance {
  transform(call: ScriptCall): ScriptAnswer;
  dispose(): void;
}

/** Its message follows the script's name: "threw at line 3: ...". */
export class ScriptFailure extends Failure {
  constructor(
    message: string,
    readonly line?: number,
    /** QuickJS is not to be trusted afterwards. */
    readonly fatal = false,
  ) {
    super(message);
  }
}

/** Half the watchdog's, so that a plain endless loop ends cleanly, with its line. */
const nextDeadline = (): number => Date.now() + timeLimit() / 2;
// More than a quarter of the thread's own stack overflows that first. In a worker, calls then nest about as deep as in V8.
const stackBytes = 256 * 1024 * Math.min(resourceLimits.stackSizeMb ?? 1, 8);

interface Thrown {
  text: string;
  stack?: string;
  line?: number;
}

interface Reply extends ScriptAnswer {
  logs?: [level: string, message: string][];
  thrown?: Thrown;
  remarks?: Record<string, true>;
  missing?: boolean;
  /** Where each added message goes. */
  branchIds?: string[];
}

/** The prelude describes both formats. */
function writeCall(call: ScriptCall): string {
  const { message, branchIds, state } = call;
  const before = JSON.stringify([message.topic, message.qos, message.retain, message.userProperties]);
  const rare = branchIds.length + Object.keys(state).length > 0 ? [branchIds, state] : [];
  const after = JSON.stringify([call.arguments, call.policyId, call.clientId, call.timestamp, ...rare]);
  return `${before.slice(0, -1)},${message.decoded},${after.slice(1)}`;
}

function readReply(text: string): Reply {
  const lines = text.split('\n');
  const reply = lines[0] ? (JSON.parse(lines[0]) as Reply) : {};
  const messageAt = (index: number): ScriptMessage | false | null => {
    const fields = JSON.parse(lines[2 * index + 1] ?? '') as ScriptMessage['fields'] | false | null;
    return fields && { fields, payload: lines[2 * index + 2] ?? '' };
  };
  const addedCount = reply.branchIds?.length ?? 0;
  reply.added = reply.branchIds?.map((id, index) => [id, messageAt(index) ?? false]);
  if (lines.length > 2 * addedCount + 1) reply.publish = messageAt(addedCount);
  return reply;
}

const isOverflow = (text: string): boolean =>
  /Error: (stack overflow|Maximum call stack size exceeded)$/.test(text);

function failureOf({ text, stack = '', line: throwLine }: Thrown): ScriptFailure {
  const line = Number(new RegExp(`${scriptFile}:(\\d+)`).exec(stack)?.[1]) || throwLine || undefined;
  const at = line ? ` at line ${line}` : '';
  // With no memory left for an error, QuickJS throws null.
  if (/^InternalError: (out of memory|string too long)/.test(text) || (text === 'null' && !throwLine)) {
    return new ScriptFailure(
      `used more than the limit of ${maxMemoryMegabytes} MB of memory${at}.`,
      line,
      true,
    );
  }
  if (text === 'InternalError: interrupted')
    return new ScriptFailure(`ran past its time limit${at}, and was stopped.`, line, true);
  if (isOverflow(text))
    return new ScriptFailure(`went too deep${at}: a function may call itself without end.`, line);
  return new ScriptFailure(`threw${at}: ${text}`, line);
}

/** Runs the script's top level and its `init`. Throws a ScriptFailure. */
export function loadScript(quickJs: QuickJSWASMModule, text: string): Instance {
  const context = quickJs.newContext();
  let deadline = nextDeadline();
  context.runtime.setMaxStackSize(stackBytes);
  context.runtime.setInterruptHandler(() => Date.now() > deadline);

  function unwrap(result: ReturnType<typeof context.evalCode>): QuickJSHandle {
    if (!result.error) return result.value;
    const error = result.error.consume((handle) => context.dump(handle) as unknown);
    const { name, message, stack } = (error ?? {}) as Partial<Error>;
    const failure = failureOf({ text: message === undefined ? String(error) : `${name}: ${message}`, stack });
    if (failure.line || failure.fatal) throw failure;
    // What the top level throws has no stack, unless it is an Error.
    const line = context
      .getProp(context.global, throwLineName)
      .consume((handle) => context.getNumber(handle));
    throw new ScriptFailure(failure.message, line || undefined);
  }

  const askV8 = context.newFunction('askV8', (json) =>
    context.newString(answerFromV8(context.getString(json))),
  );
  const prelude = unwrap(context.evalCode(preludeWith(shimsFor(text)), 'sluice', { type: 'global' }));
  const entry = unwrap(context.callFunction(prelude, context.undefined, askV8));
  for (const handle of [askV8, prelude]) handle.dispose();
  const dispose = (): void => [entry, context].forEach((each) => each.dispose());

  function send(input: QuickJSHandle, call?: ScriptCall): Reply {
    deadline = nextDeadline();
    const result = context.callFunction(entry, context.undefined, input);
    input.dispose();
    const json = unwrap(result).consume((handle) => context.getString(handle));
    if (findTooDeep(json) !== -1)
      throw new ScriptFailure(`returned a value nested more than ${maxJsonDepth} levels deep.`);
    const reply = readReply(json);
    for (const [level, message] of reply.logs ?? []) call?.log(level, message);
    if (call && reply.remarks) for (const remark in reply.remarks) report(remark, call.diagnostics);
    if (call && reply.thrown && isOverflow(reply.thrown.text)) report('depth', call.diagnostics);
    if (reply.thrown) throw failureOf(reply.thrown);
    return reply;
  }

  try {
    unwrap(context.evalCode(text, scriptFile, { type: 'global' })).dispose();
    const { missing, logs, remarks = {} } = send(context.undefined);
    if (missing) throw new ScriptFailure('has no function named transform.');
    // What `init` logged has no message to belong to until the first one.
    let early = logs;
    const lasting = [...new Set([...Object.keys(remarks), ...remarksOnText(text)])];
    return {
      dispose,
      transform(call) {
        for (const [level, message] of early ?? []) call.log(level, message);
        early = undefined;
        for (const remark of lasting) report(remark, call.diagnostics);
        return send(context.newString(writeCall(call)), call);
      },
    };
  } catch (error) {
    if (error instanceof ScriptFailure && !error.fatal) dispose();
    throw error;
  }
}
