import type { Shim } from './shim';

/** `RegExp.$1` and its kin. Every method that matches goes through `exec` once that is replaced. */
export const regExp: Shim = {
  words: /\bRegExp\b(?!\s*\()/,
  code: `({ define }) => {
    const { exec } = RegExp.prototype;
    let groups = [''], index = 0, subject = '', input = '';
    define(RegExp.prototype, {
      exec(text) {
        const match = exec.call(this, text);
        if (match) { groups = match.slice(); index = match.index; input = subject = match.input; }
        return match;
      },
    });
    const legacy = (names, get, set = () => {}) =>
      names.forEach((name) => Object.defineProperty(RegExp, name, { get, set, configurable: true }));
    for (let group = 1; group <= 9; group++) legacy(['$' + group], () => groups[group] ?? '');
    legacy(['input', '$_'], () => input, (value) => { input = String(value); });
    legacy(['lastMatch', '$&'], () => groups[0]);
    legacy(['lastParen', '$+'], () => (groups.length > 1 && groups.at(-1)) || '');
    legacy(['leftContext', '$\`'], () => subject.slice(0, index));
    legacy(['rightContext', "$'"], () => subject.slice(index + groups[0].length));
  }`,
};
