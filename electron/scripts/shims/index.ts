import { dates } from './dates';
import { errors } from './errors';
import { locale } from './locale';
import { newerBuiltIns } from './newer-built-ins';
import { regExp } from './regexp';
import type { Shim } from './shim';
import { sort } from './sort';

const shims = [dates, errors, locale, newerBuiltIns, regExp, sort];

/** A script pays, in loading and in running, only for the shims whose words it has. */
export const shimsFor = (script: string): Shim[] => shims.filter(({ words }) => words.test(script));
