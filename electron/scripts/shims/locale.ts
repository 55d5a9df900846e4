import { intlMethods } from '../intl';
import type { Shim } from './shim';

/** As the default locale sorts it. Case only breaks ties. */
const asciiOrder = ' _-,;:!?.\'"()[]{}@*/\\&#%`^+<=>|~$0123456789abcdefghijklmnopqrstuvwxyz';

/** QuickJS has no Intl. These objects hold only their settings, and each call is answered by this process's V8. */
export const locale: Shim = {
  words: /Intl|[lL]ocale(Compare|String|DateString|TimeString|UpperCase|LowerCase)/,
  code: `({ now, remark, ask, define }) => {
    const { getTime } = Date.prototype, settings = Symbol();
    // JSON has no NaN, BigInt or undefined.
    function pack(value) {
      if (value instanceof Date) value = getTime.call(value);
      if (typeof value === 'object' && value !== null && value[Symbol.iterator]) return ['list', Array.from(value, String)];
      return [value === null ? 'null' : typeof value, Object.is(value, -0) ? '-0' : String(value)];
    }
    function call(title, kind, method, [locales, options], args) {
      remark('locale', title);
      const tags = locales === undefined ? [] : [locales].flat().map(String);
      return ask('intl', { kind, method, locales: tags, options: options ?? {}, args: args.map(pack) });
    }

    const Intl = {};
    for (const [kind, methods] of Object.entries(${JSON.stringify(intlMethods)})) {
      const title = 'Intl.' + kind;
      function Service(locales, options) {
        const self = new.target ? this : Object.create(Service.prototype);
        const own = kind === 'Locale' ? [[], { ...options, tag: String(locales) }] : [locales, { ...options }];
        Object.defineProperty(self, settings, { value: own });
        const resolved = call(title, kind, 'resolvedOptions', own, []);
        if (kind === 'Locale') define(self, resolved);
        // These are passed around without their object.
        for (const name of ['format', 'compare']) if (self[name]) define(self, { [name]: self[name].bind(self) });
        return self;
      }
      for (const method of methods) {
        define(Service.prototype, {
          [method](...args) {
            if (kind === 'DateTimeFormat' && args[0] === undefined) args[0] = now();
            const result = call(title, kind, method, this[settings], args);
            return kind === 'Locale' && method.endsWith('imize') ? new Service(result) : result;
          },
        });
      }
      define(Service, { supportedLocalesOf: (locales) => call(title, kind, 'supportedLocalesOf', [locales], []) });
      define(Intl, { [kind]: Service });
    }
    define(Intl, {
      getCanonicalLocales: (locales) => call('Intl.getCanonicalLocales', 'Intl', 'getCanonicalLocales', [locales], []),
      supportedValuesOf: (key) => call('Intl.supportedValuesOf', 'Intl', 'supportedValuesOf', [], [key]),
    });
    const noted = new Proxy(Intl, { get(_, name) { if (typeof name === 'string') remark('locale', 'Intl.' + name); return Intl[name]; } });
    define(globalThis, { Intl: noted });

    for (const { prototype } of [Number, BigInt]) {
      const { valueOf } = prototype;
      define(prototype, { toLocaleString(...own) { return call('toLocaleString', 'NumberFormat', 'format', own, [valueOf.call(this)]); } });
    }
    for (const name of ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'])
      define(Date.prototype, { [name](...own) { return call(name, 'Date', name, own, [getTime.call(this)]); } });
    for (const name of ['toLocaleUpperCase', 'toLocaleLowerCase'])
      define(String.prototype, { [name](locales) { return call(name, 'String', name, [locales], [String(this)]); } });
    // A sort compares many pairs, and asking V8 for each would use up the script's time.
    const ranks = [];
    [...${JSON.stringify(asciiOrder)}].forEach((sign, rank) => { ranks[sign.charCodeAt(0)] = ranks[sign.toUpperCase().charCodeAt(0)] = rank; });
    function compareAscii(a, b) {
      let byCase = 0;
      for (let at = 0; at < a.length || at < b.length; at++) {
        const x = a.charCodeAt(at), y = b.charCodeAt(at);
        const left = at < a.length ? ranks[x] : -1, right = at < b.length ? ranks[y] : -1;
        if (left === undefined || right === undefined) return undefined;
        if (left !== right) return left < right ? -1 : 1;
        if (x !== y) byCase ||= x > y ? -1 : 1;
      }
      return byCase;
    }
    define(String.prototype, {
      localeCompare(other, ...own) {
        if (own.length > 0) return call('localeCompare', 'Collator', 'compare', own, [String(this), String(other)]);
        remark('locale', 'localeCompare');
        const a = String(this), b = String(other);
        return compareAscii(a, b) ?? ask('compare', [a, b]);
      },
    });
    for (const prototype of [Array.prototype, Object.getPrototypeOf(Int8Array.prototype)])
      define(prototype, { toLocaleString(...own) { return Array.from(this, (item) => item?.toLocaleString(...own) ?? '').join(); } });
  }`,
};
