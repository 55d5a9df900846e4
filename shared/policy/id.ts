import { quote } from '../text/wording';

const maxLength = 1024;

/** Why Data Hub would refuse this id of a policy, step, schema or script, or undefined if it is fine. */
export function idFault(id: string): string | undefined {
  if (id === '') return 'it is empty';
  if (!/^[A-Za-z]/.test(id)) return 'it must start with a letter from A to Z';
  const stray = /[^A-Za-z0-9._-]/u.exec(id)?.[0];
  if (stray) return `it holds ${quote(stray)}, but only letters, digits, ".", "_" and "-" are allowed`;
  return id.length > maxLength ? 'it is longer than 1,024 characters' : undefined;
}

/** `wanted`, or the first of `wanted-2`, `wanted-3` and so on that is not taken. */
export function freeId(wanted: string, isTaken: (id: string) => boolean): string {
  let id = wanted;
  for (let number = 2; isTaken(id); number++) id = `${wanted}-${number}`;
  return id;
}

/** An id that Data Hub takes, from any name. `word` goes in front of one that starts with no letter. */
export function toId(name: string, word: string): string {
  const id = name
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^\w.-]+/g, '-')
    .slice(0, 200)
    .replace(/^[._-]+|-+$/g, '');
  return /^[a-z]/i.test(id) ? id : `${word}${id && '-'}${id}`;
}
