import type { QuickJSHandle, QuickJSWASMModule } from 'quickjs-emscripten-core';
import type { ScriptAnswer, ScriptCall } from '../../../shared/engine/ports';
import { Failure } from '../../../shared/failure';
import { findTooDeep, maxJsonDepth } from '../../../shared/json/parse';
import { scriptFile } from '../../../shared/workspace/source';
import { maxMemoryMegabytes } from './machine';
import { prelude } from './prelude';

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
const timeLimit = 500;
// More than this overflows the thread's own stack first.
const stackBytes = 256 * 1024;

interface Thrown {
  text: string;
  stack?: string;
  line?: number;
}

interface Reply extends ScriptAnswer {
  logs?: [level: string, message: string][];
  thrown?: Thrown;
  missing?: boolean;
}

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
  if (text.endsWith('Error: stack overflow'))
    return new ScriptFailure(`went too deep${at}: a function may call itself without end.`, line);
  return new ScriptFailure(`threw${at}: ${text}`, line);
}

/** Runs the script's top level and its `init`. Throws a ScriptFailure. */
export function loadScript(quickJs: QuickJSWASMModule, text: string): Instance {
  const context = quickJs.newContext();
  let deadline = Date.now() + timeLimit;
  context.runtime.setMaxStackSize(stackBytes);
  context.runtime.setInterruptHandler(() => Date.now() > deadline);

  function unwrap(result: ReturnType<typeof context.evalCode>): QuickJSHandle {
    if (!result.error) return result.value;
    const error = result.error.consume((handle) => context.dump(handle) as unknown);
    const { name, message, stack } = (error ?? {}) as Partial<Error>;
    throw failureOf({ text: message === undefined ? String(error) : `${name}: ${message}`, stack });
  }

  const entry = unwrap(context.evalCode(prelude, 'sluice', { type: 'global' }));
  const dispose = (): void => [entry, context].forEach((each) => each.dispose());

  function send(input: QuickJSHandle, log?: ScriptCall['log']): Reply {
    deadline = Date.now() + timeLimit;
    const result = context.callFunction(entry, context.undefined, input);
    input.dispose();
    const json = unwrap(result).consume((handle) => context.getString(handle));
    if (findTooDeep(json) !== -1)
      throw new ScriptFailure(`returned a value nested more than ${maxJsonDepth} levels deep.`);
    const reply = JSON.parse(json) as Reply;
    for (const [level, message] of reply.logs ?? []) log?.(level, message);
    if (reply.thrown) throw failureOf(reply.thrown);
    return reply;
  }

  try {
    unwrap(context.evalCode(text, scriptFile, { type: 'global' })).dispose();
    const { missing, logs } = send(context.undefined);
    if (missing) throw new ScriptFailure('has no function named transform.');
    // What `init` logged has no message to belong to until the first one.
    let early = logs;
    return {
      dispose,
      transform({ publish, arguments: args, policyId, clientId, branchIds, state, timestamp, log }) {
        for (const [level, message] of early ?? []) log(level, message);
        early = undefined;
        const rest = JSON.stringify([{ arguments: args, policyId, clientId }, branchIds, state, timestamp]);
        return send(context.newString(`[${publish},${rest.slice(1)}`), log);
      },
    };
  } catch (error) {
    if (error instanceof ScriptFailure && !error.fatal) dispose();
    throw error;
  }
}
