import type { Shim } from './shim';

/** By owner. QuickJS has them, but Data Hub promises only ECMAScript 2024. */
const newer = {
  'Set.prototype': 'union intersection difference symmetricDifference isSubsetOf isSupersetOf isDisjointFrom',
  'Map.prototype': 'getOrInsert getOrInsertComputed',
  'Iterator.prototype': 'map filter take drop flatMap reduce toArray forEach some every find',
  Iterator: 'from concat',
  Math: 'sumPrecise f16round',
  RegExp: 'escape',
  Error: 'isError',
};

export const newerBuiltIns: Shim = {
  words: /\b(Set|Map|Iterator|keys|values|entries|matchAll|yield|sumPrecise|f16round|escape|isError)\b/,
  code: `({ remark, define }) => {
    for (const [title, owner, names] of [${Object.entries(newer)
      .map(([owner, names]) => `['${owner}', ${owner}, '${names}']`)
      .join()}]) {
      for (const name of names.split(' ')) {
        const real = owner[name];
        define(owner, { [name](...args) { remark('newer', title + '.' + name); return real.apply(this, args); } });
      }
    }
  }`,
};
