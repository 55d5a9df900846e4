import type { FormatRuntime } from '../runtime';
import { compare } from './compare';
import { compile } from './compile';
import { samples } from './sample';

export const runtime: FormatRuntime = { compile, samples, compare };
