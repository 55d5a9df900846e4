import type { Shim } from './shim';

/** The clock is the event's, so that tests and replays repeat. QuickJS itself is in UTC: see machine.ts. */
export const dates: Shim = {
  words: /Date/,
  code: `({ now, remark, ask, define }) => {
    const RealDate = Date, { prototype } = Date, { construct } = Reflect;
    // The usual form reads alike in both engines, and asking V8 would double a plain script's time.
    const isUsual = RegExp.prototype.exec.bind(/^\\d{4}-\\d\\d-\\d\\dT([01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(\\.\\d{3})?Z$/);
    const parseUsual = RealDate.parse;
    function parse(value) {
      const text = \`\${value}\`, usual = isUsual(text) && parseUsual(text);
      if (usual) return usual;
      const [time, isLocal] = ask('parseDate', text);
      if (isLocal) remark('utc');
      return time ?? NaN;
    }
    function timeOf(value) {
      if (typeof value === 'object' && value !== null && !(value instanceof RealDate)) {
        const primitive = value[Symbol.toPrimitive] ? value[Symbol.toPrimitive]('default') : value.valueOf();
        value = typeof primitive === 'object' && primitive !== null ? String(value) : primitive;
      }
      return typeof value === 'string' ? parse(value) : value;
    }
    const shown = new Proxy(RealDate, {
      construct(target, args, as) {
        if (args.length > 1) remark('utc');
        return construct(target, args.length > 1 ? args : [args.length ? timeOf(args[0]) : now()], as);
      },
      apply: () => new RealDate(now()).toString(),
    });
    define(RealDate, { now, parse });
    define(prototype, { constructor: shown });
    define(globalThis, { Date: shown });

    const local = ['FullYear', 'Year', 'Month', 'Date', 'Hours'].flatMap((part) => ['get' + part, 'set' + part]);
    for (const name of [...local, 'getDay', 'getTimezoneOffset', 'toDateString']) {
      const real = prototype[name];
      define(prototype, { [name](...args) { remark('utc'); return real.apply(this, args); } });
    }
    for (const name of ['toString', 'toTimeString']) {
      const real = prototype[name];
      define(prototype, {
        [name]() {
          remark('utc');
          const text = real.call(this);
          return text === 'Invalid Date' ? text : text + ' (Coordinated Universal Time)';
        },
      });
    }
  }`,
};
