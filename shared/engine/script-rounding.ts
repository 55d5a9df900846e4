import { isRounded, longNumbersIn } from '../schema/json-schema/long-numbers';

/** A script holds every number as a double, on the broker too. Whole numbers past 2^53 do not survive that. */

const unsafeIntegersIn = (json = ''): string[] =>
  /\d{16}/.test(json)
    ? longNumbersIn(json).filter((token) => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)))
    : [];

/** What follows the script's name in a warning, if it has rounded a number or may have. */
export function roundingIn(given: string, results: readonly (string | undefined)[]): string | undefined {
  const received = unsafeIntegersIn(given);
  if (received.some(isRounded))
    return 'was given a whole number past 2^53, which JavaScript rounds. Send it as text to keep every digit.';
  const passedOn = new Set(received);
  if (results.flatMap((each) => unsafeIntegersIn(each)).some((token) => !passedOn.has(token)))
    return 'returned a whole number past 2^53, which JavaScript may have rounded. Return it as text to keep every digit.';
  return undefined;
}
