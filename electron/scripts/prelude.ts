import type { Shim } from './shims/shim';
import { throwLineName } from './syntax';

const maxBranchMessages = 1000;
const maxLogLines = 200;

/**
 * Runs inside QuickJS before the user's script, and gives it the broker's interface. Given the way to ask V8, it returns the one
 * function that the host calls. Only JSON text crosses, once each way, since each crossing is slow.
 * The first call, with no text, runs `init`. A reply is lines of JSON: first all that is rare, as an object or
 * empty, then two lines for each message, its fields and its payload. The one returned comes last.
 */
export const preludeWith = (shims: readonly Shim[]): string => `(askV8) => {
  'use strict';
  const { parse, stringify } = JSON;
  const { create, defineProperty, hasOwn } = Object;
  const { isArray } = Array;
  const declaredBranches = [];
  const declaredStates = [];
  const noState = {};
  let now = 0, logs, added, changed, remarks, state;
  globalThis.${throwLineName} = 0;

  const remark = (kind, call = '') => void ((remarks ??= create(null))[call ? kind + ' ' + call : kind] = true);
  function ask(question, input) {
    const [answer, errorName, message] = parse(askV8(stringify([question, input])));
    if (errorName) throw new globalThis[errorName](message);
    return answer;
  }
  function define(owner, members) {
    for (const name in members) defineProperty(owner, name, { value: members[name], writable: true, configurable: true, enumerable: false });
  }
  for (const shim of [${shims.map(({ code }) => code).join()}]) shim({ now: () => now, remark, ask, define });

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

  // A script may keep the handles that init gives it. They act on the call that is under way.
  const branch = (id) => ({
    addPublish(publish) {
      if (!state) remark('no-client', 'addPublish');
      else if ((added ??= []).length >= ${maxBranchMessages}) throw new RangeError('more than ${maxBranchMessages} messages were added to branches');
      else added.push([id, pack(publish)]);
      return branch(id);
    },
  });

  function connectionState(id, initial) {
    const get = () => (changed && id in changed ? changed[id] : state && hasOwn(state, id) ? state[id] : parse(initial));
    const set = (value) => void (state ? ((changed ??= create(null))[id] = parse(stringify(value ?? null))) : remark('no-client', 'set'));
    return {
      get, set,
      // What is read this way may be changed in place.
      get value() { return state ? ((changed ??= create(null))[id] = get()) : get(); },
      set value(value) { set(value); },
    };
  }

  function start() {
    if (typeof transform !== 'function') return '{"missing":true}';
    if (typeof init === 'function') {
      init({
        addBranch(id) {
          declaredBranches.push(String(id));
          return branch(String(id));
        },
        addClientConnectionState(id, initial) {
          const handle = connectionState(String(id), stringify(initial ?? null));
          declaredStates.push([String(id), handle]);
          return handle;
        },
      });
    }
    return stringify({ logs, remarks });
  }

  function equip(branches, states, branchIds = []) {
    for (const id of branchIds) branches[id] = branch(id);
    for (const id of declaredBranches) branches[id] = branch(id);
    for (const [id, handle] of declaredStates) states[id] = handle;
  }

  function call(text) {
    const input = parse(text);
    const publish = { topic: input[0], qos: input[1], retain: input[2], userProperties: input[3], payload: input[4] };
    const branches = create(null), states = create(null);
    const context = { arguments: input[5], policyId: input[6], clientId: input[7], branches, clientConnectionStates: states };
    now = input[8];
    state = input[10] ?? noState;
    if (input.length > 9 || declaredBranches.length + declaredStates.length > 0) equip(branches, states, input[9]);
    const result = transform(publish, context);
    if (result instanceof Promise) throw new TypeError('transform must not be async');
    const returned = result === undefined ? '' : result === null ? '\\nnull\\n' : pack(result);
    if (!logs && !added && !changed && !remarks) return returned;
    const rare = stringify({ logs, remarks, state: changed, branchIds: added?.map(([id]) => id) });
    return rare + (added?.map(([, lines]) => lines).join('') ?? '') + returned;
  }

  return (text) => {
    if (text !== undefined) logs = added = changed = remarks = undefined;
    ${throwLineName} = 0;
    try {
      return text === undefined ? start() : call(text);
    } catch (error) {
      // Reading the error here is none of the script's doing.
      const made = { ...remarks };
      const stack = error instanceof Error ? String(error.stack) : '';
      return stringify({ logs, remarks: made, thrown: { text: show(error).slice(0, 1000), stack: stack.slice(0, 2000), line: ${throwLineName} } });
    }
  };
}`;
