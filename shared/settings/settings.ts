import { z } from 'zod';
import { limits, type Limit } from './limits';

/** What the user has chosen in Settings. A field that is left out has its initial value. */

export const editorFontSize: Limit = {
  title: 'Editor font size',
  help: 'In pixels.',
  initial: 12.5,
  min: 8,
  max: 32,
};

export const rangeOf = ({ min, max }: Limit): string =>
  `from ${min.toLocaleString('en-US')} to ${max.toLocaleString('en-US')}`;

const within = (limit: Limit, number = z.number()) =>
  number.refine((value) => value >= limit.min && value <= limit.max, `must be ${rangeOf(limit)}`).optional();

export const settingsShape = z.object({
  theme: z.enum(['auto', 'light', 'dark']).optional(),
  editorFontSize: within(editorFontSize),
  messageSeconds: within(limits.messageSeconds, z.int()),
  trafficMessages: within(limits.trafficMessages, z.int()),
  trafficMegabytes: within(limits.trafficMegabytes, z.int()),
});

export type Settings = z.infer<typeof settingsShape>;
