import { z } from 'zod';

/** Runs a script's locale calls in this process's V8, in en-US and UTC unless the script names others. */

const formats = ['resolvedOptions', 'format', 'formatToParts'];
const ranges = [...formats, 'formatRange', 'formatRangeToParts'];

/** All that a script can reach. Only plain data goes in, and only JSON comes out. */
export const intlMethods = {
  Collator: ['resolvedOptions', 'compare'],
  DateTimeFormat: ranges,
  DisplayNames: ['resolvedOptions', 'of'],
  ListFormat: formats,
  Locale: ['toString', 'maximize', 'minimize'],
  NumberFormat: ranges,
  PluralRules: ['resolvedOptions', 'select', 'selectRange'],
  RelativeTimeFormat: formats,
  Segmenter: ['resolvedOptions', 'segment'],
};

export const defaultLocale = 'en-US';

const requestShape = z.object({
  kind: z.string(),
  method: z.string(),
  locales: z.array(z.string()),
  options: z.record(z.string(), z.unknown()),
  args: z.array(z.tuple([z.string(), z.union([z.string(), z.array(z.string())])])),
});
type Request = z.infer<typeof requestShape>;
type Service = Record<string, (...args: unknown[]) => unknown>;

function unpack([type, text]: Request['args'][0]): unknown {
  if (type === 'number') return Number(text);
  if (type === 'bigint') return BigInt(String(text));
  if (type === 'boolean') return text === 'true';
  return type === 'undefined' ? undefined : type === 'null' ? null : text;
}

/** Making one costs a hundred times as much as using it. */
const services = new Map<string, Service>();
const maxServices = 100;

function serviceOf(kind: keyof typeof intlMethods, locales: string[], options: object): Service {
  const key = JSON.stringify([kind, locales, options]);
  if (services.size >= maxServices) services.clear();
  const service = services.get(key) ?? (Reflect.construct(Intl[kind], [locales, options]) as Service);
  if (key.length < 1000) services.set(key, service);
  return service;
}

function askLocale({ method, options: { tag, ...options } }: Request): unknown {
  const locale = new Intl.Locale(String(tag), options);
  if (method === 'maximize' || method === 'minimize') return locale[method]().toString();
  const { baseName, language, script, region, calendar, collation, hourCycle, numberingSystem } = locale;
  return method === 'toString'
    ? locale.toString()
    : { baseName, language, script, region, calendar, collation, hourCycle, numberingSystem };
}

const isOneOf = <Name extends string>(name: string, ...names: Name[]): name is Name =>
  (names as string[]).includes(name);

export function askIntl(given: unknown): unknown {
  const request = requestShape.parse(given);
  const { kind, method } = request;
  // A locale that is not supported would otherwise fall back to the user's.
  const locales = [...request.locales, defaultLocale];
  const options = { timeZone: 'UTC', ...request.options };
  const args = request.args.map(unpack);
  if (method === 'getCanonicalLocales') return Intl.getCanonicalLocales(request.locales);
  if (method === 'supportedValuesOf') return Intl.supportedValuesOf(String(args[0]) as 'unit');
  if (method === 'supportedLocalesOf') return Intl.NumberFormat.supportedLocalesOf(request.locales);
  if (isOneOf(method, 'toLocaleUpperCase', 'toLocaleLowerCase')) return String(args[0])[method](locales);
  if (isOneOf(method, 'toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'))
    return new Date(Number(args[0]))[method](locales, options);
  if (kind === 'Locale') return askLocale(request);
  const kinds = Object.keys(intlMethods) as (keyof typeof intlMethods)[];
  if (!isOneOf(kind, ...kinds) || !intlMethods[kind].includes(method))
    throw new TypeError(`Intl.${kind} has no ${method}`);
  const result = serviceOf(kind, locales, options)[method]?.(...args);
  if (method !== 'segment') return result;
  return Array.from(result as Intl.Segments, ({ segment, index, isWordLike }) => ({
    segment,
    index,
    isWordLike,
  }));
}
