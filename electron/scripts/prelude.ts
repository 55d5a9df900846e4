import { throwLineName } from './syntax';

const maxBranchMessages = 1000;
const maxLogLines = 200;

/**
 * Runs inside QuickJS before the user's script, and gives it the broker's interface. It evaluates to the one
 * function that the host calls. Only JSON text crosses, once each way, since each crossing is slow.
 * The first call, with no text, runs `init`. A reply is lines of JSON: first all that is rare, as an object or
 * empty, then two lines for each message, its fields and its payload. The one returned comes last.
 */
export const prelude = `(() => {
  const { parse, stringify } = JSON;
  const { create, hasOwn } = Object;
  const { isArray } = Array;
  const RealDate = Date;
  const declaredBranches = [];
  const declaredStates = [];
  let now = 0, logs, added, changed;
  globalThis.${throwLineName} = 0;

  // The clock is the event's, so that tests and replays give the same result each time.
  RealDate.now = () => now;
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args, as) => Reflect.construct(target, args.length ? args : [now], as),
    apply: () => new RealDate(now).toString(),
  });

  const show = (value) => {
    if (typeof value !== 'object' || value instanceof Error) return String(value);
    try { return stringify(value); } catch { return String(value); }
  };
  const logger = (level) => (...values) => {
    if ((logs ??= []).length < ${maxLogLines}) logs.push([level, values.map(show).join(' ').slice(0, 10000)]);
  };
  globalThis.console = {
    log: logger('INFO'), info: logger('INFO'), warn: logger('WARN'),
    error: logger('ERROR'), debug: logger('DEBUG'), trace: logger('TRACE'),
  };

  const pack = (publish) =>
    typeof publish === 'object' && publish !== null && !isArray(publish)
      ? '\\n' + stringify([publish.topic, publish.qos, publish.retain, publish.userProperties]) + '\\n' + (stringify(publish.payload) ?? '')
      : '\\nfalse\\n';

  const branch = (id) => ({
    addPublish(publish) {
      if ((added ??= []).length >= ${maxBranchMessages}) throw new RangeError('more than ${maxBranchMessages} messages were added to branches');
      added.push([id, pack(publish)]);
    },
  });

  function start() {
    if (typeof transform !== 'function') return '{"missing":true}';
    if (typeof init === 'function') {
      init({
        addBranch: (id) => void declaredBranches.push(String(id)),
        addClientConnectionState: (id, initial) => void declaredStates.push([String(id), stringify(initial ?? null)]),
      });
    }
    return stringify({ logs });
  }

  function equip(branches, states, branchIds = [], state = {}) {
    for (const id of branchIds) branches[id] = branch(id);
    for (const id of declaredBranches) branches[id] = branch(id);
    for (const [id, initial] of declaredStates) {
      states[id] = {
        get: () => (changed && id in changed ? changed[id] : hasOwn(state, id) ? state[id] : parse(initial)),
        set: (value) => void ((changed ??= create(null))[id] = parse(stringify(value ?? null))),
      };
    }
  }

  function call(text) {
    const input = parse(text);
    const publish = { topic: input[0], qos: input[1], retain: input[2], userProperties: input[3], payload: input[4] };
    const branches = create(null), states = create(null);
    const context = { arguments: input[5], policyId: input[6], clientId: input[7], branches, clientConnectionStates: states };
    now = input[8];
    if (input.length > 9 || declaredBranches.length + declaredStates.length > 0) equip(branches, states, input[9], input[10]);
    const result = transform(publish, context);
    if (result instanceof Promise) throw new TypeError('transform must not be async');
    const returned = result === undefined ? '' : result === null ? '\\nnull\\n' : pack(result);
    if (!logs && !added && !changed) return returned;
    const rare = stringify({ logs, state: changed, branchIds: added?.map(([id]) => id) });
    return rare + (added?.map(([, lines]) => lines).join('') ?? '') + returned;
  }

  return (text) => {
    logs = added = changed = undefined;
    ${throwLineName} = 0;
    try {
      return text === undefined ? start() : call(text);
    } catch (error) {
      const stack = error instanceof Error ? String(error.stack) : '';
      return stringify({ logs, thrown: { text: show(error).slice(0, 1000), stack: stack.slice(0, 2000), line: ${throwLineName} } });
    }
  };
})()`;
