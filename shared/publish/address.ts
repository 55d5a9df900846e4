/** The names of this machine are one host. */

const loopbackNames = ['127.0.0.1', 'localhost', '[::1]'];
const hostOf = /^(\w+:\/\/)(127\.0\.0\.1|localhost|\[::1\])(?=[:/]|$)/i;

/** The ways to write an address, always in the same order. */
export const spellingsOf = (address: string): string[] =>
  hostOf.test(address) ? loopbackNames.map((name) => address.replace(hostOf, `$1${name}`)) : [address];

export const sameAddress = (a: string, b: string): boolean => spellingsOf(a)[0] === spellingsOf(b)[0];
