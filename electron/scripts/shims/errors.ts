import { scriptFile } from '../../../shared/schema/source';
import { caughtName, throwLineName } from '../syntax';
import type { Shim } from './shim';

/** What a `catch` sees. A text that cannot be V8's leaves a remark when it is read. */
export const errors: Shim = {
  words: /\b(catch|stack|captureStackTrace|stackTraceLimit)\b/,
  code: `({ remark, ask, define }) => {
    const { defineProperty, setPrototypeOf } = Object, { construct } = Reflect, { isError } = Error;
    const { toString } = Error.prototype, RealError = Error, known = new WeakSet();

    const remarking = (error, name, read) => defineProperty(error, name, {
      get() { remark('error-text', 'error.' + name); return read(); },
      set(value) { define(this, { [name]: value }); },
      configurable: true,
    });
    function withStack(error, frames) {
      known.add(error);
      const own = () => frames.split('\\n').filter((line) => line.includes('${scriptFile}'));
      return remarking(error, 'stack', () => [toString.call(error), ...own()].join('\\n'));
    }

    for (const name of ['Error', 'TypeError', 'RangeError', 'SyntaxError', 'ReferenceError', 'URIError', 'EvalError']) {
      const real = globalThis[name];
      const make = (args, as) => { const error = construct(real, args, as); return withStack(error, error.stack); };
      const shown = new Proxy(real, { construct: (_, args, as) => make(args, as), apply: (_, __, args) => make(args, real) });
      define(real.prototype, { constructor: shown });
      define(globalThis, { [name]: shown });
    }
    define(RealError, { captureStackTrace(target) { withStack(target, new RealError().stack); } });
    RealError.stackTraceLimit = 10;

    define(globalThis, {
      ${caughtName}(error) {
        ${throwLineName} = 0;
        if (!isError(error) || known.has(error)) return error;
        const { message } = error;
        if (message === 'stack overflow') {
          remark('depth');
          setPrototypeOf(error, RangeError.prototype).message = 'Maximum call stack size exceeded';
        } else if (error instanceof InternalError) {
          remark('memory');
          return error;
        } else {
          const wording = ask('wordError', message);
          if (wording) error.message = wording;
          else remarking(error, 'message', () => message);
        }
        return withStack(error, String(error.stack));
      },
    });
  }`,
};
