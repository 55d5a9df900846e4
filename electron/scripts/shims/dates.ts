import type { Shim } from './shim';

/** The clock is the event's, so that tests and replays repeat. QuickJS itself is in UTC: see machine.ts. */
export const dates: Shim = {
  words: /Date/,
  code: `({ now, remark, ask, define }) => {
    const RealDate = Date, { prototype } = Date, { construct } = Reflect;
    function parse(value) {
      const [time, isLocal] = ask('parseDate', \`\${value}\`);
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
